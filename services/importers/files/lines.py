"""The lines of a large text, a piece at a time and without a copy of the whole."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from services.importers.values.place import Place
from services.model.faults import Refusal

PIECE_CHARACTERS = 200_000
LONGEST_LINE = 100_000


def newlines(text: str, start: int, end: int) -> int:
    """As `str.count`, which is four times slower on a large text."""
    count = 0
    for at in range(start, end, 2 * PIECE_CHARACTERS):
        part = text[at : min(at + 2 * PIECE_CHARACTERS, end)].encode(errors="replace")
        count += int(np.count_nonzero(np.frombuffer(part, np.uint8) == ord("\n")))
    return count


@dataclass(frozen=True, slots=True)
class Span:
    """Some whole lines of a file's text."""

    text: str
    place: Place
    start: int
    end: int
    first_line: int

    @classmethod
    def whole(cls, text: str, place: Place) -> "Span":
        return cls(text, place, 0, len(text), 1)

    def pieces(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with the number of its first."""
        start, line = self.start, self.first_line
        while start < self.end:
            stop = self._line_end(start + PIECE_CHARACTERS)
            if stop - start > PIECE_CHARACTERS + LONGEST_LINE:
                here = self.place.at(line + self.text.count("\n", start, stop - 1))
                raise Refusal(here.fault(f"The limit is {LONGEST_LINE:,} characters in a line."))
            piece = self.text[start : self._past_open_quote(start, stop)]
            yield line, piece
            start, line = start + len(piece), line + newlines(piece, 0, len(piece))

    def lines(self) -> Iterator[tuple[int, str]]:
        for first, piece in self.pieces():
            yield from enumerate(piece.removesuffix("\n").split("\n"), first)

    def after(self, lines: int) -> "Span":
        start = self.start
        for _ in range(lines):
            start = self._line_end(start)
        return Span(self.text, self.place, start, self.end, self.first_line + lines)

    def between(self, first: int, stop: int | None) -> "Span":
        """From one line to just before another, by their numbers."""
        rest = self.after(first - self.first_line)
        return rest if stop is None else replace(rest, end=rest.after(stop - first).start)

    def tail(self, lines: int) -> "Span":
        """The last lines. They are numbered from 0, since counting those above takes time."""
        start = self.end
        for _ in range(lines):
            start = max(self.text.rfind("\n", self.start, max(start - 1, 0)) + 1, self.start)
        return Span(self.text, self.place, start, self.end, 0)

    def line_at(self, position: int) -> int:
        return self.first_line + newlines(self.text, self.start, position)

    def _line_end(self, position: int) -> int:
        return self.text.find("\n", position, self.end) + 1 or self.end

    def _past_open_quote(self, start: int, stop: int) -> int:
        """A quoted cell may run over several lines, and must stay in one piece."""
        if self.text.find('"', start, stop) < 0 or self.text.count('"', start, stop) % 2 == 0:
            return stop
        closing = self.text.find('"', stop, min(self.end, stop + LONGEST_LINE))
        further = self._line_end(closing)
        return further if closing >= 0 and further - stop <= LONGEST_LINE else stop
