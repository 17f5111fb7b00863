"""The desktop app is killed in mid-season."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import answer, answer_search, go_to, reply, report, upload
from tests.scenario.rosters import roster_csv
from tests.scenario.workbooks import everything_in_workbook
from tests.servers import desktop_server, free_port

pytestmark = pytest.mark.slow


def test_replies_outlive_a_killed_server_and_the_open_tab_carries_on(new_page, tmp_path):
    page, port = new_page(), free_port()
    (tmp_path / "Physics.csv").write_bytes(roster_csv(Ada="Pending", Ben="Pending", Cy="Pending"))
    with desktop_server(tmp_path, port=port, killed=True) as url:
        upload(visit(page, url), tmp_path / "Physics.csv")
        answer_search(page, 2)
        reply(page, "Ada", "Accepted")
        reply(page, "Ben", "Declined")
        expect(answer(page)).to_contain_text("1 has accepted and 1 is pending")

    with desktop_server(tmp_path, port=port):
        # Nobody touches the tab: it must be alive again before the next click, or that click would be lost.
        expect(page.get_by_text("Reopened as you left it")).to_be_visible()
        wait_until_idle(page)
        download = report(page)
        assert download.suggested_filename.startswith("Physics, report 20")
        said = everything_in_workbook(download.path().read_bytes())
        assert (">ada<" in said, ">ben<" in said) == (True, False)
        page.close()

        other_browser = visit(new_page(), url)
        expect(answer(other_browser)).to_contain_text("1 has accepted and 1 is pending")
        go_to(other_browser, "Season")
        expect(other_browser.get_by_text("So far: 1 accepted, 1 declined or out and 1 pending.")).to_be_visible()
    assert "Traceback" not in (tmp_path / "server.log").read_text()
