"""Showing text that may come from a roster, and dates as the visitor's own calendar and clock show them.

Streamlit reads Markdown nearly everywhere, so text is escaped.
"""

import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta, timezone

import streamlit as st

from recruit_core.clock import today as day_in
from recruit_core.phrases import count, on_day

_MARKUP = re.compile(r"[\\`*_\[\]<>#$~|&]|^[-+=]|(?<=\d)[.)](?= )", re.MULTILINE)
# Links, emoji, icons and arrows are found after escapes are undone, so an invisible joiner must split them.
_AFTER_ESCAPES = re.compile(r":(?=\S)|@|(?<=www)(?=\.)|-(?=[->])|<(?=[-=])|[>~](?==)", re.IGNORECASE)
_MOST_LINES = 25
_JOINER = "\u2060"


def escape(text: str) -> str:
    """Markdown that shows `text` as it is, for labels, captions and messages."""
    lines = (line.strip() for line in _AFTER_ESCAPES.sub(rf"\g<0>{_JOINER}", text).splitlines())
    return "  \n".join(_MARKUP.sub(r"\\\g<0>", line) for line in lines)


def answer(headline: str, *details: str) -> None:
    """The card at the top of a page: the answer in large type, and a sentence or two in support."""
    with st.container(key=f"answer-{hash((headline, details)):x}", gap="xsmall"):
        st.header(escape(headline), anchor=False)
        sentence(" ".join(filter(None, details)))


def sentence(*texts: str) -> None:
    """A paragraph for each text that is not empty."""
    for text in filter(None, texts):
        st.markdown(escape(text))


def caption(text: str) -> None:
    """Small print, unless it is empty."""
    if text:
        st.caption(escape(text))


def warning(*texts: str) -> None:
    """A box for each thing that may surprise. An empty text gets none."""
    for text in filter(None, texts):
        st.warning(escape(text), icon=":material/warning:")


def info(text: str) -> None:
    """Something to bear in mind, unless it is empty."""
    if text:
        st.info(escape(text), icon=":material/info:")


def error(text: str) -> None:
    """Something that must be mended."""
    lines = text.splitlines()
    if len(lines) > _MOST_LINES + 1:
        text = "\n".join([*lines[:_MOST_LINES], f"And {len(lines) - _MOST_LINES:,} more, marked on the Roster page."])
    st.error(escape(text), icon=":material/error:")


def notices(lines: Sequence[str]) -> None:
    """What was assumed, skipped, capped or estimated: a few in full view, more in an expander."""
    if not lines:
        return
    bullets = "\n".join(f"- {escape(' '.join(line.split()))}" for line in lines)
    if len(lines) <= 2:
        st.caption(bullets)
    else:
        st.expander(f"{count(len(lines), 'note')} on what was assumed", icon=":material/info:").markdown(bullets)


def day(moment: datetime) -> str:
    """`3 March 2027`."""
    return on_day(_local(moment).date())


def day_and_time(moment: datetime) -> str:
    """`3 March 2027 at 14:05`."""
    return f"{day(moment)} at {clock(moment)}"


def clock(moment: datetime) -> str:
    """`14:05`."""
    return f"{_local(moment):%H:%M}"


def today() -> date:
    """The visitor's date."""
    return day_in(_zone())


def _local(moment: datetime) -> datetime:
    return moment.astimezone(_zone())


def _zone() -> timezone:
    return timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
