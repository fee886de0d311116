"""The manual's links lead somewhere, and its flags exist."""

import re
from pathlib import Path

import click
import pytest

from colonnade.cli import colonnade
from tests.verification.markdown import anchor

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^ *```.*?^ *```", re.MULTILINE | re.DOTALL)
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
OTHERS = {"--scale", "--workers"}  # of Docker Compose and of the soak test
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def leads_somewhere(page, target):
    name, _, place = target.partition("#")
    path = page.parent / name if name else page
    if not (place and path.exists()):
        return path.exists()
    return place in map(anchor, re.findall(r"^#+ (.+)", prose(path), re.MULTILINE))


def flags_of(command):
    options = command.get_params(click.Context(command))
    own = {flag for option in options for flag in (*option.opts, *option.secondary_opts)}
    return own.union(*map(flags_of, getattr(command, "commands", {}).values()))


def unknown_flags(text):
    """In a command of ours, and where a flag is quoted alone."""
    commands = "|".join(colonnade.commands)
    for name, line in re.findall(rf"colonnade ({commands})\b([^`\n]*)", text.replace("\\\n", " ")):
        yield from set(FLAG.findall(line)) - flags_of(colonnade.commands[name])
    yield from set(re.findall(f"`({FLAG.pattern})", text)) - flags_of(colonnade) - OTHERS


@every_page
def test_every_link_leads_somewhere(page):
    targets = set(re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)))
    assert [target for target in targets if not leads_somewhere(page, target)] == []


@every_page
def test_every_flag_exists(page):
    assert list(unknown_flags(page.read_text(encoding="utf-8"))) == []


def test_the_readme_leads_to_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in prose(PAGES[0])] == []


def test_a_dead_link_and_a_wrong_flag_are_found():
    targets = "docs/cli.md#output", "docs/cli.md#nowhere", "docs/nothing.md"
    assert [leads_somewhere(PAGES[0], target) for target in targets] == [True, False, False]
    text = "`colonnade check a.csv --code is456 --port 1`, or `--kode`"
    assert list(unknown_flags(text)) == ["--port", "--kode"]
