"""The product as installed outside the checkout.

This downloads every dependency, so it runs only when named:
`python3 run.py test tests/browser/check_install.py`.
"""

import json
import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from recruit_core.locations import APP_ROOT
from tests.browser.driving import visit
from tests.browser.offers_page import go_to
from tests.servers import free_port, serving

UV = (sys.executable, "-m", "uv", "--system-certs", "pip")
# Python for Windows on ARM has no pyarrow, so run.py uses an x64 Python there.
PLATFORMS = ["x86_64-pc-windows-msvc", "x86_64-apple-darwin", "aarch64-apple-darwin"]
PLATFORMS += ["x86_64-manylinux_2_28", "aarch64-manylinux_2_28"]
OUTSIDE_THE_CHECKOUT = {"PYTHONPATH": "", "PYTHONDONTWRITEBYTECODE": ""}


def run(*command, folder):
    done = subprocess.run(
        command,
        cwd=folder,
        env={**os.environ, **OUTSIDE_THE_CHECKOUT},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def committed_copy(folder):
    """A new repository with the checkout's files as they are now, less those that git ignores."""
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    run(*git, "init", folder=folder)
    run(*git, f"--work-tree={APP_ROOT}", "add", "--all", folder=folder)
    run(*git, "commit", "--message=Copy", folder=folder)
    return folder


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", ".", folder=folder)
    return folder / ("Scripts" if os.name == "nt" else "bin")


@pytest.fixture(scope="module", params=["wheel", "git URL"])
def recruit(request, environment, tmp_path_factory):
    folder, pip = tmp_path_factory.mktemp("build"), environment / "pip"
    if request.param == "wheel":
        run(pip, "wheel", "--no-deps", APP_ROOT, folder=folder)
        (source,) = folder.glob("*.whl")
    else:
        source = f"git+{committed_copy(folder).as_uri()}"
    if request.param == "wheel":
        # uv reads the same list of dependencies, and unpacks them in a fraction of the time.
        run(*UV, "install", f"--python={environment / 'python'}", source, folder=folder)
        run(pip, "uninstall", "--yes", "recruit-planner", folder=folder)
    run(pip, "install", "--no-compile", source, folder=folder)
    yield environment / "recruit"
    run(pip, "uninstall", "--yes", "recruit-planner", folder=folder)


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14"])
@pytest.mark.parametrize("platform", PLATFORMS)
def test_the_requirements_resolve_to_wheels(platform, python, tmp_path):
    where = [f"--python-platform={platform}", f"--python-version={python}", f"--python={sys.executable}"]
    chosen = run(*UV, "compile", "--only-binary=:all:", *where, APP_ROOT / "requirements.txt", folder=tmp_path)
    assert "\npsycopg-binary==" in chosen


def test_a_roster_is_checked_planned_exported_and_reopened(recruit, tmp_path):
    (tmp_path / "roster.csv").write_text("Name,Score,Probability\nAda,9,1\nBo,8,0.5\nCy,1,1\n")

    def answer(*arguments):
        return json.loads(run(recruit, *arguments, "--format=json", folder=tmp_path))

    assert [c["name"] for c in answer("check", "roster.csv")["candidates"]] == ["Ada", "Bo", "Cy"]
    planned = answer("plan", "roster.csv", "--target=1", "--penalty=20", "--export=saved.xlsx")
    assert {m["method"]: m["selected"] for m in planned["methods"]}["best"] == ["Ada"]
    assert answer("plan", "saved.xlsx")["methods"] == planned["methods"]


def test_every_page_opens_on_its_sample(recruit, page, tmp_path):
    port = free_port()
    command = [recruit, f"--port={port}", "--no-browser"]
    pages = [path.stem.partition("_")[2] for path in sorted(APP_ROOT.glob("pages/[0-9]*.py"))]
    with serving(command, port, tmp_path, OUTSIDE_THE_CHECKOUT) as url:
        visit(page, f"{url}/{pages[-1]}")
        for name in [*(name.replace("_", " ") for name in reversed(pages)), "Offers"]:
            go_to(page, name)
            expect(page.get_by_role("heading", name=name, level=1)).to_be_visible()
            expect(page.get_by_text("A fictional sample")).to_be_visible()
            expect(page.get_by_test_id("stException")).to_have_count(0)
        expect(page.get_by_test_id("stVegaLiteChart").first).to_be_visible()
    assert "Traceback" not in (tmp_path / "server.log").read_text()
