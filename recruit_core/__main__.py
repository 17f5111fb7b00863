"""`python -m recruit_core` is the `recruit` command."""

from recruit_core.cli import main

main(prog_name="recruit")
