"""A process that compiles kernels into the cache, while the one that started it works on."""

import gc
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Hashable
from contextlib import suppress
from typing import IO

# It must find the same source as this process, and nothing in the folder that it is started in.
START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
WRITING = threading.Lock()  # held while the cache is written


class Behind:
    """Started by the first request. If it fails, every request counts as done: the kernel is then
    not found in the cache, and is compiled where it is wanted."""

    def __init__(self) -> None:
        self.asked: dict[Hashable, threading.Event] = {}
        self._process: subprocess.Popen[bytes] | None = None
        self._is_over = False
        self._lock = threading.Lock()

    def ask(self, key: Hashable, turn: int, wanted: object) -> threading.Event:
        """`wanted` is a kernel and its signature. The lowest `turn` is compiled first."""
        with self._lock:
            if key not in self.asked:
                request = pickle.dumps((turn, len(self.asked), pickle.dumps(wanted)))
                self.asked[key] = threading.Event()
                if self._is_over or not self._send(request):
                    self.asked[key].set()
            return self.asked[key]

    @property
    def is_finished(self) -> bool:
        return all(done.is_set() for done in list(self.asked.values()))

    def stop(self) -> None:
        with self._lock:
            self._is_over = True
        if self._process and self._process.stdin:
            with suppress(OSError):
                self._process.stdin.close()
            self._process.wait()

    def _send(self, request: bytes) -> bool:
        try:
            if self._process is None:
                self._process = subprocess.Popen(
                    [sys.executable, "-c", START, *sys.path],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                )
                answers = self._process.stdout
                threading.Thread(target=self._hear, args=[answers], daemon=True).start()
            assert self._process.stdin
            self._process.stdin.write(request)
            self._process.stdin.flush()
        except OSError:
            return False
        return True

    def _hear(self, answers: IO[bytes]) -> None:
        with answers:
            for line in answers:
                if line.strip().isdigit():
                    list(self.asked.values())[int(line)].set()
        with self._lock:
            self._is_over = True
            for done in self.asked.values():
                done.set()


def serve() -> None:
    """It ends when its input does, however the other process ended, but never within a write."""
    requests = queue.PriorityQueue[tuple[int, int, bytes]]()
    # On Windows, a library that looks at the standard input as it loads would wait for our read.
    asked = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def listen() -> None:
        try:
            while True:
                requests.put(pickle.load(asked))
        finally:
            with WRITING:
                os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(50_000)
    threading.Thread(target=listen, daemon=True).start()
    try:
        from services.engineering.compiled.machine_code import entry_of

        while True:
            _, number, wanted = requests.get()
            entry_of(*pickle.loads(wanted))
            print(number, flush=True)
    finally:
        os._exit(1)
