"""The loads of a plain table."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from services.documents.words import counted
from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import (
    LARGEST,
    STEPS,
    Forces,
    Kind,
    in_tension,
    read_step,
    table_forces,
)
from services.importers.formats.plain.fields import cell_meanings
from services.importers.tables.body import Body
from services.importers.tables.headers import Layout
from services.importers.values.cells import identifier, narrow
from services.importers.values.fields import LOAD_PARTS
from services.importers.values.labels import Labels, groups, occurrence
from services.importers.values.place import Place
from services.importers.values.quoting import listed, shown
from services.model.building import CONCURRENT, MX, SUSTAINED, Floats, P
from services.model.faults import Refusal

NEARLY_ALL = 0.8
_ENVELOPE = re.compile(r"(.+?) ?[(\[](max|min)[)\]]", re.I)  # as MIDAS marks them


def split_robot_keys(body: Body) -> Labels | None:
    """Robot writes "119/ 24/ 507 (C)" for member, node and case. Returns the cases, if it did."""
    if "id" not in body.columns or body.table.head.headers[body.columns["id"]].count("/") != 2:
        return None
    keys = body.texts["id"]
    body.refuse(keys.where(lambda key: key.count("/") < 2), "id", "Expected member/node/case.")
    body.refuse(keys.where(lambda key: key.endswith("/")), "id", "The case is missing.")
    body.draft.stop_if_faulty()
    parts = [key.split("/", 2) for key in keys.names]
    body.texts["id"] = keys.renamed(identifier(part[0]) for part in parts)
    body.texts["combination"] = keys.renamed(part[2].strip() for part in parts)
    return body.texts["combination"]


def read_loads(
    body: Body, layout: Layout, member: Labels, sizes: dict[str, float], robot: Labels | None
) -> None:
    draft = body.draft
    draft.count_rows(len(body.rows), body.table.place)
    more, torque = _parts(body, layout, sizes), _torque(body, layout, sizes)
    if "combination" in body.texts:
        used = body.texts["combination"].where(bool)
        sizes_of_section = (body.text(name).where(bool) for name in ("b", "diameter"))
        is_polygon = body.text("shape").where(lambda word: word.lower() == "polygon")
        used |= ~np.any([*sizes_of_section, is_polygon], axis=0)
        for figures in body.numbers.values():
            used |= ~np.isnan(figures)
        draft.skip("Rows that describe a column and give no load", int((~used).sum()))
        if more is not None:
            for row in np.flatnonzero(~used & ~np.isnan(more[:, SUSTAINED])).tolist():
                own = {"sustained": float(more[row, SUSTAINED])}
                draft.give(member[row], own, body.table.place.at(body.rows[row]))
            more = more[used]
        torque = None if torque is None else torque[used]
        body, member = body.take(used), member.take(used)
    body.require(["combination", "p", "mx", "my"])
    for name in ("vx", "vy"):
        if name in body.numbers and (empty := np.isnan(body.numbers[name])).any():
            # A column may go without shears, but not without some of them.
            body.require([name], np.isin(member.codes, member.codes[~empty]))
    case, step = _cases(body, member)
    draft.stop_if_faulty()

    values = body.load_values(sizes)
    if draft.options.compression == "negative":
        values[:, P] = 0.0 - values[:, P]
    _ask_about_tension(body, member, values)
    kind = np.full(len(body.rows), Kind.UNSTATED, np.int8)
    if robot and (marked := case.where(lambda name: "(C)" in name.upper())).any():
        kind = np.where(marked, Kind.COMBINATION, Kind.CASE).astype(np.int8)
    forces = table_forces(body.table.place, body.rows, member, case, values, kind, step)
    draft.forces.append(replace(forces, more=more, torque=torque))


def _parts(body: Body, layout: Layout, sizes: dict[str, float]) -> Floats | None:
    """Take them out of the body, in the layout of `Loads.more`."""
    if layout.columns.keys().isdisjoint(LOAD_PARTS):
        return None
    more = np.full((len(body.rows), len(LOAD_PARTS)), np.nan)
    for index, name in enumerate(LOAD_PARTS):
        if name in body.numbers:
            more[:, index] = _moments(body, name, sizes[name])
        elif name in body.written:
            meanings = [each.get(name, np.nan) for each in cell_meanings(body, layout, name)]
            more[:, index] = np.array(meanings)[body.texts[name].codes]
    return more


def _torque(body: Body, layout: Layout, sizes: dict[str, float]) -> Floats | None:
    if "t" not in body.numbers:
        return None
    torque, index = _moments(body, "t", sizes["t"]), body.columns["t"]
    is_bare = body.table.names[index] == "t" and not layout.units["t"]
    if is_bare and "t" not in body.draft.options.mapping and np.nan_to_num(torque).any():
        body.draft.warn(
            f"{shown(body.table.head.headers[index])} has no unit, and is read as the torque. If "
            "it is something else, such as a thickness, say so with `mapping` (--map t=)."
        )
    return torque


def _moments(body: Body, name: str, size: float) -> Floats:
    """Take a recent field's numbers out of the body."""
    figures = body.numbers.pop(name)
    if (huge := np.abs(figures) > LARGEST[MX] / size).any():
        body.leave_out(name, "It is too large for any building.", int(huge.argmax()))
    return np.where(huge, np.nan, figures) * size


