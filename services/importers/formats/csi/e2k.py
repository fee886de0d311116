"""ETABS's model text (.e2k, .$et), from version 9 on. It holds everything but the forces."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

from services.importers.drafts.draft import Draft
from services.importers.files.lines import Span
from services.importers.formats.csi.catalogue import QUANTITIES
from services.importers.formats.csi.design import keywords
from services.importers.formats.csi.design.beam_tables import BEAM_FIGURES
from services.importers.formats.csi.frame import text as frame_text
from services.importers.formats.csi.loads import text as loads
from services.importers.formats.csi.model import Model, Record, Value
from services.importers.formats.csi.shapes import text as drawings
from services.importers.formats.csi.units import spelt
from services.importers.values import cells
from services.importers.values.measures import measure
from services.importers.values.place import Place
from services.importers.values.quoting import shown
from services.model.faults import Refusal
from services.model.units import Quantity

_OPENING = re.compile(r'^[ \t]*(?:\$ PROGRAM INFORMATION|PROGRAM +"ETABS"|UNITS +"\w+" +")', re.M)
_SETTING = re.compile(r'"[^"]*"|\b([A-Za-z]\w*)\b\s*(?:"([^"]*)"|([^\s"A-Za-z][^\s"]*))')
_WORD = re.compile(r'"([^"]*)"|([^\s"]+)')

# For each command: the kind of record that it adds to, and the record's names for its keywords.
_COMMANDS = {
    "STORY": ("stories", {"HEIGHT": "height", "ELEV": "level", "TOWER": "tower"}),
    "MATERIAL": (
        "materials",
        {"TYPE": "type", "DESIGNTYPE": "type", "FC": "fc", "FY": "fy", "FYS": "fyt"}
        | {"LIGHTWEIGHT": "lightweight"},
    ),
    "REBARDEFINITION": ("bars", {"AREA": "area", "DIA": "diameter"}),
    "FRAMESECTION": (
        "sections",
        {"MATERIAL": "material", "SHAPE": "shape", "D": "h", "B": "b"}
        | {"TW": "web", "T": "web", "TF": "flange", "DIS": "gap", "AREA": "area"}
        | {"TWB": "tip", "MIRROR2": "mirror_2", "MIRROR3": "mirror_3"}
        | {"I3MOD": "stiffness_x", "I2MOD": "stiffness_y", "AUTOSELECTDESIGNTYPE": "selects"},
    ),
    "CONCRETESECTION": (
        "sections",
        {
            "TYPE": "role",
            "LONGBARMATERIAL": "bar_material",
            "CONFINEBARMATERIAL": "tie_material",
            "PATTERN": "pattern",
            "TRANSREINF": "confinement",
            "DESIGNCHECK": "designed",
            "COVER": "cover",
            "REBAR": "bar_size",
            "CORNERREBAR": "corner_size",
            "LONGBARAREA": "bar_area",
            "CORNERBARAREA": "corner_area",
            "CONFINEBARAREA": "tie_area",
            "CONFINEBARSPACING": "tie_spacing",
            "NUMCONFINEBARS3": "legs_x",
            "NUMCONFINEBARS2": "legs_y",
        },
    ),
}
_ASSIGNED = {"SECTION": "section", "MATERIAL": "material", "MATERIALOVERWRITE": "material"}
_OF_BEAMS = {"COVERTOP": "top_edge", "COVERBOTTOM": "bottom_edge"}
_OF_BEAMS |= {"ATI": "top_i", "ABI": "bottom_i", "ATJ": "top_j", "ABJ": "bottom_j"}
_OTHERS = {"PROGRAM", "UNITS", "POINT", "LINE", "LINEASSIGN", "ACTIVEDOF", "RLLF"}
_OTHERS |= {"CONCRETEDATA", "CONCRETEPREFERENCE", "SDSECTION"}


@dataclass
class _Reader:
    model: Model
    place: Place  # of the line
    sizes: dict[Quantity, float]

    def figure(self, words: str, quantity: Quantity | None) -> float:
        """There are no thousands separators here, so a comma is the decimal mark."""
        if quantity and not self.sizes:
            raise ValueError("No UNITS line comes before this one, and units are never guessed.")
        value = cells.number(words.replace(",", "."))
        if abs(value) > 1e12:
            raise ValueError(f"{shown(words)} is too large.")
        return value * (self.sizes[quantity] if quantity else 1)


def is_e2k(text: str) -> bool:
    return _OPENING.search(text, 0, 5000) is not None


def read_e2k(text: str, place: Place, draft: Draft) -> Model:
    model = Model(tables={"e2k"})
    reader = _Reader(model, place, {})
    for number, command, rest in _lines(Span.whole(text, place)):
        reader.place = place.at(number)
        try:
            _read_line(command, rest, reader)
        except ValueError as error:
            fault = reader.place.fault(str(error), command)
            if not reader.sizes:
                raise Refusal(fault) from None
            draft.fault(fault)
    if 0 < model.version < 10:  # its cover runs to the centre of the bars
        for section in model.records["sections"].values():
            if "cover" in section:
                section["edge"] = section.pop("cover")
    draft.understood(place, "ETABS", "model")
    return model


def _lines(span: Span) -> Iterator[tuple[int, str, str]]:
    wanted = {*_COMMANDS, *_OTHERS, *frame_text.COMMANDS, *loads.COMMANDS}
    for number, line in span.lines():
        command, rest = [*line.split(None, 1), "", ""][:2]
        if command.upper() in wanted and _WORD.search(rest):
            yield number, command.upper(), rest


def _read_line(command: str, rest: str, reader: _Reader) -> None:
    words = [quoted or bare for quoted, bare in _WORD.findall(rest)]
    pairs = [(word.upper(), a or b) for word, a, b in _SETTING.findall(rest) if word]
    settings = dict(pairs)
    model, name = reader.model, cells.identifier(words[0])
    if command in _COMMANDS:
        kind, names = _COMMANDS[command]
        record = _update(kind, name, settings, names, reader)
        if command == "CONCRETESECTION":
            _read_pattern(record)
            _read_others(name, {w: v for w, v in settings.items() if w not in names}, reader)
    elif command in loads.COMMANDS:
        loads.read_line(command, name, pairs, model, lambda words: reader.figure(words, None))
    elif command in frame_text.COMMANDS:
        frame_text.read_line(command, words, settings, model, reader.figure)
    elif command == "SDSECTION":
        drawings.read_line(name, settings, model, reader.figure)
    elif command == "PROGRAM":
        version = re.match(r"\d{1,4}", settings.get("VERSION", ""))
        model.version = int(version[0]) if version else 0
    elif command == "UNITS":
        _need(words, 2)
        model.units = spelt(words[0], words[1])
        reader.sizes = {what: measure(unit, what).size for what, unit in model.units.items()}
    elif command == "POINT":
        _need(words, 3)
        figures = [reader.figure(word, "length") for word in words[1:4]]
        model.edit("bays", name).update(zip(("x", "y", "below"), figures, strict=False))
    elif command == "LINE":
        _need(words, 4)
        stories = int(reader.figure(words[4], None)) if len(words) > 4 else 1
        model.edit("lines", name).update(
            type=words[1], start=words[2], end=words[3], stories=stories
        )
    elif command in ("LINEASSIGN", "CONCRETEDATA"):
        _need(words, 2)
        _read_frame(command, words, settings, reader)
    elif command == "CONCRETEPREFERENCE":
        keywords.prefer(model.preferences, _in_pairs(words))
    elif command == "ACTIVEDOF":
        model.preferences["freedoms"] = " ".join(words).upper().split()
    elif "METHOD" in settings:
        model.preferences["live_load_method"] = settings["METHOD"]


def _read_pattern(section: Record) -> None:
    pattern = section.get("pattern", "").upper()
    if match := re.fullmatch(r"R-(\d{1,4})-(\d{1,4})", pattern):
        section.update(layout="rectangular", along_h=int(match[1]), along_b=int(match[2]))
    elif match := re.fullmatch(r"C-(\d{1,4})", pattern):
        section.update(layout="circular", bar_count=int(match[1]))


def _read_others(section: str, settings: dict[str, str], reader: _Reader) -> None:
    """What a concrete section says beside a column's bars: a beam's, or something not known."""
    for word, words in settings.items():
        value, field = _value(words), _OF_BEAMS.get(word)
        if field and value.number is not None:
            size = reader.sizes.get(BEAM_FIGURES[field], 0.0)
            reader.model.edit("beam_sections", section)[field] = value.number * size
        else:
            keywords.note_unknown(reader.model.edit("sections", section), word, value)


def _read_frame(command: str, words: list[str], settings: dict[str, str], reader: _Reader) -> None:
    label, story = map(cells.identifier, words[:2])
    frame = reader.model.edit("frames", (story, label))
    frame.update(story=story, label=label)
    if command == "CONCRETEDATA":
        # In a table, Type is the kind of member.
        given = _in_pairs(words[2:]).items()
        keywords.overwrite(frame, {"FRAMETYPE" if w.upper() == "TYPE" else w: v for w, v in given})
        return
    frame["type"] = reader.model.get("lines", label).get("type", "")
    _update("frames", (story, label), settings, _ASSIGNED, reader)
    others = {word: _value(value) for word, value in settings.items() if word not in _ASSIGNED}
    if "NODESIGN" in words[2:]:  # with or without quotes
        others["DESIGN"] = Value("NODESIGN")
    for word in keywords.assign(frame, others, reader.sizes.get("length", 0.0)):
        keywords.note_unknown(frame, word, others[word])


def _in_pairs(words: list[str]) -> dict[str, Value]:
    pairs = zip_longest(words[::2], words[1::2], fillvalue="Yes")
    return {word: _value(value) for word, value in pairs}


@lru_cache(maxsize=1024)  # most members have the same settings
def _value(words: str) -> Value:
    return Value(words, cells.readings(words.replace(",", ".")).get("point"))


def _need(words: list[str], count: int) -> None:
    if len(words) < count:
        raise ValueError("This line is cut short.")


def _update(
    kind: str, who: object, settings: dict[str, str], names: dict[str, str], reader: _Reader
) -> Record:
    record = reader.model.edit(kind, who)
    for word, value in settings.items():
        if word in names:
            reader.model.sources[kind, who, names[word]] = reader.place
        if (name := names.get(word)) in QUANTITIES:
            record[name] = reader.figure(value, QUANTITIES[name])
        elif name and value.upper() != "ISOTROPIC":  # ETABS 9's TYPE is not the kind of material
            record[name] = cells.identifier(value)
    return record
