"""IS 13920: the code's own examples, a handbook's, and programs' output."""

from dataclasses import replace

import numpy as np

from tests.verification.examples import causes
from tests.verification.examples.earthquakes import (
    CONFINEMENT,
    JOINT,
    STRONG,
    beam,
    strong_column_factor,
    under_its_like,
)
from tests.verification.examples.table import CAPACITY, DEMAND, Figure, Table
from tests.verification.product import check, faces, load, ring, ties
from tests.verification.reference import section_of

EXAMPLES = Table()
BIS = "IS 13920:1993, as public notes on it quote it"
STAAD = "STAAD.Pro's output, published by maiHydrogen in the repository strata"
LOW_SHEAR = "STAAD.Pro's design shears are less than IS 13920 7.5 makes of the beams' moments."
HOUSE = {"b": 500, "h": 500, "fc": 25, "fy": 500, "cover": 32, "bars": faces("12", 3, 3)}
HOUSE |= {"ties": ties("8", 70, legs_x=3, legs_y=3)}


def ductile(column):
    usual = {"fy": 415, "length": 3000, "loads": [load(100)]}
    return check("is456", usual | column, seismic="ductile")


def link_area(checked, spacing):
    """Ash at this spacing, from the spacing at which the link has just enough."""
    return checked.step(CONFINEMENT, "At") * spacing / checked.step(CONFINEMENT, "s_area")


def beam_strength(b, h, edge, pulled, pushed, fc, fy):
    """By the reference, as a rectangle."""
    section = section_of("is456", {"b": b, "h": h, "fc": fc, "fy": fy, "bars": {"at": []}})
    bars = np.array([(0, edge - h / 2, 20, pulled), (0, h / 2 - edge, 20, pushed)])
    return replace(section, bars=bars).moment_at(0)


@EXAMPLES.example(
    "The example of 7.4.7: circular hoops",
    BIS,
    "`is456`. 300 mm across, with a core of 236 mm. M20, Fe415, hoops at 75 mm.",
    0.001,
)
def circular_hoops():
    column = {"shape": "circle", "diameter": 300, "fc": 20, "cover": 32, "bars": ring("16", 6)}
    checked = ductile(column | {"ties": ties("8", 75)})
    yield Figure("Ash", 47.28, link_area(checked, 75))
    yield Figure("An 8 mm hoop has that area", True, checked.step(CONFINEMENT, "s_area") >= 75)


@EXAMPLES.example(
    "The example of 7.4.8: rectangular hoops",
    BIS,
    "`is456`. 650 × 500 mm, M20, Fe415, hoops at 100 mm. The core of 590 × 440 mm and h of 295 mm "
    "are not in the quotation. They give its answer to four figures.",
    0.001,
)
def rectangular_hoops():
    column = {"b": 650, "h": 500, "fc": 20, "cover": 30, "bars": faces("25", 3, 3)}
    checked = ductile(column | {"ties": ties("10", 100, legs_x=3, legs_y=3)})
    yield Figure("Ash", 64.47, link_area(checked, 100)).unless(
        causes.EDITION, 0.05 * 100 * 295 * 20 / 415, DEMAND
    )
    for size, spacing in (("10", 100), ("8", 70)):
        checked = ductile(column | {"ties": ties(size, spacing, legs_x=3, legs_y=3)})
        widest = checked.step(CONFINEMENT, "s_area")
        yield Figure(f"{size} mm at {spacing} mm is enough", True, widest >= spacing)


