"""Holds a trace to the invariants of its paper. It imports no solver."""
