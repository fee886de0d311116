"""How a column is stored: its description as JSON in N and mm, and its loads as one blob.

Both carry a format number. A later format must go on reading each earlier one.
"""

import io
import struct
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

from services.model.bar_sizes import BarSize
from services.model.building import Bars, Column, FaceBars, Loads, PlacedBars, RingBars, Ties
from services.model.frame import UNKNOWN, Above, Beam, Frame, Joint, JointBeam, Plane, Story
from services.model.shapes import Circle, Flanged, Polygon, Rectangle, Ring, Shape

DESCRIPTION_FORMAT = 2  # which adds the frame's keys, and more shapes, to those of format 1
# Format 1 of the loads is the format and the row count, then every row's six forces, combination
# and step, all little-endian. Loads that need no more are still written so. Format 2 has two more
# counts: the width of `more`, whose rows follow, and which of the torques and the `whole` lengths
# come after those.
HEADER, COUNTS = struct.Struct("<II"), struct.Struct("<II")
ABOUT_X, ABOUT_Y, ALIKE, TORQUE = 1, 2, 4, 8
FORCES, COMBINATION, STEP = np.dtype("<f8"), np.dtype("<i4"), np.dtype("i1")

DESCRIBED = tuple(field.name for field in fields(Column) if field.name != "loads")
SHARED = ("shape", "bars", "ties")  # a building has few different ones, so each is converted once
# With its number of loads, all that admitting a job and cutting it into chunks ask of a column.
HEADING = ("label", "seismic", "model_seismic")


@dataclass(frozen=True)
class StoredColumns(Sequence[Column]):
    """Decoded when they are first used. So they go to another process as they are stored, which is
    many times quicker than pickling each `Column`, and that process does the decoding."""

    rows: list[tuple[str, bytes, tuple[str, ...]]]  # the description, the loads and their names

    @cached_property
    def _columns(self) -> list[Column]:
        return [read_column(text, read_loads(blob, names)) for text, blob, names in self.rows]

    def __getstate__(self) -> dict[str, object]:
        return {"rows": self.rows}  # even if they have been decoded here

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Column]:
        return iter(self._columns)

    def __getitem__(self, place: Any) -> Any:
        return self._columns[place]


def write_description(column: Column) -> str:
    given = {"format": DESCRIPTION_FORMAT, **_given(column, DESCRIBED)}
    for name in SHARED:
        if name in given:
            given[name] = _written_part(given[name])
    return _json(given).decode()


@lru_cache(maxsize=1024)
def _written_part(part: Shape | Bars | Ties) -> orjson.Fragment:
    return orjson.Fragment(_json(part))


def _json(value: object) -> bytes:
    options = orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_PASSTHROUGH_DATACLASS
    return orjson.dumps(value, default=_sparse, option=options)


def _given(part: object, names: Iterable[str]) -> dict[str, Any]:
    return {
        name: value
        for name in names
        if (value := getattr(part, name)) is not None
        and value is not UNKNOWN
        and (type(value) is not tuple or value)
    }


def _sparse(part: Any) -> dict[str, Any]:
    """A dataclass without what it lacks, since most of a frame is mostly unknown."""
    return _given(part, part.__dataclass_fields__)


def read_column(description: str, loads: Loads) -> Column:
    given = orjson.loads(description)
    _require_known(given.pop("format"))
    for name in SHARED:
        if name in given:
            given[name] = _read_part(name, orjson.dumps(given[name]))
    if "beams" in given:
        given["beams"] = tuple(Beam(**_with_sizes(beam)) for beam in given["beams"])
    if "quakes" in given:
        given["quakes"] = tuple(given["quakes"])
    if "frame" in given:
        given["frame"] = _frame(given["frame"])
    return Column(loads=loads, **given)


def read_headings(described: Iterable[tuple[str, Loads]]) -> Iterator[Column]:
    """Making a `Column` is most of the time, so the first with a heading stands for the others."""
    firsts: dict[tuple[object, ...], Column] = {}
    for description, loads in described:
        given = orjson.loads(description)
        _require_known(given["format"])
        if (key := (loads, *map(given.get, HEADING))) not in firsts:
            firsts[key] = Column(given["id"], loads, **{name: given.get(name) for name in HEADING})
        yield firsts[key]


