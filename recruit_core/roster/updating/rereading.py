"""Reading a fresh download in the way that the open roster was read."""

from dataclasses import asdict, replace
from typing import Any

from recruit_core.roster.advisers.columns import follow_adviser_columns
from recruit_core.roster.choosing.doubts import column_questions
from recruit_core.roster.choosing.score_columns import is_test
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.fields.timeline import OFFER_DATE
from recruit_core.roster.formats import File
from recruit_core.roster.mapping import map_columns
from recruit_core.roster.model import Roster, download_of, reading_of, record_of
from recruit_core.roster.reading import draft_roster
from recruit_core.roster.record.download import columns_in
from recruit_core.roster.rules import laid_over
from recruit_core.roster.table import columns_of, in_use


def read_like(old: Roster, file: File, **choices: Any) -> Roster:
    """The file's roster, with the old one's columns, rules and answers wherever they apply, under the `choices`."""
    old = _as_the_download_was_read(old)
    keywords = asdict(old.rules)
    if old.memory.sheets and set(old.memory.sheets) <= {page.name for page in file.pages}:
        keywords["sheet"] = old.memory.sheets
    if any(option.keywords["encoding"] == old.memory.encoding for q in file.questions for option in q.options):
        keywords["encoding"] = old.memory.encoding
    new = draft_roster(file, kept=old.choices["columns"], **laid_over(keywords, choices))
    before, after = old.choices["columns"], new.choices["columns"]
    chosen = [field for field in old.memory.chosen if after.get(field) == before.get(field)]
    columns = dict(new.columns)
    if "score" not in new.memory.chosen and after.get("score") != before.get("score") and old.has("score"):
        # A test's result is a last resort, and the committee's earlier scores are a better one.
        columns = {f: found for f, found in columns.items() if f != "score" or not all(map(is_test, after[f]))}
    if _has_only_verdicts_for_scores(old, new):
        columns = {field: found for field, found in columns.items() if field not in SCORE_SOURCES}
    is_chosen_now = ADVISERS in new.memory.chosen
    if before.get(ADVISERS) and not is_chosen_now and (found := follow_adviser_columns(before[ADVISERS], new)):
        columns[ADVISERS] = found
    if fresh := {column for column, header in enumerate(new.table.header) if header not in old.table.header}:
        # A third reviewer, or a column of responses, joins the columns that it belongs with.
        used = in_use({field: found for field, found in columns.items() if field != OFFER_DATE})
        for field, found in map_columns(new.table)[0].items():
            if FIELDS[field].several and columns.get(field) and field not in new.memory.chosen:
                columns[field] = tuple(sorted({*columns[field], *(fresh - used).intersection(found)}))
        # The user has not seen the new columns, so an earlier choice settles nothing about them.
        unseen = [new.table.described(column) for column in fresh - used]
        doubts = column_questions(new.table, columns, ())
        reopened = {q.key.removeprefix("column: ") for q in doubts if any(place in q.where for place in unseen)}
        chosen = [field for field in chosen if ("score" if field in SCORE_SOURCES else field) not in reopened]
    memory = replace(new.memory, chosen=tuple(chosen), assumed=old.memory.assumed | new.memory.assumed)
    return replace(new, columns=columns, memory=memory.with_chosen(new.memory.chosen))


def _has_only_verdicts_for_scores(old: Roster, new: Roster) -> bool:
    """Whether words in a column such as Recommendation would displace the committee's earlier figures."""
    headers = [new.table.header[column] for column in columns_of(new.columns, SCORE_SOURCES)]
    earlier = {old.table.header[column] for column in columns_of(old.columns, SCORE_SOURCES)}
    if not earlier or not earlier.isdisjoint(headers) or set(SCORE_SOURCES) & set(new.memory.chosen):
        return False
    return bool(reading_of(new).score_words) and not reading_of(old).score_words


def _as_the_download_was_read(roster: Roster) -> Roster:
    """The download alone. A field that is read from a column of the chair's, or of another file, is sought afresh."""
    download = download_of(roster)
    # Once a file has the chair's column of offer dates too, it must go on saying who has an offer.
    own = record_of(roster).own_columns - set(download.table.header).intersection(download.columns.get(OFFER_DATE, ()))
    headers = {field: tuple(h for h in found if h not in own) for field, found in download.columns.items()}
    headers = {field: found for field, found in headers.items() if found or not download.columns[field]}
    columns = columns_in(download.table, headers)
    return Roster(download.table, columns, rules=roster.rules, memory=download.memory)
