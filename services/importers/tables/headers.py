"""Which header of a plain table holds which field. Where that is in doubt, the user is asked."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass

from services.importers.drafts.draft import Draft
from services.importers.files.table import Table, header_key
from services.importers.values.cells import key, narrow, trimmed
from services.importers.values.fields import (
    BEAM_FIELDS,
    FIELDS,
    LOAD_EXTRAS,
    LOAD_FIELDS,
    LOAD_KEYS,
    NESTED,
    is_recent,
)
from services.importers.values.measures import find_measure, is_part_of_name, split_header
from services.importers.values.quoting import listed, shown
from services.model.faults import Fault, Refusal, nearest
from services.model.units import Quantity

_NAMES = tuple(dict.fromkeys([*FIELDS, *LOAD_KEYS]))
_ALIASES = {
    "id": "columnid colid memberid uniquename membernodecase barnodecase barranócaso",
    "label": "stack columnlabel",
    "story": "storey level floor",
    "b": "width breadth",
    "h": "depth",
    "fc": "fck fpc concrete concretegrade concretestrength",
    "fy": "fyk steelgrade",
    "fyt": "fyw fywk fyv fys",
    "cover": "clearcover",
    "length": "l lu unsupportedlength clearlength clearheight",
    "story_height": "storeyheight",
    "bars": "rebar rebars reinforcement mainbars",
    "bar_size": "bardia bardiameter",
    "bar_count": "nbars numberofbars noofbars",
    "ties": "links stirrups",
    "tie_size": "tiedia tiediameter linksize",
    "tie_spacing": "linkspacing",
    "combination": "combo comb loadcombination loadcombo loadcase case load lc outputcase",
    "step": "steptype",
    "p": "pu n nu ned axial axialforce axialload",
    "mx": "mux momentx medx",
    "my": "muy momenty medy",
    "vx": "vux shearx vedx",
    "vy": "vuy sheary vedy",
    "t": "tu ted torque torsion",
}
_FIELD_OF = {
    **{key(name): name for name in _NAMES},
    **{key(outer + inner): flat for outer in NESTED for inner, flat in NESTED[outer].items()},
    **{alias: name for name, aliases in _ALIASES.items() for alias in aliases.split()},
}
# These are the id where no header above is.
MEMBER_WORDS = ("member", "memberno", "frame", "element", "elem", "elementid")
# These are the label, and so stand for the id where there is none.
LABEL_WORDS = ("column", "col", "mark", "name", "columnname", "columnno", "columnmark")

_AMBIGUOUS = {
    **dict.fromkeys(["d", "dia", "size"], ("h", "diameter")),
    "height": ("h", "length"),
    **dict.fromkeys(["grade", "fcu"], ("fc",)),
    "k": ("kx", "ky"),
    "braced": ("braced_x", "braced_y"),
}
_SHEARS = {"v", "vu", "ved", "shear", "v2", "v3"}
# With a z axis in the table, its x is not the section's: Robot's MX is the torsion.
_Z_MOMENTS = {"mz", "muz", "mzz", "momentz", "medz"}
_Z_SHEARS = {"vz", "vuz", "shearz", "vedz"}
_NOT_MOMENTS = {"t", "tu", "mt", "torsion", "node", "joint", "no", "sno", "index", "row", "section"}
_NOT_MOMENTS |= {"note", "notes", "remark", "remarks", "comment", "comments", "grid", "date"}
_NOT_MOMENTS |= {*MEMBER_WORDS, *LABEL_WORDS, *_SHEARS, *_Z_SHEARS, "sheary", "fx", "fy", "fz"}
# Their ends are not units: "Bending_M2", "Moment_in".
_NAMED_MOMENT = re.compile(
    r"(?i:(?!area|a[sgc]?\b|a[sgc]?_).*[ _(\[])M2\W?$|(?i:mom|bend|m[\d_xyzu])"
)

# A table's header is found as it was before the recent fields.
KNOWN = {word for word, name in _FIELD_OF.items() if not is_recent(name)}
KNOWN |= {*MEMBER_WORDS, *LABEL_WORDS, *_AMBIGUOUS, *_Z_MOMENTS}


@dataclass(frozen=True)
class Layout:
    columns: dict[str, int]  # field: index of its header
    units: dict[str, str]  # field: its unit, or ""


def quantity_of(name: str) -> Quantity | None:
    field = FIELDS.get(name) or BEAM_FIELDS.get(name)
    return field.quantity if field else LOAD_FIELDS.get(name) or LOAD_EXTRAS.get(name)


def field_of(table: Table, index: int) -> str:
    """The field of a column or a load that a header names; "" if none."""
    name = _FIELD_OF.get(table.names[index], "")
    return "" if _is_another(table, index, name) else name


def has_field(table: Table, *names: str) -> bool:
    return any(_FIELD_OF.get(word) in names for word in table.names)


def mapped_column(table: Table, header: str) -> int | None:
    """The header that a `mapping` names, with or without its unit."""
    headers = table.head.headers
    bare = split_header(header)[0] if header.endswith((")", "]")) else header
    tries = (header, str), (header, str.lower), (header, key), (bare, key), (header, header_key)
    for words, spell in tries:
        if spell(words) in (spelt := [spell(own) for own in headers]) and spell(words):
            return spelt.index(spell(words))
    return None


def layout_of(table: Table, draft: Draft) -> Layout | None:
    """None if the table names no members, and so is not a table of columns or of loads."""
    mapping = draft.options.mapping
    columns = {
        name: index
        for name, header in mapping.items()
        if name in _NAMES and (index := mapped_column(table, header)) is not None
    }
    if "p" not in columns and not has_field(table, "p"):  # here FY is the steel's, and no shear
        for name in columns.keys() & LOAD_FIELDS.keys() - FIELDS.keys():
            if field_of(table, columns[name]) in FIELDS.keys() - LOAD_KEYS:
                del columns[name]
    settled = {*columns, *(n for n, header in mapping.items() if not header and n in _NAMES)}
    faults = list(_recognise(table, columns, settled))
    recent = _recent(table, columns, settled)
    for name in () if "p" in columns else filter(is_recent, LOAD_EXTRAS):  # parts of no load
        columns.pop(name, None)
        recent.pop(name, None)
    # A list of names, such as a sheet of revisions, says nothing of any column.
    is_list = "id" not in columns and columns.keys() <= {"label", "story"}
    if columns.keys().isdisjoint({"id", "label"}) or (is_list and (faults or not recent)):
        return None
    taken = {*columns.values(), *(index for found in recent.values() for index in found)}
    unused = [i for i in range(len(table.head.headers)) if i not in taken]
    faults += () if is_list else _doubts(table, columns, settled, unused)
    if faults:
        raise Refusal(*faults)
    for name, (index, *others) in recent.items():
        if others:
            both = listed([table.head.headers[i] for i in (index, *others)])
            draft.warn(f"{both} could each be `{name}`, so none is read. `mapping` can name one.")
        else:
            columns[name] = index
    if ignored := [table.head.headers[i] for i in unused if table.head.headers[i]]:
        draft.warn(f"These headers were not read: {listed(ignored, 20)}. `mapping` can name them.")
    return Layout(columns, {n: stated_unit(table, i, n, draft) for n, i in columns.items()})


def note_layout(table: Table, layout: Layout, holds: str, draft: Draft) -> None:
    """For the dry run."""
    sign = (draft.options.compression or "positive") if holds == "loads" else None
    read = draft.understood(table.place, "plain table", holds, sign)
    read["fields"] = {name: table.head.headers[index] for name, index in layout.columns.items()}
    read["units"] = {name: unit for name, unit in layout.units.items() if unit}


def stated_unit(table: Table, index: int, name: str, draft: Draft) -> str:
    """The unit that a header states, or that `mapping` adds to it."""
    header, unit = table.head.headers[index], table.head.units[index]
    mapped = draft.options.mapping.get(name, "")
    mapped = mapped if mapped_column(table, mapped) == index else ""
    added = "" if key(mapped) == key(header) else split_header(mapped)[1]
    quantity = quantity_of(name)
    if added and key(split_header(mapped)[0]) == key(header) and unit == split_header(header)[1]:
        return added  # "Axial_N [kN]" says that all of "Axial_N" is the name
    if quantity and unit == split_header(header)[1] and is_part_of_name(header, quantity):
        if find_measure(unit) and unit != "M2" and not added:
            draft.warn(f"{shown(unit)} in {shown(header)} is taken as part of the name.")
        unit = ""
    return unit or added


def _recent(table: Table, columns: dict[str, int], settled: set[str]) -> dict[str, list[int]]:
    """The headers of the recent fields, which take no part in any doubt."""
    found: dict[str, list[int]] = {}
    for index, word in enumerate(table.names):
        name = _FIELD_OF.get(word, "")
        if is_recent(name) and name not in settled and index not in columns.values():
            found.setdefault(name, []).append(index)
    return found


def _recognise(table: Table, columns: dict[str, int], settled: set[str]) -> Iterator[Fault]:
    """Add to `columns` the headers that are known by name."""
    mapped = set(columns.values())
    free = {i: word for i, word in enumerate(table.names) if i not in mapped}
    for index in free:
        name = field_of(table, index)
        if not name or name in settled or is_recent(name):
            continue
        if columns.setdefault(name, index) != index:
            both = listed([table.head.headers[columns[name]], table.head.headers[index]])
            yield ask(table, index, f"The headers {both} could each be `{name}`.", name)
    for name, words in (("id", MEMBER_WORDS), ("label", LABEL_WORDS)):
        found = [index for word in words for index in free if free[index] == word]
        if found and name not in settled:
            columns.setdefault(name, found[0])


def _is_another(table: Table, index: int, name: str) -> bool:
    """Whether the header only shares a field's name: "Fy (kN)" is a shear, "Level (m)" a height."""
    found = find_measure(table.head.units[index])
    if name == "fy":
        return found.quantity == "force" if found else {"fx", "fz"} <= set(table.names)
    if name in ("vx", "vy"):
        return not _Z_SHEARS.isdisjoint(table.names)
    return name in ("story", "combination") and found is not None


