"""Serving the app with waitress, alone or with a worker inside."""

import json
import logging
import signal
import socket
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from typing import Any

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import create_server
from waitress.task import ErrorTask, ThreadedTaskDispatcher
from waitress.utilities import Error

from api import problems
from api.access import is_loopback
from api.app import MAX_REQUEST_BYTES, create_app
from api.context import Service
from services.engineering.compiled import pace
from services.model.faults import Fault, Refusal
from services.storage import schema, tokens
from services.storage.database import Database, Pool, cause
from services.storage.errors import Unavailable, Unusable
from worker.broker import Broker
from worker.config import Config
from worker.main import EMBEDDED_THREADS, embedded_worker

log = logging.getLogger(__name__)

THREADS = 8


def serve(config: Config, host: str, port: int, on_listening: Callable[[str], None]) -> None:
    """Until Ctrl-C or SIGTERM. `on_listening` gets the address, on a thread of its own."""
    with ExitStack() as stack:
        # The embedded worker's threads, their leases and its sweeper come on top of the requests.
        pool = Pool(THREADS, 0 if config.broker_url else 2 * EMBEDDED_THREADS + 1)
        db = stack.enter_context(closing(Database(config.database_url, pool)))
        service = Service(db, stack.enter_context(closing(Broker(config))), config)
        _prepare_database(service, host)
        listener = stack.enter_context(_listen(host, port))
        pace.announce_compiling(log.warning)
        stack.enter_context(pace.at_once())
        server = create_server(
            create_app(service),
            sockets=[listener],
            ident="colonnade",
            threads=THREADS,
            connection_limit=400,  # Windows can watch 512 sockets at most
            asyncore_use_poll=True,
            recv_bytes=2**20,
            max_request_body_size=MAX_REQUEST_BYTES,
            clear_untrusted_proxy_headers=False,  # `access` looks at them, and trusts none
        )
        server.channel_class = _Channel
        _answer_health_apart(server)
        if config.broker_url is None:
            service.processes = stack.enter_context(embedded_worker(db, service.broker, config))
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        address = _address(host, listener.getsockname()[1])
        threading.Thread(target=on_listening, args=[address], daemon=True).start()
        server.run()
        for number in (signal.SIGINT, signal.SIGTERM):  # a second one ends it at once, safely
            signal.signal(number, signal.SIG_DFL)


def _answer_health_apart(server: Any) -> None:
    """/healthz has a thread of its own, and so answers when all the others are held up."""
    own, others = ThreadedTaskDispatcher(), server.task_dispatcher
    own.set_thread_count(1)

    def add_task(channel: HTTPChannel) -> None:
        is_health = getattr(channel.requests[0], "path", None) == "/healthz"
        (own if is_health else others).add_task(channel)

    server.add_task = add_task


def _prepare_database(service: Service, host: str) -> None:
    if service.config.broker_url is None:
        schema.migrate(service.db)
    try:
        schema.require_current(service.db)
    except Unavailable as error:
        if isinstance(error, Unusable) or not is_loopback(host):
            raise
        log.warning("%s Requests get 503 until it is.", cause(error))
        return
    service.needs_tokens = tokens.any_tokens(service.db)
    if not service.needs_tokens and not is_loopback(host):
        message = (
            f"With no tokens, Colonnade listens on loopback only, not on {host}. "
            "First run `colonnade token create --team NAME`."
        )
        raise Refusal(Fault(message, field="--host"))


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        message = f"Cannot listen on {host}, port {port}: {error.strerror}. Try another --port."
        raise Refusal(Fault(message)) from None


def _address(host: str, port: int) -> str:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


class _ProblemTask(ErrorTask):  # type: ignore[misc]
    """Waitress answers a malformed or oversized request itself. This makes that a problem too."""

    def execute(self) -> None:
        error = self.request.error
        detail = problems.TOO_LARGE if error.code == 413 else error.body
        body = json.dumps(problems.problem(error.code, detail)).encode()
        self.status = f"{error.code} {error.reason}"
        self.response_headers.append(("Content-Type", problems.MEDIA_TYPE))
        if error.code in problems.RETRY_AFTER:
            self.response_headers.append(("Retry-After", problems.RETRY_AFTER[error.code]))
        self.set_close_on_finish()
        self.content_length = len(body)
        self.write(body)


class _NoRoom(Error):  # type: ignore[misc]
    code, reason = 507, "Insufficient Storage"


class _Parser(HTTPRequestParser):  # type: ignore[misc]
    """A body is spooled to a temporary file. If that fails, the client is told, not cut off."""

    completed: bool
    expect_continue: bool
    _discarded: int | None = None

    def received(self, data: bytes) -> int:
        if self._discarded is None:
            try:
                taken = int(super().received(data))
                # Waitress would ask even for a body that it has refused, and read it all.
                self.expect_continue = self.expect_continue and not self.completed
                return taken
            except OSError as error:
                log.error("An upload could not be spooled: %s", error)
                self._discarded = 0
        # Read the rest, as most clients see no answer until they have sent it all.
        self._discarded += len(data)
        if self.body_bytes_received + self._discarded >= self.content_length:
            self.error, self.completed = _NoRoom("The server's disk is full."), True
        return len(data)

    def close(self) -> None:
        with suppress(OSError):  # closing the file flushes it
            super().close()


class _Channel(HTTPChannel):  # type: ignore[misc]
    error_task_class = _ProblemTask
    parser_class = _Parser
