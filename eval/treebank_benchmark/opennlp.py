"""Apache OpenNLP's chunking parser, the peer that is trained and timed beside ours."""

import shutil
import sys
from pathlib import Path

from . import measure, trees
from .setting import Setting
from .tables import Row

HEAD_RULES = Path(__file__).parent.parent / "opennlp.head-rules"
TIMED_SENTENCES = 400
# OpenNLP reads these escapes in its training trees as the brackets themselves.
BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LCB-": "{", "-RCB-": "}", "-LSB-": "[", "-RSB-": "]"}
JAVA_IN_UTF_8 = ["env", "LC_ALL=C.UTF-8", "opennlp"]


def trained(setting: Setting) -> Path:
    """The model in the work folder, which is trained with OpenNLP's defaults if it is not there."""
    model = setting.work / "opennlp.bin"
    if not model.exists():
        print(f"training {model}", file=sys.stderr)
        data = trees.write_lines(setting.work / "opennlp.train", setting.gold("craft/train.mrg"))
        partial = model.with_suffix(".partial")
        command = [*JAVA_IN_UTF_8, "ParserTrainer", "-lang", "en", "-encoding", "UTF-8"]
        cost = measure.run([*command, "-headRules", HEAD_RULES, "-data", data, "-model", partial])
        setting.record_training("opennlp", cost)
        partial.rename(model)
    return model


def sentences(gold: list[str], path: Path) -> Path:
    lines = (" ".join(BRACKETS.get(word, word) for word in trees.words(tree)) for tree in gold)
    return trees.write_lines(path, lines)


def dev_trees(setting: Setting, parse: measure.Command) -> list[str]:
    """Its trees for the development set take a minute, so the work folder keeps them too."""
    kept = setting.work / "opennlp.dev"
    if not kept.exists():
        partial = kept.with_suffix(".partial")
        measure.run(parse, sentences(setting.dev.gold, setting.work / "opennlp.in"), partial)
        partial.rename(kept)
    found = [line for line in trees.read_lines(kept) if line.startswith("(")]
    return [respelled(*pair) for pair in zip(found, setting.dev.gold, strict=True)]


def respelled(tree: str, gold: str) -> str:
    """OpenNLP escapes brackets in its own way, which must not count as a different word."""
    words = iter(trees.words(gold))
    return trees.LEAF.sub(lambda leaf: f"({leaf[1]} {next(words, leaf[2])})", tree)


def measured(setting: Setting) -> tuple[Row, Row]:
    """Its row of accuracy and speed, and its row of resources."""
    if not shutil.which("opennlp"):
        raise SystemExit("`opennlp` is not on the PATH; on Debian, `apt-get install opennlp`")
    model = trained(setting)
    parse: measure.Command = [*JAVA_IN_UTF_8, "Parser", model]
    found = dev_trees(setting, parse)
    timed = setting.timed.gold
    sample = timed[:: max(len(timed) // TIMED_SENTENCES, 1)]
    whole = measure.run(parse, sentences(sample, setting.work / "opennlp.in"), cores=1)
    load = measure.run(parse, trees.write_lines(setting.work / "opennlp.in", ["Yes ."]), cores=1)
    name = "OpenNLP"
    speed: Row = {
        "Parser": name,
        "Beam": "default",
        "Input": "tokens",
        "F1": setting.adjoin.score(found, setting.dev.gold).f1,
        "Tags right, %": round(trees.tag_accuracy(found, setting.dev.gold), 2),
        "Sentences a second": round(len(sample) / (whole.seconds - load.seconds)),
        "Memory, MB": round(whole.peak_mb),
    }
    resources: Row = {"Parser": name, **setting.model_figures("opennlp")}
    # It trains on one thread, so its CPU time says all.
    return speed, resources | {"Training, s": None, "Load, ms": round(1000 * load.seconds)}
