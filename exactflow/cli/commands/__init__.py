"""One module for each command: `add_arguments` declares it, and `run` gives its exit code."""
