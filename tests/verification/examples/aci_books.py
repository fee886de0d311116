"""ACI 318: examples from a textbook and from lectures."""

import math

from tests.verification.examples import causes
from tests.verification.examples.aci_programs import STUB
from tests.verification.examples.table import CAPACITY, DEMAND, NEITHER, Figure, Table
from tests.verification.product import check, ends, faces, load, ring, ties
from tests.verification.reference import INCH, section_of

EXAMPLES = Table()
MCCORMAC = "McCormac, Design of Reinforced Concrete, 9th edition, written to ACI 318-11"
ASSAKKAF = "Assakkaf, University of Maryland, ENCE 454"
BOOK_BARS = "The book's choice of bars, which is one of many."
ABOUT_X = "Design moment about x"


@EXAMPLES.example(
    "Example 9.1: an axially loaded tied column",
    MCCORMAC,
    "`aci318-14`. 14 × 14 in, f'c 4 ksi, fy 60 ksi, six #7 with #3 ties. Pu 444 kip.",
    0.003,
    BOOK_BARS + " Of its three limits on tie spacing, only the least is reported.",
)
def axial_tied():
    column = STUB | {"b": 14, "h": 14, "fc": 4, "bars": faces("#7", 3, 2), "ties": {"size": "#3"}}
    checked = check("aci318-14", column | {"loads": [load(444)]}, "us", practice="lightest")
    yield Figure("Ast required", 3.31, checked.method("axial")["required_steel_area"])
    yield Figure("Tie spacing", 14, checked["ties"]["spacing"])


@EXAMPLES.example(
    "Example 9.2: an axially loaded spiral column",
    MCCORMAC,
    "`aci318-14`. 18 in diameter with a 15 in core, f'c 4 ksi, fy 60 ksi, six #9 with a #3 "
    "spiral. Pu 768 kip. The book rounds Ag to 255 in².",
    0.01,
    BOOK_BARS,
)
def axial_spiral():
    column = STUB | {"shape": "circle", "diameter": 18, "fc": 4, "bars": ring("#9", 6)}
    column |= {"ties": ties("#3", 2, spiral=True), "loads": [load(768)]}
    checked = check("aci318-14", column, "us")
    volume = next(need for need in checked.detail["requirements"] if "volume" in need["what"])
    yield Figure("Ast required", 5.97, checked.method("axial")["required_steel_area"])
    yield Figure("Least ρs", 0.0132, volume["limit"])
    yield Figure("Widest pitch", 2.17, 2 / volume["ratio"])


@EXAMPLES.example(
    "Example 9.3: an axially loaded column in SI units",
    MCCORMAC,
    "`aci318-14`. 400 × 400 mm, f'c 28 MPa, fy 350 MPa, six 28.7 mm bars with 9.5 mm ties. "
    "Pu 2600 kN.",
    0.001,
    BOOK_BARS + " Of its three limits on tie spacing, only the least is reported.",
)
def axial_metric():
    column = {"b": 400, "h": 400, "fc": 28, "fy": 350, "length": 1000, "loads": [load(2600)]}
    checked = check(
        "aci318-14",
        column | {"bars": faces("28.7", 3, 2), "ties": {"size": "9.5"}},
        practice="lightest",
    )
    yield Figure("Ast required", 3654, checked.method("axial")["required_steel_area"])
    yield Figure("Tie spacing", 400, checked["ties"]["spacing"])


@EXAMPLES.example(
    "Example 10.2: a nominal interaction diagram",
    MCCORMAC,
    "`aci318-14`. 14 × 24 in, f'c 4 ksi, fy 60 ksi, three #9 on each of two faces, 2.5 in to "
    "their centres.",
    0.002,
)
def nominal_diagram():
    column = STUB | {"b": 14, "h": 24, "fc": 4, "bars": faces("#9", 3, 2, edge=2.5)}
    checked = check("aci318-14", column | {"loads": [load(405.4, 339.2)]}, "us")
    total = checked.detail["equilibrium"]["total"]
    points = {name: point["nominal"] for name, point in checked.control_points().items()}
    yield Figure("c at its trial point", 14.4, checked.method("exact")["neutral_axis_depth"])
    yield Figure("Pn there", 623.7, total["p"])
    yield Figure("Mn there", 521.8, total["mx"])
    yield Figure("φPn there", 405.4, 405.4 / checked["utilization"])
    yield Figure("φMn there", 339.2, 339.2 / checked["utilization"])
    yield Figure("Po", 1482, points["pure compression"]["p"])
    yield Figure("Pn, balanced", 504.4, points["balanced"]["p"])
    yield Figure("Mn, balanced", 559.7, points["balanced"]["mx"])
    yield Figure("Mn, pure bending", 297, points["pure bending"]["mx"])
    yield Figure("Pn, pure tension", -360, points["pure tension"]["p"])


