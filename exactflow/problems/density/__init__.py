"""The set of nodes with the most weight inside it per node."""

from exactflow.support.moved import public_name

__getattr__ = public_name  # In a release this was the module of its public names.
