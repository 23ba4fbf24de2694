"""EI_elastic: the rigidity at which the elastic frame deflects as far as the nonlinear one.

The method is that of Denavit, Hajjar and Leon (2012), section 4.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, nan

import numpy as np

from femodels.benchmark_models import Loaded, lateral_deflection
from femodels.closed_form import Column
from femodels.engines import Engine
from femodels.loading import Loading, hold
from femodels.steps import largest_moment
from sections.errors import AnalysisError
from sections.units import Array, Force, Length, Moment

STEPS = 8
"""Load steps to the largest M1. Cracked concrete remembers its path, so one step would not do."""


@dataclass(frozen=True)
class Response:
    """The largest deflection and moment under P and M1. Both are NaN if the analysis failed, for the given `cause`."""

    P: Force
    M1: Moment
    deflection: Length
    M2: Moment
    cause: str = ""


def responses(engine: Engine, loaded: Loaded, P: float, moments: Sequence[float], step: float) -> list[Response]:
    """Apply P, and then raise the lateral load through each of the ascending `moments`."""
    solver, found, reached = engine.solver(loaded.model), [], 0.0
    try:
        lateral = Loading(solver, loaded.lateral, hold(solver, loaded.axial, P, step))
        for M1 in moments:
            steps = ceil(STEPS / step * (M1 - reached) / moments[-1]) if reached < M1 else 1
            for target in np.linspace(reached, M1, steps + 1)[1:]:
                state, reached = lateral.to(target), target
            deflection = float(np.abs(lateral_deflection(loaded.model, [state])).max())
            found.append(Response(P, M1, deflection, largest_moment(state)))
    except AnalysisError as error:
        found += [Response(P, M1, nan, nan, str(error)) for M1 in moments[len(found) :]]
    return found


def matching_rigidity(column: Column, EI_gross: float, P: Array, M1: Array, deflection: Array) -> Array:
    """The EI at which each elastic deflection equals `deflection`, by bisection; NaN where there is none."""
    load = M1 / column.M1_per_load(EI_gross)
    least, most = 1e-3 * EI_gross, 10 * EI_gross
    low, high = np.full_like(P, least), np.full_like(P, most)
    for _ in range(24):
        EI = np.sqrt(low * high)
        stable = column.is_stable(EI, P)
        stiff = stable & (column.solve(EI, np.where(stable, P, 0), load).max_deflection < deflection)
        low, high = np.where(stiff, low, EI), np.where(stiff, EI, high)
    return np.where((low > least) & (high < most), high, nan)
