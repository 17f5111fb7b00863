"""Pinning people in or out by what a user would type: an ID or a name."""

from collections.abc import Sequence
from difflib import get_close_matches

from recruit_core.errors import InvalidInput
from recruit_core.phrases import listed
from recruit_core.roster import Roster
from recruit_core.scenario.offers.inputs import Inputs, OfferInputs


def with_pins(scenario: Inputs, must: Sequence[str] = (), never: Sequence[str] = ()) -> Inputs:
    """Replace each list of pins that is given; an empty text clears it. A new pin overrules an old one."""
    settings = scenario.settings
    pinned_in, pinned_out = _ids(scenario.roster, must), _ids(scenario.roster, never)
    refuse_contradictory_pins(scenario.with_settings(must=pinned_in, never=pinned_out))
    return scenario.with_settings(
        must=pinned_in if must else tuple(key for key in settings.must if key not in pinned_out),
        never=pinned_out if never else tuple(key for key in settings.never if key not in pinned_in),
    )


def refuse_contradictory_pins(scenario: OfferInputs) -> None:
    """Refuse if anyone is pinned both in and out."""
    if both := scenario.indices(scenario.settings.must) & scenario.indices(scenario.settings.never):
        names = listed([scenario.roster.names[index] for index in sorted(both)])
        raise InvalidInput(f"{names} cannot be pinned both in and out. Remove one of the two pins.")


def _ids(roster: Roster, texts: Sequence[str]) -> tuple[str, ...]:
    # A name may hold a comma, so a text is taken as a list only if it is nobody's.
    parts = [part for text in texts for part in ([text] if _matches(roster, text) else text.split(","))]
    found = {_id(roster, part.strip()) for part in parts if part.strip()}
    return tuple(person.id for person in roster.candidates if person.id in found)


def _id(roster: Roster, text: str) -> str:
    matches = _matches(roster, text)
    if len(matches) > 1:
        raise InvalidInput(f"{text!r} could be any of {listed(matches)}. Give the ID of the one to pin.")
    if not matches:
        close = get_close_matches(text, [*roster.ids, *roster.names], n=1)
        cure = f"Did you mean {close[0]!r}?" if close else "Give an ID or a name as the roster spells it."
        raise InvalidInput(f"{text!r} cannot be pinned: nobody in the roster has that ID or name. {cure}")
    return matches[0]


def _matches(roster: Roster, text: str) -> list[str]:
    if text in roster.ids:
        return [text]
    wanted = text.strip().casefold()
    return [person.id for person in roster.candidates if wanted in (person.id.casefold(), person.name.casefold())]
