"""The loads that a design method allows on a benchmark frame."""

from dataclasses import dataclass

import numpy as np

from direct_analysis.method import DesignMethod
from femodels.closed_form import Column
from sections.properties import Properties
from sections.units import Array, Force, Moment

# Shares of the largest P. They crowd toward it, where amplification bends the curve most.
_LEVELS = 1 - np.linspace(0, 1, 41) ** 1.5
_SCAN = np.linspace(0, 1, 129)


@dataclass(frozen=True)
class DesignPoint:
    """Under P and M1, the largest second-order moment is M2, which lies on the strength curve."""

    P: Force
    M1: Moment
    M2: Moment


def applied_load_curve(method: DesignMethod, section: Properties, column: Column) -> tuple[Array, Array, Array]:
    """P, M1 and M2 from the largest P down to 0 (Denavit, Hajjar and Leon 2012, section 6.3)."""
    curve = method.curve_in(section, column)
    reduced = column.with_springs(method.stiffness_factor)
    M1_per_load = column.M1_per_load(section.EI_gross)

    def allowed_M1(P: Array) -> Array:
        """Negative where the frame buckles, or the notional load alone is too much."""
        EI = np.maximum(method.stiffness(section, P), 1e-12 * section.EI_gross)
        stable = reduced.is_stable(EI, P)
        M2_per_load = reduced.solve(EI, np.where(stable, P, 0), 1.0).max_moment
        load = curve.moment(P) / M2_per_load - method.notional * column.gravity_ratio * P
        return np.where(stable, load * M1_per_load, -1.0)

    low, high = 0.0, curve.Pn
    for _ in range(3):
        P = low + (high - low) * _SCAN
        first_refused = int(np.argmax(np.append(allowed_M1(P[1:-1]) < 0, True))) + 1
        low, high = P[first_refused - 1], P[first_refused]
    P = np.unique([*(low * _LEVELS), *(load for _, load in curve.points if load < low)])[::-1]
    M1 = allowed_M1(P)
    top = curve.Pn if high == curve.Pn else low
    # In double curvature, moment does not excite the buckling mode, so the curve can have a flat top.
    keep = slice(0 if M1[0] > 1e-3 * M1[-1] else 1, None)
    P, M1 = np.append(top, P[keep]), np.append(0.0, M1[keep])
    return P, M1, curve.moment(P)


def design_points(P: Array, M1: Array, M2: Array) -> tuple[DesignPoint, ...]:
    return tuple(map(DesignPoint, P.tolist(), M1.tolist(), M2.tolist()))
