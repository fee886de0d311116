"""EN 1998-1:2004: primary seismic columns. DCL asks nothing more of them than EN 1992-1-1 does.

Cores are measured to the centre line of the hoops.
"""

import math
from collections.abc import Iterator
from functools import partial

from services.engineering.cage.bars import Arrangement, Bar, Profile, largest_side, least_side
from services.engineering.cage.sets import Held
from services.engineering.codes import seismic
from services.engineering.codes.en1992 import strength
from services.engineering.codes.en1992.annexes import Annex
from services.engineering.codes.en1992.detailing import design_tension
from services.engineering.codes.en1992.strength import ES, design_stresses
from services.engineering.codes.seismic import (
    Capacity,
    HoopClauses,
    HoopLimits,
    Hoops,
    JointShear,
    SeismicRules,
    Shaken,
    SteelRange,
    joint_width,
)
from services.engineering.compiled import inner, square
from services.engineering.section.model import Laws
from services.engineering.working import Note, unnoted
from services.model.faults import Unchecked
from services.model.results import Requirement, at_least, at_most

EN = "EN 1998-1 "
MEDIUM, HIGH = 1, 2
PART = {"dcm": EN + "5.4", "dch": EN + "5.5"}
STRAIN_AT_PEAK = {"B": 5.0, "C": 7.5}  # in per cent: EN 1992-1-1 table C.1


def laws(annex: Annex, profile: Profile, probable: bool) -> Laws:
    return strength.laws(annex, profile, False, unnoted)


def steel(type: str) -> SteelRange | None:
    return SteelRange(0.01, 0.04, PART[type] + ".3.2.2(1)") if type in PART else None


def limits(annex: Annex, shaken: Shaken) -> Iterator[Requirement]:
    if shaken.type not in PART:
        return
    profile, part, is_high = shaken.profile, PART[shaken.type], shaken.type == "dch"
    name, least = "seismic-size", 19.99 if is_high else 15.99
    yield at_least(name, part + ".1.1", "the concrete's strength", profile.fc, least, "stress")
    if is_high:
        what = f"the per cent of strain that steel of class {shaken.steel_class} has at its peak"
        yield at_least(name, part + ".1.1", what, STRAIN_AT_PEAK[shaken.steel_class], 7.5)
        yield at_least(name, part + ".1.2.2", "the least side", least_side(profile), 250, "length")
    nu = shaken.most_load / (profile.area * design_stresses(annex, profile, unnoted)[0])
    what, most = f"the ratio νd in {shaken.heaviest}", 0.55 if is_high else 0.65
    yield at_most("seismic-axial", part + ".3.2.1(3)", what, nu, most)


def lacking(annex: Annex, type: str) -> tuple[str, ...]:
    return tuple(name for name in ("q0", "t1", "tc") if type in PART and not getattr(annex, name))


def ductility(annex: Annex, shaken: Shaken, note: Note) -> float:
    """μφ of 5.2.3.4."""
    if missing := lacking(annex, shaken.type):
        raise Unchecked(f"Its confinement needs the job's parameters {', '.join(missing)}.")
    mu = 1 + 2 * (annex.q0 - 1) * max(annex.tc / annex.t1, 1.0)
    note("μ0", "1 + 2·({q0} − 1)·max({tc}/{t1}, 1)", mu, None, EN + "5.2.3.4(3)")
    factor = note("kB", "[1.5 for steel of class B]", 1.5 if shaken.steel_class == "B" else 1.0)
    return note("μφ", "kB·μ0", factor * mu, None, EN + "5.2.3.4(4)")


def hoops(annex: Annex, shaken: Shaken, note: Note) -> Hoops:
    """Under DCH, a column above the base is given no relief of its ductility."""
    if shaken.type not in PART:
        return Hoops()
    clear, side = (
        note("lcl", "[clear height]", max(shaken.lengths), "length"),
        largest_side(shaken.profile),
    )
    is_high, clause = shaken.type == "dch", PART[shaken.type] + ".3.2.2(4)"
    if is_high:
        length = max(1.5 * side, clear / 6, 600)
        note("lcr", "max(1.5·max(b, h), lcl/6, 600)", length, "length", clause)
        if shaken.place.level < 2:
            length = note("lcr", "1.5·lcr", 1.5 * length, "length", EN + "5.5.3.2.2(13)")
    else:
        length = note("lcr", "max(b, h, lcl/6, 450)", max(side, clear / 6, 450), "length", clause)
    if shaken.is_all_critical or min(shaken.lengths) < 3 * side:
        length = note(
            "lcr", "[half the height, as all is critical]", max(length, clear / 2), "length"
        )
    is_confined = is_high or shaken.is_base
    return Hoops(
        kind=HIGH if is_high else MEDIUM,
        end_length=length,
        lap_factor=1.5 if shaken.least_load < 0 else 1.0,  # 5.6.2.1(2)
        ductility=ductility(annex, shaken, note) if is_confined else 0.0,
        least_volume=(0.12 if is_high and shaken.is_base else 0.08) * is_confined,
    )


