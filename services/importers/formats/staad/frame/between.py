"""The forces between the ends of a column that is loaded on its side. STAAD prints none there.

They follow by statics from the end forces and the model's own loads on the member. What those do
not explain of the change in shear is taken as one point load, whose moments are above those of any
other load of one sign with the same end forces.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces
from services.importers.formats.staad.frame.member_loads import Patches, patches_by_member
from services.importers.formats.staad.records import Load, Method, Model
from services.importers.values.labels import Ints, Mask, groups
from services.importers.values.quoting import listed
from services.model.building import STATION, Floats, P

PARTS = 12  # as in STAAD's own design; between them a parabola rises 0.7 % at most
_MOST_STATIONS = 120
# A change of shear is no load if it is within the printing's rounding, in N, or if its moment is
# within this part of the ends'.
_ROUNDING, _SLIGHT = 150.0, 0.005
_MOMENTS, _SHEARS = [1, 2], [4, 3]  # mx and my, and the shears that are their slopes

Rows = NDArray[np.intp]
Effect = tuple[Floats, Floats]  # with its sign, and what acts both ways


def with_rows_between(
    forces: Forces, size: Floats, load: Ints, is_signed: Mask, model: Model, draft: Draft
) -> tuple[Forces, Floats, Rows]:
    """The rows, the `size` of what acts both ways in each, and the given row that each is from.

    `forces` has each member's two ends, measured from its start joint. Rows that are not
    `is_signed` hold a spectrum, so their shears show nothing.
    """
    values, is_column = forces.values, of_columns(forces, draft)
    order = groups(forces.member.codes, forces.case.codes).argsort(kind="stable")
    order = order[is_column[order]]
    starts, ends = order[values[order, STATION] == 0], order[values[order, STATION] > 0]
    codes, firsts = np.unique(forces.member.codes[starts], return_index=True)
    members = [int(forces.member.names[code]) for code in codes.tolist()]
    lengths = dict(zip(members, values[ends[firsts], STATION].tolist(), strict=True))
    patches = patches_by_member(model, lengths)
    change = values[ends, P:] - values[starts, P:]
    is_loaded = _is_telling(change[:, _SHEARS], values[starts], values[ends], is_signed[starts])

    parts = [(np.arange(len(values)), values, size)]
    found, bounded = list[str](), list[str]()
    for member, own in zip(members, np.split(np.arange(len(starts)), firsts[1:]), strict=False):
        if member in patches or is_loaded[own].any():
            a, b = starts[own], ends[own]
            loads, known = load[a].tolist(), patches.get(member, {})
            rows, spread, is_bound = _along(values[a], values[b], loads, is_signed[a], known, model)
            part = rows[:, :, :1] / lengths[member]
            spread += (1 - part) * size[a, None] + part * size[b, None]
            parts.append((a.repeat(rows.shape[1]), rows.reshape(-1, 6), spread.reshape(-1, 5)))
            (bounded if is_bound else found).append(str(member))
            draft.count_rows(len(parts[-1][0]), forces.places[0])
    _tell(found, bounded, draft)
    source, values, size = (np.concatenate(each) for each in zip(*parts, strict=True))
    order = source.argsort(kind="stable")
    return replace(forces.take(source[order]), values=values[order]), size[order], source[order]


def of_columns(forces: Forces, draft: Draft) -> Mask:
    return forces.member.where(lambda id: id in draft.members and not draft.members[id].left_out)


def _is_telling(change: Floats, start: Floats, end: Floats, is_signed: Mask) -> Mask:
    """For each pair of rows and each axis, whether this change of shear is a load."""
    largest = np.maximum(np.abs(start[:, P:]), np.abs(end[:, P:]))[:, _MOMENTS]
    is_large: Mask = np.abs(change) > np.maximum(_ROUNDING, 4 * _SLIGHT * largest / end[:, :1])
    return is_large & is_signed[:, None]


def _along(
    start: Floats, end: Floats, loads: list[int], is_signed: Mask, patches: Patches, model: Model
) -> tuple[Floats, Floats, bool]:
    """One member's values and sizes by load and inner station, and whether any is only a bound.

    All its loads have the same stations, so that they can be combined.
    """
    length, change = float(end[0, STATION]), end[:, P:] - start[:, P:]
    left = change - _effects(loads, patches, np.array([0.0, length]), model)[0][:, -1]
    is_left = _is_telling(left[:, _SHEARS], start, end, is_signed)
    force = np.where(is_left, left[:, _SHEARS], 0.0)
    arm = (left[:, _MOMENTS] - start[:, P:][:, _SHEARS] * length) / np.where(is_left, force, 1.0)
    at = np.round((1 - arm / length).clip(0, 1) * _MOST_STATIONS) * length / _MOST_STATIONS

    stations = _stations(length, patches, at[is_left])
    effect, unsigned = _effects(loads, patches, stations, model)
    place = stations[:, None]
    part = place / length
    rows = start[:, None, P:] + part * change[:, None] + effect - part * effect[:, -1:]
    peak = at[:, None]
    under_point = np.minimum(place * (length - peak), peak * (length - place)) / length
    # P-Delta blurs where the load stands, so it is no less than if it were uniform.
    free = -force[:, None] * np.maximum(under_point, part * (length - place) / 2)
    known = rows[:, :, _MOMENTS]
    rows[:, :, _MOMENTS] = np.where(np.abs(known + free) > np.abs(known), known + free, known)
    values = np.dstack([np.broadcast_to(stations, rows.shape[:2]), rows])
    return values[:, 1:-1], unsigned[:, 1:-1], bool(is_left.any())


def _stations(length: float, patches: Patches, peaks: Floats) -> Floats:
    """With one at each point load, and one just past a step in the moment or the axial force."""
    marks = peaks.tolist()
    for patch in (patch for each in patches.values() for patch in each):
        marks += [patch.start, patch.end]
        if patch.start == patch.end and (patch.is_moment or abs(patch.way[0]) > 1e-3):
            marks += [patch.start + 1.0, min(patch.start, length - 1.0)]
    inner = np.unique(np.round([*np.linspace(0, length, PARTS + 1), *marks], 6))
    if len(inner) > 2 * _MOST_STATIONS:
        inner = np.linspace(0, length, 2 * _MOST_STATIONS + 1).round(6)
    return np.array([0.0, *inner[(inner > 0.5) & (inner < length - 0.5)], length])


def _effects(loads: list[int], patches: Patches, stations: Floats, model: Model) -> Effect:
    """By load and station. What acts both ways is counted from the line between the ends."""
    none = np.zeros((len(stations), 5))
    part = stations[:, None] / stations[-1]

    def own(load: Load | None) -> Floats:
        return sum((patch.effect(stations) for patch in patches.get(id(load), ())), none)

    found: dict[int, Effect] = {}
    for number in model.order if patches else ():
        load = model.loads[number]
        signed, unsigned = own(load), none
        for reference, factor in load.references.items():
            signed = signed + factor * own(model.references.get(reference))
        for term, factor in load.added:
            effect, size = found.get(term, (none, none))
            signed, unsigned = signed + factor * effect, unsigned + abs(factor) * size
        for term, factor in load.unsigned:
            effect, size = found.get(term, (none, none))
            root = load.root_factor if load.method is Method.SRSS else 1.0
            unsigned = unsigned + abs(factor * root) * (np.abs(effect - part * effect[-1]) + size)
        found[number] = signed, unsigned
    signed, unsigned = (np.array([found.get(n, (none, none))[i] for n in loads]) for i in (0, 1))
    return signed, unsigned


def _tell(found: list[str], bounded: list[str], draft: Draft) -> None:
    if found:
        draft.warn(
            f"A MEMBER LOAD bends {listed(found)} between the ends. The forces there are worked "
            "out from it and the end forces, and are checked too."
        )
    if bounded:
        draft.warn(
            f"The end shears of {listed(bounded)} show a load on the side that no MEMBER LOAD "
            "explains, such as generated wind. It is taken as one point load, which may be twice "
            "as severe. To check the true moment, add a joint where that is greatest."
        )