@EXAMPLES.example(
    "Example 11.3: the braced magnifier",
    MCCORMAC,
    "`aci318-14`. 12 × 15 in, f'c 4 ksi, fy 60 ksi, 192 in long, k 0.83, βdns 0.327. Pu 110 kip, "
    "end moments 82 and 86 kip·ft in single curvature.",
    0.005,
)
def braced_magnifier():
    column = STUB | {"b": 12, "h": 15, "fc": 4, "bars": faces("#8", 2, 2, edge=2.5), "length": 192}
    column |= {"kx": 0.83, "ky": 0.35, "sustained": 0.327, "loads": ends(110, 192, (82, 86))}
    checked = check("aci318-14", column, "us")
    about = checked.detail["slenderness"]["x"]
    yield Figure("k lu/r", 35.41, about["ratio"]).unless(
        causes.GYRATION, 0.83 * 192 * math.sqrt(12) / 15, DEMAND
    )
    yield Figure("Its limit", 22.56, about["limit"])
    steps = {"EI": 3.67e6, "Pc": 1426, "Cm": 0.981, "δ": 1.09}
    for symbol, value in steps.items():
        yield Figure(symbol, value, checked.step(ABOUT_X, symbol))
    yield Figure("M2,min", 9.6, checked.step(ABOUT_X, "M2_min"))
    yield Figure("Mc", 93.7, about["moment"])
    yield Figure("Steel ratio required", 0.016, checked["required_steel_ratio"]).unless(
        causes.PHI, section_of("aci318-14", column, "us").required_ratio((110, 94.08)), DEMAND
    )


@EXAMPLES.example(
    "Example 11.4: the sway magnifier",
    MCCORMAC,
    "`aci318-14`. 18 × 18 in, f'c 4 ksi, 210 in long, k 1.3. Pu 542 kip, with 97.6 kip·ft from "
    "gravity and 32 from sway. Its ΣPu/(0.75 ΣPc) of 0.2667 is given as `stability_index`.",
    0.002,
)
def sway_magnifier():
    column = STUB | {"b": 18, "h": 18, "fc": 4, "bars": faces("#9", 3, 3), "length": 210}
    column |= {"kx": 1.3, "ky": 1.3, "stability_index": 12_000 / (0.75 * 60_000)}
    foot, head = ends(542, 210, (-129.6, 129.6))
    column["loads"] = [foot | {"sway_mx": -32}, head | {"sway_mx": 32}]
    checked = check("aci318-14", column, "us")
    yield Figure("k lu/r", 50.55, checked.step(ABOUT_X, "λ")).unless(
        causes.GYRATION, 1.3 * 210 * math.sqrt(12) / 18, DEMAND
    )
    yield Figure("δs", 1.364, checked.step(ABOUT_X, "δs"))
    yield Figure("M2", 141.2, checked.moment("x"))
    yield Figure("M2,min", 51.5, checked.step(ABOUT_X, "M2_min"))


@EXAMPLES.example(
    "Example 8.7: shear with axial compression",
    MCCORMAC,
    "`aci318-14`. 14 × 26 in, d 23 in, f'c 3 ksi. The problem states 12 kip of compression, but "
    "its solution uses 20, as here.",
    0.001,
)
def shear_with_compression():
    column = STUB | {"b": 14, "h": 26, "fc": 3, "bars": faces("#9", 3, 2, edge=3)}
    for p, value in ((0, 35.273), (20, 36.242)):
        checked = check("aci318-14", column | {"loads": [load(p, vx=0, vy=10)]}, "us")
        yield Figure(f"Vc at {p} kip", value, checked.step("Shear along y", "Vc"))


