"""The axial force and moments that a section carries at an ultimate strain plane.

A plane is given by the unit vector (nx, ny) that points to the compressed side, and by its
`level`, c/(c + D), where c is the neutral axis's depth and D the section's. The level runs from
0, pure tension, to 1, uniform compression. u is measured along (nx, ny) and v square to it.

The calls of `float` are for uncompiled runs, where Python's floats are much quicker than NumPy's.
"""

import math
from typing import NamedTuple

from numpy.polynomial.legendre import leggauss

from services.engineering.compiled import compiled, inlined, square
from services.engineering.section.model import AREA, RADIUS, Concrete, Outline, Section, Steel, X, Y
from services.model.building import Floats

LOWEST, HIGHEST = 1e-10, 1 - 1e-10

# Gauss points and weights on 0..1. Three are exact for a parabola along a straight edge. Twelve
# serve circles and fractional exponents, to better than one part in a million.
FEW, MANY = (
    tuple(((float(x) + 1) / 2, float(w) / 2) for x, w in zip(*leggauss(n), strict=True))
    for n in (3, 12)
)


class Plane(NamedTuple):
    top: float  # u of the most compressed fibre
    depth: float  # of the neutral axis below it
    curvature: float
    plateau: float  # u above which the concrete is at its full stress


@inlined
def plane(outline: Outline, concrete: Concrete, nx: float, ny: float, level: float) -> Plane:
    top, bottom = outline.b / 2, -outline.b / 2
    if len(outline.corners):
        top = bottom = 0.0
        for i in range(len(outline.corners)):
            u = float(outline.corners[i, X]) * nx + float(outline.corners[i, Y]) * ny
            top, bottom = max(top, u), min(bottom, u)
    height = top - bottom
    level = min(max(level, LOWEST), HIGHEST)
    depth = height * level / (1 - level)
    curvature = concrete.ultimate_strain / depth
    if concrete.block_depth:
        return Plane(top, depth, curvature, top - concrete.block_depth * depth)
    pivot = (1 - concrete.peak_strain / concrete.ultimate_strain) * min(depth, height)
    if depth > height:
        curvature = concrete.peak_strain / (depth - pivot)
    return Plane(top, depth, curvature, top - pivot)


@inlined
def strain_at(at: Plane, u: float) -> float:
    return at.curvature * (at.depth - (at.top - u))


@inlined
def parabola_stress(concrete: Concrete, strain: float) -> float:
    if strain <= 0:
        return 0.0
    short = max(1 - strain * (1 / concrete.peak_strain), 0.0)
    fall = short * short if concrete.exponent == 2 else math.pow(short, concrete.exponent)
    return concrete.stress * (1 - fall)


@inlined
def steel_stress(steel: Steel, strain: float) -> float:
    size = abs(strain)
    for i in range(6):
        if size <= steel.strains[i]:
            stress = steel.stresses[i] - steel.slopes[i] * (steel.strains[i] - size)
            return math.copysign(stress, strain)
    return math.copysign(steel.stresses[5], strain)


@inlined
def segment(cut: float) -> tuple[float, float]:
    """The area and first moment of the part of a unit circle beyond `cut`, each over π."""
    if cut >= 1:
        return 0.0, 0.0
    if cut <= -1:
        return 1.0, 0.0
    half_chord = math.sqrt(1 - cut * cut)
    area = (math.acos(cut) - cut * half_chord) / math.pi
    return area, 2 * half_chord * square(half_chord) / (3 * math.pi)


@inlined
def circle_forces(radius: float, concrete: Concrete, at: Plane) -> tuple[float, float, float]:
    """∫σ, ∫σu and ∫σv over a circle."""
    part, lever = segment(at.plateau / radius)
    whole = concrete.stress * math.pi * square(radius)
    force, along = whole * part, whole * lever * radius
    if not concrete.block_depth:
        start = math.acos(min(max(at.plateau / radius, -1.0), 1.0))
        sweep = math.acos(max((at.top - at.depth) / radius, -1.0)) - start
        for place, weight in MANY:
            u = radius * math.cos(start + sweep * place)
            strip = 2 * (square(radius) - u * u) * sweep * weight
            load = strip * parabola_stress(concrete, strain_at(at, u))
            force, along = force + load, along + load * u
    return force, along, 0.0


@inlined
def polygon_forces(
    corners: Floats, concrete: Concrete, at: Plane, nx: float, ny: float
) -> tuple[float, float, float]:
    """∫σ, ∫σu and ∫σv over a polygon, edge by edge, by Green's theorem."""
    force = along = across = 0.0
    neutral = at.plateau if concrete.block_depth else at.top - at.depth
    x, y = float(corners[len(corners) - 1, X]), float(corners[len(corners) - 1, Y])
    u1, v1 = x * nx + y * ny, y * nx - x * ny
    for i in range(len(corners)):
        x, y = float(corners[i, X]), float(corners[i, Y])
        u0, v0, u1, v1 = u1, v1, x * nx + y * ny, y * nx - x * ny
        if u0 == u1:
            continue
        slope = (v1 - v0) / (u1 - u0)

        start, end = max(u0, at.plateau), max(u1, at.plateau)
        if start != end:
            a, b = v0 + slope * (start - u0), v0 + slope * (end - u0)
            load = concrete.stress * (start - end)
            force += load * (a + b) * (1 / 2)
            along += load * (start * (2 * a + b) + end * (a + 2 * b)) * (1 / 6)
            across += load * (a * a + a * b + b * b) * (1 / 6)

        start = min(max(u0, neutral), at.plateau)
        end = min(max(u1, neutral), at.plateau)
        if start != end:
            exact = concrete.exponent == 2
            for j in range(len(FEW) if exact else len(MANY)):
                place, weight = FEW[j] if exact else MANY[j]
                u = start + (end - start) * place
                v = v0 + slope * (u - u0)
                load = (start - end) * weight * v * parabola_stress(concrete, strain_at(at, u))
                force = force + load
                along = along + load * u
                across = across + load * v / 2
    return force, along, across


