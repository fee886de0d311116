"""EN 1992-1-1: imperfections, and second-order moments by nominal curvature.

That is for symmetric sections (5.8.8.3), so any other outline takes nominal stiffness.
"""

import math

from services.engineering.codes import rules
from services.engineering.codes.en1992.annexes import Annex
from services.engineering.codes.en1992.strength import ES, design_stresses
from services.engineering.codes.protocol import Slenderness
from services.engineering.codes.rules import Bending, Ends, Magnifier, Span, bar_offset, bows
from services.engineering.compiled import inlined, inner, square
from services.engineering.section.model import AREA, Section
from services.engineering.working import Note, unnoted
from services.model.faults import Unchecked
from services.model.results import UNSTABLE, Requirement, at_most

CREEP = 2.14  # φef, which gives the A = 0.7 of 5.8.3.1
GAMMA_CE = 1.2  # 5.8.6(3)
LARGEST_LIMIT = 999.0  # stands for the slenderness limit of a column in no compression


@inlined
def imperfection(annex: Annex, span: Span, note: Note) -> float:
    """ei of an isolated member."""
    alpha_h = min(max(2 / math.sqrt(span.length / 1000), 2 / 3), 1.0)
    note("αh", "min(max(2/√(l/1000), 2/3), 1)", alpha_h, None, "5.2(5)")
    ei = annex.theta_0 * alpha_h * span.k * span.length / 2
    return note("ei", "{theta_0}·αh·k·l/2", ei, "length", "5.2(7)")


@inlined
def minimum_eccentricity(span: Span, note: Note) -> float:
    return note("e0", "max(D/30, 20)", max(span.side / 30, 20.0), "length", "6.1(4)")


@rules.least_moment.register(Annex)
def least_moment(annex: Annex, span: Span, p: float, m: float, note: Note) -> float:
    least = max(m + p * imperfection(annex, span, note), p * minimum_eccentricity(span, note))
    return note("M_least", "max(M + P·ei, P·e0)", least, "moment", "6.1(4)")


@rules.steel_terms.register(Annex)
def steel_terms(
    annex: Annex, span: Span, section: Section, steel: float, note: Note
) -> tuple[float, float]:
    """ω, and d with the bars' radius of gyration. For unequal bars there is no d, and it is 0.

    For nominal stiffness, ω and Is.
    """
    fcd, fyd = design_stresses(annex, span.profile, note)
    omega = note("ω", "As·fyd/(Ag·fcd)", steel * fyd / (span.profile.area * fcd))
    first = second = 0.0
    for i in range(len(section.bars)):
        offset, part = bar_offset(span, section, i), section.bars[i, AREA] / steel
        first, second = first + part * offset, second + part * square(offset)
    if span.is_symmetric and abs(first) > 0.001 * span.side:
        return omega, 0.0
    gyration = note("i_s", "[radius of gyration of the bars]", math.sqrt(second), "length")
    if not span.is_symmetric:
        return omega, steel * second
    return omega, note("d", "D/2 + i_s", span.side / 2 + gyration, "length", "5.8.8.3(2)")


@inlined
def slenderness_limit(
    annex: Annex, rm: float, n: float, omega: float, creep: float, note: Note
) -> float:
    a = note("A", "1/(1 + 0.2·φef)", 1 / (1 + 0.2 * creep))
    b = note("B", "√(1 + 2·ω)", math.sqrt(1 + 2 * omega))
    c = note("C", "1.7 − rm", 1.7 - rm)
    if annex.slenderness_factor * a * b * c >= LARGEST_LIMIT * math.sqrt(n):
        return note("λ_lim", "[none to speak of, with so little compression]", LARGEST_LIMIT)
    limit = annex.slenderness_factor * a * b * c / math.sqrt(n)
    return note("λ_lim", "{slenderness_factor}·A·B·C/√(n)", limit, None, "5.8.3.1")


@inner
def deflection(
    span: Span,
    ends: Ends,
    n: float,
    terms: tuple[float, float],
    fyd: float,
    creep: float,
    note: Note,
) -> float:
    """e2 of 5.8.8."""
    (omega, d), l0 = terms, bows(span)[0] * span.length
    note("l0", "[k·l; or l, where the forces hold the sway]", l0, "length")
    kr = min(max((1 + omega - n) / (1 + omega - 0.4), 0.0), 1.0)
    note("Kr", "min(max((1 + ω − n)/(1 + ω − 0.4), 0), 1)", kr, None, "5.8.8.3(3)")
    k_creep = max(1 + (0.35 + span.profile.fc / 200 - l0 / span.gyration / 150) * creep, 1.0)
    note("Kφ", "max(1 + (0.35 + fc/200 − l0/r/150)·φef, 1)", k_creep, None, "5.8.8.3(4)")
    c = 8.0 if ends.m1 >= 0.9 * ends.m2 else 10.0
    note("c", "[8 for a nearly constant moment, otherwise 10]", c, None, "5.8.8.2(4)")
    e2 = kr * k_creep * fyd / ES / (0.45 * d) * square(l0) / c
    return note("e2", "Kr·Kφ·fyd/200000/(0.45·d)·l0^2/c", e2, "length", "5.8.8.2(3)")


@inlined
def equivalent_moment(span: Span, m01: float, m02: float) -> float:
    """5.8.8.2(2). An unbraced column has its second-order moment at its end."""
    return max(0.6 * m02 + 0.4 * m01, 0.4 * m02) if bows(span)[1] else m02


