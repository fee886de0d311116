"""Whether a column's torque may be neglected, by ACI's threshold. No steel is designed for it."""

import math
from typing import NamedTuple

import numpy as np

from services.engineering.cage.bars import Profile
from services.engineering.codes.protocol import Code
from services.engineering.frame.envelopes import envelope_pairs
from services.engineering.working import Note, unnoted
from services.model.building import Floats, Loads, P
from services.model.faults import Unchecked
from services.model.results import ROUNDING, Requirement
from services.model.shapes import Shape
from services.model.units import Units

CYLINDER = 0.8  # of a cube's strength
CRACKING = 4  # Tcr over Tth, by 22.7.5.1
PAST_THRESHOLD = (
    "The torque is past the threshold under which it may be neglected. The steel shown has "
    "nothing for torsion: design that separately."
)


class Torsion(NamedTuple):
    """The row whose torque is greatest beside its own threshold."""

    combination: str
    torque: float
    p: float
    threshold: float  # φTth
    requirements: tuple[Requirement, ...]  # none past the threshold, which is no failure
    is_partial: bool  # some rows give no torque


def is_past(torsion: Torsion | None) -> bool:
    return torsion is not None and not torsion.requirements


def _basis(shape: Shape, profile: Profile, code: Code, note: Note) -> tuple[float, float]:
    """φTth without axial force, and the tension that would leave nothing of it."""
    rule, share = code.torsion, CYLINDER if code.cube_strength else 1.0
    root = min(math.sqrt(share * profile.fc * rule.stress), rule.largest_root * rule.stress)
    strength = f"{CYLINDER}·fc" if code.cube_strength else "fc"
    note("root", f"min(√({strength}), {rule.largest_root:g})", root, "stress")
    perimeter = note("pcp", "[the perimeter, outside]", shape.perimeter, "length")
    plain = rule.phi * rule.threshold * root * profile.area**2 / perimeter
    note("φT0", f"{rule.phi:g}·{rule.threshold:g}·root·Ag^2/pcp", plain, "moment", rule.clause)
    return plain, rule.cracking * root * profile.area


def _concurrent(loads: Loads, torque: Floats) -> tuple[Floats, Floats]:
    """Each row's torque and axial force. An envelope's largest goes with its least compression."""
    sizes, p = np.abs(torque), loads.values[:, P]
    if np.count_nonzero(loads.step):
        highs, lows = envelope_pairs(loads)
        p = p.copy()
        sizes[highs] = sizes[lows] = np.fmax(sizes[highs], sizes[lows])
        p[highs] = p[lows] = np.minimum(p[highs], p[lows])
    return sizes, p


def torsion_of(loads: Loads, shape: Shape, profile: Profile, code: Code) -> Torsion | None:
    """Raises Unchecked where the torque would crack the section."""
    if loads.torque is None:
        return None
    (sizes, p), rule = _concurrent(loads, loads.torque), code.torsion
    largest = int(sizes.argmax())  # which is a NaN, if there is one
    if is_partial := math.isnan(sizes[largest]):
        if np.isnan(sizes).all():
            return None
        sizes = np.where(np.isnan(sizes), 0.0, sizes)
        largest = int(sizes.argmax())
    plain, tension = _basis(shape, profile, code, unnoted)
    if sizes[largest] > CRACKING * plain * (1 + ROUNDING):
        text = profile.units.text
        raise Unchecked(
            f"The torque in {loads.names[loads.combination[largest]]} is "
            f"{text(sizes.item(largest), 'moment')}, over four times the threshold of "
            f"{text(plain, 'moment')} without axial force ({code.cite(rule.clause)}). The column "
            "needs a design for torsion, which Colonnade does not make."
        )
    room = tension + (p if rule.counts_compression else np.minimum(p, 0.0))
    row = int((sizes * sizes / np.maximum(room, ROUNDING)).argmax())
    torque, threshold = sizes.item(row), plain * math.sqrt(max(room.item(row), 0.0) / tension)
    met: tuple[Requirement, ...] = ()
    if torque <= threshold * (1 + ROUNDING):
        ratio = torque / threshold if torque else 0.0
        what = "the torque"
        met = (
            Requirement("torsion", rule.clause, what, torque, threshold, False, "moment", ratio),
        )
    name = loads.names[loads.combination[row]]
    return Torsion(name, torque, p.item(row), threshold, met, is_partial)


def torsion_left(torsion: Torsion | None, units: Units) -> tuple[str, ...]:
    """What stands under `not_checked`."""
    if torsion is None:
        return ("torsion",)
    if is_past(torsion):
        torque, most = (units.text(each, "moment") for each in (torsion.torque, torsion.threshold))
        return (f"torsion past its threshold: {torque} against {most} in {torsion.combination}",)
    return ("the torque of the loads that give no t",) if torsion.is_partial else ()


def note_torsion(torsion: Torsion, shape: Shape, profile: Profile, code: Code, note: Note) -> None:
    rule = code.torsion
    note("T", "[torque]", torsion.torque, "moment")
    note("P", "[axial force of the same load; an envelope's least]", torsion.p, "force")
    _basis(shape, profile, code, note)
    axial = "P" if rule.counts_compression else "min(P, 0)"
    formula = f"φT0·√(max(1 + {axial}/({rule.cracking:g}·Ag·root), 0))"
    note("φTth", formula, torsion.threshold, "moment", rule.clause)
