"""exactflow and its peers, side by side on the same networks: `python -m benchmarks`."""
