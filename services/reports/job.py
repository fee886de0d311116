"""What the papers are made from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from services.documents.alarms import alarms, cautions
from services.documents.schemas.imports import ImportReport
from services.documents.schemas.resources import TitleBlock
from services.documents.schemas.results import Result
from services.documents.schemas.summary import Summary
from services.engineering import codes
from services.model.building import Building, Column
from services.model.results import Status
from services.model.settings import Settings
from services.model.units import Units
from services.reports.language.notation import Notation, notation_of
from services.reports.language.sentences import said

if TYPE_CHECKING:  # it brings in the engineering
    from services.engineering.codes.protocol import Code


@dataclass(frozen=True)
class Job:
    building: Building
    settings: Settings
    results: Sequence[Result]
    summary: Summary
    import_report: ImportReport
    files: Sequence[tuple[str, str]]  # each one's name and SHA-256
    version: str  # of Colonnade, when it ran the job
    title_block: TitleBlock = field(default_factory=TitleBlock)

    @property
    def units(self) -> Units:
        return self.building.units

    @property
    def name(self) -> str:
        return self.building.name or self.title_block.get("project") or "Unnamed building"

    @property
    def code(self) -> "Code":
        return codes.get(self.settings.code, self.units, self.settings.parameters)

    @property
    def notation(self) -> Notation:
        return notation_of(self.settings.code)

    def said(self, text: str) -> str:
        return said(text, self.notation)

    @property
    def doubts(self) -> list[tuple[str, Status]]:
        """The import's alarms and cautions, each with the status that it is shown in. They stand
        on every part of a paper that may be handed on alone."""
        grave: list[tuple[str, Status]] = [(text, "fail") for text in alarms(self.import_report)]
        grave += [(text, "unchecked") for text in cautions(self.import_report)]
        return [(self.said(text), status) for text, status in grave]

    @cached_property
    def column_of(self) -> dict[str, Column]:
        return {column.id: column for column in self.building.columns}

    @cached_property
    def result_of(self) -> dict[str, Result]:
        return {result["id"]: result for result in self.results}
