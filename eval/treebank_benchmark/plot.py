"""Accuracy against speed."""

from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from .tables import Table

OURS, OTHERS = "#0550ae", "#57606a"
SCORE = "F1, `masc3/test`"


def write(headline: Table, path: Path) -> None:
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for row in headline.rows:
        name = str(row["Parser"])
        label, speed = name.replace("`", ""), float(str(row["Sentences a second"]))
        if SCORE not in row:
            axes.axvline(speed, ls=":", c=OTHERS)
            along = axes.get_xaxis_transform()
            axes.text(speed, 0.03, f" {label} (no phrases)", transform=along, color=OTHERS)
            continue
        point = speed, float(str(row[SCORE]))
        colour = OURS if "`english" in name else OTHERS
        axes.plot(*point, "o", ms=8, c=colour)
        axes.annotate(label, point, (0, 9), textcoords="offset points", ha="center", color=colour)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.set_xlabel("Sentences a second on one core")
    axes.set_ylabel("Labelled F1 on everyday English (MASC)")
    axes.margins(0.2, 0.15)
    axes.grid(color="#eaeef2")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    # A fixed salt and no date, so that the same figures give the same file.
    with mpl.rc_context({"svg.hashsalt": "adjoin"}):
        figure.savefig(path, metadata={"Date": None})
