import random
from math import sqrt

import numpy as np
import pytest
from pytest import approx

import framestab as fs
from benchmarks_frames.radial_error import radial_errors

NAMES = fs.catalogue()
_random = random.Random(2012)
SAMPLE = [(_random.choice(NAMES["sections"]), _random.choice(NAMES["frames"])) for _ in range(6)]
HARD = [("SRCw-DC-16", "I-90-b-1"), ("CCFT-E-16", "I-45-b-1"), ("RCFT-E-16", "I-190-b-1"), ("SRCs-DC-16", "UA-22-g0")]


def test_catalogue_sizes_match_the_papers():
    assert [len(NAMES[kind]) for kind in ("sections", "frames", "steel_frames")] == [102, 84, 41]


@pytest.mark.parametrize("names", SAMPLE + HARD, ids=" ".join)
def test_halving_the_steps_changes_little(names):
    usual, halved = fs.compare(*names), fs.compare(*names, options=fs.ModelOptions(step=0.5))
    assert not usual.failures
    for a, b in zip(usual.nonlinear, halved.nonlinear, strict=True):
        assert (a.P, a.M1) == approx((b.P, b.M1), rel=0.005)


def test_us_and_si_agree():
    kip, inch = 4448.2216, 25.4
    ksi = kip / inch**2
    us = fs.compare(
        fs.CCFT(units="US", D=12, t=0.25, Fy=46, fc=6), fs.SwayFrame(L="15 ft", k_top="1e5 kip-in", G_bot=1)
    )
    si = fs.compare(
        fs.CCFT(units="SI", D=12 * inch, t=0.25 * inch, Fy=46 * ksi, fc=6 * ksi),
        fs.SwayFrame(units="SI", L=180 * inch, k_top=1e5 * kip * inch, G_bot=1),
    )
    assert (si.L, si.K, si.error.median) == approx((us.L * inch, us.K, us.error.median), rel=1e-4)
    for a, b in zip(us.nonlinear + us.design, si.nonlinear + si.design, strict=True):
        assert (b.P, b.M1, b.M2) == approx((a.P * kip, a.M1 * kip * inch, a.M2 * kip * inch), rel=1e-4)
    assert si.nonlinear[3].path.deflection[-1] == approx(us.nonlinear[3].path.deflection[-1] * inch, rel=1e-4)


def test_radial_error_between_a_diamond_and_a_square_is_the_closed_form():
    errors = radial_errors(np.array([8.0, 0]), np.array([0, 50.0]), np.array([4.0, 4, 0]), np.array([0, 25.0, 25]))
    assert errors[[0, 30, 45, 90]] == approx([0.5, 1 - 0.5 * (1 + 1 / sqrt(3)), 0, 0.5])


def test_stiffness_is_gross_at_low_load_and_falls_through_cracking():
    result = fs.stiffness("SRCw-DC-16", "UD-22-g3", divisions=8)
    ratios = [point.EI / result.EI_gross for point in result.points if point.P == 0]
    assert not result.failures
    assert ratios[0] == approx(1, abs=0.01)
    assert ratios == sorted(ratios, reverse=True)
    assert ratios[-1] < 0.3


@pytest.mark.parametrize("at", [(700, 10), (300, 2000), (100, 0), (-1, 10), ("nan", 10), ("3 in", 10)])
def test_stiffness_refuses_loads_outside_the_diagram(at):
    with pytest.raises(fs.InputError, match=r"^at: "):
        fs.stiffness("RCFT-B-4", "UA-67-g1", at=at)
