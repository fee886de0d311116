"""What STAAD's loads are: cases or combinations, and which of them are for design."""

from collections import Counter
from collections.abc import Collection
from graphlib import CycleError, TopologicalSorter

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Kind
from services.importers.drafts.loading import Case, Loading, Nature
from services.importers.formats.staad.records import Load, Method, Model
from services.importers.values.place import Place
from services.importers.values.quoting import listed
from services.model.faults import Refusal

LATERAL = {Nature.WIND, Nature.QUAKE}
_GRAVITY = {Nature.DEAD, Nature.LIVE}


def in_order(model: Model, place: Place) -> list[int]:
    """The loads, each after those that it is made of."""
    parts = {number: [n for n, _ in load.terms] for number, load in model.loads.items()}
    try:
        return [n for n in TopologicalSorter(parts).static_order() if n in model.loads]
    except CycleError as error:
        message = f"Load {error.args[1][0]} is made of itself. Correct its list of loads."
        raise Refusal(place.fault(message)) from None


def kinds_of(model: Model) -> dict[int, Kind]:
    used = {number for load in model.loads.values() for number, _ in load.terms}
    kinds: dict[int, Kind] = {}
    natures: dict[int, set[Nature]] = {}
    for number in model.order:
        load = model.loads[number]
        natures[number] = {_nature(model.references.get(n)) for n in load.references}.union(
            *(natures.get(n, {Nature.OTHER}) for n, _ in load.terms)
        )
        if load.has_own_loads or not natures[number]:
            natures[number].add(load.nature)
        of_spectra = load.unsigned and all(kinds.get(n) is Kind.SPECTRUM for n, _ in load.terms)
        if load.method is Method.MODE:
            kinds[number] = Kind.MODE
        elif load.method is Method.SPECTRUM or (of_spectra and not load.added):
            kinds[number] = Kind.SPECTRUM
        elif not _combines(load) or (number in used and natures[number] <= LATERAL):
            kinds[number] = Kind.CASE  # or a part of combinations, such as 100 % + 30 %
        else:
            kinds[number] = Kind.COMBINATION
    return kinds


def _nature(load: Load | None) -> Nature:
    return load.nature if load else Nature.OTHER


def _combines(load: Load) -> bool:
    """A primary load that repeats others with factors is a combination all the same."""
    if load.method is Method.STATIC:
        return bool(load.figures) or list(load.references.values()) not in ([], [1.0])
    return load.method in (Method.SUM, Method.SRSS, Method.ABS)


def add_loading(
    model: Model, kinds: dict[int, Kind], columns: Collection[int], draft: Draft
) -> None:
    loading = draft.loading
    for number, load in model.references.items():
        _describe(loading.case(f"R{number}"), load, columns)
    for number, load in model.loads.items():
        name = model.load_name(number)
        if not _combines(load):
            _describe(case := loading.case(name), load, columns)
            for reference in load.references:
                _adopt(case, loading.cases.get(f"r{reference}", Case()), load)
            continue
        combination = loading.combination(name)
        combination.adds = not load.unsigned
        combination.cases = {f"R{n}": factor for n, factor in load.references.items()}
        for term, factor in load.terms:
            nested = term in model.loads and _combines(model.loads[term])
            own = combination.combinations if nested else combination.cases
            own[model.load_name(term)] = own.get(model.load_name(term), 0.0) + factor
        if load.has_own_loads:
            _describe(loading.case(name), load, columns)
            combination.cases[name] = 1.0
    _mark(model, kinds, draft)


def _describe(case: Case, load: Load, columns: Collection[int]) -> None:
    case.nature, case.is_spectrum = load.nature, load.method is Method.SPECTRUM
    if load.weights:  # where they differ by member, the factor of most columns
        totals = Counter(
            sum(factor for factor, members in load.weights if members is None or column in members)
            for column in columns
        )
        case.self_weight = next((total for total, _ in totals.most_common() if total), None)


def _adopt(case: Case, reference: Case, load: Load) -> None:
    if case.nature is Nature.OTHER and not load.has_own_loads:
        case.nature = reference.nature
    case.has_quake |= reference.is_quake
    case.self_weight = (case.self_weight or 0.0) + (reference.self_weight or 0.0) or None


def _mark(model: Model, kinds: dict[int, Kind], draft: Draft) -> None:
    """Only a real choice marks combinations. A column that has none is designed for them all."""
    service = _in_envelopes(model, "SER") - _in_envelopes(model, "STRENGTH")
    combinations = {number for number, kind in kinds.items() if kind is Kind.COMBINATION}
    for number in service & combinations:
        draft.loading.combination(model.load_name(number)).for_service = True

    chosen: list[set[int]] = []
    for loads in dict.fromkeys(model.load_lists):
        is_choice = loads is not None and not loads >= model.loads.keys()
        names = [model.load_name(n) for n in sorted(combinations & (loads or set()))]
        strength = combinations & (loads or set()) - service if is_choice else set()
        if is_choice and names and (not strength or _are_unfactored(names, draft.loading)):
            strength = set()
            _warn(
                f"The LOAD LIST at DESIGN COLUMN holds only service loads: {listed(names)}. It "
                "is not followed. If these are factored after all, name them in `combinations`.",
                draft,
            )
        chosen.append(strength)
    if cases := listed_cases(model, kinds):
        _warn(
            f"The LOAD LIST at DESIGN COLUMN names the load cases {listed(cases)}, which are not "
            "used: nothing shows them to be factored. If they are, name them in `combinations`.",
            draft,
        )
    if len({frozenset(each or combinations) for each in chosen}) > 1:
        _warn(
            "The model designs its columns under different LOAD LISTs. Every column is checked "
            "for the combinations of them all; `combinations` can choose among those.",
            draft,
        )
    for number in set().union(*chosen) if all(chosen) else ():
        draft.loading.combination(model.load_name(number)).for_design = True


def _warn(warning: str, draft: Draft) -> None:
    if not (draft.options.combinations or draft.options.factors):  # which overrule the model
        draft.warn(warning)


def _in_envelopes(model: Model, type: str) -> set[int]:
    types = model.envelope_types.items()
    return {n for envelope, own in types if own.startswith(type) for n in model.envelopes[envelope]}


def _are_unfactored(names: list[str], loading: Loading) -> bool:
    """No factor is over 1, and gravity alone is among them, which no code leaves unfactored."""
    terms = [loading.terms(name) for name in names]
    return all(each and max(map(abs, each.values())) <= 1 for each in terms) and any(
        {case.nature for case in loading.cases_in(name)} <= _GRAVITY for name in names
    )


def listed_cases(model: Model, kinds: dict[int, Kind]) -> list[str]:
    """The primary cases that a LOAD LIST designs for, and that none of its combinations holds."""
    found: set[int] = set()
    for loads in filter(None, set(model.load_lists)):
        held, waiting = set(), [n for n in loads if kinds[n] is Kind.COMBINATION]
        while waiting:
            if (number := waiting.pop()) not in held and number in model.loads:
                held.add(number)
                waiting += (n for n, _ in model.loads[number].terms)
        found |= {n for n in loads - held if kinds[n] is Kind.CASE}
    return [model.load_name(number) for number in sorted(found)]
