"""The strength of the beams at a column's joints."""

from functools import lru_cache

import numpy as np

from services.engineering.cage.bars import Profile
from services.engineering.checks.seismic.capacity import weakest
from services.engineering.codes.seismic import NO_BEAMS, Framing, SeismicRules, Sense
from services.engineering.section.model import Section, outline_of
from services.model.faults import Unchecked
from services.model.frame import FACES, Joint, JointBeam
from services.model.shapes import Rectangle

RADIUS = 10.0  # of a beam's bars, for the little concrete that they displace


def framing_of(joint: Joint | None, axis: int, profile: Profile, rules: SeismicRules) -> Framing:
    if not (joint and joint.beams):
        return NO_BEAMS
    return _framing(joint.beams, axis, profile.fc, profile.fy, profile.is_us, rules)


@lru_cache(maxsize=4096)
def _framing(
    beams: tuple[JointBeam, ...], axis: int, fc: float, fy: float, is_us: bool, rules: SeismicRules
) -> Framing:
    """Under one sense of sway the beams on one face hog, and those on the other sag."""
    senses = []
    if all(beam.top_steel is not None and beam.bottom_steel is not None for beam in beams):
        for face in FACES[axis]:
            each = [_yielding(beam, beam.face == face, fc, fy, is_us, rules) for beam in beams]
            senses.append(Sense(*map(sum, zip(*each, strict=True))))
    square = [beam for beam in beams if beam.cosine**2 >= 0.5] or list(beams)
    sides = (tuple(beam for beam in square if beam.face == face) for face in FACES[axis])
    return Framing(tuple(filter(None, sides)), tuple(senses), any(b.is_required for b in beams))


def _yielding(
    beam: JointBeam, hogs: bool, fc: float, fy: float, is_us: bool, rules: SeismicRules
) -> Sense:
    """As a rectangle with its bars in compression counted, and resolved into the plane."""
    areas = beam.top_steel or 0.0, beam.bottom_steel or 0.0
    pulled, pushed = areas if hogs else areas[::-1]
    fc, fy, part = beam.fc or fc, beam.fy or fy, abs(beam.cosine)
    lever = beam.h / 2 - beam.edge_in(is_us)
    if lever < beam.h / 8:
        raise Unchecked("A beam is too shallow for the edge of its bars. Check its h and its edge.")
    if not pulled:
        return Sense(0.0, 0.0, 0.0)
    bars = np.array([(0.0, -lever, pulled, RADIUS), (0.0, lever, pushed, RADIUS)])
    profile = Profile(beam.b, beam.h, False, beam.b * beam.h, fc, fy, fy, 0.0, is_us)
    outline = outline_of(Rectangle(beam.b, beam.h))
    plain, probable = (
        weakest(Section(outline, bars, rules.laws(profile, flag), False), 0.0, 0.0)[0]
        for flag in (False, True)
    )
    return Sense(part * pulled * fy, part * plain, part * probable)
