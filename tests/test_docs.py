"""The manual's examples run, and its links lead somewhere.

A page's examples run in order, in a folder that holds only the samples. `python` blocks are executed and
`pycon` blocks are doctests. In any other block, each `recruit` command on a file is run, unless it is a
synopsis; in a `console` block it must print what follows it, with `...` for what is left out.
"""

import doctest
import re
import shlex
import shutil
from dataclasses import replace
from datetime import date
from urllib.parse import unquote, urlsplit

import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

from recruit_core import budget, offers, read_roster, rounds, screening
from recruit_core.cli import main
from recruit_core.locations import APP_ROOT
from recruit_core.roster.advisers.openings import read_openings
from recruit_core.roster.samples import SAMPLES
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import as_new_plan, with_closing_date
from recruit_core.scenario.search import GoingOver, SearchAnswers, with_answers

PAGES = [APP_ROOT / "README.md", *sorted(APP_ROOT.glob("docs/*.md"))]
MOST_WORDS = 24_000
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
COMMAND = re.compile(rf"(?:recruit|python3 run\.py) ((?:{'|'.join(main.commands)}) (?!FILE).*)")

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def tokens(page):
    for block in MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8")):
        yield block
        yield from block.children or ()


def links(page):
    targets = (token.attrGet("href") or token.attrGet("src") for token in tokens(page))
    return [urlsplit(target) for target in targets if target]


def anchors(page):
    parsed = list(tokens(page))
    titles = [parsed[i + 1].content for i, token in enumerate(parsed) if token.type == "heading_open"]
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def run_command(line, expected=None):
    if command := COMMAND.fullmatch(line.strip()):
        result = CliRunner().invoke(main, shlex.split(command[1], comments=True), catch_exceptions=False)
        assert result.exit_code == (2 if (expected or "").startswith("Error:") else 0), result.output
        if expected:
            assert doctest.OutputChecker().check_output(expected, result.output, LOOSELY), result.output


