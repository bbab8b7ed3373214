"""Turns operations into nodes, with every name settled for one track.

A macro's body is linked once, on its first use, and so is each spelling of an operation on a
track line. No command is built in: a note is a call of `c`, which calls `n`, which calls `NON`, so
a song that redefines any of them changes every note. One that does not gets the short cut in
notes.py. Tracks with the same macros share a linker.
"""

from gosen.dialects.mugene import library
from gosen.dialects.mugene.commands import primitives  # noqa: F401 - adds its rows
from gosen.dialects.mugene.machine.brackets import Brackets
from gosen.dialects.mugene.machine.checks import CallCheck
from gosen.dialects.mugene.machine.nodes import Assignment, Block, call_macro, recursion
from gosen.dialects.mugene.machine.notes import NOTE_MACROS, Note, has_standard_notes
from gosen.dialects.mugene.machine.values import NOTHING, Expression, Variable
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.additions import find_macro
from gosen.dialects.mugene.syntax.macros import APPLY, BRACKETS, KEYWORDS, Macro, Operation
from gosen.dialects.mugene.syntax.parser import Parser, default_for_caller
from gosen.dialects.mugene.table import TABLE
from gosen.dialects.mugene.voice import NESTED, Node, Voice, in_call
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message, Problem, suggestion
from gosen.source.origins import NOWHERE, width_of, with_width
from gosen.system.typing import Final

BUILT_IN: Final = (*TABLE.rows, *KEYWORDS)
_MAX_SPELLINGS: Final = 100_000
_STEPS_TO_LINK: Final = 4


