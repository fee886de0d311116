"""A seeded tower for the benchmarks, in which no two columns are loaded alike.

Stacks of 40 stories carry their own tributary areas. Sections step down with the load, some are
round, and the lobby and the plant floors are tall enough to make their columns slender. Each
column has 25 combinations at 4 stations, so 100 force rows.
"""

import math
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

STORIES = 40
HEIGHTS = [6500 if story in (0, 19, 39) else 3400 for story in range(STORIES)]
BEAM_DEPTH = 600
STATIONS = np.linspace(0, 1, 4)

# Factors on dead load, live load, and the lateral loads along x and along y.
FACTORS = np.array(
    [(1.4, 0, 0, 0), (1.2, 1.6, 0, 0), (1.2, 1.0, 0, 0), (1.2, 0.5, 0, 0), (1.4, 0.7, 0, 0)]
    + [
        (dead, live, math.cos(angle), math.sin(angle))
        for dead, live, directions in [(1.2, 1.0, 12), (0.9, 0.0, 8)]
        for angle in np.linspace(0, 2 * math.pi, directions, endpoint=False)
    ]
)

COLUMNS_HEADER = (
    "id,label,story,elevation [mm],plan_x [mm],plan_y [mm],shape,b [mm],h [mm],diameter [mm],"
    "length [mm],fc [MPa],fy [MPa],cover [mm],"
    "bar_size,along_b,along_h,bar_count,tie_size,tie_spacing [mm]\n"
)
FORCES_HEADER = "id,combination,station [mm],p [kN],mx [kN-m],my [kN-m]"


class Kind(NamedTuple):
    name: str
    lower_load: float = 1.0  # on the axial load of its lowest ten stories, after they were sized
    has_shears: bool = True


USUAL = Kind("the tower")
HEAVY = Kind("heavy lower stories and no shears", lower_load=1.15, has_shears=False)


def write(
    folder: Path, columns: int, combinations: int = len(FACTORS), kind: Kind = USUAL
) -> list[Path]:
    """Writes the table of columns and the table of forces. Every column is given bars."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / "columns.csv", folder / "forces.csv"]
    random = np.random.default_rng(1)
    stacks = (_stack(number, kind, random) for number in range(math.ceil(columns / STORIES)))
    with paths[0].open("w", newline="") as table, paths[1].open("w", newline="") as forces:
        table.write(COLUMNS_HEADER)
        forces.write(FORCES_HEADER + ",vx [kN],vy [kN]" * kind.has_shears + "\n")
        for row, rows in islice((column for stack in stacks for column in stack), columns):
            table.write(row)
            forces.writelines(rows[: combinations * len(STATIONS)])
    return paths


def _stack(number: int, kind: Kind, random: np.random.Generator) -> Iterator[tuple[str, list[str]]]:
    tributary = random.uniform(12, 45)  # m²
    aspect = random.choice([0, 1, 1, 1.25, 1.5, 2])  # h/b, or 0 for a circle
    stress = random.uniform(0.45, 0.62)  # factored, over fc, at the foot of each tier
    plan = f"{number % 16 * 7000},{number // 16 * 7000}"
    for story, height in enumerate(HEIGHTS):
        tier = story // 5 * 5
        fc = (50, 45, 40, 30)[story // 10]
        area = 1e3 * 13.5 * tributary * (STORIES - tier) / (stress * fc)
        b = _side(math.sqrt(area / (aspect or math.pi / 4)))
        h = _side(area / b) if aspect else b
        length = height - BEAM_DEPTH
        name = f"C{number + 1}-L{story + 1}"
        place = f"{name},C{number + 1},L{story + 1},{sum(HEIGHTS[:story])},{plan}"
        shape = f"rectangle,{b},{h}," if aspect else f"circle,,,{b}"
        bars = _bars(b, h, is_round=not aspect)
        floors = tributary * (STORIES - story) * (kind.lower_load if story < 10 else 1)
        yield (
            f"{place},{shape},{length},{fc},500,40,{bars}\n",
            _forces(name, floors, b, h, length, kind, random),
        )


def _side(least: float) -> int:
    return max(350, 50 * math.ceil(least / 50))


def _bars(b: int, h: int, is_round: bool) -> str:
    """About 2 % of steel, as a first guess would be."""
    along_b, along_h = round((b - 100) / 140) + 1, round((h - 100) / 140) + 1
    count = max(6, round(math.pi * (b - 120) / 130)) if is_round else 2 * (along_b + along_h) - 4
    diameter = math.sqrt(0.02 * b * h / count * (1 if is_round else 4 / math.pi))
    size = min((16, 20, 25, 32), key=lambda size: abs(size - diameter))
    return f"{size},,,{count},10,150" if is_round else f"{size},{along_b},{along_h},,10,150"


def _forces(
    name: str, floors: float, b: int, h: int, length: int, kind: Kind, random: np.random.Generator
) -> list[str]:
    """Rows for a column that carries `floors` m². Each load case is drawn, and then combined."""
    dead, live = floors * random.uniform(7.2, 7.8), floors * random.uniform(2.4, 3.0)
    axial = np.array([dead, live, *random.normal(0, 0.08 * dead, 2)])
    # End moments in kN·m, by case, axis and end. Each bends the column in double curvature.
    size = np.array([b * h * h, h * b * b]) / 1e6
    share = np.array([[0.3, 0.3], [0.12, 0.12], [0.1, 1.0], [1.0, 0.1]])
    feet = share * size * random.uniform(0.3, 1.5, (4, 2)) * random.choice([-1, 1], (4, 2))
    heads = -feet * random.uniform(0.3, 1.1, (4, 2))
    weight = 24e-9 * b * h * length
    lines = []
    for number, (factors, p, foot, head) in enumerate(
        zip(FACTORS, FACTORS @ axial, FACTORS @ feet, FACTORS @ heads, strict=True), 1
    ):
        vy, vx = (foot - head) / length * 1e3
        shears = f",{vx:.2f},{vy:.2f}" * kind.has_shears
        for up in STATIONS:
            mx, my = foot + (head - foot) * up
            lines.append(
                f"{name},U{number},{up * length:.0f},{p - factors[0] * weight * up:.2f},"
                f"{mx:.2f},{my:.2f}{shears}\n"
            )
    return lines
