"""Makes the corpora from their public repositories, for `make_corpora.py`."""
