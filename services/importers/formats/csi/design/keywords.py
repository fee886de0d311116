"""Overwrites, preferences and assignments, under every name that the programs give them.

A keyword of the .e2k and a table's header, as its field name or as it is displayed, are compared
as keys. Major is bending about axis 3, which is x here.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

from services.importers.formats.csi.catalogue import MIRRORS
from services.importers.formats.csi.model import Record, Value, is_given
from services.importers.values.cells import flag, key


def _by_word(names: Mapping[str, str]) -> dict[str, str]:
    return {word: name for name, words in names.items() for word in words.split()}


_MAJOR = {
    "length_ratio": "lmajor xlmajor unbracedlengthratiomajor",  # of the length between joints
    "k": "kmajor xkmajor kmajorsway effectivelengthfactorkmajor betamajor eubetamajor bsbetamajor "
    "effectivelengthfactorbetamajor",
    "k_braced": "kmajorb kmajorgrav kmajorbraced",
    "braced": "bracedmajor",
    "cm": "cmmajor momentcoefficientcmmajor",
    "dns": "dnsmajor nonswaymomentfactordnsmajor",
    "ds": "dsmajor swaymomentfactordsmajor",
}
_MINIMUM_ECCENTRICITY = (
    "minecc mineccen considermineccentricity minimumeccentricity considerminimumeccentricity"
)
OVERWRITES = _by_word(
    {
        f"{name}{axis}" if name == "k" else f"{name}_{axis}": words.replace("major", side)
        for name, words in _MAJOR.items()
        for axis, side in (("x", "major"), ("y", "minor"))
    }
    | {
        # Unlike the rest, Q is given in the global axes.
        "q_global_x": "indianqfactorx qfactorx qfactoringlobalxdir",
        "q_global_y": "indianqfactory qfactory qfactoringlobalydir",
        "section_overwrite": "section designsect designsection currentdesignsection",
        "frame_type": "frametype framingtype",
        "live_load_factor": "llrf rllf liveloadreductionfactor",
        "creep": "phief europhief effectivecreepratiophief",
        "minimum_eccentricity": _MINIMUM_ECCENTRICITY,
    }
)
PREFERENCES = _by_word(
    {
        "code": "code designcode",
        "limit": "uflimit dclimit utilizationfactorlimit utlizationfactorlimit",  # sic
        "minimum_eccentricity": _MINIMUM_ECCENTRICITY,
        "frame_type": "frametype framingtype",
        "seismic_category": "sdc seiscat seismicdesigncategory",
        "phi_tension": "phitensionctrl phiten phit phitension phitensioncontrolled",
        "phi_tied": "phicompressionctrltied phicomptied phictied phicompressiontied "
        "phicompressioncontrolledtied",
        "phi_spiral": "phicompressionctrlspiral phicompspir phicspiral phicompressionspiral "
        "phicompressioncontrolledspiral",
        "phi_shear": "phisheartorsion phishrtor phiv phishearandtorsion phishearandortorsion",
        "phi_seismic": "phishearseismic phishrseis phivseismic",
        "gamma_c": "gammac gammacindian eurogammac eurogammac04 gammaconcrete",
        "gamma_s": "gammas gammasindian eurogammas eurogammas04 gammasteel",
        "alpha_cc": "alphacc euroalphacc04 alphacccompression",
        "alpha_ct": "alphact euroalphact04 alphacttension",
        "theta_0": "theta0 eurotheta004",
        "country": "country",
        "second_order": "som secondordermethod",
        "additional_moment": "considermadditional addmoment additionalmoment "
        "consideradditionalmoment",
        "p_delta_done": "pdeltadone pdelta considerpdeltadone",
    }
)
_ASSIGNMENTS = _by_word(
    {
        "member_stiffness_x": "propmodi33 i33modifier i3mod i33mod",
        "member_stiffness_y": "propmodi22 i22modifier i2mod i22mod",
        "cardinal_point": "cardinalpt cardinalpoint",
        "pier": "pier piername pierlabel spandrel spandrelname",
        "procedure": "design designproc designprocedure",
        "releases": "release",
        "angle": "ang",
        "spring": "springprop",
        **{f"mirror_{axis}": MIRRORS.replace("#", axis) for axis in "23"},
    }
)
_TEXTS = {"section_overwrite", "frame_type", "code", "seismic_category", "country"}
_TEXTS |= {"second_order", "pier", "procedure", "releases", "cardinal_point", "spring"}
_FLAGS = {"braced_x", "braced_y", "minimum_eccentricity", "additional_moment", "p_delta_done"}
_FLAGS |= {"mirror_2", "mirror_3"}
_RELEASE = re.compile("(p|v2|v3|t|m2|m3)[ij]")
_OFFSET = re.compile("(offset|jtoffset|joff|jointoffset)?[xyz123][ij]|(jt|joint)offset[ij][xyz123]")

# What bears on no column's verdict: beams and joints, service, the program's own workings, and
# the making of combinations, which the forces already hold.
_NO_OVERWRITE = re.compile(
    "story|label|uniquename|frame|(design)?type|guid|(top|bot)(left|right|rht).*|.*tors.*"
    "|.*(exposure|crack|cement).*"
)
_NO_PREFERENCE = re.compile(
    "thdesign|multiresponse.*|num.*|patllf|pattern.*|.*bccr|.*capacityratio|.*beam.*|.*joint.*"
    "|phishrjnt|omega0|.*rho|.*sds|.*omega0|userstress|userdefined.*|initconcrat|llfraction"
    "|consider?icc.*|combos.*|combeqn|combinationsequation|rel(iability)?class"
    "|.*(alphalc|lightweight).*|alphac[ct]lt|.*gammace.*|gammaconcretemodulus|.*tors.*|guid"
)
# Meshing and output, and what only shapes the forces or the stations.
_NO_ASSIGNMENT = re.compile(
    ".*mesh.*|minnumsta|maxstaspc|rigidzone|lengthoff[ij]|transformstiff|offsetsys"
    "|propmod.*|.*spring.*|.*mass.*|selfweightoption|limit(tension|compression)|colsplice.*"
    "|rebarratio.*|np.*|hinge.*"
)


def overwrite(frame: Record, given: Mapping[str, Value]) -> None:
    _take(frame, given, OVERWRITES, _NO_OVERWRITE)


def prefer(preferences: Record, given: Mapping[str, Value]) -> None:
    _take(preferences, given, PREFERENCES, _NO_PREFERENCE)


def assign(frame: Record, given: Mapping[str, Value], length: float) -> list[str]:
    """Returns the words that are not known. `length` is the unit's size, or 0 if it has none."""
    unknown = []
    for word, value in given.items():
        if (name := _assignment(word)) is None:
            continue
        if name in _ASSIGNMENTS:
            _set(frame, _ASSIGNMENTS[name], word, value)
        elif _RELEASE.fullmatch(name):
            if key(value.text) == "yes" and name.upper() not in frame.get("releases", ""):
                frame["releases"] = f"{frame.get('releases', '')} {name.upper()}".strip()
        elif _OFFSET.fullmatch(name):
            if value.number:
                frame["offset"] = max(frame.get("offset", 0.0), abs(value.number) * length)
        else:
            unknown.append(word)
    return unknown


