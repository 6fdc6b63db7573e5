"""`python -m monge_viz`, for a machine where the monge-viz command is not on the PATH."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
