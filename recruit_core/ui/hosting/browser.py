"""The two things a browser remembers for the app. Neither holds roster content.

They use the browser's own storage, since Community Cloud does not pass an app its cookies.
"""

import streamlit as st

_SCRIPT = """
export default function ({ data, parentElement, setTriggerValue }) {
  parentElement.closest('.stElementContainer').style.display = 'none';
  try { %s } catch { /* Storage is switched off, so nothing outlasts this visit. */ }
}
"""
_KEEP_KEY = """
    const kept = localStorage.getItem('recruit-planner-key');
    if (!kept || !new RegExp(`^${data.pattern}$`).test(kept) || kept === data.replaces) {
      localStorage.setItem('recruit-planner-key', data.key);
    } else if (kept !== data.key) {
      setTriggerValue('found', kept);
    }
"""
_CARRY_LINK = """
    const kept = sessionStorage.getItem('recruit-planner-link');
    if (data.token) {
      sessionStorage.setItem('recruit-planner-link', data.token);
    } else if (kept && data.arrived) {
      sessionStorage.removeItem('recruit-planner-link');
      setTriggerValue('found', kept);
    }
"""


def keep_key(key: str, pattern: str, replaces: str | None) -> str | None:
    """Have the browser keep `key`. If it has another from an earlier visit, return that one."""
    return _run("keep_key", _KEEP_KEY, key=key, pattern=pattern, replaces=replaces)


def hold_link(token: str | None) -> None:
    """Keep a link's token in this tab, as signing in always returns to the bare home page."""
    _run("carry_link", _CARRY_LINK, token=token)


def release_link() -> str | None:
    """The token that `hold_link` kept, once."""
    return _run("carry_link", _CARRY_LINK, arrived=True)


def _run(name: str, code: str, **data: object) -> str | None:
    """An answer from the browser starts a new run of the page, and is returned in that run."""
    mount = st.components.v2.component(name, js=_SCRIPT % code, isolate_styles=False)
    found = mount(key=f"hosting_{name}", data=data, on_found_change=lambda: None).get("found")
    return found if isinstance(found, str) else None
