"""Opening the uploads. What a file is comes from its content, never from its name."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from services.importers.files import archives, progress, xlsx
from services.importers.files.text import Warn, decode
from services.importers.values import limits
from services.importers.values.place import Place
from services.importers.values.quoting import printable
from services.model.faults import Fault, Refusal

_XLS_MARK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


@dataclass(frozen=True, slots=True)
class File:
    place: Place
    content: bytes
    zipped: bool
    is_workbook: bool
    text: str | None = None  # None for a workbook, and for whatever else is not text


def is_packed(content: bytes) -> bool:
    return archives.is_zip(content) or content.startswith(_XLS_MARK)


def check_size(uploads: Sequence[Upload]) -> None:
    size = sum(len(upload.content) for upload in uploads)
    if size > limits.MAX_UPLOAD_BYTES:
        most = limits.MAX_UPLOAD_BYTES / 1e6
        raise Refusal(Fault(f"The files hold {size / 1e6:,.0f} MB. The limit is {most:,.0f} MB."))


def opened_files(uploads: Sequence[Upload], encoding: str | None, warn: Warn) -> list[File]:
    """Every file, out of its zip. One that was sent twice counts once."""
    check_size(uploads)
    allowance = archives.Allowance()
    files: list[File] = []
    for upload in uploads:
        for file in _unpacked(Place(printable(upload.name) or None), upload.content, allowance):
            files.append(file)
            if len(files) > limits.MAX_FILES:
                raise Refusal(file.place.fault(f"The limit is {limits.MAX_FILES:,} files."))
    if not files:
        raise Refusal(Fault("There is no file to read."))
    return [
        file
        if file.is_workbook
        else replace(file, text=decode(file.content, file.place, encoding, warn))
        for file in _named_apart(_distinct(files, warn))
    ]


def _named_apart(files: list[File]) -> Iterator[File]:
    """Files from two folders may share a name, by which their defaults and faults are kept."""
    given, taken = {file.place.file for file in files}, set()
    for file in files:
        if (name := file.place.file) in taken:
            numbered = (f"{file.place.file or 'upload'} ({number})" for number in count(2))
            name = next(each for each in numbered if each not in given and each not in taken)
        taken.add(name)
        yield replace(file, place=Place(name))


def _distinct(files: list[File], warn: Warn) -> list[File]:
    if len({len(file.content) for file in files}) == len(files):
        return files
    distinct: dict[bytes, File] = {}
    for file in files:
        if distinct.setdefault(hashlib.sha256(file.content).digest(), file) is not file:
            warn("A file was sent twice, and was read once.")
    return list(distinct.values())


def _unpacked(
    place: Place, content: bytes, allowance: archives.Allowance, zipped: bool = False
) -> Iterator[File]:
    if not archives.is_zip(content):
        yield File(place, content, zipped, content.startswith(_XLS_MARK))
        return
    progress.reading(place)
    with archives.opened(content, place, allowance) as archive:
        if xlsx.is_xlsx(archive):
            yield File(place, content, zipped, True)
        elif xlsx.is_document(archive):  # xlsb, ods, docx
            yield File(place, content, zipped, False)
        elif zipped:
            raise Refusal(place.fault("A zip inside a zip is not opened. Unpack it first."))
        else:
            for inner, inside in archives.members(archive, place):
                yield from _unpacked(inner, inside, allowance, zipped=True)
