"""Handing each file and each table to the reader that knows it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Protocol

from services.importers.drafts.draft import Draft
from services.importers.files.delimited import text_tables
from services.importers.files.json_text import is_json
from services.importers.files.keyed import is_keyed, keyed_tables
from services.importers.files.sheets import check_patterns, chosen_sheets, with_way_out
from services.importers.files.table import TITLE, Table, header_key
from services.importers.files.uploads import File
from services.importers.files.workbook import Workbook
from services.importers.formats import csi, staad
from services.importers.formats.csi.frame.stories import story_table
from services.importers.formats.geometry import doubt_joints
from services.importers.formats.json import read_json
from services.importers.formats.plain import read_plain
from services.importers.formats.plain.strays import (
    FORMATS,
    account_for_strangers,
    note_other_members,
)
from services.importers.tables import headers
from services.importers.values.place import Place
from services.importers.values.quoting import shown
from services.model.faults import Fault, Refusal


class Program(Protocol):
    """A module that reads one analysis program's exports."""

    HEADERS: frozenset[str]  # as keys, for finding the header among the rows

    def owns_text(self, text: str) -> bool: ...

    def owns_table(self, table: Table) -> bool: ...

    def read(self, texts: list[tuple[Place, str]], tables: list[Table], draft: Draft) -> None: ...


PROGRAMS: tuple[Program, ...] = (csi, staad)


@dataclass
class _Pile:
    texts: list[tuple[Place, str]] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)


def read_files(files: list[File], draft: Draft) -> None:
    books = {}
    for index, file in enumerate(files):
        if file.is_workbook:
            with draft.gathering():
                books[index] = Workbook.opened(file.content, file.place)
    if not draft.faults:
        check_patterns(draft.options.read_sheets, books.values())
    try:
        _read([(file, books.get(index)) for index, file in enumerate(files)], draft)
        draft.stop_if_faulty()
    except Refusal as refusal:
        raise Refusal(*with_way_out(refusal.faults, books.values())) from None


def _read(files: list[tuple[File, Workbook | None]], draft: Draft) -> None:
    """Exports are read first, so that the user's own tables can add to their columns."""
    known = headers.KNOWN.union(
        *(program.HEADERS for program in PROGRAMS), map(header_key, draft.options.mapping.values())
    ) - {""}
    piles = {program: _Pile() for program in PROGRAMS}
    own = _Pile()
    for file, book in files:
        with draft.gathering():
            for table in (
                _sheets(file, book, known, draft) if book else _sort(file, known, piles, own, draft)
            ):
                owner = _owner(table, draft)
                (piles[owner] if owner else own).tables.append(table)
    exports = [(program, pile) for program, pile in piles.items() if pile.texts or pile.tables]
    if len(exports) > 1:
        raise Refusal(Fault("These are the exports of two programs. Send those of one model."))
    for program, pile in exports:
        with draft.gathering():
            program.read(pile.texts, pile.tables, draft)
        doubt_joints(draft)
        note_other_members(pile.tables, draft)
    for place, text in own.texts:
        with draft.gathering():
            read_json(text, place, draft)
    with draft.gathering():
        zipped = {file.place.file for file, _ in files if file.zipped}
        account_for_strangers(read_plain(own.tables, draft), zipped, draft)


def _sheets(file: File, book: Workbook, known: set[str], draft: Draft) -> list[Table]:
    if not (names := chosen_sheets(book, draft.options.read_sheets, draft.warn)) and book.names:
        return []
    which = "chosen sheets hold" if names != book.names else "workbook holds"
    return _some(list(book.tables(names, known)), f"The {which} no table.", file, draft)


def _sort(
    file: File, known: set[str], piles: dict[Program, _Pile], own: _Pile, draft: Draft
) -> Iterable[Table]:
    """Put a model or a JSON building on its pile. Of any other file, return the tables."""
    tables: list[Table]
    if file.is_workbook:  # one that could not be opened
        return []
    if (text := file.text) is None:
        tables, found = [], "This is not text, an xlsx or xls workbook, or a zip."
    elif is_json(text):
        own.texts.append((file.place, text))
        return []
    elif owner := next((program for program in PROGRAMS if program.owns_text(text)), None):
        piles[owner].texts.append((file.place, text))
        return []
    else:
        read = keyed_tables if is_keyed(text) else partial(text_tables, known=known)
        tables = list(read(text, file.place))
        start = shown(text[:2000].strip().partition("\n")[0])
        is_empty = not text or text.isspace()
        found = "It is empty." if is_empty else f"No table was found. The file begins {start}."
    return _some(tables, found, file, draft)


def _some(tables: list[Table], found: str, file: File, draft: Draft) -> list[Table]:
    if not tables:
        if not file.zipped:
            raise Refusal(file.place.fault(f"{found} {FORMATS}"))
        draft.warn("The zip holds a file that is neither a table nor a model. It was not read.")
    return tables


def _owner(table: Table, draft: Draft) -> Program | None:
    """A table whose axial force the user has mapped is theirs, unless it bears a title."""
    mapped = headers.mapped_column(table, draft.options.mapping.get("p", "")) is not None
    # Anybody may space out a title, so that alone does not make a table a program's.
    if table.head.title and not any(map(TITLE.match, table.head.banner.split("\n"))):
        is_known = staad.owns_table(table) or story_table(table)
        if mapped or (headers.has_field(table, "mx", "my") and not is_known):
            return None
    elif mapped and not table.head.title:
        return None
    return next((program for program in PROGRAMS if program.owns_table(table)), None)
