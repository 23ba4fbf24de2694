"""Stepping a model in OpenSees, which holds one model for the whole process."""

from collections.abc import Iterable
from math import isfinite

import numpy as np

from femodels.model import Load, Model
from femodels.opensees import library
from femodels.opensees.commands import Command, load_commands, model_commands
from femodels.solver import Dof, State
from sections.errors import AnalysisError

TOLERANCE = 1e-8
"""The unbalanced force, over EI/depth².

A test on displacements would not do: under uniform strain they are right at once, while the elements' forces are not.
"""

ALGORITHMS = (
    (("Newton",), 12),
    (("NewtonLineSearch", "-type", "Bisection"), 40),
    (("KrylovNewton",), 120),
    (("ModifiedNewton", "-initial"), 300),
)
"""The algorithm and its iteration limit at each level of effort."""


class OpenSeesSolver:
    """A `Solver`. OpenSees cannot undo a converged step, so `retreat` rebuilds the model and replays the others."""

    def __init__(self, model: Model) -> None:
        self._ops = library.load()
        self._tolerance = TOLERANCE * max(s.EI / (s.y_limits[1] - s.y_limits[0]) ** 2 for s in model.sections)
        self._nodes = range(1, len(model.nodes) + 1)
        self._points = [m.points for m in model.members for _ in m.nodes[1:]]
        self._slices = [(cut.i, cut.j, tag) for tag, cut in enumerate(model.slices, len(self._points) + 1)]
        self._patterns = 0
        self._log: list[Command] = []
        self._marks: list[int] = []
        self._run(model_commands(model))
        self._run([("constraints", "Plain"), ("numberer", "RCM"), ("system", "BandGeneral")])
        self._run([*self._settings(None, 0.0, 0), ("analysis", "Static")])

    def _run(self, commands: Iterable[Command]) -> int | None:
        result = None
        for command in commands:
            self._log.append(command)
            result = getattr(self._ops, command[0])(*command[1:])
        return result

    def _settings(self, control: Dof | None, increment: float, effort: int) -> list[Command]:
        algorithm, iterations = ALGORITHMS[effort]
        integrator = ("DisplacementControl", control[0] + 1, control[1] + 1) if control else ("LoadControl",)
        return [
            ("test", "NormUnbalance", self._tolerance, iterations),
            ("algorithm", *algorithm),
            ("integrator", *integrator, float(increment)),
        ]

    def begin(self, loads: tuple[Load, ...]) -> None:
        self._patterns += 1
        self._run(load_commands(loads, self._patterns))
        self._marks = []

    def advance(self, control: Dof | None, increment: float, effort: int = 0) -> State | None:
        mark = len(self._log)
        if self._run([*self._settings(control, increment, effort), ("analyze", 1)]) != 0:
            return None
        self._marks.append(mark)
        state = self._state()
        if state is None:
            self.retreat(1)
        return state

    def retreat(self, steps: int) -> None:
        # Failed steps are replayed too: each leaves a trace in the tangent that the next step starts from.
        log, self._log = self._log[: self._marks[-steps]], []
        del self._marks[-steps:]
        self._run(log)

    def _state(self) -> State | None:
        ops = self._ops
        displacements = np.array([ops.nodeDisp(node) for node in self._nodes])
        deformations, moments = [], []
        for element, points in enumerate(self._points, 1):
            deformations += [ops.sectionDeformation(element, point) for point in range(1, points + 1)]
            # A mixed element's sections balance its end forces only on average, so the ends report the latter.
            _, start, end = ops.basicForce(element)
            moments += [-start, *(ops.sectionForce(element, point, 2) for point in range(2, points)), end]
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
