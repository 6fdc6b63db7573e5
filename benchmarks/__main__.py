"""Speed and size as ratios to peers in the same run, with the answers compared.

pip install -e ".[bench]" && python benchmarks [PART ...]
"""

import sys
from importlib import import_module

PARTS = "monge", "transportation", "networks", "pages", "keys", "moves", "edits", "runtime", "limits"

for part in sys.argv[1:] or PARTS:
    if part not in PARTS:
        sys.exit(f"The parts are {', '.join(PARTS)}.")
    import_module(part).main()
