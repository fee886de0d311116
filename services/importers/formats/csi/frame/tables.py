"""The tables that give the frame. The import can do without any of them."""

import math
import re
from collections import defaultdict

from services.importers.drafts.draft import Draft
from services.importers.files.table import Table
from services.importers.formats.csi.catalogue import (
    FRAME,
    Entry,
    entry_for,
    require_headers,
    title_of,
)
from services.importers.formats.csi.frame.panels import MODIFIERS
from services.importers.formats.csi.model import Model, Record
from services.importers.formats.csi.rows import Row, read_rows, record_of, text_of
from services.importers.formats.csi.units import unit_of
from services.importers.values.cells import key
from services.importers.values.measures import measure

_AREA = {"id": "uniquename area", "story": "story", "label": "label floorbay wallbay"}
_JOINT = {"id": "uniquename joint", "story": "story", "label": "label point"}
_ENDS = {"start": "uniquepti", "end": "uniqueptj"}
_FREEDOMS = {"ux": "ux u1", "uy": "uy u2", "uz": "uz u3", "rx": "rx r1", "ry": "ry r2"}
_SPRINGS = {way: f"{_FREEDOMS[way]} stiffness{way} stiff{way}" for way in ("ux", "uy", "uz")}
_SPRING = {"spring": "springproperty springprop spring springtype type"}
_MODIFIERS = {name: f"{name}modifier {name}mod {name}" for name in MODIFIERS}
_NUMBERS = dict.fromkeys([*_MODIFIERS, *_SPRINGS, "angle", "factor"], 1.0)
_CORNER = re.compile(r"(uniquept|joint)\d+")
# Displacements and reactions have the headers of restraints, and a user's sizes may have an angle.
_OF_OTHERS = {"outputcase", "loadcasecombo", "load", "p", "b", "h", "width", "depth", "diameter"}

FRAME_TABLES = (
    Entry(
        "frames",
        "beamobjectconnectivity",
        "beambay uniquepti",
        FRAME | _ENDS | {"label": "beambay label"},
        {"type": "Beam"},
    ),
    Entry(
        "frames",
        "braceobjectconnectivity",
        "bracebay uniquepti",
        FRAME | _ENDS | {"label": "bracebay label"},
        {"type": "Brace"},
    ),
    Entry(
        "frames",
        "frameassignments(summary|localaxes)|framelocalaxesassignments1typical",
        "label analysissection|label analysissect|label axisangle|frame angle",
        FRAME | {"angle": "axisangle angle", "is_released": "releases", "is_skew": "advanceaxes"},
    ),
    Entry("frames", "framelocalaxesassignments2advanced", "", FRAME, {"is_skew": "Yes"}),
    Entry("frames", "frameassignmentslinesprings|framespringassignments", "", FRAME | _SPRING),
    Entry(
        "areas",
        "(floor|wall|nullarea)objectconnectivity|connectivityarea",
        "uniquename uniquept1|area joint1 joint2",
        _AREA,
    ),
    Entry(
        "areas",
        "areaassignments(sectionproperties|summary)|areasectionassignments",
        "label sectionproperty propertytype|label sectprop proptype|area section matprop",
        _AREA
        | {"section": "sectionproperty sectprop section", "kind": "propertytype proptype"}
        | {"material": "matprop", "opening": "opening isopening"},
    ),
    Entry(
        "areas", "areaassignmentsstiffnessmodifiers|areastiffnessmodifiers", "", _AREA | _MODIFIERS
    ),
    Entry("areas", "areaassignmentsareasprings|areaspringassignments", "", _AREA | _SPRING),
    Entry(
        "shells",
        "(slab|deck)propertydefinitions|wallpropertydefinitionsspecified|areasectionproperties",
        "name modelingtype material|name decktype slabdepth|section areatype thickness",
        {
            "id": "name section",
            "material": "material slabmaterial",
            "behaviour": "modelingtype modeltype decktype type",
            "thickness": "slabthickness wallthickness slabdepth thickness",
        }
        | _MODIFIERS,
    ),
    Entry(
        "supports",
        "jointassignments(restraints|summary)|jointrestraintassignments",
        "label ux uy uz rx ry rz|joint u1 u2 u3 r1 r2 r3",
        _JOINT
        | {f"held_{way}": words for way, words in _FREEDOMS.items()}
        | {"restraint": "restraints"},
    ),
    Entry(
        "supports",
        r"jointassignmentssprings|jointspringassignments\d(un)?coupled",
        "",
        _JOINT | _SPRINGS | _SPRING,
    ),
    Entry("supports", r"jointlocalaxesassignments\d.*", "", _JOINT, {"is_turned": "Yes"}),
    Entry("springs", "springpropertydefinitionspoint", "", {"id": "name"} | _SPRINGS),
    Entry("links", "linkobjectconnectivity|connectivitylink", "", {"id": "uniquename link"}),
    Entry("solids", "connectivitysolid", "", {"id": "solid"}),
    Entry("constraints", "jointconstraintassignments", "", {"id": "constraint", "type": "type"}),
    Entry("freedoms", "activedegreesoffreedom", "", _FREEDOMS | {"rz": "rz"}),
    Entry(
        "p_delta_loads",
        "pdeltaoptiondefinition",
        "automethod",
        {"method": "automethod automationmethod", "id": "loadpattern", "factor": "scalefactor"},
    ),
)
HEADERS = frozenset({"uniquept1", "joint1", "numjoints", "modelingtype", "areatype", "thickness"})
HEADERS |= {"ux", "uy", "uz", "rx", "ry", "rz", "automethod", "automationmethod"}