def write_loads(loads: Loads) -> bytes:
    rows = [
        loads.values.astype(FORCES, copy=False).tobytes(),
        loads.combination.astype(COMBINATION, copy=False).tobytes(),
        loads.step.astype(STEP, copy=False).tobytes(),
    ]
    x, y = loads.whole
    if loads.more is None and loads.torque is None and x is None and y is None:
        return b"".join([HEADER.pack(1, len(loads)), *rows])
    more = np.empty((0, 0)) if loads.more is None else loads.more
    which = ABOUT_X * (x is not None) + (y is not None) * (ALIKE if y is x else ABOUT_Y)
    wholes = [write_loads(each) for each in ((x,) if y is x else (x, y)) if each is not None]
    rows.append(more.astype(FORCES).tobytes())
    if loads.torque is not None:
        rows.append(loads.torque.astype(FORCES, copy=False).tobytes())
        which |= TORQUE
    return b"".join([HEADER.pack(2, len(loads)), COUNTS.pack(more.shape[1], which), *rows, *wholes])


def read_loads(blob: bytes, names: tuple[str, ...]) -> Loads:
    return _read_loads(io.BytesIO(blob), names)


def _read_loads(blob: io.BytesIO, names: tuple[str, ...]) -> Loads:
    def array(kind: np.dtype[Any], count: int) -> NDArray[Any]:
        return np.frombuffer(bytearray(blob.read(count * kind.itemsize)), kind, count)

    version, rows = HEADER.unpack(blob.read(HEADER.size))
    _require_known(version)
    width, which = COUNTS.unpack(blob.read(COUNTS.size)) if version == 2 else (0, 0)
    values = array(FORCES, 6 * rows).reshape(rows, 6)
    combination, step = array(COMBINATION, rows), array(STEP, rows)
    more = array(FORCES, width * rows).reshape(rows, width) if width else None
    torque = array(FORCES, rows) if which & TORQUE else None
    x = _read_loads(blob, names) if which & ABOUT_X else None
    y = _read_loads(blob, names) if which & ABOUT_Y else x if which & ALIKE else None
    return Loads(names, combination, step, values, more, (x, y), torque)


def _require_known(version: int) -> None:
    if version not in (1, 2):
        raise ValueError(f"A column is stored in format {version}, which this version cannot read.")


def _frame(given: dict[str, Any]) -> Frame:
    for name in given.keys() & {"x", "y"}:
        plane = given[name]
        for end in plane.keys() & {"bottom", "top"}:
            beams = tuple(JointBeam(**beam) for beam in plane[end].pop("beams", ()))
            plane[end] = Joint(beams, **_with_tuples(plane[end]))
        if "story" in plane:
            plane["story"] = Story(**_with_tuples(plane["story"]))
        given[name] = Plane(**_with_tuples(plane))
    if "above" in given:
        given["above"] = Above(**given["above"])
    return Frame(**_with_tuples(given))


def _with_tuples(given: dict[str, Any]) -> dict[str, Any]:
    def frozen(value: list[Any]) -> tuple[Any, ...]:
        return tuple(map(tuple, value) if isinstance(value[0], list) else value)

    return {name: frozen(v) if isinstance(v, list) else v for name, v in given.items()}


@lru_cache(maxsize=1024)
def _read_part(name: str, text: bytes) -> Shape | Bars | Ties:
    given = orjson.loads(text)
    if name == "shape":
        return _shape(given)
    return _bars(given) if name == "bars" else Ties(**_with_sizes(given))


def _shape(given: dict[str, Any]) -> Shape:
    def ring(points: list[list[float]]) -> Ring:
        return tuple((x, y) for x, y in points)

    if "outline" in given:
        return Polygon(ring(given["outline"]), tuple(map(ring, given.get("holes", ()))))
    if "kind" in given:
        return Flanged(**given)
    return Circle(**given) if "diameter" in given else Rectangle(**given)


def _bars(given: dict[str, Any]) -> Bars:
    if "at" in given:
        return PlacedBars(tuple((x, y, BarSize(**size)) for x, y, size in given["at"]))
    return RingBars(**_with_sizes(given)) if "count" in given else FaceBars(**_with_sizes(given))


def _with_sizes(given: dict[str, Any]) -> dict[str, Any]:
    for name in ("size", "corner_size", "largest_bar"):
        if given.get(name) is not None:
            given[name] = BarSize(**given[name])
    return given
