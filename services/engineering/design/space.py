"""The layouts that a section's bars are chosen from. See docs/design.md."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from services.engineering.cage.bars import Arrangement, Bar, Pattern, Profile, arranged
from services.engineering.checks.detailing.spacings import WITHIN, Wanted
from services.engineering.checks.detailing.ties import capacity_ratios, hoop_limits, lightest_ties
from services.engineering.checks.detailing.tying import (
    Brief,
    Demand,
    Tying,
    bar_volume,
    tying_of,
    with_capacity,
)
from services.engineering.checks.layout import brief_of
from services.engineering.checks.member import Member
from services.engineering.checks.seismic.capacity import NO_HINGING, Hinging, least_shear, weakest
from services.engineering.codes.protocol import Code
from services.engineering.codes.rules import Constants
from services.engineering.compiled import concurrent, inner
from services.engineering.design.grids import grid_plans, least_masses
from services.engineering.design.practice import has_room, least_ratio, widest_pitch
from services.engineering.design.stock import (
    ALONG_B,
    ALONG_H,
    CORNER,
    CORNER_STEPS,
    SIZE,
    SPIRAL,
    Space,
    Stock,
)
from services.engineering.section.model import Section
from services.model.bar_sizes import STEEL_DENSITY, bar_size
from services.model.building import Floats, Indexes, Ties
from services.model.shapes import Figure, figure_of

LEAST_RING = 6
HEAVIEST = 1e6  # kg for each mm: no ceiling to speak of
ANY_LEGS = 1000
HEAVY_LOAD = 0.301  # of Ag·fc: past this, ACI 318 18.7.5.2 has every bar held
NO_DEMAND = Demand(np.empty((0, 3)), False)


@inner
def plan_bars(stock: Stock, plan: Indexes, tie: int) -> Arrangement:
    """A plan's bars inside one of the stock's ties."""
    size = Bar(stock.bars[plan[SIZE], 0], stock.bars[plan[SIZE], 1])
    corner = Bar(stock.bars[plan[CORNER], 0], stock.bars[plan[CORNER], 1])
    pattern = Pattern(size, corner, plan[ALONG_B], plan[ALONG_H], math.nan, 0.0)
    return arranged(stock.profile, pattern, stock.ties[tie, 0])


@inner
def plan_brief(brief: Brief, plan: Indexes) -> Brief:
    wanted = Wanted(brief.wanted.spiral or plan[SPIRAL] > 0, *brief.wanted[1:])
    return Brief(wanted, brief.lift, brief.widest, brief.as_built, brief.hoops)


@inner
def is_crushed(code: Constants, tying: Tying) -> bool:
    """Whether the capacity shear is more than any hoops could carry."""
    return max(capacity_ratios(code, tying, ANY_LEGS, ANY_LEGS, 1.0, False)) > WITHIN


@inner
def plan_mass(
    code: Constants,
    stock: Stock,
    plan: Indexes,
    demand: Demand,
    hinging: Hinging,
    ceiling: float,
    floors: Floats,
    is_new: bool,
) -> float:
    """A bound under its mass with the lightest ties for these loads, which is nearly always that
    mass. It is infinite if the plan plainly cannot be built, or is over the `ceiling`.

    `floors` has its mass with each size of tie under less load. For a new plan they are filled in.
    """
    mass, brief = math.inf, plan_brief(stock.brief, plan)
    along_x = along_y = lever = 0.0
    for size in range(len(stock.ties)):
        if not is_new and floors[size] > min(mass, ceiling, HEAVIEST):
            continue
        bars, tie = plan_bars(stock, plan, size), Bar(stock.ties[size, 0], stock.ties[size, 1])
        clear = stock.bars[plan[CORNER], 2]
        if not has_room(code, stock.profile, bars, tie.diameter, clear, brief.as_built):
            break
        if bars.pitch > stock.widest_pitch * WITHIN:
            continue
        if not lever:
            along_y = least_shear(hinging, bars.points, 0)
            along_x = least_shear(hinging, bars.points, 1)
            lever = min(bars.spread) - bars.largest
        # A larger tie moves the bars in, and lowers the capacity shear by less than their lever.
        less = (min(bars.spread) - bars.largest) / lever
        asked = with_capacity(demand, along_x * less, along_y * less)
        tying = tying_of(code, stock.profile, bars, tie, brief, asked)
        if along_x + along_y and is_crushed(code, tying):
            continue
        if brief.hoops.kind and not stock.profile.is_round:
            fewest = min(bars.faces[0].bars, bars.faces[1].bars)
            if fewest < hoop_limits(code, tying, 2, 2).face_bars:
                break
        room = (HEAVIEST if is_new else min(mass, ceiling, HEAVIEST)) / STEEL_DENSITY
        ties = lightest_ties(code, tying, (room - bar_volume(tying)) * WITHIN)
        own = math.inf
        if not ties.faults and ties.shear == 1 and ties.confined >= plan[SPIRAL]:
            own = (bar_volume(tying) + ties.volume) * STEEL_DENSITY
        if is_new:
            floors[size] = own
        if own < math.inf:
            mass = min(mass, own)
            if ties.least and ties.confined == brief.wanted.spiral:
                break
    return mass if mass <= ceiling else math.inf


@concurrent
def weigh(
    code: Constants,
    stock: Stock,
    plans: Indexes,
    demand: Demand,
    hinging: Hinging,
    masses: Floats,
    floors: Floats,
) -> None:
    for i in range(len(plans)):
        masses[i] = plan_mass(code, stock, plans[i], demand, hinging, math.inf, floors[i], True)


@concurrent
def plan_strengths(stock: Stock, plans: Indexes, hinging: Hinging, strengths: Floats) -> None:
    """The least about x and y over the hinging's loads, inside the smallest ties."""
    for i in range(len(plans)):
        section = Section(hinging.outline, plan_bars(stock, plans[i], 0).points, hinging.laws, True)
        strengths[i, 0], strengths[i, 1] = weakest(section, hinging.least_load, hinging.most_load)


