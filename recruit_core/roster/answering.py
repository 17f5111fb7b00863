"""Answering a roster's questions, and the one question that a roster without chances needs."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

from recruit_core.roster.candidate import Reply
from recruit_core.roster.editing import with_columns, with_replies, with_rules
from recruit_core.roster.fields.direction import scale_key
from recruit_core.roster.model import Roster, download_of, with_download
from recruit_core.roster.questions import Option, Question
from recruit_core.roster.record.asking import ONE_PERSON, TWO_PEOPLE, double_key, is_about_a_person, reply_key
from recruit_core.roster.rules import NO_SCORE, laid_over
from recruit_core.roster.updating.doubles import with_double_settled

_MOST_ROUNDS = 5
_ABOUT_THE_FILE = ("sheet", "tables", "encoding", "across", "header", "subtotals", "pivot", "colours")
_REPLIES = {reply.value for reply in Reply}


def needs_the_file(question: Question, option: Option) -> bool:
    """Whether this answer means reading other cells than the roster has."""
    return question.key in _ABOUT_THE_FILE and option != question.assumed


def answered(roster: Roster, question: Question, option: Option) -> Roster:
    """The roster after an answer that does not need the file."""
    keywords = dict(option.keywords)
    before = download_of(roster).memory
    memory = replace(
        before,
        questions=tuple(q for q in before.questions if q != question or q.key.startswith(reply_key(""))),
        sheets=tuple(keywords.pop("sheet", before.sheets)),
        encoding=keywords.pop("encoding", before.encoding),
    )
    if memory != before:
        roster = with_download(roster, memory=memory)
    return with_keywords(roster, keywords)


def with_keywords(roster: Roster, keywords: Mapping[str, Any]) -> Roster:
    """The roster as it is read with these of `read_roster`'s columns and rules too.

    An answer about one person is acted on, and is not kept as a rule, which would outlast later news.
    """
    keywords = dict(keywords)
    if columns := keywords.pop("columns", None):
        roster = with_columns(roster, columns)
    rules = laid_over(asdict(roster.rules), keywords)
    personal = {key: answer for key, answer in rules["answers"].items() if is_about_a_person(key)}
    rules["answers"] = {key: answer for key, answer in rules["answers"].items() if key not in personal}
    roster = with_rules(roster, **rules)
    for person in list(roster.rows_of) if personal else ():
        same = personal.get(double_key(person))
        reply = personal.get(reply_key(person))
        if same in (ONE_PERSON, TWO_PEOPLE) or reply in _REPLIES:
            roster = with_double_settled(roster, person, is_one_person=same == ONE_PERSON)
        if reply in _REPLIES and person in roster.rows_of:
            roster = with_replies(roster, {person: Reply(reply)})
    return roster


def as_assumed(roster: Roster) -> Roster:
    """The roster with every question answered as it was assumed."""
    for _ in range(_MOST_ROUNDS):
        for question in roster.questions:
            roster = answered(roster, question, question.assumed)
    return roster


def unanswered(roster: Roster) -> Roster:
    """The roster with the questions about its cells and columns open again."""
    unchosen = with_download(roster, memory=replace(download_of(roster).memory, chosen=()))
    return with_rules(unchosen, answers={}, status_words={}, score_words={})


def with_score_words(roster: Roster, points: Mapping[str, float | None]) -> Roster:
    """The roster with these points for its tiers or verdicts. A word that has None is no score."""
    meanings = {word: NO_SCORE if own is None else own for word, own in points.items()}
    return with_keywords(roster, {"score_words": meanings})


def direction(roster: Roster) -> str | None:
    """Whether the user has said that a "higher" or a "lower" score is better."""
    answer = roster.rules.answers.get(_scale_key(roster))
    return answer if answer in ("higher", "lower") else None


def with_direction(roster: Roster, better: str | None) -> Roster:
    """Say which score is better, or leave it to be found."""
    answers = {**roster.rules.answers, _scale_key(roster): better}
    return with_rules(roster, answers={key: answer for key, answer in answers.items() if answer})


def _scale_key(roster: Roster) -> str:
    columns = roster.columns.get("score") or roster.columns.get("reviewers")
    return scale_key(roster.table.header[columns[0]] if columns else "")


def lacks_only_chances(roster: Roster) -> bool:
    """Whether a usual rate of acceptance is all that it needs before it can be planned with."""
    if not roster.has("score") or not len(roster):
        return False
    given = replace(roster, rules=replace(roster.rules, default_chance=0.5))
    if any(fault.field in ("id", "score", "probability") for fault in given.faults):
        return False
    return not roster.has("probability") or any(fault.field == "probability" for fault in roster.faults)
