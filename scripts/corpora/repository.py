"""Reads files from a public git repository at one commit."""

import io
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

# A repository that has gone makes git ask for a password, and wait.
ENVIRONMENT = {**os.environ, "GIT_TERMINAL_PROMPT": "0"}
FETCH = ["-c", "fetch.negotiationAlgorithm=noop", "fetch", "--no-tags", "--filter=blob:none"]


class Unavailable(Exception):
    """A source could not be had."""


@dataclass(frozen=True)
class Pin:
    repository: str
    commit: str


def git(folder: Path, *arguments: str, given: str = "") -> bytes:
    command = ["git", "-C", str(folder), *arguments]
    done = subprocess.run(command, input=given.encode(), capture_output=True, env=ENVIRONMENT)
    if done.returncode:
        raise Unavailable(f"{' '.join(command)}: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


@dataclass(frozen=True)
class Repositories:
    # A URL or a path, with {owner} and {name} in it.
    source: str
    cache: Path

    def files(self, pin: Pin, pattern: str) -> dict[str, bytes]:
        """The files whose whole paths match a regular expression, in the order of their paths."""
        owner, name = pin.repository.split("/")
        place = self.source.format(owner=owner, name=name)
        is_local = Path(place).is_dir()
        folder = Path(place) if is_local else self.download_listing(place, pin)
        blobs = {}
        for entry in git(folder, "ls-tree", "-rz", "--full-tree", pin.commit).split(b"\0")[:-1]:
            _, kind, blob, path = entry.decode(errors="replace").split(maxsplit=3)
            if kind == "blob" and re.fullmatch(pattern, path):
                blobs[path] = blob
        if not blobs:
            raise Unavailable(f"{pin.repository} at {pin.commit} has no file like {pattern}")
        if not is_local:
            download_blobs(folder, pin.commit, set(blobs.values()))
        return read_blobs(folder, dict(sorted(blobs.items())))

    def download_listing(self, url: str, pin: Pin) -> Path:
        """Gets the commit without its history or its files, since few of them are needed."""
        folder = self.cache / pin.repository
        folder.mkdir(parents=True, exist_ok=True)
        git(folder, "init", "--quiet", "--bare")
        git(folder, "config", "remote.origin.url", url)
        kept = f"refs/pins/{pin.commit}"
        if not git(folder, "for-each-ref", kept):
            git(folder, *FETCH, "--depth=1", "origin", f"{pin.commit}:{kept}")
        return folder


def download_blobs(folder: Path, commit: str, blobs: set[str]) -> None:
    """In one request. Left to itself, git would make one for each file."""
    listed = git(folder, "rev-list", "--objects", "--no-object-names", "--missing=print", commit)
    missing = blobs & {line[1:] for line in listed.decode().split() if line.startswith("?")}
    if missing:
        git(folder, *FETCH, "--stdin", "origin", given="".join(f"{it}\n" for it in missing))


def read_blobs(folder: Path, blobs: dict[str, str]) -> dict[str, bytes]:
    wanted = "".join(f"{blob}\n" for blob in blobs.values())
    stream = io.BytesIO(git(folder, "cat-file", "--batch", given=wanted))
    files = {}
    for path in blobs:
        size = stream.readline().split()[-1]
        if not size.isdigit():
            raise Unavailable(f"{folder} lacks the contents of {path}")
        files[path] = stream.read(int(size))
        stream.readline()
    return files
