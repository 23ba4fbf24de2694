"""Uniaxial material laws. Stresses are in ksi, and compression is positive."""

from dataclasses import dataclass

import numpy as np

from sections.units import Array


@dataclass(frozen=True)
class Steel:
    """A multilinear law, the same in tension and compression, with kinematic hardening.

    Each knee is (stress, slope beyond it). With no knees the law is elastic. `residual` is the stress at zero
    applied strain, and must lie on the first slope.
    """

    E: float
    knees: tuple[tuple[float, float], ...] = ()
    residual: float = 0.0

    def overlays(self) -> tuple[tuple[float, float], ...]:
        """(modulus, yield strain) of the elastic-plastic parts that, beside a spring of `final_slope`, sum to this."""
        parts, strain, stress, slope = [], 0.0, 0.0, self.E
        for next_stress, next_slope in self.knees:
            strain += (next_stress - stress) / slope
            parts.append((slope - next_slope, strain))
            stress, slope = next_stress, next_slope
        return tuple(parts)

    @property
    def final_slope(self) -> float:
        return self.knees[-1][1] if self.knees else self.E

    def stress(self, strain: Array) -> Array:
        """Stress under monotonic loading."""
        total = strain + self.residual / self.E
        return sum((E * np.clip(total, -ey, ey) for E, ey in self.overlays()), self.final_slope * total)


@dataclass(frozen=True)
class Popovics:
    """Concrete after Popovics (1973), peaking at (`ec`, `fc`), with no crushing cut-off.

    In tension it is linear to `ft`, decays exponentially to `RETAINED` × `ft` at the strain `et`, and then carries
    nothing.
    """

    E: float
    fc: float
    ec: float
    ft: float = 0.0
    et: float = 0.0

    RETAINED = 0.1

    def stress(self, strain: Array) -> Array:
        """Stress under monotonic loading: fc x n / (n − 1 + xⁿ), x = ε/εc, n = E/(E − fc/εc)."""
        n = self.E / (self.E - self.fc / self.ec)
        x = np.maximum(strain, 0) / self.ec
        compression = self.fc * x * n / (n - 1 + x**n)
        if not self.ft:
            return compression
        stretch, cracking = np.maximum(-strain, 0), self.ft / self.E
        decay = self.ft * self.RETAINED ** (np.maximum(stretch - cracking, 0) / (self.et - cracking))
        return compression - np.where(stretch <= self.et, np.minimum(self.E * stretch, decay), 0)


Material = Steel | Popovics
