"""Speed, as ratios measured in one run: python scripts/benchmark.py [NAME …]. Needs the `benchmark` extra."""

import contextlib
import io
import random
import sys
from statistics import mean, median
from time import perf_counter

import framestab as fs
from femodels.worker import isolated


def timed(function, *arguments, **keywords):
    start = perf_counter()
    result = function(*arguments, **keywords)
    return perf_counter() - start, result


def sample(count, seed=1):
    names = fs.catalogue()
    return random.Random(seed).sample([(s, f) for s in names["sections"] for f in names["frames"]], count)


def _libdenavit_diagram(L):
    from femodels.opensees.library import load

    load()
    from libdenavit import NonSwayColumn2d
    from libdenavit.section import I_shape

    column = NonSwayColumn2d(I_shape(8.0, 0.285, 8.0, 0.435, 36, 29000), L, 1, 1, dxo=L / 1000, axis="x", n_elem=6)
    with contextlib.redirect_stdout(io.StringIO()):
        return timed(column.run_ops_interaction, num_points=9, section_args=[1, "Steel01", 30, 30, -0.3 * 36])


def libdenavit():
    """The nine-point diagram of W8x31-strong in SCB_S80, against libdenavit at its default steps."""
    section = fs.benchmark_section("W8x31-strong")
    first, ours = timed(fs.compare, section, "SCB_S80")
    # A slightly different Fy each time keeps any cached fibres or section analysis out of the timing.
    seconds = median(timed(fs.compare, section.replace(Fy=36 + i * 1e-6), "SCB_S80")[0] for i in range(1, 8))
    their_seconds, theirs = isolated(_libdenavit_diagram, ours.L)
    gap = max(abs(point.M1 - M1) for point, M1 in zip(ours.nonlinear, theirs["M1"], strict=True))
    print(f"libdenavit {their_seconds:.1f} s, framestab {seconds:.3f} s: {their_seconds / seconds:.0f} times faster")
    print(f"first call, with imports and the worker's start: {first:.2f} s")
    print(f"Pn differs by {ours.nonlinear[0].P / theirs['P'][0] - 1:.2%}, M1 by {gap / theirs['M1'][-1]:.2%} at most")


def composite():
    """The mean time of `compare` on 60 seeded catalogue cases."""
    fs.compare("RCFT-A-4", "I-45-b1", points=3)
    print(f"{mean(timed(fs.compare, *names)[0] for names in sample(60)):.3f} s for each case")


BENCHMARKS = {each.__name__: each for each in (libdenavit, composite)}

if __name__ == "__main__":
    for name in sys.argv[1:] or BENCHMARKS:
        print(f"\n{name}: {BENCHMARKS[name].__doc__}")
        BENCHMARKS[name]()