def clauses(type: str) -> HoopClauses:
    part = PART[type] + ".3.2.2"
    return HoopClauses(part + "(4)", part, part, "", EN + "5.6.3", part, part, part + "(2)")


@inner
def spacing_by_area(
    annex: Annex,
    profile: Profile,
    core: tuple[float, float],
    tie: Bar,
    held: Held,
    hoops: Hoops,
    p: float,
    note: Note,
) -> float:
    """Where α·ωwd just meets expression 5.15. A spiral is given no more than hoops."""
    (b0, h0), (fcd, fyd) = core, design_stresses(annex, profile, note)
    nu = note("νd", "max(P, 0)/(Ag·fcd)", max(p, 0.0) / (profile.area * fcd))
    needed = 30 * hoops.ductility * nu * fyd / ES * max(profile.b / b0, profile.h / h0) - 0.035
    formula = "30·μφ·νd·fyd/200000·max(b/b0, h/h0) − 0.035"
    note("αω", formula, needed, None, "EN 1998-1 (5.15)")
    strength = profile.fyt / annex.gamma_s / fcd
    if profile.is_round:
        volume = note("ωs", "4·At/b0·fyt/{gamma_s}/fcd", 4 * tie.area / b0 * strength, "length")
        shape = note("αn", "[of a circle]", 1.0)
    else:
        volume = tie.area * (held.legs_x / h0 + held.legs_y / b0) * strength
        note("ωs", "At·(nx/h0 + ny/b0)·fyt/{gamma_s}/fcd", volume, "length")
        shape = max(1 - held.squares / (6 * b0 * h0), 0.01)
        note("αn", "[1 − Σbi²/(6·b0·h0)]", shape, None, "EN 1998-1 (5.16a)")
    spacing = note("s_min", "[ωs over the least ωwd]", volume / hoops.least_volume, "length")
    if needed <= 0:
        return spacing
    # αn·(1 − s/2b0)·(1 − s/2h0)·ωs/s = αω is a quadratic in s.
    linear = note(
        "c",
        "b0 + h0 + 2·b0·h0·αω/(αn·ωs)",
        b0 + h0 + 2 * b0 * h0 * needed / (shape * volume),
        "length",
    )
    spacing = min(linear - math.sqrt(square(linear) - 4 * b0 * h0), spacing)
    return note("s_area", "min(c − √(c^2 − 4·b0·h0), s_min)", spacing, "length", "EN 1998-1 (5.15)")


@seismic.hoop_limits.register(Annex)
def hoop_limits(
    annex: Annex,
    profile: Profile,
    bars: Arrangement,
    tie: Bar,
    held: Held,
    hoops: Hoops,
    p: float,
    note: Note,
) -> HoopLimits:
    b0 = note("b0", "cx − dt", bars.spread[0] + tie.diameter, "length")
    h0 = note("h0", "cy − dt", bars.spread[1] + tie.diameter, "length")
    if hoops.kind == HIGH:
        ends = min((min(b0, h0) - tie.diameter) / 3, 125.0, 6 * bars.smallest)
        formula = "min((min(b0, h0) − dt)/3, 125, 6·db)"
        note("s_end", formula, ends, "length", "EN 1998-1 5.5.3.2.2(12)")
        least_tie, reach = max(0.4 * bars.largest * math.sqrt(profile.fy / profile.fyt), 6.0), 150.0
    else:
        ends = min(min(b0, h0) / 2, 175.0, 8 * bars.smallest)
        note("s_end", "min(min(b0, h0)/2, 175, 8·db)", ends, "length", "EN 1998-1 5.4.3.2.2(11)")
        least_tie, reach = 6.0, 200.0
    by_area = math.inf
    if hoops.least_volume:
        by_area = spacing_by_area(annex, profile, (b0, h0), tie, held, hoops, p, note)
    laps = min(
        least_side(profile) / 4, 100.0, 50 * tie.area / bars.largest * profile.fyt / profile.fy
    )
    note("s_lap", "min(min(b, h)/4, 100, 50·At/dL·fyt/fy)", laps, "length", "EN 1998-1 5.6.3")
    return HoopLimits(ends, by_area, math.inf, laps, least_tie, reach, False, 3, 0.0)


