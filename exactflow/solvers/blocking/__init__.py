"""Algorithms that work in phases on all the shortest paths at once."""
