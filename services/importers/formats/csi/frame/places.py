"""Where things are. Tables give each joint in space; an .e2k gives a point in plan and a story."""

from services.importers.formats.csi.model import Model, Record
from services.importers.formats.geometry import Line
from services.model.structure import Point

_IN_SPACE = {"x", "y", "z"}


class Places:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.levels: dict[str, float] = {}  # of the top of each story, by its name in lower case
        self._under: dict[str, str | None] = {}
        self._heights: dict[str, float] = {}
        self._points: dict[tuple[object, str, int], Point | None] = {}
        self._lines = {name.lower(): line for name, line in model.records["lines"].items()}
        last: dict[object, str] = {}
        # ETABS lists the stories from the roof down.
        for written, story in reversed(model.records["stories"].items()):
            name, tower = written.lower(), story.get("tower")
            under = self._under[name] = last.get(tower, last.get(None))
            foot = self.levels[under] if under else 0.0
            if tower not in last:
                foot = model.get("bases", tower).get("level", foot)
            self._heights[name] = story.get("height", 0.0)
            self.levels[name] = story.get("level", foot + self._heights[name])
            last[tower] = name

    def stories(self) -> list[str]:
        """Lowest first, without the base."""
        names = list(reversed(self.model.records["stories"]))
        names.sort(key=lambda name: self.levels[name.lower()])
        return [name for name in names if self._heights[name.lower()]]

    def level(self, story: str, down: int = 0) -> float | None:
        """Of the floor that lies so many stories below this one's."""
        name: str | None = story.lower()
        if name not in self.levels:
            return None
        level = self.levels[name]
        for _ in range(min(down, len(self.levels))):
            if name is not None:
                level -= self._heights[name]
                name = self._under[name]
        return round(level, 6)

    def point(self, label: object, story: str, down: int = 0) -> Point | None:
        """One for all the members and areas that meet there."""
        if (label, story, down) not in self._points:
            self._points[label, story, down] = self._point(label, story, down)
        return self._points[label, story, down]

    def _point(self, label: object, story: str, down: int) -> Point | None:
        bay, level = self.model.get("bays", label), self.level(story, down)
        if level is None or not bay.keys() >= {"x", "y"}:
            return None
        return bay["x"], bay["y"], level - bay.get("below", 0.0)

    def joint(self, name: object) -> Point | None:
        joint = self.model.get("joints", name)
        return (joint["x"], joint["y"], joint["z"]) if joint.keys() >= _IN_SPACE else None

    def bay(self, frame: Record) -> Record:
        return self._lines.get(frame.get("label", "").lower(), {})

    def line(self, frame: Record) -> Line | None:
        start, end = self.joint(frame.get("start")), self.joint(frame.get("end"))
        if not (start and end):
            bay, story = self.bay(frame), frame.get("story", "")
            start = self.point(bay.get("start"), story, stories_spanned(bay))
            end = self.point(bay.get("end"), story)
        return Line(start, end) if start and end else None

    def corners(self, area: Record) -> tuple[Point, ...] | None:
        if "joints" in area:
            found = [self.joint(name) for name in area["joints"]]
        else:
            bay = self.model.get("area_bays", area.get("label")).get("corners", ())
            found = [self.point(label, area.get("story", ""), down) for label, down in bay]
        corners = tuple(point for point in found if point)
        return corners if len(corners) == len(found) > 2 else None


def stories_spanned(bay: Record) -> int:
    return int(bay.get("stories", bay.get("start_story", "").lower() != "same"))
