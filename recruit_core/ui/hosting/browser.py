"""The two things a browser remembers for the app. Neither holds roster content.

They use the browser's own storage, since Community Cloud does not pass an app its cookies. An answer from
the browser starts a new run of the page, and is returned from then on.
"""

import streamlit as st

NO_STORAGE = "no storage"
"""What `keep_key` returns if the browser is set to remember nothing."""

_SCRIPT = """
export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  parentElement.closest('.stElementContainer').style.display = 'none';
  try { %s } catch { if (data.key) setStateValue('found', '%s'); }
}
"""
_KEEP_KEY = """
    const kept = localStorage.getItem('recruit-planner-key');
    if (!kept || !new RegExp(`^${data.pattern}$`).test(kept) || kept === data.replaces) {
      localStorage.setItem('recruit-planner-key', data.key);
    } else if (kept !== data.key) {
      setStateValue('found', kept);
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
    mount = st.components.v2.component(name, js=_SCRIPT % (code, NO_STORAGE), isolate_styles=False)
    # Each question has a widget of its own, so that it cannot get the answer to an earlier one.
    key = f"hosting_{name}_{hash(tuple(data.values())):x}"
    found = mount(key=key, data=data, on_found_change=lambda: None).get("found")
    return found if isinstance(found, str) else None
