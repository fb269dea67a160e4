"""Results, as CSV and as the tables of the manual."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

from .command import ROOT

Row = dict[str, str | int | float | None]

# In the name of each row and column that compares with an earlier build. None is published.
BASELINE = "baseline"
SPEED = ("Sentences a second", "Slowest to fastest")
# The tables that are published only as CSV.
CSV_ONLY = {"grammars-strategies", "grammars-xmg-load", "ud-machine"}
# Likewise the rows and columns with these in their names. So the manual has the default model's
# speed and memory once, in the headline, and ratios elsewhere.
DETAILS = {
    "complexity-agreement": ("large", "Model"),
    "construction-speed": ("MB",),
    "grep-commands": (*SPEED, "MB"),
    "ud-speed": (*SPEED, "MB", "ten times"),
    "usage": SPEED,
}


@dataclass(frozen=True)
class Table:
    name: str
    rows: list[Row]

    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for row in self.rows for column in row))

    def without(self, *names: str) -> "Table":
        """Less each row and column whose name holds one of these. A row's is its first cell."""

        def is_kept(label: object) -> bool:
            return not any(name in str(label) for name in names)

        rows = (row for row in self.rows if is_kept(next(iter(row.values()))))
        return Table(self.name, [{it: row[it] for it in row if is_kept(it)} for row in rows])

    def write_csv(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / f"{self.name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, self.columns(), lineterminator="\n")
            writer.writeheader()
            writer.writerows(self.rows)

    def markdown(self) -> str:
        columns = self.columns()
        is_text = [any(isinstance(row.get(name), str) for row in self.rows) for name in columns]
        lines = [columns, ["---" if text else "---:" for text in is_text]]
        lines += [[cell(row.get(name)) for name in columns] for row in self.rows]
        return "".join(f"| {' | '.join(line)} |\n" for line in lines)

    def record(self) -> None:
        """In the manual's benchmarks, and as CSV in eval/results."""
        self.publish(ROOT / "docs/benchmarks.md")
        self.write_csv(ROOT / "eval/results")

    def publish(self, page: Path) -> None:
        """Replace what stands between `<!-- name -->` and `<!-- /name -->`."""
        if self.name in CSV_ONLY:
            return
        shown = self.without(*DETAILS.get(self.name, ())).markdown()
        start, end = f"<!-- {self.name} -->\n", f"<!-- /{self.name} -->"
        place = re.compile(f"{re.escape(start)}.*?{re.escape(end)}", re.DOTALL)
        text, count = place.subn(lambda _: start + shown + end, page.read_text("utf-8"))
        if count != 1:
            raise SystemExit(f"{page} must have {start.strip()} and {end} once")
        page.write_text(text, encoding="utf-8")


def cell(value: str | float | None) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else f"{value:,}"
