"""Tries an instructor's own wording on several draws, since one text must fit every paper."""

import math
import re
from collections.abc import Iterator, Sequence

from heatexam.errors import HeatexamError
from heatexam.generator.formula.named import Formula
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.problem.compose import chosen_parts
from heatexam.generator.problem.fields import FIELD
from heatexam.generator.problem.terms import Terms
from heatexam.generator.problem.wording import is_mathematics, mentions, nameable, names_in, told_choices
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.text import Text
from heatexam.notation.units import read_quantity_like

DRAWS = 12
_AMOUNT = re.compile(r"(?<![\w.^])([-−]?\d+(?:\.\d+)?) *(?=([^\s\d.,;:][^\s,;:]{0,30}(?: [^\s,;:]{1,12}){0,2}))")
_TEX_SPACE = re.compile(r"\\[,;: !]|~|\\cdot")
_TEX_DEGREE = re.compile(r"\^\{?\\circ\}?|\\degree")
_TEX_MARKUP = re.compile(r"\\[a-z]+|[${}]|\*(?!\w)|(?<!\w)\*")


def require_plain_title(terms: Terms) -> None:
    if terms.title and FIELD.search(terms.title):
        raise HeatexamError("title: it is the same on every paper, so it cannot name a given. Use `statement`.")


def wording_warnings(draws: Sequence[Working], terms: Terms) -> list[str]:
    """Raises where some paper could not be written, or could not be solved."""
    texts = _own_texts(draws[0], terms)
    named = {name for _, own, _ in texts for name in _fields_in(own)}
    found: list[str] = []
    for key, own, usual in texts:
        _require_in_every_draw(key, own, draws)
        _require_varying_formulas(key, usual, named, draws)
        typed = FIELD.sub(" ", own)
        found += _typed_numbers(key, typed, usual, named, draws)
        found += _typed_choices(key, typed, terms, draws)
        found += _lost_cases(key, usual, draws)
    return list(dict.fromkeys(found))


def _own_texts(working: Working, terms: Terms) -> list[tuple[str, str, Text]]:
    """Each one's key in the exam file, the text, and the template's text that it replaces."""
    assert working.statement
    texts = [] if terms.statement is None else [("statement", terms.statement, working.statement)]
    for plan in chosen_parts(working, terms.parts):
        if plan.letter in terms.prompts:
            texts.append((f"prompts.{plan.letter}", terms.prompts[plan.letter], plan.prompt))
    return texts


def _fields_in(own: str) -> list[str]:
    return [name for field in FIELD.findall(own) for name in re.findall(r"\w+", field)[:1]]


def _require_in_every_draw(key: str, own: str, draws: Sequence[Working]) -> None:
    known = [nameable(draw) for draw in draws]
    for name in _fields_in(own):
        having = [draw for draw, names in zip(draws, known, strict=True) if name in names]
        if having and len(having) < len(draws):
            picks = " or ".join(told_choices(having[0]) or having[0].picks) or "it"
            raise HeatexamError(
                f"{key}: only some papers have {{{{ {name} }}}}. Pin {picks} under [problem.givens], "
                "or leave it out of the text: it is then listed beneath on the papers that have it."
            )


def _values(name: str, draws: Sequence[Working]) -> set[str]:
    words = [draw.words.get(name) for draw in draws]
    return {str(word) for word in words if isinstance(word, str | bool | Formula)}


def _require_varying_formulas(key: str, usual: Text, named: set[str], draws: Sequence[Working]) -> None:
    """Mathematics that changes between papers is part of the data, and no list beneath could word it."""
    for name in names_in([usual]):
        values = _values(name, draws)
        has_mathematics = is_mathematics(name, [usual]) or any("$" in value for value in values)
        if has_mathematics and len(values) > 1 and name not in named and name in nameable(draws[0]):
            first, second, *_ = sorted(values)
            raise HeatexamError(
                f"{key}: students need {{{{ {name} }}}}, which is '{first}' on one paper and '{second}' on another. "
                "Name it in your text, or pin the givens that it depends on."
            )


def _typed_numbers(key: str, typed: str, usual: Text, named: set[str], draws: Sequence[Working]) -> Iterator[str]:
    """An amount that stands where a given of its kind is missing, and is not that given's value on every paper."""
    plain = _TEX_MARKUP.sub("", _TEX_DEGREE.sub("°", _TEX_SPACE.sub(" ", typed)))
    common = [name for name in draws[0].givens if all(name in draw.givens for draw in draws)]
    symbols = {name: [draw.givens[name].symbol for draw in draws] for name in common}
    replaced = names_in([usual])
    for number, following in _AMOUNT.findall(plain):
        readings = {name: _reading(number, following, symbols[name][0]) for name in common}
        fitting = {name: reading for name, reading in readings.items() if reading}
        if any(_is_always(si, symbols[name]) for name, (_, si) in fitting.items()):
            continue
        if missing := [name for name in fitting if name in replaced and name not in named]:
            amount, _ = fitting[missing[0]]
            fields = " or ".join(f"{{{{ {name} }}}}" for name in missing)
            yield (
                f"{key} says '{amount}', but the key is worked with each paper's own {' and '.join(missing)}. "
                f"Write {fields} in its place, or pin that value"
            )


def _is_always(si: float, symbols: Sequence[Symbol]) -> bool:
    return all(math.isclose(si, symbol.number, rel_tol=1e-3) for symbol in symbols)


def _reading(number: str, following: str, symbol: Symbol) -> tuple[str, float] | None:
    """The amount as typed and in SI units, if the words after the number start with a unit of the symbol's kind."""
    words = following.split()
    for count in range(len(words) if any(symbol.dims) else 0, 0, -1):
        amount = f"{number} {' '.join(words[:count]).rstrip('.?!')}"
        try:
            return amount, read_quantity_like(amount, symbol.unit).si
        except HeatexamError:
            continue
    return None


def _typed_choices(key: str, typed: str, terms: Terms, draws: Sequence[Working]) -> Iterator[str]:
    """An option that the text takes for granted, and that some paper does not have."""
    for name in told_choices(draws[0]).keys() & draws[0].picks.keys():
        picks = [draw.picks[name] for draw in draws if name in draw.picks]
        options = picks[0].options[:-1] if picks[0].others else picks[0].options  # a material's last has no name
        said = [option for option in options if mentions(typed, option)]
        others = [pick.option for pick in picks if pick.option not in said]
        if said and others:
            fix = "Change the pin" if name in terms.pinned else f'Pin {name} = "{said[0]}"'
            clash = f"{key} says '{said[0]}', but a paper may have {name} = '{others[0]}'"
            yield f"{clash}. {fix}, or write {{{{ {name} }}}}"


def _lost_cases(key: str, usual: Text, draws: Sequence[Working]) -> Iterator[str]:
    """A yes or no, such as `heating`, that the template words in two ways."""
    for name in names_in([usual]):
        if isinstance(draws[0].words.get(name), bool) and len(_values(name, draws)) > 1:
            yield (
                f"the template's text depends on '{name}', which holds on some papers only. "
                f"See that {key} fits both cases, or pin the givens that decide it"
            )
