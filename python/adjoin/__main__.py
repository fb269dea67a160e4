"""The `adjoin` command, which the package installs. `python -m adjoin` runs it too."""

import logging
import signal
import sys

from . import _native
from ._models import FOLDER


def main() -> int:
    # Python's handler would keep Ctrl-C waiting until the command was over.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    logging.basicConfig(format="adjoin: %(message)s")
    return _native.run_command(["adjoin", *sys.argv[1:]], FOLDER)


if __name__ == "__main__":
    sys.exit(main())