@EXAMPLES.example(
    "Example 5: an inner joint",
    "Ingle and Jain, IITK-GSDMA EQ22, as another program's tests quote it",
    "`is456`. 400 × 500 mm, M20, Fe415, stories of 3000 mm. Two beams of 300 × 600 mm, with 2374 "
    "mm² at the top and 1319 mm² at the bottom, 68 mm in. A third face is given a wide beam, for "
    "the example's factor of 1.2.",
    0.005,
    "The column's strength, which is read from a chart at no axial load.",
)
def inner_joint():
    column = {"b": 400, "h": 500, "fc": 20, "fy": 415, "length": 2400, "loads": [load(832)]}
    column["bars"] = faces("25", 4, 4)
    beams = [beam(face, 300, 600, 2374, 1319, edge=68) for face in ("+y", "-y")]
    beams.append(beam("+x", 400, 600, 900, 900))
    checked = under_its_like("is456", column, beams, 3000, seismic="ductile")
    hogging, sagging = (
        beam_strength(300, 600, 68, *steel, 20, 415) for steel in ((2374, 1319), (1319, 2374))
    )
    alone = under_its_like("is456", column, beams[:1], 3000, seismic="ductile").step(STRONG, "ΣMb")
    yield Figure("Mu, hogging", 377, alone).unless(causes.CHART, hogging, DEMAND)
    yield Figure("Mu, sagging", 246, checked.step(STRONG, "ΣMb") - alone).unless(
        causes.FLANGE, sagging, DEMAND
    )
    yield Figure("Vj", 1624, checked.step(JOINT, "Vj"))
    yield Figure("The joint's strength", 1073, checked.step(JOINT, "Vr"))
    yield Figure("The joint passes", False, "joint-shear" not in checked.failing)


@EXAMPLES.example(
    "The links of a 300 mm column",
    STAAD,
    "`is456`. 300 × 300 mm, 3000 mm long, M25, Fe500, four 16 mm bars under 40 mm of cover. The "
    "beams' bars are not given, so Colonnade's shear is from the column's own strength, at an "
    "assumed Pu of 100 kN.",
    0.001,
)
def small_column():
    column = {"b": 300, "h": 300, "fc": 25, "fy": 500, "bars": faces("16", 2, 2)}
    tried = {
        size: ductile(column | {"cover": 40 - size, "ties": ties(str(size), 75)})
        for size in (8, 10, 12, 16)
    }
    least = min(size for size, checked in tried.items() if "confinement" not in checked.failing)
    yield Figure("Least link at 75 mm", 12, least)
    yield Figure("Spacing in lo", 75, tried[12].step(CONFINEMENT, "s_end"))
    yield Figure("lo", 500, tried[12].step(CONFINEMENT, "lo"))
    yield Figure("Spacing elsewhere", 150, tried[12].step(CONFINEMENT, "s_mid"))
    section = section_of("is456", column | {"cover": 28, "ties": ties("12", 75)})
    yield Figure("Design shear", 21.6, tried[12]["seismic"]["vy"]).unless(
        causes.SLIP, 1.4 * 2 * section.moment_at(100) / 3, DEMAND, LOW_SHEAR
    )


@EXAMPLES.example(
    "The links of a 500 mm column",
    STAAD,
    "`is456`. 500 × 500 mm, 3000 mm long, M25, Fe500, eight 12 mm bars under 40 mm of cover. Links "
    "of 8 mm, with a cross-tie each way.",
    0.001,
)
def cross_tied_column():
    checked = ductile(HOUSE)
    ends = min(checked.step(CONFINEMENT, symbol) for symbol in ("s_end", "s_area"))
    yield Figure("Spacing in lo", 70, ends).unless(causes.ROUNDING, 6 * 12, CAPACITY)
    yield Figure("lo", 500, checked.step(CONFINEMENT, "lo"))
    yield Figure("Spacing elsewhere", 190, checked.limit("the tie spacing")).unless(
        causes.ROUNDING, 16 * 12, CAPACITY
    )
    yield Figure("Its steel is enough", True, "steel-ratio" not in checked.failing).unless(
        causes.SLIP,
        8 * 113.1 / 500**2 >= 0.008,
        CAPACITY,
        "STAAD.Pro passes a ductile column with 0.36 % of steel, where the least is 0.8 %.",
    )


