"""The loads that a design method allows on a benchmark frame."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from direct_analysis.method import DesignMethod
from femodels.closed_form import Column, bracket, stacked
from sections.properties import Properties
from sections.units import Array, Force, Moment

# Shares of the largest P. They crowd toward it, where amplification bends the curve most.
_LEVELS = 1 - np.linspace(0, 1, 41) ** 1.5


@dataclass(frozen=True)
class DesignPoint:
    """Under P and M1, the largest second-order moment is M2, which lies on the strength curve."""

    P: Force
    M1: Moment
    M2: Moment


def _moment(corners: Array, P: Array) -> Array:
    """The moment on each row's strength curve; `corners` is indexed by row, corner, and then M or P."""
    M, loads = corners[:, None, :, 0], corners[:, None, :, 1]
    share = np.clip((P[..., None] - loads[..., :-1]) / np.diff(loads), 0, 1)
    return M[..., 0] + (share * np.diff(M)).sum(axis=-1)


def applied_load_curves(
    method: DesignMethod, section: Properties, columns: Sequence[Column]
) -> tuple[Array, Array, Array]:
    """P, M1 and M2 from the largest P down to 0 (Denavit, Hajjar and Leon 2012, section 6.3).

    There is a row for each of `columns`, which must be of one kind. Points may repeat, to keep the rows one length.
    """
    curves = [method.curve_in(section, column).points for column in columns]
    most = max(map(len, curves))
    # Padding runs on below P = 0, where it changes nothing.
    corners = np.array([[*c, *((c[-1][0], -1.0 - i) for i in range(most - len(c)))] for c in curves], dtype=float)
    frames, Pn = stacked(columns), corners[:, :1, 1]
    reduced, M1_per_load = frames.with_springs(method.stiffness_factor), frames.M1_per_load(section.EI_gross)

    def allowed_M1(P: Array) -> Array:
        """Negative where the frame buckles, or the notional load alone is too much."""
        EI = np.maximum(method.stiffness(section, P), 1e-12 * section.EI_gross)
        stable = reduced.is_stable(EI, P)
        M2_per_load = reduced.solve(EI, np.where(stable, P, 0), 1.0).max_moment
        load = (
            method.moment_left(section, frames, P, _moment(corners, P)) / M2_per_load
            - method.notional * frames.gravity_ratio * P
        )
        return np.where(stable, load * M1_per_load, -1.0)

    low, high = bracket(lambda P: allowed_M1(P) >= 0, Pn, 7, 9)
    P = -np.sort(-np.hstack([low * _LEVELS, np.clip(corners[:, 1:-1, 1], 0, low)]))
    M1, top = allowed_M1(P), np.where(high == Pn, Pn, low)
    # In double curvature, moment does not excite the buckling mode, so the curve can have a flat top. Otherwise not.
    pointed = (P == low) & (M1 < 1e-3 * M1[:, -1:])
    P, M1 = np.hstack([top, np.where(pointed, top, P)]), np.hstack([0 * top, np.where(pointed, 0, M1)])
    return P, M1, _moment(corners, P)


def applied_load_curve(method: DesignMethod, section: Properties, column: Column) -> tuple[Array, Array, Array]:
    """The curve of one frame, with no point repeated."""
    P, M1, M2 = (rows[0] for rows in applied_load_curves(method, section, [column]))
    fresh = np.append(True, (np.diff(P) != 0) | (np.diff(M1) != 0))
    return P[fresh], M1[fresh], M2[fresh]


def design_points(P: Array, M1: Array, M2: Array) -> tuple[DesignPoint, ...]:
    return tuple(map(DesignPoint, P.tolist(), M1.tolist(), M2.tolist()))
