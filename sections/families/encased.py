"""An I shape encased in reinforced concrete."""

from itertools import pairwise
from math import pi
from typing import Any, Literal, Self

import numpy as np
import shapely
from pydantic import model_validator

from sections import shapes, steel
from sections.errors import InputError
from sections.families.base import ConcreteSection, without_conflict
from sections.families.wide_flange import IShaped
from sections.geometry import Region, rectangle, regions
from sections.material_sets.benchmark import Benchmark
from sections.quantities import US
from sections.reinforcement import Bar, BarArea, bar_regions, check_bars, rectangular_ties
from sections.spec import Distance, Size, SteelStrength, Thickness, number
from sections.units import LENGTH


class SRC(IShaped, ConcreteSection):
    """An I shape at the centre of a concrete rectangle, H along the web and B along the flanges.

    `bar` and `tie` take a size such as "#8", in place of a diameter and an area. There are `n_bars` bars, a quarter
    of them for each corner: close together ("corners") or evenly along the faces ("even"). Or else `bars` lists
    them. `cover` is clear to the ties, and `tie="none"` leaves those out.
    """

    type_name = "src"
    kind = "encased"

    H: Size
    B: Size
    n_bars: int = number(4, 0, 100)
    bar: str | None = None
    bar_diameter: Thickness | None = None
    bar_area: BarArea | None = None
    bar_layout: Literal["corners", "even"] = "corners"
    bar_gap: Distance | None = None
    """Clear distance between the bars of a corner group; by default the larger of 1.5 in and 1.5 diameters."""
    bars: tuple[Bar, ...] = ()
    Fyr: SteelStrength = US(60)
    cover: Distance = US(1.5)
    tie: str | None = None
    tie_diameter: Distance
    tie_area: BarArea | None = None
    tie_spacing: Distance = US(12)
    Fyt: SteelStrength = US(60)

    @classmethod
    def _expand(cls, values: dict[str, Any]) -> dict[str, Any]:
        if values.get("tie") is None and values.get("tie_diameter") is None:
            values["tie"] = "#3"
        if values.get("tie") == "none":
            values = without_conflict(values | {"tie": None}, "tie", {"tie_diameter": 0})
        if values.get("bars") and values.setdefault("n_bars", 0):
            raise InputError("bars: lists every bar, so leave out n_bars")
        for key in ("bar", "tie"):
            if (size := values.pop(key, None)) is not None:
                diameter, area = shapes.bar(key, size)
                values = without_conflict(values, key, {f"{key}_diameter": diameter, f"{key}_area": area})
        return super()._expand(values)

    def replace(self, **changes: Any) -> Self:
        # A new size or diameter must not inherit the old area.
        for key in ("bar", "tie"):
            if key in changes or f"{key}_diameter" in changes:
                changes = {f"{key}_diameter": None, f"{key}_area": None} | changes
        return super().replace(**changes)

    @property
    def family(self) -> str:
        return "SRC" + self.axis[0]

    def _bars(self) -> tuple[Bar, ...]:
        if not (self.n_bars and (db := self.bar_diameter)):
            return self.bars
        x, y = (side / 2 - self.cover - self.tie_diameter - db / 2 for side in (self.B, self.H))
        gap = max(1.5 * LENGTH.factor(self.units), 1.5 * db) if self.bar_gap is None else self.bar_gap
        corners, per_face = np.array([(x, y), (-x, y), (-x, -y), (x, -y), (x, y)]), self.n_bars // 4
        centres = []
        for start, end in pairwise(corners):
            length = float(np.hypot(*(end - start)))
            if self.bar_layout == "even":
                offsets = [length * i / per_face for i in range(per_face)]
            else:
                group = [(db + gap) * i for i in range(per_face // 2 + 1)]
                offsets = group + [length - offset for offset in group[:0:-1]]
            if min(np.diff([*offsets, length])) < db * (1 - 1e-9):
                raise ValueError(f"n_bars: {self.n_bars} bars of {self.show(db)} overlap inside these ties")
            centres += [tuple((start + (end - start) * offset / length).tolist()) for offset in offsets]
        area = self.bar_area or pi / 4 * db**2
        return tuple(Bar.model_construct(units=self.units, x=x, y=y, area=area) for x, y in centres)

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        if bool(self.n_bars) != bool(self.bar_diameter):
            raise ValueError('bar: give a size such as "#8" or a bar_diameter if, and only if, n_bars is above 0')
        inset = 2 * (self.cover + self.tie_diameter)
        for key, side, inner, size in (("H", self.H, "d", self.d), ("B", self.B, "bf", self.bf)):
            if side - inset < max(size, 2 * (self.bar_diameter or 0)) * (1 - 1e-9):
                raise ValueError(
                    f"{key}: {self.show(side)} leaves {self.show(side - inset)} inside the cover and ties, "
                    f"too little for the bars and {inner} = {self.show(size)}"
                )
        if self.n_bars % 4 or (self.bar_layout == "corners" and self.n_bars and self.n_bars % 8 != 4):
            raise ValueError(
                'n_bars: expected 4, 12, 20, … in corner groups, or any multiple of 4 with bar_layout = "even"'
            )
        if self.tie_spacing <= self.tie_diameter:
            raise ValueError(f"tie_spacing: expected at least the tie diameter, {self.show(self.tie_diameter)}")
        for key in ("bar", "tie"):
            area, round_area = getattr(self, f"{key}_area"), pi / 4 * (getattr(self, f"{key}_diameter") or 0) ** 2
            if area is not None and not 0.7 * round_area < area < 1.1 * round_area:
                raise ValueError(f"{key}_area: expected about {round_area:.4g} for this {key}_diameter, got {area:g}")
        room = rectangle(self.B, self.H) - self._outline()
        check_bars(
            self._bars(), room, "overlaps the steel shape or leaves the concrete", "n_bars" if self.n_bars else None
        )
        return self

    def _pockets(self) -> shapely.Geometry:
        """The concrete between the flanges, out to a parabola through their tips."""
        half = self.d / 2 - self.tf
        vertex = max(self.bf / 2 - half / 2, self.tw / 2)
        s = np.linspace(-1, 1, 33)
        edge = np.column_stack([vertex + (self.bf / 2 - vertex) * s**2, half * s])
        return shapely.Polygon(np.vstack([edge, -edge])) - self._outline()

    def _regions(self, laws: Benchmark) -> list[Region]:
        bars, dt, fc, Ec = self._bars(), self.tie_diameter, self.fc, self._Ec
        bc, hc = (side - 2 * self.cover - dt for side in (self.B, self.H))
        At = self.tie_area or pi / 4 * dt**2
        ties = rectangular_ties(bc, hc, bars, self.bar_diameter, dt, At, self.tie_spacing, self.Fyt)
        # Each half flange is a cantilever that yields under the pressure it exerts, which acts along the web.
        flange = self.tf**2 * self.Fy / (3 * ((self.bf - self.tw) / 2) ** 2)

        solids = shapely.union_all([self._outline(), *(bar.outline for bar in bars)])
        pockets = self._pockets()
        core = rectangle(bc, hc) if dt else pockets
        zones = (
            ("Cover", rectangle(self.B, self.H) - core, laws.concrete(fc, Ec)),
            ("Confined by ties", core - pockets, laws.tied_concrete(fc, Ec, ties)),
            ("Confined by flanges", pockets, laws.tied_concrete(fc, Ec, ties, flange)),
        )
        return [
            *self._shape_regions(laws),
            *bar_regions(bars, steel.rolled(self.Fyr, self.Es, laws.options), self.Fyr),
            *(part for label, zone, law in zones for part in regions("concrete", label, zone - solids, law, fc)),
        ]
