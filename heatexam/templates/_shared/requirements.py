"""Requirements that many problems have, in one wording."""

from heatexam.authoring import Sheet, Symbol


def require_difference(sheet: Sheet, T_1: Symbol, T_2: Symbol) -> None:
    sheet.require(abs(T_1 - T_2) > 0, f"{T_1.name} must differ from {T_2.name}, or no heat flows")


def require_between(sheet: Sheet, given: Symbol, first: Symbol, last: Symbol) -> None:
    """Either end may be the greater."""
    between = min(first, last) < given < max(first, last)
    sheet.require(between, f"{given.name} must lie between {first.name} and {last.name}, and equal neither")
