"""What this process does about a kernel that is not compiled yet. By default it compiles it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module

from services.engineering.compiled.behind import Behind

WAITING = "Compiling the checks. This happens once for each code."
MEANWHILE = "The checks are being compiled. Meanwhile they run slower, to the same figures."


class Pace:
    def __init__(self) -> None:
        self.behind: Behind | None = None
        self.say: Callable[[str], None] | None = None
        self.slow_calls = 0  # that are compiling, loading, or running uncompiled just now
        self._lock = threading.Lock()

    def announce(self) -> None:
        with self._lock:
            say, self.say = self.say, None
        if say:
            say(MEANWHILE if self.behind else WAITING)

    @contextmanager
    def slowed(self) -> Iterator[None]:
        with self._lock:
            self.slow_calls += 1
        try:
            yield
        finally:
            with self._lock:
                self.slow_calls -= 1


PACE = Pace()


def announce_compiling(say: Callable[[str], None]) -> None:
    """Says so once, if anything has to be compiled."""
    PACE.say = say


def import_numba() -> None:
    """Ahead of the first kernel, which would otherwise wait for it."""
    import_module(f"{__package__}.machine_code")


def is_slowed() -> bool:
    return PACE.slow_calls > 0


@contextmanager
def at_once() -> Iterator[Behind]:
    """Within this, no work waits for the compiler: it runs uncompiled while another process
    compiles. That process ends with the block, and what it has finished is kept."""
    PACE.behind = behind = Behind()
    try:
        yield behind
    finally:
        PACE.behind = None
        behind.stop()
