"""Two visitors of a hosted app, across a restart."""

from playwright.sync_api import expect

from tests.browser.driving import wait_until_idle
from tests.browser.offers_page import answer, go_to
from tests.browser.sharing import button, create_link, save
from tests.servers import free_port, streamlit_server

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