def capacity(shaken: Shaken, axis: int) -> Capacity | None:
    if shaken.type not in PART:
        return None
    factor, clause = (1.3, "5.5.2.2") if shaken.type == "dch" else (1.1, "5.4.2.3")
    return Capacity(EN + clause, factor, probable=False, by_beams=True)


def strong_column(shaken: Shaken) -> tuple[float, str] | None:
    """It is waived at the top story."""
    return (1.3, EN + "4.4.2.3(4)") if shaken.type in PART and shaken.has_above else None


def joint_shear(annex: Annex, shaken: Shaken, axis: int, note: Note) -> JointShear:
    """5.5.2.3 and 5.5.3.3. A column above that is not known is taken at its worst."""
    framing, above, profile = shaken.top[axis], shaken.place.above, shaken.profile
    fcd = design_stresses(annex, profile, note)[0]
    pull = 1.2 * max(sense.pull for sense in framing.senses) / annex.gamma_s
    note("T", "[1.2·fyd·As of the beams' bars in tension]", pull, "force")
    column = note(
        "VC",
        "[seismic shear above, in its lesser sense]",
        above.shears[axis] if above else 0.0,
        "force",
    )
    shear = note("Vjhd", "max(T − VC, 0)", max(pull - column, 0.0), "force", EN + "5.5.2.3")
    unknown = 0.0, shaken.most_load / profile.area * shaken.has_above
    least, most = (max(stress, 0.0) / fcd for stress in (above.stresses if above else unknown))
    note("νd", "[of the column above, at its largest]", most)
    eta = note("η", "0.6·(1 − fc/250)", 0.6 * (1 - profile.fc / 250))
    width = note("bj", "[effective width]", joint_width(shaken, axis), "length")
    depth = note(
        "hjc", "[between the column's bars]", shaken.sides(axis)[0] - 2 * shaken.edge, "length"
    )
    outer = note("kj", "[0.8 at an outer joint]", 1.0 if len(framing.sides) == 2 else 0.8)
    found = outer * eta * fcd * math.sqrt(max(1 - most / eta, 0.0)) * width * depth
    note("Vr", "kj·η·fcd·√(max(1 − νd/η, 0))·bj·hjc", found, "force", EN + "5.5.3.3(2)")

    note("νmin", "[the same, at its least]", least)
    fctd = design_tension(annex, profile.fc)
    note("fctd", "[design tensile strength]", fctd, "stress")
    rise = min(beam.h - 2 * beam.edge_in(profile.is_us) for beam in framing.beams)
    note("hjw", "[between the beams' bars]", rise, "length")
    cracking = ((shear / (width * depth)) ** 2 / (fctd + least * fcd) - fctd) * width * rise
    area = max(min(cracking, pull * (1 - 0.8 * least)), 0.0) * annex.gamma_s / profile.fyt
    formula = (
        "max(min(((Vjhd/(bj·hjc))^2/(fctd + νmin·fcd) − fctd)·bj·hjw, T·(1 − 0.8·νmin)), 0)"
        "·{gamma_s}/fyt"
    )
    note("Ash", formula, area, "area", EN + "5.5.3.3(3), (4)")
    bars = note("Asv", "2/3·Ash·hjc/hjw", 2 / 3 * area * depth / rise, "area", EN + "5.5.3.3(6)")
    return JointShear(EN + "5.5.3.3", shear, found, area / rise, bars)


def not_checked(shaken: Shaken) -> Iterator[str]:
    if shaken.type == "dcm" and not shaken.is_base:
        yield "expression 5.15, which is for a base (over a basement, give this column a base)"
    if shaken.type in PART and least_side(shaken.profile) < max(shaken.lengths) / 10:
        yield "the least side of a column whose story's θ is over 0.1"


def seismic_rules(annex: Annex) -> SeismicRules:
    return SeismicRules(
        title="EN 1998-1",
        types=("dcl", "dcm", "dch"),
        laws=partial(laws, annex),
        steel=steel,
        limits=partial(limits, annex),
        hoops=partial(hoops, annex),
        clauses=clauses,
        capacity=capacity,
        strong_column=strong_column,
        has_joint_shear=lambda type: type == "dch",
        joint_shear=partial(joint_shear, annex),
        not_checked=not_checked,
        wants_symmetry=True,
        parameters=partial(lacking, annex),
    )
