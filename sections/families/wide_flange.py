"""I shapes as three plates, with the Lehigh residual stress pattern."""

from collections.abc import Mapping
from typing import Self

import shapely
from pydantic import model_validator

from sections import shapes, steel
from sections.families.base import Section
from sections.geometry import Region, i_outline, rectangle
from sections.material_sets.benchmark import Benchmark
from sections.quantities import US
from sections.spec import Size, SteelStrength, Thickness


class IShaped(Section):
    """A section that holds an I shape of depth d, flanges bf × tf and a web tw."""

    d: Size
    bf: Size
    tw: Thickness
    tf: Thickness
    Fy: SteelStrength
    Fy_web: SteelStrength | None = None

    @classmethod
    def _named(cls, shape: str) -> Mapping[str, US]:
        return shapes.i_shape(shape)

    @model_validator(mode="after")
    def _plates_fit(self) -> Self:
        if self.tf > 0.45 * self.d:
            raise ValueError(f"tf: two flanges of {self.show(self.tf)} leave no web in d = {self.show(self.d)}")
        if self.tw > 0.9 * self.bf:
            raise ValueError(f"tw: a web of {self.show(self.tw)} leaves no flange in bf = {self.show(self.bf)}")
        return self

    def _outline(self) -> shapely.Polygon:
        return i_outline(self.d, self.bf, self.tw, self.tf)

    def _shape_regions(self, laws: Benchmark) -> list[Region]:
        """Galambos and Ketter (1959): compression at the flange tips, linear to the uniform tension of the web."""
        d, bf, tw, tf, Fy = self.d, self.bf, self.tw, self.tf, self.Fy
        options, Fyw = laws.options, self.Fy_web or Fy
        tip = laws.tip_stress(Fy, tw * (d - 2 * tf), 2 * bf * tf)
        centre = -tip * bf * tf / (bf * tf + tw * (d - 2 * tf))
        parts = [Region("steel", "Shape", rectangle(tw, d - 2 * tf), steel.rolled(Fyw, self.Es, options, centre), Fyw)]
        n = options.residual_bands
        for band in range(n):
            law = steel.rolled(Fy, self.Es, options, centre + (tip - centre) * (band + 0.5) / n)
            inner, outer = bf / 2 * band / n, bf / 2 * (band + 1) / n
            parts += [
                Region("steel", "Shape", shapely.box(x * inner, y * (d / 2 - tf), x * outer, y * d / 2), law, Fy)
                for x in (-1, 1)
                for y in (-1, 1)
            ]
        return parts


class WShape(IShaped):
    """A bare steel I shape, by `shape` name or by d, bf, tw and tf."""

    type_name = "w"
    kind = "steel"

    @property
    def family(self) -> str:
        return "W" + self.axis[0]

    def _regions(self, laws: Benchmark) -> list[Region]:
        return self._shape_regions(laws)
