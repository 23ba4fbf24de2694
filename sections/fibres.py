"""Cutting a cross-section into strips for bending in one plane."""

from collections import defaultdict
from dataclasses import dataclass, replace
from math import ceil

import numpy as np

from sections.geometry import CrossSection, Region
from sections.materials import Material, Popovics
from sections.units import Array


@dataclass(frozen=True)
class FibreGroup:
    """The fibres of one material: positions (in) and areas (in²)."""

    material: Material
    y: tuple[float, ...]
    A: tuple[float, ...]


@dataclass(frozen=True)
class FibreSection:
    """Fibres, and the positions of the section's two faces."""

    groups: tuple[FibreGroup, ...]
    y_limits: tuple[float, float]

    @property
    def count(self) -> int:
        return sum(len(group.y) for group in self.groups)

    @property
    def EA(self) -> float:
        return sum(group.material.E * sum(group.A) for group in self.groups)

    @property
    def EI(self) -> float:
        return sum(group.material.E * float(np.dot(group.A, np.square(group.y))) for group in self.groups)

    def cracked(self) -> "FibreSection":
        """The same section with concrete that carries no tension."""
        groups = (
            replace(g, material=replace(g.material, ft=0.0)) if isinstance(g.material, Popovics) else g
            for g in self.groups
        )
        return replace(self, groups=tuple(groups))

    def forces(self, strain: Array, curvature: Array) -> tuple[Array, Array]:
        """(P, M) in kip and kip-in at each pair of axial strain and curvature, under monotonic loading."""
        P, M = np.zeros_like(strain), np.zeros_like(strain)
        for group in self.groups:
            force = group.material.stress(strain[..., None] + curvature[..., None] * np.array(group.y)) * group.A
            P, M = P + force.sum(axis=-1), M + force @ group.y
        return P, M


def strip_levels(region: Region, height: float) -> Array:
    """The boundaries of the fewest equal strips no taller than `height`. A bar is one fibre."""
    _, bottom, _, top = region.outline.bounds
    count = 1 if region.role == "bar" else ceil((top - bottom) / height - 1e-6)
    return np.linspace(bottom, top, max(count, 1) + 1)


def fibre_section(section: CrossSection, strips: int) -> FibreSection:
    """A fibre at the centroid of each strip of each region. Fibres of one material at one level are merged."""
    merged: dict[Material, dict[float, float]] = defaultdict(lambda: defaultdict(float))
    for region in section.regions:
        areas, moments, _ = np.diff(region.below(strip_levels(region, section.depth / strips)))
        for A, Q in zip(areas.tolist(), moments.tolist(), strict=True):
            merged[region.material][round(Q / A, 8) + 0.0] += A
    groups = (FibreGroup(material, tuple(fibres), tuple(fibres.values())) for material, fibres in merged.items())
    return FibreSection(tuple(groups), section.y_limits)
