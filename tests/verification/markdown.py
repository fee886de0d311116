"""The little Markdown that the generated pages need."""

import re
import textwrap


def paragraph(text, bullet=""):
    indent = " " * len(bullet)
    return textwrap.fill(
        text,
        100,
        initial_indent=bullet,
        subsequent_indent=indent,
        break_on_hyphens=False,
        break_long_words=False,
    )


def table(header, alignment, rows):
    rule = "|" + "|".join("--:" if side == "r" else "---" for side in alignment) + "|"
    header, *rows = ("| " + " | ".join(map(str, row)) + " |" for row in (header, *rows))
    return "\n".join([header, rule, *rows])


def percent(fraction, sign="", digits=2):
    return f"{round(100 * fraction, digits) + 0.0:{sign}.{digits}f} %"


def anchor(heading):
    """As GitHub makes one."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def link(heading, page=""):
    return f"[{heading}]({page}#{anchor(heading)})"
