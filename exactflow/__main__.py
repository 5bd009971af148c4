"""`python -m exactflow`."""

import sys

from exactflow.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
