"""Rounding numbers, and writing them as a textbook does."""

import math

RESULT_FIGURES = 4
EXACT_FIGURES = 13  # enough for anything typed, and short of floating-point noise


def rounded(value: float, figures: int) -> float:
    return float(f"{value:.{figures - 1}e}")


def exponent(value: float) -> int:
    """The power of ten of the leading digit."""
    return int(f"{value:.12e}".partition("e")[2])


def figures_needed(value: float) -> int:
    """How many significant figures write the value exactly."""
    mantissa, _, _ = f"{abs(value):.{EXACT_FIGURES - 1}e}".partition("e")
    digits = mantissa.replace(".", "").rstrip("0")
    return max(1, len(digits))


def tex_number(value: float, figures: int = EXACT_FIGURES, *, at_least: int = 0) -> str:
    """At most `figures` significant figures. A value that is exact in fewer gets zeros only up to `at_least`."""
    figures = min(figures, max(at_least, figures_needed(value)))
    power = exponent(rounded(value, figures))
    if not -3 <= power <= 4:
        return _scientific(value, figures)
    decimals = max(0, figures - 1 - power)
    return f"{value + 0.0:.{decimals}f}"  # adding 0.0 turns -0.0 into 0.0


def tex_numbers(values: list[float]) -> list[str]:
    """Exact, and all written the same way: the ends of a range, or the ticks of an axis."""
    if 1e-3 <= max(map(abs, values)) < 1e6:
        decimals = max(0, *(figures_needed(value) - 1 - exponent(value) for value in values))
        return [f"{value + 0.0:.{decimals}f}" for value in values]
    figures = max(map(figures_needed, values))
    return [_scientific(value, figures) if value else "0" for value in values]


def _scientific(value: float, figures: int) -> str:
    mantissa, _, power = f"{value:.{figures - 1}e}".partition("e")
    return rf"{mantissa}\times10^{{{int(power)}}}"


def as_printed(value: float, figures: int) -> float:
    """The number that a reader takes from `tex_number`."""
    return float(as_decimal(tex_number(value, figures)))


def as_decimal(tex: str) -> str:
    """The text of `tex_number` as Python writes a float."""
    return tex.replace(r"\times10^{", "e").rstrip("}")


def plain_number(value: float, *, at_least: int = 0) -> str:
    """Exact, and readable by a spreadsheet. It has the zeros that `tex_number` would add."""
    if at_least > figures_needed(value):
        return as_decimal(tex_number(value, at_least=at_least))
    return f"{value + 0.0:.{EXACT_FIGURES}g}"


def counted(number: float, noun: str = "point") -> str:
    word = noun if number == 1 else f"{noun}s"
    return f"{plain_number(number)} {word}"


def round_outward(low: float, high: float) -> tuple[float, float]:
    """Widen a range to printable ends, by at most a twentieth of its width each."""
    place = exponent((high - low) / 20)
    unit = 10.0**place
    lower = math.floor(low / unit + 1e-9) * unit
    upper = math.ceil(high / unit - 1e-9) * unit
    return round(lower, -place), round(upper, -place)
