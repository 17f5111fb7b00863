"""What the words in the Status column mean."""

import re

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import is_error, quoted, text_of
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.rules import Rules, status_key

# The first that matches decides. "Accepted elsewhere" and "Accepted interview" are not acceptances.
_PATTERNS = (
    (Reply.OPEN, r"\b(not|never) (yet )?(offered|declined|rejected|contacted|sent)|\bno offer|\b(to|may|might|will) "),
    (Reply.DECLINED, r"declin|withdr[ae]w|reject|refus|turned down|\bdenied|\bdeny|ineligible|rescind|expired"),
    (
        Reply.DECLINED,
        r"elsewhere|\b(another|other) (offer|job|position)|dropped|not (accept|select|interest|com|admit)",
    ),
    (Reply.DECLINED, r"^(no|out|said no|lost|unsuccessful)$"),
    (Reply.OPEN, r"interview|visit|review|short ?list|wait ?list|waiting list|reference|screen|approval"),
    (
        Reply.PENDING,
        r"pending|awaiting|waiting|not yet (accept|sign|repl)|no (reply|answer|response)|undecided|negotiat",
    ),
    (Reply.ACCEPTED, r"\b(accept|accepted|accepts|signed|hired|enrolled|committed|confirmed|matriculated|deposited)\b"),
    (Reply.ACCEPTED, r"^(yes|said yes|joining)$"),
    (Reply.PENDING, r"offered|^offer$|offer (made|sent|out|extended)|(made|sent) offer|admitted|considering|deciding"),
)
MEANINGS = {
    Reply.ACCEPTED: "accepted",
    Reply.PENDING: "pending (offer made, no answer)",
    Reply.DECLINED: "out",
    Reply.OPEN: "free to choose",
}


def reply_for(word: str, rules: Rules) -> Reply:
    """The user's meaning for a word, or the usual one. An unknown word leaves the candidate free to choose."""
    if (key := status_key(word)) in rules.status_words:
        return Reply(rules.status_words[key])
    return next((reply for reply, pattern in _PATTERNS if re.search(pattern, key)), Reply.OPEN)


def replies(reader: Reader) -> list[Reply]:
    """Each candidate's reply, with a notice of how each word was read."""
    cells = reader.cells("status")
    for row, cell in enumerate(cells):
        if is_error(cell):
            reader.fault("status", row, reader.columns["status"][0], "")
    read = {cell: reply_for(text_of(cell), reader.rules) for cell in dict.fromkeys(cells) if cell is not None}
    parts = []
    for reply, meaning in MEANINGS.items():
        if found := [quoted(cell) for cell in read if read[cell] is reply]:
            parts.append(f"{', '.join(found[:20])}{' and others' if len(found) > 20 else ''} as {meaning}")
    if parts:
        reader.notices.append(f"Status words were read as follows: {'; '.join(parts)}.")
    return [Reply.OPEN if cell is None else read[cell] for cell in cells]