@inlined
def total_moment(span: Span, m01: float, m02: float, second: float, note: Note) -> float:
    m0e = equivalent_moment(span, m01, m02)
    if bows(span)[1]:
        note("M0e", "max(0.6·M02 + 0.4·M01, 0.4·M02)", m0e, "moment", "5.8.8.2(2)")
    else:
        note("M0e", "M02", m0e, "moment")
    total = max(m02, m0e + second, abs(m01) + second / 2)
    return note("MEd", "max(M02, M0e + P·e2, abs(M01) + P·e2/2)", total, "moment", "5.8.8.2(1)")


@inner
def buckling_load(span: Span, n: float, bars: float, creep: float, note: Note) -> float:
    """NB, by the nominal stiffness of 5.8.7.2(2). `bars` is Is."""
    profile, l0 = span.profile, bows(span)[0] * span.length
    note("l0", "[k·l; or l, where the forces hold the sway]", l0, "length")
    ecd = 22_000 * math.pow((profile.fc + 8) / 10, 0.3) / GAMMA_CE
    note("Ecd", "22000·((fc + 8)/10)^0.3/1.2", ecd, "stress", "5.8.6(3)")
    kc = math.sqrt(profile.fc / 20) * min(n * l0 / span.gyration / 170, 0.2) / (1 + creep)
    note("Kc", "√(fc/20)·min(n·l0/r/170, 0.2)/(1 + φef)", kc, None, "5.8.7.2(2)")
    ei = kc * ecd * profile.area * square(span.gyration) + ES * bars
    note("EI", "Kc·Ecd·Ag·r^2 + 200000·As·i_s^2", ei, "stiffness", "5.8.7.2(1)")
    return note("NB", "π^2·EI/l0^2", square(math.pi) * ei / square(l0), "force", "5.8.7.3(1)")


@inlined
def magnified_moment(span: Span, m01: float, m02: float, buckling: float, note: Note) -> float:
    """5.8.7.3, on the equivalent constant moment, whose c0 is 8."""
    m0e = note(
        "M0e", "[the equivalent moment]", equivalent_moment(span, m01, m02), "moment", "5.8.8.2(2)"
    )
    total = max(m02, m0e * (1 + square(math.pi) / 8 * buckling / (1 - buckling)))
    return note("MEd", "max(M02, M0e·(1 + π^2/8/(NB/P − 1)))", total, "moment", "5.8.7.3")


@rules.bending.register(Annex)
def bending(
    annex: Annex, span: Span, ends: Ends, terms: tuple[float, float], note: Note
) -> Bending:
    ratio = note("λ", "k·l/r", span.k * span.length / span.gyration, None, "5.8.3.2")
    fcd, fyd = design_stresses(annex, span.profile, unnoted)
    creep = note("φef", "[effective creep ratio]", CREEP if math.isnan(span.creep) else span.creep)
    n = note("n", "P/(Ag·fcd)", ends.p / (span.profile.area * fcd))
    lean = ends.p * imperfection(annex, span, note)
    m01 = note("M01", "M1 + P·ei", ends.m1 + lean, "moment")
    m02 = note("M02", "M2 + P·ei", ends.m2 + lean, "moment")
    if span.braced and ends.m2 > lean:
        rm = note("rm", "M01/M02", m01 / m02)
    else:
        rm = note("rm", "[unbraced, or the imperfection is most of the moment]", 1.0)
    limit = slenderness_limit(annex, rm, n, terms[0], creep, note)
    floor = rules.least_moment(annex, span, ends.p, 0.0, unnoted)
    slender = ratio > limit
    acts = slender and span.magnify and ends.p > 0
    buckling = 0.0
    if acts and not span.is_symmetric:
        buckling = ends.p / buckling_load(span, n, terms[1], creep, note)
    magnifier = Magnifier(buckling, 1.0)
    if not (acts and terms[1] > 0 and buckling < UNSTABLE):
        return Bending(
            ratio, limit, slender, acts, ends.m2, max(m02, floor), ends.m2 <= floor, magnifier
        )
    if span.is_symmetric:
        second = ends.p * deflection(span, ends, n, terms, fyd, creep, note)
        total = total_moment(span, m01, m02, second, note)
        plain = total_moment(span, ends.m1, ends.m2, second, unnoted)
    else:
        total = magnified_moment(span, m01, m02, buckling, note)
        plain = magnified_moment(span, ends.m1, ends.m2, buckling, unnoted)
    floored = max(total, ends.p * minimum_eccentricity(span, note))
    note("Md", "max(MEd, P·e0)", floored, "moment", "6.1(4)")
    unsigned = equivalent_moment(span, ends.m1, ends.m2) <= floor
    return Bending(ratio, limit, True, True, plain, floored, unsigned, magnifier)


def limits(span: Span, found: Slenderness) -> tuple[Requirement, ...]:
    if found.acts and not found.terms[1]:
        raise Unchecked(
            "The column is slender and its bars are unequal, which nominal curvature does not "
            "cover (5.8.8.3). Analyse it to second order and set second_order to included."
        )
    if found.acts and not span.is_symmetric:
        what = f"the load over NB about {span.name}"
        return (at_most("stability", "5.8.7.3", what, found.buckling, UNSTABLE),)
    return ()


def defaults(span: Span, found: Slenderness) -> tuple[str, ...]:
    return (f"creep (φef) was not given: {CREEP}.",) if math.isnan(span.creep) else ()