def share_sustained(parts: list[Forces], only_loads: bool, draft: Draft) -> None:
    """`sustained` heads a column's field and a load's. It is the column's where its rows have one
    value between them, since a table may give a column's fields on any one of its rows."""
    given = [(part.more[:, SUSTAINED], part) for part in parts if part.more is not None]
    values: dict[str, dict[float, Place]] = defaultdict(dict)
    for figures, part in given:
        rows = np.flatnonzero(~np.isnan(figures))
        distinct = np.unique(groups(part.member.codes[rows], figures[rows]), return_index=True)[1]
        for row in rows[distinct].tolist():
            values[part.member[row]].setdefault(float(figures[row]), part.place(row))
    shared, spread = set(), []
    for id, found in values.items():
        (value, place), *others = found.items()
        if not others and draft.members[id].given.get("sustained", value) == value:
            draft.give(id, {"sustained": value}, place)
            shared.add(id)
    for figures, part in given:
        is_shared = part.member.where(shared.__contains__)
        spread += part.member.present(is_shared & np.isnan(figures))
        figures[is_shared] = np.nan
    if spread and only_loads:
        draft.warn(
            f"The rows of {listed(dict.fromkeys(spread))} give one `sustained`, which serves the "
            "empty cells too. To keep it to its own loads, fill those."
        )


def _cases(body: Body, member: Labels) -> tuple[Labels, np.typing.NDArray[np.int8]]:
    """Each row's combination and step."""
    steps = body.text("step")
    steps = steps.renamed(map(narrow, steps.names))
    for code, word in enumerate(steps.names):
        try:
            read_step(word)
        except ValueError as error:
            body.refuse(steps.codes == code, "step", str(error))
    step = steps.each(lambda word: STEPS.get(word.lower(), CONCURRENT), np.int8)
    if "combination" not in body.texts:
        if step.any():
            message = "Max and min rows are paired by `combination`, and there is no such header."
            raise Refusal(body.table.place.fault(message, "combination", "mapping"))
        body.draft.warn("A table has no `combination`, so each of its rows is a load of its own.")
        order = occurrence(member.codes).astype(np.int32)
        return Labels([f"Load {n + 1}" for n in range(order.max(initial=0) + 1)], order), step
    case = body.texts["combination"]
    marks = [_ENVELOPE.fullmatch(name) for name in case.names]
    if "step" in body.texts or not any(marks):
        return case, step
    step = np.array([read_step(m[2]) if m else CONCURRENT for m in marks], np.int8)[case.codes]
    names = (m[1] if m else name for m, name in zip(marks, case.names, strict=True))
    return case.renamed(names), step


def _ask_about_tension(body: Body, member: Labels, values: Floats) -> None:
    pulled, loaded = in_tension(member, values)
    if pulled and pulled >= NEARLY_ALL * loaded and not body.draft.options.compression:
        message = (
            f"{pulled:,} of {counted(loaded, 'column')} would be in tension, since `p` is taken "
            "as positive in compression. Set `compression` to negative if this table has it the "
            "other way round, or to positive if they are."
        )
        header = body.table.head.headers[body.columns["p"]]
        raise Refusal(body.table.place.fault(message, header, "compression"))
