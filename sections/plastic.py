"""Section strength by the plastic stress distribution (AISC 360, I1.2a), in kip and inch."""

import numpy as np

from sections.geometry import CrossSection
from sections.units import Array


def concrete_factor(section: CrossSection) -> float:
    """The share of fc in the stress block: 0.95 in a round tube, else 0.85."""
    return 0.95 if section.kind == "round-filled" else 0.85


def plastic_forces(section: CrossSection, neutral_axis: Array, C2: float | None = None) -> tuple[Array, Array]:
    """(P, M) with steel at ±Fy, and concrete at C2 fc above each level of the neutral axis."""
    C2 = concrete_factor(section) if C2 is None else C2
    forces = np.zeros((2, len(neutral_axis)))
    for region in section.regions:
        below = region.below(neutral_axis)[:2]
        above = region.totals[:2, None] - below
        forces += C2 * region.f * above if region.role == "concrete" else region.f * (above - below)
    return forces[0], forces[1]


def plastic_moment(section: CrossSection, P: float = 0.0, C2: float | None = None) -> float:
    """The moment that the section carries with the axial load P."""
    low, high = section.y_limits
    for _ in range(3):
        levels = np.linspace(low, high, 17)
        axial, moment = plastic_forces(section, levels, C2)
        index = int(np.clip(np.searchsorted(-axial, -P), 1, 16))
        low, high = levels[index - 1], levels[index]
    return float(np.interp(-P, -axial, moment))


def plastic_curve(section: CrossSection, points: int = 201) -> tuple[Array, Array]:
    """(P, M) from the squash load to the strength in tension."""
    return plastic_forces(section, np.linspace(*section.y_limits, points))
