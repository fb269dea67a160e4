"""A slow peer that stays loaded, and reads a share of the sentences in each round."""

import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from . import measure
from .rounds import ROUNDS, Lap


@dataclass
class Peer:
    process: "subprocess.Popen[bytes]"
    sentences: list[str]
    # What tells it that a share is complete.
    ending: str
    # By the sentence's place. After the last round it has them all.
    trees: dict[int, str] = field(default_factory=dict)

    def lap(self, number: int) -> Lap:
        places = range(number, len(self.sentences), ROUNDS)
        start = time.perf_counter()
        found = self.parse([self.sentences[at] for at in places])
        seconds = time.perf_counter() - start
        self.trees.update(zip(places, found, strict=True))
        return Lap(len(places) / seconds, peak_mb(self.process.pid))

    def parse(self, sentences: list[str]) -> list[str]:
        source, answers = self.process.stdin, self.process.stdout
        assert source
        assert answers

        def write() -> None:
            source.write(("".join(f"{it}\n" for it in sentences) + self.ending).encode())
            source.flush()

        # Both pipes would fill if it wrote everything before it read.
        threading.Thread(target=write, daemon=True).start()
        found = [answers.readline().decode().strip() for _ in sentences]
        if not all(found):
            raise SystemExit(f"{self.process.args!r} stopped answering")
        return found


@contextmanager
def started(
    command: measure.Command, sentences: list[str], warm_up: list[str], ending: str = ""
) -> Iterator[Peer]:
    pipe = subprocess.PIPE
    with subprocess.Popen(measure.on_cores(command, 1), stdin=pipe, stdout=pipe) as process:
        peer = Peer(process, sentences, ending)
        peer.parse(warm_up)
        yield peer


def peak_mb(pid: int) -> float:
    """Of a process or its largest descendant, since a peer may be started by a script."""
    status = Path(f"/proc/{pid}/status").read_text()
    own = int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    children = subprocess.run(["pgrep", "--parent", str(pid)], stdout=subprocess.PIPE, check=False)
    return max([own, *(peak_mb(int(child)) for child in children.stdout.split())])
