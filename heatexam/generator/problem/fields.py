"""Fills in `{{ name }}` in an instructor's own text. It knows no step's value, so it cannot leak an answer."""

import re
from collections.abc import Callable, Collection, Mapping

from heatexam.errors import HeatexamError, excerpt, suggest
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.worksheet.text import FILTERS, Mention
from heatexam.notation.prose import from_prose

FIELD = re.compile(r"\{\{(?P<field>[^{}]*)\}\}")
_PARTS = re.compile(r"\s*(?P<name>\w+)(?:\.(?P<form>\w+))?\s*(?P<filters>(?:\|\s*\w+\s*)*)")
_FORMS = ("amount", "symbol")
_HOW = "Write a given as {{ name }}, {{ name.amount }} or {{ name.symbol }}."


class Fields:
    """What one problem's texts may name. It remembers what they have stated.

    `names` has givens as symbols and choices as prose. `secret` has the names of steps and answers. `respell` is
    applied to what is filled in, which is not the instructor's own.
    """

    def __init__(
        self, names: Mapping[str, Symbol | str], secret: Collection[str] = (), respell: Callable[[str], str] = str
    ) -> None:
        self._names = names
        self._secret = secret
        self._respell = respell
        self.stated: set[Symbol] = set()  # the givens whose values have been printed
        self.named: set[str] = set()  # the choices that have been printed

    def prose(self, field: str) -> str:
        """`field` is what stands between the braces."""
        shown = f"{{{{ {excerpt(field.strip())} }}}}"
        parts = _PARTS.fullmatch(field)
        if not parts:
            raise HeatexamError(f"{shown} cannot be filled in, as nothing is worked out in a text. {_HOW}")
        text = self._respell(self._value(parts["name"], parts["form"], shown))
        for name in re.findall(r"\w+", parts["filters"]):
            if name not in FILTERS:
                raise HeatexamError(f"{shown} has the unknown filter '{excerpt(name)}'. {suggest(name, FILTERS)}")
            text = FILTERS[name](text)
        return text

    def in_mathematics(self, source: str) -> str:
        """TeX has double braces of its own, as in x^{{2}}: a field has spaces inside them, or a known name."""

        def filled(match: re.Match[str]) -> str:
            field = match["field"]
            name = field.partition(".")[0]
            is_field = field != field.strip() or name in self._names or name in self._secret
            return from_prose(self.prose(field)) if is_field else match[0]

        return FIELD.sub(filled, source)

    def require_none_in(self, words: str) -> None:
        """Refuses a mistyped field, which would be printed in place of its value."""
        if broken := re.search(r"\{[{%].*|[\w.]{0,30} ?\}\}", words):
            raise HeatexamError(f"'{excerpt(broken[0])}' cannot be filled in. {_HOW}")
        for name in re.findall(r"(?<![\w^])\{ *(\w+)(?:\.\w+)? *\}", words):
            if name in self._names:
                raise HeatexamError(f"{name} has single braces. Write {{{{ {name} }}}}.")

    def _value(self, name: str, form: str | None, shown: str) -> str:
        if name not in self._names and name in self._secret:
            raise HeatexamError(
                f"{shown} is an answer or a step of the solution, which a question cannot show. "
                "For its symbol alone, type that between dollar signs."
            )
        if name not in self._names:
            nearest = suggest(name, self._names) if self._names else "It has none."
            raise HeatexamError(f"{shown} is not a given or a choice of this problem. {nearest}")
        value = self._names[name]
        if isinstance(value, str):
            if form:
                raise HeatexamError(f"{shown} is a choice, which has no '.{excerpt(form)}'. Write {{{{ {name} }}}}.")
            self.named.add(name)
            return value
        if form and form not in _FORMS:
            raise HeatexamError(f"{shown} has the unknown ending '.{excerpt(form)}'. {suggest(form, _FORMS)}")
        mention = Mention(value, self.stated)
        return str(getattr(mention, form) if form else mention)
