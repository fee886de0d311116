"""What a PDELTA ANALYSIS puts into the forces that the columns are checked for."""

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Kind
from services.importers.drafts.loading import Case, Loading, Nature
from services.importers.formats.staad.frame.axes import is_on_its_side
from services.importers.formats.staad.records import Method, Model
from services.model.patterns import matches
from services.model.structure import Element, PDelta


def p_delta_of(
    model: Model, kinds: dict[int, Kind], elements: list[Element], draft: Draft
) -> PDelta | None:
    """Each primary load is solved under its own gravity. So one at 0.9 of the dead load holds its
    own effect rightly, and it is the largest factor that shows whether the loads are factored."""
    if not model.has_p_delta:
        return None
    loads = _design_loads(model, kinds, draft)
    factors = [_dead_factor(model.load_name(number), draft.loading) for number in loads]
    holds = bool(loads) and all(_holds_effect(number, model) for number in loads)
    columns, beams = [], []
    for element in elements:
        number = int(element.id)
        on_y, on_z = model.framing.cracking.get(number, (1.0, 1.0))
        if element.section is None or all(element.released_x + element.released_y):
            continue
        if element.is_upright:
            columns.append(on_z if model.framing.is_plane else max(on_y, on_z))
        else:
            beams.append(on_y if is_on_its_side(number, model) != model.z_up else on_z)
    return PDelta(
        max(filter(None, factors), default=None),
        holds and not draft.options.factors,
        max(columns, default=1.0),
        max(beams, default=1.0),
    )


def _design_loads(model: Model, kinds: dict[int, Kind], draft: Draft) -> list[int]:
    combinations = [number for number, kind in kinds.items() if kind is Kind.COMBINATION]
    if patterns := draft.options.combinations:
        exact = {pattern.lower() for pattern in patterns}

        def is_asked(number: int) -> bool:
            names = model.load_name(number), str(number), model.loads[number].title
            if kinds[number] is Kind.COMBINATION:
                return matches(names, patterns)
            return not exact.isdisjoint(map(str.lower, names))

        return list(filter(is_asked, kinds))
    marked = set(draft.loading.marked())
    return [number for number in combinations if not marked or model.load_name(number) in marked]


def _holds_effect(number: int, model: Model) -> bool:
    """A LOAD COMB adds up results, so it holds the effect only if it renames one load."""
    load = model.loads[number]
    if load.method is Method.SUM and [factor for _, factor in load.terms] == [1.0]:
        load = model.loads.get(load.terms[0][0], load)
    return load.method is Method.STATIC and load.is_p_delta


def _dead_factor(name: str, loading: Loading) -> float | None:
    """The least in one load. In a case that was written factored, its self weight shows it."""
    terms = loading.terms(name) or {}
    dead = [f for case, f in terms.items() if loading.cases.get(case, Case()).nature is Nature.DEAD]
    if len(terms) > 1 and dead:
        return min(dead)
    return loading.self_weight(name) or min(dead, default=None)