@EXAMPLES.example(
    "Example 7: points of an interaction diagram",
    ASSAKKAF,
    "`aci318-02`, and `aci318-99` for its table 6. 14 × 20 in, f'c 4 ksi, fy 60 ksi, three #9 on "
    "each of two faces, 3 in to their centres.",
    0.003,
)
def lecture_diagram():
    column = STUB | {"b": 14, "h": 20, "fc": 4, "bars": faces("#9", 3, 2, edge=3)}
    column |= {"loads": [load(360, 150)]}
    checked, old = check("aci318-02", column, "us"), check("aci318-99", column, "us")
    exact, points = checked.method("exact"), checked.control_points()
    bending, balanced = points["pure bending"], points["balanced"]
    section = section_of("aci318-02", column, "us")
    mn, mb = section.moment_at(0), (407.1 * 5.724 + 349.8 * 7) / 12
    yield Figure("φPn,max, as in table 6", 723, old.method("axial")["capacity"])
    yield Figure("φPn,max", 723, checked.method("axial")["capacity"]).unless(
        causes.EDITION, 0.8 * 0.65 * (3.4 * 274 + 360), CAPACITY
    )
    yield Figure("Mn, pure bending", 229, bending["nominal"]["mx"]).unless(
        causes.ITERATION, mn, CAPACITY
    )
    yield Figure("φMn, pure bending", 149, bending["design"]["mx"]).unless(
        causes.PHI, 0.9 * mn, CAPACITY
    )
    bent = check("aci318-02", column | {"loads": [load(0, 150)]}, "us").method("exact")
    yield Figure("c, pure bending", 3.62, bent["neutral_axis_depth"]).unless(
        causes.CUT_BAR, section.first_crossing(0, 150)[3] / INCH, NEITHER
    )
    yield Figure("c at e = 5 in", 14.86, exact["neutral_axis_depth"])
    yield Figure("Pn there", 733, exact["pn"])
    yield Figure("φPn there", 477, 360 / exact["utilization"])
    yield Figure("φMn there", 199, 150 / exact["utilization"])
    yield Figure("Pn, balanced", 397, balanced["nominal"]["p"])
    yield Figure("φPn, balanced", 258, balanced["design"]["p"])
    e = 12 * balanced["nominal"]["mx"] / balanced["nominal"]["p"]
    yield Figure("e, balanced", 12.0, e).unless(causes.ROUNDING, 12 * mb / 396.9, NEITHER)
    yield Figure("φMn, balanced", 258, balanced["design"]["mx"]).unless(
        causes.ROUNDING, 0.65 * mb, CAPACITY
    )
    points = {name: point["design"] for name, point in old.control_points().items()}
    for name, value, ours in (
        ("φPn at e = 5 in", 513, 360 / old["utilization"]),
        ("φMn there", 214, 150 / old["utilization"]),
        ("φPn, balanced", 278, points["balanced"]["p"]),
        ("φMn, balanced", 278, points["balanced"]["mx"]),
    ):
        yield Figure(f"Table 6: {name}", value, ours)
    yield Figure("Table 6: φMn, pure bending", 160, points["pure bending"]["mx"]).unless(
        causes.PHI, 0.9 * mn, CAPACITY
    )


@EXAMPLES.example(
    "Examples 8 and 9: Whitney's circle",
    ASSAKKAF,
    "`aci318-02`. 20 in diameter, f'c 4 ksi, fy 60 ksi, six #8 on a ring 15 in across.",
    0.001,
)
def whitney_circle():
    column = STUB | {"shape": "circle", "diameter": 20, "fc": 4, "bars": ring("#8", 6, edge=2.5)}
    far, near = (
        check("aci318-02", column | {"loads": [load(12, e)]}, "us").method("whitney")
        for e in (16, 5)
    )
    yield Figure("Equivalent depth", 16, far["equivalent_depth"])
    yield Figure("Equivalent width", 19.63, far["equivalent_width"])
    yield Figure("Distance between layers", 10, far["layer_spacing"])
    rho_m = 4.74 / (100 * math.pi) * 60 / 3.4
    yield Figure("Pn at e = 16 in", 151.79, far["pn"]).unless(
        causes.ROUNDING, 1360 * (math.sqrt(0.09 + rho_m * 0.3) - 0.3), CAPACITY
    )
    yield Figure("Pn at e = 5 in", 626.58, near["pn"])


@EXAMPLES.example(
    "The equivalent eccentricity method",
    "M. M. Islam, Rajshahi University of Engineering and Technology",
    "`aci318-19`. 16 × 16 in, f'c 4 ksi, fy 60 ksi, eight #8, 2.5 in to their centres. "
    "Pu 250 kip, Mux 55 and Muy 110 kip·ft.",
    0.001,
    "The trial area of 128 in², which Colonnade uses only to start its search for a size.",
)
def equivalent_eccentricity():
    column = STUB | {"b": 16, "h": 16, "fc": 4, "bars": faces("#8", 3, 3, edge=2.5)}
    checked = check("aci318-19", column | {"loads": [load(250, 55, 110)]}, "us")
    method = checked.method("equivalent-eccentricity")
    yield Figure("α", 0.744, method["alpha"])
    yield Figure("e", 7.24, method["eccentricity"])
    yield Figure("Equivalent moment, kip·in", 1810, 12 * method["moment"])
    uniaxial = check("aci318-19", column | {"loads": [load(250, 0, method["moment"])]}, "us")
    yield Figure("Steel ratio required", 0.021, uniaxial["required_steel_ratio"]).unless(
        causes.CHART, section_of("aci318-19", column, "us").required_ratio((250, 0, 150.93)), DEMAND
    )
