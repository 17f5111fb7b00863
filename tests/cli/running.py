"""Running the `recruit` command in this process."""

import json

from click.testing import CliRunner

from recruit_core.cli import main


def recruit(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def as_json(*arguments):
    result = recruit(*arguments, "--format", "json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def refusal(*arguments):
    result = recruit(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    return result.stderr
