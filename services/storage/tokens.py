"""Teams, their tokens, and the dashboard's sessions. Only a hash of each secret is stored."""

import hashlib
import re
import secrets
from dataclasses import dataclass
from typing import TypedDict

from sqlalchemy import delete, func, insert, select, update
from sqlalchemy.dialects import postgresql, sqlite

from services.documents.schemas.resources import Time
from services.model.faults import Fault, Refusal
from services.storage.database import Database, Query, timestamp
from services.storage.tables import sessions, teams, tokens

SESSION_SECONDS = 12 * 3600


@dataclass(frozen=True)
class Caller:
    team: int
    team_name: str
    read_only: bool = False
    token_id: int | None = None


class Token(TypedDict):
    id: int
    team: str
    read_only: bool
    created_at: Time
    revoked_at: Time | None


# Whoever uses a service that has no tokens. The first migration makes this team.
LOCAL = Caller(team=1, team_name="local")


def create_token(db: Database, team_name: str, read_only: bool = False) -> str:
    """Makes the team too, if it is new."""
    if not re.fullmatch(r"\S(.{0,98}\S)?", team_name) or not team_name.isprintable():
        message = "A team's name has 1 to 100 printable characters, and no space at either end."
        raise Refusal(Fault(message, field="--team"))
    token = f"colonnade_{secrets.token_hex(24)}"
    add_team = sqlite.insert(teams) if db.is_sqlite else postgresql.insert(teams)
    with db.write() as connection:
        connection.execute(add_team.values(name=team_name).on_conflict_do_nothing())
        team = connection.scalar(select(teams.c.id).where(teams.c.name == team_name))
        connection.execute(
            insert(tokens).values(
                team_id=team, sha256=_hash(token), read_only=read_only, created_at=db.now
            )
        )
    return token


def list_tokens(db: Database) -> list[Token]:
    with db.read() as connection:
        rows = connection.execute(select(tokens, teams.c.name).join(teams).order_by(tokens.c.id))
        return [
            {
                "id": row.id,
                "team": row.name,
                "read_only": row.read_only,
                "created_at": timestamp(row.created_at),
                "revoked_at": timestamp(row.revoked_at),
            }
            for row in rows
        ]


def revoke_token(db: Database, id_or_token: str) -> None:
    """Ends the token's sessions too."""
    if re.fullmatch(r"[0-9]{1,9}", id_or_token):
        which = tokens.c.id == int(id_or_token)
    else:
        which = tokens.c.sha256 == _hash(id_or_token)
    revoke = update(tokens).values(revoked_at=func.coalesce(tokens.c.revoked_at, db.now))
    with db.write() as connection:
        if not connection.execute(revoke.where(which)).rowcount:
            raise Refusal(Fault("There is no such token. `colonnade token list` gives their ids."))


def any_tokens(db: Database) -> bool:
    """Revoked ones count, so that revoking the last token does not open the service."""
    with db.read() as connection:
        return connection.scalar(select(tokens.c.id).limit(1)) is not None


def token_caller(db: Database, token: str) -> Caller | None:
    return _caller(db, _CALLERS.where(tokens.c.sha256 == _hash(token)))


def session_caller(db: Database, session: str) -> Caller | None:
    query = _CALLERS.join(sessions, sessions.c.token_id == tokens.c.id)
    return _caller(
        db, query.where(sessions.c.sha256 == _hash(session), sessions.c.expires_at > db.now)
    )


def open_session(db: Database, caller: Caller) -> str:
    session = secrets.token_urlsafe(32)
    with db.write() as connection:
        connection.execute(delete(sessions).where(sessions.c.expires_at < db.now))
        connection.execute(
            insert(sessions).values(
                sha256=_hash(session), token_id=caller.token_id, expires_at=db.now + SESSION_SECONDS
            )
        )
    return session


def close_session(db: Database, session: str) -> None:
    with db.write() as connection:
        connection.execute(delete(sessions).where(sessions.c.sha256 == _hash(session)))


_CALLERS = (
    select(teams.c.id, teams.c.name, tokens.c.read_only, tokens.c.id)
    .join_from(tokens, teams)
    .where(tokens.c.revoked_at.is_(None))
)


def _caller(db: Database, query: Query) -> Caller | None:
    with db.read() as connection:
        row = connection.execute(query).first()
    return None if row is None else Caller(*row)


def _hash(secret: str) -> str:
    """The secrets are long and random, so a quick hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
