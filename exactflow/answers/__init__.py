"""Reads other solvers' answers, in the terms of the network that they answer."""
