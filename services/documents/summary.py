"""A job's summary, from its results."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from services.documents.bracing import Tally
from services.documents.comparison import difference, program_steel
from services.documents.schemas.results import Result
from services.documents.schemas.summary import Counts, Note, Summary, Types

COUNTED_AS: dict[str, Literal["passed", "failed", "unchecked"]] = {
    "pass": "passed",
    "fail": "failed",
    "unchecked": "unchecked",
}


def failing_names(result: Result) -> list[str]:
    return [check["name"] for check in result["checks"] if check["status"] == "fail"]


def no_counts() -> Counts:
    return {
        "columns": 0,
        "passed": 0,
        "failed": 0,
        "unchecked": 0,
        "max_utilization": None,
        "steel_mass": 0.0,
    }


def counts_of(summary: Summary) -> Counts:
    counts: Counts = {
        "columns": summary["columns"],
        "passed": summary["passed"],
        "failed": summary["failed"],
        "unchecked": summary["unchecked"],
        "max_utilization": summary["max_utilization"],
        "steel_mass": summary["steel_mass"],
    }
    if "built_mass" in summary:
        counts["built_mass"] = summary["built_mass"]
    return counts


def count(counts: Counts, result: Result) -> None:
    counts["columns"] += 1
    counts[COUNTED_AS[result["status"]]] += 1
    if result["utilization"] is not None:
        counts["max_utilization"] = max(counts["max_utilization"] or 0.0, result["utilization"])
        counts["steel_mass"] = round(counts["steel_mass"] + (result["steel_mass"] or 0.0), 8)
    if "built_mass" in result:  # which results of 1.0 lack
        built = counts.get("built_mass", 0.0) + (result["built_mass"] or 0.0)
        counts["built_mass"] = round(built, 8)


def notes(lists: Counter[tuple[str, ...]]) -> list[Note]:
    """From how many columns have each list of texts: a building has few different lists."""
    texts = Counter[str]()
    for listed, columns in lists.items():
        for text in listed:
            texts[text] += columns
    return [{"text": text, "columns": columns} for text, columns in sorted(texts.items())]


def story_order(samples: Mapping[str | None, Result], stories: Sequence[str]) -> list[str | None]:
    """Lowest first, from one result of each story: by the story table, or by elevation; failing
    both, as they came or in reverse, whichever has the heavier loads first."""
    levels, order = {story: level for level, story in enumerate(stories)}, list(samples)
    if all(story in levels for story in order):
        return sorted(order, key=lambda story: levels[story or ""])
    if all(result["elevation"] is not None for result in samples.values()):
        return sorted(order, key=lambda story: samples[story]["elevation"] or 0.0)
    loads = [result["governing"]["p"] for result in samples.values() if result["governing"]]
    half = len(loads) // 2
    return order[::-1] if sum(loads[:half]) < sum(loads[len(loads) - half :]) else order


def summarize(
    results: Iterable[Result], stories: Sequence[str] = (), types: Types | None = None
) -> Summary:
    whole, by_story = no_counts(), dict[str | None, Counts]()
    samples: dict[str | None, Result] = {}
    assumptions, warnings, not_checked = (Counter[tuple[str, ...]]() for _ in range(3))
    failing = Counter[str]()
    compared, bracing = [], Tally()
    for result in results:
        story = result["story"]
        if story not in by_story:
            by_story[story], samples[story] = no_counts(), result
        count(whole, result)
        bracing.add_result(result)
        count(by_story[story], result)
        assumptions[tuple(result["assumptions"])] += 1
        warnings[tuple(result["warnings"])] += 1
        # A column's own figures follow a colon, and would make each entry a line of its own.
        not_checked[tuple(text.partition(": ")[0] for text in result["not_checked"])] += 1
        if found := difference(result):
            compared.append(found)
        if result["status"] == "fail":
            failing.update(failing_names(result))
    order = story_order(samples, stories)
    return {
        **whole,
        "assumptions": notes(assumptions),
        "warnings": notes(warnings),
        "not_checked": notes(not_checked),
        "failing_checks": [
            {"name": name, "columns": columns} for name, columns in sorted(failing.items())
        ],
        "stories": [{"story": story, **by_story[story]} for story in order],
        "types": types,
        "program_steel": program_steel(compared),
        "bracing": bracing.document(order),
    }
