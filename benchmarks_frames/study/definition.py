"""What a study runs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from benchmarks_frames.case import Case
from benchmarks_frames.study.diagram_job import DiagramJob, StiffnessRange
from benchmarks_frames.study.frame_job import FrameJob
from benchmarks_frames.study.job import StudyJob
from direct_analysis.frame_check import DirectAnalysis
from direct_analysis.method import DesignMethod
from direct_analysis.methods import method_table
from femodels.frames import Frame
from femodels.options import ModelOptions
from femodels.plane.structure import PlaneFrame
from sections.errors import InputError, located
from sections.families import Section
from sections.units import System

T = TypeVar("T")

MOST_CASES = 1_000_000


@dataclass(frozen=True)
class Sweep(Generic[T]):
    """Values whose number is known before any is made."""

    count: int
    values: Callable[[], Iterable[T]]

    @staticmethod
    def of(values: Iterable[T]) -> "Sweep[T]":
        held = tuple(values)
        return Sweep(len(held), lambda: held)

    @staticmethod
    def joined(sweeps: "list[Sweep[T]]") -> "Sweep[T]":
        return Sweep(sum(each.count for each in sweeps), lambda: (value for each in sweeps for value in each.values()))


@dataclass(frozen=True)
class Study:
    """`count` jobs, which `jobs(engine)` makes one at a time, and the design methods to measure against them."""

    name: str
    count: int
    jobs: Callable[[str], Iterator[StudyJob]]
    methods: tuple[DesignMethod, ...]
    units: System = "US"

    def __post_init__(self) -> None:
        if self.count > MOST_CASES:
            raise InputError(f"the study has {self.count:,} cases, and the limit is {MOST_CASES:,}; split it")
        names = [method.name for method in self.methods]
        if len(set(names)) < len(names):
            raise InputError(f"methods: each needs a name of its own, got {names}")

    def describe(self, engine: str) -> dict[str, Any]:
        methods = [method_table(method) for method in self.methods]
        return {"name": self.name, "cases": self.count, "engine": engine, "units": self.units, "methods": methods}


def diagram_study(
    name: str,
    pairs: Sweep[tuple[Section, Frame]],
    methods: Iterable[DesignMethod],
    options: Sweep[ModelOptions] | None = None,
    points: int = 9,
    stiffness: StiffnessRange = "none",
    units: System = "US",
) -> Study:
    """A study of the nonlinear diagram of each pair, with each set of options."""
    models, chosen = options or Sweep.of([ModelOptions()]), tuple(methods)

    def jobs(engine: str) -> Iterator[StudyJob]:
        for model in models.values():
            for section, frame in pairs.values():
                case = Case(section, frame, model, points, engine)
                with located(f"{case.label}: "):
                    _ = case.column
                    for method in chosen:
                        method.require_cover(case.properties)
                yield DiagramJob(case, stiffness)

    return Study(name, pairs.count * models.count, jobs, chosen, units)


def matrix(sections: Sweep[Section], frames: Sweep[Frame]) -> Sweep[tuple[Section, Frame]]:
    """Every section in every frame. A section's cases stay together, since they share its fibres and P = 0 point."""
    return Sweep(sections.count * frames.count, lambda: ((s, f) for s in sections.values() for f in frames.values()))


def with_frames(study: Study, frames: Sweep[PlaneFrame]) -> Study:
    """The same study with plane frames as further cases."""

    def jobs(engine: str) -> Iterator[StudyJob]:
        yield from study.jobs(engine)
        for frame in frames.values():
            with located(f"{frame.name}: "):
                for method in study.methods:
                    DirectAnalysis(frame, method)
            yield FrameJob(frame, engine)

    return replace(study, count=study.count + frames.count, jobs=jobs)
