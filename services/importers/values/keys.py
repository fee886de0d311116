"""A key that stands twice in a JSON object, of which Python would keep the last in silence."""

from collections.abc import Iterable
from typing import Any

from services.importers.values.quoting import shown


class Repeated(dict[str, Any]):
    """An object in which the key `word` stands twice. Whoever reads it must refuse it."""

    word: str

    @property
    def complaint(self) -> str:
        return f"The key {shown(self.word)} is given twice."


def marked(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """The object of these pairs, which is `Repeated` if it has lost one."""
    found: dict[str, Any] = {}
    for word, value in pairs:
        if word in found and not isinstance(found, Repeated):
            found = Repeated(found)
            found.word = word
        found[word] = value
    return found
