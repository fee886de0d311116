"""Forming combinations from load cases."""

import re
from collections.abc import Iterable, Mapping

import numpy as np

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces, Kind
from services.importers.drafts.loading import Nature
from services.importers.values.labels import Labels, Mask, groups, occurrence
from services.importers.values.limits import MAX_ROWS
from services.importers.values.quoting import listed, shown
from services.model.building import (
    CONCURRENT,
    MAX,
    MIN,
    MX,
    MY,
    STATION,
    SUSTAINED,
    Floats,
    Indexes,
    P,
)
from services.model.faults import Fault, Refusal, nearest

Factors = Mapping[str, Mapping[str, float]]

_TORQUE, _FORCES = 5, 6  # after p, mx, my, vx and vy. The parts follow them all.
_GOES_WITH = [*range(_FORCES), 1, 2, 0]  # in an envelope, each part goes with its own force
_SPECTRUM = re.compile(r"spec(?:trum|tral|[ _-]?[xyz]|$)|^rsa?[ _-]?[xyz]?$", re.I)


def resolved(forces: Forces, draft: Draft) -> Factors:
    """The `factors` option, with each case under the name that the forces give it."""
    cases = forces.case.present(forces.kind != Kind.MODE)
    known: dict[str, list[str]] = {}
    for case in cases:
        for name in {name.lower() for name in (case, *forces.aliases.get(case, ()))}:
            known.setdefault(name, []).append(case)
    result: dict[str, dict[str, float]] = {}
    for combination, terms in draft.options.factors.items():
        result[combination] = {}
        for name, factor in terms.items():
            found = [name] if name in cases else known.get(name.lower(), [])
            if len(found) == 1 and found[0] not in result[combination]:
                result[combination][found[0]] = factor
                continue
            if found:
                message = f"{shown(name)} is given twice or fits several cases: {listed(found)}."
            else:
                message = (
                    f"There is no load case {shown(name)}.{nearest(name, known)} "
                    f"The cases are {listed(cases, 30)}."
                )
            draft.fault(Fault(message, field=f"factors.{combination}", option="factors"))
    draft.stop_if_faulty()
    return result


def rows_of(factors: Factors, forces: Forces) -> Mask:
    cases = {case for terms in factors.values() for case in terms}
    return forces.case.where(cases.__contains__)


def formed(factors: Factors, forces: Forces, draft: Draft) -> Forces:
    """The rows of these combinations. One that holds a spectrum or an envelope is an envelope."""
    forces = forces.take(rows_of(factors, forces))
    # A slot is a point on a member. Where elements meet, a station has two.
    station = groups(forces.member.codes, forces.values[:, STATION])
    slot = groups(station, occurrence(groups(station, forces.case.codes, forces.step)))
    first = np.unique(slot, return_index=True)[1]
    if len(first) * len(factors) > MAX_ROWS:
        message = f"These combinations would come to more than the limit of {MAX_ROWS:,} rows."
        raise Refusal(Fault(message, field="factors", option="factors"))
    bounds = {case: _bounds(case, forces, slot, first, draft) for case in forces.case.present()}
    draft.stop_if_faulty()
    _doubt_torques(forces, draft)

    parts: list[tuple[int, int, Floats, Mask]] = []
    for code, terms in enumerate(factors.values()):
        pairs = [(factor, *bounds[case]) for case, factor in terms.items()]
        has = _given_parts(terms, forces, slot, len(first))
        upper = _total(f * (high if f > 0 else low) for f, low, high in pairs)
        if all(low is high for _, low, high in pairs):
            parts.append((code, CONCURRENT, upper, has))
        else:
            lower = _total(f * (low if f > 0 else high) for f, low, high in pairs)
            parts += [(code, MAX, upper, has), (code, MIN, lower, has)]

    codes, steps, totals, given = zip(*parts, strict=True)
    like = forces.take(np.tile(first, len(parts)))
    values = like.values.copy()
    sums = np.concatenate(totals)
    values[:, P:] = sums[:, :_TORQUE]
    has = np.concatenate(given)
    return Forces(
        like.places,
        like.source,
        like.rows,
        like.member,
        Labels(list(factors), np.repeat(np.array(codes, np.int32), len(first))),
        np.full(len(values), Kind.COMBINATION, np.int8),
        np.repeat(np.array(steps, np.int8), len(first)),
        values,
        more=None if forces.more is None else _formed_parts(sums, has[:, 1:]),
        torque=None if forces.torque is None else np.where(has[:, 0], sums[:, _TORQUE], np.nan),
    )


