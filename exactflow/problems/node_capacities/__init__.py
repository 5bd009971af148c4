"""Maximum flow with capacities on nodes: limited supplies, demands and depots."""