@lru_cache(maxsize=1024)  # every member has the same few
def _assignment(word: str) -> str | None:
    """Its key, unless it bears on nothing."""
    name = key(word)
    return None if name not in _ASSIGNMENTS and _NO_ASSIGNMENT.fullmatch(name) else name


def note_unknown(record: Record, word: str, value: Value) -> None:
    if _says_something(value):
        record.setdefault("unknown", {})[word] = (
            value.text if value.number is None else value.number
        )


def _take(
    record: Record, given: Mapping[str, Value], names: Mapping[str, str], idle: re.Pattern[str]
) -> None:
    for word, value in given.items():
        if key(word) in names:
            _set(record, names[key(word)], word, value)
        elif not idle.fullmatch(key(word)):
            note_unknown(record, word, value)


def _says_something(value: Value) -> bool:
    return value.number != 0 and is_given(value.text)


def _set(record: Record, name: str, word: str, value: Value) -> None:
    # For the method, None is a choice.
    if not (_says_something(value) or (name == "second_order" and key(value.text) == "none")):
        return
    if name in _FLAGS:
        with suppress(ValueError):
            record[name] = flag(value.text)
            return
    elif name in _TEXTS or value.number is not None:
        record[name] = value.text if name in _TEXTS else value.number
        return
    note_unknown(record, word, value)
