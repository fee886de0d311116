"""The published examples on the page: their tally, their differences by cause, and every figure."""

import math
from itertools import zip_longest

from tests.verification.examples import BY_CODE, EXAMPLES
from tests.verification.examples.causes import CAUSES, ERROR, READING, SHORTCUT
from tests.verification.markdown import anchor, link, paragraph, percent, table

SUMMARY, LISTING = "verification.md", "published-examples.md"
SIDES = {-1: "**Less cautious**", 1: "More cautious", 0: "Neither"}


def misses():
    return [miss for example in EXAMPLES for miss in example.misses]


def on_side(figures, side):
    return [figure for figure in figures if figure.side == side]


def largest(figures):
    sizes = [abs(figure.difference) for figure in figures if not figure.is_verdict]
    return percent(max(sizes), digits=1) if sizes else ""


def overview():
    figures, missed = [figure for example in EXAMPLES for figure in example.figures], misses()
    bolder = on_side(missed, -1)
    kinds = [miss.cause.kind for miss in bolder]
    excused, read = kinds.count(SHORTCUT) + kinds.count(ERROR), kinds.count(READING)
    verdicts = [miss for miss in missed if miss.is_verdict]
    yield "# Verification"
    yield paragraph(
        f"**{len(EXAMPLES)} published examples give {len(figures)} figures. Colonnade is within "
        f"tolerance of {len(figures) - len(missed)}, and differs on {len(missed)}.** No engineer "
        f"has reviewed this page. [Another page]({LISTING}) lists every figure."
    )
    tolerances = [100 * example.tolerance for example in EXAMPLES]
    remarks = (
        f"Of those that differ, Colonnade is the more cautious in {len(on_side(missed, 1))} and "
        f"**the less cautious in {len(bolder)}**: it finds more strength, or less demand. The "
        f"other {len(on_side(missed, 0))} are neither, such as the depth of a neutral axis.",
        f"In {excused} of the {len(bolder)} the source approximates or is at fault, and in {read} "
        "Colonnade [reads the code another way](assumptions.md#the-less-cautious-readings).",
        f"{len(verdicts)} of the figures that differ are verdicts. Colonnade is the more lenient "
        f"in {len(on_side(verdicts, -1)) or 'none'} of them.",
        f"Each example has its own tolerance: at most 0.5 % in "
        f"{sum(each <= 0.5 for each in tolerances)} of them, and {max(tolerances):g} % at the "
        "widest.",
        "The tests hold each figure that differs to 0.1 % of one worked out without Colonnade. "
        "They hold its section strengths to 0.1 % of [a reference](#an-independent-reference), of "
        "[concreteproperties](#concreteproperties) and of [structuralcodes](#structuralcodes).",
        "For many columns of two real buildings it needs [less steel than ETABS]"
        "(#beside-etabs-on-two-real-buildings), and that is only partly explained.",
    )
    yield "\n".join(paragraph(text, "- ") for text in remarks)
    rows = []
    for cause in CAUSES:
        own = [miss for miss in missed if miss.cause is cause]
        more, less = on_side(own, 1), on_side(own, -1)
        rows.append((link(cause.title), cause.kind, len(own), len(more), len(less), largest(less)))
    header = "Cause", "Kind", "Figures", "More cautious", "Less cautious", "Largest less cautious"
    yield table(header, "llrrrr", rows)


def miss_text(figure):
    if figure.is_verdict:
        return f"{figure.name} (Colonnade: {value_text(figure.ours)})"
    return f"{figure.name} ({percent(figure.difference, '+', 1)})"


def differences():
    yield "## The differences, by cause"
    yield "A difference is Colonnade's figure over the published one, less 1."
    for cause in CAUSES:
        rows, notes = [], {}
        for side, words in SIDES.items():
            for example in EXAMPLES:
                own = [miss for miss in on_side(example.misses, side) if miss.cause is cause]
                notes |= {miss.note: None for miss in own if miss.note}
                if own:
                    rows.append(
                        (words, link(example.title, LISTING), "; ".join(map(miss_text, own)))
                    )
        yield f"### {cause.title}"
        yield paragraph(cause.text)
        if notes:
            yield "\n".join(paragraph(note, "- ") for note in notes)
        yield table(("Colonnade is", "Example", "Figures"), "lll", rows)


def value_text(value, digits="#.5g"):
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.0f}" if abs(value) >= 1e5 else f"{value:{digits}}".rstrip(".")


def figure_cells(example, figure):
    difference = "" if figure.is_verdict else percent(figure.difference, "+")
    if not example.agrees(figure):
        difference = f"[**{difference or 'differs'}**]({SUMMARY}#{anchor(figure.cause.title)})"
    return figure.name, value_text(figure.published, ".10g"), value_text(figure.ours), difference


def example_blocks(example):
    cells = [figure_cells(example, figure) for figure in example.figures]
    unmatched = f" **No counterpart:** {example.unmatched}" if example.unmatched else ""
    yield f"### {example.title}"
    yield paragraph(
        f"From {example.publisher}. Tolerance {100 * example.tolerance:g} %. "
        f"{example.given}{unmatched}"
    )
    across = min(len(cells), 2)
    half = math.ceil(len(cells) / across)
    pairs = zip_longest(cells[:half], cells[half:], fillvalue=("",) * 4 * (across - 1))
    header = ("Figure", "Published", "Colonnade", "Difference") * across
    yield table(header, "lrrr" * across, (left + right for left, right in pairs))


def listing():
    yield "# Published examples"
    yield paragraph(
        f"Every figure behind [the verification]({SUMMARY}). Units are kip, kip·ft and in where "
        "the example is in inches, and otherwise kN, kN·m and mm. End moments of one sign mean "
        "single curvature. Where a source is quoted or recorded by someone else, the figures are "
        "second-hand. A source's arithmetic between one figure and the next is not listed. A "
        "difference in bold is past the tolerance, and links to its cause."
    )
    yield paragraph(
        "The Concrete Centre's examples are taken from a record of 43 rectangles and 46 circles; "
        "the others were not compared. Nor were examples of what Colonnade does not do: fire, "
        "the design of steel for torsion under EN 1992, and the end of a wall."
    )
    rows = []
    for code, examples in BY_CODE.items():
        count = sum(len(example.figures) for example in examples)
        missed = sum(len(example.misses) for example in examples)
        rows.append((link(code), len(examples), count, count - missed, missed))
    yield table(("Code", "Examples", "Figures", "Within tolerance", "Not"), "lrrrr", rows)
    for code, examples in BY_CODE.items():
        yield f"## {code}"
        for example in examples:
            yield from example_blocks(example)
