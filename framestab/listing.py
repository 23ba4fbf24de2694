"""The names that framestab knows."""

from benchmarks_frames.catalogue import composite_frames, composite_sections, steel_frames, steel_sections
from benchmarks_frames.study.built_in import STUDIES
from direct_analysis.methods import METHODS
from femodels.engines import ENGINES


def catalogue() -> dict[str, list[str]]:
    """The names of the built-in sections, frames, design methods, studies and engines."""
    return {
        "sections": list(composite_sections()),
        "frames": list(composite_frames()),
        "steel_sections": list(steel_sections()),
        "steel_frames": list(steel_frames()),
        "methods": list(METHODS),
        "studies": list(STUDIES),
        "engines": list(ENGINES),
    }
