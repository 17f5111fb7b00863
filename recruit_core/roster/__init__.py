"""From a file to a typed roster: bytes -> grids of cells -> a table and its columns -> candidates."""

from recruit_core.roster.candidate import Candidate, Detail, Reply
from recruit_core.roster.errors import RosterError
from recruit_core.roster.model import Roster
from recruit_core.roster.questions import Question
from recruit_core.roster.reading import read_roster

__all__ = ["Candidate", "Detail", "Question", "Reply", "Roster", "RosterError", "read_roster"]
