"""The commands that shape STAAD's frame. One that is not understood refuses nothing: the model
then does not show the frame."""

import math
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, pairwise

from services.importers.formats.staad.commands import (
    Command,
    figure,
    is_keyword,
    read_list,
    whole,
)
from services.importers.formats.staad.frame.records import Turn
from services.importers.formats.staad.generation import add_plates
from services.importers.formats.staad.records import Block, State

_FREEDOMS = frozenset(["FX", "FY", "FZ", "MX", "MY", "MZ"])
_UNREAD = (("DEFine", "MESh"), ("GENerate", "ELEment"), ("PERform", "ROTation"))
_PASSED_OVER = {
    ("FLOor", "DIAphragm"): "DIAPHRAGM",
    ("SLAve",): "DIAPHRAGM",
    ("DEPendent",): "DIAPHRAGM",
    ("PRInt", "STOry"): "DRIFT",
}
_BY_PLACE = re.compile(r"[XYZ](?:R[A-Z]*)?")  # a list such as YRANGE 0 3
_MOST_CORNERS = 1000


@contextmanager
def _or_unread(command: Command, state: State) -> Iterator[None]:
    try:
        yield
    except (ValueError, IndexError):
        state.model.framing.unread.append(command.text)


def _lenient(block: Block) -> Block:
    def read(command: Command, state: State) -> None:
        with _or_unread(command, state):
            block(command, state)

    return read


def note_statement(command: Command, state: State) -> None:
    """What a command tells of the frame, whatever else it does."""
    framing, words = state.model.framing, command.words
    if command.says("STAAD"):
        framing.is_plane = command.says("STAAD", "PLAne")
        framing.is_truss = command.says("STAAD", "TRUss")
    elif any(command.says(*start) for start in _UNREAD):
        framing.unread.append(command.text)
    elif command.says("SET", "ECHo", "OFF"):
        framing.hides_echo = True
    elif command.says("INActive") or command.says("DELete"):
        _lenient(_absent)(command, state)
    elif state.block and _BY_PLACE.fullmatch(words[0]):
        framing.unread.append(command.text)
    framing.passed_over += (name for start, name in _PASSED_OVER.items() if command.says(*start))


def opened(command: Command, state: State) -> Block | None:
    """The reader of the lines below, if this command opens a block of the frame's."""
    if command.says("SUPport") and len(command.words) == 1:
        return _lenient(_support)
    if command.says("ELEment", "INCidences", "SOLid"):
        state.model.framing.unread.append(command.text)
        return _skip
    if command.says("IGNore", "STIffness") or command.says("ELEment", "IGNore", "STIffness"):
        _lenient(_absent)(command, state)
        return _lenient(_absent)
    block = next((block for start, block in _BLOCKS.items() if command.says(*start)), None)
    if block:
        state.current = "SURFACE" if command.says("SURface") else "ELEMENT"
    return block and _lenient(block)


def _skip(command: Command, state: State) -> None:
    pass


def _panels(words: list[str], state: State) -> tuple[list[int], list[str]]:
    framing = state.model.framing
    known = framing.surfaces if state.current == "SURFACE" else framing.plates.made
    return read_list(words, known, state.plate_groups)


def _plate(command: Command, state: State) -> None:
    add_plates(command, state.model.framing.plates)


def _surface(command: Command, state: State) -> None:
    words, framing = command.words, state.model.framing
    at = [is_keyword(word, "SURface") for word in words].index(True)
    joints: list[int] = []
    for before, word in pairwise(["", *words[:at]]):
        if before == "TO":
            first, last = joints.pop(), whole(word)
            step = 1 if last > first else -1
            joints += range(first, last + step, step)[:_MOST_CORNERS]
        elif word != "TO":
            joints.append(whole(word))
        if len(joints) >= _MOST_CORNERS:
            raise ValueError
    number = whole(words[at + 1])
    framing.surfaces[number] = joints
    if any("OPEN" in word or word.startswith("RECO") for word in words):
        framing.pierced.add(number)


def _thickness(command: Command, state: State) -> None:
    panels, words = _panels(command.words, state)
    if not is_keyword(words[0], "THickness"):
        raise ValueError
    least = min(map(figure, words[1:])) * state.size("length")
    state.model.framing.thicknesses |= {(state.current, number): least for number in panels}


def _membrane(command: Command, state: State) -> None:
    state.model.framing.membranes.update(("ELEMENT", n) for n in _panels(command.words, state)[0])


def _absent(command: Command, state: State) -> None:
    words, framing = command.words, state.model.framing
    if command.says("DELete", "JOInt"):
        return
    start = next((at for at, w in enumerate(words) if w == "ALL" or not w.isalpha()), len(words))
    groups = {name: list[int]() for name in state.groups} | state.plate_groups
    framing.absent_plates.update(read_list(words[start:], framing.plates.made, groups)[0])


def _support(command: Command, state: State) -> None:
    model, words = state.model, command.words
    if "MAT" in words and is_keyword(words[words.index("MAT") - 1], "PLAte"):
        plates, words = read_list(words, model.framing.plates.made, state.plate_groups)
        joints = [int(joint) for plate in plates for joint in model.framing.plates.made[plate]]
    else:
        joints, words = read_list(words, model.joints.made, state.joint_groups)
    held = _held(words, "Z" if model.z_up else "Y")
    for joint in joints:  # of a joint that is named again, only what holds both times
        before = model.framing.supports.get(joint, held)
        springs = {each for each in before | held if each.startswith("K")}
        model.framing.supports[joint] = (before & held) | springs


