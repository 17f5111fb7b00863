"""No files of the library import each other in a circle, even for types."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("recruit_core", cache_dir=None)
    # This one is made inside a function, when a released member of `Plan` is asked for its sentence.
    graph.remove_import(importer="recruit_core.scenario.offers.plan", imported="recruit_core.wording.offers")
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(imports) > 100
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as circle:
        pytest.fail(" <- ".join(circle.args[1]))
