"""Speed, as ratios measured in one run: python scripts/benchmark.py [NAME …]. Needs the `benchmark` extra."""

import contextlib
import io
import random
import resource
import subprocess
import sys
import tempfile
from math import atan2, degrees, hypot
from pathlib import Path
from statistics import mean, median
from time import perf_counter, sleep

import psutil

import framestab as fs
from femodels.engines import ENGINES
from femodels.plane.nonlinear import frame_limit
from femodels.worker import Worker, isolated
from framestab.study_file import read_study
from framestab.text_files import read_toml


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


def _concreteproperties(section):
    from concreteproperties import Concrete, ConcreteSection, SteelBar, add_bar
    from concreteproperties import stress_strain_profile as laws
    from sectionproperties.pre.library import rectangular_section

    block = laws.RectangularStressBlock(section.fc, 0.85, 0.85, 0.003)
    concrete = Concrete("concrete", 0, laws.ConcreteLinear(3600), "grey", block, 0)
    steel = SteelBar("bars", 0, laws.SteelElasticPlastic(section.Fyr, section.Es, 1), "black")
    shape = rectangular_section(section.H, section.B, concrete).shift_section(-section.B / 2, -section.H / 2)
    for bar in section.bars:
        shape = add_bar(shape, bar.area, steel, bar.x, bar.y, n=8)
    return ConcreteSection(shape)


def surface():
    """A 36 by 30 point surface of a concrete section with the stress block, against concreteproperties."""
    bars = [(x, y, 0.79) for x in (-5.5, 0, 5.5) for y in (-9.5, 0, 9.5) if x or y]
    section = fs.RC(units="US", H=24, B=16, fc=4, bars=bars)
    fs.strength_surface(section.replace(fc=5))
    seconds, ours = timed(fs.strength_surface, section, concrete="block", levels=30)
    # Its solver cannot reach the two poles, so it does 28 of the levels.
    loads, theirs = [point.P for point in ours.points[36:-36:36]], _concreteproperties(section)
    their_seconds, contours = timed(lambda: [theirs.biaxial_bending_diagram(P, 36, progress_bar=False) for P in loads])
    gaps, ratio = [], their_seconds / seconds
    for P, contour in zip(loads, contours, strict=True):
        for point in contour.results:
            mine = ours.at(P, degrees(atan2(point.m_y, point.m_x)))
            gaps.append(abs(hypot(mine.Mx, mine.My) / point.m_xy - 1))
    print(f"concreteproperties {their_seconds:.0f} s, framestab {seconds:.2f} s: {ratio:.0f} times faster")
    print(f"moments differ by {median(gaps):.3%} at the median, and {max(gaps):.2%} at most")


def _one_frame(bays, engine):
    keys = read_toml(Path(__file__).parents[1] / "examples" / "ten-storey.toml")
    keys["regular"]["bays"] = bays
    # The wind and the leaning load grow with the width, so that each bay works as before.
    for load in keys["loads"]:
        load.update({key: load[key] * bays / 3 for key in ("Px", "Py") if key in load})
    frame = fs.define_frame(**keys)
    fs.analyse_frame(frame, combinations="gravity", nonlinear=False)
    before = psutil.Process().memory_info().rss / 1e6
    direct = timed(fs.analyse_frame, frame, combinations="wind", nonlinear=False)[0]
    seconds, limit = timed(frame_limit, ENGINES[engine], frame, frame.combinations[1])
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    return sum(bool(member.section) for member in frame.members), direct, seconds, limit.factor, peak - before, peak


def frame():
    """The wind combination of the ten-storey example, and of the same with ten times the members."""
    for engine in ENGINES:
        for bays in (3, 35):
            worker = Worker()
            found = worker.call(_one_frame, bays, engine)
            worker.close()
            text = "{} members: Direct Analysis {:.2f} s; limit load {:.1f} s, factor {:.3f}; {:.0f} MB more, of {:.0f}"
            print(f"{engine}, {text.format(*found)}", flush=True)


def _study(*arguments):
    """Seconds, and the peak resident MB of the main process and of the largest worker, for a `study` command."""
    with tempfile.TemporaryDirectory() as folder:
        start, peaks = perf_counter(), {}
        command = [sys.executable, "-m", "framestab", "study", *arguments, "--out", folder]
        run = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while run.poll() is None:
            with contextlib.suppress(psutil.Error):
                for process in (run, *run.children()):
                    peaks[process.pid] = max(peaks.get(process.pid, 0), process.memory_info().rss / 1e6)
            sleep(0.1)
        assert run.returncode == 0
        return perf_counter() - start, peaks.pop(run.pid), max(peaks.values())


def cores():
    """The sample study on one core and on two."""
    one, two = (_study("sample", "--jobs", jobs)[0] for jobs in "12")
    print(f"one core {one:.0f} s, two cores {two:.0f} s: {one / two:.2f} times faster")


def memory():
    """Peak memory for 96 cases and for twelve times as many, with three points each."""
    for sections in ("SRCs-[AB]A-4", "SRC?-[AB]?-[48]"):
        with tempfile.NamedTemporaryFile("w", suffix=".toml") as file:
            print(f'sections = "{sections}"\nframes = ["U[ABC]-*"]\npoints = 3', file=file, flush=True)
            count = read_study(file.name).count
            print("{} cases: main process {:.0f} MB, worker {:.0f} MB".format(count, *_study(file.name)[1:]))


BENCHMARKS = {each.__name__: each for each in (libdenavit, composite, surface, frame, cores, memory)}

if __name__ == "__main__":
    for name in sys.argv[1:] or BENCHMARKS:
        print(f"\n{name}: {BENCHMARKS[name].__doc__}")
        BENCHMARKS[name]()
