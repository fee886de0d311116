"""The units of a plain table, and the doubt where `units` and its own headers disagree."""

import re
from collections.abc import Collection, Mapping

import numpy as np

from services.documents.schemas import present
from services.importers.drafts.draft import Claim, Draft
from services.importers.files.table import Table
from services.importers.tables.body import Body
from services.importers.tables.headers import Layout, quantity_of
from services.importers.values.cells import narrow
from services.importers.values.fields import SHAPE_PARTS, Fields, is_recent
from services.importers.values.measures import Measure, find_measure, measure, refuse_ton
from services.importers.values.quoting import shown
from services.model.faults import Refusal
from services.model.units import Quantity

# What buildings have, in N and mm. A figure is in doubt if it is usual in another of the table's
# units. For `at` this is the farthest bar, for `outline` and `holes` the overall size, and
# for `station` the last one.
USUAL = {
    **dict.fromkeys(["b", "h", "diameter", "outline"], (150, 2000)),
    **dict.fromkeys(["flange", "web"], (100, 800)),
    "holes": (50, 1500),
    **dict.fromkeys(["length", "length_x", "length_y", "story_height"], (1000, 12_000)),
    **dict.fromkeys(["station", "span"], (1000, 12_000)),
    **dict.fromkeys(["top_steel", "bottom_steel"], (150, 10_000)),
    **dict.fromkeys(["fy", "fyt"], (200, 700)),
    "cover": (15, 100),
    "edge": (25, 150),
    "at": (40, 750),
    **dict.fromkeys(["ties", "tie_spacing", "end_spacing", "lap_spacing"], (25, 600)),
    "end_length": (200, 3000),
    "fc": (14, 90),
    "program_steel_area": (300, 50_000),
}
UNHEARD_OF = 1.6  # times past those bounds
_OF_MEMBERS = {"length", "length_x", "length_y", "story_height", "station", "span"}
_OF_MEMBERS |= {"elevation", "plan_x", "plan_y"}
_AFTER_A_NUMBER = re.compile(r"\d ?([^\d\s.,@]\S*)$")


def unit_of(table: Table, layout: Layout, name: str, quantity: Quantity, draft: Draft) -> str:
    """The unit in a field's header, or else that of `units`."""
    header, unit = table.head.headers[layout.columns[name]], layout.units[name]
    if unit:
        try:
            refuse_ton(unit)
            system = measure(unit, quantity).system
        except ValueError as error:
            raise Refusal(table.place.fault(str(error), header)) from None
        claim = Claim.PLAIN_FORCES if name == "p" else Claim.OTHER_FIGURES
    elif draft.options.system:
        system, claim = draft.options.system, Claim.OPTION
        unit = _optional_unit(quantity, draft)
    else:
        message = (
            "These numbers have no unit. Set `units` to si (mm, kN, kN·m, MPa), to us (in, "
            "kip, kip·ft, ksi) or to a force and a length such as tonf,m; or put a unit in "
            "each header, as in b [mm]."
        )
        raise Refusal(table.place.fault(message, header, "units"))
    if not is_recent(name):
        draft.claim(claim, system)
    return unit


def shown_units(layout: Layout, draft: Draft) -> dict[str, str]:
    """The unit in which the table gives each field, for quoting its figures."""
    quantities = {name: quantity_of(name) for name in layout.columns}
    quantities["ties"] = "length"
    units = {
        name: layout.units.get(name) or _optional_unit(quantity, draft)
        for name, quantity in quantities.items()
        if quantity
    }
    return dict.fromkeys(["tie_spacing", "end_spacing"], units["ties"]) | units


def figure_doubt(
    body: Body, layout: Layout, name: str, bare: Mapping[int, float]
) -> tuple[int, str] | None:
    """The first row whose figure may be in another of the table's units, and the question.

    `bare` has the figures that took their unit from `units`, in N and mm, by row.
    """
    if name not in USUAL or not any(bare.values()):
        return None
    (least, most), quantity = USUAL[name], quantity_of(name) or "length"
    own = _optional_unit(quantity, body.draft)
    for other, stated in other_units(body, layout, name).items():
        ratio = measure(other, quantity).size / measure(own, quantity).size
        figures = {row: value for row, value in bare.items() if value}
        # One figure that cannot be in the other unit speaks for those that could be in either.
        settled = any(
            not least / UNHEARD_OF <= value * ratio <= most * UNHEARD_OF
            for value in figures.values()
        )
        for row, value in figures.items():
            if least <= value * ratio <= most and not (settled and least <= value <= most):
                return row, _question(body, name, row, own, other, stated)
        if not settled:
            header = shown(body.table.head.headers[layout.columns[name]])
            body.draft.warn(f"{header} has no unit and is read in {own}, though {stated}.")
    return None


