"""Progress on standard error."""

import sys
from typing import NoReturn

from tqdm import tqdm


def progress_bar(task: str, words: int, done: int = 0) -> "tqdm[NoReturn]":
    """Where standard error is a log, it is written once a minute."""
    pause = 0.5 if sys.stderr.isatty() else 60
    return tqdm(
        desc=task, total=words, initial=done, unit=" words", mininterval=pause, maxinterval=pause
    )
