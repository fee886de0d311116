"""IS 456: minimum eccentricity and slender columns."""

from services.engineering.codes import rules
from services.engineering.codes.is456.strength import BALANCED_STRAIN, Is456, squash_load
from services.engineering.codes.protocol import Slenderness
from services.engineering.codes.rules import NO_MAGNIFIER, Bending, Ends, Span, bows
from services.engineering.compiled import inner, square
from services.engineering.section.forces import forces_at_strain
from services.engineering.section.model import Section
from services.engineering.working import Note, unnoted
from services.model.results import ROUNDING, Requirement, at_most

SHORT = 12.0  # 25.1.2


@inner
def minimum_eccentricity(length: float, side: float) -> float:
    """25.4, in mm, for bending across `side`."""
    return max(length / 500 + side / 30, 20.0)


@rules.least_moment.register(Is456)
def least_moment(code: Is456, span: Span, p: float, m: float, note: Note) -> float:
    """39.2: the minimum eccentricity is a floor, not an addition."""
    e_min = minimum_eccentricity(span.length, span.side)
    note("e_min", "max(l/500 + D/30, 20)", e_min, "length", "25.4")
    return note("M_least", "max(M, P·e_min)", max(m, p * e_min), "moment", "39.2")


def length_limits(span: Span, found: Slenderness) -> tuple[Requirement, ...]:
    """25.3. An effective length factor of 2 or more is taken to mean a free end."""
    what, most = "the unsupported length", 60 * min(span.depth, span.breadth)
    limits = [at_most("slenderness", "25.3.1", what, span.length, most, "length")]
    if span.k >= 2:
        most = 100 * span.breadth**2 / span.depth
        limits.append(at_most("slenderness", "25.3.2", what, span.length, most, "length"))
    return tuple(limits)


@inner
def is_slender(span: Span) -> bool:
    return span.k * span.length / span.depth >= SHORT - ROUNDING


@rules.steel_terms.register(Is456)
def steel_terms(
    code: Is456, span: Span, section: Section, steel: float, note: Note
) -> tuple[float, float]:
    """Puz and Pb of 39.7.1.1. With unequal bars, the larger Pb, which reduces less."""
    if not (is_slender(span) and span.magnify):
        return 0.0, 0.0
    nx, ny = span.nx, span.ny
    pb = forces_at_strain(section, nx, ny, BALANCED_STRAIN)[0]
    if not section.symmetric:
        pb = max(pb, forces_at_strain(section, -nx, -ny, BALANCED_STRAIN)[0])
    note(
        "Pb", "[axial strength at a strain of 0.002 in the outermost bar]", pb, "force", "39.7.1.1"
    )
    return squash_load(span.profile, steel, note), pb


@inner
def added_moment(span: Span, p: float, puz: float, pb: float, note: Note) -> float:
    reduction = min(max((puz - p) / (puz - pb), 0.0), 1.0)
    note("kr", "min(max((Puz − P)/(Puz − Pb), 0), 1)", reduction, None, "39.7.1.1")
    le = note(
        "le", "[k·l; or l, where the forces hold the sway]", bows(span)[0] * span.length, "length"
    )
    added = reduction * p * span.depth / 2000 * square(le / span.depth)
    return note("Ma", "kr·P·De/2000·(le/De)^2", added, "moment", "39.7.1")


@rules.bending.register(Is456)
def bending(code: Is456, span: Span, ends: Ends, terms: tuple[float, float], note: Note) -> Bending:
    note("De", "[D; or √12·r if that is less, for any shape but a circle]", span.depth, "length")
    ratio = note("λ", "k·l/De", span.k * span.length / span.depth, None, "25.1.2")
    floor = rules.least_moment(code, span, ends.p, 0.0, unnoted)
    if not (is_slender(span) and span.magnify and ends.p > 0):
        return Bending(
            ratio,
            SHORT,
            is_slender(span),
            False,
            ends.m2,
            max(ends.m2, floor),
            ends.m2 <= floor,
            NO_MAGNIFIER,
        )
    added = added_moment(span, ends.p, terms[0], terms[1], note)
    if bows(span)[1]:
        initial = max(0.4 * ends.m1 + 0.6 * ends.m2, 0.4 * ends.m2)
        note("M", "max(0.4·M1 + 0.6·M2, 0.4·M2)", initial, "moment", "39.7.1 note 2")
    else:
        initial = note("M", "M2", ends.m2, "moment", "39.7.1 note 2")
    floored = max(rules.least_moment(code, span, ends.p, initial, note) + added, ends.m2)
    note("Md", "max(M_least + Ma, M2)", floored, "moment", "39.7.1")
    return Bending(
        ratio,
        SHORT,
        True,
        True,
        max(initial + added, ends.m2),
        floored,
        initial <= floor,
        NO_MAGNIFIER,
    )
