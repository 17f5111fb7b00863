"""Visitors of a hosted app, and what each can reach."""

import re

import pytest
from playwright.sync_api import expect

from recruit_core.store import Database, schema
from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import answer, answer_search, export, go_to, press, reply, upload
from tests.browser.sharing import button, create_link, save
from tests.scenario.workbooks import everything_in_workbook
from tests.servers import free_port, streamlit_server

pytestmark = pytest.mark.slow

ROSTER = b"Name,Score,Probability\nAda Secret,9,0.5\nBo Secret,8,0.25\nCy Secret,7,0.75\n"


def test_work_is_private_until_shared_and_the_owner_revokes_on_a_later_visit(new_page, tmp_path):
    chair, dean, port = new_page(), new_page(), free_port()
    with streamlit_server(tmp_path, port=port) as url:
        chair.goto(url)
        chair.locator("input[type=file]").set_input_files(
            {"name": "secret.csv", "mimeType": "text/csv", "buffer": ROSTER}
        )
        expect(chair.get_by_text("secret.csv · 3 candidates")).to_be_visible()
        wait_until_idle(chair)
        answer_search(chair, 1)
        plan = answer(chair).inner_text()
        chair.reload()
        expect(chair.get_by_text("Reopened as you left it")).to_be_visible()
        expect(chair.get_by_text("secret.csv · 3 candidates")).to_be_visible()
        go_to(chair, "Scenarios")
        save(chair, "Secret plan")
        link = create_link(chair)
        assert link.startswith(f"{url}/?share=")
        assert "secret" not in link.lower()

        dean.goto(f"{url}/Scenarios")
        expect(dean.get_by_text("No link of yours is open")).to_be_visible()
        expect(answer(dean)).to_contain_text("Nothing is saved yet")
        assert "secret" not in dean.locator("body").inner_text().lower()
        for page in (chair, dean):
            page.goto("about:blank")

    with streamlit_server(tmp_path, port=port):
        dean.goto(link)
        expect(answer(dean)).to_have_text(plan, use_inner_text=True)
        go_to(dean, "Scenarios")
        expect(answer(dean)).to_contain_text("Nothing is saved yet")
        expect(dean.get_by_text("No link of yours is open")).to_be_visible()

        # The tab was left long ago, so whoever comes back to it may be someone else.
        chair.goto(f"{url}/_stcore/health")
        chair.evaluate("sessionStorage['recruit-planner-left'] -= 3600e3")
        chair.goto(f"{url}/Scenarios")
        expect(answer(chair)).to_contain_text("You have 1 saved scenario")
        expect(chair.get_by_text("What was open in this tab can no longer be opened")).to_be_visible()
        expect(chair.get_by_text("Recent work")).to_have_count(0)
        button(chair, "Revoke").click()
        expect(chair.get_by_text("No link of yours is open")).to_be_visible()
        dean.goto(link)
        expect(dean.get_by_text("This link is not available")).to_be_visible()

        chair.get_by_text("Your private key").click()
        wait_until_idle(chair)  # A popover that opens while the expander is unfolding lands off the screen.
        button(chair, "Forget my key on this computer").click()
        button(chair, "Forget it").click()
        expect(answer(chair)).to_contain_text("Nothing is saved yet")
        chair.reload()
        wait_until_idle(chair)
        expect(answer(chair)).to_contain_text("Nothing is saved yet")

    log = (tmp_path / "server.log").read_text().lower()
    assert not any(text in log for text in ("secret", "traceback", link.split("=")[1]))


@pytest.fixture(scope="module")
def hosted(browser, tmp_path_factory):
    """One hosted app: its address, and its store."""
    folder = tmp_path_factory.mktemp("hosted")
    with streamlit_server(folder) as url:
        yield url, Database(folder / "data" / "scenarios.sqlite")


def test_a_revoked_link_stops_in_an_open_tab_and_gives_no_file(hosted, new_page, tmp_path):
    (url, database), chair, dean, provost = hosted, new_page(), new_page(), new_page()
    (tmp_path / "search.csv").write_text("Name,Score,Chance,Notes\nAda Secret,9,50%,spouse\nBo Secret,8,50%,\n")
    upload(visit(chair, url), tmp_path / "search.csv")
    answer_search(chair, 1)
    go_to(chair, "Scenarios")
    link = create_link(chair)
    for reader in (dean, provost):
        visit(reader, link)
    press(dean, "Mark as sent")
    go_to(dean, "Season")
    expect(dean.get_by_role("radiogroup", name="Reply of Ada Secret")).to_be_visible()
    expect(dean.get_by_text("Your own copy of a plan shared")).to_be_visible()
    copy = everything_in_workbook(export(provost, tmp_path / "copy.xlsx").read_bytes())
    assert ("ada secret" in copy, "spouse" in copy) == (True, False)
    wait_until_idle(provost)
    assert len(database.read(schema.kept.select())) == 2

    button(chair, "Revoke").click()
    expect(chair.get_by_text("No link of yours is open")).to_be_visible()
    assert len(database.read(schema.kept.select())) == 1
    files = []
    provost.on("download", lambda file: files.append(file))
    button(provost, "Save a working copy").click()
    reply(dean, "Ada Secret", "Accepted")
    for reader in (dean, provost):
        expect(reader.get_by_text("This link is not available")).to_be_visible()
        wait_until_idle(reader)
        assert "Secret" not in reader.locator("body").inner_text()
    assert not files
    press(dean, "Go on without it")
    go_to(dean, "Scenarios")
    expect(dean.get_by_text("A fictional sample")).to_be_visible()
    expect(dean.get_by_text(re.compile("Recent work|Undo"))).to_have_count(0)


@pytest.mark.parametrize("first_use", ["Show my key", "Use this key"])
def test_the_box_of_the_private_key_stays_open(hosted, page, first_use):
    visit(page, f"{hosted[0]}/Scenarios").get_by_text("Your private key").click()
    wait_until_idle(page)
    page.get_by_text(first_use).click()
    wait_until_idle(page)
    shown = re.compile(r"(\w{8}-){3}\w{8}") if first_use == "Show my key" else "That is not a private key"
    expect(page.get_by_text(shown)).to_be_visible(timeout=2000)


@pytest.mark.parametrize("is_reload", [True, False])
def test_in_community_clouds_frame_a_slow_reload_keeps_the_work_and_a_late_return_does_not(hosted, page, is_reload):
    around = f"{hosted[0]}/around"
    # As there, a script makes the frame, and the page is of the app's own origin. It is reached two minutes late.
    script = """
        if (sessionStorage['recruit-planner-left']) sessionStorage['recruit-planner-left'] -= 120e3;
        onload = () => document.body.innerHTML = '<iframe src="/Methods" width=1300 height=700></iframe>';
    """
    page.route(around, lambda route: route.fulfill(content_type="text/html", body=f"<script>{script}</script>"))
    page.goto(around)
    app = page.frame_locator("iframe")
    app.locator("input[type=file]").set_input_files({"name": "secret.csv", "mimeType": "text/csv", "buffer": ROSTER})
    expect(app.get_by_text("Kept for this tab only")).to_be_visible()
    page.wait_for_function("JSON.parse(sessionStorage['recruit-planner-tab']).work")
    if is_reload:
        page.reload()
    else:
        page.goto(f"{hosted[0]}/_stcore/health")
        page.goto(around)
    outcome = app.get_by_text(re.compile("Reopened as you left it|can no longer be opened"))
    expect(outcome).to_contain_text("Reopened" if is_reload else "no longer")
