"""The manual's recipes hold: a new setting, method, column or sentence takes at most two files of the product."""

import os
import shutil
import subprocess
import sys

import pytest

from recruit_core.locations import APP_ROOT

POLICY = """
from recruit_core.screening.evaluation import evaluate
from recruit_core.screening.situation import NextStep


def assess(problem):
    return evaluate(problem, [len(problem) - 1])


def decide(problem, heard):
    return NextStep(None if heard else len(problem) - 1)
"""
ROW = """LiveMethod(key="last", label="Ask the last", summary="Asks one.", guarantee="None.", source="A test",
        run=last.assess, decide=last.decide, follows_a_list=True),
    """
CAUTION = """
def _say_long_shots(plan: Plan) -> Iterator[str]:
    if long_shots := [index for index in plan.new_offers if plan.problem.probabilities[index] < 0.1]:
        yield f"Unlikely to accept: {listed(plan.names(long_shots))}."
"""

# For each addition: {file: [(a place in it, what goes in before that place)]}.
ADDITIONS = {
    "a setting of the offers": {
        "offers/problem.py": [
            ("    under_penalty: float | None\n", "    overshoot: float\n"),
            ("        under_penalty: float | None = None,\n", "        overshoot: float = 0.0,\n"),
            ("            loss=loss,\n", "            overshoot=overshoot,\n"),
            (
                "        rate = np.where(",
                "        miss = np.where(miss > 0, np.maximum(miss - self.overshoot, 0), miss)\n",
            ),
        ],
        "scenario/offers/settings.py": [
            (
                "\n    def __post_init__",
                '    overshoot: float = setting(0.0, "Seats that could be found", "They are free.")\n',
            )
        ],
    },
    "a setting of the budget": {
        "budget/problem.py": [
            ("    ) -> None:\n        scores = ", "        halve: bool = False,\n"),
            ("        if len(scores) != len(chances)", "        budget = budget / 2 if halve else budget\n"),
        ],
        "scenario/budget/settings.py": [
            (
                "    within_seats: bool",
                '    halve: bool = setting(False, "Keep half back", "Commit half the budget.")\n',
            )
        ],
    },
    "a setting of the screening": {
        "screening/problem.py": [
            ("    _unlisted: tuple", '    pace: str = "usual"\n'),
            (
                "        self._check_limit()\n",
                '        vars(self)["efforts"] = efforts if self.pace == "usual" else (0,) * len(self)\n',
            ),
        ],
        "scenario/screening/settings.py": [
            (
                "\n    def __post_init__",
                '    pace: str = setting("usual", "Pace", "How fast.", choices={"usual": "Usual", "free": "Free"})\n',
            )
        ],
    },
    "a method of screening": {
        "screening/last.py": [("", POLICY)],
        "screening/table.py": [
            ("\n_PAPER = ", "from recruit_core.screening import last\n"),
            ('LiveMethod(\n        key="meta-min"', ROW),
        ],
    },
    "a sentence": {
        "wording/offers/cautions.py": [
            ("BROKEN_LIMITS: tuple", CAUTION),
            ("    _say_strangers,\n", "    _say_long_shots,\n"),
        ],
    },
    "a column": {
        "roster/fields/catalogue.py": [
            (
                '    Field("low"',
                '    Field("space", "Lab space", "Square metres.", (), ("lab space",), attribute="space",\n'
                '          read=partial(amounts, field="space"), figures=True, template="General"),\n',
            )
        ],
        "roster/candidate.py": [("    reply: Reply = ", "    space: float | None = None\n")],
    },
}


@pytest.mark.slow
def test_each_addition_reaches_the_pages_the_commands_and_saved_work(tmp_path):
    for name in ("recruit_core", "pages", "sample_data", "tests"):
        shutil.copytree(APP_ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("exports", "rosters"))
    shutil.copy(APP_ROOT / "app.py", tmp_path)
    for files in ADDITIONS.values():
        for name, insertions in files.items():
            file = tmp_path / "recruit_core" / name
            text = file.read_text(encoding="utf-8") if file.exists() else ""
            for place, addition in insertions:
                assert text.count(place) == 1, (name, place)
                text = text.replace(place, addition + place)
            file.write_text(text, encoding="utf-8")

    command = [sys.executable, "-m", "pytest", "-q", "tests/extending/check_additions.py"]
    ran = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": ""}, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
