"""Hypothesis strategies and assertions for people who write flow code."""

from exactflow.core.sampling.networks import networks
from exactflow.problems.min_cost.sampling import cost_networks
from exactflow.testing.assertions import assert_answer, assert_invariants, assert_solver
from exactflow.testing.catalogue import problems
from exactflow.testing.conformance import assert_number_type

__all__ = [
    "assert_answer",
    "assert_invariants",
    "assert_number_type",
    "assert_solver",
    "cost_networks",
    "networks",
    "problems",
]
