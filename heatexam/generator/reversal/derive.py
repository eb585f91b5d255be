"""The lines of a reversed key, from those of the forward one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from heatexam.errors import Refused, TemplateError
from heatexam.generator.formula.tree import Expr, Number, Symbol
from heatexam.generator.reversal.isolate import isolate
from heatexam.generator.reversal.lines import Consulted, InverseLookup, Search, Trials, can_read_backwards
from heatexam.generator.reversal.search import Chain
from heatexam.generator.reversal.tidy import substitute
from heatexam.generator.worksheet.equation_steps import Solving
from heatexam.generator.worksheet.lookup_tables import Table
from heatexam.generator.worksheet.record import Reversal, Working, leading_to
from heatexam.generator.worksheet.steps import Calculation, Check, Decision, Line, Lookup, Manner, Relation
from heatexam.generator.worksheet.text import Text

_WHOLE_TABLE = 40  # rows; a longer one is shown in a wide window
_WIDE_WINDOW = 16
_AGREEMENT = 1e-6  # between a value found backwards and the same value found forwards


def forward_chain(forward: Working, reversal: Reversal) -> Chain:
    return Chain(reversal.unknown, leading_to([reversal.stated], forward.lines), reversal.stated)


class Derivation:
    """`lines` has what does not need the unknown, then the way back to it, whose last is `answer`, then checks.

    It takes over the lines of `forward`, which must be worked at the unknown's true value.
    """

    def __init__(self, forward: Working, reversal: Reversal) -> None:
        self._forward = forward
        self._reversal = reversal
        self._needed = forward_chain(forward, reversal).lines
        self._so_far = forward.lines[: forward.lines.index(self._needed[-1]) + 1]  # up to the stated value
        self._unknowns = {reversal.unknown}  # all that depends on it, until it is found
        for line in forward.lines:
            if not isinstance(line, Relation) and not self._unknowns.isdisjoint(line.inputs):
                self._unknowns.update(line.outputs)
        if reversal.stated not in self._unknowns:
            cause = f"{reversal.stated.name} does not depend on {reversal.unknown.name}, so it cannot be reversed"
            raise TemplateError(cause, reversal.prompt.place)
        self._path = [line for line in self._needed if self._waits(line) and not isinstance(line, Relation)]
        self._adapt_lines()
        self._introduced: set[Line] = set()  # already stated in symbols, since a derivation uses them
        checks = self._checks()
        self.lines = self._opening([check for check in checks if not self._waits(check)])
        late_checks = [check for check in checks if self._waits(check)]
        self._found = [reversal.stated]
        while self._found[-1] is not reversal.unknown:
            self._step_back()
        self.answer = self.lines[-1]
        self._carry_slips()
        self._close(late_checks)
        self.reach = max(forward.lines.index(line) for line in (self._needed[-1], *checks))  # of the last line used

    def _waits(self, line: Line) -> bool:
        """Whether it cannot be worked before the unknown is found."""
        return not self._unknowns.isdisjoint(line.outputs if isinstance(line, Relation) else line.inputs)

    def _text(self, source: str) -> Text:
        return Text(source, self._reversal.prompt.place)

    def _adapt_lines(self) -> None:
        searched = {line.table for line in self._path if isinstance(line, Lookup)}
        for line in self._forward.lines:
            line.weight = min(line.weight, 1)
            for symbol in line.outputs:
                is_law = isinstance(line, Relation) or not isinstance(line, Solving)
                if symbol.name in self._reversal.reword and is_law:
                    line.why = self._text(self._reversal.reword[symbol.name])
            if isinstance(line, Lookup) and line.table in searched:
                line.table = _widened(line.table)

    def _checks(self) -> list[Line]:
        """Those of the parts that the key draws on. A decision on the way to the stated value may choose a method."""
        drawn_on = [part.letter for part in self._forward.parts if not set(part.lines).isdisjoint(self._needed)]
        parts = [part for part in self._forward.parts if part.letter in (*drawn_on, *self._reversal.parts)]
        kept = {line for part in parts if part.letter in self._reversal.parts for line in part.lines}
        shown = {symbol for line in self._needed for symbol in (*line.inputs, *line.outputs)}

        def chooses_method(line: Line) -> bool:
            if not isinstance(line, Decision) or self._reversal.reword.get(line.symbol.name) == "":
                return False
            return line in self._so_far and (line in kept or shown.issuperset(_steps_in(line)))

        return [line for part in parts for line in part.lines if isinstance(line, Check) or chooses_method(line)]

    def _opening(self, checks: Sequence[Line]) -> list[Line]:
        for_checks = leading_to((symbol for check in checks for symbol in check.inputs), self._forward.lines)
        derived = self._derivations()
        for_derived = leading_to((symbol for line in derived for symbol in line.inputs), self._so_far)
        wanted = {*self._needed, *checks, *for_checks, *derived, *for_derived}
        opening: list[Line] = []
        for line in self._forward.lines:
            if line in wanted and not self._waits(line):
                opening.append(line)
            elif line in for_derived and isinstance(line, Calculation):
                opening += self._in_symbols([line])
                self._introduced.add(line)
        return opening

    def _derivations(self) -> list[Line]:
        """Those that the author keeps, as far as the stated value. They are in symbols, and so need no number."""
        parts = [part for part in self._forward.parts if part.letter in self._reversal.parts]
        return [line for part in parts for line in part.lines if isinstance(line, Relation) and line in self._so_far]

    def _step_back(self) -> None:
        """From the last value found to the nearest one through which alone the unknown acts on it."""
        known = self._found[-1]
        wanted = {known}
        segment: list[Line] = []
        for line in reversed(self._path):
            if not wanted.isdisjoint(line.outputs):
                segment.insert(0, line)
                wanted = (wanted - set(line.outputs)) | (self._unknowns & set(line.inputs))
                if len(wanted) == 1:
                    break
        (target,) = wanted
        chain = Chain(target, segment, known)
        self.lines += self._rearranged(chain) or self._read_backwards(chain) or self._by_trial(chain)
        self._found.append(target)

    def _rearranged(self, chain: Chain) -> list[Line]:
        *inner, last = chain.lines
        formulas: dict[Symbol, Expr] = {}
        for line in inner:
            if not isinstance(line, Calculation):
                return []
            formulas[line.symbol] = substitute(line.formula, formulas)
        if isinstance(last, Calculation):
            sides: Sequence[Expr] = (last.symbol, last.formula)
        elif isinstance(last, Solving) and len(last.relations) == 1:
            sides = last.relations[0].sides
        else:
            return []
        formula = isolate(substitute(sides[0], formulas), substitute(sides[-1], formulas), chain.start)
        if formula is None:
            return []
        if not math.isfinite(formula.value):
            raise Refused(f"{chain.end.name} must be enough to find {chain.start.name} from")
        if not math.isclose(formula.value, chain.start.number, rel_tol=_AGREEMENT):
            cause = f"The formula rearranged for {chain.start.name} does not give {chain.end.name} back"
            raise TemplateError(cause, self._reversal.prompt.place)
        why = self._solving_sentence(chain, list(formulas))
        return [*self._in_symbols(chain.lines), Calculation(self._text(why), chain.start, formula, {})]

    def _solving_sentence(self, chain: Chain, substituted: Sequence[Symbol]) -> str:
        target, known = f"${chain.start.tex}$", f"${chain.end.tex}$"
        if substituted:
            return f"Substituting for {_listed(substituted)} leaves {target} as the only unknown. Solving for it gives"
        if chain.lines[-1] in self._introduced:
            return f"With {known} known, its definition above gives {target}."
        if chain.end is self._reversal.stated:
            return f"The problem gives {known}, so solve this for {target}."
        return f"With {known} known, this gives {target}."

    def _read_backwards(self, chain: Chain) -> list[Line]:
        line = chain.lines[0]
        if len(chain.lines) > 1 or not isinstance(line, Lookup) or not can_read_backwards(line, chain.end):
            return []
        why = f"Read the table backwards, from ${chain.end.tex}$ to ${chain.start.tex}$."
        found = {chain.end: line.found[chain.end]}
        return [InverseLookup(self._text(why), line.table, line.key, found, chain=chain)]

    def _by_trial(self, chain: Chain) -> list[Line]:
        end = chain.end
        why = (
            f"Here ${chain.start.tex}$ cannot be isolated, so try values of it, "
            f"closing in on the one that gives ${end.tex} = {end.quantity.tex(4)}$."
        )
        return [*self._in_symbols(chain.lines), Trials(self._text(why), chain=chain, weight=3)]

    def _in_symbols(self, lines: Sequence[Line]) -> list[Line]:
        """The forward lines with no numbers put in."""
        stated: list[Line] = []
        for line in (line for line in lines if line not in self._introduced):
            if isinstance(line, Calculation):
                stated.append(Relation(line.why, (line.symbol, line.formula), weight=line.weight))
            elif isinstance(line, Solving):
                stated += [Relation(law.why, law.sides, weight=law.weight) for law in line.relations]
            elif isinstance(line, Lookup):
                why = f"For any ${line.key.tex}$, the table gives {_listed(line.outputs)}."
                stated.append(Consulted(self._text(why), line.table, line.key, line.found, weight=0))
        return stated

    def _carry_slips(self) -> None:
        """A slip's answer is the value for which the forward working, with that slip, gives the stated one."""
        unknown, stated = self._reversal.unknown, self._reversal.stated
        chain = Chain(unknown, self._so_far, stated)  # a slip may use a step that the key does not
        lowest, highest = self._reversal.bounds or (-math.inf, math.inf)
        values = {}
        for slip in dict.fromkeys(name for line in self._needed for name in line.slip_names):
            if text := self._reversal.reword.get(slip, slip):
                value = chain.start_for(stated.number, manner=Manner(slip))
                if lowest <= value <= highest:  # not so for NaN, where the slip has no solution
                    values[text] = value
        self.lines = [line if line is self.answer else _without_slips(line) for line in self.lines]
        if isinstance(self.answer, Search):
            self.answer.slips = values
        elif isinstance(self.answer, Calculation):
            self.answer.slips = {text: Number(value) for text, value in values.items()}

    def _close(self, checks: Sequence[Line]) -> None:
        known = {*self._found, *(symbol for line in self.lines for symbol in line.outputs)}
        inputs = (symbol for check in checks for symbol in check.inputs)
        wanted = {*checks, *leading_to(inputs, self._forward.lines, known)}
        for line in (line for line in self._forward.lines if line in wanted):
            why = line.why
            if isinstance(line, Calculation) and line in self._path:  # its own sentence has been printed
                why = self._text(
                    f"For the check, work out ${line.symbol.tex}$ with this ${self._reversal.unknown.tex}$."
                )
            self.lines.append(replace(_without_slips(line), why=why, weight=0))


def _steps_in(line: Line) -> list[Symbol]:
    return [symbol for symbol in line.inputs if symbol.role == "step"]


def _without_slips(line: Line) -> Line:
    if isinstance(line, Calculation):
        return replace(line, slips={})
    if isinstance(line, Solving):
        return replace(line, relations=[replace(relation, slips={}) for relation in line.relations])
    return line


def _listed(symbols: Sequence[Symbol]) -> str:
    *others, last = (f"${symbol.tex}$" for symbol in symbols)
    return f"{', '.join(others)} and {last}" if others else last


@cache
def _widened(table: Table) -> Table:
    """For a table that the student searches: its excerpt must leave room for trials, and not point at the answer."""
    count = len(table.columns[0].values)
    return replace(table, rows=count if count <= _WHOLE_TABLE else max(table.rows, _WIDE_WINDOW))
