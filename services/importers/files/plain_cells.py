"""Cutting delimited text into columns by arithmetic on its bytes, where every cell is plain.

It takes about half the time of `np.loadtxt`, and gives the same bits.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from services.importers.files.table import Wanted
from services.importers.values.labels import Ints
from services.model.building import Floats, Indexes

Bytes = NDArray[np.uint8]

WIDEST_TEXT = 64  # bytes
# So many digits and their power of ten are exact as floats, so one division rounds as `float` does.
WIDEST_NUMBER = 15
_DIVISORS = np.array([sign * float(10**n) for n in range(WIDEST_NUMBER) for sign in (1, -1)])
_MARGIN = bytes(WIDEST_TEXT)
_NEWLINE, _MINUS, _POINT, _ZERO = b"\n-.0"


def plain_columns(
    lines: bytes, delimiter: str, width: int, wanted: Wanted
) -> dict[int, NDArray[Any]] | None:
    """The wanted columns: numbers as floats, and text as bytes padded to whole words.

    None if a cell is quoted, a row has another width, or a number is not in the form of -12.5.
    """
    if b'"' in lines or not delimiter.isascii():
        return None
    last = b"" if lines.endswith(b"\n") else b"\n"
    text = np.frombuffer(b"".join([_MARGIN, lines, last, _MARGIN]), np.uint8)
    is_newline = text == _NEWLINE
    ends = np.flatnonzero(is_newline | (text == ord(delimiter)))
    rows = np.count_nonzero(is_newline)
    if len(ends) != rows * width or not is_newline[ends[width - 1 :: width]].all():
        return None
    # The cells of column n lie between the marks of rows n and n + 1.
    marks = np.empty((width + 1, rows), np.intp)
    marks[1:] = ends.reshape(rows, width).T
    marks[0, 0], marks[0, 1:] = len(_MARGIN) - 1, marks[-1, :-1]
    sizes = np.subtract(marks[1:], marks[:-1], dtype=np.int32) - 1
    numbers = list(wanted.numbers)
    if sizes[list(wanted.texts)].max(initial=0) > WIDEST_TEXT:
        return None
    figures = _numbers(text, marks[1:][numbers].ravel(), sizes[numbers].ravel())
    if figures is None:
        return None
    columns = dict(zip(numbers, figures.reshape(-1, rows), strict=True))
    return columns | {n: _texts(text, marks[n] + 1, sizes[n]) for n in wanted.texts}


def _numbers(text: Bytes, ends: Indexes, sizes: Ints) -> Floats | None:
    widest = int(sizes.max())
    if not 0 < widest <= WIDEST_NUMBER:
        return None
    # A row for each place, with the cells aligned on the right and zero bytes to their left.
    cells = _windows(text, ends - widest, widest).view(np.uint8).reshape(-1, widest).T.copy()
    from_right, size = np.arange(widest, dtype=np.uint8)[::-1, None], sizes.astype(np.uint8)
    cells *= (from_right < size).view(np.uint8)
    digits = cells - _ZERO
    is_digit, is_point = digits < 10, cells == _POINT
    is_negative = text.take(ends - sizes) == _MINUS
    count, points = _totals(is_digit), _totals(is_point)
    if not ((count > 0) & (points < 2) & (count + points + is_negative == size)).all():
        return None
    digits *= is_digit.view(np.uint8)
    whole: NDArray[Any] = np.zeros(len(ends), np.uint32 if widest < 10 else np.uint64)
    for shift, digit in zip(is_digit.view(np.uint8) * 9 + 1, digits, strict=True):
        whole *= shift
        whole += digit
    decimals = _totals(is_point.view(np.uint8) * from_right)
    figures: Floats = whole / _DIVISORS.take(2 * decimals + is_negative)
    return figures


def _totals(places: NDArray[Any]) -> Bytes:
    totals: Bytes = places.view(np.uint8).sum(axis=0, dtype=np.uint8)
    return totals


def _texts(text: Bytes, starts: Indexes, sizes: Ints) -> NDArray[np.bytes_]:
    widest = 8 * max(-(-int(sizes.max()) // 8), 1)
    cells = _windows(text, starts, widest)
    kept = np.tri(widest + 1, widest, -1, np.uint8)  # row n starts with n ones
    cells.view(np.uint8)[:] *= kept.take(sizes, axis=0).ravel()
    return cells


def _windows(text: Bytes, starts: Indexes, size: int) -> NDArray[np.bytes_]:
    """A copy of so many bytes from each start."""
    every: NDArray[np.bytes_] = np.ndarray(len(text) - size + 1, f"S{size}", text, strides=(1,))
    return every[starts]
