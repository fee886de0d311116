"""An ETABS or SAP2000 model, gathered from its tables and its text."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from services.importers.values.cells import key
from services.importers.values.place import Place
from services.model.units import Quantity

# One object's properties in N and mm, merged from every table that mentions it.
Record = dict[str, Any]

_NOT_GIVEN = {"", "default", "programdetermined", "progdet", "none"}
# Tables that nobody picks by hand. With two of them, the export is of the whole model.
_OF_A_WHOLE_MODEL = {"activedegreesoffreedom", "coordinatesystems", "databaseformattypes"}
_OF_A_WHOLE_MODEL |= {"griddefinitionsgeneral", "griddefinitionsgridlines", "gridlines"}
_OF_A_WHOLE_MODEL |= {"optionscolorsdisplay", "projectinformation", "analysisoptions"}


class Value(NamedTuple):
    """What stands in a cell or after a keyword, which may be a number or words."""

    text: str
    number: float | None = None


@dataclass
class Model:
    # By kind, then by name. The kinds are those of `catalogue.CATALOGUE`, with "lines" and "bays",
    # the "patterns", "cases" and "combinations" of `loads`, and those of `frame` and `shapes`.
    records: defaultdict[str, dict[Any, Record]] = field(default_factory=lambda: defaultdict(dict))
    preferences: Record = field(default_factory=dict)  # of the concrete design, and the analysis
    units: dict[Quantity, str] = field(default_factory=dict)  # where it has one set for everything
    # The titles of the tables that came, as keys; and "e2k", "areas" and "angles" if those did.
    tables: set[str] = field(default_factory=set)
    # Where a value was read, by the record's kind and name and the value's name.
    sources: dict[tuple[str, Any, str], Place] = field(default_factory=dict, compare=False)
    version: int = field(default=0, compare=False)  # of the ETABS that wrote its text
    drawn: dict[object, Any] = field(default_factory=dict, compare=False)  # sections, once made

    @property
    def is_whole(self) -> bool:
        return "e2k" in self.tables or len(self.tables & _OF_A_WHOLE_MODEL) > 1

    def get(self, kind: str, name: object) -> Record:
        return self.records[kind].get(name, {})

    def edit(self, kind: str, name: object) -> Record:
        return self.records[kind].setdefault(name, {})


def where(frame: Record) -> tuple[str, str]:
    return frame.get("story", "").lower(), frame.get("label", "").lower()


def spot_name(record: Record) -> str:
    """The id of an object that has no unique name."""
    return f"{record.get('label')}-{record.get('story')}"


def merged(first: Record, second: Record) -> Record:
    """A table that names no material does not undo the model text's overwrite."""
    own = {word: value for word, value in second.items() if word != "material" or is_given(value)}
    return first | own


def is_checked(designed: str) -> bool:
    """Whether a section's bars are to be checked. Those to be designed are placeholders."""
    return key(designed) in ("no", "false", "check", "checked")


def is_concrete(material: Record) -> bool:
    return "fc" in material or key(material.get("type", "")) == "concrete"


@lru_cache(maxsize=4096)  # it is asked of every member, about a few words
def is_given(words: str | None) -> bool:
    """Whether this is a name or a choice, and not the program's way to say that there is none."""
    return words is not None and key(words) not in _NOT_GIVEN and words not in ("N.A.", "N/A")
