"""IS 456: examples from a program's manual and from lectures."""

import math

from scipy.optimize import brentq

from tests.verification.examples import causes
from tests.verification.examples.table import CAPACITY, DEMAND, Figure, Table
from tests.verification.product import check, faces, load, ring, ties
from tests.verification.reference import section_of

EXAMPLES = Table()
BENTLEY = "Bentley Systems, STAAD.Pro Help"
ANNA = "Anna University, CE6505, unit IV"
KHARAGPUR = "IIT Kharagpur, lesson 26"
USUAL = {"fy": 415, "cover": 40, "length": 3000, "ties": ties("8", 250)}


def e_min(checked, axis):
    """Of a column that was given no moment."""
    return 1000 * checked.moment(axis) / checked["governing"]["p"]


def eccentricities(column, *published):
    checked = check("is456", USUAL | column | {"loads": [load(1000)]})
    for axis, side, value in zip("xy", "Db", published, strict=False):
        yield Figure(f"emin across {side}", value, e_min(checked, axis))


def slenderness(checked, axis):
    return checked.detail["slenderness"][axis]["ratio"]


def axial_steel(checked):
    return checked.method("axial")["required_steel_area"]


@EXAMPLES.example(
    "Two axially loaded columns",
    BENTLEY,
    "500 × 500 and 450 × 600 mm, M25, Fe415, 2500 mm long, k 2. Pu 3300 kN.",
    0.001,
    "The program's choice of bars, which is one of many.",
)
def staad_axial():
    column = USUAL | {"fc": 25, "length": 2500, "kx": 2, "ky": 2, "bars": faces("25", 3, 3)}
    column |= {"loads": [load(3300)]}
    square, oblong = (
        check("is456", column | {"b": b, "h": h}) for b, h in ((500, 500), (450, 600))
    )
    yield Figure("Square: le/D", 10, slenderness(square, "x"))
    yield Figure("Square: emin", 21.7, e_min(square, "x")).unless(
        causes.ROUNDING, 5 + 500 / 30, DEMAND
    )
    yield Figure("Square: Asc required", 2985, axial_steel(square))
    yield Figure("Oblong: le/D", 8.33, slenderness(oblong, "x"))
    yield Figure("Oblong: le/b", 11.11, slenderness(oblong, "y"))
    yield Figure("Oblong: emin across D", 25, e_min(oblong, "x"))
    yield Figure("Oblong: emin across b", 20, e_min(oblong, "y"))
    yield Figure("Oblong: Asc required", 2238.3, axial_steel(oblong))


@EXAMPLES.example(
    "Biaxial design",
    BENTLEY,
    "400 × 600 mm, M20, Fe415, 3000 mm long, 32 bars of 12 mm. Pu 2000 kN, with 160 and 120 kN·m. "
    "The program does not say where its bars stand; here they are 54 mm from the face.",
    0.05,
)
def staad_biaxial():
    column = USUAL | {"b": 400, "h": 600, "fc": 20, "bars": faces("12", 9, 9, edge=54)}
    checked = check("is456", column | {"loads": [load(2000, 160, 120)]})
    unbent = check("is456", column | {"loads": [load(2000)]})
    yield Figure("Pu emin across D", 52, unbent.moment("x"))
    yield Figure("Pu emin across b", 40, unbent.moment("y"))
    yield Figure("Asc required", 3587.44, 240_000 * checked["required_steel_ratio"]).unless(
        causes.CONTOUR,
        240_000 * section_of("is456", column).required_ratio((2000, 160, 120)),
        DEMAND,
    )


