"""Find and change the tuning constants of the solver for one batch. The tests and the benchmarks share this."""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from types import ModuleType
from typing import Any
from unittest.mock import patch

from recruit_core.offers import best
from recruit_core.offers.best import stages

MODULES: dict[str, ModuleType] = {
    found.name.removeprefix(f"{best.__name__}."): importlib.import_module(found.name)
    for found in pkgutil.walk_packages(best.__path__, f"{best.__name__}.")
}

CONSTANTS: dict[str, Any] = {
    f"{path}.{name}": getattr(module, name)
    for path, module in MODULES.items()
    for name, kind in vars(module).get("__annotations__", {}).items()
    if getattr(kind, "__metadata__", ()) == ("tuned",)
}
"""Each constant that is marked `Tuned`, by a name such as "bounds.grid.CELLS"."""


def scale(value: Any, factor: float) -> Any:
    """A constant times a factor. Whole numbers stay whole and at least 1."""
    if isinstance(value, tuple):
        return tuple(entry * factor for entry in value)
    return max(1, round(value * factor)) if isinstance(value, int) else value * factor


@contextmanager
def tuned(constants: Mapping[str, Any] | None = None, without: tuple[str, ...] = ()) -> Iterator[None]:
    """Run the solver with other values of some `CONSTANTS`, and `without` the stages of these names."""
    assert set(without) <= {stage.name for stage in stages.STAGES}, without
    with ExitStack() as changes:
        kept = tuple(stage for stage in stages.STAGES if stage.name not in without)
        changes.enter_context(patch.object(stages, "STAGES", kept))
        for key, value in (constants or {}).items():
            assert key in CONSTANTS, key
            home, _, name = key.rpartition(".")
            for path, module in MODULES.items():
                has_imported_it = hasattr(module, name) and f"{path}.{name}" not in CONSTANTS
                if path == home or has_imported_it:
                    changes.enter_context(patch.object(module, name, value))
        yield