def figure_in(name: str, fields: Fields) -> float:
    """The figure of a cell by which its unit is judged."""
    if name in ("outline", "holes"):
        rings = fields[name] if name == "holes" else [fields[name]]
        return max((float(np.ptp(ring, axis=0).max()) for ring in rings), default=0.0)
    if name == "at":
        return float(max(max(abs(x), abs(y)) for x, y, _ in fields["at"]))
    return float(fields.get("tie_spacing" if name == "ties" else name, 0)) if name in USUAL else 0.0


def other_units(body: Body, layout: Layout, name: str) -> dict[str, str]:
    """The units that the table states for figures like these, and words for where it does."""
    quantity = quantity_of(name) or "length"
    own = measure(_optional_unit(quantity, body.draft), quantity)
    found: dict[str, str] = {}
    beside = SHAPE_PARTS if name in SHAPE_PARTS else ("outline",) if name == "at" else ()
    for field, unit in _stated(body, layout, beside):
        like = measure(unit, quantity_of(field) or "length")
        # Members are measured in m or ft whatever their sections are.
        if field in _OF_MEMBERS and name not in _OF_MEMBERS and like.size > 100:
            continue
        squared = f"{unit}²" if (like.quantity, quantity) == ("length", "area") else unit
        if (other := find_measure(squared)) and other.quantity == quantity and other != own:
            found.setdefault(squared, f"`{field}` is in {unit}")
    return found


def doubt_load_units(body: Body, layout: Layout) -> None:
    """Ask about forces that have no unit beside forces in another unit than that of `units`."""
    draft, stated = body.draft, dict(_stated(body, layout))
    forces = {name: each for name, unit in stated.items() if (each := _force(unit))}
    for name, figures in body.numbers.items():
        header, quantity = body.table.head.headers[layout.columns[name]], present(quantity_of(name))
        if re.search("[ _]N$", header) and layout.units[name] == "N":
            if any(each.force != 1 for each in forces.values()):
                draft.warn(f"{shown(header)} is read in newtons, unlike the other forces.")
            continue
        if layout.units[name] or not np.nan_to_num(figures).any():
            continue
        unit = _optional_unit(quantity, draft)
        own, doubt = measure(unit, quantity), None
        if name == "station":
            row = int(np.nanargmax(np.abs(figures)))
            doubt = figure_doubt(body, layout, name, {row: abs(figures[row]) * own.size})
        elif other := next((n for n, each in forces.items() if _differ(each, own)), None):
            said = (
                f"{shown(header)} has no unit, and `units` makes it {unit}, though `{other}` is "
                f"in {stated[other]}."
            )
            if draft.options.named_units:
                draft.warn(said)
            else:
                way_out = (
                    f"Put its unit in the header, as in {name} [{unit}], or set `units` to a "
                    "force and a length such as tonf,m."
                )
                doubt = -1, f"{said} {way_out}"
        if doubt and is_recent(name):
            body.leave_out(name, doubt[1])
            figures[:] = np.nan
        elif doubt:
            place = body.table.place.at(body.rows[doubt[0]]) if doubt[0] >= 0 else body.table.place
            draft.fault(place.fault(doubt[1], header, "mapping" if name == "station" else "units"))


def how_to_state(name: str, cell: str, unit: str) -> str:
    in_cell = (
        "" if name in ("at", "outline", "holes", "station") else f"in the cell ({cell} {unit}), "
    )
    return f"Give the unit {in_cell}in the header ({name} [{unit}]) or with `mapping`."


def _question(body: Body, name: str, row: int, own: str, other: str, stated: str) -> str:
    cell = body.texts[name][row][:40] if name in body.texts else f"{body.numbers[name][row]:g}"
    return (
        f"Is {shown(cell)} in {own} or in {other}? `{name}` has no unit and `units` makes it "
        f"{own}, though {stated}. {how_to_state(name, cell, other)}"
    )


def _optional_unit(quantity: Quantity, draft: Draft) -> str:
    system = draft.options.system
    return draft.options.named_units.get(quantity) or (system.symbol(quantity) if system else "")


def _stated(body: Body, layout: Layout, recent: Collection[str] = ()) -> list[tuple[str, str]]:
    """The fields with a unit of their own, in the header or after their first numbers."""
    found = []
    for name, unit in layout.units.items():
        quantity = "length" if name == "ties" else quantity_of(name)
        cells = body.texts[name].names[:20] if name in body.written else []
        after = (match[1] for cell in cells if (match := _AFTER_A_NUMBER.search(narrow(cell))))
        for each in dict.fromkeys([unit, *after]) if name in recent or not is_recent(name) else ():
            if (known := find_measure(each)) and known.quantity == quantity:
                found.append((name, each))
    return found


def _force(unit: str) -> Measure | None:
    found = find_measure(unit)
    return found if found and found.force else None


def _differ(stated: Measure, own: Measure) -> bool:
    return stated.size != own.size if stated.quantity == own.quantity else stated.force != own.force
