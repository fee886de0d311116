"""The reader's process, and the watch on it. They work alike on every system."""

import gc
import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import Connection

import psutil

from services.importers.assembly import imported
from services.importers.assembly.imported import Imported
from services.importers.capped.caps import Caps, caps_for, confine, held_by
from services.importers.drafts.options import ImportOptions
from services.importers.files import progress
from services.importers.files.uploads import Upload
from services.importers.values import limits
from services.importers.values.place import Place
from services.model.faults import Refusal

WATCH_SECONDS = 0.01
KEPT_BYTES = 100_000_000  # a process that has grown by more is not kept for the next import
ABORTED = (-signal.SIGABRT, 0xC0000409)  # as Rust ends when it is refused memory; then on Windows

_WAY_OUT = (
    "Delete what is not needed, such as long notes and stray cells far from the table, or send "
    "the tables as CSV, unzipped."
)

_turns = threading.Semaphore(limits.READERS)
_idle: list["Reader"] = []


def read_building(uploads: Sequence[Upload], options: ImportOptions) -> Imported:
    caps = caps_for(sum(len(upload.content) for upload in uploads))
    with _turns:
        reader = _idle_reader() or Reader()
        try:
            return reader.read(uploads, options, caps)
        finally:
            if reader.is_fit():
                _idle.append(reader)
            else:
                reader.end()


def _idle_reader() -> "Reader | None":
    with suppress(IndexError):
        while not (reader := _idle.pop()).is_fit():
            reader.end()
        return reader
    return None


class Reader:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=[theirs], name="reader", daemon=True)
        self.process.start()
        theirs.close()
        self._watched = psutil.Process(self.process.pid)
        self._at_rest = self._pipe.recv()  # what it holds before it has read anything
        self._busy = False

    def read(self, uploads: Sequence[Upload], options: ImportOptions, caps: Caps) -> Imported:
        self._busy, self._place = True, Place()
        try:
            self._pipe.send(([upload.name for upload in uploads], options, caps))
            for upload in uploads:
                self._pipe.send_bytes(upload.content)
            answer = self._answer(caps)
        except (EOFError, OSError):
            self.process.join()
            if self.process.exitcode not in ABORTED:
                raise self._refusal(
                    "Reading this crashed the reader. If that happens again, the file is damaged: "
                    "save it again, or send its tables as CSV."
                ) from None
            answer = MemoryError()
        if isinstance(answer, MemoryError):
            limit = f"{caps.memory / 1e6:,.0f} MB of memory"
            raise self._refusal(f"Reading this takes more than the limit of {limit}. {_WAY_OUT}")
        self._busy = False
        if isinstance(answer, Exception):
            raise answer
        return answer

    def is_fit(self) -> bool:
        return not self._busy and self.process.is_alive() and self._grown() < KEPT_BYTES

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self._pipe.close()

    def _answer(self, caps: Caps) -> Imported | Exception:
        deadline = time.monotonic() + caps.seconds
        while True:
            if self._pipe.poll(WATCH_SECONDS):
                said: Place | Imported | Exception = self._pipe.recv()
                if not isinstance(said, Place):
                    return said
                self._place = said
            elif time.monotonic() > deadline:
                limit = f"{caps.seconds:,.0f} seconds"
                raise self._refusal(
                    f"Reading this takes more than the limit of {limit}. {_WAY_OUT}"
                )
            if self._grown() > caps.memory and not self._pipe.poll():  # it may yet say where
                return MemoryError()

    def _grown(self) -> int:
        try:
            return int(held_by(self._watched) - self._at_rest)
        except psutil.Error:  # it has ended, which the pipe will say
            return 0

    def _refusal(self, message: str) -> Refusal:
        return Refusal(self._place.fault(message))


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(50_000)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    progress.listeners.append(pipe.send)
    with suppress(EOFError, ConnectionError):
        pipe.send(held_by(psutil.Process()))
        while True:
            try:
                pipe.send(_read(pipe))
            except MemoryError:
                os.abort()  # there may be no room even to say so


def _read(pipe: Connection) -> Imported | Exception:
    names, options, caps = pipe.recv()
    confine(caps)
    uploads = [Upload(name, pipe.recv_bytes()) for name in names]
    try:
        return imported.read_building(uploads, options)
    except (Refusal, MemoryError) as error:
        return error.with_traceback(None)
    except Exception:
        return RuntimeError(f"In the reader's process:\n{traceback.format_exc()}")


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
