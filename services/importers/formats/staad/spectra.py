"""Parting a combination's forces into those with a sign and those that act both ways.

STAAD adds a spectrum, an SRSS or an ABS with one sign. All here is in the signs that it prints,
in which such a part is positive at both ends of a member.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from services.importers.formats.staad.records import Load, Method, Model
from services.importers.values.labels import Ints
from services.model.building import Floats

# A load's actions at each end of each member. NaN stands for what was not exported.
Printed = Callable[[int], Floats]

_UNKNOWN = np.full((1, 6), np.nan)
_ZERO = np.zeros((1, 6))
_ROUNDING = np.repeat([50.0, 5e4], 3)  # of a few figures printed to 0.01 kN and kN·m


@dataclass(frozen=True)
class _Unsigned:
    added: Floats  # what STAAD put in
    size: Floats  # what acts both ways


def parted(
    model: Model, load: Ints, end: NDArray[np.intp], actions: Floats
) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    """Each row's signed part, the size of its other part, and whether it has such a part.

    The size is NaN where the rows that would show it were not exported.
    """
    by_load = np.argsort(load, kind="stable")
    numbers, starts = np.unique(load[by_load], return_index=True)
    rows_of = dict(zip(numbers.tolist(), np.split(by_load, starts[1:]), strict=True))
    shape = (int(end.max()) + 1, 6)

    def printed(number: int) -> Floats:
        if number not in rows_of:
            return _UNKNOWN
        values = np.full(shape, np.nan)
        values[end[rows_of[number]]] = actions[rows_of[number]]
        return values

    signed, size, has_part = actions.copy(), np.zeros_like(actions), np.zeros(len(load), np.bool_)
    parts: dict[int, _Unsigned] = {}
    for number in model.order:
        if part := _unsigned(number, model.loads[number], parts, printed):
            parts[number] = part
            if (rows := rows_of.get(number)) is not None:
                added = np.broadcast_to(part.added, shape)[end[rows]]
                known = np.isfinite(added).all(axis=1, keepdims=True)
                signed[rows] -= np.where(known, added, 0.0)
                size[rows] = np.where(known, np.broadcast_to(part.size, shape)[end[rows]], np.nan)
                has_part[rows] = True
    return signed, size, has_part


def _unsigned(
    number: int, load: Load, parts: dict[int, _Unsigned], printed: Printed
) -> _Unsigned | None:
    if load.method is Method.SPECTRUM:
        return _Unsigned(printed(number), np.abs(printed(number)))
    inner = [(factor, parts[term]) for term, factor in load.added if factor and term in parts]
    if load.unsigned:
        root = _root(number, load, printed)
        inner.append((1.0, _Unsigned(root, np.abs(root))))
    if not inner:
        return None
    added = sum((factor * part.added for factor, part in inner), _ZERO)
    if load.method is Method.STATIC:
        # REPEAT LOAD is not meant for a spectrum. Only the figures can show that it added one.
        total = _total(load.added, printed)
        agrees = np.abs(printed(number) - total) <= _ROUNDING + 1e-3 * np.abs(total)
        added = np.where(agrees, added, np.nan)
    return _Unsigned(added, sum((abs(factor) * part.size for factor, part in inner), _ZERO))


def _root(number: int, load: Load, printed: Printed) -> Floats:
    """The part of an SRSS or an ABS that has lost its sign: as printed, or else from its terms."""
    rest = printed(number) - _total(load.added, printed)
    if load.method is Method.ABS:
        root = sum((factor * np.abs(printed(term)) for term, factor in load.unsigned), _ZERO)
    else:  # STAAD does not square the factors
        squares = sum((factor * printed(term) ** 2 for term, factor in load.unsigned), _ZERO)
        root = load.root_factor * np.sqrt(squares)
    return np.where(np.isnan(rest), root, rest)


def _total(terms: list[tuple[int, float]], printed: Printed) -> Floats:
    return sum((factor * printed(term) for term, factor in terms if factor), _ZERO)
