"""The heaviest set of nodes that holds all that its nodes need."""

from exactflow.support.moved import public_name

__getattr__ = public_name  # In a release this was the module of its public names.
