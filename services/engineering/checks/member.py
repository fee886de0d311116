"""A column made ready to check: its gaps filled by stated defaults, or refused with the cause."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from services.engineering import codes
from services.engineering.cage.bars import Profile
from services.engineering.cage.zones import Lift
from services.engineering.checks.detailing.splices import lift_of
from services.engineering.checks.frame_notes import frame_assumptions, frame_warnings
from services.engineering.checks.loads.along import Sways, forces_along
from services.engineering.checks.loads.rows import (
    CASES,
    Forces,
    Rows,
    concurrent_rows,
    extremes,
)
from services.engineering.checks.loads.spans import skew_spans, spans_of, upright_spans
from services.engineering.checks.loads.sway import sway_of
from services.engineering.checks.seismic.quake import Quake, beside, quake_of, type_of
from services.engineering.checks.torsion import Torsion, torsion_of
from services.engineering.codes.protocol import Code, Method
from services.engineering.codes.rules import Span
from services.engineering.frame.lengths import own_length, story_height
from services.engineering.frame.restraint import restraint_of
from services.model.building import MY, STATION, VX, VY, Column, P
from services.model.faults import Unchecked
from services.model.results import ALONE, Place, Restraint
from services.model.settings import Settings
from services.model.shapes import UNTURNED, Circle, Shape, figure_of
from services.model.units import INCH, Units

DEFAULT_COVER = {"si": 40.0, "us": 1.5 * INCH}
CUBE_GRADE = re.compile(r"(?<![A-Z])M[ -]?\d\d", re.IGNORECASE)
CYLINDER_GRADE = re.compile(r"(?<![A-Z])C[ -]?\d+\s*/\s*\d", re.IGNORECASE)


@dataclass(frozen=True, slots=True, eq=False)
class Member:
    column: Column
    code: Code
    settings: Settings
    shape: Shape
    profile: Profile
    length: float  # the column's own, which is the unsupported one unless more is known
    restraints: tuple[Restraint, Restraint]
    spans: tuple[Span, Span]
    sways: Sways
    rows: Rows  # as given
    forces: Forces
    torsion: Torsion | None  # None if no torque was given
    lift: Lift
    quake: Quake | None  # None without seismic rules
    largest_load: float
    steel_limits: tuple[float, float]
    not_checked: tuple[str, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]
    # Checks that a search looks past, to show what else a failing column needs. No verdict does.
    waived: frozenset[str] = frozenset()

    @property
    def method(self) -> Method:
        """The job's hand method."""
        return next(each for each in self.code.methods if each.name == self.settings.method)

    def combination(self, row: int) -> str:
        name: str = self.column.loads.names[self.rows.case.item(row) // CASES]
        return name

    @property
    def steel_length(self) -> float:
        """What its quantities run over, so that no length of several members is counted twice."""
        return min(self.length, story_height(self.column) or self.length)

    @property
    def place(self) -> Place:
        return self.quake.shaken.place if self.quake else ALONE

    @property
    def weighed_length(self) -> float:
        """What a layout's `cost` runs over."""
        return self.lift.height if self.settings.practice == "office" else self.steel_length

    @property
    def may_be_oversized(self) -> bool:
        """Whether its least steel may be taken on the area that its load needs."""
        rule, basis = self.code.oversized, self.settings.minimum_steel
        if self.quake and self.quake.rules.steel(self.quake.shaken.type):
            return False
        return rule is not None and (basis == "required" or (basis is None and rule.is_usual))


@lru_cache(maxsize=1024)
def grade_warnings(code: Code, grade: str | None, material: str | None) -> tuple[str, ...]:
    """A class of the other kind of specimen is never taken at face value in silence."""
    ours, theirs = ("cube", "cylinder") if code.cube_strength else ("cylinder", "cube")
    if grade and bool(CUBE_GRADE.search(grade)) != code.cube_strength:
        raise Unchecked(
            f"The grade {grade} names a {theirs} strength, and {code.title} works with the "
            f"{ours} strength. Give fc as that number."
        )
    if material and (CYLINDER_GRADE if code.cube_strength else CUBE_GRADE).search(material):
        return (
            f"The material's name, {material}, suggests a {theirs} strength, but its fc was used "
            f"as the {ours} strength that {code.title} works with.",
        )
    return ()


@lru_cache(maxsize=4096)
def scope_warnings(code: Code, profile: Profile) -> tuple[str, ...]:
    return code.scope(profile)


def section_of(column: Column, units: Units) -> tuple[Shape, Profile]:
    shape, fc, fy = column.shape, column.fc, column.fy
    if column.problem:
        raise Unchecked(column.problem)
    if shape is None or fc is None or fy is None or not len(column.loads):
        needed = {"section": shape, "fc": fc, "fy": fy, "loads": len(column.loads) or None}
        missing = [name for name, value in needed.items() if value is None]
        raise Unchecked(f"The column has no {' and no '.join(missing)}.")
    figure = figure_of(shape)
    b, h = shape.bent(1).side, shape.bent(0).side
    if figure:
        b, h = (round(figure.extent(axis, figure.sides), 6) for axis in (1, 0))
    return shape, Profile(
        b=float(b),
        h=float(h),
        is_round=isinstance(shape, Circle),
        area=float(shape.area),
        fc=float(fc),
        fy=float(fy),
        fyt=given(column.fyt, float(fy)),
        cover=given(column.cover, DEFAULT_COVER[units.name]),
        is_us=units.name == "us",
        thickness=round(figure.thickness, 6) if figure else 0.0,
    )


def given(value: float | None, default: float) -> float:
    return default if value is None else float(value)


def those_that_apply(*texts: tuple[bool, str]) -> tuple[str, ...]:
    return tuple([text for applies, text in texts if applies])


def member_of(column: Column, units: Units, settings: Settings, place: Place = ALONE) -> Member:
    """Raises Unchecked if something that may not be guessed is missing."""
    shape, profile = section_of(column, units)
    code = codes.get(settings.code, units, settings.parameters)
    type = type_of(column, settings, code)
    steel = code.seismic.steel(type) if type and code.seismic else None
    is_reduced = settings.minimum_steel == "required" and steel is None
    if is_reduced and code.oversized and code.oversized.weakens:
        profile = profile._replace(full_ratio=code.steel_limits(profile, 0.0)[0])
    warnings = grade_warnings(code, column.grade, column.material) + scope_warnings(code, profile)
    rows = concurrent_rows(column.loads)
    least, most, missing = (figures.tolist() for figures in extremes(rows.values))
    if any(missing[P : MY + 1]) or not math.isfinite(sum(least[P : MY + 1] + most[P : MY + 1])):
        raise Unchecked("A force is not a finite number.")

    reach = max(most[STATION] - least[STATION], 0.0)
    own = own_length(column, reach, units)
    found = restraint_of(column, 0, own, code), restraint_of(column, 1, own, code)
    x, y = spans = spans_of(column, shape, profile, found, settings, code)
    if shape.principal != UNTURNED:
        spans, (x, y) = skew_spans(spans), upright_spans(spans)
    sways = sway_of(column, x, found[0], code), sway_of(column, y, found[1], code)
    no_vx, no_vy = missing[VX] == len(rows.case), missing[VY] == len(rows.case)
    magnify = x.magnify
    for each in filter(None, sways):
        warnings += each.warnings
    lift, limits = (
        lift_of(column, own[0], profile.fc, least[P] < 0),
        code.steel_limits(profile, most[P]),
    )
    if steel:
        limits = max(limits[0], steel.least), min(limits[1], steel.most)
    quake = (
        quake_of(column, type, code, settings, shape, profile, found, lift, place) if type else None
    )
    return Member(
        column=column,
        code=code,
        settings=settings,
        shape=shape,
        profile=profile,
        length=own[0],
        restraints=found,
        spans=spans,
        sways=sways,
        forces=forces_along(column.loads, rows, spans, sways, shape),
        rows=rows,
        torsion=torsion_of(column.loads, shape, profile, code),
        lift=lift,
        quake=quake,
        largest_load=most[P],
        steel_limits=limits,
        not_checked=those_that_apply(
            (no_vx and no_vy, "shear"),
            (no_vx and not no_vy, "vx, which was not given"),
            (no_vy and not no_vx, "vy, which was not given"),
            (not magnify, "second-order effects, which are left to the analysis"),
        ),
        assumptions=frame_assumptions(found)
        + those_that_apply(
            (
                shape.principal != UNTURNED
                and (x.length, x.k, x.braced) != (y.length, y.k, y.braced),
                "Its principal axes are skew to x and y, so the less favourable length, k and "
                "bracing of the two serve both.",
            ),
            (column.fyt is None, "fyt was not given: equal to fy."),
            (
                (bool(missing[VX]) and not no_vx) or (bool(missing[VY]) and not no_vy),
                "vx or vy was not given on some rows: 0.",
            ),
        ),
        warnings=tuple(dict.fromkeys(warnings + frame_warnings(column, found, reach, code)))
        + those_that_apply(
            (
                column.design_forces and magnify,
                "The forces are from a design table. If they already hold slenderness, set "
                "second_order to included, or it is counted twice.",
            ),
        ),
    )


def placed_beside(member: Member, place: Place) -> Member:
    return replace(member, quake=beside(member.quake, place)) if member.quake else member
