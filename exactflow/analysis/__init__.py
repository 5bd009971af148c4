"""What users ask next: all minimum cuts, paths, node capacities, and runs that never end."""
