"""The engines that can solve a model."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from femodels.model import Model
from femodels.opensees.solver import OpenSeesSolver
from femodels.solver import Solver
from femodels.worker import isolated
from sections.errors import look_up

T = TypeVar("T")


@dataclass(frozen=True)
class Engine:
    name: str
    solver: Callable[[Model], Solver]

    def run(self, analysis: Callable[..., T], *arguments: Any) -> T:
        """Call `analysis(self, *arguments)` where it is safe to make solvers."""
        return isolated(analysis, self, *arguments)


ENGINES = {"opensees": Engine("opensees", OpenSeesSolver)}


def engine_named(name: str) -> Engine:
    return look_up("engine", name, ENGINES)
