"""STAAD's input language: lines to commands, abbreviated keywords, lists and units."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from services.importers.files.lines import Span
from services.importers.values import cells
from services.importers.values.place import Place
from services.importers.values.quoting import shown

ECHO = re.compile(r" *(\d{1,7})\. (.*)")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f]")
_LENGTHS = {"MM": "mm", "CM": "cm", "DM": "dm", "ME": "m", "M": "m", "IN": "in"}
_LENGTHS |= {"FE": "ft", "FT": "ft", "FO": "ft"}
_FORCES = {"KN": "kN", "KI": "kip", "PO": "lb", "LB": "lb", "KG": "kgf", "MT": "tonf"}
_FORCES |= {"NE": "N", "N": "N", "MN": "MN", "DN": "daN"}


@dataclass(frozen=True, slots=True)
class Command:
    line: int
    text: str
    words: list[str]  # in capitals

    def says(self, *keywords: str) -> bool:
        return len(self.words) >= len(keywords) and all(map(is_keyword, self.words, keywords))


def is_keyword(word: str, keyword: str) -> bool:
    """In `keyword` the capitals are the least that may be written: "MEMBer"."""
    return word.startswith(keyword.rstrip("abcdefghijklmnopqrstuvwxyz")) and (
        keyword.upper().startswith(word) or word == keyword.upper() + "S"
    )


def lines_of(text: str, place: Place) -> Iterator[tuple[int, str]]:
    for number, line in Span.whole(text, place).lines():
        yield number, _CONTROL.sub("", line).rstrip()


def echoed(text: str, place: Place) -> Iterator[tuple[int, str]]:
    """The input as an output file repeats it, numbered, between its pages and its results."""
    last = 0
    for number, line in lines_of(text, place):
        if match := ECHO.fullmatch(line):
            own = int(match[1])
            if own == last + 1 or (own > last and re.match(r" *[A-Za-z*]{2}", match[2])):
                last = own
                yield number, match[2]


def commands(lines: Iterator[tuple[int, str]]) -> Iterator[Command]:
    pending: list[str] = []
    start, is_aside = 0, False
    for number, line in lines:
        line = line.strip()
        if is_aside or line.startswith("<!"):  # the modeller's own data, which STAAD skips
            is_aside = "!>" not in line
            continue
        if line.startswith("*") or not line:
            continue
        if not pending:
            start = number
        continued = line.endswith((" -", "\t-"))
        pending.append(line[:-1] if continued else line)
        if not continued:
            for text in " ".join(pending).split(";"):
                if text.lstrip().startswith("*"):
                    break
                if words := text.upper().split():
                    yield Command(start, text.strip(), words)
            pending = []


def units_named(words: list[str]) -> dict[str, str]:
    """The "force" and the "length" among STAAD's names of units, such as MMS and NEWTON."""
    units = {}
    for word in words:
        start = word.upper()[:2]
        if start in _LENGTHS:
            units["length"] = _LENGTHS[start]
        elif start in _FORCES:
            units["force"] = _FORCES[start]
        elif start not in ("DE", "RA"):  # of angles
            raise ValueError(f"{shown(word)} is not a unit that is known here.")
    return units


def whole(word: str) -> int:
    if not re.fullmatch(r"[-+]?[0-9]{1,9}", word):
        raise ValueError(f"Expected a whole number, not {shown(word)}.")
    return int(word)


@lru_cache(maxsize=4096)  # a model repeats its coordinates and sizes
def figure(word: str) -> float:
    value = cells.number(word) if "," not in word else None
    if value is None or abs(value) > 1e12:
        raise ValueError(f"{shown(word)} is not a number that STAAD would read.")
    return value


def read_list(
    words: list[str], known: Collection[int], groups: Mapping[str, list[int]]
) -> tuple[list[int], list[str]]:
    """The numbers that a list such as "MEMB 1 TO 9 BY 2 _CORE" names, and the words after it."""
    found: list[int] = []
    at, count = 0, len(known)
    while at < len(words):
        word, after = words[at], words[at + 1 : at + 5]
        if word == "ALL":
            found += known
        elif word.startswith("_"):
            if word not in groups:
                raise ValueError(f"The group {shown(word)} is not defined.")
            found += groups[word]
        elif word.isdecimal() and len(after) > 1 and after[0] == "TO":
            stepped = len(after) > 3 and after[2] == "BY"
            span = range(
                whole(word), whole(after[1]) + 1, max(whole(after[3]), 1) if stepped else 1
            )
            fewer = span if len(span) <= count else known
            found += (n for n in fewer if n in span and n in known)
            at += 4 if stepped else 2
        elif word.isdecimal():
            found.append(whole(word))
        elif not (is_keyword(word, "MEMber") or word == "LIST"):
            break
        at += 1
        if len(found) > 2 * count + len(words):
            found = list(dict.fromkeys(found))
    return [number for number in found if number in known], words[at:]