class Linker:
    def __init__(self, song: Song, track: str) -> None:
        self.track = track
        self._song = song
        self.spelt: dict[str, Node] = {}
        self._has_standard_notes = has_standard_notes(song, track)
        self._linked: dict[Operation, Node] = {}
        self._bodies: dict[Macro, Block] = {}
        self._linking: set[Macro] = set()
        self._depth = 0
        self._call = 0  # the number of the call whose body is being linked
        self._in_library = False  # whether that body is the library's

    def link_on_track(self, operation: Operation) -> Node:
        node = self.spelt.get(operation.spelling)
        if node is None:
            warnings = len(self._song.warned)
            node = self.link(operation, {})
            is_quiet = len(self._song.warned) == warnings  # or its like must be warned of too
            if operation.spelling and is_quiet and len(self.spelt) < _MAX_SPELLINGS:
                self.spelt[operation.spelling] = node
        return node

    def link(self, operation: Operation, parameters: dict[str, Variable]) -> Node:
        """`parameters` are those of the macro in which the operation stands."""
        self._song.budget.spend(_STEPS_TO_LINK, operation.origin)
        if operation.name == APPLY:
            if not operation.arguments:
                raise Fault(
                    operation.origin, Message("{apply} needs the name of a macro", apply=APPLY)
                )
            node: Node = _Apply(self, operation.arguments, parameters)
        elif operation.name in TABLE.rows:
            node = self._primitive(operation)
        else:
            node = self._macro_call(operation, parameters)
        node.steps += operation.steps
        return node

    def _primitive(self, operation: Operation) -> Node:
        row = TABLE.rows[operation.name]
        needed = len([argument for argument in row.arguments if not argument.optional])
        if row.action is None or len(operation.arguments) < needed:
            raise Fault(
                operation.origin,
                Message(
                    "{name} needs {describe_arguments}",
                    name=row.name,
                    describe_arguments=row.describe_arguments(),
                ),
            )
        return row.action(self._song.variables, operation.arguments)

    def _macro_call(self, operation: Operation, callers: dict[str, Variable]) -> Node:
        macro = find_macro(self._song, operation.name, self.track)
        if macro is None:
            raise self._unknown(operation)
        if not macro.is_read:
            macro.apply_defines()
            Parser(self._song, [macro.line]).macro(macro)
        given = operation.arguments
        self._song.budget.spend(len(macro.parameters) * (1 + len(callers)) // 8, operation.origin)
        arguments = []
        for at, parameter in enumerate(macro.parameters):
            value = given[at] if at < len(given) else NOTHING
            if value is NOTHING:
                value = default_for_caller(self._song, macro, parameter, callers)
            arguments.append(Assignment(parameter.variable, value))
        surplus = given[len(macro.parameters) :]
        body = None if surplus else self._bodies.get(macro)
        if body is None:
            body = self._body(macro, surplus, operation.origin)
        if not surplus:
            self._bodies[macro] = body
        call = call_macro(macro, arguments, body)
        if macro.name in NOTE_MACROS and self._has_standard_notes and not surplus:
            call = Note(call, arguments, self._song.variables.declared)
        if macro.line.is_library and not self._in_library:
            return self._checked(call, macro, operation)
        return call

    def _checked(self, call: Node, macro: Macro, operation: Operation) -> Node:
        check = CallCheck(self._song, macro, operation, in_call(operation.origin, self._call))
        check.warn()
        first = check.node()
        if first is None:
            return call
        block = Block(is_library=True)
        block.append(first, NOWHERE)
        block.append(call, NOWHERE)
        return block

    def _body(self, macro: Macro, surplus: list[Expression], origin: int) -> Block:
        """Link the body for a call at `origin`. A fault in it is given that call."""
        if macro in self._linking:
            raise recursion(macro, origin)
        depth, outer_call, in_library = self._depth, self._call, self._in_library
        check_nesting(depth + int(not macro.line.is_library), NESTED, origin)
        call = self._song.sources.call(macro.name, in_call(origin, outer_call))
        self._linking.add(macro)
        self._depth, self._call = depth + int(not macro.line.is_library), call
        self._in_library = macro.line.is_library
        try:
            return self._operations(macro, surplus)
        except Problem as problem:
            problem.origin = in_call(problem.origin, call)
            raise
        finally:
            self._linking.remove(macro)
            self._depth, self._call, self._in_library = depth, outer_call, in_library

    def _operations(self, macro: Macro, surplus: list[Expression]) -> Block:
        parameters = {parameter.variable.name: parameter.variable for parameter in macro.parameters}
        body = Block(macro.line.is_library)
        brackets = Brackets(self._song, list(parameters.values()), body.is_library)
        self._song.budget.spend(len(macro.operations) + len(surplus), macro.origin)
        for written in macro.operations:
            operation = written
            if surplus and written is macro.operations[-1] and written.name not in TABLE.rows:
                # So a macro that ends in a note takes a length. A primitive takes no more.
                operation = Operation(written.name, written.arguments + surplus, written.origin)
                operation.steps = written.steps
                operation.slip = written.slip
            node: Node | None
            if operation.name in BRACKETS:
                node = brackets.take(operation)
            elif operation is not written:
                node = self.link(operation, parameters)
            else:
                node = self._linked.get(operation) or self.link(operation, parameters)
                self._linked[operation] = node
            if node is not None and not brackets.enclose(node, operation.origin):
                body.append(node, operation.origin)
        brackets.finish()
        return body

    def _unknown(self, operation: Operation) -> Fault:
        from gosen.dialects.mugene.syntax.advice import for_name

        name, macros = operation.name, self._song.macros.latest
        origin = with_width(operation.origin, max(1, min(len(name), width_of(operation.origin))))
        hint = for_name(name)
        if name in macros and macros[name].line.is_library:
            message = Message(
                '"{name}" is a drum, but track {track} is not among the DRUMTRACKS{hint}',
                name=name,
                track=self.track,
                hint=hint or Message("; use track 10, or #define DRUMTRACKS"),
            )
            return Fault(origin, message)
        if name in macros:
            return Fault(
                origin,
                Message(
                    'macro "{name}" is not defined for track {track}', name=name, track=self.track
                ),
            )
        if name in self._song.variables.declared:
            return Fault(
                origin,
                Message('"{name}" is a variable, not a command; read it with ${name}', name=name),
            )
        if name in library.MIDI_2:
            return Fault(origin, library.needs_midi_2(name))
        if len(name) > 1 and not hint:
            hint = suggestion(name, [*macros, *BUILT_IN, *library.ADDED])
        return Fault(
            origin,
            Message('there is no command or macro "{name}"{hint}', name=name[:80], hint=hint),
        )


class _Apply(Node):
    """Calls the macro that its first argument names, linking each on first use."""

    def __init__(
        self, linker: Linker, arguments: list[Expression], parameters: dict[str, Variable]
    ) -> None:
        super().__init__(depth=1)
        self._linker = linker
        self._name = arguments[0]
        self._arguments = arguments[1:]
        self._parameters = parameters
        self._calls: dict[str, Node] = {}

    def run(self, voice: Voice) -> None:
        name = self._name.text()
        call = self._calls.get(name)
        if call is None:
            operation = Operation(name, self._arguments, voice.origin)
            call = self._calls[name] = self._linker.link(operation, self._parameters)
        voice.start(call)
