"""Stepping a model in OpenSees, which holds one model for the whole process."""

from math import hypot, isclose, isfinite
from typing import NamedTuple

import numpy as np

from femodels.model import Load, Model
from femodels.opensees import library
from femodels.opensees.commands import Command, load_commands, model_commands
from femodels.solver import LOOSENESS, Dof, Effort, State, tolerances
from sections.errors import AnalysisError

ALGORITHMS = {
    Effort.NEWTON: (("Newton",), 12),
    Effort.LOOSE: (("Newton",), 6),
    Effort.LINE_SEARCH: (("NewtonLineSearch", "-type", "Bisection"), 20),
    Effort.ACCELERATED: (("KrylovNewton",), 100),
    Effort.INITIAL_STIFFNESS: (("ModifiedNewton", "-initial"), 300),
}
"""Each algorithm with its iteration limit."""


class _Entry(NamedTuple):
    commands: list[Command]
    is_step: bool
    failed: bool
    time: float


class OpenSeesSolver:
    """A `Solver`. OpenSees cannot undo a converged step, so `retreat` rebuilds the model and replays the others."""

    def __init__(self, model: Model) -> None:
        self._ops = library.load()
        self._tolerances = tolerances(model)
        self._nodes = range(1, len(model.nodes) + 1)
        self._points = [m.points for m in model.members for _ in m.nodes[1:]]
        self._slices = [(cut.i, cut.j, tag) for tag, cut in enumerate(model.slices, len(self._points) + 1)]
        self._patterns = 0
        self._log: list[_Entry] = []
        analysis = [("constraints", "Plain"), ("numberer", "RCM"), ("system", "BandGeneral")]
        self._run(
            [*model_commands(model), *analysis, *self._settings(None, 0.0, Effort.NEWTON), ("analysis", "Static")]
        )

    def _run(self, commands: list[Command]) -> bool:
        """Run and log `commands`. False if they end in a step that does not converge."""
        for name, *arguments in commands:
            result = getattr(self._ops, name)(*arguments)
        is_step = commands[-1][0] == "analyze"
        self._log.append(_Entry(commands, is_step, is_step and result != 0, self._ops.getTime()))
        return not self._log[-1].failed

    def _settings(self, control: Dof | None, increment: float, effort: Effort) -> list[Command]:
        algorithm, iterations = ALGORITHMS[effort]
        integrator = ("DisplacementControl", control[0] + 1, control[1] + 1) if control else ("LoadControl",)
        limits = (limit * (LOOSENESS if effort == Effort.LOOSE else 1) for limit in self._tolerances)
        return [
            # Without its print flag, this command is ignored.
            ("test", "NormDispAndUnbalance", *limits, iterations, 0),
            ("algorithm", *algorithm),
            ("integrator", *integrator, float(increment)),
        ]

    def begin(self, loads: tuple[Load, ...]) -> None:
        self._patterns += 1
        self._run(load_commands(loads, self._patterns))

    def advance(self, control: Dof | None, increment: float, effort: Effort = Effort.NEWTON) -> State | None:
        if not self._run([*self._settings(control, increment, effort), ("analyze", 1)]):
            return None
        state = self._state()
        if state is None:
            self.retreat()
        return state

    def retreat(self) -> None:
        last = max(i for i, entry in enumerate(self._log) if entry.is_step and not entry.failed)
        log = self._log[:last]
        # A failed step is slow to repeat, and leaves only a trace in the next tangent; but that trace can matter.
        if not self._replay([entry for entry in log if not entry.failed]) and not self._replay(log):
            raise AnalysisError("OpenSees did not repeat the path")

    def _replay(self, log: list[_Entry]) -> bool:
        self._log = []
        return all(
            self._run(entry.commands) != entry.failed
            and isclose(self._log[-1].time, entry.time, rel_tol=1e-6, abs_tol=1e-9)
            for entry in log
        )

    def _moments(self, element: int, points: int) -> list[float]:
        # A mixed element's sections balance its end forces only on average, so the ends report the latter.
        _, start, end, *other = self._ops.basicForce(element)
        inner = [self._ops.sectionForce(element, point) for point in range(2, points)]
        if other:
            return [hypot(start, other[0]), *(hypot(*each[1:3]) for each in inner), hypot(end, other[1])]
        return [-start, *(each[1] for each in inner), end]

    def _state(self) -> State | None:
        ops = self._ops
        displacements = np.array([ops.nodeDisp(node) for node in self._nodes])
        deformations, moments = [], []
        for element, points in enumerate(self._points, 1):
            deformations += [ops.sectionDeformation(element, point)[:3] for point in range(1, points + 1)]
            moments += self._moments(element, points)
        for i, j, element in self._slices:
            deformations.append((displacements[j] - displacements[i])[::2])
            moments.append(ops.eleForce(element, 6))
        if not isfinite(displacements.sum() + sum(moments)):
            return None
        return State(ops.getTime(), displacements, np.array(deformations), np.array(moments), self._eigenvalue())

    def _eigenvalue(self) -> float:
        # This solver gives the lowest eigenvalue, with its sign; the default one gives that nearest zero.
        try:
            return float(self._ops.eigen("-standard", "-symmBandLapack", 1)[0])
        except self._ops.OpenSeesError:
            raise AnalysisError("OpenSees could not find the lowest eigenvalue") from None
