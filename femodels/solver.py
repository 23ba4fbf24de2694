"""The seam between the path follower and an engine: take one step, or go back."""

from dataclasses import dataclass
from typing import Protocol

from femodels.model import Load
from sections.units import Array

Dof = tuple[int, int]
"""A node and a direction."""


@dataclass(frozen=True)
class State:
    """A converged equilibrium."""

    factor: float
    """The multiple of the rising loads."""
    displacements: Array
    """A row for each node."""
    deformations: Array
    """A row for each of `Model.station_sections`: axial strain (tension positive) and curvature."""
    moments: Array
    """The moment at each of those stations."""
    eigenvalue: float
    """The lowest eigenvalue of the tangent stiffness. Only its sign and its trend have meaning."""


class Solver(Protocol):
    """A model under analysis."""

    def begin(self, loads: tuple[Load, ...]) -> None:
        """Hold the loads reached so far, and let `loads` rise from zero."""

    def advance(self, control: Dof | None, increment: float, effort: int = 0) -> State | None:
        """Step one displacement, or the load factor if `control` is None.

        Returns None, with the model as it was, if equilibrium is not found. An `effort` of 1, 2 or 3 asks for other,
        slower ways to iterate.
        """

    def retreat(self, steps: int) -> None:
        """Undo the last converged steps of the present loads."""