@EXAMPLES.example(
    "Fe500, and the pivot of a wholly compressed section",
    "FOSSEE's Scilab companion to textbook 3683, example 18.5",
    "225 × 500 mm, M20, Fe500, 1520 mm² on each of two faces, 50 mm to their centres. The source "
    "prints stress-block factors and bar stresses; the strengths below are summed from those.",
    0.003,
    "The factors and stresses themselves. Colonnade shows stresses at a design load, which here "
    "would have a minimum eccentricity about the other axis.",
)
def pivot():
    column = USUAL | {"b": 225, "h": 500, "fc": 20, "fy": 500, "length": 1000}
    column |= {"bars": faces("31.1073", 2, 2, edge=50), "loads": [load(1000)]}
    checked = check("is456", column)
    # The concrete's force and depth; then each layer's stress, less the concrete's at its strain.
    states = {
        "xu = 1.3 D": (0.409 * 20 * 225 * 500, 0.468 * 500, 412.515 - 8.92, 183.794 - 6.31),
        "xu = 400 mm": (0.36 * 20 * 225 * 400, 0.42 * 400, 422.11 - 8.92, -87.45),
    }
    for name, (concrete, depth, near, far) in states.items():
        p = (concrete + 1520 * (near + far)) / 1e3
        e = (concrete * (250 - depth) + 1520 * (near - far) * 200) / 1e6 / p
        ours = brentq(lambda n, e=e: checked.moment_at(n) - e * n, 0.98 * p, 1.02 * p, rtol=1e-6)
        yield Figure(f"Pu at the eccentricity of {name}", round(p, 1), ours).unless(
            causes.ROUNDING, p / section_of("is456", column).utilization(p, p * e), CAPACITY
        )


@EXAMPLES.example(
    "A square bent on its diagonal",
    "A closed form by the author of Pravin-surawase/structural_engineering_lib",
    "200 × 200 mm, M25, Fe415, 400 mm² in each corner, 25 mm to their centres. The neutral axis "
    "is the diagonal.",
    0.001,
)
def diagonal():
    column = USUAL | {"b": 200, "h": 200, "fc": 25, "length": 1000}
    column |= {"bars": faces("22.5676", 2, 2, edge=25)}
    p, mx, my = section_of("is456", column).load_at(45, 100 * math.sqrt(2))
    state = check("is456", column | {"loads": [load(p, mx, my)]}).detail["equilibrium"]
    for name, published, ours in (
        ("P of the concrete", 150.1837, state["concrete"]["p"]),
        ("M of the concrete", 6.4971, state["concrete"]["mx"]),
        ("Pu", 145.7237, state["total"]["p"]),
    ):
        yield Figure(name, published, ours).unless(
            causes.ROUNDING, published * 0.67 / 1.5 / 0.446, CAPACITY
        )
    # A strain of 0.002625 is between the points (0.002414, 342.83) and (0.002759, 351.85).
    stress = max(bar["stress"] for bar in state["bars"])
    yield Figure("Stress in the corner bar", 345.7245, stress).unless(
        causes.ROUNDING, 348.34, CAPACITY
    )
    yield Figure("M about each axis", 26.9061, state["total"]["mx"]).unless(
        causes.ROUNDING, mx, CAPACITY
    )


def contour_figures(column, forces, published, trial=None, slip=""):
    """The figures of 39.6, each with its value by the reference and by hand."""
    column = USUAL | column | {"loads": [load(*forces)]}
    checked, section, (p, mx, my) = check("is456", column), section_of("is456", column), forces
    steel = section.bars[:, 3].sum()
    puz = (0.45 * column["fc"] * (section.area - steel) + 0.75 * 415 * steel) / 1000
    alpha = min(1 + (p / puz - 0.2) / 0.6, 2)
    mx1, my1 = section.moment_at(p, 90), section.moment_at(p, 0)
    total = (mx / mx1) ** alpha + (my / my1) ** alpha
    squash = causes.SLIP if slip else causes.ROUNDING
    figures = (
        ("Puz", "puz", (squash, puz, CAPACITY, slip)),
        ("αn", "alpha", (squash, alpha, CAPACITY, slip)),
        ("Mux1", "mx1", (causes.CHART, mx1, CAPACITY)),
        ("Muy1", "my1", (causes.CHART, my1, CAPACITY)),
        ("Interaction sum", "utilization", (causes.CHART, total, DEMAND)),
    )
    for (name, key, why), value in zip(figures, published, strict=False):
        yield Figure(name, value, checked.method("load-contour")[key]).unless(*why)
    if trial:
        method = checked.method("equivalent-moment")
        yield Figure("Equivalent moment", published[5], method["moment"])
        yield Figure("Steel ratio for it", trial, method["required_steel_ratio"]).unless(
            causes.CHART, section.required_ratio((p, 1.15 * math.hypot(mx, my))), DEMAND
        )


