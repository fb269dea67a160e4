"""The parts of `benchmark.py` and `table1.py`."""
