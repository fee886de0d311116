"""SAP2000's tables of Section Designer, and the inertias that either program prints."""

import re

from services.importers.drafts.draft import Draft
from services.importers.files.table import Table
from services.importers.formats.csi.catalogue import require_headers, title_of
from services.importers.formats.csi.model import Model, Record, is_given
from services.importers.formats.csi.rows import called, read_rows, record_of, text_of
from services.importers.formats.csi.units import presumed_units, size_of, stated_unit
from services.importers.values.cells import key, trimmed
from services.importers.values.measures import find_measure
from services.importers.values.quoting import listed
from services.model.faults import Refusal
from services.model.units import Quantity

_TITLE = re.compile(r"sectiondesignerproperties\d\d(general|reinforcingatshape\w+|shape(\w+))")
_LENGTHS = {"h": "height", "b": "width", "flange": "flngthick", "web": "webthick wallthick"}
_LENGTHS |= {"diameter": "diameter outerdiam", "x": "xcenter x", "y": "ycenter y"}
_LENGTHS |= {name: name for name in ("x1", "y1", "x2", "y2", "spacing", "radius", "cover")}
_NUMBERS = {"rotation": "rotation", "angle": "axisangle", "count": "ntotalshp"}
_TEXTS = {"name": "sectionname", "piece": "shapename", "designed": "dsgnorchck"}
_TEXTS |= {"material": "shapemat", "bar_material": "rebarmat", "bar_size": "barsize"}
_TEXTS |= {"has_ends": "endbars", "reinforcing": "reinforcing", "steel": "mattype"}
_INERTIAS = {"name": "name sectionname", "i33": "i33", "i22": "i22", "i23": "i23"}
_NOT_READ = "were not read, so no outline is compared with them."
HEADERS = frozenset({"shapename", "shapemat", "dsgnorchck", "ntotalshp", "xcenter", "ycenter"})


def is_of_drawings(table: Table) -> bool:
    return _TITLE.fullmatch(title_of(table)) is not None


def read_drawings(table: Table, model: Model, draft: Draft) -> None:
    """A fault costs only the columns whose sections it touches."""
    title = _TITLE.fullmatch(title_of(table))
    assert title
    columns = table.columns(_LENGTHS | _NUMBERS | _TEXTS | {"bar_area": "bararea"})
    is_general = title[1] == "general"
    require_headers(table, columns, _TEXTS, ["name"] if is_general else ["name", "piece"])
    sizes = dict.fromkeys(_NUMBERS, 1.0)
    for name in columns.keys() & {*_LENGTHS, "bar_area"}:
        quantity: Quantity = "area" if name == "bar_area" else "length"
        sizes[name] = size_of(table, columns[name], quantity, model, draft)
    read: set[tuple[str, str]] = set()
    for row in read_rows(table, columns, draft):
        drawing = model.edit("drawings", text_of(row, "name"))
        try:
            record = record_of(row, sizes, table)
        except Refusal as refusal:
            drawing.setdefault("fault", f"In the {called(table)}, {refusal.faults[0].message}")
            continue
        if is_general:
            drawing |= record
            continue
        who = text_of(row, "name"), text_of(row, "piece")
        piece = drawing.setdefault("pieces", {}).setdefault(who[1], {})
        if who not in read:  # the workbook and the model's text may both have it
            read.add(who)
            piece.pop("corners" if title[2] else "", None)
        _add(piece, record, title[2])


def _add(piece: Record, record: Record, kind: str | None) -> None:
    """A polygon has a row for each corner. With no `kind`, the row is of the bars along a side."""
    if kind is None:
        piece["cover"] = max(piece.get("cover", 0.0), record.get("cover", 0.0))
        return
    if kind == "polygon":
        corners = piece.setdefault("corners", {})
        corners[len(corners)] = tuple(record.pop(name) for name in "xy" if name in record)
    if record.pop("radius", 0):
        piece["unread"] = "a rounded corner"
    if key(record.pop("steel", "")) == "tendon":
        piece["unread"] = "a tendon"
    if key(record.pop("reinforcing", "")) == "yes":
        piece["has_side_bars"] = True
    piece |= record | {"kind": kind}


def read_inertias(table: Table, model: Model, draft: Draft) -> None:
    """They only check an outline, so what cannot be read is told, and refuses nothing."""
    columns = table.columns(_INERTIAS)
    if "name" not in columns or len(columns) == 1:
        return
    try:
        sizes = {
            n: _inertia_size(table, i, model, draft) for n, i in columns.items() if n != "name"
        }
        rows = read_rows(table, columns, draft)
    except Refusal as refusal:
        draft.warn(f"The inertias in the {called(table)} {_NOT_READ} {refusal.faults[0]}")
        return
    in_words = []
    for row in rows:
        name = text_of(row, "name")
        own = model.edit("inertias", name)
        for which in sizes.keys() & row.keys():
            if (figure := row[which].number) is not None:
                own[which] = figure * sizes[which]
            elif is_given(row[which].text):
                in_words.append(name)
        own["rounding"] = 5e-5 * max(sizes.values())  # a printed table may have four decimals
    if in_words:
        draft.warn(
            f"Some inertias of {listed(dict.fromkeys(in_words))} in the {called(table)} "
            f"{_NOT_READ} They are not numbers."
        )


def _inertia_size(table: Table, index: int, model: Model, draft: Draft) -> float:
    unit = stated_unit(table, "length", index)
    if not unit and any(table.head.units):  # a table's head keeps no "m4"
        unit = "".join(map(trimmed, table.head.rows[-1][index:][:1]))
    elif not unit:
        unit = presumed_units(table, model, draft).get("length", "")
    length = find_measure(re.sub(r"\^?[4⁴]$", "", unit))
    if length is None or length.quantity != "length":
        message = "It has no known unit of inertia, such as m4."
        raise Refusal(table.place.fault(message, table.head.headers[index]))
    return length.size**4
