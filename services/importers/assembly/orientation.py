"""Which way round a section is. It matters to one that is not symmetric.

With y along a member's depth, the programs' x is to the left of it if the member runs upwards: they
show it from below. A rectangle's or a circle's forces stay so. Any other shape is seen from above.
"""

from collections import defaultdict
from collections.abc import Sequence, Set
from contextlib import suppress
from dataclasses import replace
from itertools import compress

import numpy as np

from services.documents.alarms import WHICH_WAY_ROUND
from services.engineering.frame.envelopes import envelope_pairs
from services.importers.drafts.draft import SETTLED, Draft, EitherWay
from services.importers.drafts.forces import Forces
from services.importers.values.quoting import listed
from services.model.building import (
    CONCURRENT,
    MAX,
    MIN,
    MX,
    MY,
    SWAY_MX,
    SWAY_MY,
    VX,
    Building,
    Loads,
    PlacedBars,
)
from services.model.faults import Unchecked
from services.model.shapes import figure_of
from services.model.structure import Element

_TYPED = "its forces are not all the program's own, and may be in its axes or seen from above"


def sources_of(parts: Sequence[Forces]) -> tuple[set[str], set[str]]:
    """The members that have forces of the user's, and those that have a program's."""
    typed, exported = set[str](), set[str]()
    for part in parts:
        (exported if part.is_exported else typed).update(part.member.names)
    return typed, exported


def seen_from_above(
    building: Building, typed: Set[str], exported: Set[str], draft: Draft
) -> Building:
    """The shapes are so already. This turns their forces, and their axes in the frame, to suit."""
    _tell_of_placed_bars(building, exported, draft)
    reversed_, turned = set(), {}
    for column in building.columns:
        member = draft.members[column.id]
        if member.is_redrawn:
            member.either_way, member.doubt = SETTLED, ""
        if not (member.is_seen_from_below and column.shape and figure_of(column.shape)):
            continue
        reversed_.add(column.id)
        if column.id in exported or not member.is_redrawn:
            turned[column.id] = replace(column, loads=_mirrored(column.loads))
            if column.id in typed:
                doubts = [member.doubt] * (member.either_way != SETTLED) + [_TYPED]
                member.either_way, member.doubt = (member.either_way[0], True), "; ".join(doubts)
    if reversed_ and (structure := draft.structure):
        structure.elements = [
            _with_x_reversed(each) if draft.adopted.get(each.id, each.id) in reversed_ else each
            for each in structure.elements
        ]
    if not turned:
        return building
    draft.warn(
        f"The sections of {listed(turned)} are seen from above, with y along the member's depth, "
        "so `my` and `vx` change sign. Compare one with the model's plan."
    )
    return replace(building, columns=tuple(turned.get(c.id, c) for c in building.columns))


def _tell_of_placed_bars(building: Building, exported: Set[str], draft: Draft) -> None:
    """Bars that the user took off a plan would be checked as their mirror image."""
    ids = []
    for column in building.columns:
        if isinstance(column.bars, PlacedBars) and column.shape and not figure_of(column.shape):
            member, at = draft.members[column.id], column.bars.at
            is_from_below = member.is_seen_from_below and column.id in exported
            is_handed = set(at) != {(-x, y, size) for x, y, size in at}
            ids += [column.id] * (is_from_below and is_handed and at != member.modelled.get("at"))
    if ids:
        draft.warn(
            f"The bars placed in {listed(ids)} are taken in the program's own axes: +x is on the "
            "face that its positive `my` compresses, which from above is to the left of +y. If "
            "they were taken off a plan with +x to the right, change the sign of each x in `at`."
        )


def either_way_round(building: Building, draft: Draft) -> Building:
    """A section that may be mirrored is checked at its worst."""
    columns, doubts = list(building.columns), defaultdict(list)
    for index, column in enumerate(columns):
        if (member := draft.members[column.id]).either_way != SETTLED:
            columns[index] = replace(column, loads=_both_ways(column.loads, member.either_way))
            doubts[member.doubt, member.either_way].append(column.id)
    for (doubt, either_way), ids in doubts.items():
        moments = " and ".join(compress(("`mx`", "`my`"), either_way))
        draft.warn(
            f"{WHICH_WAY_ROUND} {listed(ids)} stand is not known ({doubt}). The worst is taken, "
            f"with both signs of {moments}, and drawings may show a mirror image. To settle it, "
            "give `heel`, or `outline`, or a rectangle's `at`."
        )
    return replace(building, columns=tuple(columns)) if doubts else building


def _with_x_reversed(element: Element) -> Element:
    (east, north), y = element.axes
    return replace(element, axes=((0.0 - east, 0.0 - north), y))


def _mirrored(loads: Loads) -> Loads:
    """With x reversed. What was a Min is then a Max."""
    other = np.arange(len(loads))
    with suppress(Unchecked):  # the checks speak of a row that has no pair
        highs, lows = envelope_pairs(loads)
        other[highs], other[lows] = lows, highs
    values, more = loads.values.copy(), None if loads.more is None else loads.more.copy()
    values[:, [MY, VX]] = 0.0 - values[other][:, [MY, VX]]
    if more is not None:
        more[:, SWAY_MY] = 0.0 - more[other, SWAY_MY]
    return replace(loads, values=values, more=more)


def _both_ways(loads: Loads, either_way: EitherWay) -> Loads:
    """As Max and Min rows, whose corners hold each doubtful moment with both its signs."""
    try:
        highs, lows = envelope_pairs(loads)
    except Unchecked:
        return loads
    plain = np.flatnonzero(loads.step == CONCURRENT)
    highs, lows = np.concatenate([plain, highs]), np.concatenate([plain, lows])
    rows = np.concatenate([highs, lows])
    values, more = loads.values[rows], None if loads.more is None else loads.more[rows]
    for is_doubtful, moment, sway in zip(either_way, (MX, MY), (SWAY_MX, SWAY_MY), strict=True):
        if is_doubtful:
            own = loads.values[:, moment]
            larger = np.where(np.abs(own[highs]) >= np.abs(own[lows]), highs, lows)
            signs = np.copysign(1.0, own[larger])
            larger, signs = np.tile(larger, 2), np.concatenate([signs, -signs])
            values[:, moment] = signs * own[larger] + 0.0
            if more is not None and loads.more is not None:
                more[:, sway] = signs * loads.more[larger, sway] + 0.0
    x, y = (whole and _both_ways(whole, either_way) for whole in loads.whole)
    steps = np.repeat(np.array([MAX, MIN], np.int8), len(highs))
    torque = None if loads.torque is None else loads.torque[rows]
    return Loads(loads.names, loads.combination[rows], steps, values, more, (x, y), torque)
