"""The look that all figures share. Matplotlib's global settings are left alone."""

import textwrap
from typing import IO, Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from framestab.text_files import FilePath

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
BLUE, VERMILION, GREEN, ORANGE, SKY, PURPLE = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#56B4E9", "#CC79A7"
GREY = "#666666"
SIZE = (6.0, 4.5)


def new_figure(size: tuple[float, float] = SIZE) -> Figure:
    return Figure(figsize=size, layout="constrained")


def save_figure(figure: Figure, target: FilePath | IO[bytes], kind: str | None = None) -> None:
    # Journals refuse the Type 3 fonts that Matplotlib embeds by default.
    with mpl.rc_context({"pdf.fonttype": 42, "svg.hashsalt": "framestab"}):
        figure.savefig(target, format=kind, dpi=300, bbox_inches="tight")


def literal(text: str) -> str:
    """A user's text, kept from being read as mathematics or breaking an SVG."""
    return "".join(c if c.isprintable() else " " for c in text).replace("$", r"\$")


def axes(ax: Axes | None, title: str, x: str = "", y: str = "", grid: bool = True) -> Axes:
    """`ax`, or that of a new pyplot figure, with its title and labels."""
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.subplots(figsize=SIZE, layout="constrained")[1]
    ax.set_title(textwrap.fill(literal(title), 68, max_lines=3), fontsize=10)
    ax.set(xlabel=x, ylabel=y)
    ax.spines[["top", "right"]].set_visible(False)
    if grid:
        ax.grid(color="#e6e6e6", linewidth=0.6)
        ax.set_axisbelow(True)
    return ax


def legend(ax: Axes, beside: bool = False, **options: Any) -> None:
    placement: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)} if beside else {}
    if ax.get_legend_handles_labels()[0] or "handles" in options:
        ax.legend(fontsize=8, title_fontsize=8, edgecolor="none", **placement | options)


def from_origin(ax: Axes) -> None:
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)


def ramp(count: int) -> list[Any]:
    """Colours for an ordered series, which also differ in lightness."""
    return list(mpl.colormaps["viridis"](np.linspace(0, 0.88, count)))
