"""Writes docs/verification.md and docs/published-examples.md: `python -m tests.verification.page`,
with the peers installed and COLONNADE_EXPORTS set."""

import re
from pathlib import Path

from tests.verification import comparisons, programs, tally
from tests.verification.markdown import paragraph, percent, table
from tests.verification.samples import CODES

DOCS = Path(__file__).parents[2] / "docs"
NUMBER = re.compile(r"([-+]?\d+(?:\.(\d+))?)(?: %)?")


def largest(differences):
    return len(differences), percent(max(map(abs, differences)))


def reference():
    yield "## An independent reference"
    yield paragraph(
        "The reference, in `tests/verification/reference.py`, shares no code with the solver. It "
        "sums the concrete in strips, meshes the whole interaction surface, and takes the first "
        "crossing of each load's ray. Each code is tried on a seeded rectangle, blade, tied "
        "circle, spiral circle and section with unequal bars, from tension to compression, in "
        "both systems of units. The tests allow 0.1 % on the utilization of every design load."
    )
    rows = [(f"`{code}`", *largest(comparisons.with_reference(code))) for code in CODES]
    yield table(("Code", "Design loads", "Largest difference"), "lrr", rows)
    yield paragraph(
        "The same holds for an L, a T, a cross, a C, a box, a hexagon and a trapezium, each with "
        "bars of unlike sizes and loads in every quadrant."
    )
    rows = [
        (f"`{code}`", *largest(comparisons.shapes_with_reference(code)))
        for code in comparisons.FAMILIES
    ]
    yield table(("Code", "Design loads", "Largest difference"), "lrr", rows)
    yield paragraph(
        "The reference follows the same reading of the codes as the product, so it tests the "
        "arithmetic and not that reading. No published example covers the φ of ACI 318-25, "
        "the rising φ of ACI 318-99, or slenderness and shear under IS 456. Those rest on the "
        "reference and on the calculations in `tests/services/engineering/checks/`."
    )


def concreteproperties():
    yield "## concreteproperties"
    yield paragraph(
        "Nominal strength under ACI's rectangular block, with f'c 35 MPa and fy 420 MPa, at four "
        "angles of the neutral axis and axial loads from tension to 0.5 f'c Ag. The peer has no "
        "φ, and draws circles and bars as polygons. The tests allow 0.1 %."
    )
    rows = [
        (name, *largest(comparisons.with_concreteproperties(name))) for name in comparisons.SECTIONS
    ]
    yield table(("Section", "Loads", "Largest difference"), "lrr", rows)


def structuralcodes():
    yield "## structuralcodes"
    yield paragraph(
        "Design strength under EN 1992-1-1, with fyk 500 MPa and the peer's own Table 3.1 and "
        "fibres. Its bending strength ignores the pivot, so it is given five strain planes, one "
        "of them wholly compressed. It does not deduct the concrete that bars displace, so the "
        "test takes that off by the peer's stress law. The tests allow 0.1 %. They also hold "
        "Colonnade's shear strengths and the tensile strength behind its laps to the peer's."
    )
    rows = [
        (name, f"{fck} MPa", *largest(comparisons.with_structuralcodes(name)))
        for name, fck in comparisons.CLASSES.items()
    ]
    yield table(("Section", "fck", "Loads", "Largest difference"), "lrrr", rows)


