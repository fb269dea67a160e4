"""A slow, accurate parser on a pretrained encoder. Its trees teach adjoin's small networks."""
