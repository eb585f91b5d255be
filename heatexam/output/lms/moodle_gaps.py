"""The gaps of a Moodle cloze question."""

import html
from collections.abc import Iterator
from decimal import ROUND_DOWN, Context, Decimal

from heatexam.notation.numbers import RESULT_FIGURES
from heatexam.output.lms.bank import accepted_range, exact
from heatexam.output.markup.options import fault
from heatexam.output.markup.plain_text import plain, plain_option
from heatexam.paper import Answer, Option, Slip

_CLEARANCE = Decimal("0.9")  # how much of the way to the accepted range a slip's own range may reach
_TWO_FIGURES = Context(prec=2, rounding=ROUND_DOWN)


def gap(answer: Answer, weight: int) -> str:
    if answer.lettered:
        kind = "MULTIRESPONSE_H" if answer.takes_several else "MULTICHOICE_H"
        return f"{{{weight}:{kind}:{'~'.join(_letter(option, answer) for option in answer.lettered)}}}"
    if answer.kind == "choice":
        options = (f"{'=' if o == answer.value else '%0%'}{_escaped(plain_option(o))}" for o in answer.options)
        return f"{{{weight}:MULTICHOICE:{'~'.join(options)}}}"
    # Moodle takes the first alternative that matches, so the right ones lead.
    return f"{{{weight}:NUMERICAL:{'~'.join([*_right(answer), *_wrong(answer)])}}}"


def _letter(option: Option, answer: Answer) -> str:
    """Among all that apply, one wrong option cancels all the right ones."""
    if option.is_right:
        return f"={option.letter}"
    share = "%-100%" if answer.takes_several else "%0%"
    feedback = f"#{_escaped(plain(fault(option)))}" if fault(option) else ""
    return share + option.letter + feedback


def _right(answer: Answer) -> list[str]:
    """Moodle shows the first as the answer. The key's range is not quite centred on that, so a second covers it."""
    low, high = accepted_range(answer)
    value = exact(float(answer.value))
    half = (high - low) / 2
    last_place = min(value.adjusted() + 1 - RESULT_FIGURES, half.adjusted() - 1)
    shown = _rounded(value, last_place)
    ranges = [(shown, min(shown - low, high - shown)), (low + half, half)]
    return list(dict.fromkeys(f"={_number(centre)}:{_number(tolerance)}" for centre, tolerance in ranges))


def _wrong(answer: Answer) -> Iterator[str]:
    """Slips that give nearly the same number share an alternative, whose feedback names them all."""
    waiting = list(answer.slips)
    while waiting:
        centre, tolerance = _slip_range(waiting[0], *accepted_range(answer))
        alike = [waiting[0], *(slip for slip in waiting[1:] if abs(exact(slip.value) - centre) <= tolerance)]
        waiting = [slip for slip in waiting if slip not in alike]
        feedback = f"You would get this if you {', or if you '.join(plain(slip.text) for slip in alike)}."
        yield f"%0%{_number(centre)}:{_number(tolerance)}#{_escaped(feedback)}"


def _slip_range(slip: Slip, low: Decimal, high: Decimal) -> tuple[Decimal, Decimal]:
    value = exact(slip.value)
    own = (exact(slip.high) - exact(slip.low)) / 2
    clear = _CLEARANCE * max(low - value, value - high)
    tolerance = _TWO_FIGURES.plus(min(own, clear))
    return _rounded(value, tolerance.adjusted() - 1), tolerance


def _rounded(value: Decimal, place: int) -> Decimal:
    """To a multiple of ten to the power `place`."""
    return value.scaleb(-place).to_integral_value().scaleb(place)


def _number(value: Decimal) -> str:
    value = value.normalize() + 0  # adding nought turns -0 into 0
    return f"{value:f}" if abs(value.adjusted()) < 10 else f"{value.normalize():e}"


def _escaped(words: str) -> str:
    """Moodle decodes entities once and treats the result as HTML. It has no escape for `~` or a last backslash."""
    markup = html.escape(words, quote=False).replace("~", "&#126;").replace("\\", "&#92;")
    return markup.replace("&", "&amp;").replace("#", r"\#").replace("}", r"\}")