@EXAMPLES.example(
    "Problem 1: the load contour",
    KHARAGPUR,
    "400 × 500 mm, M25, Fe415, twelve 20 mm bars, 3200 mm long. Pu 2000 kN, with 130 and 120 kN·m.",
    0.002,
)
def lesson_problem():
    column = {"b": 400, "h": 500, "fc": 25, "length": 3200, "bars": faces("20", 4, 4)}
    published = 3380.7, 1.658, 226.1, 171.6, 0.9521, 203.456
    yield from contour_figures(column, (2000, 130, 120), published, 0.015)
    yield from eccentricities(column, 23.07, 20)
    checked = check("is456", USUAL | column | {"loads": [load(2000)]})
    yield Figure("Puz by chart 63", 3400, checked.method("load-contour")["puz"]).unless(
        causes.CHART, 3380.7, CAPACITY
    )
    yield Figure("Widest tie spacing", 300, checked.limit("the tie spacing"))


@EXAMPLES.example(
    "Question 5: the load contour",
    KHARAGPUR,
    "450 × 500 mm, M25, Fe415, twelve 16 mm bars, 3200 mm long. Pu 1600 kN, with 120 and 100 kN·m.",
    0.002,
)
def lesson_question():
    column = {"b": 450, "h": 500, "fc": 25, "length": 3200, "bars": faces("16", 4, 4)}
    yield from contour_figures(column, (1600, 120, 100), (3254.85, 1.49, 246.376, 215.156, 0.6612))
    yield from eccentricities(column, 23.06, 21.4)


@EXAMPLES.example(
    "Test question: the load contour",
    KHARAGPUR,
    "500 × 500 mm, M25, Fe415, twelve 16 mm bars, 3500 mm long. Pu 1800 kN, with 160 and 150 kN·m.",
    0.002,
)
def lesson_test():
    column = {"b": 500, "h": 500, "fc": 25, "length": 3500, "bars": faces("16", 4, 4)}
    yield from contour_figures(column, (1800, 160, 150), (3536.1, 1.52, 250, 250, 0.967))
    yield from eccentricities(column, 23.67)


@EXAMPLES.example(
    "Problems 1 and 2: axially loaded tied columns",
    ANNA,
    "M20, Fe415, 3000 mm long. 400 × 400 mm with 25 mm bars and Pu 2300 kN, and 400 × 600 mm with "
    "25 and 16 mm bars and Pu 3000 kN.",
    0.001,
)
def anna_tied():
    column = USUAL | {"b": 400, "fc": 20, "bars": faces("25", 3, 3), "ties": None}
    square = check("is456", column | {"h": 400, "loads": [load(2300)]})
    bars = faces("16", 2, 3, corner_size="25")  # its smallest bar sets the tie spacing
    oblong = check("is456", column | {"h": 600, "bars": bars, "loads": [load(3000)]})
    yield Figure("1: le/D", 7.5, slenderness(square, "x"))
    yield Figure("1: emin", 20, e_min(square, "x"))
    yield Figure("1: least tie", 6, square.limit("the tie's bar")).unless(
        causes.ROUNDING, 25 / 4, DEMAND
    )
    yield Figure("1: Asc required", 3777, axial_steel(square))
    yield Figure("1: tie spacing", 300, square["ties"]["spacing"])
    yield Figure("2: Asc required", 3999, axial_steel(oblong))
    yield Figure("2: widest tie spacing", 256, oblong.limit("the tie spacing"))
    yield Figure("2: emin across 600 mm", 20, e_min(oblong, "x")).unless(
        causes.SLIP,
        3000 / 500 + 600 / 30,
        DEMAND,
        "Problem 2 takes both eccentricities from the 400 mm side.",
    )