@EXAMPLES.example(
    "Strong columns at the roof of a house",
    STAAD,
    "`is456`. The 500 mm column above, in a story of 3000 mm, under beams of 230 × 350 mm with "
    "bars 36 mm in. At the inner joint they have 565 and 339 mm², and Pu is 115 kN. At the outer "
    "they have 452 and 226 mm², and Pu is 98 kN.",
    0.001,
)
def roof_joints():
    def roof(p, sides, top, bottom):
        beams = [beam(face, 230, 350, top, bottom, edge=36) for face in sides]
        story = {"length": 2650, "story_height": 3000, "loads": [load(p)], "beams": beams}
        return ductile(HOUSE | story)

    inner, outer = roof(115.09, ("+y", "-y"), 565.49, 339.29), roof(97.8, ("+y",), 452.39, 226.19)
    for name, published, checked in (("inner", False, inner), ("outer", True, outer)):
        yield Figure(f"The {name} joint passes", published, checked.ratio("strong-column") <= 1)
    senses = (565.49, 339.29), (339.29, 565.49)
    yield Figure("Design shear of the inner column", 31.62, inner["seismic"]["vy"]).unless(
        causes.SLIP,
        1.4 * sum(beam_strength(230, 350, 36, *steel, 25, 500) for steel in senses) / 3,
        DEMAND,
        LOW_SHEAR,
    )


@EXAMPLES.example(
    "The links of a 1000 mm column",
    "a design workbook, published by Raj-P-Patel in the repository RC-Column-Design",
    "`is456`. 1000 × 1000 mm, M60, Fe415, 20 mm corner bars and 16 mm others. Links of 10 mm at "
    "100 mm, under 40 mm of cover. Colonnade's Ash is scaled to the workbook's h of 97 mm.",
    0.005,
    "The lesser of the two areas, and the limits on spacing that do not govern.",
)
def large_column():
    column = {"b": 1000, "h": 1000, "fc": 60, "bars": faces("16", 11, 11, corner_size="20")}
    checked = ductile(column | {"cover": 40, "ties": ties("10", 100, legs_x=11, legs_y=11)})
    yield Figure("Ak", 846_400, checked.step(CONFINEMENT, "Ak"))
    yield Figure("Ash", 70, link_area(checked, 100) * 97 / checked.step(CONFINEMENT, "hp"))
    yield Figure("Spacing in lo", 100, checked.step(CONFINEMENT, "s_end")).unless(
        causes.SLIP,
        6 * 16,
        CAPACITY,
        "The workbook takes six diameters of the corner bar. The clause takes the smallest bar.",
    )


@EXAMPLES.example(
    "A library's benchmarks of 7.6.1 and 7.2.1",
    "Pravin-surawase, structural_engineering_lib, by its own arithmetic",
    "`is456`. M25, Fe415, 3000 mm clear, 20 mm bars, and one hoop at 100 mm under 40 mm of cover. "
    "Both hoops are over the 300 mm that a panel may be, so only the formulas are compared.",
    0.0001,
)
def benchmarks():
    column = {"fc": 25, "cover": 40, "bars": faces("20", 2, 2), "ties": ties("10", 100)}
    small = ductile(column | {"b": 400, "h": 500, "beams": [beam("+y", 300, 500, 900, 600)]})
    large = ductile(column | {"b": 1000, "h": 1000})
    yield Figure("Spacing in lo, 400 × 500 mm", 100, small.step(CONFINEMENT, "s_end"))
    yield Figure("lo, 400 × 500 mm", 500, small.step(CONFINEMENT, "lo"))
    yield Figure("Ash, 400 × 500 mm", 222.289, link_area(small, 100))
    yield Figure("Ash, 1000 × 1000 mm", 277.108, link_area(large, 100))
    yield Figure("ΣMc for beams of 200 kN·m", 280, 200 * strong_column_factor(small))
