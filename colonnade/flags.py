"""From the flags of `colonnade check` to the files and JSON that the API would be sent."""

import glob
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from colonnade import terminal
from services.documents.schemas import Json
from services.documents.schemas.resources import TitleBlock
from services.importers import ImportOptions, Upload, read_factors, read_options, read_overrides
from services.importers.drafts.overrides import typed_value
from services.importers.values.limits import MAX_UPLOAD_BYTES
from services.model.faults import Fault, Refusal
from services.model.settings import Settings
from services.reports.title import LABELS, read_title_block
from services.settings import read_settings


def stated_settings(given: Mapping[str, Any]) -> Json:
    return _stated(given, Settings)


def settings(given: Mapping[str, Any]) -> Json:
    document = stated_settings(given)
    if "bar_sizes" in document:
        document["bar_sizes"] = " ".join(document["bar_sizes"]).replace(",", " ").split()
    if "parameters" in document:
        document["parameters"] = _pairs("parameters", document["parameters"])
    with named_by_flag():
        read_settings(document)
    return document


def import_options(given: Mapping[str, Any]) -> Json:
    document = _stated(given, ImportOptions)
    defaults = _pairs("defaults", document.pop("defaults", ()))
    if "mapping" in document:
        document["mapping"] = _pairs("mapping", document["mapping"])
    if "factors" in document:
        (upload,) = uploads([Path(document["factors"])])
        document["factors"] = read_factors(upload, document.get("encoding"))
    with named_by_flag():
        if defaults:
            document["defaults"] = {n: typed_value(v, f"defaults.{n}") for n, v in defaults.items()}
        if "overrides" in document:
            document["overrides"] = read_overrides(document["overrides"])
        read_options(document)
    return document


def title_block(given: Mapping[str, Any]) -> TitleBlock:
    with named_by_flag():
        return read_title_block({name: given[name] for name in LABELS})


def paths(names: Sequence[str]) -> list[Path]:
    """Wildcards are expanded here, since the shells of Windows leave that to the program."""
    found = (
        [name] if os.path.exists(name) else sorted(glob.glob(name)) or [name] for name in names
    )
    return [Path(name) for matches in found for name in matches]


def uploads(files: Sequence[Path]) -> list[Upload]:
    read, faults, room = [], [], MAX_UPLOAD_BYTES
    for path in files:
        try:
            content = _content(path, room)
        except OSError as error:
            cause = (
                "It is a folder; name the files in it" if os.path.isdir(path) else error.strerror
            )
            faults.append(Fault(f"{cause}.", str(path)))
            continue
        room -= len(content)
        read.append(Upload(path.name.encode(errors="replace").decode(), content))
    if faults:
        raise Refusal(*faults)
    return read


def _content(path: Path, room: int) -> bytes:
    size = path.stat().st_size  # 0 for a pipe
    if size <= room:
        with path.open("rb") as file:
            content = file.read() if size else file.read(room + 1)
        if len(content) <= room:
            return content
    limit = f"The limit is {MAX_UPLOAD_BYTES / 1e6:,.0f} MB for all the files together."
    raise Refusal(Fault(limit, str(path)))


def _stated(given: Mapping[str, Any], kind: type[Any]) -> Json:
    names = {field.name for field in fields(kind)}
    return {
        name: value for name, value in given.items() if name in names and value not in (None, ())
    }


def _pairs(option: str, words: Sequence[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    seen: dict[str, str] = {}
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        # An empty header says that no column of the table holds the field.
        if not (name and equals and (value or option == "mapping")):
            raise Refusal(Fault(f'Give NAME=VALUE, not "{word}".', field=terminal.flag(option)))
        if seen.setdefault(name.lower(), value) != value:
            raise Refusal(Fault(f'"{name}" is given two values.', field=terminal.flag(option)))
        pairs[name] = value
    return pairs


@contextmanager
def named_by_flag() -> Iterator[None]:
    """A refusal of a setting or an option names the flag that gave it."""

    def named(fault: Fault) -> Fault:
        option, _, within = (fault.field or "").partition(".")
        return Fault(fault.message, field=option and f"{terminal.flag(option)} {within}".strip())

    try:
        yield
    except Refusal as refusal:
        raise Refusal(*map(named, refusal.faults)) from None
