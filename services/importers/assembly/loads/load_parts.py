"""The sway part of each moment, and the sustained part of each axial force, where the load cases
or a combination's definition show them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from services.importers.assembly.loads.factors import Factors
from services.importers.drafts.forces import Forces, Kind, joined
from services.importers.drafts.loading import Case, Loading, Nature
from services.importers.values.labels import Mask, groups, occurrence
from services.model.building import (
    CONCURRENT,
    MAX,
    MIN,
    MX,
    MY,
    STATION,
    SUSTAINED,
    SWAY_MX,
    SWAY_MY,
    Floats,
    Indexes,
    Loads,
    P,
)

MOMENTS, SWAY = slice(MX, MY + 1), slice(SWAY_MX, SWAY_MY + 1)


class Term(NamedTuple):
    """A load case in a combination."""

    case: str | None  # as the forces name it; None if they lack it
    factor: float
    nature: Nature
    is_spectrum: bool


def load_parts(design: Forces, every: Forces, factors: Factors, loading: Loading) -> Floats | None:
    """For each of the `design` rows, as in `Loads.more`; None if nothing shows any."""
    recipes = {
        code: recipe
        for code, name in enumerate(design.case.names)
        if (recipe := factors.get(name) or _defined(name, design, loading))
    }
    if not recipes:
        return None
    cases = _CaseRows(design, every, loading)
    parts = np.full((len(design), SUSTAINED + 1), np.nan)
    for code, recipe in recipes.items():
        if len(rows := np.flatnonzero(design.case.codes == code)):
            terms = [cases.term(name, factor) for name, factor in recipe.items() if factor]
            parts[rows, SWAY] = _sway(design, rows, terms, cases)
            parts[rows, SUSTAINED] = _sustained(design.values[rows, P], rows, terms, cases)
    return None if np.isnan(parts).all() else parts


def by_member(forces: Forces, parts: Floats | None) -> tuple[dict[str, Loads], dict[str, Floats]]:
    """Each member's loads, and its rows of the `parts` that were worked out."""
    if (forces.member.codes[1:] < forces.member.codes[:-1]).any():
        order = np.argsort(forces.member.codes, kind="stable")
        forces, parts = forces.take(order), None if parts is None else parts[order]
    case, loads, worked_out = forces.case.compacted(), {}, {}
    names, ends = tuple(case.names), np.cumsum(np.bincount(forces.member.codes)).tolist()
    for id, start, end in zip(forces.member.names, [0, *ends], ends, strict=False):
        if end > start:
            rows = slice(start, end)
            more = None if forces.more is None else forces.more[rows]
            torque = None if forces.torque is None else forces.torque[rows]
            if torque is not None and np.isnan(torque[0]) and np.isnan(torque).all():
                torque = None
            loads[id] = Loads(
                names, case.codes[rows], forces.step[rows], forces.values[rows], more, torque=torque
            )
            if parts is not None:
                worked_out[id] = parts[rows]
    return loads, worked_out


def settled(loads: Loads, worked_out: Floats | None, has_sustained: bool) -> Loads:
    """A row's own parts come first, then the column's `sustained`, then what was worked out."""
    more = loads.more
    if worked_out is not None:
        worked_out = worked_out * (1, 1, np.nan) if has_sustained else worked_out
        more = worked_out if more is None else np.where(np.isnan(more), worked_out, more)
    if more is None:
        return loads
    return replace(loads, more=None if np.isnan(more).all() else more)


def gives_sustained(loads: Loads) -> bool:
    return loads.more is not None and not np.isnan(loads.more[:, SUSTAINED]).all()


def _defined(name: str, forces: Forces, loading: Loading) -> Mapping[str, float] | None:
    found = (loading.terms(each) for each in (name, *forces.aliases.get(name, ())))
    return next(filter(None, found), None)