def run_block(block, names, page):
    text = block.content.replace("\\\n", " ")
    if block.info == "python":
        exec(compile(block.content, page.name, "exec"), names)
    elif block.info == "pycon":
        examples = doctest.DocTestParser().get_doctest(block.content, names, page.name, page.name, block.map[0])
        assert not doctest.DocTestRunner(optionflags=LOOSELY).run(examples, clear_globs=False).failed
        names.update(examples.globs)
    elif block.info == "console":
        for exchange in re.split(r"^\$ ", text, flags=re.MULTILINE):
            line, _, output = exchange.partition("\n")
            run_command(line, output)
    else:
        for line in text.splitlines():
            run_command(line)


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=pytest.mark.slow) if page.name == "library.md" else page for page in PAGES],
    ids=lambda page: page.name,
)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(APP_ROOT / "sample_data", tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in tokens(page):
        if block.type == "fence":
            run_block(block, names, page)


@each_page
def test_links_lead_somewhere(page):
    for link in links(page):
        if not link.scheme:
            target = page.parent / unquote(link.path) if link.path else page
            assert target.exists(), link.geturl()
            assert not link.fragment or unquote(link.fragment) in anchors(target), link.geturl()


def test_the_readme_leads_to_every_page():
    linked = {APP_ROOT / link.path for link in links(PAGES[0])}
    assert set(PAGES[1:]) <= linked


def test_the_manual_without_the_reference_stays_short():
    words = {page.name: len(page.read_text(encoding="utf-8").split()) for page in PAGES if page.name != "reference.md"}
    assert sum(words.values()) < MOST_WORDS, words


def advice(scenario):
    """The chosen plan, and the IDs of its new offers in the committee's order."""
    plan = make_plan(replace(scenario, compare=False))
    return plan, plan.ids(plan.ranked(plan.new_offers))


def guide():
    return " ".join((APP_ROOT / "docs/guide.md").read_text(encoding="utf-8").split())


def test_the_guides_faculty_search_goes_as_told():
    search = as_new_plan(Scenario.for_sample())
    plan, asked = advice(search)
    assert f"It advises {len(asked)} offers, with a {plan.chosen.chance_over:.0%} chance of going over" in guide()

    search = with_closing_date(search, date(2027, 3, 31), today=date(2027, 2, 1))
    plan, asked = advice(search)
    first, *_, last = plan.names(plan.ranked(plan.new_offers))
    assert f"It advises {len(asked)} offers today, from {first} down to {last}" in guide()
    assert f"going over falls to {plan.chosen.chance_over:.0%}" in guide()

    search = search.with_offers_sent(asked).with_settings(today="2027-02-12")
    search = search.with_statuses({"Uma Rushwater": "declined", "Niamh Alderwick": "declined"})
    search = search.with_reply("Samir Ashgrove", "accepted").with_reply("Hana Wrenfield", "leaning yes")
    search = search.with_reply("Quentin Umberly", "open", available_until="2027-02-13")
    assert not advice(search)[1]

    search = search.with_settings(today="2027-02-15").with_reply("Hana Wrenfield", "accepted")
    plan, asked = advice(search.with_statuses({"Chidi Dunmarrow": "declined", "Wen Foxhollow": "declined"}))
    assert f"advises {len(asked)} more offers, to {' and '.join(plan.names(plan.ranked(plan.new_offers)))}." in guide()


@pytest.mark.slow
def test_the_guides_phd_season_goes_as_told():
    sample = SAMPLES["advisers"]
    answers = SearchAnswers(
        "Graduate admissions: a shared deadline",
        seats=None,
        going_over=GoingOver.ONE_OR_TWO,
        seats_by=(sample.seats_by,),
        openings=read_openings(sample.openings, True),
    )
    season = with_answers(as_new_plan(Scenario.for_roster(read_roster(sample.path))), answers, date(2027, 2, 15))
    plan, asked = advice(season)
    later = sum(plan.chosen.expected_offers[1:])
    assert f"It advises {len(asked)} offers today, and expects about {later:.0f} more" in guide()
    assert f"The chance of going over is {plan.chosen.chance_over:.0%}" in guide()

    replies = dict.fromkeys(asked[:3], "accepted") | dict.fromkeys(asked[3:8], "declined")
    season = season.with_offers_sent(asked).with_settings(today="2027-03-15").with_statuses(replies)
    assert f"The Season page advises {len(advice(season)[1])} more offers" in guide()


def test_every_command_and_flag_is_documented():
    manual = (APP_ROOT / "docs/library.md").read_text(encoding="utf-8")
    flags = {flag for command in [main, *main.commands.values()] for o in command.params for flag in o.opts}
    wanted = {f"recruit {name}" for name in main.commands} | {flag for flag in flags if flag.startswith("--")}
    assert {name for name in wanted if not re.search(rf"{name}(?![\w-])", manual)} == set()


@pytest.mark.parametrize("family", [offers, rounds, budget, screening], ids=lambda family: family.__name__)
def test_every_method_is_documented(family):
    manual = (APP_ROOT / "docs/methods.md").read_text(encoding="utf-8")
    assert [key for key in family.METHODS if f"`{key}`" not in manual] == []


def test_the_map_of_the_solver_names_each_of_its_files_and_no_other():
    folder = APP_ROOT / "recruit_core/offers/best"
    named = set(re.findall(r"`(\w+\.py)`", (APP_ROOT / "docs/solver.md").read_text(encoding="utf-8")))
    assert named == {file.name for file in folder.rglob("*.py")} - {"__init__.py"}


def test_the_glossary_uses_the_codes_words():
    code = " ".join(file.read_text(encoding="utf-8") for file in APP_ROOT.glob("recruit_core/**/*.py"))
    words = re.findall(r"`(\w+)`", (APP_ROOT / "docs/glossary.md").read_text(encoding="utf-8"))
    assert set(words) - set(re.findall(r"\w+", code)) == set()


def test_the_solvers_comments_point_to_paragraphs_of_the_proof():
    code = " ".join(file.read_text(encoding="utf-8") for file in APP_ROOT.glob("recruit_core/offers/best/**/*.py"))
    cited = set(re.findall(r'solver\.md, "([^"]+)"', " ".join(code.split())))
    proof = (APP_ROOT / "docs/solver.md").read_text(encoding="utf-8")
    assert cited
    assert cited <= set(re.findall(r"^## (.+)", proof, flags=re.MULTILINE))
