"""A small client of Colonnade's own API, on the standard library."""

import http.client
import json
import os
import time
import urllib.error
import urllib.request
import uuid
from collections.abc import Iterator, Mapping
from dataclasses import fields
from email.message import Message
from itertools import count
from typing import Any
from urllib.parse import urlencode, urlsplit

from colonnade.outcome import Submission
from services.documents.schemas import Json
from services.model.faults import Fault, Refusal

API = "/api/v1"
PAGE_SIZE = 1000
REPLY_SECONDS = 600  # the largest upload is read before it is answered
PATIENCE_SECONDS = 60  # with a server that is busy or restarting
TRY_AGAIN = {429, 502, 503, 504}


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would turn an upload into a GET, and hand the token to another host."""

    def redirect_request(self, *arguments: Any, **keywords: Any) -> None:
        return None


class Client:
    """Whatever stops a request, it is raised as a Refusal in words for the user.

    A reply is the document that its route declares, which the caller names.
    """

    def __init__(self, url: str) -> None:
        self.url = url.rstrip("/").removesuffix(API)
        loopback = _host(url) in ("localhost", "127.0.0.1", "::1")
        proxies = urllib.request.ProxyHandler({} if loopback else None)
        self._opener = urllib.request.build_opener(_NoRedirects, proxies)
        self._credentials = _credentials()
        self._has_answered = False

    def get(self, path: str, **query: object) -> Any:
        return self._document(self.download(path, **query))

    def items(self, path: str, **query: object) -> Iterator[Any]:
        for number in count(1):
            page = self.get(path, page=number, page_size=PAGE_SIZE, **query)
            yield from page["items"]
            if number * PAGE_SIZE >= page["total"]:
                return

    def download(self, path: str, **query: object) -> bytes:
        target = f"{path}?{urlencode(query, doseq=True)}".rstrip("?")
        while True:
            status, headers, body = self._send("GET", target)
            if status != 202:
                return body
            time.sleep(_retry_after(headers))

    def post(self, path: str, document: Json) -> Any:
        return self._post(path, "application/json", json.dumps(document).encode())

    def put(self, path: str, document: object) -> None:
        self._send("PUT", path, json.dumps(document).encode(), {"Content-Type": "application/json"})

    def upload(self, path: str, submission: Submission) -> Any:
        boundary = uuid.uuid4().hex
        parts = [('name="options"', json.dumps(submission.options).encode())]
        for upload in submission.uploads:
            name = upload.name.translate({34: "%22", 13: "%0D", 10: "%0A", 92: "\\\\"})
            parts.append((f'name="files"; filename="{name}"', upload.content))
        pieces = []
        for names, content in parts:
            head = f"--{boundary}\r\nContent-Disposition: form-data; {names}\r\n\r\n"
            pieces += [head.encode(errors="replace"), content, b"\r\n"]
        body = b"".join([*pieces, f"--{boundary}--\r\n".encode()])
        return self._post(path, f"multipart/form-data; boundary={boundary}", body)

    def _post(self, path: str, kind: str, body: bytes) -> Any:
        # The key makes it harmless to send again a request whose reply was lost.
        headers = {"Content-Type": kind, "Idempotency-Key": uuid.uuid4().hex}
        return self._document(self._send("POST", path, body, headers)[2])

    def _send(
        self, method: str, path: str, body: bytes | None = None, headers: Mapping[str, str] = {}
    ) -> tuple[int, Message, bytes]:
        request = urllib.request.Request(
            self.url + API + path, body, {**self._credentials, **headers}, method=method
        )
        deadline = time.monotonic() + PATIENCE_SECONDS
        while True:
            try:
                status, reply_headers, reply = self._exchange(request)
            except (OSError, http.client.HTTPException) as error:
                # A server that never answered is a wrong address, not one to wait for.
                if not self._has_answered or time.monotonic() > deadline:
                    cause = getattr(error, "reason", error)
                    raise Refusal(Fault(f"No answer from {self.url}: {cause}")) from None
                time.sleep(1)
                continue
            self._has_answered = True
            if status < 300:
                return status, reply_headers, reply
            if status not in TRY_AGAIN or time.monotonic() > deadline:
                raise self._refusal(status, reply_headers, reply)
            time.sleep(_retry_after(reply_headers))

    def _exchange(self, request: urllib.request.Request) -> tuple[int, Message, bytes]:
        try:
            reply = self._opener.open(request, timeout=REPLY_SECONDS)
        except urllib.error.HTTPError as error:
            reply = error
        with reply:
            return reply.status, reply.headers, reply.read()

    def _refusal(self, status: int, headers: Message, body: bytes) -> Refusal:
        problem = _json_object(body) or {}
        if status == 422 and problem.get("errors"):
            return Refusal(*map(_fault, problem["errors"]))
        words = problem.get("detail") or problem.get("title") or "Is it a Colonnade server?"
        if status == 401:
            words = f"{words} Put a valid token in COLONNADE_TOKEN."
        elif status < 400:
            words = f"It points to {headers.get('Location')}; give --server that host instead."
        return Refusal(Fault(f"{self.url} answered {status}. {words}"))

    def _document(self, body: bytes) -> Json:
        document = _json_object(body)
        if document is None:
            raise Refusal(Fault(f"{self.url} did not answer in JSON. Is it a Colonnade server?"))
        return document


def _host(url: str) -> str:
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.port != 0 and url.isascii()
        if usable and parts.hostname and not (parts.username or parts.query or parts.fragment):
            return parts.hostname
    except ValueError:
        pass
    raise Refusal(Fault("Give an address such as http://127.0.0.1:8000.", field="--server"))


def _credentials() -> dict[str, str]:
    token = os.environ.get("COLONNADE_TOKEN", "").strip()
    if not (token.isascii() and token.isprintable()):
        raise Refusal(Fault("This holds letters that no token has.", field="COLONNADE_TOKEN"))
    return {"Authorization": f"Bearer {token}"} if token else {}


def _retry_after(headers: Message) -> float:
    seconds = headers.get("Retry-After", "")
    return min(max(int(seconds), 0.1), 10) if seconds.isdecimal() else 1


def _json_object(body: bytes) -> Json | None:
    try:
        document = json.loads(body)
    except ValueError:
        return None
    return document if isinstance(document, dict) else None


def _fault(error: Json) -> Fault:
    return Fault(
        **{field.name: error[field.name] for field in fields(Fault) if field.name in error}
    )
