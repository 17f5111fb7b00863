"""The `recruit` command: one module a subcommand, none with logic of its own."""

from typing import Any

import click

from recruit_core.errors import RecruitError


class _Refusal(click.ClickException):
    exit_code = 2


class _Recruit(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RecruitError as error:
            raise _Refusal(str(error)) from None


@click.group(cls=_Recruit, invoke_without_command=True)
def main() -> None:
    """Recruit Planner: whom to make offers to. With no command, start the app on this computer."""
