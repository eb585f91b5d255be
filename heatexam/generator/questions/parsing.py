"""Reads a typed formula into a tree. Python's own parser would refuse `lambda` and give `^` the wrong precedence."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from heatexam.errors import TemplateError, excerpt
from heatexam.limits import MAX_FORMULA_TOKENS, MAX_NESTING

NAME = re.compile(r"[^\W\d_]+[^\W_]*(?:_[^\W_]+)*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\S")
_SPELLINGS = {"**": "^", "×": "*", "·": "*", "⋅": "*", "÷": "/", "−": "-", "–": "-", "²": "^2", "³": "^3", "⁴": "^4"}
_CLOSING = {"(": ")", "[": "]"}
_END = ""


@dataclass(frozen=True)
class Node:
    kind: Literal["number", "name", "call", "negative", "operator"]
    text: str  # the digits, the name or the sign
    operands: tuple["Node", ...] = ()

    def names(self) -> list[str]:
        own = [self.text] if self.kind == "name" else []
        return own + [name for operand in self.operands for name in operand.names()]


def parse_step(text: str) -> tuple[str, Node]:
    """The name that `q = k*A/L` defines, and its right side."""
    name, equals, right = (piece.strip() for piece in text.partition("="))
    if not equals or not NAME.fullmatch(name):
        raise TemplateError(
            f"'{excerpt(text)}' must start with one name and an equals sign, as in q = h*A*dT. Rearrange it so."
        )
    return name, parse(right)


@lru_cache(maxsize=1024)
def parse(text: str) -> Node:
    for spelling, sign in _SPELLINGS.items():
        text = text.replace(spelling, sign)
    tokens = _TOKEN.findall(text)
    if len(tokens) > MAX_FORMULA_TOKENS:
        raise TemplateError(f"the formula is past the limit of {MAX_FORMULA_TOKENS} names and signs. Split it.")
    parser = _Parser(tokens)
    tree = parser.sum(0)
    parser.expect(_END)
    return tree


class _Parser:
    """Each method reads one level of precedence. `depth` counts what it stands within."""

    def __init__(self, tokens: list[str]) -> None:
        self._tokens = [*tokens, _END]
        self._place = 0

    @property
    def _next(self) -> str:
        return self._tokens[self._place]

    def _take(self) -> str:
        self._place += 1
        return self._tokens[self._place - 1]

    def sum(self, depth: int) -> Node:
        tree = self._product(depth)
        while self._next in ("+", "-"):
            tree = Node("operator", self._take(), (tree, self._product(depth)))
        return tree

    def _product(self, depth: int) -> Node:
        tree = self._signed(depth)
        while self._next in ("*", "/"):
            tree = Node("operator", self._take(), (tree, self._signed(depth)))
        return tree

    def _signed(self, depth: int) -> Node:
        if depth > MAX_NESTING:
            raise TemplateError(f"the formula is nested past the limit of {MAX_NESTING} levels. Split it into steps.")
        if self._next in ("+", "-"):
            sign = self._take()
            body = self._signed(depth + 1)
            return Node("negative", sign, (body,)) if sign == "-" else body
        base = self._atom(depth)
        if self._next == "^":
            return Node("operator", self._take(), (base, self._signed(depth + 1)))
        return base

    def _atom(self, depth: int) -> Node:
        if _NUMBER.fullmatch(self._next):
            return Node("number", self._take())
        if self._next in _CLOSING:
            closing = _CLOSING[self._take()]
            inner = self.sum(depth + 1)
            self.expect(closing)
            return inner
        if not NAME.fullmatch(self._next):
            where = f"before '{self._next}'" if self._next else "at the end"
            raise TemplateError(f"a name or a number is missing {where}. Write the formula as in k*A*(T_1 - T_2)/L.")
        name = self._take()
        if self._next != "(":
            return Node("name", name)
        arguments: list[Node] = []
        while not arguments or self._next == ",":
            self._take()
            arguments.append(self.sum(depth + 1))
        self.expect(")")
        return Node("call", name, tuple(arguments))

    def expect(self, wanted: str) -> None:
        found = self._take()
        if found == wanted:
            return
        before = self._tokens[self._place - 2]
        if found in _CLOSING or NAME.fullmatch(found) or _NUMBER.fullmatch(found):
            advice = " A number with a unit goes under [problem.givens]." if _NUMBER.fullmatch(before) else ""
            raise TemplateError(f"a sign is missing after '{before}'. To multiply, write {before}*{found}.{advice}")
        if found in (_END, *_CLOSING.values()):
            raise TemplateError("the brackets do not match. Close each one that is opened.")
        fixes = {",": "Write decimals with a point, as in 0.5.", "=": "Give each equals sign a step of its own."}
        fix = fixes.get(found, "Use names, numbers, brackets and + - * / ^.")
        raise TemplateError(f"'{found}' cannot stand after '{before}'. {fix}")
