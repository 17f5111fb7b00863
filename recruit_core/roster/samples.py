"""The fictional rosters that every page opens on."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from recruit_core.errors import InvalidInput
from recruit_core.locations import APP_ROOT
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.model import Roster
from recruit_core.roster.reading import read_roster


@dataclass(frozen=True)
class Sample:
    """A roster in `sample_data/`, and the number of seats and the team value that suit it.

    One whose seats belong to advisers has the header of their column, and a file of their `openings`.
    """

    label: str
    target: int
    path: Path
    team: str = "sum"
    seats_by: str | None = None
    openings: Path | None = None


SAMPLES = {
    "faculty": Sample("Faculty search (fictional)", 4, APP_ROOT / "sample_data" / "fictional_faculty.csv", "areas"),
    "phd": Sample("PhD admissions (fictional)", 30, APP_ROOT / "sample_data" / "fictional_phd.csv"),
    "advisers": Sample(
        "Laboratories with advisers (fictional)",
        14,
        APP_ROOT / "sample_data" / "fictional_advisers.csv",
        seats_by="Faculty of Interest",
        openings=APP_ROOT / "sample_data" / "fictional_openings.csv",
    ),
}

HISTORY_SAMPLE = APP_ROOT / "sample_data" / "fictional_history.csv"


@cache
def load_sample(key: str) -> Roster:
    """One of `SAMPLES`. Rosters are immutable, so every visitor can share it."""
    if key not in SAMPLES:
        raise InvalidInput(f"There is no sample {key!r}. Choose one of: {', '.join(SAMPLES)}.")
    sample = SAMPLES[key]
    return read_roster(sample.path, columns={ADVISERS: sample.seats_by} if sample.seats_by else None)
