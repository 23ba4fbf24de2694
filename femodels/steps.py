"""Measuring converged states, and the steps between them."""

from dataclasses import dataclass, fields

import numpy as np

from femodels.model import Model
from femodels.solver import Dof, State
from sections.units import Array

STUB = 3.5
"""The length over depth below which a member is a stub."""


@dataclass(frozen=True)
class Step:
    """The change between two states."""

    start: State
    end: State
    motion: Array
    """The change in displacements, weighted so that they all compare as rotations."""
    strains: Array
    """The change in strain at the faces of every section."""
    size: float
    """The largest of those strains."""

    @property
    def gain(self) -> float:
        return self.end.factor - self.start.factor

    @property
    def bends(self) -> bool:
        """Whether there is more bending than rounding would cause in a straight member."""
        return bool(np.ptp(self.strains, axis=1).max() > 1e-3 * self.size)

    def controls(self) -> list[tuple[Dof, float]]:
        """The displacements that moved most, each with its change."""
        change = self.end.displacements - self.start.displacements
        motion = np.abs(self.motion).ravel()
        leaders = np.argsort(-motion, kind="stable")[:3].tolist()
        dofs = [divmod(i, change.shape[1]) for i in leaders if motion[i] >= 0.02 * motion[leaders[0]]]
        return [(dof, float(change[dof])) for dof in dofs]

    def alignment(self, other: "Step") -> float:
        """The cosine of the angle between two steps' motions."""
        a, b = self.motion, other.motion
        return float(np.vdot(a, b) / (np.sqrt(np.vdot(a, a) * np.vdot(b, b)) or 1.0))

    def at(self, share: float) -> State:
        """The state part of the way along, by linear interpolation."""
        pairs = ((getattr(self.start, field.name), getattr(self.end, field.name)) for field in fields(State))
        return State(*((1 - share) * a + share * b for a, b in pairs))


class Gauge:
    """Measures the states of one model."""

    def __init__(self, model: Model) -> None:
        self._faces = np.array([section.y_limits for section in model.station_sections])
        length = max((model.distance(m.nodes[0], m.nodes[-1]) for m in model.members), default=np.ptp(self._faces))
        # Rotations lead, since shortening can carry on past a buckling load. Translations take over if nothing bends.
        # A stub hardly bends and cannot buckle elastically, so there shortening leads.
        weight = 5.0 if model.members and length < STUB * np.ptp(self._faces) else 0.02
        self._weights = np.repeat([weight / length, 1.0], (3, 3) if model.is_spatial else (2, 1))
        corners = getattr(model.sections[0], "corners", ())
        self._corners = np.array([(1, -y, x) for x, y in corners]).T if corners else None

    def _at_faces(self, deformations: Array) -> Array:
        if self._corners is not None:
            return deformations @ self._corners
        return deformations[:, :1] - deformations[:, 1:] * self._faces

    def strain(self, state: State) -> float:
        """The largest strain at the face of any section."""
        return float(np.abs(self._at_faces(state.deformations)).max())

    def extremes(self, state: State) -> tuple[float, float]:
        """The largest compressive and tensile strains at the face of any section."""
        strains = self._at_faces(state.deformations)
        return float(-strains.min()), float(strains.max())

    def step(self, start: State, end: State) -> Step:
        strains = self._at_faces(end.deformations - start.deformations)
        motion = (end.displacements - start.displacements) * self._weights
        return Step(start, end, motion, strains, float(np.abs(strains).max()))


def largest_moment(state: State) -> float:
    return float(np.abs(state.moments).max())
