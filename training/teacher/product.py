"""Calls the `adjoin` command, so that the teacher reads, tokenises and scores as it does."""

import os
import subprocess


def adjoin(*arguments: object, text: str = "") -> list[str]:
    """The lines that it prints. The variable ADJOIN names the command, if it is not on the path."""
    command = [os.environ.get("ADJOIN", "adjoin"), *map(str, arguments)]
    try:
        done = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=False)
    except FileNotFoundError:
        raise ValueError(f"{command[0]} was not found; install it, or set ADJOIN") from None
    if done.returncode:
        raise ValueError(f"`{' '.join(command)}` failed")
    return done.stdout.decode().split("\n")[:-1]
