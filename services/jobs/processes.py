"""More cores for work that is done on threads.

Most of a column's time is Python's, so threads alone gain nothing. These processes hold no state:
one takes a chunk's columns and returns their results.
"""

import gc
import math
import multiprocessing
import os
import queue
import signal
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Literal

from services import engine
from services.documents.schemas.results import Result
from services.engineering.compiled import pace
from services.model.building import Column
from services.model.settings import Settings
from services.model.units import Units

LARGE = 1000  # columns, from which a process repays the second that it takes to start
CORES = min(os.cpu_count() or 1, 4)  # each process takes about 200 MB


def answer(pipe: Connection) -> None:
    """Ends when the other end of the pipe does, however that process ended."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(200_000)
    pace.import_numba()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(engine.run_columns(*pipe.recv()))


def start() -> Connection:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    context.Process(target=answer, args=[theirs], daemon=True).start()
    theirs.close()
    return ours


def _has_ended(pipe: Connection) -> bool:
    """An idle process says nothing, so what can be read is the pipe's end."""
    try:
        return pipe.poll()
    except OSError:  # as on Windows
        return True


class Processes:
    """Up to `count` of them, started when first needed.

    With `and_this_one`, the calling process takes chunks too, one at a time. Give them a thread
    more than there are takers, so that none is idle while its results are stored.
    """

    def __init__(self, count: int, least: int = LARGE, and_this_one: bool = False) -> None:
        self.least = least if count else math.inf  # columns in a building, for them to be used
        self._idle = queue.SimpleQueue[Connection | Literal["unstarted", "this one"]]()
        for _ in range(count):
            self._idle.put("unstarted")
        if and_this_one:
            self._idle.put("this one")

    def get_ready(self) -> None:
        """Starts them ahead of a job."""
        for _ in range(self._idle.qsize()):
            with suppress(queue.Empty, OSError):
                taker = self._idle.get_nowait()
                try:
                    taker = start() if taker == "unstarted" else taker
                finally:
                    self._idle.put(taker)

    def run_columns(
        self, columns: Sequence[Column], units: Units, settings: Settings, stories: Sequence[str]
    ) -> list[Result]:
        """As `engine.run_columns`, in the first process that is idle."""
        taker = self._idle.get()
        try:
            if taker == "this one":
                return engine.run_columns(columns, units, settings, stories)
            pipe, taker = taker, "unstarted"  # if this fails, the next chunk gets a new process
            if pipe == "unstarted" or _has_ended(pipe):
                pipe = start()
            pipe.send((columns, units, settings, stories))
            results: list[Result] = pipe.recv()
            taker = pipe
            return results
        finally:
            self._idle.put(taker)