def _doubt_torques(forces: Forces, draft: Draft) -> None:
    if forces.torque is not None and (lacks := np.isnan(forces.torque)).any():
        lacks &= np.isin(forces.member.codes, forces.member.codes[~lacks])
        if cases := forces.case.present(lacks):
            draft.warn(f"Where {listed(cases)} give no `t`, `factors` adds no torque for them.")


def _with_parts(case: str, forces: Forces, rows: Mask, draft: Draft) -> Floats:
    """A case's forces, followed by its sway moments and its sustained force if any case gives
    those. What this one leaves out goes by its nature."""
    values = forces.values[rows]
    torque = np.zeros(len(values)) if forces.torque is None else forces.torque[rows]
    own = np.column_stack([values[:, P:], np.where(np.isnan(torque), 0.0, torque)])
    if forces.more is None:
        return own
    nature = draft.loading.nature_of(case, *forces.aliases.get(case, ()))
    more = forces.more[rows]
    sway = np.where(
        np.isnan(more[:, :2]), values[:, MX : MY + 1] * (not nature.is_gravity), more[:, :2]
    )
    lasts = (nature is Nature.DEAD) | ((nature is Nature.OTHER) & (values[:, P] > 0))
    share = np.where(np.isnan(more[:, SUSTAINED]), lasts, more[:, SUSTAINED])
    return np.column_stack([own, sway, share * values[:, P]])


def _given_parts(terms: Iterable[str], forces: Forces, slot: Indexes, count: int) -> Mask:
    """For each slot, whether any of these cases gives the torque, and then each part."""
    given = np.zeros((count, SUSTAINED + 2), np.bool_)
    is_term = forces.case.where(set(terms).__contains__)
    if forces.torque is not None:
        given[slot[is_term & ~np.isnan(forces.torque)], 0] = True
    if forces.more is not None:
        rows, parts = np.nonzero(~np.isnan(forces.more) & is_term[:, None])
        given[slot[rows], parts + 1] = True
    return given


def _formed_parts(sums: Floats, given: Mask) -> Floats:
    """As `Loads.more`. A part that no case gives is left to be worked out."""
    more, p = sums[:, _FORCES:].copy(), sums[:, 0]
    more[:, SUSTAINED] = (more[:, SUSTAINED] / np.where(p > 0, p, np.nan)).clip(0, 1).round(4)
    return np.where(given, more, np.nan)


def _total(terms: Iterable[Floats]) -> Floats:
    return sum(terms, np.zeros(1))


def _bounds(
    case: str,
    forces: Forces,
    slot: Indexes,
    first: Indexes,
    draft: Draft,
) -> tuple[Floats, Floats]:
    """The least and the greatest forces of a case in each slot: one array if it is static."""
    own = forces.case.codes == forces.case.names.index(case)

    def spread(rows: Mask) -> Floats:
        found = _with_parts(case, forces, rows, draft)
        values = np.full((len(first), found.shape[1]), np.nan)
        values[slot[rows]] = found
        for row in first[np.isnan(values[:, 0])][:3].tolist():
            message = (
                f"Column {shown(forces.member[row])} has no row of the load case {shown(case)} "
                "at this station, and a missing force is not zero. Export every case in full."
            )
            draft.fault(forces.place(row).fault(message))
        return values

    if (forces.step[own] == MIN).any():
        ends = spread(own & (forces.step != MIN)), spread(own & (forces.step != MAX))
        is_less = (ends[0] < ends[1])[:, _GOES_WITH[: ends[0].shape[1]]]
        return np.where(is_less, *ends), np.where(is_less, *ends[::-1])
    values = spread(own)
    by_name = _SPECTRUM.search(case) and (forces.kind[own] == Kind.UNSTATED).any()
    if by_name or (forces.kind[own] == Kind.SPECTRUM).any() or (forces.step[own] == MAX).any():
        draft.warn(f"The case {shown(case)} is taken as a response spectrum, acting both ways.")
        return -np.abs(values), np.abs(values)
    return values, values
