import ast
from string import Formatter

from gosen.source.messages import Message
from gosen.source.warning_kinds import KINDS
from tests.support import ROOT

CALLS = [
    (f"{path.name}:{node.lineno}", node)
    for path in sorted((ROOT / "src").rglob("*.py"))
    for node in ast.walk(ast.parse(path.read_text("utf-8")))
    if isinstance(node, ast.Call)
]


def test_a_message_is_put_together_when_it_is_shown():
    message = Message("{what} has {count:,} '{{'", what=Message("this loop"), count=1200)
    assert str(message) == "this loop has 1,200 '{'"


def test_braces_in_an_argument_stay_text():
    assert str(Message("no macro {name}", name="{name.__class__}")) == "no macro {name.__class__}"


def test_every_template_is_a_literal_whose_fields_are_its_arguments():
    made = [(place, call) for place, call in CALLS if ast.unparse(call.func) == "Message"]
    assert len(made) > 400
    for place, call in made:
        assert isinstance(call.args[0], ast.Constant), place
        fields = {field for _, field, _, _ in Formatter().parse(call.args[0].value) if field}
        assert fields == {keyword.arg for keyword in call.keywords}, place


def test_every_warning_is_of_a_listed_kind():
    names = {
        call.args[0].value
        for _, call in CALLS
        if ast.unparse(call.func).endswith(("_warn", ".warn"))
        and call.args
        and isinstance(call.args[0], ast.Constant)
    }
    assert names == KINDS.keys()
