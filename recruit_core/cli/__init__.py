"""The `recruit` command: one module a subcommand, none with logic of its own."""

from typing import Any

import click

from recruit_core.cli.budget import budget
from recruit_core.cli.check import check
from recruit_core.cli.launch import start_app
from recruit_core.cli.output import pipe_in_utf_8
from recruit_core.cli.plan import plan
from recruit_core.cli.screen import screen
from recruit_core.errors import RecruitError


class _Refusal(click.ClickException):
    exit_code = 2


class _Recruit(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        pipe_in_utf_8()
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RecruitError as error:
            raise _Refusal(str(error)) from None


@click.group(cls=_Recruit, commands=[check, plan, budget, screen], invoke_without_command=True)
@click.option("--port", type=click.IntRange(1, 65535), help="The app's port; 8501 if that is free.")
@click.option("--no-browser", is_flag=True, help="Start the app without opening a browser.")
@click.pass_context
def main(ctx: click.Context, port: int | None, no_browser: bool) -> None:
    """Recruit Planner: whom to make offers to. With no command, start the app on this computer."""
    if ctx.invoked_subcommand is None:
        start_app(port, open_browser=not no_browser)
