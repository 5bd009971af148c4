"""Reads other solvers' answers, in the terms of the network that they answer."""

ANSWER_PREFIX = "answer."  # By it `--ignore` tells an answer's label from a network's column.
