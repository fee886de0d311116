"""The title block: whose papers they are, and which issue of them."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import cast

from marshmallow import Schema, ValidationError, fields, validate

from services.documents.schemas.resources import TitleBlock
from services.model.faults import Fault, Refusal
from services.reports.characters import UNPRINTABLE
from services.settings import field_faults

LABELS = {
    "firm": "Firm",
    "project": "Project",
    "job_number": "Job number",
    "revision": "Revision",
    "date": "Date",
}
SIGNATURES = ("Prepared by, date", "Checked by, date")
TITLED = ("report.pdf", "schedule.pdf", "schedule.dxf")


def _one_line(text: str) -> None:
    if UNPRINTABLE.search(text):
        raise ValidationError("Give one line of text, without control characters.")


def text_line(most: int, about: str) -> fields.String:
    checks: list[Callable[[str], object]] = [validate.Length(max=most), _one_line]
    return fields.String(allow_none=True, validate=checks, metadata={"description": about})


class GivenTitleBlockSchema(Schema):
    firm = text_line(80, "Who issues the papers.")
    project = text_line(80, "Default: the building's name.")
    job_number = text_line(24, "The firm's own.")
    revision = text_line(12, "Default: the building's `revision`.")
    date = text_line(24, "In any form. Default: the day, in UTC, when the job ended.")


def read_title_block(given: object) -> TitleBlock:
    """Without the entries that are empty. Raises Refusal."""
    if not isinstance(given, dict):
        raise Refusal(Fault('A title block is an object, such as {"firm": "Arch and Pier"}.'))
    try:
        read = GivenTitleBlockSchema().load(given)
    except ValidationError as error:
        raise Refusal(*field_faults(error.messages_dict, LABELS)) from None
    texts = {name: (text or "").strip() for name, text in read.items()}
    return cast(TitleBlock, {name: text for name, text in texts.items() if text})


def completed(given: TitleBlock, revision: int = 0, date: str | None = None) -> TitleBlock:
    """The date is today's, unless the job ended on another day."""
    return {"revision": str(revision), "date": date or f"{datetime.now(UTC):%Y-%m-%d}", **given}


def entries(block: TitleBlock, building: str) -> dict[str, tuple[str, str]]:
    """Each box's label and text. One that was not given is left blank, for a pen."""
    texts = cast(dict[str, str], {"project": building, **block})
    return {name: (label, texts.get(name, "")) for name, label in LABELS.items()}
