"""The two ways to run a worker, on the same task code."""

import logging
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import billiard
from celery import signals
from celery.worker import state

from services.engineering.compiled import pace
from services.jobs import sweep
from services.jobs.processes import CORES, Processes
from services.storage import schema
from services.storage.database import Database, Pool, cause
from services.storage.errors import Unavailable, Unusable
from worker.broker import WORK, Broker
from worker.config import Config
from worker.runner import Runner
from worker.sweeper import Sweeper

log = logging.getLogger(__name__)

EMBEDDED = "embedded"
EMBEDDED_THREADS = CORES + 1  # so that no core waits for a chunk, nor every job for a report
THREADS_CONNECTIONS = 6  # for a worker on threads, however many


def run_worker(config: Config, concurrency: int) -> int:
    """A worker on Redis, until it is told to stop. Returns its exit status."""
    # A spawned child of Celery's pool would know nothing of this worker. So where the system does
    # not fork, as on macOS and Windows, each of the pool's threads has a process of our own.
    forks = billiard.get_start_method() == "fork"
    db = Database(config.database_url, _pool(1 if forks else THREADS_CONNECTIONS))
    _wait_for(db)
    pace.announce_compiling(log.warning)
    broker = Broker(config)
    processes = Processes(0 if forks else concurrency, least=0)
    runner = _runner(db, broker, config, socket.gethostname(), concurrency, processes)
    sweeper = Sweeper(runner, broker)

    signals.setup_logging.connect(lambda **_: None, weak=False)  # keeps our own log format
    if forks:
        pace.import_numba()  # once, for all the children
        # The extra connection renews a lease while the other is in use. An idle child holds none.
        signals.worker_process_init.connect(
            lambda **_: db.forget_connections(_pool(1, extra=1)), weak=False
        )
        signals.task_postrun.connect(lambda **_: db.close(), weak=False)
    signals.worker_shutting_down.connect(lambda **_: runner.stop(), weak=False)
    signals.worker_ready.connect(lambda **_: _start(sweeper, runner), weak=False)
    worker = broker.celery.Worker(
        hostname=runner.name,
        concurrency=concurrency,
        pool_cls="prefork" if forks else "threads",
        quiet=True,
        without_mingle=True,
        without_gossip=True,
        without_heartbeat=True,
    )
    try:
        worker.start()
    finally:
        runner.stop()
        sweeper.stop()
        broker.close()
    return int(worker.exitcode or 0)


@contextmanager
def embedded_worker(db: Database, broker: Broker, config: Config) -> Iterator[Processes]:
    """A worker on threads of this process, for as long as the block lasts."""
    processes = Processes(CORES - 1, and_this_one=True)
    runner = _runner(db, broker, config, EMBEDDED, EMBEDDED_THREADS, processes)
    sweeper = Sweeper(runner, broker)
    with suppress(Unavailable):
        sweep.free_leases_of(db, EMBEDDED)  # what the last run had in hand, if it was cut off
    worker = broker.celery.WorkController(
        hostname=runner.name,
        pool_cls="threads",
        concurrency=EMBEDDED_THREADS,
        without_mingle=True,
        without_gossip=True,
        without_heartbeat=True,
    )
    state.should_stop = None
    threading.Thread(target=worker.start, name="celery", daemon=True).start()
    sweeper.start()
    try:
        yield processes
    finally:
        runner.stop()
        state.should_stop = 0
        sweeper.stop()
        runner.wait()


def _runner(
    db: Database, broker: Broker, config: Config, place: str, slots: int, processes: Processes
) -> Runner:
    runner = Runner(db, sweep.new_worker_name(place), config.lease_seconds, slots, processes)

    def work() -> None:
        runner.work()

    broker.celery.task(work, name=WORK, shared=False)
    broker.celery.set_default()  # where the pool's threads and processes look the task up
    return runner


def _pool(kept: int, extra: int = 0) -> Pool:
    return Pool(kept, extra, sweep.WORKER_APPLICATION, leaves_room=True)


def _start(sweeper: Sweeper, runner: Runner) -> None:
    if sweeper.ident is None:
        sweeper.start()
        log.info("Worker %s is ready", runner.name)


def _wait_for(db: Database) -> None:
    while True:
        try:
            return schema.require_current(db)
        except Unusable:
            raise
        except Unavailable as error:
            log.warning("%s Trying again.", cause(error))
            time.sleep(2)
