"""Tables that give neither columns nor loads. One that may hold loads is never simply left."""

import re

from services.importers.drafts.draft import Draft
from services.importers.files.table import Table
from services.importers.formats.plain.members import members_of
from services.importers.tables.body import read_body
from services.importers.tables.headers import Layout, has_field
from services.importers.values.cells import is_number, key
from services.importers.values.fields import FIELDS, LOAD_FIELDS, is_recent
from services.importers.values.labels import joined_labels
from services.importers.values.quoting import listed
from services.model.building import MX, MY
from services.model.faults import Refusal

FORMATS = (
    "Send a JSON building, a table with headers such as id, b, h, combination, p, mx and my, "
    "or an export of ETABS, SAP2000 or STAAD.Pro."
)
_SUMMARY = re.compile("summar|resum|result|takeoff|quantit")
_DERIVED = re.compile("max|min(?!or)|total|sum|ratio|utili|dcr|govern|status|check")
_MOMENT = re.compile(r"(?:max|min)?(?:m(?!ax|in|ember|ark)|bend)|.*moment")
_OTHER_MEMBERS = re.compile("(?:beam|brace|pier|spandrel|wall|slab|footing|pile)(?:id|no|name)?")
_NAMING = ("id", "label", "story", "combination")


def account_for_summary(table: Table, layout: Layout, draft: Draft) -> None:
    """A table of columns with combinations or forces, and no axial force."""
    headers = listed([header for header in table.head.headers if header], 30)
    is_derived = _says_summary(table) or any(map(_DERIVED.search, table.names))
    if is_derived and _adds_nothing(table, layout, draft):
        draft.warn(
            f"The table with the headers {headers} ({table.place}) is taken as a summary, and "
            "was not read: it has no axial force `p`, and its columns have their loads "
            "elsewhere. If it holds more loads, name the header with `mapping`."
        )
        return
    message = (
        f"No header is known as the axial force `p`. The headers are {headers}. "
        "Name it with `mapping` (--map p=HEADER)."
    )
    raise Refusal(table.place.fault(message, "p", _way_out(table, draft)))


def account_for_strangers(tables: list[Table], zipped: set[str | None], draft: Draft) -> None:
    """Tables that name no columns."""
    understood = {table["file"] for table in draft.tables}
    for table in tables:
        found = listed([header for header in table.head.headers if header], 20)
        is_other = _says_summary(table) or any(map(_OTHER_MEMBERS.fullmatch, table.names))
        beside_others = table.place.file in understood or table.place.file in zipped
        # "N" may also head the numbers of a short list.
        fewest = 1 if has_field(table, "combination", "mx", "my") else 3
        may_be_loads = has_field(table, "p") and not is_other and _figures(table) >= fewest
        if may_be_loads or not (beside_others or (is_other and draft.forces)):
            message = (
                f"No header is known as the column's `id`. The headers are {found}. Name them "
                f"with `mapping` (--map id=HEADER). {FORMATS}"
            )
            draft.fault(table.place.fault(message, "id", _way_out(table, draft)))
        elif _figures(table) or not beside_others:
            draft.warn(f"A table with the headers {found} was not read ({table.place}).")


def note_other_members(tables: list[Table], draft: Draft) -> None:
    """A program's tables of the forces in beams, piers and the like."""
    titles = [
        table.head.title or ", ".join(table.head.headers[:4])
        for table in tables
        if {"p", "m3"} <= set(table.names)
        and "column" not in table.names
        and any(map(_OTHER_MEMBERS.fullmatch, table.names))
    ]
    if titles:
        draft.warn(f"The forces of other members were not read: {listed(dict.fromkeys(titles))}.")


def _way_out(table: Table, draft: Draft) -> str:
    """Where the loads are on other sheets, this one is more likely a stray than misspelt."""
    sheets = {read["sheet"] for read in draft.tables if read["file"] == table.place.file}
    is_stray = draft.forces and sheets and table.place.sheet not in sheets
    return "read_sheets" if is_stray else "mapping"


def _says_summary(table: Table) -> bool:
    return _SUMMARY.search(key(f"{table.place.sheet or ''} {table.head.banner}")) is not None


def _adds_nothing(table: Table, layout: Layout, draft: Draft) -> bool:
    """Whether its columns have loads in each of its combinations, and all else that it gives."""
    if not draft.forces or not layout.columns.keys().isdisjoint(LOAD_FIELDS.keys() - {"station"}):
        return False
    if any(map(_MOMENT.match, table.names)) and not any(
        part.values[:, [MX, MY]].any() for part in draft.forces
    ):
        return False
    trial = Draft(draft.options, members=draft.members)  # whose warnings are of no interest
    body = read_body(table, {n: i for n, i in layout.columns.items() if n in _NAMING}, trial)
    keys, ids = members_of(body, draft)
    member = joined_labels([part.member for part in draft.forces])
    case = joined_labels([part.case for part in draft.forces])
    loaded = set(member.paired(case, lambda id, name: f"{id}\0{name.lower()}").names)
    loaded.update(f"{id}\0" for id in member.present())
    fields = {n for n in layout.columns if n in FIELDS and n not in _NAMING and not is_recent(n)}
    cases = body.text("combination")
    return all(
        f"{id}\0{cases[row].lower()}" in loaded
        and fields <= draft.members[id].given.keys() | draft.members[id].modelled.keys()
        for row, code in enumerate(keys.codes.tolist())
        for id in ids[code]
    )


def _figures(table: Table) -> int:
    """How many numbers its first rows hold."""
    try:
        block = next(table.blocks(), None)
    except Refusal:  # its lines do not make a table
        return 0
    cells = (cell for column in (block.columns if block else ()) for cell in column[:100])
    return sum(map(is_number, cells))
