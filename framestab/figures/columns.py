"""Figures of single columns: codes side by side, and predictions against tests."""

from itertools import cycle, product
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks_frames.columns import NONLINEAR
from benchmarks_frames.study.tikka import ECCENTRICITIES
from benchmarks_frames.study.tikka_statistics import RULES, TikkaResults
from framestab.display import Display
from framestab.figures import style
from sections.units import FORCE, MOMENT

if TYPE_CHECKING:
    from framestab.results.column import ColumnCheck
    from framestab.results.validation import Validation

_COLOURS = (style.BLUE, style.VERMILION, style.GREEN, style.ORANGE, style.PURPLE, style.SKY)
_FAMILIES = {"CCFT": "o", "RCFT": "s", "SRCs": "^", "SRCw": "v", "RC": "D"}
_VARIABLES = {
    "slenderness": "Length over depth",
    "eccentricity": "Eccentricity over depth",
    "steel_ratio": "Steel ratio",
}


def plot_codes(result: "ColumnCheck", ax: Axes | None) -> Axes:
    show, curves = Display(result.units), result.curves
    labels = (
        show.heading(f"Larger end moment, {result.bent_axis} axis", MOMENT),
        show.heading("Axial compression $P$", FORCE),
    )
    ax = style.axes(ax, result.section.label, *labels)
    looks = cycle(product(("-", "--", ":"), _COLOURS))
    for each in result.results:
        line, colour = ("-", "black") if each.code == NONLINEAR else next(looks)
        M, P = show.values(curves[each.code][0], MOMENT), show.values(curves[each.code][1], FORCE)
        label = each.code + ("" if each.basis == "nominal" else f" ({each.basis})") + ("*" if each.limits else "")
        ax.plot(M, P, line, color=colour, linewidth=2.2 if each.code == NONLINEAR else 1.2, label=label)
    if result.required:
        at = show.values(result.required[0], MOMENT), show.values(result.required[1], FORCE)
        ax.plot(*at, "*", color="black", markersize=10, clip_on=False, label="Required")
    style.from_origin(ax)
    style.legend(ax, beside=True, title="* outside its limits" if any(each.limits for each in result.results) else None)
    return ax


def plot_ratios(result: "Validation", code: str, x: str, ax: Axes | None) -> Axes:
    rows = [row for row in result.results if row["code"] == code]
    # Pure bending has no place on a scale of eccentricity.
    shown = [row for row in rows if x != "eccentricity" or row["loading"] != "bending"]
    note = "" if len(shown) == len(rows) else " (without pure bending)"
    ax = style.axes(ax, code + note, _VARIABLES[x], "Test over predicted")
    for (family, marker), colour in zip(_FAMILIES.items(), _COLOURS, strict=False):
        if points := [(row[x], row["ratio"]) for row in shown if row["family"] == family]:
            ax.plot(*zip(*points, strict=True), marker, color=colour, markersize=3.5, alpha=0.6, mew=0, label=family)
    ax.axhline(1, color="black", linewidth=0.8)
    ax.set_ylim(bottom=0)
    style.legend(ax, loc="lower right", ncols=2)
    return ax


def ratio_panels(result: "Validation", x: str) -> Figure:
    figure, panels = style.panels(len(result.codes), (4.4, 2.8))
    for code, ax in zip(result.codes, panels, strict=True):
        plot_ratios(result, code, x, ax)
    return figure


def stiffness_ratios(results: TikkaResults, axis: str) -> Figure:
    figure, panels = style.panels(len(RULES), (4.4, 2.8))
    rows = [row for row in results.rows if row["axis"] == axis and not row["failure"]]
    groups: dict[float, Any] = {e: found for e in ECCENTRICITIES if (found := [r for r in rows if r["e_over_h"] == e])}
    for rule, ax in zip(RULES, panels, strict=True):
        style.axes(ax, f"{rule}, {axis} axis", "Eccentricity over depth", "$EI$ from analysis over the rule's")
        ratios = [[row[rule] for row in group] for group in groups.values()]
        low, high = ([np.percentile(each, share) for each in ratios] for share in (5, 95))
        ax.fill_between(list(groups), low, high, color=style.SKY, alpha=0.4, linewidth=0)
        ax.plot(list(groups), [np.mean(each) for each in ratios], "o-", color=style.BLUE, markersize=3)
        ax.axhline(1, color="black", linewidth=0.8)
    return figure
