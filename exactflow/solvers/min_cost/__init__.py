"""Minimum-cost flow by the network simplex method, and by cost scaling."""
