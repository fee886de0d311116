"""One value as people write it: a name, a number, yes or no.

Each reader raises ValueError with words for the user, and its caller adds the place.
"""

import math
import re
import unicodedata
from typing import Literal

from services.importers.values.limits import MAX_TEXT_LENGTH
from services.importers.values.quoting import UNSTORABLE, shown

Cell = str | float
Decimal = Literal["point", "comma"]

_PADDING = " \t\r\n\xa0\u2007\u2009\u202f\u3000\u200b\ufeff"
_SIGNS = str.maketrans("−–’\xa0\u2009\u202f", "--'   ")
# The full-width forms of East Asian keyboards, and their units in one character, such as ㎜.
_NARROW = {
    code: unicodedata.normalize("NFKC", chr(code)).replace("∕", "/")
    for code in (0x3000, 0xFE63, *range(0xFF01, 0xFF5F), *range(0x338F, 0x33AF))
} | str.maketrans({"【": "[", "】": "]", "〔": "[", "〕": "]", "・": "·", "･": "·"})
_NOT_A_LETTER = re.compile(r"[\W_]+")
# These tell most cells from numbers without reading them.
_PLAINEST = re.compile(r"-?\d{1,20}(?:\.\d{1,20})?")
_DIGIT, _LETTER = re.compile(r"\d"), re.compile("[A-DF-Za-df-z]")


def _spelling(mark: str, separator: str) -> re.Pattern[str]:
    # Groups of two before the last three are the Indian way: 12,34,567.
    grouped = rf"[1-9]\d{{0,2}}(?:[{separator}' ]\d{{2,3}})*[{separator}' ]\d{{3}}"
    digits = rf"(?:(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
    return re.compile(rf"[+-]?{digits}(?:[eE][+-]?\d+)?")


_SPELLINGS: dict[Decimal, re.Pattern[str]] = {
    "point": _spelling(".", ","),
    "comma": _spelling(",", "."),
}
_TO_PYTHON = {"point": str.maketrans("", "", ",' "), "comma": str.maketrans(",", ".", ".' ")}


class AmbiguousNumber(ValueError):
    """A number such as 1,234, whose size depends on which mark is the decimal one."""


def trimmed(cell: Cell) -> str:
    """A cell as text. A whole number loses the ".0" that a spreadsheet gave it."""
    return cell.strip(_PADDING) if isinstance(cell, str) else f"{cell:.15g}"


def narrow(words: str) -> str:
    """With full-width digits, letters and signs as the ordinary ones."""
    return words if words.isascii() else words.translate(_NARROW)


def key(words: str) -> str:
    """Words without their case, spaces and punctuation, for comparing headers and titles."""
    return _NOT_A_LETTER.sub("", narrow(words)).lower()


def name(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError(f"Expected text, not {shown(value)}.")
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"Expected text, not {shown(value)}.")
    words = str(value) if isinstance(value, int) else trimmed(value)
    if len(words) > MAX_TEXT_LENGTH:
        raise ValueError(f"{shown(words)} is longer than {MAX_TEXT_LENGTH} characters.")
    if UNSTORABLE.search(words):
        raise ValueError(f"{shown(words)} holds a control character or broken Unicode.")
    # The same name, whichever program typed its spaces and its accents.
    return words if words.isascii() else unicodedata.normalize("NFC", words.replace("\xa0", " "))


def identifier(cell: Cell) -> str:
    """A member's name in a table, where 12, "12" and "12.0" are one."""
    words = name(cell)
    return words[:-2] if words.endswith((".0", ",0")) and words[:-2].isdecimal() else words


def readings(words: str) -> dict[Decimal, float]:
    """What the text is worth under each decimal mark that it could be written with."""
    words = narrow(words).strip(_PADDING).translate(_SIGNS).removeprefix("'")
    if len(words) > MAX_TEXT_LENGTH:
        return {}
    if words.startswith("(") and words.endswith(")"):  # a spreadsheet's accounting format
        words = "-" + words[1:-1]
    elif words.endswith("-"):
        words = "-" + words[:-1]
    return {
        mark: float(words.translate(_TO_PYTHON[mark]))
        for mark, spelling in _SPELLINGS.items()
        if spelling.fullmatch(words)
    }


def is_number(cell: Cell) -> bool:
    if not isinstance(cell, str) or _PLAINEST.fullmatch(cell):
        return True
    return bool(_DIGIT.search(cell) and not _LETTER.search(cell) and readings(cell))


def number(value: object, decimal: Decimal | None = "point") -> float:
    """A finite number. With no `decimal`, text must mean the same under either mark."""
    if isinstance(value, str):
        result = _spelt(value, decimal)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        result = float(value) if abs(value) < 1e300 else math.inf
    else:
        raise ValueError(f"Expected a number, not {shown(value)}.")
    if not math.isfinite(result):
        raise ValueError(f"{shown(value)} is not a finite number.")
    return result


def _spelt(words: str, decimal: Decimal | None) -> float:
    found = readings(words)
    if not found:
        empty = not trimmed(words)
        raise ValueError("The value is empty." if empty else f"{shown(words)} is not a number.")
    if decimal in found:
        return found[decimal]
    if decimal is not None:
        raise ValueError(
            f"{shown(words)} has a decimal {next(iter(found))}, where a decimal {decimal} "
            "is expected. Use one mark throughout."
        )
    if len(set(found.values())) > 1:
        raise AmbiguousNumber(
            f"{shown(words)} is {found['point']:g} with a decimal point and {found['comma']:g} "
            "with a decimal comma, and no other number shows which is meant. "
            "Set `decimal` to point or comma, or save the file without thousands separators."
        )
    return next(iter(found.values()))


def flag(value: object) -> bool:
    if isinstance(value, bool):
        return value
    word = trimmed(value).lower() if isinstance(value, str | float) else shown(value).strip('"')
    word = narrow(word)
    if word in ("true", "yes", "y", "1"):
        return True
    if word in ("false", "no", "n", "0"):
        return False
    raise ValueError(f"Expected true or false, not {shown(value)}.")