def _held(words: list[str], up: str) -> frozenset[str]:
    if is_keyword(words[0], "GENerate"):
        raise ValueError  # its joints are made by the meshing
    if any(is_keyword(word, "DIRection") for word in words):  # a footing or a mat, on soil
        is_only = any(word.endswith("ONLY") for word in words)
        return frozenset([f"KF{up}"] if is_only else ["FX", "FY", "FZ"])
    if any(is_keyword(word, "PINned") for word in words):
        return frozenset(["FX", "FY", "FZ"])
    if not any(is_keyword(word, "FIXed") or is_keyword(word, "ENForced") for word in words):
        raise ValueError
    springs = {word: figure(value) for word, value in pairwise(words) if word[1:] in _FREEDOMS}
    held = _FREEDOMS - {*words, *(word[1:] for word in springs)}
    if is_keyword(words[0], "INClined") and held != _FREEDOMS:  # in axes of its own
        return frozenset(["FX", "FY", "FZ"] if held >= {"FX", "FY", "FZ"} else [f"F{up}"])
    return held | {word for word, stiffness in springs.items() if stiffness > 0}


def read_specification(name: str, command: Command, state: State) -> None:
    """A line under MEMBER RELEASE or MEMBER CRACKED."""
    with _or_unread(command, state):
        if name == "RELEASE":
            _release(command.words, state)
        elif name == "CRACKED":
            members, words = state.members(command.words)
            given = {word: figure(value) for word, value in pairwise(words) if word[:2] == "RI"}
            factors = given.get("RIY", 1.0), given.get("RIZ", 1.0)
            state.model.framing.cracking |= dict.fromkeys(members, factors)


def _release(words: list[str], state: State) -> None:
    members, words = state.members(words)
    ends: tuple[int, ...] = ()
    released: set[tuple[int, str]] = set()
    for word, after in pairwise([*words, ""]):
        if is_keyword(word, "STArt") or word in ("END", "BOTH"):
            ends = {"END": (1,), "BOTH": (0, 1)}.get(word, (0,))
        elif word in ("MP", "MPX", "MPY", "MPZ"):
            axes = (word[2:] or "XYZ") if figure(after) > 0 else ""
            released.update((end, f"M{axis}") for end in ends for axis in axes)
        elif word.removeprefix("K") in _FREEDOMS:
            released.update((end, word[-2:]) for end in ends)
        else:
            figure(word)
    if not ends:
        raise ValueError
    for member in members:
        state.model.framing.releases[member] |= released


@dataclass(frozen=True)
class _Either:
    """Two sets of numbers as one. Joining them at every line would take the square of the time."""

    first: Collection[int]
    second: Collection[int]

    def __contains__(self, number: object) -> bool:
        return number in self.first or number in self.second

    def __iter__(self) -> Iterator[int]:
        return chain(self.first, self.second)

    def __len__(self) -> int:
        return len(self.first) + len(self.second)


def parts_named(words: list[str], state: State) -> list[int]:
    """The members and plates of a list in CONSTANTS, which share their numbers."""
    members, plates = state.model.members.made, state.model.framing.plates.made
    if words and is_keyword(words[0], "PLAte"):
        return list(plates)
    if words and is_keyword(words[0], "BEAm"):
        return list(members)
    groups = state.groups | state.plate_groups
    return read_list(words or ["ALL"], _Either(plates, members), groups)[0]


def read_constant(command: Command, state: State) -> None:
    (name, *words), framing = command.words, state.model.framing
    with _or_unread(command, state):
        if name == "E" and not words[0].isalpha():
            modulus = figure(words[0]) * state.size("stress")
            framing.moduli |= dict.fromkeys(parts_named(words[1:], state), modulus)
        elif name.startswith("REF") or (command.says("BETa") and "ANG" not in words[0]):
            count = 1 if name.startswith(("BET", "REFJ")) else 3
            turn = _turn(name, [figure(words[at]) for at in range(count)], state)
            framing.turns |= dict.fromkeys(state.all_of(words[count:]), turn)


def _turn(name: str, figures: list[float], state: State) -> Turn:
    if name.startswith("REFV"):
        return Turn("BETA", (math.degrees(math.atan2(figures[2], figures[1])),))
    if name == "REF":
        return Turn("REF", tuple(each * state.size("length") for each in figures))
    if name.startswith("REFJ"):
        if figures[0] not in state.model.joints.made:
            raise ValueError
        return Turn("REF", state.model.joints.made[int(figures[0])])
    return Turn("BETA", tuple(figures))


_BLOCKS: dict[tuple[str, ...], Block] = {
    ("ELEment", "INCidences"): _plate,
    ("ELEment", "PROperty"): _thickness,
    ("ELEment", "PROPERTIes"): _thickness,
    ("ELEment", "PLAne"): _membrane,
    ("ELEment", "RELease"): _membrane,
    ("SURface", "INCidences"): _surface,
    ("SURface", "PROperty"): _thickness,
    ("SURface", "CONstants"): _skip,
}
