"""Which design combinations hold an earthquake. Only a stated type of load shows it."""

from collections.abc import Sequence

from services.importers.assembly.loads.factors import Factors
from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces, Kind
from services.importers.drafts.loading import Case, Nature
from services.importers.values.quoting import listed


def quakes_among(
    names: Sequence[str], every: Forces, factors: Factors, draft: Draft
) -> tuple[int, ...]:
    """Their places in `names`. `every` has the rows of the load cases too."""
    loading = draft.loading
    known = {name for name, case in loading.cases.items() if case.is_quake}
    known |= {name.lower() for name in every.case.present(every.kind == Kind.SPECTRUM)}
    if not known:
        return ()

    def cases_of(name: str) -> set[str]:
        called = [each.lower() for each in (name, *every.aliases.get(name, ()))]
        defined = (each for each in called if each in loading.combinations or each in loading.cases)
        return loading.acting_in(next(defined, name))

    def is_in_doubt(case: str) -> bool:
        nature = loading.cases.get(case, Case()).nature
        by_name = loading.nature_of(case)
        is_unknown = case not in loading.cases and by_name is Nature.OTHER
        return nature is Nature.OTHER and (is_unknown or by_name is Nature.QUAKE)

    found, doubted = [], []
    for place, name in enumerate(names):
        terms = factors.get(name, {name: 1.0})
        cases = {case for term, factor in terms.items() if factor for case in cases_of(term)}
        if cases & known:
            found.append(place)
        elif any(map(is_in_doubt, cases)):
            doubted.append(name)
    if found and doubted:
        draft.warn(
            f"The files do not show whether an earthquake is in {listed(doubted)}, so none is "
            "taken to be. If one is, name all the earthquake combinations in the job's "
            "`seismic_combinations`."
        )
    return tuple(found)
