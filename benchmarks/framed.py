"""The tower as ETABS would export it, with its frame: time at two sizes, and memory.

The stacks stand on a square grid, with a beam along each line and a slab in each bay. The walls
brace the upper stories. Below those, a column needs the k of its joints, and its story's sums.
"""

import csv
import math
import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import service, tower
from benchmarks.jobs import GIGABYTE
from benchmarks.measure import Bench, Figure, Skipped, duration, megabytes, seconds
from services.importers import Upload, read_building, read_options

BAY = 6000
BEAM_WIDTH = 800
WALL_EVERY = 3  # bays along each line, staggered, so that a plan of any size is braced alike
FEWEST = 4 * tower.STORIES  # columns: one bay
PATTERNS = {"Dead": "Dead", "Live": "Live", "WX": "Wind", "WY": "Wind"}  # as in `tower.FACTORS`
FORCES_HEAD = (
    "TABLE:  Element Forces - Columns\n"
    "Story,Column,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3\n"
    ",,,,,mm,kN,kN,kN,kN-m,kN-m,kN-m\n"
)

Row = dict[str, str]
Spot = tuple[int, int]  # on the grid


class Run(NamedTuple):
    seconds: float
    uploading: float
    memory: float


def scaling(bench: Bench) -> Iterator[Figure]:
    if bench.columns // 10 < FEWEST:
        raise Skipped(f"A frame needs --columns {10 * FEWEST} or more")
    files = [_exported(bench, columns) for columns in (bench.columns, bench.columns // 10, FEWEST)]
    _require_frame(files[1])
    # The sizes take turns, so that a busy spell falls on both alike.
    turns = [[_run(bench, each, files[2]) for each in files[:2]] for _ in range(bench.repeats)]
    large, small = (_typical(runs) for runs in zip(*turns, strict=True))
    yield Figure(
        "Ten times the columns, for a model with its frame",
        f"{duration(large.seconds)} (upload {duration(large.uploading)})",
        f"{duration(small.seconds)}, a tenth of them",
        large.seconds / small.seconds,
        11,
    )
    if large.memory:
        work = "Peak memory of the service, for that model"
        yield Figure(work, megabytes(large.memory), "1 GB", large.memory / GIGABYTE, 1)


def _run(bench: Bench, files: list[Path], tiny: list[Path]) -> Run:
    settings = {"code": bench.code, "mode": "design"}
    with service.embedded() as running:
        running.run(running.upload(tiny), settings)  # loads the compiled code
        with seconds() as whole:
            with seconds() as uploading:
                building = running.upload(files)
            running.run(building, settings)
        return Run(whole(), uploading(), running.peak_memory() or 0)


def _typical(runs: tuple[Run, ...]) -> Run:
    whole, uploading, memory = zip(*runs, strict=True)
    return Run(statistics.median(whole), statistics.median(uploading), max(memory))


def _require_frame(files: list[Path]) -> None:
    uploads = [Upload(path.name, path.read_bytes()) for path in files]
    columns = read_building(uploads, read_options({})).building.columns
    planes = [column.plane(axis) for column in columns for axis in (0, 1)]
    is_held = all(
        plane.length and plane.walls and plane.top and plane.top.beams for plane in planes
    )
    if not (is_held and 4 * sum(plane.story is not None for plane in planes) > len(planes)):
        raise RuntimeError("The model does not show a frame that sways, so the time means nothing.")


def _exported(bench: Bench, columns: int) -> list[Path]:
    return write(bench.folder / f"framed-{columns}", bench.tower(columns))


def write(folder: Path, plain: list[Path]) -> list[Path]:
    """The model and the table of forces, from the tower's plain tables."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / "tower.e2k", folder / "forces.csv"]
    with plain[0].open(newline="") as table:
        columns = list(csv.DictReader(table))
    with paths[0].open("w") as model:
        for lines in _definitions(), _sections(columns), _frame(columns):
            model.writelines(f"  {line}\n" for line in lines)
    names = {c["id"]: f"{c['story']},{c['label']},{n}" for n, c in enumerate(columns, 1)}
    with plain[1].open(newline="") as table, paths[1].open("w") as forces:
        rows = csv.reader(table)
        next(rows)
        forces.write(FORCES_HEAD)
        forces.writelines(
            f"{names[id]},{name},Combination,{station},{-float(p)},{vy},{vx},0,{my},{mx}\n"
            for id, name, station, p, mx, my, vx, vy in rows
        )
    return paths


def _definitions() -> Iterator[str]:
    yield 'PROGRAM  "ETABS"  VERSION "22.0.0"'
    yield 'UNITS  "N"  "MM"  "C"'
    for number, height in reversed(list(enumerate(tower.HEIGHTS, 1))):
        yield f'STORY "L{number}"  HEIGHT {height}'
    yield 'STORY "Base"  ELEV 0'
    yield 'MATERIAL  "Floors"  TYPE "Concrete"  FC 35'
    yield (
        'FRAMESECTION  "Beam"  MATERIAL "Floors"  SHAPE "Concrete Rectangular"  '
        f"D {tower.BEAM_DEPTH} B {BEAM_WIDTH}"
    )
    for kind, thickness in ("Slab", 200), ("Wall", 400):
        yield (
            f'SHELLPROP  "{kind}"  PROPTYPE  "{kind}"  MATERIAL "Floors"  MODELINGTYPE "ShellThin"'
            f"  {kind.upper()}THICKNESS {thickness}"
        )
    for name, nature in PATTERNS.items():
        yield f'LOADPATTERN "{name}"  TYPE  "{nature}"  SELFWEIGHT  {int(nature == "Dead")}'
        yield f'LOADCASE "{name}"  TYPE  "Linear Static"  INITCOND  "PRESET"'
        yield f'LOADCASE "{name}"  LOADPAT  "{name}"  SF  1'
    for number, factors in enumerate(tower.FACTORS.round(4).tolist(), 1):
        yield f'COMBO "U{number}"  TYPE "Linear Add"'
        for name, factor in zip(PATTERNS, factors, strict=True):
            if factor:
                yield f'COMBO "U{number}"  LOADCASE "{name}"  SF {factor}'


def _section(column: Row) -> str:
    size = column["diameter [mm]"] or f"{column['b [mm]']}x{column['h [mm]']}"
    return f"{size} C{column['fc [MPa]']}"


def _sections(columns: list[Row]) -> Iterator[str]:
    for fc in sorted({column["fc [MPa]"] for column in columns}):
        yield f'MATERIAL  "C{fc}"  TYPE "Concrete"  FC {fc}'
    yield f'MATERIAL  "Bars"  TYPE "Rebar"  FY {columns[0]["fy [MPa]"]}'
    for name, column in {_section(column): column for column in columns}.items():
        shape = f'"Concrete Rectangular"  D {column["h [mm]"]} B {column["b [mm]"]}'
        if diameter := column["diameter [mm]"]:
            shape = f'"Concrete Circle"  D {diameter}'
        yield f'FRAMESECTION  "{name}"  MATERIAL "C{column["fc [MPa]"]}"  SHAPE {shape}'
        yield (
            f'CONCRETESECTION  "{name}"  LONGBARMATERIAL "Bars"  CONFINEBARMATERIAL "Bars"  '
            f'TYPE "Column"  DESIGNCHECK "DESIGN"  COVER {column["cover [mm]"]}'
        )


def _frame(columns: list[Row]) -> Iterator[str]:
    labels = list(dict.fromkeys(column["label"] for column in columns))
    side = math.ceil(math.sqrt(len(labels)))
    spots = {label: (n % side, n // side) for n, label in enumerate(labels)}
    standing = {(spots[column["label"]], column["story"]) for column in columns}
    mesh = 'AUTOMESH "YES"  MESHATINTERSECTIONS "YES"'
    for label, (i, j) in spots.items():
        here = _point((i, j))
        yield f"POINT {here}  {i * BAY} {j * BAY}"
        yield f'POINTASSIGN  {here}  "Base"  RESTRAINT "UX UY UZ RX RY RZ"'
        yield f'LINE  "{label}"  COLUMN  {here}  {here}  1'
    for column in columns:
        yield (
            f'LINEASSIGN  "{column["label"]}"  "{column["story"]}"  SECTION "{_section(column)}"  '
            f"MINNUMSTA 4 {mesh}"
        )
    stories = list(dict.fromkeys(column["story"] for column in columns))

    def having(*corners: Spot) -> list[str]:
        return [story for story in stories if all((at, story) in standing for at in corners)]

    for n, (i, j) in enumerate(spots.values(), 1):
        for way, far in ("X", (i + 1, j)), ("Y", (i, j + 1)):
            a, b, spanned = _point((i, j)), _point(far), having((i, j), far)
            if spanned:
                yield f'LINE  "B{way}{n}"  BEAM  {a}  {b}  0'
            for story in spanned:
                yield f'LINEASSIGN  "B{way}{n}"  "{story}"  SECTION "Beam"  CARDINALPT 8  {mesh}'
            if spanned and (i + j) % WALL_EVERY == 0:
                yield f'AREA "W{way}{n}"  PANEL  4  {a}  {b}  {b}  {a}  1  1  0  0'
                yield from (f'AREAASSIGN  "W{way}{n}"  "{s}"  SECTION "Wall"' for s in spanned)
        bay = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)
        if floors := having(*bay):
            yield f'AREA "F{n}"  FLOOR  4  {"  ".join(map(_point, bay))}  0  0  0  0'
            yield from (f'AREAASSIGN  "F{n}"  "{s}"  SECTION "Slab"  DIAPH  "D1"' for s in floors)


def _point(spot: Spot) -> str:
    return f'"{spot[0]}-{spot[1]}"'
