"""Ruling layouts out in compiled code, so that the checker sees few that fail.

A layout is ruled out by a *witness*: one of its own design loads, which governed another layout,
and under which this one is clearly over the limit. Nothing here can accept a layout.
"""

import math
from typing import NamedTuple

import numpy as np

from services.engineering.checks.detailing.tying import Demand
from services.engineering.checks.layout import demand_of, materials
from services.engineering.checks.loads.design_loads import (
    AT_A_STATION,
    MOST_FOR_A_CASE,
    add_case,
    design_loads,
    terms_of,
)
from services.engineering.checks.loads.rows import Forces
from services.engineering.checks.member import Member
from services.engineering.checks.seismic.capacity import NO_HINGING, Hinging
from services.engineering.codes.rules import Constants, Span
from services.engineering.compiled import concurrent, inner
from services.engineering.design.space import plan_bars, plan_mass, plan_strengths
from services.engineering.design.stock import SPIRAL, Space, Stock
from services.engineering.section.model import Laws, Outline, Section
from services.engineering.section.strength import axial_cap, solve
from services.engineering.section.worst import worst
from services.model.building import Floats, Indexes

# A witness is tried inside the smallest ties. Larger ones move the bars in by a few millimetres,
# which can raise a strength, but by far less than this.
CLEARLY = 1.002
MOST_WITNESSES = 12
WELL_OVER = 1.03  # so that a plan is seldom weighed twice


class Problem(NamedTuple):
    spans: tuple[Span, Span]
    forces: Forces
    stock: Stock
    plans: Indexes
    floors: Floats
    outline: Outline
    laws: tuple[Laws, Laws]  # without and with a qualifying spiral
    demand: Demand
    hinging: Hinging
    limit: float


class Knowledge(NamedTuple):
    costs: Floats  # a lower bound on each plan's mass; infinite once it is known to fail
    progress: Indexes  # for each plan: see the places below
    witnesses: Floats  # rows of p, mx, my, and the slender case or AT_A_STATION


CARRIED, TIED, TRIED = range(3)  # how many witnesses; whether for its ties; whether on every load


@inner
def section_of(problem: Problem, plan: int) -> tuple[Section, float]:
    """With the most that its ties could earn, and its steel area."""
    row = problem.plans[plan]
    bars, spiral = (
        plan_bars(problem.stock, row, 0),
        problem.stock.brief.wanted.spiral or row[SPIRAL] > 0,
    )
    return Section(problem.outline, bars.points, problem.laws[int(spiral)], True), bars.area


@inner
def is_over(section: Section, p: float, mx: float, my: float, limit: float) -> bool:
    """Not if the solve fails."""
    return p > limit * axial_cap(section) or solve(section, p, mx, my).utilization > limit


@inner
def defeats(
    code: Constants, problem: Problem, section: Section, steel: float, witness: Floats
) -> bool:
    limit = problem.limit * CLEARLY
    if witness[3] == AT_A_STATION:
        return is_over(section, witness[0], witness[1], witness[2], limit)
    # A slender column's design moments depend on its bars.
    loads, case = np.empty((MOST_FOR_A_CASE, 3)), problem.forces.cases[int(witness[3])]
    terms = terms_of(code, problem.spans, section, steel)
    for i in range(add_case(code, problem.spans, case, terms, True, loads, 0)[0]):
        if is_over(section, loads[i, 0], loads[i, 1], loads[i, 2], limit):
            return True
    return False


@inner
def advance(
    code: Constants, problem: Problem, known: Knowledge, witnesses: int, plan: int, ceiling: float
) -> None:
    """Bring a plan up to date with the witnesses, newest first, and then with its ties. Of one
    that proves well over the `ceiling`, only that is learnt."""
    progress = known.progress[plan]
    if progress[CARRIED] < witnesses:
        section, steel = section_of(problem, plan)
        for witness in range(witnesses - 1, progress[CARRIED] - 1, -1):
            if defeats(code, problem, section, steel, known.witnesses[witness]):
                known.costs[plan] = math.inf
                return
        progress[CARRIED] = witnesses
    if not progress[TIED]:
        row, ceiling = problem.plans[plan], ceiling * WELL_OVER
        mass = plan_mass(
            code,
            problem.stock,
            row,
            problem.demand,
            problem.hinging,
            ceiling,
            problem.floors[plan],
            False,
        )
        progress[TIED] = mass <= ceiling
        known.costs[plan] = max(known.costs[plan], min(mass, ceiling))


@inner
def try_on_every_load(
    code: Constants, problem: Problem, known: Knowledge, witnesses: int, plan: int
) -> int:
    """The governing load becomes a witness if it defeats the plan. Returns the new count."""
    section, steel = section_of(problem, plan)
    loads = design_loads(code, problem.spans, problem.forces, section, steel)
    index, utilization = worst(section, loads.forces)
    known.progress[plan, TRIED] = True
    if not utilization > problem.limit * CLEARLY:
        return witnesses
    known.costs[plan] = math.inf
    if witnesses == MOST_WITNESSES:
        return witnesses
    for place in range(3):
        known.witnesses[witnesses, place] = loads.forces[index, place]
    known.witnesses[witnesses, 3] = loads.case[index]
    return witnesses + 1


@concurrent
def screen(
    code: Constants,
    problem: Problem,
    known: Knowledge,
    witnesses: int,
    first: int,
    last: int,
    near: float,
) -> int:
    """Screen a range of plans until the cheapest has been tried on every load, and so has met the
    witnesses each plan within `near` times its cost. Returns the new count of witnesses."""
    while True:
        best, ceiling = -1, math.inf
        for plan in range(first, last):
            if known.costs[plan] <= ceiling and known.costs[plan] < math.inf:
                advance(code, problem, known, witnesses, plan, ceiling)
                if known.costs[plan] < (known.costs[best] if best >= 0 else math.inf):
                    best, ceiling = plan, known.costs[plan] * near
        if best < 0 or known.progress[best, TRIED]:
            return witnesses
        witnesses = try_on_every_load(code, problem, known, witnesses, best)


class Screen:
    """Raises the `costs` of one rectangle's or circle's plans, as far as it can."""

    def __init__(self, member: Member, space: Space, costs: Floats) -> None:
        code, shape, profile = member.code, member.shape, member.profile
        outline, plain = materials(code, shape, profile, False)
        self.code, self.witnesses = code.constants, 0
        self.problem = Problem(
            spans=member.spans,
            forces=member.forces,
            stock=space.stock,
            plans=space.plans,
            floors=space.floors,
            outline=outline,
            laws=(plain, materials(code, shape, profile, profile.is_round)[1]),
            demand=demand_of(member),
            hinging=member.quake.hinging if member.quake else NO_HINGING,
            limit=float(member.settings.limit),
        )
        progress = np.zeros((len(costs), 3), dtype=np.intp)
        progress[:, TIED] = not (member.quake or len(member.forces.shears))
        self.known = Knowledge(costs, progress, np.empty((MOST_WITNESSES, 4)))

    def screen(self, near: float, first: int, last: int) -> None:
        self.witnesses = screen(
            self.code, self.problem, self.known, self.witnesses, first, last, near
        )

    def strengths(self, hinging: Hinging) -> Floats:
        """A bound over each plan's least about x and y."""
        found = np.zeros((len(self.problem.plans), 2))
        plan_strengths(self.problem.stock, self.problem.plans, hinging, found)
        return found * CLEARLY
