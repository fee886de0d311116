"""What the readers of all analysis programs share."""

from collections.abc import Mapping

from services.importers.drafts.draft import SETTLED, Claim, Draft, EitherWay, Member
from services.importers.values.fields import FIELDS, Fields, plausible
from services.importers.values.measures import Measure, measure
from services.importers.values.place import Place
from services.model.faults import Refusal
from services.model.units import SI, Quantity

NOT_CONCRETE = "Members whose sections are not concrete, such as steel"


def stated_measure(
    unit: str, quantity: Quantity, place: Place, draft: Draft, header: str | None = None
) -> Measure:
    """A unit that an export states. That of its forces decides the building's system."""
    try:
        found = measure(unit, quantity)
    except ValueError as error:
        raise Refusal(place.fault(str(error), header)) from None
    draft.claim(Claim.EXPORTED_FORCES if quantity == "force" else Claim.OTHER_FIGURES, found.system)
    return found


def model_says(member: Member, fields: Mapping[str, object]) -> None:
    """Models hold dummy members, so an odd figure costs its column and not the whole import."""
    for name, value in fields.items():
        if value is None or value == "":
            continue
        try:
            if name in FIELDS and isinstance(value, int | float) and FIELDS[name].most:
                quantity = FIELDS[name].quantity
                figure = plausible(name, value, SI.symbol(quantity) if quantity else "")
                value = int(figure) if FIELDS[name].kind == "count" else figure
        except ValueError as error:
            group = "shape" if name in ("b", "h", "diameter", "flange", "web") else name
            member.problems.setdefault(group, f"In the model, {error}")
        else:
            member.modelled[name] = value


def model_says_outline(
    member: Member, fields: Fields, either_way: EitherWay = SETTLED, doubt: str = ""
) -> None:
    if _says_whole(member, "shape", fields):
        member.either_way, member.doubt = either_way, doubt


def model_says_bars(member: Member, bars: Fields) -> None:
    _says_whole(member, "bars", bars)


def _says_whole(member: Member, group: str, fields: Fields) -> bool:
    """A section, or its bars, are taken whole or not at all."""
    trial = Member(member.place)
    model_says(trial, fields)
    if trial.problems:
        member.problems[group] = next(iter(trial.problems.values()))
    else:
        member.modelled |= trial.modelled
    return not trial.problems
