"""What titles, footnotes and keys say about the table."""

import re
from collections.abc import Iterator

from recruit_core.roster.cells import text_of, words
from recruit_core.roster.fields.ratings import Rating
from recruit_core.roster.fields.scales import labelled_lower_is_better, stated_lower_is_better
from recruit_core.roster.grid import Grid


def scale_in_notes(grid: Grid) -> str:
    """A title, a footnote or a cell's comment which says that a low score is good; empty if there is none."""
    texts = (*_notes(grid), *grid.comments)
    return next((text for text in texts if stated_lower_is_better(text) and _about_scores(text)), "")


def scale_in_legend(grid: Grid) -> str:
    """The same, from rows that each hold a score and its meaning."""
    pairs = [(text_of(row[0]), text_of(row[1])) for row in list(grid.rows.values())[:40] if len(row) > 1]
    pairs = [(score, label) for score, label in pairs if re.fullmatch(r"\d{1,2}", score) and label]
    lower = labelled_lower_is_better(Rating(float(score), label=words(label)) for score, label in pairs)
    return ", ".join(f"{score} = {label}" for score, label in pairs) if lower else ""


def _notes(grid: Grid) -> Iterator[str]:
    """The short rows at the top and the foot, each as one text."""
    numbers = list(grid.rows)
    for number in (*numbers[:20], *numbers[-20:]):
        filled = [cell for cell in grid.rows[number] if cell is not None]
        if 0 < len(filled) <= 3:
            yield ", ".join(map(text_of, filled))[:300]


def _about_scores(text: str) -> bool:
    if re.search(r"\b(scor|rating|rated|grade|scale)", text, re.IGNORECASE):
        return True
    return bool(re.search(r"=|\bis\b", text)) and not re.search(r"\b(rank|priorit|tier|chance)", text, re.IGNORECASE)
