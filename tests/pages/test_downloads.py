"""What leaves the page in a file."""

import pytest

from recruit_core.store import Database, Links, default_file
from tests.pages.driving import click, drawn, labelled, ran, scenario, visit
from tests.pages.working import follow, said, upload
from tests.scenario.workbooks import everything_in_workbook
from tests.store.examples import small_scenario


def test_the_report_holds_only_what_is_ticked_and_a_new_file_starts_with_nothing_ticked(downloads):
    def held():
        return [part in everything_in_workbook(downloads["report"].workbook) for part in ("waitlist", ">score<")]

    app = visit("Offers")
    assert held() == [False, False]
    click(app, "Rename or add")
    assert "Download the report" not in [button.label for button in app.get("download_button")]
    labelled(app.checkbox, "Add the top of the waitlist").check()
    labelled(app.multiselect, "Add columns").select("Score")
    labelled(app.text_input, "Name of the search").set_value("Physics")
    assert scenario(click(app, "Done")).name == "Physics"
    assert held() == [True, True]
    assert [downloads[key].name[:17] for key in ("report", "export")] == ["Physics, report 2", "Physics, working "]
    upload(app)
    assert held() == [False, False]


def test_all_that_a_nameless_link_shows_or_downloads_is_nameless(downloads):
    by_area = small_scenario().with_settings(area_seats=(("Secret logic", 1),))
    app = follow(Links(Database(default_file()), "chair").share(by_area, 1, without_names=True))
    assert "the offers may differ from the sender" in said(app)
    labelled(click(app, "Rename or add").checkbox, "Add the top of the waitlist").check()
    (columns := labelled(app.multiselect, "Add columns")).set_value(columns.options)
    click(app, "Done")
    shown = said(app) + drawn(app) + "".join(table.value.to_csv() for table in [*app.dataframe, *app.table])
    for page in ("Budget", "Screening"):
        shown += said(visit(page, scenario(app)))
    assert {"export", "report", "budget-export", "screening-export"} <= set(downloads)
    files = "".join(everything_in_workbook(file.workbook) + file.name for file in downloads.values())
    assert "secret" not in (shown + files).lower()


@pytest.mark.parametrize("form_is_open", [False, True])
def test_a_name_that_is_undone_leaves_the_report_and_its_file(downloads, form_is_open):
    def is_named():
        report = downloads["report"]
        return ["without cy" in text for text in (report.name.lower(), everything_in_workbook(report.workbook))]

    app = click(upload(visit("Offers")), "Rename or add")
    labelled(app.text_input, "Name of the search").set_value("Without Cy")
    click(app, "Done")
    assert is_named() == [True, True]
    if form_is_open:
        click(app, "Rename or add")
    ran(app.button(key="undo").click())
    if form_is_open:
        click(app, "Done")
    assert is_named() == [False, False]
    ran(app.button(key="redo").click())
    assert is_named() == [True, True]
