"""The algorithms. Nothing here is trusted: a solver proposes, and a checker decides."""