def every_plan(*axes: ArrayLike) -> Indexes:
    """From the choices for each place, with the corner's as steps up from the other bars."""
    plans = np.stack(np.meshgrid(*axes, indexing="ij", copy=False), axis=-1).reshape(-1, 5)
    plans[:, CORNER] += plans[:, SIZE]
    return np.asarray(plans, dtype=np.intp)


def ring_plans(sizes: int, beyond: int, spirals: bool) -> Indexes:
    rings = np.arange(LEAST_RING, beyond, 2)
    return every_plan(np.arange(sizes), [0], rings, [0], np.arange(1 + spirals))


@lru_cache(maxsize=128)
def face_plans(sizes: int, most_b: int, most_h: int, is_even: bool) -> Indexes:
    """A square `is_even` in an office, so that its cage cannot be set the wrong way."""
    along_b, along_h = np.arange(2, most_b + 1), np.arange(2, most_h + 1)
    plans = every_plan(np.arange(sizes), np.arange(CORNER_STEPS + 1), along_b, along_h, [0])
    has_sides = plans[:, ALONG_B] + plans[:, ALONG_H] > 4
    kept = (plans[:, CORNER] < sizes) & (has_sides | (plans[:, CORNER] == plans[:, SIZE]))
    if is_even:
        kept &= plans[:, ALONG_B] == plans[:, ALONG_H]
    return np.asarray(plans[kept])


def plans_of(stock: Stock, spirals: bool) -> tuple[Indexes, Indexes, Floats]:
    """Every plan whose bars might fit, with its number of bars and their area."""
    profile, count = stock.profile, len(stock.bars)
    pitch = 2 * stock.bars[0, 0] + stock.bars[0, 2]
    most_b, most_h = (
        max(int((side - 2 * profile.cover) / pitch), 1) + 1 for side in (profile.b, profile.h)
    )
    if profile.is_round:
        plans = ring_plans(count, math.ceil(math.pi * most_b), spirals)
    else:
        is_even = stock.brief.as_built and math.isclose(profile.b, profile.h)
        plans = face_plans(count, most_b, most_h, is_even)
    counts = (
        plans[:, ALONG_B] if profile.is_round else 2 * (plans[:, ALONG_B] + plans[:, ALONG_H]) - 4
    )
    areas = 4 * stock.bars[plans[:, CORNER], 1] + (counts - 4) * stock.bars[plans[:, SIZE], 1]
    return plans, counts, areas


@lru_cache(maxsize=2048)
def space_for(
    code: Code,
    figure: Figure | None,
    profile: Profile,
    ties: Ties,
    brief: Brief,
    names: tuple[str, ...] | None,
    ratios: tuple[float, float],
    widest: float,
    load: float,
) -> Space:
    sizes = tuple(map(bar_size, names)) if names else code.bar_sizes
    stock = Stock(
        profile,
        np.array([(size.diameter, size.area, code.least_clear(size.diameter)) for size in sizes]),
        np.array(
            [(size.diameter, size.area) for size in ((ties.size,) if ties.size else code.tie_sizes)]
        ),
        brief,
        widest,
    )
    spirals = ties.spiral is None and bool(code.clauses.spiral_ratio)
    plans, counts, areas = grid_plans(code, figure, stock) if figure else plans_of(stock, spirals)
    own = areas / profile.area
    is_kept = (own * WITHIN >= ratios[0]) & (own <= ratios[1] * WITHIN)
    if brief.as_built and not names:
        is_kept &= stock.bars[plans[:, SIZE], 0] >= code.least_office_bar
    kept = is_kept.nonzero()[0]
    masses, floors = np.empty(len(kept)), np.zeros((len(kept), len(stock.ties)))
    if figure:
        masses = least_masses(code, figure, stock, plans[kept], areas[kept])
    else:
        demand = NO_DEMAND._replace(most_load=load)
        weigh(code.constants, stock, plans[kept], demand, NO_HINGING, masses, floors)
    order = masses.argsort(kind="stable")[: np.isfinite(masses).sum()]
    kept = kept[order]
    return Space(
        figure,
        stock,
        sizes,
        ties,
        plans[kept],
        areas[kept],
        masses[order],
        floors[order],
        counts[kept],
    )


def ties_to_keep(member: Member) -> Ties:
    """Ties that came with ignored bars are ignored with them, but a spiral stays a spiral."""
    ties = member.column.ties
    return ties if member.column.bars is None else Ties(spiral=ties.spiral or None)


def graded_load(member: Member) -> float:
    """Its seismic load, rounded down so that many columns share it. Hoops that are weighed for that
    bound its own more closely."""
    quake, heavy = member.quake, HEAVY_LOAD * member.profile.area * member.profile.fc
    return heavy if quake and quake.hoops.kind and quake.shaken.most_load >= heavy else 0.0


def space_of(member: Member, is_loaded: bool = True) -> Space:
    """Without its load, it has also the layouts whose hoops fail under that."""
    settings, ties = member.settings, ties_to_keep(member)
    ratios = least_ratio(member), min(member.steel_limits[1], settings.max_steel_ratio)
    brief, widest = brief_of(member, ties), widest_pitch(member)
    return space_for(
        member.code,
        figure_of(member.shape),
        member.profile,
        ties,
        brief,
        settings.bar_sizes,
        ratios,
        widest,
        graded_load(member) if is_loaded else 0.0,
    )
