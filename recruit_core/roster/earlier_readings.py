"""How statuses were read before replies had details. What was stored then must open with the plan that it had."""

from collections.abc import Iterable

from recruit_core.roster.candidate import Reply
from recruit_core.roster.fields.details import CERTAIN, CONDITION_KEY
from recruit_core.roster.rules import Rules, status_key
from recruit_core.roster.status.details import has_condition, plain_reply
from recruit_core.roster.status.phrases import stem, understood


def assumed_before_details(statuses: Iterable[str], rules: Rules) -> dict[str, str]:
    """By a question's key, the earlier reading of each of these status cells that now has a better one."""
    assumed = {}
    for text in statuses:
        if has_condition(text):
            assumed[CONDITION_KEY] = CERTAIN
        is_explained = any(key.endswith(stem(text)) for key in rules.status_words)
        if plain_reply(text) and understood(text).reply is Reply.OPEN and not is_explained:
            assumed[f"status: {status_key(text)}"] = Reply.OPEN.value
    return assumed
