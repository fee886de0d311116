"""ACI 318: examples that the makers of other programs publish."""

from tests.verification.examples import causes
from tests.verification.examples.table import CAPACITY, DEMAND, NEITHER, Figure, Table
from tests.verification.product import check, ends, faces, load, ring, ties
from tests.verification.reference import INCH, section_of

EXAMPLES = Table()
STUB = {"fy": 60, "length": 48, "ties": ties("#3", 12), "loads": [load(100)]}
STRUCTUREPOINT = "StructurePoint, as quoted in the tests of natashahirt/menegroth"
CSI = "Computers and Structures, Inc., as quoted in two public test suites"


def control_figures(checked, published):
    points = checked.control_points()
    for name, figures in published.items():
        for symbol, key, value in zip(("φPn", "φMn"), ("p", "mx"), figures, strict=True):
            if value is not None:
                yield Figure(f"{symbol}, {name}", value, points[name]["design"][key])


def squash(checked):
    top = checked.control_points()["pure compression"]
    return top["phi"] * top["nominal"]["p"]


@EXAMPLES.example(
    "Control points of a tied square",
    STRUCTUREPOINT,
    "`aci318-19`. 16 × 16 in, f'c 5 ksi, fy 60 ksi, four #9 on each of two faces, 2.5 in to their "
    "centres.",
    0.001,
)
def tied_square():
    column = STUB | {"b": 16, "h": 16, "fc": 5, "bars": faces("#9", 4, 2, edge=2.5)}
    published = {
        "zero bar stress": (622.3, 169.86),
        "half yield": (421.9, 220.05),
        "balanced": (270.9, 250.77),
        "tension-controlled limit": (171.6, 286.75),
        "pure bending": (None, 213.96),
        "pure tension": (-432.0, None),
    }
    checked = check("aci318-19", column, "us")
    yield Figure("φPo", 997.1, squash(checked))
    yield from control_figures(checked, published)
    for name, depth in zip(published, (13.5, 10.04, 7.99, 5.02, 3.25), strict=False):
        p, mx = published[name]
        exact = check("aci318-19", column | {"loads": [load(p or 0, mx)]}, "us").method("exact")
        figure = Figure(f"c, {name}", depth, exact["neutral_axis_depth"])
        c = section_of("aci318-19", column, "us").first_crossing(p or 0, mx)[3]
        yield figure if p else figure.unless(causes.CUT_BAR, c / INCH, NEITHER)


@EXAMPLES.example(
    "Control points of a spiral column",
    STRUCTUREPOINT,
    "`aci318-19`. 20 in diameter, f'c 5 ksi, fy 60 ksi, eight #10 on a ring of radius 7.365 in.",
    0.001,
)
def spiral_circle():
    column = STUB | {"shape": "circle", "diameter": 20, "fc": 5}
    column |= {"bars": ring("#10", 8, edge=2.635), "ties": ties("#4", 3, spiral=True)}
    published = {
        "axial cap": (1212.3, None),
        "zero bar stress": (984.5, 208.16),
        "half yield": (642.2, 281.43),
        "balanced": (389.2, 305.8),
        "tension-controlled limit": (26.6, 295.31),
        "pure bending": (None, 288.09),
        "pure tension": (-548.6, None),
    }
    checked, section = check("aci318-19", column, "us"), section_of("aci318-19", column, "us")
    yield Figure("φPo", 1426.2, squash(checked))
    states = {"zero bar stress": 0, "half yield": 30, "balanced": 60, "tension-controlled": 147}
    for figure in control_figures(checked, published):
        symbol, name = figure.name.removesuffix(" limit").split(", ")
        if name in states:
            c = 17.365 * INCH * 87 / (87 + states[name])  # Es × 0.003 is 87 ksi
            phi = 0.9 if states[name] > 60 else 0.75
            figure = figure.unless(
                causes.CUT_BAR, phi * section.load_at(90, c)[symbol == "φMn"], CAPACITY
            )
        elif name == "pure bending":
            figure = figure.unless(causes.CUT_BAR, 0.9 * section.moment_at(0), CAPACITY)
        yield figure


@EXAMPLES.example(
    "A biaxial point in the transition zone",
    "StructurePoint, as quoted in the tests of youandvern/efficalc",
    "`aci318-19`. 16 × 20 in, f'c 6 ksi, fy 60 ksi, ten #8, 2.5 in to their centres. The load is "
    "the published strength.",
    0.002,
)
def biaxial_point():
    strength = {"φPn": 283.72, "φMnx": 214.29, "φMny": 133.83}
    column = STUB | {"b": 16, "h": 20, "fc": 6, "bars": faces("#8", 3, 4, edge=2.5)}
    exact = check("aci318-19", column | {"loads": [load(*strength.values())]}, "us").method("exact")
    for name, value in strength.items():
        yield Figure(name, value, value / exact["utilization"])
    yield Figure("c", 12.5, exact["neutral_axis_depth"])
    yield Figure("Angle of the neutral axis", -43.9, exact["neutral_axis_angle"])


