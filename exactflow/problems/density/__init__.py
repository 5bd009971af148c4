"""The set of nodes with the most weight inside it per node."""
