"""Why a figure of ours differs from a published one, in the order of the verification page."""

from typing import NamedTuple

READING, SHORTCUT, ERROR = "Another reading", "The source approximates", "The source is at fault"
UNKNOWN = "Not explained"


class Cause(NamedTuple):
    kind: str
    title: str
    text: str


CAUSES = []


def cause(kind, title, text):
    CAUSES.append(Cause(kind, title, text))
    return CAUSES[-1]


STRESS_LAW = cause(
    READING,
    "The stress law of EN 1992",
    "Clause 3.1.7 allows three, and Colonnade takes the parabola-rectangle. The Concrete Centre "
    "takes the rectangular block, without its cut of 10 % for a circle, and IDEA StatiCa the "
    "bilinear law, which gives a little less concrete force than the parabola. With the source's "
    "law, the reference gives IDEA StatiCa's six figures and the stocky rectangle's two.",
)
CURVATURE = cause(
    READING,
    "The terms of nominal curvature",
    "Colonnade takes d as h/2 + is, nbal as 0.4 and c as 10 (EN 1992 5.8.8). The Concrete Centre "
    "takes d to a rectangle's outer bars and to half the radius of a ring, nbal from its chart, "
    "and c as π². Both take c as 8 for a constant moment. A larger d or c gives a smaller "
    "second-order moment.",
)
IMPERFECTION = cause(
    READING,
    "rm under a large imperfection",
    "Where the imperfection is most of the first-order moment, Colonnade takes rm as 1 (EN 1992 "
    "5.8.3.1). The Concrete Centre keeps the ratio of the end moments.",
)
SWAY_CREEP = cause(
    READING,
    "Creep in sway",
    "McCormac divides the sway stiffness by 1 + βdns. Colonnade takes βds as 0, since wind does "
    "not last (ACI 318 6.6.3.1.1). It does so for every lateral load, so it understates δs under "
    "one that does last, such as earth pressure. Mc differs less than δs, as Colonnade takes the "
    "leeward column's own Pu/Pc where a table does not show the whole story.",
)
ENDS = cause(
    READING,
    "How fixed an end is",
    "No footing is wholly fixed or turns freely, so under ACI Colonnade takes ψ at a base as 1 or "
    "10, where StructurePoint takes 0 or infinity. So k is less on a true hinge, and far less "
    "if the column sways. Table 28 of IS 456 recommends 0.65 between fixed ends, since they give a "
    "little. Colonnade follows figure 26, which goes down to 0.5 between very stiff beams. A "
    "braced column gets either k only if it asks for `joints`, and otherwise keeps 1.",
)
CUT_BAR = cause(
    READING,
    "A bar at the edge of the stress block",
    "The source deducts all or none of a bar's displaced concrete, by its centre. Colonnade "
    "deducts the part inside the block. The largest difference is 1.4 kip, on a force that is "
    "near zero.",
)
GYRATION = cause(
    READING,
    "The radius of gyration",
    "McCormac takes r as 0.3 h, and Colonnade as √(I/A). ACI 318 allows both.",
)
CONTOUR = cause(
    READING,
    "The load contour",
    "STAAD.Pro designs by the load contour of IS 456 39.6, and Colonnade by strain compatibility.",
)
HELIX = cause(
    READING,
    "The length of a helix",
    "The source measures it round the outside of the core, and Colonnade along its centre line.",
)
FLANGE = cause(
    READING,
    "A beam's flange",
    "The source, which is known only as quoted, appears to count the slab in a beam's sagging "
    "strength. Colonnade takes the beam as a rectangle. That asks less of a strong column, and "
    "lowers a capacity shear that the beams limit.",
)
EDITION = cause(
    READING,
    "An older edition",
    "Assakkaf takes φ as 0.70, as in 1999. IS 13920 has had a floor of 0.05 s h fck/fy on Ash "
    "since 2016.",
)
CHART = cause(
    SHORTCUT,
    "Charts and tables",
    "The source reads a chart by eye, or a table. Charts of strength spread the steel evenly, "
    "where Colonnade solves for the real bars. Anna University also leaves out the minimum "
    "eccentricity about the other axis.",
)
PHI = cause(
    SHORTCUT,
    "A constant φ",
    "The source keeps the φ of a compression-controlled section where the bars have yielded, and "
    "ACI 318 lets it rise. Held at 0.65, the reference needs 0.0158 of steel for McCormac's 0.016.",
)
CHORD = cause(
    SHORTCUT,
    "A chord across the transition zone",
    "ETABS draws a straight line from its last compression-controlled point to its first "
    "tension-controlled one. Its nominal strengths between them agree with Colonnade's.",
)
ROUNDING = cause(
    SHORTCUT,
    "Rounding",
    "The source rounds a figure or a constant, such as 0.446 fck, 0.36 and 0.42, or 0.67 + 1.67 "
    "Pu/Puz; leaves a point out of the steel's curve; or prints a spacing that it has rounded "
    "down, where Colonnade's figure is the limit.",
)
ITERATION = cause(
    SHORTCUT,
    "An iteration by hand",
    "It stops short of equilibrium. For Wall-001, the same publisher's program agrees with "
    "Colonnade.",
)
SLIP = cause(ERROR, "A slip in the source", "It departs from its code, or from its own figures:")
UNEXPLAINED = cause(UNKNOWN, "No cause found", "Those who recorded them cannot match them either:")
