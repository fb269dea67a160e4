"""Apache OpenNLP's chunking parser, the peer that is trained and timed beside ours."""

import re
import subprocess
from pathlib import Path

HEAD_RULES = Path(__file__).parent.parent / "opennlp.head-rules"
LEAF = re.compile(r"\(([^ ()]+) [^ ()]+\)")
# OpenNLP reads these escapes in its training trees as the brackets themselves.
BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LCB-": "{", "-RCB-": "}", "-LSB-": "[", "-RSB-": "]"}


def train(clean_trees: Path, model: Path) -> None:
    """Train with OpenNLP's defaults. The model appears only when it is complete."""
    partial = model.with_suffix(".partial")
    command = ["opennlp", "ParserTrainer", "-lang", "en", "-encoding", "UTF-8"]
    command += ["-headRules", str(HEAD_RULES), "-data", str(clean_trees), "-model", str(partial)]
    with model.with_suffix(".log").open("w") as log:
        subprocess.run(command, stdout=log, stderr=log, check=True)
    partial.rename(model)