class _CaseRows:
    """The static load cases' own forces, at the places of the design rows."""

    def __init__(self, design: Forces, every: Forces, loading: Loading) -> None:
        self._design, self._every, self._loading = design, every, loading
        self._spectra = set(every.case.present(every.kind == Kind.SPECTRUM))
        self._found: dict[str, Floats] = {}
        # A table that does not say which is which may hold a combination of a case's name.
        is_unstated = every.case.where(lambda name: name.lower() not in loading.combinations)
        is_case = (every.kind == Kind.CASE) | ((every.kind == Kind.UNSTATED) & is_unstated)
        self._is_static: Mask = is_case & (every.step == CONCURRENT)
        self._static = set(every.case.present(self._is_static))
        self._called = defaultdict(set)
        for name in every.case.names:
            for alias in (name, *every.aliases.get(name, ())):
                self._called[alias.lower()].add(name)

    def term(self, name: str, factor: float) -> Term:
        """The steps of a case all answer to its name, and no one of them stands for it."""
        found = {name} & self._called[name.lower()] or self._called[name.lower()]
        case = next(iter(found)) if len(found) == 1 else None
        names = [name, *((case, *self._every.aliases.get(case, ())) if case else ())]
        stated = (self._loading.cases.get(each.lower(), Case()) for each in names)
        is_spectrum = case in self._spectra or any(each.is_spectrum for each in stated)
        return Term(case, factor, self._loading.nature_of(*names), is_spectrum)

    @cached_property
    def _placed(self) -> tuple[Indexes, Forces, Indexes]:
        """The slots of the design rows, and the rows of the cases with theirs."""
        cases = self._every.take(self._is_static)
        both, count = joined([self._design, cases]), len(self._design)
        is_design = np.arange(len(both)) < count
        # A slot is a point on a member. Where elements meet, a station has two.
        station = groups(both.member.codes, both.values[:, STATION])
        slot = groups(station, occurrence(groups(station, both.case.codes, both.step, is_design)))
        return slot[:count], cases, slot[count:]

    @property
    def slots(self) -> Indexes:
        return self._placed[0]

    def forces(self, term: Term, rows: Indexes) -> Floats:
        """The factored case at these design rows; NaN wherever it was not exported."""
        if term.case is None or term.case not in self._static:
            return np.full((len(rows), MY + 1), np.nan)
        if term.case not in self._found:
            slots, cases, at = self._placed
            own = cases.case.where(term.case.__eq__)
            found = np.full((max(slots.max(), at.max()) + 1, MY + 1), np.nan)
            found[at[own]] = cases.values[own, : MY + 1]
            self._found[term.case] = found
        return term.factor * self._found[term.case][self.slots[rows]]

    def moments(self, terms: list[Term], rows: Indexes) -> Floats:
        return sum(
            (self.forces(term, rows)[:, MOMENTS] for term in terms), np.zeros((len(rows), 2))
        )


def _sway(design: Forces, rows: Indexes, terms: list[Term], cases: _CaseRows) -> Floats:
    """Whatever gravity does not give. Failing that, what the other cases give, of which a
    spectrum's is half the width of the envelope."""
    lateral = [term for term in terms if term.is_spectrum or not term.nature.is_gravity]
    moments, step = design.values[rows, MOMENTS], design.step[rows]
    if not lateral:
        return np.zeros_like(moments)
    from_gravity = moments - cases.moments([term for term in terms if term not in lateral], rows)
    if not np.isnan(from_gravity).any():
        return from_gravity
    from_lateral = cases.moments([term for term in lateral if not term.is_spectrum], rows)
    if any(term.is_spectrum for term in lateral):
        slots = cases.slots[rows]
        bounds = np.full((2, int(slots.max()) + 1, 2), np.nan)
        for side, kind in enumerate((MAX, MIN)):
            bounds[side, slots[step == kind]] = moments[step == kind]
        from_lateral += moments - bounds.mean(axis=0)[slots]
    return np.where(np.isnan(from_gravity), from_lateral, from_gravity)


def _sustained(p: Floats, rows: Indexes, terms: list[Term], cases: _CaseRows) -> Floats:
    """βdns: the dead load's share, with any compression from a case of no known nature."""
    lasting = [t for t in terms if t.nature in (Nature.DEAD, Nature.OTHER) and not t.is_spectrum]
    if not any(term.nature is Nature.DEAD for term in lasting):
        return np.full(len(p), np.nan)
    if all(term.nature is Nature.DEAD for term in terms):
        return np.ones(len(p))
    total = np.zeros(len(p))
    for term in lasting:
        force = cases.forces(term, rows)[:, P]
        total += force if term.nature is Nature.DEAD else np.maximum(force, 0)
    share: Floats = total / np.where(p > 0, p, np.nan)
    return share.clip(0, 1).round(4)