@inlined
def displaced(concrete: Concrete, at: Plane, u: float, radius: float) -> tuple[float, float]:
    """The mean stress of the concrete that a bar displaces, and its moment about the bar."""
    if not concrete.block_depth:
        return parabola_stress(concrete, strain_at(at, u)), 0.0
    if abs(at.plateau - u) >= radius:
        return (concrete.stress if u > at.plateau else 0.0), 0.0
    part, lever = segment((at.plateau - u) / radius)
    return concrete.stress * part, concrete.stress * lever * radius


@inlined
def concrete_forces(
    outline: Outline, concrete: Concrete, at: Plane, nx: float, ny: float
) -> tuple[float, float, float]:
    """(p, mx, my) of the gross concrete."""
    if len(outline.corners):
        p, along, across = polygon_forces(outline.corners, concrete, at, nx, ny)
    else:
        p, along, across = circle_forces(outline.b / 2, concrete, at)
    return p, along * ny + across * nx, along * nx - across * ny


@inlined
def bar_forces(
    section: Section, at: Plane, nx: float, ny: float, i: int
) -> tuple[float, float, float]:
    """(p, mx, my) of one bar, less the concrete that it displaces."""
    x, y = float(section.bars[i, X]), float(section.bars[i, Y])
    area, radius = float(section.bars[i, AREA]), float(section.bars[i, RADIUS])
    u = x * nx + y * ny
    lost, lost_moment = displaced(section.laws.concrete, at, u, radius)
    p = area * (steel_stress(section.laws.steel, strain_at(at, u)) - lost)
    return p, p * y - area * lost_moment * ny, p * x - area * lost_moment * nx


@compiled
def resultant(section: Section, nx: float, ny: float, level: float) -> tuple[float, float, float]:
    """The nominal (p, mx, my), about the centroid of the gross section."""
    nx, ny, level = float(nx), float(ny), float(level)
    at = plane(section.outline, section.laws.concrete, nx, ny, level)
    p, mx, my = concrete_forces(section.outline, section.laws.concrete, at, nx, ny)
    for i in range(len(section.bars)):
        bar_p, bar_mx, bar_my = bar_forces(section, at, nx, ny, i)
        p, mx, my = p + bar_p, mx + bar_mx, my + bar_my
    return p, mx, my


@inlined
def extreme_bar(section: Section, nx: float, ny: float) -> float:
    """u of the bar farthest from the compressed side."""
    u = math.inf
    for i in range(len(section.bars)):
        u = min(u, section.bars[i, X] * nx + section.bars[i, Y] * ny)
    return u


@inlined
def level_at_strain(section: Section, nx: float, ny: float, tension: float) -> float:
    """The level at which the extreme bar has this tensile strain."""
    concrete = section.laws.concrete
    whole = plane(section.outline, concrete, nx, ny, 0.5)
    reach = whole.top - extreme_bar(section, nx, ny)
    depth = reach * concrete.ultimate_strain / (concrete.ultimate_strain + tension)
    return depth / (depth + whole.depth)


@compiled
def forces_at_strain(
    section: Section, nx: float, ny: float, tension: float
) -> tuple[float, float, float, float]:
    """The nominal (p, mx, my), and the level, when the extreme bar has this tensile strain."""
    level = level_at_strain(section, nx, ny, tension)
    p, mx, my = resultant(section, nx, ny, level)
    return p, mx, my, level


@compiled
def itemize(
    section: Section, nx: float, ny: float, level: float, bars: Floats
) -> tuple[Plane, tuple[float, float, float]]:
    """The terms of `resultant`: the plane, and the gross concrete's (p, mx, my).

    Each row of `bars` is filled with strain, stress, displaced stress, p, mx and my.
    """
    concrete = section.laws.concrete
    at = plane(section.outline, concrete, nx, ny, level)
    for i in range(len(section.bars)):
        u = section.bars[i, X] * nx + section.bars[i, Y] * ny
        bars[i, 0] = strain_at(at, u)
        bars[i, 1] = steel_stress(section.laws.steel, bars[i, 0])
        bars[i, 2] = displaced(concrete, at, u, section.bars[i, RADIUS])[0]
        bars[i, 3], bars[i, 4], bars[i, 5] = bar_forces(section, at, nx, ny, i)
    return at, concrete_forces(section.outline, concrete, at, nx, ny)