def frame_entry(table: Table) -> Entry | None:
    return (
        entry_for(table, FRAME_TABLES)
        if title_of(table) or _OF_OTHERS.isdisjoint(table.names)
        else None
    )


def read_frame_table(table: Table, entry: Entry, model: Model, draft: Draft) -> None:
    columns = table.columns(entry.headers)
    if entry.kind in ("freedoms", "p_delta_loads"):
        _read_analysis(read_rows(table, columns, draft) if columns else [], table, entry, model)
        return
    keys = ["id"] if "id" in columns or "label" not in entry.headers else ["story", "label"]
    require_headers(table, columns, entry.headers, keys)
    corners = {name: i for i, name in enumerate(table.names) if _CORNER.fullmatch(name)}
    sizes = _sizes(table, columns, model, draft)
    found: dict[object, Record] = defaultdict(dict)
    who: object = None
    for row in read_rows(table, columns | corners, draft):
        names = tuple(text_of(row, name) for name in keys)
        if all(names):
            who = names[0] if len(names) == 1 else names
        elif not (corners and who):  # an area's corners may run on over several rows
            continue
        joints = [row.pop(name).text for name in corners if name in row]
        found[who] |= entry.implied | _record(row, sizes, table)
        if joints:
            found[who].setdefault("joints", []).extend(joints)
    for who, record in found.items():
        # The tables of sections and of columns have the last word on what a frame is called.
        own = model.edit(entry.kind, who)
        own |= record | {name: own[name] for name in ("story", "label") if name in own}
    if entry.kind == "areas" and "section" in columns:
        model.tables.add("areas")
    if "angle" in entry.headers:
        model.tables.add("angles")


def _sizes(table: Table, columns: dict[str, int], model: Model, draft: Draft) -> dict[str, float]:
    """Of a spring, all that matters is whether it is there."""
    sizes = dict(_NUMBERS)
    if "thickness" in columns:
        unit = unit_of(table, columns["thickness"], "length", model, draft)
        sizes["thickness"] = measure(unit, "length").size
    if "angle" in columns:
        above = (row[columns["angle"] :][:1] for row in table.head.rows)
        if any(re.search(r"\brad", str(cell), re.I) for cells in above for cell in cells):
            sizes["angle"] = math.degrees(1)
    return sizes


def _record(row: Row, sizes: dict[str, float], table: Table) -> Record:
    record = record_of(row, sizes, table, most=1e30)  # a rigid spring is given a huge stiffness
    if held := [name for name in record if name.startswith("held_")]:
        ways = [name[5:].upper() for name in held if _is_yes(record.pop(name))]
        record["restraint"] = " ".join(ways)
    return record


def _read_analysis(rows: list[Row], table: Table, entry: Entry, model: Model) -> None:
    for row in rows:
        if entry.kind == "freedoms":
            model.preferences["freedoms"] = [way.upper() for way in row if _is_yes(row[way].text)]
            continue
        if "method" in row:
            model.preferences["p_delta"] = row["method"].text
        if "id" in row:
            model.edit(entry.kind, row["id"].text.lower()).update(_record(row, _NUMBERS, table))


def _is_yes(word: str) -> bool:
    return key(word) in ("yes", "true")
