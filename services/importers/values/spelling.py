"""Reading a field as engineers spell it: 400 mm, M30, 12T20, T8@200.

JSON, tables and `defaults` all come through here, and leave in N and mm.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from services.importers.values import cells
from services.importers.values.cells import Decimal
from services.importers.values.fields import (
    BEAM_FIELDS,
    BEAM_NEEDS,
    FIELDS,
    MAX_BARS,
    MAX_BEAMS,
    NESTED,
    Field,
    Fields,
    plausible,
)
from services.importers.values.keys import Repeated, marked
from services.importers.values.limits import MAX_CORNERS, MAX_POINTS
from services.importers.values.measures import find_measure, measure
from services.importers.values.quoting import shown
from services.model.bar_sizes import BarSize, bar_size
from services.model.faults import nearest
from services.model.frame import Beam
from services.model.shapes import Point, Ring
from services.model.units import KSI, Quantity, Units

_SHAPES = {
    **dict.fromkeys(["rectangle", "rectangular", "rect", "square"], "rectangle"),
    **dict.fromkeys(["circle", "circular", "round"], "circle"),
    **dict.fromkeys(["l", "l-shape", "l-shaped", "ell"], "L"),
    **dict.fromkeys(["t", "t-shape", "t-shaped", "tee"], "T"),
    **dict.fromkeys(["cross", "cruciform"], "cross"),
    "polygon": "polygon",
}
_BAR_MARK = r"(?:[THYRNØøΦφϕ⌀∅]|DB?|dia\.?|phi)"
_BAR = re.compile(rf"(?:{_BAR_MARK} ?)?(\d+(?:\.\d+)?) ?(?:mm)? ?(?:dia\.?|[ØøΦφ])?", re.I)
_BARS = re.compile(rf"(\d{{1,4}}) ?(?:nos?\.? ?)?(?:[-–x×] ?| |(?=#|{_BAR_MARK}))(.+)", re.I)
_TIES = re.compile(r"(.+?) ?(?:@|/|-| at ) ?([^@/]+?) ?(?:c/c|o\.?c\.?)?", re.I)
_ZONED = re.compile(
    r"(.+?) ?(?:@| at ) ?([\d.,]+) ?/ ?([\d.,]+) ?([^\d/]*?) ?(?:c/c|o\.?c\.?)?", re.I
)
_WITH_UNIT = re.compile(r"([-+]?[\d.,]+) ?([^\d\s.,].*)")


@dataclass(frozen=True, slots=True)
class Spelling:
    """How to take the numbers of one field. `unit` is asked only when a number needs one."""

    unit: Callable[[Quantity], str]
    decimal: Decimal | None = "point"


def in_system(units: Units) -> Spelling:
    return Spelling(units.symbol)


def read_field(
    name: str, value: object, spelling: Spelling, of: Mapping[str, Field] = FIELDS
) -> Fields:
    """What one value says. A class or a notation says two things. Raises ValueError."""
    if isinstance(value, str) and of[name].kind != "text":
        value = cells.narrow(value)
    match of[name].kind:
        case "text":
            return {name: cells.name(value)}
        case "flag":
            return {name: cells.flag(value)}
        case "word":
            return {name: _word(value, of[name].words)}
        case "k" if isinstance(value, str) and not cells.is_number(value):
            if cells.name(value).lower() != "joints":
                raise ValueError(f'{shown(value)} is not a number, or "joints".')
            return {name: "joints"}
        case "beams":
            return {name: _beams(value, spelling)}
        case "bar":
            return {name: read_bar(value)}
        case "shape":
            return {name: _shape(value)}
        case "places":
            return {name: _places(value, spelling)}
        case "ring":
            return {name: _ring(_from_cell(value), spelling)}
        case "rings":
            return {name: _rings(_from_cell(value), spelling)}
        case "notation":
            return _bars(value) if name == "bars" else _ties(value, spelling)
        case _:
            return _grade(name, value, of) or {name: _number(name, value, spelling, of)}


def read_object(
    given: Mapping[str, object], spelling: Spelling, complain: Callable[[str, str], None]
) -> Fields:
    """A column or `defaults` in JSON's form. Each fault goes to `complain(key, message)`."""
    fields: Fields = {}
    for path, name, value in flattened(given, complain):
        if value is None or value == "":
            continue
        try:
            for flat, read in read_field(name, value, spelling).items():
                if fields.setdefault(flat, read) != read:
                    raise ValueError(f"`{flat}` is given twice, with different values.")
        except ValueError as error:
            complain(path, str(error))
    return fields


def unknown_key(word: str, known: Mapping[str, object] | tuple[str, ...]) -> str:
    offer = nearest(word[:60], set(known) - {word}) or f" The keys are {', '.join(known)}."
    return f"{shown(word)} is not a known key.{offer}"