@EXAMPLES.example(
    "Four corner bars, biaxial",
    STRUCTUREPOINT,
    "`aci318-19`. 24 × 24 in, f'c 5 ksi, fy 60 ksi, four #11, 2 in to their centres. Pu 1200 kip.",
    0.005,
)
def corner_bars():
    column = STUB | {"b": 24, "h": 24, "fc": 5, "bars": faces("#11", 2, 2, edge=2)}
    checked = check("aci318-19", column | {"loads": [load(1846, 608, 245.4)]}, "us")
    exact, total = checked.method("exact"), checked.detail["equilibrium"]["total"]
    yield Figure("Mn about x alone", 682.8, checked.moment_at(1200) / 0.65)
    for name, key, value in (("Pn", "p", 1846), ("Mnx", "mx", 608), ("Mny", "my", 245.4)):
        yield Figure(name, value, total[key])
    yield Figure("φ", 0.65, exact["phi"])
    yield Figure("c", 25.11, exact["neutral_axis_depth"])
    yield Figure("Size of the neutral axis's angle", 25.24, abs(exact["neutral_axis_angle"]))


@EXAMPLES.example(
    "A braced column that is not slender",
    STRUCTUREPOINT,
    "`aci318-19`. 17 × 17 in, f'c 3 ksi, ten #9, 120 in long, k 0.959, βdns 0.4. Pu 525 kip, end "
    "moments 0 and 105 kip·ft. Colonnade stops once a column is not slender, so EI, Pc and M2,min "
    "are those under equal end moments, with `stiffness: bars`.",
    0.003,
    "Cm and δ.",
)
def not_slender():
    column = STUB | {"b": 17, "h": 17, "fc": 3, "bars": faces("#9", 5, 2, edge=2.5), "length": 120}
    column |= {"kx": 0.959, "ky": 0.5, "sustained": 0.4, "loads": ends(525, 120, (0, 105))}
    about = check("aci318-19", column, "us").detail["slenderness"]["x"]
    yield Figure("k lu/r", 23.45, about["ratio"])
    yield Figure("Its limit", 34, about["limit"])
    yield Figure("Mc", 105.0, about["moment"])
    column["loads"] = ends(525, 120, (105, 105))
    slender = check("aci318-19", column, "us", stiffness="bars")
    for name, symbol, value in (
        ("EI", "EI", 10.56e6),
        ("EI by spColumn", "EI", 10.57e6),
        ("Pc", "Pc", 7871),
        ("Pc by spColumn", "Pc", 7850),
        ("M2,min", "M2_min", 48.56),
    ):
        yield Figure(name, value, slender.step("Design moment about x", symbol))


@EXAMPLES.example(
    "ETABS verification example 002",
    CSI,
    "`aci318-14`. 14 × 22 in, f'c 4 ksi, fy 60 ksi, four #9 on each of two faces, 2.5 in to their "
    "centres. Pu 398.4 kip, Mu 332 kip·ft.",
    0.003,
)
def etabs_column():
    column = STUB | {"b": 14, "h": 22, "fc": 4, "bars": faces("#9", 4, 2, edge=2.5)}
    checked = check("aci318-14", column | {"loads": [load(398.4, 332)]}, "us")
    exact = checked.method("exact")
    yield Figure("c", 13.45, exact["neutral_axis_depth"])
    yield Figure("Pn", 612.9, exact["pn"])
    yield Figure("Mn", 510.8, checked.detail["equilibrium"]["total"]["mx"])
    yield Figure("εt", 0.00135, exact["steel_strain"])
    yield Figure("φ", 0.65, exact["phi"])
    yield Figure("Utilization", 1.0, checked["utilization"])


@EXAMPLES.example(
    "ETABS verification example Wall-001",
    CSI,
    "`aci318-14`. 12 × 60 in, f'c 4 ksi, fy 60 ksi, two #9 at each end and three pairs of #4 "
    "between. Pu 735 kip, Mu 1504 kip·ft.",
    0.003,
)
def etabs_pier():
    layers = ((28, "#9"), (14, "#4"), (0, "#4"), (-14, "#4"), (-28, "#9"))
    at = [[x, y, size] for y, size in layers for x in (-3.5, 3.5)]
    column = STUB | {"b": 12, "h": 60, "fc": 4, "bars": {"at": at}, "loads": [load(735, 1504)]}
    checked = check("aci318-14", column, "us")
    exact, total = checked.method("exact"), checked.detail["equilibrium"]["total"]
    multiple, phi, _, c = section_of("aci318-14", column, "us").first_crossing(735, 1504)
    why = causes.ITERATION
    yield Figure("Utilization by ETABS", 1.007, checked["utilization"])
    yield Figure("Utilization by hand", 1.0, checked["utilization"]).unless(
        why, 1 / multiple / phi, DEMAND
    )
    yield Figure("c", 30.1, exact["neutral_axis_depth"]).unless(why, c / INCH, NEITHER)
    yield Figure("Pn", 1035, total["p"]).unless(why, 735 * multiple, CAPACITY)
    yield Figure("Mn", 2116, total["mx"]).unless(why, 1504 * multiple, CAPACITY)


@EXAMPLES.example(
    "The axial cap of a tied circle",
    "Bentley Systems, STAAD.Pro Help",
    "`aci318-14`. 20 in diameter, f'c 4 ksi, fy 60 ksi, six 1 in bars of area πd²/4. Pu 500 kip.",
    0.002,
)
def tied_circle():
    column = STUB | {"shape": "circle", "diameter": 20, "fc": 4, "bars": ring("25.4", 6)}
    checked = check("aci318-14", column | {"loads": [load(500)]}, "us")
    capacity = checked.method("axial")["capacity"]
    yield Figure("Po", 1335, checked.method("exact")["pn"])
    yield Figure("Pn,max", 1068, capacity / checked.method("exact")["phi"])
    yield Figure("φPn,max by hand", 694.129, capacity)
    yield Figure("φPn,max by STAAD.Pro", 694.079, capacity)
    yield Figure("Utilization", 0.72, checked["utilization"])
