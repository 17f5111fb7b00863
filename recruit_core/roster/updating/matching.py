"""Who in a new file is who among the people whom a roster knows."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from itertools import chain

from recruit_core.roster.cells import text_of
from recruit_core.roster.choosing.people import email_column
from recruit_core.roster.fields.people import name_key
from recruit_core.roster.interpreting import identify
from recruit_core.roster.model import Roster, download_of, origin_of
from recruit_core.roster.record.download import Known

_CLOSE = 0.88
_MOST_COMPARED = 200


def people_in(roster: Roster) -> list[Known]:
    """Everyone in a roster's table, whether or not they can be planned with."""
    table = roster.table
    keys = origin_of(roster).keys
    column = email_column(roster.table)
    people = []
    for person in identify(table, roster.columns, roster.rules, roster.memory.assumed.get):
        cells = [] if column is None else [table.rows[row][column] for row in person.rows]
        addresses = {text_of(cell).casefold() for cell in cells if "@" in text_of(cell)}
        email = addresses.pop() if len(addresses) == 1 else ""
        people.append(Known(tuple(keys[row] for row in person.rows), person.id, person.name, email))
    return people


def every_spelling(shown: Roster, filed: Roster) -> list[Known]:
    """Those whom a roster knows, once for each way in which a file or the chair has spelt them.

    `filed` is the same roster without the chair's edits. All the spellings of one person have the same keys.
    """
    spellings: dict[Known, None] = {}
    keys_of: dict[str, tuple[str, ...]] = {}
    for known in (*people_in(filed), *download_of(shown).departed, *people_in(shown)):
        keys = next((keys_of[key] for key in known.keys if key in keys_of), known.keys)
        keys_of |= dict.fromkeys(keys, keys)
        spellings[Known(keys, known.id, known.name, known.email)] = None
    return list(spellings)


def matches(old: Sequence[Known], new: Sequence[Known]) -> dict[Known, Known]:
    """From new people to old ones: by ID, else by an address or a name that only one person has on each side."""
    trusted = _ids_are_trusted(old, new)
    found: dict[Known, Known] = {}
    taken: set[tuple[str, ...]] = set()

    def pair(label: Callable[[Known], str], fits: Callable[[Known, Known], bool], *, must_be_unique: bool) -> None:
        rivals: dict[str, list[Known]] = defaultdict(list)
        for known in (known for known in old if known.keys not in taken and label(known)):
            rivals[label(known)].append(known)
        arrivals = [known for known in new if known not in found]
        uses = Counter(map(label, arrivals))
        for arrival in arrivals:
            alike = rivals.get(label(arrival), [])
            if must_be_unique and (uses[label(arrival)] > 1 or len({known.keys for known in alike}) > 1):
                continue
            if match := next((known for known in alike if known.keys not in taken and fits(known, arrival)), None):
                found[arrival] = match
                taken.add(match.keys)

    def is_no_namesake(one: Known, other: Known) -> bool:
        """With IDs that can be trusted, the same name under another ID is someone else."""
        return not trusted or _goes_by_one_label(one) or _goes_by_one_label(other)

    pair(lambda known: known.id, _have_one_id_and_name, must_be_unique=False)
    pair(lambda known: known.email, lambda one, other: True, must_be_unique=True)
    if trusted:
        # The last of the numbers 1 to n may have passed to a newcomer with the same first name.
        is_alike = _is_fuller if [known.id for known in new] == [str(n + 1) for n in range(len(new))] else share_a_part
        pair(lambda known: known.id, lambda one, other: is_alike(one.name, other.name), must_be_unique=False)
    pair(lambda known: name_key(known.name), is_no_namesake, must_be_unique=True)
    return found


def _ids_are_trusted(old: Sequence[Known], new: Sequence[Known]) -> bool:
    """Whether most IDs that the two sides share have the same person, and none has passed to another.

    A file may just number its rows.
    """
    shared = _shared_ids(old, new)
    agreeing = sum(any(share_a_part(name, now.name) for name in names) for now, names in shared.items())
    return 2 * agreeing > len(shared) and not _ids_have_moved(old, new)


def lookalikes(
    old: Sequence[Known], new: Sequence[Known], missing: Sequence[Known], joining: Sequence[Known]
) -> dict[Known, Known]:
    """From some of those `joining` to someone `missing` who has their ID, or their name but for a slip or a part.

    `old` and `new` are the whole of both sides.
    """
    found: dict[Known, Known] = {}
    if not _ids_have_moved(old, new):
        by_id = {known.id: known for known in missing if not _goes_by_one_label(known)}
        found |= {known: by_id[known.id] for known in joining if known.id in by_id}
    if len(missing) <= len(joining):
        return {now: was for was, now in _alike_by_name(missing, joining)} | found
    return dict(_alike_by_name(joining, missing)) | found


def _goes_by_one_label(known: Known) -> bool:
    """Someone who has only an ID, or only a name, has nothing else to compare."""
    return known.id == known.name


def _have_one_id_and_name(one: Known, other: Known) -> bool:
    return _goes_by_one_label(one) or _goes_by_one_label(other) or name_key(one.name) == name_key(other.name)


def _shared_ids(old: Sequence[Known], new: Sequence[Known]) -> dict[Known, list[str]]:
    """For each new person whose ID an old one has, the names that went with it."""
    names: dict[str, list[str]] = defaultdict(list)
    for known in (known for known in old if not _goes_by_one_label(known)):
        names[known.id].append(known.name)
    return {known: names[known.id] for known in new if known.id in names and not _goes_by_one_label(known)}


def _ids_have_moved(old: Sequence[Known], new: Sequence[Known]) -> bool:
    old_names, new_names = ({name_key(known.name) for known in side} for side in (old, new))
    for now, names in _shared_ids(old, new).items():
        before = set(map(name_key, names))
        if name_key(now.name) not in before and (name_key(now.name) in old_names or before & new_names):
            return True
    return False


def share_a_part(one: str, other: str) -> bool:
    """A corrected, a fuller or a married name keeps a part. A number that has passed to someone else keeps none."""
    return any(_start_alike(a, b) for a in name_key(one).split() for b in name_key(other).split())


def _start_alike(one: str, other: str) -> bool:
    length = min(3, len(one), len(other))
    return one == other or (length > 1 and one[:length] == other[:length])


def _alike_by_name(some: Sequence[Known], others: Sequence[Known]) -> Iterator[tuple[Known, Known]]:
    names = {" ".join(sorted(name_key(known.name).split())): known for known in others}
    for known in some[:_MOST_COMPARED]:
        name = " ".join(sorted(name_key(known.name).split()))
        fuller = (other for other in names if _have_the_same_words(name.split(), other.split()))
        if found := next(chain(get_close_matches(name, names, 1, _CLOSE), fuller), None):
            yield known, names[found]


def _is_fuller(one: str, other: str) -> bool:
    return _have_the_same_words(name_key(one).split(), name_key(other).split())


def _have_the_same_words(one: Sequence[str], other: Sequence[str]) -> bool:
    """Whether two names have two words in common, or are as long and differ as "Cy Okoro" and "Cyrus Okoro" do."""
    if len(set(one) & set(other)) > 1:
        return True
    return len(one) == len(other) and all(any(a.startswith(b) or b.startswith(a) for b in other) for a in one)
