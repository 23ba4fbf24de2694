"""The strength of one column by the fibre model or by a design code."""

from dataclasses import dataclass, field
from math import hypot, isclose, nan

from direct_analysis.codes import CODES
from direct_analysis.codes.check import Line, Rules
from direct_analysis.member import Axis, Member
from femodels.benchmark_models import Specimen
from femodels.closed_form import BracedColumn
from femodels.engines import engine_named
from femodels.interaction import LimitPoint, eccentric_limit
from femodels.options import ModelOptions
from sections.errors import InputError, look_up
from sections.families import Section
from sections.families.base import fibres_of
from sections.units import FORCE, LENGTH, MOMENT, Force

NONLINEAR = "nonlinear"


@dataclass(frozen=True)
class Settings:
    rules: Rules = field(default_factory=Rules)
    options: ModelOptions = field(default_factory=ModelOptions)
    engine: str = "opensees"


@dataclass(frozen=True)
class Strength:
    """The axial load that a column carries at its eccentricities. It is NaN if the analysis failed."""

    load: Force
    Pno: Force
    axis: str
    """The axis of bending that governs."""
    basis: str
    limits: tuple[str, ...] = ()
    """The code's limits of application that the column is outside."""
    sheet: tuple[Line, ...] = ()
    failure: str = ""


def code_named(name: str) -> str:
    return look_up("code", name, {each: each for each in (*CODES, NONLINEAR)})


def codes_for(section: Section) -> list[str]:
    """The design codes that cover a section."""
    return [name for name, code in CODES.items() if section.kind in code.kinds]


def plane_limit(axis: Axis, settings: Settings, e: float | None = None) -> LimitPoint:
    """The limit point in one plane of a pin-ended column of length KL, bowed the way its larger end moment bends it."""
    fibres = fibres_of(axis.section, settings.options.section_options)
    specimen = Specimen(BracedColumn(axis.KL, axis.end_ratio), fibres, axis.properties, settings.options)
    return engine_named(settings.engine).run(eccentric_limit, specimen, axis.e if e is None else e)


def _nonlinear(member: Member, settings: Settings) -> Strength:
    first, *others = member.axes
    alike = all(
        first.KL == axis.KL and (isclose(first.end_ratio, axis.end_ratio) or not axis.e * first.e) for axis in others
    )
    if member.section.kind == "round-filled" and alike:
        bent = max(member.axes, key=lambda axis: axis.e)
        points = {bent: plane_limit(bent, settings, hypot(*(axis.e for axis in member.axes)))}
    elif sum(bool(axis.e) for axis in member.axes) > 1:
        raise InputError("e_weak: the fibre model bends in one plane, so one of the eccentricities must be 0")
    else:
        points = {axis: plane_limit(axis, settings) for axis in member.axes}
    Pno = first.properties.Pno
    if failed := [f"{axis.name} axis: {point.cause}" for axis, point in points.items() if point.limit == "failed"]:
        return Strength(nan, Pno, "", "nominal", failure="; ".join(failed))
    sheet = [Line("Materials", settings.options.materials, None, "")]
    for axis, point in points.items():
        sheet += [
            Line("P", point.P, FORCE, f"{point.limit} limit" + (f"; {point.cause}" if point.cause else ""), axis.name),
            Line("M2", point.M2, MOMENT, "at the limit point", axis.name),
            Line("Deflection", point.path.deflection[-1], LENGTH, "at the limit point", axis.name),
        ]
    axis = min(points, key=lambda axis: points[axis].P)
    return Strength(points[axis].P, Pno, axis.name, "nominal", sheet=tuple(sheet))


def column_strength(member: Member, code: str, settings: Settings) -> Strength:
    if code == NONLINEAR:
        return _nonlinear(member, settings)
    check = CODES[code](member, settings.rules)
    return Strength(
        check.strength, check.Pno, check.governing.name, check.basis, tuple(check.limits), tuple(check.sheet())
    )
