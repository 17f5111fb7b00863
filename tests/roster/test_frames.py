"""A DataFrame is read like the sheet that it came from."""

import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from recruit_core import Reply, RosterError, analysis, read_roster
from recruit_core.roster.samples import HISTORY_SAMPLE, SAMPLES
from recruit_core.scenario import codec
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario


def in_32_bits(path):
    table = pd.read_csv(path)
    return table.astype(dict.fromkeys(table.filter(regex="Score|Reviewer"), "float32") | {"Area": "category"})


FORMS = {
    "as read": lambda path: pd.read_csv(path),
    "as text": lambda path: pd.read_csv(path, dtype=str),
    "with NA": lambda path: pd.read_csv(path).convert_dtypes(),
    "with Arrow types": lambda path: pd.read_csv(path, dtype_backend="pyarrow"),
    "in 32 bits": in_32_bits,
    "indexed": lambda path: pd.read_csv(path, index_col="ID"),
    "indexed twice": lambda path: pd.read_csv(path, index_col=["ID", "Name"]),
    "indexed by a column that stays": lambda path: pd.read_csv(path).set_index("ID", drop=False),
    "without a header": lambda path: pd.read_csv(path, header=None),
    "under a title": lambda path: pd.read_csv(
        io.StringIO("Our search" + 20 * "," + "\n" + path.read_text("utf-8-sig"))
    ),
}


def frame(**columns):
    return pd.DataFrame({"Name": ["Ada", "Ben"], "Score": [9, 8], "Probability": [0.5, 0.4]} | columns)


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)
def test_a_samples_frame_gives_its_candidates(sample, form):
    roster = read_roster(form(sample.path))
    assert (roster.candidates, roster.questions) == (read_roster(sample.path).candidates, ())


def test_an_index_is_read_only_if_it_says_something():
    assert read_roster(frame().set_index("Name").rename_axis(None)).ids == ("Ada", "Ben")
    assert read_roster(frame().sort_values("Score")).table.header == ("Name", "Score", "Probability")
    assert read_roster(frame(ID=[7, 12]).set_index("ID")).ids == ("7", "12")


def test_dates_gaps_and_objects_become_the_cells_that_a_sheet_would_have():
    odd = frame(
        Interview=pd.to_datetime(["2027-02-01", None]),
        Status=[Reply.ACCEPTED, np.nan],
        Cost=[Decimal("1.5"), pd.NA],
        Local=np.array([True, False]),
    )
    roster = read_roster(odd)
    assert [row[3:] for row in roster.table.rows] == [
        ("2027-02-01", "Accepted", "1.5", "TRUE"),
        (None, None, None, "FALSE"),
    ]
    assert [(person.reply, person.cost) for person in roster.candidates] == [(Reply.ACCEPTED, 1.5), (Reply.OPEN, None)]


def test_a_missing_chance_is_named_like_a_blank_cell():
    gap = frame(Probability=[0.5, np.nan])
    with pytest.raises(RosterError, match="C3"):
        read_roster(gap)
    assert read_roster(gap, default_chance=0.2).probabilities == (0.5, 0.2)


def test_whatever_takes_a_file_takes_a_frame():
    scenario = open_scenario(frame()).with_statuses({"Ada": "pending"})
    updated = update_scenario(scenario, frame(Score=[9, 7])).scenario
    assert (updated.roster.values, updated.replied("pending")) == ((9, 7), {0})
    assert codec.decode(codec.encode(updated)) == updated
    assert open_scenario(export_workbook(updated)).roster.candidates == updated.roster.candidates
    assert analysis.read_history(pd.read_csv(HISTORY_SAMPLE)) == analysis.read_history(HISTORY_SAMPLE)


@pytest.mark.parametrize("source", [None, [{"Name": "Ada"}], pd.Series([1.0]), pd.DataFrame()])
def test_what_is_no_roster_is_refused(source):
    with pytest.raises(RosterError):
        read_roster(source)
