"""Accuracy against speed."""

from pathlib import Path

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from .tables import Row, Table

COLOURS = {"counts": "#9a6700", "fast": "#0550ae", "accurate": "#116329"}
PEER_COLOUR = "#57606a"
INPUTS = {"tagged": "from gold tags", "tokens": "from untagged tokens"}


def write(speeds: Table, path: Path) -> None:
    figure = Figure(figsize=(7.5, 4.4), layout="constrained")
    axes = figure.subplots()
    for parser in dict.fromkeys(str(row["Parser"]) for row in speeds.rows):
        draw_parser(axes, parser, [row for row in speeds.rows if row["Parser"] == parser])
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.set_xlabel("Sentences a second on one core")
    axes.set_ylabel("Labelled F1 on the CRAFT development set")
    axes.margins(0.12)
    axes.grid(color="#eaeef2")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    keys = [
        Line2D(
            [], [], ls="", marker="o", color=PEER_COLOUR, mfc=fill(form, PEER_COLOUR), label=text
        )
        for form, text in INPUTS.items()
    ]
    keys.append(Line2D([], [], marker="o", ms=3.5, lw=1, color=PEER_COLOUR, label="other beams"))
    axes.legend(handles=keys, loc="lower left", edgecolor="#d0d7de")
    # A fixed salt and no date, so that the same figures give the same file.
    with mpl.rc_context({"svg.hashsalt": "adjoin"}):
        figure.savefig(path, metadata={"Date": None})


def draw_parser(axes: Axes, parser: str, rows: list[Row]) -> None:
    """The first row of each input has the default flags, and gets the large mark."""
    colour = COLOURS.get(parser, PEER_COLOUR)
    for form in INPUTS:
        points = [point(row) for row in rows if row["Input"] == form]
        if points:
            face = fill(form, colour)
            speeds, scores = zip(*sorted(points), strict=True)
            axes.plot(speeds, scores, "o-", ms=3.5, lw=1, c=colour, mfc=face)
            axes.plot(*points[0], "o", ms=8, c=colour, mfc=face)
    name = f"adjoin {parser}" if parser in COLOURS else parser
    top = max(map(point, rows), key=lambda at: at[1])
    axes.annotate(name, top, (0, 9), textcoords="offset points", ha="center", color=colour)


def point(row: Row) -> tuple[float, float]:
    return float(str(row["Sentences a second"])), float(str(row["F1"]))


def fill(form: str, colour: str) -> str:
    return colour if form == "tagged" else "white"
