"""The marks of the map and the plans, for one check in place of the whole verdict."""

from services.documents.schemas.results import Mark, Result


def check_mark(result: Result, name: str) -> Mark:
    """Its utilization is the check's ratio. A check that is half made has not passed."""
    check = next((each for each in result["checks"] if each["name"] == name), None)
    is_left = any(text.startswith(f"{name.replace('-', ' ')},") for text in result["not_checked"])
    if check and is_left and check["status"] == "pass":
        check = None
    return {
        "id": result["id"],
        "label": result["label"],
        "story": result["story"],
        "status": check["status"] if check else "unchecked",
        "utilization": check["ratio"] if check else None,
        "elevation": result["elevation"],
        "plan_x": result["plan_x"],
        "plan_y": result["plan_y"],
    }