def etabs():
    yield "## Beside ETABS, on two real buildings"
    yield paragraph(
        "Two moment frames without walls, analysed and designed in ETABS 9 to ACI 318-05, are "
        "published by santiagovasquez1 in the repository Diseno-Columnas. The table gives "
        "Colonnade's required steel under ACI 318-14 over ETABS's, with 40 mm of cover and no "
        "seismic rules. Each run takes one more of ETABS's own assumptions."
    )
    rows = []
    for building in programs.BUILDINGS:
        for run in programs.RUNS:
            count, *ratios, near = programs.figures(building, run)
            rows.append((building, run.name, count, *(f"{r:.2f}" for r in ratios), near))
    header = "Building", "Run", "Columns", "In all", "Least", "Most", "Within 5 %"
    yield table(header, "llrrrrr", rows)
    remarks = (
        "As read, both frames sway. Their P-Delta was on unfactored loads, so Colonnade adds the "
        "story's effect in full, and ETABS adds none. That is why some columns need far more.",
        "ETABS designs to a utilization of 0.95, and spreads equal bars round the section in a "
        "fixed pattern. Colonnade designs to 1, with the bars where they do most.",
        "In the last run, a rectangle needs more only where it is slender and takes its largest "
        "moments about both axes together. ETABS checks each station alone.",
        "Elsewhere it needs less, which is only partly explained. With ETABS's "
        "own steel, the columns over the minimum stand at 0.81 to 0.93, and not at 0.95. A surface "
        "of 24 curves of 11 points, as ETABS uses, accounts for up to 0.05 of that. Interpolating "
        "the steel between whole per cents, as it may do, would account for most of the rest in "
        "the ten-story frame, and not in the podium.",
    )
    yield "\n".join(paragraph(text, "- ") for text in remarks)
    yield paragraph(
        "The ten-story frame has a stack of Ls from Section Designer, at 700 × 1200 mm with legs "
        "of 400. The export does not show their hand, so the worst is taken, and their bars are "
        "always chosen. Both programs give the top five the least steel. The others need, in mm²:"
    )
    runs = programs.RUNS[:3]
    found = [programs.areas("ten-story", run) for run in runs]
    rows = [
        (id, *(f"{area:.0f}" for area in (found[0][id][1], *(each[id][0] for each in found))))
        for id in (f"C10-STORY{story}" for story in range(5, 0, -1))
    ]
    yield table(("Column", "ETABS", *(run.name for run in runs)), "lrrrr", rows)
    yield paragraph(
        "Under `seismic: model` and braced, the ten-story frame is special and the podium "
        "intermediate. This is our Av/s between the end zones, where it is least, over the most "
        "that ETABS asks at any station, for each column and direction."
    )
    rows = []
    for building in programs.BUILDINGS:
        count, failing, least, median, under = programs.hoops(building)
        rows.append((building, count, failing, f"{least:.2f}", f"{median:.2f}", under))
    header = "Building", "Columns", "Fail `capacity-shear`", "Least", "Median", "Under ETABS's"
    yield table(header, "lrrrrr", rows)
    yield paragraph(
        "Neither export holds the beams' steel, so Colonnade takes the shear from each column's "
        "own strength. ETABS cuts it to what its own design of the beams gives. A deep column "
        "under 2.55 m of clear height cannot carry its own, and fails until those bars are given."
    )
    yield paragraph(
        "Colonnade gives less in one place: along y in C2-STORY7, 1.57 mm²/mm against 1.64. ETABS "
        "asks 1.13 in the lower half of that column and 1.64 in the upper, which fits its leaving "
        "out Vc wherever the axial force is light. ACI 318-14 18.7.6.2.1 does so only in the end "
        "zones, and there Colonnade gives 3.14."
    )


def writing():
    yield "## Writing these pages"
    yield paragraph(
        "The tests run every comparison, and fail when a page is out of date. The comparison with "
        "ETABS needs `COLONNADE_EXPORTS` to name a folder with its files under `etabs9/`."
    )
    yield "```sh\nmake peers\n.venv/bin/python -m tests.verification.page\n```"


PAGES = {
    tally.SUMMARY: (
        tally.overview,
        tally.differences,
        reference,
        concreteproperties,
        structuralcodes,
        etabs,
        writing,
    ),
    tally.LISTING: (tally.listing,),
}


def text_of(part):
    return "\n\n".join(part()) + "\n"


def same_cell(written, fresh):
    """Another machine may round a figure's last digit the other way."""
    old, new = NUMBER.fullmatch(written.strip()), NUMBER.fullmatch(fresh.strip())
    if not (old and new and (old[2] or new[2] or len(new[1]) > 4)):
        return written == fresh
    decimals = min(len(old[2] or ""), len(new[2] or ""))
    return abs(float(old[1]) - float(new[1])) < 1.5 * 10**-decimals


def stale_lines(written, fresh):
    """The lines of one fresh part that the written page does not have in their place."""
    written, fresh = written.splitlines(), fresh.splitlines()
    if fresh[0] not in written:
        return fresh[:1]
    rest = [*written[written.index(fresh[0]) :], *[""] * (len(fresh) + 2)]
    stale = [
        new
        for old, new in zip(rest, fresh, strict=False)
        if old.count("|") != new.count("|")
        or not all(map(same_cell, old.split("|"), new.split("|")))
    ]
    left_over = [line for line in rest[len(fresh) :][:2] if line and not line.startswith("## ")]
    return stale + left_over


if __name__ == "__main__":
    for name, parts in PAGES.items():
        (DOCS / name).write_text("\n".join(map(text_of, parts)), encoding="utf-8", newline="\n")
