"""Design strength: the nominal strength on a load's ray, with its factors and the axial cap."""

import math

from services.engineering.compiled import compiled, concurrent, hypot, inner
from services.engineering.section.bracket import MOST_STEPS, Bracket, guess, narrow
from services.engineering.section.forces import (
    extreme_bar,
    level_at_strain,
    plane,
    resultant,
    strain_at,
)
from services.engineering.section.model import AREA, Section, Strength
from services.engineering.section.ray import crossing
from services.model.building import Floats

NEGLIGIBLE = 1e-9  # N or N·mm


@inner
def axial_cap(section: Section) -> float:
    steel = 0.0
    for i in range(len(section.bars)):
        steel += section.bars[i, AREA]
    factors = section.laws.factors
    return factors.cap_concrete * (section.outline.area - steel) + factors.cap_steel * steel


@inner
def between(value: float, start: float, end: float) -> float:
    """How far the value is from start to end, kept within 0 and 1."""
    return min(max((value - start) / (end - start), 0.0), 1.0)


@inner
def strength_factor(section: Section, pn: float, nx: float, ny: float, strain: float) -> float:
    """φ at a nominal point, by the rules that `Factors` describes."""
    factors = section.laws.factors
    low, high = factors.phi_compression, factors.phi_tension
    phi = low + (high - low) * between(strain, factors.yield_strain, factors.ductile_strain)
    if factors.rising_below or factors.falling_above:
        level = level_at_strain(section, nx, ny, factors.yield_strain)
        balanced = resultant(section, nx, ny, level)[0]
        if factors.rising_below:
            start = max(min(factors.rising_below, low * balanced), NEGLIGIBLE)
            phi = max(high / (1 + (high - low) * max(pn, 0.0) / start), low)
        elif balanced > factors.falling_above:
            phi = min(phi, high - (high - low) * between(pn, factors.falling_above, balanced))
    return phi * factors.confinement if pn > 0 else phi


@inner
def steel_strain(section: Section, nx: float, ny: float, level: float) -> float:
    at = plane(section.outline, section.laws.concrete, nx, ny, level)
    return -strain_at(at, extreme_bar(section, nx, ny))


@compiled
def solve(section: Section, p: float, mx: float, my: float) -> Strength:
    if abs(p) + abs(mx) + abs(my) < NEGLIGIBLE:
        return Strength(0.0, 0.0, section.laws.factors.phi_compression, 0.0, 1.0, 1.0, 0.0)
    nominal, point = crossing(section, p, mx, my)
    strain = steel_strain(section, point.nx, point.ny, point.level)
    phi = strength_factor(section, nominal * p, point.nx, point.ny, strain)
    utilization = 1 / (phi * nominal)
    capped = p / axial_cap(section)
    if capped > utilization:  # false for NaN, so the cap never hides a failed solve
        utilization = capped
    return Strength(utilization, nominal, phi, point.nx, point.ny, point.level, strain)


@concurrent
def solve_each(section: Section, loads: Floats, utilizations: Floats) -> None:
    for i in range(len(loads)):
        utilizations[i] = solve(section, loads[i, 0], loads[i, 1], loads[i, 2]).utilization


@compiled
def moment_strength(section: Section, p: float, mx: float, my: float) -> tuple[float, Strength]:
    """The design moment carried together with `p`, in the direction of (mx, my).

    It is 0 if `p` alone is too much, and NaN if a solve failed.
    """
    size = hypot(mx, my)
    mx, my = mx / size, my / size
    # Stay off the axial cap's flat top, whose rim is the answer there.
    p *= 1 - 1e-9
    found = solve(section, p, 0.0, 0.0)
    if not found.utilization < 1:
        return (math.nan if math.isnan(found.utilization) else 0.0), found
    unloaded = found.utilization - 1
    moment = 1e6 / solve(section, 0.0, mx * 1e6, my * 1e6).utilization
    for _ in range(MOST_STEPS):
        found = solve(section, p, mx * moment, my * moment)
        if not found.utilization <= 1:
            break
        moment *= 2
    bracket = Bracket(0.0, unloaded, moment, found.utilization - 1)
    for step in range(MOST_STEPS):
        if math.isnan(found.utilization):
            break
        if abs(bracket.new - bracket.old) < 1e-7 * moment or 0 <= found.utilization - 1 < 1e-7:
            return moment, found
        moment = guess(bracket, step)
        found = solve(section, p, mx * moment, my * moment)
        bracket = narrow(bracket, moment, found.utilization - 1)
    return math.nan, found
