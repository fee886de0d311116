"""The arithmetic on a table's bytes, against Python's own `split` and `float`."""

import random
import re
import struct
from itertools import product

import pytest

from services.importers.files import lines
from services.importers.files.plain_cells import plain_columns
from services.importers.files.table import Wanted

NAME_AND_NUMBER = Wanted({0}, {1})


def bits(figures):
    return [struct.pack("d", figure) for figure in figures]


@pytest.mark.parametrize("widest", range(1, 16))
def test_numbers_have_the_bits_that_float_gives(widest):
    rng, cells = random.Random(widest), ["9" * widest, "0" * widest, "-0.00"[:widest].rstrip("-")]
    for _ in range(1000):
        cell = "".join(rng.choices("0123456789", k=rng.randint(1, widest)))
        point = rng.randint(0, len(cell))
        cells.append(rng.choice(["", "-"]) + cell[:point] + rng.choice(["", "."]) + cell[point:])
    cells = [cell for cell in cells if 0 < len(cell) <= widest]
    text = "\n".join(f"C-1.5;{cell}" for cell in cells)
    found = plain_columns(text.encode(), ";", 2, NAME_AND_NUMBER)
    assert bits(found[1]) == bits(map(float, cells))


def test_every_other_short_cell_is_left_to_the_careful_path():
    for size in range(5):
        for cell in map("".join, product("7-. /", repeat=size)):
            found = plain_columns(f"A,10\n-1,{cell}\n".encode(), ",", 2, NAME_AND_NUMBER)
            if re.fullmatch(r"-?(7+\.?7*|\.7+)", cell):
                assert found[1].tolist() == [10, float(cell)]
            else:
                assert found is None, cell


@pytest.mark.parametrize(
    "rows",
    [
        "A,1e3",
        "A,+1",
        "A,1:",
        "A,１",
        "A," + "1" * 16,
        '"A",1',
        "A,1,2\n3",
        "\nA,1",
        "A" * 65 + ",1",
    ],
)
def test_what_is_not_plain_is_left_too(rows):
    assert plain_columns(f"B,2\n{rows}\n".encode(), ",", 2, NAME_AND_NUMBER) is None


def test_names_are_whole_wherever_they_stand():
    names = [b"", "柱 é ".encode(), *(b"x" * size for size in (64, 7, 8, 9, 1))]
    text = b"\n".join(b"%s\t1\tnot read\t%s" % (name, name) for name in names)
    found = plain_columns(text, "\t", 4, Wanted({0, 3}, {1}))
    assert found[0].tolist() == found[3].tolist() == names


def test_newlines_are_counted_across_pieces(monkeypatch):
    monkeypatch.setattr(lines, "PIECE_CHARACTERS", 2)
    text = "柱\n\nĊ,\ud800\nabc\n"
    for start, end in product(range(len(text) + 1), repeat=2):
        assert lines.newlines(text, start, end) == text.count("\n", start, end)