def _doubts(
    table: Table, columns: dict[str, int], settled: set[str], unused: list[int]
) -> Iterator[Fault]:
    names, known = table.names, settled | columns.keys()
    unsettled = {"mx", "my"} - settled
    for index, word in enumerate(names):
        if word in _Z_MOMENTS and unsettled and (index in unused or unsettled & columns.keys()):
            message = (
                "This table has a z axis, so its x and y may not be the section's. Here `mx` "
                "bends across the depth h and goes with `vy`; `my` bends across the width b."
            )
            yield ask(table, index, message, "mx", "my")
            return
    no_moment = [name for name in ("mx", "my") if name not in known and "p" in columns]
    suspects = _could_be_moments(table, unused) if no_moment else set()
    absent = {key(name): name for name in _NAMES if name not in known and not is_recent(name)}
    for index in unused:
        word, header = names[index], shown(table.head.headers[index])
        meanings = ("vx", "vy") if word in _SHEARS and not settled else _AMBIGUOUS.get(word)
        close = difflib.get_close_matches(word, absent, n=1, cutoff=0.8)
        if meanings and known.isdisjoint(meanings):
            yield ask(table, index, f"{header} could mean more than one thing.", *meanings)
        elif close and word not in _NOT_MOMENTS and word not in _FIELD_OF:
            message = f'{header} is not a known header. Did you mean "{absent[close[0]]}"?'
            yield ask(table, index, message, absent[close[0]])
        elif index in suspects:
            unknown = f"{header} is not a known" if word else f"Column {index + 1} has no"
            message = (
                f"{unknown} header, and the table has no `{no_moment[0]}`, "
                f"which would be taken as zero.{nearest(word, no_moment)}"
            )
            yield ask(table, index, message, *no_moment)


def _could_be_moments(table: Table, unused: list[int]) -> set[int]:
    """The columns of numbers that neither name nor unit shows to be something else."""
    units = map(find_measure, table.head.units)
    other = {index for index, unit in enumerate(units) if unit and unit.quantity != "moment"}
    other -= {index for index in other if _NAMED_MOMENT.match(narrow(table.head.headers[index]))}
    if not table.head.headers[0]:
        other.add(0)  # row numbers, as pandas writes them
    empty = {index for index in unused if table.names[index] not in _NOT_MOMENTS} - other
    found = set()
    for block in table.blocks() if empty else ():
        for index in list(empty):
            if words := set(map(trimmed, block.columns[index])) - {""}:
                empty.remove(index)
                if any(re.match(r"[-+−('.,]*\d", narrow(word)) for word in words):
                    found.add(index)
        if not empty:
            break
    return found


def ask(table: Table, index: int, doubt: str, *names: str) -> Fault:
    fields = " and ".join(f"`{name}`" for name in names)
    message = (
        f"{doubt} Name the header for {fields} with `mapping` (--map {names[0]}=HEADER), "
        f"or say that there is none (--map {names[0]}=)."
    )
    return table.place.fault(message, table.head.headers[index], "mapping")
