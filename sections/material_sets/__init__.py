"""Sets of material laws. A section family asks its set for each law, so that any set serves any family."""

from sections.material_sets.benchmark import Benchmark
from sections.material_sets.best_estimate import BestEstimate
from sections.material_sets.tikka_1991 import Tikka1991
from sections.options import MaterialOptions

_SETS = {"benchmark": Benchmark, "best-estimate": BestEstimate, "tikka-1991": Tikka1991}


def laws_for(options: MaterialOptions) -> Benchmark:
    return _SETS[options.materials](options)
