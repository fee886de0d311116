"""ACI 318: the moment magnifier. Here M1/M2 is positive in single curvature in every edition.

A short column has no minimum eccentricity: the axial cap stands in for it.
"""

import math

from services.engineering.codes import rules
from services.engineering.codes.aci318.editions import Aci, root
from services.engineering.codes.protocol import Slenderness
from services.engineering.codes.rules import (
    NO_MAGNIFIER,
    Bending,
    Ends,
    Magnifier,
    Span,
    bar_offset,
)
from services.engineering.compiled import inlined, inner, square
from services.engineering.section.model import AREA, Section
from services.engineering.working import Note
from services.model.results import UNSTABLE, Requirement, at_most

SUSTAINED = 0.6  # βdns, R6.6.4.4.4
SHORT_IN_SWAY = 22.0  # 6.2.5.1


@rules.steel_terms.register(Aci)
def steel_terms(
    aci: Aci, span: Span, section: Section, steel: float, note: Note
) -> tuple[float, float]:
    """Ise, where the job counts it."""
    if not span.counts_bars:
        return 0.0, 0.0
    inertia = 0.0
    for i in range(len(section.bars)):
        inertia += section.bars[i, AREA] * square(bar_offset(span, section, i))
    note("i_s", "[radius of gyration of the bars]", math.sqrt(inertia / steel), "length")
    return inertia, 0.0


@inlined
def sways_alone(span: Span) -> bool:
    return span.is_alone and not span.p_delta


@inlined
def sustained_part(span: Span, own: float) -> float:
    """βdns: the combination's own, or else the column's."""
    if not math.isnan(own):
        return own
    return SUSTAINED if math.isnan(span.sustained) else span.sustained


@inner
def critical_load(aci: Aci, span: Span, sustained: float, bars: float, note: Note) -> float:
    """Pc. A sway column's own k is for its story, so between its ends it is 1 (6.6.4.6.4), unless
    the column is all the story that there is."""
    ec = note("Ec", "{ec}·√(fc)", aci.ec * root(aci, span.profile.fc), "stress", "19.2.2.1")
    sustained = note("βdns", "[sustained part of the axial load]", sustained_part(span, sustained))
    gross = ec * span.profile.area * square(span.gyration)
    if span.counts_bars:
        ei = (0.2 * gross + aci.es * aci.stress * bars) / (1 + sustained)
        note("EI", "(0.2·Ec·Ag·r^2 + {es}·As·i_s^2)/(1 + βdns)", ei, "stiffness", "6.6.4.4.4")
    else:
        ei = 0.4 * gross / (1 + sustained)
        note("EI", "0.4·Ec·Ag·r^2/(1 + βdns)", ei, "stiffness", "6.6.4.4.4")
    k = span.k if span.braced or sways_alone(span) else 1.0
    note("kns", "[k if it is braced or sways alone, otherwise 1]", k)
    pc = square(math.pi) * ei / square(k * span.length)
    return note("Pc", "π^2·EI/(kns·l)^2", pc, "force", "6.6.4.4.2")


@rules.bending.register(Aci)
def bending(aci: Aci, span: Span, ends: Ends, terms: tuple[float, float], note: Note) -> Bending:
    ratio = note("λ", "k·l/r", span.k * span.length / span.gyration, None, "6.2.5.1")
    rm = note("rm", "[M1/M2, positive in single curvature]", ends.m1 / ends.m2 if ends.m2 else 1.0)
    if span.braced:
        limit = note("λ_lim", "min(34 − 12·rm, 40)", min(34 - 12 * rm, 40.0), None, "6.2.5.1")
    else:
        limit = note("λ_lim", "[unbraced]", SHORT_IN_SWAY, None, "6.2.5.1")
    m2 = max(ends.m2, ends.first_order)
    if ratio <= limit:
        return Bending(ratio, limit, False, False, m2, m2, False, NO_MAGNIFIER)
    if ends.p == 0:  # it does not bow, but it sways with its story
        swayed = Magnifier(0.0, m2 / ends.first_order if ends.first_order else 1.0)
        return Bending(ratio, limit, True, False, m2, m2, False, swayed)

    floor = ends.p * (aci.least_eccentricity * aci.length + 0.03 * span.side)
    note("M2_min", "P·({least_eccentricity} + 0.03·D)", floor, "moment", "6.6.4.5.4")
    unsigned, buckling = m2 <= floor, 0.0
    if span.magnify:
        buckling = ends.p / (0.75 * critical_load(aci, span, ends.sustained, terms[0], note))
    if not span.magnify or buckling >= UNSTABLE:  # an unstable column fails, and has no magnifier
        floored = note("Md", "max(M2, M0, M2_min)", max(m2, floor), "moment", "6.6.4.5.4")
        return Bending(ratio, limit, True, True, m2, floored, unsigned, Magnifier(buckling, 1.0))

    if sways_alone(span):
        cm = note("Cm", "[as it sways alone]", 1.0, None, "6.6.4.6.2")
    else:  # from the real end moments, even where the minimum governs: 6.6.4.5.4
        cm = max(0.6 + 0.4 * rm, aci.least_cm)
        note("Cm", "max(0.6 + 0.4·rm, {least_cm})", cm, None, "6.6.4.5.3")
    delta = max(cm / (1 - buckling), 1.0)
    note("δ", "max(Cm/(1 − P/(0.75·Pc)), 1)", delta, None, "6.6.4.5.2")
    floored = max(delta * max(ends.m2, floor), ends.first_order)
    note("Md", "max(δ·max(M2, M2_min), M0)", floored, "moment", "6.6.4.5.1")
    growth = Magnifier(buckling, floored / max(ends.first_order, floor))
    return Bending(ratio, limit, True, True, max(delta * ends.m2, m2), floored, unsigned, growth)


def gravity_limits(aci: Aci, span: Span, buckling: float) -> tuple[Requirement, ...]:
    """10.13.6, which guards the editions that have no 1.4 limit. `buckling` counts creep."""
    if not aci.largest_sway:
        return ()
    what = f"the story's load over 0.75 ΣPc with creep about {span.name}"
    return (at_most("stability", "10.13.6", what, buckling, 1 - 1 / aci.largest_sway),)


def limits(aci: Aci, span: Span, found: Slenderness) -> tuple[Requirement, ...]:
    if not (span.magnify and (found.acts or found.growth > 1)):
        return ()
    about = f"about {span.name}"
    what = f"the load over 0.75 Pc {about}"
    needs = [at_most("stability", "6.6.4.5.2", what, found.buckling, UNSTABLE)]
    if aci.largest_growth and found.buckling < UNSTABLE:
        what = f"the second-order moment over the first-order one {about}"
        needs.append(at_most("slenderness", "6.2.5.3", what, found.growth, aci.largest_growth))
    if sways_alone(span):
        needs += gravity_limits(aci, span, found.buckling)
    if aci.largest_slenderness and found.acts:
        what = f"the slenderness ratio {about}"
        ratio = span.k * span.length / span.gyration
        needs.append(at_most("slenderness", "10.11.5", what, ratio, aci.largest_slenderness))
    return tuple(needs)


def defaults(span: Span, found: Slenderness) -> tuple[str, ...]:
    leaned_on = found.lacks_sustained and span.magnify and math.isnan(span.sustained)
    return (f"sustained (βdns) was not given: {SUSTAINED}.",) if leaned_on else ()
