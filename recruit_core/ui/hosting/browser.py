"""What a browser remembers for the app, none of it roster content.

It uses the browser's own storage, since Community Cloud does not pass an app its cookies. An answer from
the browser starts a new run of the page, and is returned from then on.
"""

import uuid
from typing import TypeVar

import msgspec
import streamlit as st

T = TypeVar("T")

ANSWER = "hosting_remembered"
NO_STORAGE = "no storage"
"""What `keep_key` and `recall_tab` return if the browser is set to remember nothing."""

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
# Unlike a cookie, this storage is not shown to another account's server at another port.
_KEEP_DESKTOP_KEY = """
    localStorage.setItem('recruit-planner-desktop-key', data.secret);
"""
_CARRY_LINK = """
    if (!data.arrived) {
      window.recruitSigningIn = true;
      sessionStorage.removeItem('recruit-planner-left');
    }
    const kept = sessionStorage.getItem('recruit-planner-link');
    if (data.token) {
      sessionStorage.setItem('recruit-planner-link', data.token);
    } else if (kept && data.arrived) {
      sessionStorage.removeItem('recruit-planner-link');
      setTriggerValue('found', kept);
    }
"""
# A browser gives a closed tab's storage back to whoever reopens that tab, or presses Back in it. So a tab that was
# left for more than a minute gives up its secret. A laptop that sleeps does not leave the page.
_TAB = """
    const noted = () => JSON.parse(sessionStorage.getItem('recruit-planner-tab') || '{}');
    const isSameVisit = (at) => {
      const left = Number(sessionStorage.getItem('recruit-planner-left'));
      sessionStorage.removeItem('recruit-planner-left');
      if (!left || at - left <= 60000) return true;
      sessionStorage.setItem('recruit-planner-tab', JSON.stringify({ ...noted(), secret: '', link: '' }));
    };
"""
_RECALL_TAB = """
    // The page has outlived its session, and its widgets would show one thing while the server held another.
    if (window.onpagehide) return location.reload();
    // Community Cloud puts the app in a frame, which counts as newly opened when the page around it is reloaded.
    const loads = [performance];
    try { loads.push(window.top.performance); } catch { /* The page around it is another site's. */ }
    const isReload = loads.some((load) => load.getEntriesByType('navigation')[0]?.type === 'reload');
    isSameVisit(isReload ? 0 : loads.at(-1).timeOrigin);
    setStateValue('found', JSON.stringify({
      ...noted(),
      private_key: localStorage.getItem('recruit-planner-key') || '',
      desktop_key: localStorage.getItem('recruit-planner-desktop-key') || '',
    }));
"""
_NOTE_IN_TAB = """
    sessionStorage.setItem('recruit-planner-tab', data.note);
    window.recruitSigningIn = false;
    window.onpagehide = () => window.recruitSigningIn || sessionStorage.setItem('recruit-planner-left', Date.now());
    window.onpageshow = (event) => {
      if (event.persisted && !isSameVisit(Date.now())) {
        document.body.replaceChildren();
        location.reload();
      }
    };
"""


def keep_key(key: str, pattern: str, replaces: str | None) -> str | None:
    """Have the browser keep `key`. If it has another from an earlier visit, return that one."""
    return _run("keep_key", _KEEP_KEY, key=key, pattern=pattern, replaces=replaces)


def keep_desktop_key(key: str) -> None:
    """Have the browser keep the key that shows it to be the desktop owner's."""
    _run("keep_desktop_key", _KEEP_DESKTOP_KEY, secret=key)


def remembered(kind: type[T]) -> T | None:
    """What the browser remembered when this session began, or None if it cannot. The page stops until it has answered.

    Args:
        kind: A dataclass with defaults. Its fields are those of `note_in_tab`'s object, `private_key` or `desktop_key`.
    """
    if ANSWER not in st.session_state:
        if (answer := recall_tab(st.session_state.setdefault("hosting_session", uuid.uuid4().hex))) is None:
            # Showing the sample meanwhile would let it pass for the visitor's work.
            with st.container(key="opening"):
                st.write("The browser has not yet said whether this tab had work open.")
                st.button("Go on without it", on_click=st.session_state.update, args=({ANSWER: NO_STORAGE},))
            st.stop()
        st.session_state[ANSWER] = answer
        # Were the page drawn under the question, the first change would move every control, and take its focus.
        st.rerun()
    if st.session_state[ANSWER] == NO_STORAGE:
        return None
    try:
        return msgspec.json.decode(st.session_state[ANSWER], type=kind)
    except msgspec.MsgspecError:
        return kind()


def recall_tab(session: str) -> str | None:
    """All that is remembered, as JSON, or None until the browser says. A client that is no browser has nothing."""
    return _run("recall_tab", _TAB + _RECALL_TAB, key=session) if st.context.url else "{}"


def note_in_tab(note: str) -> None:
    """Have this tab, and no other, remember a JSON object."""
    _run("note_in_tab", _TAB + _NOTE_IN_TAB, note=note)


def leave_to_sign_in(token: str | None) -> None:
    """Let the tab be away for a while, and keep a link's token in it, as signing in returns to the bare home page."""
    _run("carry_link", _CARRY_LINK, token=token)


def release_link() -> str | None:
    """The token that `leave_to_sign_in` kept, once."""
    return _run("carry_link", _CARRY_LINK, arrived=True)


def _run(name: str, code: str, **data: object) -> str | None:
    mount = st.components.v2.component(name, js=_SCRIPT % (code, NO_STORAGE), isolate_styles=False)
    # Each question has a widget of its own, so that it cannot get the answer to an earlier one.
    key = f"hosting_{name}_{hash(tuple(data.values())):x}"
    found = mount(key=key, data=data, on_found_change=lambda: None).get("found")
    return found if isinstance(found, str) else None
