"""The parts of `benchmark.py` and `table1.py`."""

import sys
from pathlib import Path

# For the modules that all the Python tools share, such as `brackets`.
sys.path.append(str(Path(__file__).resolve().parents[2] / "training"))