@EXAMPLES.example(
    "Problems 3 and 4: columns with a helix",
    ANNA,
    "M20, Fe415, an 8 mm helix under 50 mm of cover. 400 mm diameter with Pu 2000 kN, and 350 mm "
    "with Pu 1400 kN.",
    0.002,
)
def anna_helical():
    problems = (
        (3, 400, 3000, "25", 2000, 3334.5, 49.6, 45),
        (4, 350, 3500, "20", 1400, 2088.5, 48.2, 40),
    )
    for number, diameter, length, size, p, steel, widest, pitch in problems:
        column = USUAL | {"shape": "circle", "diameter": diameter, "fc": 20, "cover": 50}
        column |= {"length": length, "bars": ring(size, 8), "ties": {"size": "8", "spiral": True}}
        checked, core = check("is456", column | {"loads": [load(p)]}), diameter - 100
        volume = next(need for need in checked.detail["requirements"] if "volume" in need["what"])
        ours = checked["ties"]["spacing"]
        yield Figure(f"{number}: Asc required", steel, axial_steel(checked))
        yield Figure(f"{number}: widest pitch by volume", widest, ours / volume["ratio"]).unless(
            causes.HELIX, widest * (core - 8) / core * (1 / 0.09 / 11.1), CAPACITY
        )
        yield Figure(f"{number}: pitch chosen", pitch, ours)
        yield Figure(f"{number}: 39.3 applies", True, checked.method("axial")["applicable"]).unless(
            causes.SLIP,
            0.05 * diameter >= 20,
            CAPACITY,
            "Problem 4 uses 39.3, though its minimum eccentricity of 20 mm is over 0.05 D.",
        )


@EXAMPLES.example(
    "Problems 5 and 6: bending about one axis",
    ANNA,
    "Fe415, 3000 mm long. 300 × 400 mm, M25, six bars on two faces, with 1100 kN and 150 kN·m; "
    "450 mm diameter, M20, eight bars, with 1000 kN and 100 kN·m. Problem 5 is classed at its "
    "effective length of 3600 mm.",
    0.002,
    "Problem 6's limit of 48 tie diameters, which is from an older edition.",
)
def anna_uniaxial():
    oblong = {"b": 300, "h": 400, "fc": 25, "bars": faces("25", 3, 2, edge=40)}
    circle = {"shape": "circle", "diameter": 450, "fc": 20, "bars": ring("16", 8, edge=45)}
    for number, section, forces, ratio, spacing in (
        (5, oblong, (1100, 150, 1100 * 0.020), 0.0213, 300),
        (6, circle, (1000, 100, 1000 * 0.021), 0.01, 250),
    ):
        column = USUAL | section | {"ties": None, "loads": [load(*forces[:2])]}
        checked, right = check("is456", column), section_of("is456", column).required_ratio(forces)
        name = f"{number}: steel ratio required"
        yield Figure(name, ratio, checked["required_steel_ratio"]).unless(
            causes.CHART, right, DEMAND
        )
        yield Figure(f"{number}: tie spacing", spacing, checked["ties"]["spacing"])
    longer = check("is456", USUAL | oblong | {"kx": 1.2, "ky": 1.2, "loads": [load(1100, 150)]})
    yield Figure("5: le/D", 9, slenderness(longer, "x"))
    yield Figure("5: it is short", True, not longer.detail["slenderness"]["y"]["slender"]).unless(
        causes.SLIP,
        3600 / 300 < 12,
        CAPACITY,
        "Problem 5 looks only at its major axis. About the other, le/b is 12, which is slender.",
    )


@EXAMPLES.example(
    "Problem 7: the load contour",
    ANNA,
    "450 × 450 mm, M20, Fe415, 25 mm corner bars and 16 mm bars between, 45 mm to their centres. "
    "Pu 2000 kN, with 75 and 60 kN·m. The problem's own terms add up to 0.627, not to its 0.657.",
    0.002,
)
def anna_biaxial():
    column = {"b": 450, "h": 450, "fc": 20, "bars": faces("16", 3, 3, corner_size="25", edge=45)}
    published = 2323.4, 2.0, 118.5, 118.5, 0.657, 110.45
    slip = "Problem 7 works out Puz from 1708 mm² of steel, but its bars have 2768 mm²."
    yield from contour_figures(column, (2000, 75, 60), published, 0.013, slip)
