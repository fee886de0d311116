"""Whether a model ran P-Delta, under what gravity loads, and whether its combinations hold it."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Kind
from services.importers.drafts.loading import Loading
from services.importers.formats.csi.loads.loading import kind_of, terms_of
from services.importers.formats.csi.model import Model, Record, is_given
from services.importers.values.cells import key
from services.model.patterns import matches
from services.model.structure import PDelta

_PRESET = ("preset", "pdelta", "presetpdelta", "usepresetpdeltasettings")


class _Run(NamedTuple):
    """How one load came by its P-Delta."""

    gravity_factor: float | None
    is_linear: bool  # on a stiffness that holds the effect, so that it adds up with others


def p_delta_of(model: Model, draft: Draft) -> PDelta | None:
    cases = model.records["cases"]
    if not (is_given(model.preferences.get("p_delta")) or any(map(_is_p_delta, cases.values()))):
        return None
    runs = [run for name in _design_loads(draft) for run in _runs(name, model, draft.loading)]
    formed = (case.lower() for terms in draft.options.factors.values() for case in terms)
    runs += [_in_a_sum(_run(case, model)) for case in formed]
    runs = runs or [_preset(model)]
    # A nonlinear case is under its own gravity loads, and 0.9 D is right for its own. One that is
    # factored shows that they are at strength level.
    found = [run for run in runs if run]
    factors = [run.gravity_factor for run in found if run.is_linear]
    if own := [run.gravity_factor or 0.0 for run in found if not run.is_linear]:
        factors.append(max(own))
    if not found:
        factors = [
            max((_gravity(n, model) or 0.0 for n in cases if _is_p_delta(cases[n])), default=0.0)
        ]
    least = None if None in factors else min(factor or 0.0 for factor in factors)
    return PDelta(least, all(runs))


def _design_loads(draft: Draft) -> Collection[str]:
    """The exported ones that will be checked, as far as can be told before they are chosen."""
    loading, options = draft.loading, draft.options
    exported = {
        name.lower()
        for forces in draft.forces
        for case in forces.case.names
        for name in (case, *forces.aliases.get(case, ()))
    }
    if options.combinations:
        names = {name for name in exported if matches([name], options.combinations)}
    else:
        marked = exported.intersection(map(str.lower, loading.marked()))
        others = {name for name in exported if name not in loading.cases} | (
            exported & loading.combinations.keys()
        )
        names = marked if marked and not options.factors else others
    return names


def _runs(name: str, model: Model, loading: Loading) -> Iterator[_Run | None]:
    """Of each case in a load. None is for one whose effect is missing, or is lost in a sum."""
    if name not in loading.combinations:
        yield _run(name, model)
    else:
        nested = loading.nested(name)
        is_whole = all(
            set(factors) <= {1.0} and (each.is_envelope or len(factors) == 1)
            for each in nested
            for factors in [[*each.cases.values(), *each.combinations.values()]]
        )
        for case in {case.lower() for each in nested for case in each.cases}:
            yield _run(case, model) if is_whole else _in_a_sum(_run(case, model))


def _in_a_sum(run: _Run | None) -> _Run | None:
    return run if run and run.is_linear else None


def _run(name: str, model: Model) -> _Run | None:
    case = model.get("cases", name)
    if _is_p_delta(case):
        return _Run(_gravity(name, model), False)
    if re.match("non|.*staged", key(case.get("type", ""))):
        return None
    if kind_of(case.get("type", "")) == Kind.SPECTRUM and "modes" in case:
        case = model.get("cases", case["modes"].lower())
    start = case.get("start", "preset").lower()
    if _is_p_delta(model.get("cases", start)):
        return _Run(_gravity(start, model), True)
    return _preset(model) if key(start) in _PRESET else None


def _is_p_delta(case: Record) -> bool:
    return is_given(case.get("geometry"))


def _preset(model: Model) -> _Run | None:
    """ETABS's option for all linear cases. By mass, it has no load factors."""
    method = model.preferences.get("p_delta", "")
    if not is_given(method):
        return None
    if not key(method).startswith("iterative"):
        return _Run(None, True)
    loads = model.records["p_delta_loads"]
    return _Run(
        _on_dead({name: each.get("factor", 0.0) for name, each in loads.items()}, model), True
    )


def _gravity(name: str, model: Model) -> float | None:
    """Of a nonlinear case, with those that it carries on from."""
    factors: dict[str, float] = {}
    seen = set()
    while name not in seen and (case := model.get("cases", name)):
        seen.add(name)
        for term in terms_of(case):
            factors[term.name.lower()] = factors.get(term.name.lower(), 0.0) + term.factor
        name = case.get("start", "").lower()
    return _on_dead(factors, model)


def _on_dead(factors: dict[str, float], model: Model) -> float | None:
    """The least factor on a dead load. One that is left out has 0."""
    patterns = model.records["patterns"]
    dead = [name for name in patterns if "dead" in key(patterns[name].get("nature", ""))]
    return min(factors.get(name, 0.0) for name in dead) if dead and factors else None
