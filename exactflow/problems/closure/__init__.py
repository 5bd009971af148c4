"""The heaviest set of nodes that holds all that its nodes need."""
