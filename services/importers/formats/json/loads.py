"""The loads of a JSON building."""

import math
import sys
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from services.importers.drafts.forces import Forces, Kind, joined_extras, read_step
from services.importers.values import cells
from services.importers.values.fields import ABSENT, LOAD_FIELDS, LOAD_KEYS, LOAD_PARTS, plausible
from services.importers.values.keys import Repeated
from services.importers.values.labels import Labels
from services.importers.values.limits import MAX_FAULTS
from services.importers.values.place import Place
from services.importers.values.quoting import shown
from services.importers.values.spelling import unknown_key
from services.model.building import Floats
from services.model.units import Units

LOAD_KEY_SET = frozenset(LOAD_KEYS)
_USUAL_KEYS = frozenset({"combination", *LOAD_FIELDS, "t"})


@dataclass
class PackedLoads:
    """A column's loads, packed as soon as they are parsed so that their dicts do not pile up."""

    values: Floats
    names: list[str] = field(default_factory=list)
    more: Floats | None = None
    torque: Floats | None = None
    steps: list[int] = field(default_factory=list)
    faults: list[tuple[str, str]] = field(default_factory=list)


def packed(rows: list[Any]) -> PackedLoads:
    loads = PackedLoads(np.zeros((len(rows), len(LOAD_FIELDS))))
    if _pack_clean(rows, loads):
        return loads
    for index, row in enumerate(rows):
        if len(loads.faults) > MAX_FAULTS:
            break
        path = f"loads[{index}]"
        if not isinstance(row, dict):
            loads.faults.append((path, f"Expected an object, not {shown(row)}."))
            continue
        if isinstance(row, Repeated):
            loads.faults.append((f"{path}.{row.word}", "This key is given twice."))
        for word in dict.fromkeys([*LOAD_KEYS, *row]):
            try:
                _pack_value(row, word, index, loads)
            except ValueError as error:
                loads.faults.append((f"{path}.{word}", str(error)))
    return loads


def _pack_clean(rows: list[Any], loads: PackedLoads) -> bool:
    """Pack key by key, as long as the rows are alike and their numbers are numbers."""
    if not all(type(row) is dict and row.keys() == rows[0].keys() for row in rows):
        return False
    if not rows or not {"combination", "p"} <= rows[0].keys() <= _USUAL_KEYS:
        return False
    names = [row["combination"] for row in rows]
    try:
        for place, word in enumerate(LOAD_FIELDS):
            loads.values[:, place] = _figures(rows, word) if word in rows[0] else ABSENT[word]
        torque = np.array(_figures(rows, "t"), np.float64) if "t" in rows[0] else None
        if set(map(type, names)) != {str}:
            return False
        tidy = {name: _combination(name) for name in set(names)}
    except (ValueError, OverflowError):
        return False
    loads.names, loads.steps = [tidy[name] for name in names], [read_step("")] * len(rows)
    loads.torque = torque
    return True


def _figures(rows: list[Any], word: str) -> list[float]:
    figures = [row[word] for row in rows]
    if not set(map(type, figures)) <= {int, float} or not math.isfinite(sum(figures)):
        raise ValueError("Not all are plain numbers.")
    return figures


def _pack_value(row: dict[str, Any], word: str, index: int, loads: PackedLoads) -> None:
    value = row.get(word)
    if word not in LOAD_KEY_SET:
        raise ValueError(unknown_key(word, LOAD_KEYS))
    if word in ("combination", "p") and word not in row:
        raise ValueError(f"Each load needs `{word}`.")
    if word == "combination":
        loads.names.append(_combination(value))
    elif word == "step":
        loads.steps.append(read_step("" if value is None else cells.name(value)))
    elif word == "t":
        if value is not None:
            if loads.torque is None:
                loads.torque = np.full(len(loads.values), np.nan)
            loads.torque[index] = cells.number(value)
    elif word in LOAD_PARTS:
        if value is not None:
            figure = cells.number(value)
            if loads.more is None:
                loads.more = np.full((len(loads.values), len(LOAD_PARTS)), np.nan)
            part = plausible(word, figure) if word == "sustained" else figure
            loads.more[index, list(LOAD_PARTS).index(word)] = part
    else:
        # A null moment is refused with the other things that are not numbers: it is not zero.
        absent = word not in row or (value is None and word in ("station", "vx", "vy"))
        figure = ABSENT[word] if absent else cells.number(value)
        loads.values[index, LOAD_KEYS.index(word) - 1] = figure


def _combination(value: object) -> str:
    if name := cells.name(value):
        return sys.intern(name)
    raise ValueError("The combination has no name.")


def forces_of(loaded: list[tuple[str, Place, PackedLoads]], units: Units, kind: Kind) -> Forces:
    ids, places, packs = zip(*loaded, strict=True)
    source = np.repeat(np.arange(len(ids), dtype=np.int32), [len(pack.names) for pack in packs])
    values = np.concatenate([pack.values for pack in packs])
    with np.errstate(over="ignore"):
        values *= [getattr(units, quantity) for quantity in LOAD_FIELDS.values()]
        more = joined_extras([(pack.more, len(pack.names)) for pack in packs])
        if more is not None:
            more *= [getattr(units, each) if each else 1 for each in LOAD_PARTS.values()]
        torque = joined_extras([(pack.torque, len(pack.names)) for pack in packs])
        if torque is not None:
            torque *= units.moment
    return Forces(
        places,
        source,
        np.concatenate([np.arange(len(pack.names), dtype=np.int32) for pack in packs]),
        Labels(list(ids), source),
        Labels.of(name for pack in packs for name in pack.names),
        np.full(len(source), kind, np.int8),
        np.fromiter((step for pack in packs for step in pack.steps), np.int8),
        values,
        more=more,
        torque=torque,
    )
