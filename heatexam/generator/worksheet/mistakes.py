"""Python's complaints about a template, put in the author's terms."""

import inspect
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import wraps
from numbers import Real
from types import UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin

from heatexam.errors import HeatexamError, TemplateError, suggest
from heatexam.generator.formula import functions
from heatexam.generator.formula.calculus import Profile
from heatexam.generator.formula.tree import Condition, Expr, Symbol
from heatexam.notation.leniency import is_lenient

Class = TypeVar("Class", bound=type)

# What an annotation accepts, and what that is called.
_KINDS: dict[object, tuple[tuple[type, ...], str]] = {
    str: ((str,), "text in quotes"),
    Literal: ((str,), "text in quotes"),
    float: ((Real,), "a plain number"),
    Expr: ((Expr, Real), "a formula"),
    Symbol: ((Symbol,), "one symbol, as sheet.given, sheet.step or sheet.variable returns"),
    Profile: ((Profile,), "what sheet.profile returns"),
    Condition: ((Condition,), "one comparison of symbols, such as Bi < 0.1"),
    Mapping: ((Mapping,), 'a dictionary, such as {"words": formula}'),
    Sequence: ((Iterable,), "a list in square brackets"),
    tuple: ((Iterable,), "a pair in brackets"),
}
_HINTS = {
    "unit": 'A unit is text such as "W/(m*K)", or "" for a pure number.',
    "why": "`why` is the sentence that the key prints before the line.",
}


def checks_calls(cls: Class) -> Class:
    """Makes a class's public methods say what is wrong with the arguments of a call."""
    for name, method in list(vars(cls).items()):
        if inspect.isfunction(method) and not name.startswith("_"):
            setattr(cls, name, _checking(method))
    return cls


def require_among(word: str, allowed: Iterable[str], what: str) -> None:
    if word not in allowed:
        raise TemplateError(f"There is no {what} '{word}'. {suggest(word, allowed)}")


def in_our_words(error: Exception) -> str:
    if isinstance(error, HeatexamError):
        return str(error)
    if isinstance(error, AttributeError) and error.name and type(error.obj).__module__.startswith("heatexam."):
        public = [name for name in dir(error.obj) if not name.startswith("_")]
        offered = ["value", "number_in"] if isinstance(error.obj, Expr) else public
        return f"A {type(error.obj).__name__} has no '{error.name}'. {suggest(error.name, offered)}"
    if isinstance(error, NameError) and error.name:
        return _undefined(error.name, error)
    if isinstance(error, ImportError) and error.name == "heatexam.authoring":
        return f"Only the names in the authoring reference can be imported: {error.msg.partition(' (')[0]}"
    return f"{type(error).__name__}: {error}"


def _undefined(name: str, error: NameError) -> str:
    wanted = "ln" if name == "log" else name
    if wanted in vars(functions) and wanted != "math":
        return f"'{name}' is not defined. Import {wanted} from heatexam.authoring"
    *_, (frame, _) = traceback.walk_tb(error.__traceback__)
    close = get_close_matches(name, [*frame.f_locals, *frame.f_globals], n=1)
    hint = f"Did you mean '{close[0]}'? " if close else ""
    return f"'{name}' is not defined. {hint}Import it, or keep what the sheet returns, as in {name} = sheet.given(...)"


def _checking(method: Callable[..., Any]) -> Callable[..., Any]:
    sound: set[tuple[object, ...]] = set()  # shapes of call that have passed, as a worksheet runs thousands of times

    @wraps(method)
    def checked(*arguments: object, **named: object) -> Any:
        shape = (*map(type, arguments), *named, *map(type, named.values()))
        if shape not in sound and not is_lenient():
            _check_call(method, arguments, named)
            sound.add(shape)
        return method(*arguments, **named)

    return checked


def _check_call(method: Callable[..., Any], arguments: Sequence[object], named: Mapping[str, object]) -> None:
    signature = inspect.signature(method)
    _, *parameters = signature.parameters.values()
    owner = "sketch" if method.__qualname__.startswith("Sketch") else "sheet"
    called = f"{owner}.{method.__name__}"
    usage = f"Write {called}({', '.join(filter(None, map(_as_written, parameters)))})."
    if not any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters):
        for name in named:
            require_among(name, [parameter.name for parameter in parameters], f"argument of {called} called")
    try:
        given = signature.bind_partial(*arguments, **named).arguments
    except TypeError:
        raise TemplateError(f"{called} has too many unnamed arguments, or one twice. {usage}") from None
    for parameter in parameters:
        name = parameter.name
        if name not in given or parameter.kind is parameter.VAR_KEYWORD:
            continue
        values = given[name] if parameter.kind is parameter.VAR_POSITIONAL else [given[name]]
        for value in values:
            if wanted := _wanted(parameter, value):
                found = "a formula" if isinstance(value, Expr) else f"{value!r:.40}"
                cause = f"`{name}` of {called} must be {wanted}, not {found}. {usage} {_HINTS.get(name, '')}"
                raise TemplateError(cause.strip())
    missing = [p.name for p in parameters if p.name not in given and _is_required(p)]
    if missing:
        hints = [hint for name, hint in _HINTS.items() if name in signature.parameters]
        raise TemplateError(" ".join([f"{called} lacks an argument: it has no `{missing[0]}`.", usage, *hints]))


def _is_required(parameter: inspect.Parameter) -> bool:
    is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    return parameter.default is parameter.empty and not is_variadic


def _as_written(parameter: inspect.Parameter) -> str:
    if parameter.kind is parameter.KEYWORD_ONLY:
        return f"{parameter.name}=..." if _is_required(parameter) else ""
    return "" if parameter.kind is parameter.VAR_KEYWORD else parameter.name


def _wanted(parameter: inspect.Parameter, value: object) -> str:
    """What the value should have been, or nothing if it will do."""
    annotation = parameter.annotation
    is_optional = parameter.default is not parameter.empty
    options = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    kinds = [get_origin(option) or option for option in options if option is not type(None)]
    if (value is None and is_optional) or not all(kind in _KINDS for kind in kinds):
        return ""
    for kind in kinds:
        is_text_for_list = isinstance(value, str) and kind in (Sequence, tuple) and not is_optional
        if isinstance(value, _KINDS[kind][0]) and not is_text_for_list:
            return ""
    return " or ".join(_KINDS[kind][1] for kind in kinds)
