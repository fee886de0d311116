"""What the cells of a plain table say of its columns."""

from collections.abc import Mapping

import numpy as np

from services.importers.formats.plain.units import (
    figure_doubt,
    figure_in,
    how_to_state,
    other_units,
    shown_units,
    unit_of,
)
from services.importers.tables.body import Body
from services.importers.tables.headers import Layout, quantity_of
from services.importers.values.cells import AmbiguousNumber
from services.importers.values.fields import FIELDS, SHAPE_PARTS, Field, Fields, Unread, is_recent
from services.importers.values.labels import Labels
from services.importers.values.spelling import Spelling, read_field
from services.model.faults import Refusal
from services.model.units import Quantity

_DASHES = ("", "-", "–", "—", "－")


def describe(body: Body, layout: Layout, keys: Labels, ids: list[list[str]], loaded: bool) -> None:
    """Give each column its fields: from its first row, and from any later row that differs."""
    draft, place = body.draft, body.table.place
    first = keys.first_rows()
    first_rows, said = first.tolist(), set[str]()
    given: list[Fields] = [{} for _ in ids]
    later: list[tuple[int, str, Fields]] = []
    for name in layout.columns:
        if name not in FIELDS or name == "id" or (name == "sustained" and loaded):
            continue
        codes = body.texts[name].codes
        meanings = (_recent_meanings if is_recent(name) else cell_meanings)(body, layout, name)
        is_new = said.isdisjoint(says := set().union(*meanings))  # as `bars` and `bar_size` are not
        said |= says
        for row, fields, code in zip(first_rows, given, codes[first].tolist(), strict=True):
            if is_new or fields.keys().isdisjoint(meanings[code]):
                fields |= meanings[code]
            else:
                later.append((row, name, meanings[code]))
        other = np.flatnonzero(codes != codes[first][keys.codes])
        pairs = keys.codes[other].astype(np.int64) * len(meanings) + codes[other]
        rows = other[np.unique(pairs, return_index=True)[1]].tolist()
        later += [(row, name, meanings[codes[row]]) for row in rows]

    units = shown_units(layout, draft)
    for found, fields, number in zip(ids, given, body.rows[first].tolist(), strict=True):
        here = place.at(number)
        for id in found:
            if "id" not in layout.columns and id in draft.members:
                fields = {name: fields[name] for name in fields.keys() - {"label", "story"}}
            if not loaded and all(map(is_recent, fields)):  # its row alone makes it a column
                draft.give(id, {}, here)
            if fields:
                draft.give(id, fields, here, units=units)
            else:
                draft.member(id, here)
    for row, name, fields in later:
        header = body.table.head.headers[layout.columns[name]]
        for id in ids[keys.codes[row]] if fields or not is_recent(name) else ():
            draft.give(id, fields, place.at(body.rows[row]), header, units)


def _recent_meanings(body: Body, layout: Layout, name: str) -> list[Fields]:
    try:
        return cell_meanings(body, layout, name)
    except Refusal as refusal:
        body.leave_out(name, refusal.faults[0].message)
        why = refusal.faults[0].message
        return [{} if cell in _DASHES else _spoilt(name, why) for cell in body.texts[name].names]


def _spoilt(name: str, why: str) -> Fields:
    """Whether a section can do without this part is known only when its shape is."""
    return {name: Unread(why)} if name in SHAPE_PARTS else {}


def cell_meanings(
    body: Body, layout: Layout, name: str, of: Mapping[str, Field] = FIELDS
) -> list[Fields]:
    """What each distinct cell of a column says."""
    labels = body.texts[name]
    meanings: list[Fields] = []
    bare: set[int] = set()  # the cells whose unit is that of `units`
    faulty: list[tuple[int, ValueError]] = []

    def unit(quantity: Quantity) -> str:
        if not layout.units[name]:
            bare.add(len(meanings))
        return unit_of(body.table, layout, name, quantity, body.draft)

    if layout.units[name] and (quantity := quantity_of(name)):
        unit(quantity)
    for code, cell in enumerate(body.written.get(name, labels.names)):
        fields: Fields = {}
        is_dash = labels.names[code] in _DASHES
        try:
            if not is_dash or (cell != "" and of[name].kind == "text"):
                _check_bar_unit(of[name], layout.units[name])
                fields = read_field(name, cell, Spelling(unit, body.mark_of(cell)), of)
        except ValueError as error:
            faulty.append((code, error))
            fields = _spoilt(name, str(error))
        meanings.append(fields)
    if faulty or bare:
        _report(body, layout, name, meanings, bare, faulty)
    return meanings


def _check_bar_unit(field: Field, unit: str) -> None:
    if field.kind == "bar" and unit.lower() not in ("", "mm", "#"):
        raise ValueError('A bar size is a diameter in mm, "20", or an ASTM number, "#8".')


def _report(
    body: Body,
    layout: Layout,
    name: str,
    meanings: list[Fields],
    bare: set[int],
    faulty: list[tuple[int, ValueError]],
) -> None:
    """The cells that cannot be read, and those whose unit is in doubt."""
    labels = body.texts[name]
    first = labels.first_rows().tolist()
    other = next(iter(other_units(body, layout, name)), None) if bare else None
    if faulty and is_recent(name):
        code, error = faulty[0]
        body.leave_out(name, str(error), first[code])
    for code, error in () if is_recent(name) else faulty:
        hint = f" {how_to_state(name, labels.names[code][:40], other)}" if other else ""
        option = "decimal" if isinstance(error, AmbiguousNumber) else None
        body.fault(first[code], name, f"{error}{hint if code in bare else ''}", option)
    read = sorted(bare - {code for code, _ in faulty})
    figures = {first[c]: figure_in(name, meanings[c]) for c in read if meanings[c]}
    if other and (doubt := figure_doubt(body, layout, name, figures)):
        row, question = doubt
        if is_recent(name):
            raise Refusal(body.table.place.fault(question))
        body.fault(row, name, question, "mapping")
