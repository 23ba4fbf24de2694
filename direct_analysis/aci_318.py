"""ACI 318-14: strain compatibility, and second-order analysis with its stiffness. Units are kip and inch."""

from functools import lru_cache
from math import pi

import numpy as np

from direct_analysis.member import strips_of
from direct_analysis.method import DesignMethod
from direct_analysis.stiffness_rules import aci_steel
from direct_analysis.strength import StrengthCurve
from direct_analysis.surface_curves import uniaxial_curve
from femodels.closed_form import Column
from sections.concrete_laws import beta1
from sections.geometry import COMPOSITE_KINDS, CONCRETE_KINDS
from sections.properties import Properties
from sections.spec import number
from sections.stress_blocks import strain_compatibility
from sections.units import Array

KINDS = COMPOSITE_KINDS + CONCRETE_KINDS


def squash_load(section: Properties) -> float:
    """Po of 22.4.2.2."""
    fc = section.source.to("US").fc
    return float(section.P_gross - 0.15 * fc * section.Ac)


def least_eccentricity(depth: float) -> float:
    """0.6 + 0.03 h in inches (6.6.4.5.4)."""
    return 0.6 + 0.03 * depth


def capped_curve(P: Array, M: Array, cap: float) -> StrengthCurve:
    """The part of a section's curve, given from tension upward, that lies between P = 0 and `cap`."""
    P = np.maximum.accumulate(P)
    cap = min(cap, P[-1])
    loads = np.unique([0, cap * (1 - 1e-9), *P[(P > 0) & (P < cap * (1 - 1e-9))]])[::-1]
    return StrengthCurve(
        ((0.0, cap), *zip(np.maximum(np.interp(loads, P, M), 0).tolist(), loads.tolist(), strict=True))
    )


def section_curve(section: Properties, senses: tuple[int, ...] = (1, -1)) -> tuple[Array, Array, Array]:
    """P, M and the net tensile strain, with 0.85 fc in the block and a strain of 0.003 (22.2).

    An unsymmetric section has the least M among moments of the signs `senses`, and counts as compression-controlled.
    """
    if not section.source.is_symmetric:
        P, M = uniaxial_curve(section.source, "block", senses)
        return P[::-1], M[::-1], 0 * P
    return strain_compatibility(strips_of(section.source), 0.003, beta1(section.source.to("US").fc), {"concrete": 0.85})


@lru_cache(maxsize=256)
def _nominal_curve(section: Properties) -> StrengthCurve:
    P, M, _ = section_curve(section)
    return capped_curve(P, M, 0.8 * squash_load(section))


class Aci318(DesignMethod):
    """Second-order analysis with 0.75 (0.2 Ec Ig + Es Ise), the least moment, and nominal strength up to 0.8 Po."""

    name: str = "aci-318"
    stiffness_factor: float = number(0.75, 0.05, 2)
    notional: float = number(0.0, 0, 0.1)
    kinds = KINDS

    def EI_eff(self, section: Properties) -> float:
        return aci_steel(section, 0, 0)

    def tau_b(self, section: Properties, P: Array) -> float:
        return 1.0

    def strength_curve(self, section: Properties, KL: float) -> StrengthCurve:
        return _nominal_curve(section)

    def resistance_factors(self, section: Properties) -> tuple[float, float]:
        """φ rises with tension in the bars; its least is taken."""
        return 0.65, 0.65

    def moment_left(self, section: Properties, column: Column, P: Array, M: Array) -> Array:
        """Nothing is left where the least moment, magnified, is already too much."""
        Pc = pi**2 * self.stiffness(section, P) / column.L**2
        return np.where(P * least_eccentricity(section.depth) <= M * (1 - P / Pc), M, -1.0)
