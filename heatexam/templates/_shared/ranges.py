"""The ranges that a setting gives for its givens."""

from heatexam.authoring import Sheet, Symbol

Range = tuple[float, float]  # from, to
SteppedRange = tuple[float, float, float]  # from, to, step


def stepped(sheet: Sheet, name: str, unit: str, within: SteppedRange, *, about: str = "", tex: str = "") -> Symbol:
    """A given whose step, as well as its range, depends on the setting."""
    low, high, step = within
    return sheet.given(name, unit, low, high, step=step, about=about, tex=tex)


def pinned_positive(sheet: Sheet, name: str, unit: str) -> Symbol | None:
    """A pin that ranges can be scaled by. Any other is left for its own given to refuse, by name."""
    pin = sheet.pinned(name, unit)
    return pin if pin and pin > 0 else None
