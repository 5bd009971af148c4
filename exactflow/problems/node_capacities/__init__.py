"""Maximum flow with capacities on nodes: limited supplies, demands and depots."""

from exactflow.support.moved import public_name

__getattr__ = public_name  # In a release this was the module of its public names.