def read_bar(value: object) -> BarSize:
    words = cells.name(value).replace(",", ".")
    if match := re.fullmatch(r"(?:#|no\.?) ?(\d+)", words, re.I):
        return bar_size(f"#{match[1]}")
    match = _BAR.fullmatch(words)
    return bar_size(match[1] if match else words)


def flattened(
    given: Mapping[str, object], complain: Callable[[str, str], None]
) -> Iterator[tuple[str, str, object]]:
    for word, value in given.items():
        outer, dot, inner = word.partition(".")
        if dot and outer in NESTED:  # --default bars.size=20
            word, value = outer, {inner: value}
        if word in NESTED and isinstance(value, dict):
            for inner, part in value.items():
                if inner in NESTED[word]:
                    yield f"{word}.{inner}", NESTED[word][inner], part
                else:
                    complain(f"{word}.{inner}", unknown_key(inner, NESTED[word]))
        elif word in FIELDS:
            yield word, word, value
        else:
            complain(word, unknown_key(word, (*FIELDS, "loads")))


def _number(
    name: str, value: object, spelling: Spelling, of: Mapping[str, Field] = FIELDS
) -> float:
    field = of[name]
    if field.quantity is None:
        figure = plausible(name, cells.number(value, spelling.decimal))
        if field.kind == "count" and not figure.is_integer():
            raise ValueError(f"{shown(value)} is not a whole number.")
        return int(figure) if field.kind == "count" else figure
    match = _WITH_UNIT.fullmatch(cells.name(value)) if isinstance(value, str) else None
    if match and find_measure(match[2]):
        figure, unit = cells.number(match[1], spelling.decimal), match[2]
    else:
        figure, unit = cells.number(value, spelling.decimal), spelling.unit(field.quantity)
    return plausible(name, figure * measure(unit, field.quantity).size, unit, of)


def _grade(name: str, value: object, of: Mapping[str, Field]) -> Fields | None:
    """A strength written as a class, which carries its own unit."""
    if not isinstance(value, str) or of[name].quantity != "stress":
        return None
    words = cells.name(value).upper().replace(" ", "").replace("-", "")
    if name != "fc":
        if match := re.fullmatch(r"(?:FE|B|HYSD)(\d{3})[A-DS]?", words):
            return {name: plausible(name, float(match[1]), "MPa")}
        match = re.fullmatch(r"GR(?:ADE|\.)?(40|50|60|75|80|100)", words)
        return {name: float(match[1]) * KSI} if match else None
    if re.fullmatch(r"C\d{2,3}", words):
        raise ValueError(
            f"{shown(value)} is a cube strength in some countries and a cylinder strength in "
            "others. Give the number that the design code works with, or a class such as C30/37."
        )
    match = re.fullmatch(r"M(\d{2,3})|C(\d{1,3})/\d{2,3}", words)
    if not match:
        return None
    return {"fc": plausible("fc", float(match[1] or match[2]), "MPa"), "grade": words}


def as_word(text: str) -> str:
    """A spreadsheet takes +x for a formula, so a face is also typed as x+, or after a quote."""
    word = re.sub("[−–]", "-", cells.narrow(text).lower()).removeprefix("'").replace(" ", "")
    if re.fullmatch("([xy][-+]){1,2}", word):
        word = re.sub("(.)(.)", r"\2\1", word)
    return word[2:] + word[:2] if re.fullmatch("[-+]y[-+]x", word) else word


def _word(value: object, words: tuple[str, ...]) -> str:
    word = as_word(cells.name(value))
    found = next((each for each in words if each.lower() == word), None)
    if found is None:
        raise ValueError(f"Give {', '.join(words[:-1])} or {words[-1]}, not {shown(value)}.")
    return found


def _from_cell(value: object) -> object:
    """A list is written in a table's cell as it is in JSON."""
    if isinstance(value, str):
        with suppress(ValueError, RecursionError):
            return json.loads(value, object_pairs_hook=marked)
    return value


def _beams(value: object, spelling: Spelling) -> tuple[Beam, ...]:
    value = _from_cell(value)
    if not isinstance(value, list) or len(value) > MAX_BEAMS:
        raise ValueError(f"Expected a list of up to {MAX_BEAMS} beams.")
    beams = []
    for count, given in enumerate(value, 1):
        try:
            beams.append(_beam(given, spelling))
        except ValueError as error:
            raise ValueError(f"Beam {count}: {error}") from None
    return tuple(beams)


