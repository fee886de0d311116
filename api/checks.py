"""One column, checked within a request. It is held to a size and a time, and nothing is stored."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import NamedTuple, TypeVar

from services import engine, importers
from services.documents.schemas.detail import Detail
from services.engineering.compiled import pace
from services.model.building import Column
from services.model.faults import Fault, Refusal, nearest
from services.model.results import ALONE, Place
from services.model.settings import Settings
from services.model.units import Units
from services.settings import read_settings, require_fit
from services.storage.errors import TooMany

MAX_BYTES = 500_000
MAX_LOADS = 2000
MAX_SECONDS = 10.0
AT_ONCE = 4  # half of the server's threads, so that its other routes go on answering
TICK = 0.05
KEYS = ("units", "column", "settings")
INSTEAD = "Upload it as a building, and start a job."

Made = TypeVar("Made")


class Checked(NamedTuple):
    """In the order in which the figures take them."""

    column: Column
    detail: Detail
    units: Units
    settings: Settings


_room = threading.BoundedSemaphore(AT_ONCE)


def check_request(body: object) -> Detail:
    if not isinstance(body, dict):
        raise Refusal(Fault('Send an object with "units", "column" and "settings".'))
    faults = [Fault("This is needed.", field=key) for key in KEYS if body.get(key) is None]
    faults += [Fault(f"Unknown key.{nearest(k, KEYS)}", field=k) for k in body if k not in KEYS]
    if faults:
        raise Refusal(*faults)
    settings = read_settings(body["settings"])
    imported = importers.read_column(body["units"], body["column"])
    [column] = imported.building.columns
    return check(column, imported.building.units, settings, imported.report["warnings"]).detail


def check(
    column: Column, units: Units, settings: Settings, warnings: list[str], place: Place = ALONE
) -> Checked:
    """`warnings` are its import's. `place` is what its neighbours were in a job."""
    if len(column.loads) > MAX_LOADS:
        message = (
            f"One check takes {MAX_LOADS:,} loads at most, and this has {len(column.loads):,}."
        )
        raise Refusal(Fault(f"{message} {INSTEAD}", field="column.loads"))
    if len(column.loads):
        require_fit(settings, units, [column], column.loads.names)
    detail = in_time(lambda: engine.check_one(column, units, settings, place))
    detail["warnings"] = [*warnings, *detail["warnings"]]
    return Checked(column, detail, units, settings)


def in_time(work: Callable[[], Made]) -> Made:
    """The time to compile a code's checks, once, is not counted.

    A thread cannot be stopped, so one that is given up keeps its room until it ends.
    """
    if not _room.acquire(timeout=1.0):
        raise TooMany(f"The server is making {AT_ONCE} checks already. Try again in a moment.")
    outcome = Future[Made]()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)
        finally:
            _room.release()

    threading.Thread(target=run, name="check", daemon=True).start()
    spent = 0.0
    while not wait([outcome], TICK).done:
        spent += 0.0 if pace.is_slowed() else TICK
        if spent >= MAX_SECONDS:
            raise Refusal(Fault(f"This check took over the limit of {MAX_SECONDS:g} s. {INSTEAD}"))
    return outcome.result()
