"""What a view works with: the database, the broker and the configuration."""

from dataclasses import dataclass

from flask import current_app

from services.jobs.processes import Processes
from services.storage.database import Database
from worker.broker import Broker
from worker.config import Config


@dataclass
class Service:
    db: Database
    broker: Broker
    config: Config
    processes: Processes | None = None  # the embedded worker's
    # Each of these, once true, stays true, and need not be asked of the database again.
    schema_is_current: bool = False
    needs_tokens: bool = False


def service() -> Service:
    found: Service = current_app.extensions["colonnade"]
    return found


def db() -> Database:
    return service().db