def _beam(given: object, spelling: Spelling) -> Beam:
    if not isinstance(given, dict):
        raise ValueError(f"Expected an object, not {shown(given)}.")
    if isinstance(given, Repeated):
        raise ValueError(given.complaint)
    fields: Fields = {}
    for name, value in given.items():
        if name not in BEAM_FIELDS:
            raise ValueError(unknown_key(name, BEAM_FIELDS))
        if value is not None:
            fields[name] = read_field(name, value, spelling, BEAM_FIELDS)[name]
    if missing := [f"`{name}`" for name in BEAM_NEEDS if name not in fields]:
        raise ValueError(f"It needs {' and '.join(missing)}.")
    return Beam(**fields)


def _shape(value: object) -> str:
    word = cells.name(value).lower()
    if word not in _SHAPES:
        shapes = "rectangle, circle, L, T, cross or polygon"
        raise ValueError(f"{shown(value)} is not a shape. Give {shapes}.")
    return _SHAPES[word]


def _places(value: object, spelling: Spelling) -> tuple[tuple[float, float, BarSize], ...]:
    value = _from_cell(value)
    if not isinstance(value, list) or not 1 <= len(value) <= MAX_BARS:
        raise ValueError(f"Expected a list of 1 to {MAX_BARS} bars, each [x, y, size].")
    size = measure(spelling.unit("length"), "length").size
    places = []
    for count, bar in enumerate(value, 1):
        if not isinstance(bar, list) or len(bar) != 3:
            raise ValueError(f"Bar {count} is not [x, y, size].")
        places.append((*_point(bar, size, f"Bar {count}"), read_bar(bar[2])))
    return tuple(places)


def _point(given: list[object], size: float, name: str) -> Point:
    """A polygon may be drawn where it stands on the site."""
    try:
        x, y = cells.number(given[0]) * size, cells.number(given[1]) * size
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if max(abs(x), abs(y)) > FIELDS["plan_x"].most:
        raise ValueError(f"{name} lies far outside any section. Is it in another unit?")
    return x, y


def _ring(value: object, spelling: Spelling) -> Ring:
    if not isinstance(value, list) or not value:
        raise ValueError("Expected a list of corners, such as [[0, 0], [500, 0], [0, 500]].")
    if len(value) > MAX_POINTS:
        raise ValueError(f"It has {len(value):,} points. The limit is {MAX_CORNERS} corners.")
    for count, point in enumerate(value, 1):
        if not isinstance(point, list) or len(point) != 2:
            raise ValueError(f"Point {count} is not [x, y].")
    size = measure(spelling.unit("length"), "length").size
    return tuple(_point(point, size, f"Point {count}") for count, point in enumerate(value, 1))


def _rings(value: object, spelling: Spelling) -> tuple[Ring, ...]:
    example = "[[[100, 100], [200, 100], [100, 200]]]"
    if not isinstance(value, list) or not all(isinstance(ring, list) for ring in value):
        raise ValueError(f"Expected a list of holes, each a list of corners: {example}.")
    if 3 * len(value) > MAX_CORNERS:
        raise ValueError(f"It has {len(value):,} holes. The limit is {MAX_CORNERS} corners.")
    rings = []
    for count, ring in enumerate(value, 1):
        try:
            rings.append(_ring(ring, spelling))
        except ValueError as error:
            raise ValueError(f"Hole {count}: {error} One hole is written {example}.") from None
    return tuple(rings)


def _bars(value: object) -> Fields:
    words = cells.name(value)
    if "+" in words:
        raise ValueError(
            f"{shown(value)} does not say where each size goes. "
            "Give `corner_size`, `bar_size`, `along_b` and `along_h`."
        )
    match = _BARS.fullmatch(words)
    if not match:
        raise ValueError(f"{shown(value)} is not a count and a size, such as 12T20 or 8-#8.")
    count = int(plausible("bar_count", int(match[1])))
    return {"bar_count": count, "bar_size": read_bar(match[2]), "count_fits_any_shape": True}


def _ties(value: object, spelling: Spelling) -> Fields:
    if zoned := _ZONED.fullmatch(cells.name(value)):
        size, *figures, unit = zoned.groups()
        ends, middle = (_number("tie_spacing", f"{n} {unit}".strip(), spelling) for n in figures)
        if ends > middle:
            raise ValueError(
                f"{shown(value)} does not say which spacing is where. Put that at the ends first, "
                "as in T8@100/200, or give `tie_spacing` and `end_spacing`."
            )
        return {"tie_size": read_bar(size), "tie_spacing": middle, "end_spacing": ends}
    match = _TIES.fullmatch(cells.name(value))
    if not match:
        return {"tie_size": read_bar(value)}
    return {
        "tie_size": read_bar(match[1]),
        "tie_spacing": _number("tie_spacing", match[2], spelling),
    }
