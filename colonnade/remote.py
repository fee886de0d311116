"""One building through a running service: upload, poll, and fetch what a local run gives."""

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote

from colonnade import flags, terminal
from colonnade.client import Client
from colonnade.outcome import Outcome, Submission
from services.documents.schemas import Json
from services.documents.schemas.detail import Detail
from services.documents.schemas.imports import Preview
from services.documents.schemas.resources import Job, StoredBuilding
from services.documents.schemas.results import Result
from services.model.faults import Fault, Refusal
from services.settings import stored_settings

DETAILS_AT_ONCE = 4


def preview(url: str, submission: Submission) -> Preview:
    found: Preview = Client(url).upload("/buildings/preview", submission)
    return found


def run(url: str, submission: Submission, settings: Json) -> Outcome:
    client = Client(url)
    building = upload(client, submission)
    with flags.named_by_flag():
        job = start(client, building, settings)
    job = finish(client, job)
    terminal.say(f"The job is at {page(client, job)}")
    return outcome(client, building, job)


def upload(client: Client, submission: Submission) -> StoredBuilding:
    building: StoredBuilding = client.upload("/buildings", submission)
    if submission.title_block:
        client.put(f"/buildings/{building['id']}/title-block", submission.title_block)
    return building


def start(client: Client, building: StoredBuilding, settings: Json) -> Job:
    job: Job = client.post(f"/buildings/{building['id']}/jobs", settings)
    return job


def page(client: Client, job: Job) -> str:
    return f"{client.url}/jobs/{job['id']}"


def finish(client: Client, job: Job) -> Job:
    """Waits until the job is done. Ctrl-C cancels it."""
    path, pause, warning = f"/jobs/{job['id']}", 0.05, None
    try:
        with terminal.progress(job["progress"]["total"]) as show_progress:
            while job["state"] in ("queued", "running"):
                time.sleep(pause)
                pause = min(1.2 * pause, 1.0)
                job = client.get(path)
                show_progress(job["progress"]["done"])
                if job["warning"] and job["warning"] != warning:
                    terminal.say(warning := job["warning"])
    except KeyboardInterrupt:
        client.post(f"{path}/cancel", {})
        raise
    if job["state"] != "done":
        raise Refusal(Fault(f"The job ended as {job['state']}. {job['error'] or ''}".strip()))
    return job


def outcome(client: Client, building: StoredBuilding, job: Job) -> Outcome:
    path = f"/jobs/{job['id']}"
    results: list[Result] = list(client.items(f"{path}/results", sort="position"))
    if len(results) != building["columns"]:
        raise Refusal(Fault(f"The server gave {len(results)} of {building['columns']} results."))

    def detail(result: Result) -> Detail:
        found: Detail = client.get(f"{path}/results/{quote(result['id'], safe='')}")
        return found

    def details() -> Iterator[Detail]:
        with ThreadPoolExecutor(DETAILS_AT_ONCE) as pool:
            for first in range(0, len(results), 100):
                yield from pool.map(detail, results[first : first + 100])

    def paper(name: str, sheets: Sequence[str]) -> bytes:
        return client.download(f"{path}/exports/{name}", column=sheets)

    summary, settings = client.get(f"{path}/summary"), stored_settings(job["settings"])
    return Outcome(
        building["units"], settings, building["import"], summary, results, details, paper
    )
