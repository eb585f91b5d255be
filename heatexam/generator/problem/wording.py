"""A problem's title, statement and prompts: the instructor's own, or else its template's in the exam's spelling."""

import re
from collections.abc import Sequence

from heatexam.errors import HeatexamError
from heatexam.generator.formula.named import Formula
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.problem.fields import Fields
from heatexam.generator.problem.own_text import own_passage
from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet.record import PartPlan, Working
from heatexam.generator.worksheet.steps import Lookup
from heatexam.generator.worksheet.text import Text, Writer, as_sentence
from heatexam.notation.spelling import folded, spelled

_JINJA = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_QUOTED = re.compile(r""" "[^"]*" | '[^']*' """, re.VERBOSE)


class Wording:
    """`write` fills in the template's texts, and is told of the givens that the instructor's own have stated."""

    def __init__(self, working: Working, terms: Terms, write: Writer) -> None:
        self._working = working
        self._terms = terms
        self._write = write
        names = nameable(working) if terms.is_reworded else {}
        self.fields = Fields(names, {*working.steps, *working.asked}, self.spelled)

    def spelled(self, text: str) -> str:
        return spelled(text, self._terms.spelling)

    def title(self, usual: str) -> str:
        return self.spelled(usual) if self._terms.title is None else self._terms.title.strip()

    def statement(self) -> str:
        assert self._working.statement
        return self._text("statement", self._terms.statement, self._working.statement)

    def prompt(self, plan: PartPlan) -> str:
        return self._text(f"prompts.{plan.letter}", self._terms.prompts.get(plan.letter), plan.prompt)

    def choices_line(self) -> str:
        """Lists the choices that the template's statement tells, and that the instructor's does not."""
        if self._terms.statement is None:
            return ""
        entries = []
        for name, option in told_choices(self._working).items():
            is_settled = name in self._terms.pinned or name not in self._working.picks
            is_typed = is_settled and mentions(self._terms.statement, option)
            if not is_typed and not self._is_named(name, option):
                words = option.replace("-", " ") if option.islower() and " " not in option else option
                entries.append(f"{as_sentence(name.replace('_', ' '))}: {words}.")
        return " ".join(entries)

    def _is_named(self, name: str, option: str) -> bool:
        """By its own name, or by a word that says it, as "parallel flow" says "parallel"."""
        words = self._working.words
        return any(other == name or mentions(str(words.get(other)), option) for other in self.fields.named)

    def _text(self, key: str, own: str | None, usual: Text) -> str:
        if own is None:
            return self.spelled(self._write(usual))
        try:
            prose = own_passage(own, self.fields)
        except HeatexamError as error:
            raise HeatexamError(f"{key}: {error}") from None
        self._write.stated |= self.fields.stated
        return prose


def nameable(working: Working) -> dict[str, Symbol | str]:
    """The givens, the choices, and the words that the template's own question prints. One for the key may tell."""
    assert working.statement
    questions = [working.statement, *(plan.prompt for plan in working.parts)]
    names: dict[str, Symbol | str] = {}
    for name in names_in(questions):
        word = working.words.get(name)
        if isinstance(word, str | Formula):
            names[name] = f"${word}$" if is_mathematics(name, questions) else str(word)
    for name, pick in working.picks.items():
        names.setdefault(name, pick.option)
    names |= {name: symbol for name, symbol in working.numeric.items() if symbol.is_unknown}
    return told_choices(working) | names | {name: given.symbol for name, given in working.givens.items()}


def told_choices(working: Working) -> dict[str, str]:
    """The options that the template's statement gives away, such as a shape, and any fluid whose table is read.

    A pick from a mapping, such as a setting, stands for ranges and phrases: its name would tell a student nothing.
    """
    assert working.statement
    used = names_in([working.statement])
    phrases = [word for name, word in working.words.items() if name in used and isinstance(word, str)]
    told = {}
    for name, pick in working.picks.items():
        is_unnamed_material = bool(pick.others) and pick.option == pick.options[-1]
        is_told = name in used or any(mentions(phrase, pick.option) for phrase in phrases)
        if is_told and isinstance(working.words[name], str) and not is_unnamed_material:
            told[name] = pick.option
    substances = {line.table.substance for line in working.lines if isinstance(line, Lookup)}
    for name, word in working.words.items():
        if name.startswith("fluid") and isinstance(word, str) and word and word in substances:
            told[name] = word
    return told


def names_in(texts: Sequence[Text]) -> list[str]:
    """Those that a template's texts print or test, in order."""
    code = " ".join(tag for text in texts for tag in _JINJA.findall(text.source))
    return list(dict.fromkeys(re.findall(r"\w+", _QUOTED.sub("", code))))


def is_mathematics(name: str, texts: Sequence[Text]) -> bool:
    """Whether the texts put this word between dollar signs, so that it is TeX."""
    formulas = [match[0] for text in texts for match in re.finditer(r"\$\$[^$]+\$\$|\$[^$]+\$", text.source)]
    return any(re.search(rf"\{{\{{\s*{name}\s*\}}\}}", formula) for formula in formulas)


def mentions(text: str, option: str) -> bool:
    """In either spelling, and with or without spaces and hyphens: "counter-flow" mentions "counterflow"."""
    letters = re.findall(r"[^\s-]", folded(option))
    pattern = r"[\s-]*".join(map(re.escape, letters))
    return bool(letters and re.search(rf"(?<!\w){pattern}s?(?!\w)", folded(text)))
