"""The fast path for delimited text in which each line is one whole row.

Whatever it is not sure of it leaves to the careful path, which gives the same cells.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from services.importers.files.plain_cells import plain_columns
from services.importers.files.table import Block, Wanted
from services.importers.values.cells import Cell
from services.importers.values.labels import Ints


def even_block(
    piece: str, delimiter: str, width: int, line: int, wanted: Wanted | None
) -> Block | None:
    quoted = '"' in piece
    if "\0" in piece or (quoted and (' "' in piece or piece.count('"') % 2)):
        return None
    if wanted and wanted.numbers and (block := _parsed(piece, delimiter, width, line, wanted)):
        return block
    rows = _load(piece, delimiter, ["O"] * width)
    if rows is None:
        return None
    return Block(_numbered(line, rows), [rows[f"f{i}"].tolist() for i in range(width)])


def _parsed(piece: str, delimiter: str, width: int, line: int, wanted: Wanted) -> Block | None:
    """With no Python object for any number, nor for text that repeats the row above."""
    lines = piece.encode(errors="replace")
    found = plain_columns(lines, delimiter, width, wanted)
    found = found or _loaded_columns(lines, delimiter, width, wanted)
    if found is None:
        return None
    columns: list[list[Cell]] = [[] for _ in range(width)]
    repeats: dict[int, Ints] = {}
    for index in wanted.texts:
        columns[index], repeats[index] = _runs(found[index])
    numbers = {index: found[index] for index in wanted.numbers}
    return Block(_numbered(line, next(iter(numbers.values()))), columns, numbers, repeats)


def _loaded_columns(
    lines: bytes, delimiter: str, width: int, wanted: Wanted
) -> dict[int, NDArray[Any]] | None:
    """As `plain_columns`, with quotes, padding, exponents and long numbers too."""
    piece = lines.decode("latin-1")  # NumPy stores bytes as Latin-1, so the UTF-8 comes through
    longest = max(map(len, piece[: piece.find("\n")].split(delimiter)))
    size = 8 * (min(longest, 100) // 4 + 2)  # whole words, with room for longer names below
    kinds = [
        "f8" if index in wanted.numbers else f"S{size}" if index in wanted.texts else "S1"
        for index in range(width)
    ]
    rows = _load(piece, delimiter, kinds)
    if rows is None:
        return None
    columns = {index: rows[f"f{index}"].copy() for index in (*wanted.numbers, *wanted.texts)}
    may_be_cut = any(_words(columns[index])[-1].any() for index in wanted.texts)
    return None if may_be_cut else columns


def _runs(cells: NDArray[np.bytes_]) -> tuple[list[Cell], Ints]:
    """The cells that differ from the one above, and how many rows each stands for."""
    changes = np.zeros(len(cells) + 1, np.bool_)
    changes[0] = changes[-1] = True
    for word in _words(cells):
        changes[1:-1] |= word[1:] != word[:-1]
    starts = np.flatnonzero(changes).astype(np.int32)
    return list(map(bytes.decode, cells[starts[:-1]].tolist())), starts[1:] - starts[:-1]


def _words(cells: NDArray[np.bytes_]) -> NDArray[np.uint64]:
    """The first eight bytes of every cell, then the next eight, and so on."""
    return cells.view(np.uint64).reshape(len(cells), -1).T


def _load(piece: str, delimiter: str, kinds: list[str]) -> NDArray[Any] | None:
    lines = piece.removesuffix("\n").split("\n")
    if not all(lines):
        return None
    layout = np.dtype([("", kind) for kind in kinds])
    try:
        rows = np.loadtxt(lines, layout, None, delimiter, ndmin=1, quotechar='"')
    except ValueError:
        return None
    return rows if len(rows) == len(lines) else None


def _numbered(line: int, rows: NDArray[Any]) -> Ints:
    return np.arange(line, line + len(rows), dtype=np.int32)
