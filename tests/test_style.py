"""Rules of style that no linter holds."""

import ast
from collections import defaultdict

import pytest

from recruit_core.locations import APP_ROOT

FILES = [*APP_ROOT.glob("recruit_core/**/*.py"), *APP_ROOT.glob("pages/*.py"), APP_ROOT / "app.py"]


@pytest.fixture(scope="module")
def trees():
    return {file.relative_to(APP_ROOT).as_posix(): ast.parse(file.read_bytes()) for file in FILES}


def is_text(node, texts):
    if isinstance(node, ast.Name):
        return node.id in texts
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def is_flag(node):
    name = ast.unparse(node.func if isinstance(node, ast.Call) else node).rpartition(".")[2]
    return (
        isinstance(node, ast.Compare | ast.BoolOp)
        or name in ("bool", "isinstance", "any", "all")
        or ast.unparse(node).startswith("not ")
        or name.startswith(("is_", "has_"))
    )


def is_count(node):
    return not is_flag(node) and (isinstance(node, ast.Constant) or "len(" in ast.unparse(node))


def is_conditional(repeated, times, texts):
    """A name may hold a flag or a count, so text, on its own or in a list, is repeated only by an evident count."""
    items = repeated.elts if isinstance(repeated, ast.List | ast.Tuple) else []
    if any(is_text(node, texts) for node in [repeated, *items]):
        return not is_count(times)
    return bool(items) and is_flag(times)


def lines_multiplied_by_a_flag(tree):
    assignments = (node for node in tree.body if isinstance(node, ast.Assign))
    texts = {ast.unparse(node.targets[0]) for node in assignments if is_text(node.value, ())}
    products = (node for node in ast.walk(tree) if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult))
    return [
        product.lineno
        for product in products
        if is_conditional(product.left, product.right, texts) or is_conditional(product.right, product.left, texts)
    ]


def test_no_text_or_list_is_multiplied_by_a_flag(trees):
    found = [f"{name}:{line}" for name, tree in trees.items() for line in lines_multiplied_by_a_flag(tree)]
    assert found == [], "Write it with `if`."


@pytest.mark.parametrize(
    ("code", "is_refused"),
    [
        ('" now" * is_late', True),
        ('(len(names) > 1) * "s"', True),
        ('f"{n} late" * bool(n)', True),
        ('["areas"] * priced', True),
        ("[note] * slate.is_over", True),
        ("[None] * (not rows)", True),
        ('CURE = "Mend it."\nCURE * broken', True),
        ("[None] * start", False),
        ("[blank] * len(rows)", False),
        ('"-" * 20', False),
        ("gains * (costs < left)", False),
    ],
)
def test_the_rule_tells_a_flag_from_a_count(code, is_refused):
    assert bool(lines_multiplied_by_a_flag(ast.parse(code))) == is_refused


def test_no_name_is_that_of_two_classes(trees):
    files = defaultdict(list)
    for name, tree in trees.items():
        for node in tree.body:
            if isinstance(node, ast.ClassDef):
                files[node.name].append(name)
    assert {name: found for name, found in files.items() if len(found) > 1} == {}
