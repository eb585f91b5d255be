"""Choosing the member of a family that has the givens which an exam pins."""

from collections.abc import Collection, Iterable, Mapping, Set

from heatexam.authoring import Sheet

OwnGivens = Mapping[str, Mapping[str, str]]  # for each option, the unit of each given that marks it out, by name


def has_pin(sheet: Sheet, unit: str, *names: str) -> bool:
    return any(sheet.pinned(name, unit) is not None for name in names)


def pinned_among(sheet: Sheet, units: Mapping[str, str]) -> set[str]:
    """Which of these givens are pinned. `units` has the unit of each, by name."""
    return {name for name, unit in units.items() if has_pin(sheet, unit, name)}


def called_for(sheet: Sheet, options: OwnGivens) -> list[str]:
    """The options that have one of their own givens pinned."""
    return [option for option, units in options.items() if pinned_among(sheet, units)]


def implied(sheet: Sheet, options: OwnGivens) -> list[str]:
    """The first option that is called for, if any is."""
    return called_for(sheet, options)[:1]


def pick_among(sheet: Sheet, name: str, options: Iterable[str], usual: Iterable[str]) -> str:
    """Draws one of the `usual` options, or any if none of them is on offer. A pin may name any."""
    offered = list(options)
    drawn = set(usual) & set(offered) or set(offered)
    return sheet.pick(name, offered, only_pinned=[option for option in offered if option not in drawn])


def pick_member(
    sheet: Sheet,
    name: str,
    options: Mapping[str, Set[str]],
    pinned: Set[str],
    usual: Collection[str],
    *,
    as_stated: bool = False,
) -> str:
    """Picks among `options`, each with the givens that it has. All papers of an exam take the same one.

    It draws a `usual` one that has the pinned givens, or else takes the smallest that has them. With `as_stated`, one
    that has those and no others comes first.
    """
    wanted = {given for givens in options.values() for given in givens if given in pinned}
    fitting = [option for option, givens in options.items() if wanted <= givens] or list(options)
    exact = [option for option in fitting if as_stated and options[option] == wanted]
    smallest = min(fitting, key=lambda option: len(options[option]))
    drawn = exact or [option for option in fitting if option in usual] or [smallest]
    option = pick_among(sheet, name, options, drawn)
    sheet.regime(option)
    return option


def pick_by_pins(sheet: Sheet, name: str, options: OwnGivens, usual: Collection[str] | None = None) -> str:
    """As `pick_member`, where each option has its own givens with their units. By default all options are usual."""
    pinned = pinned_among(sheet, {given: unit for units in options.values() for given, unit in units.items()})
    givens = {option: units.keys() for option, units in options.items()}
    return pick_member(sheet, name, givens, pinned, options if usual is None else usual)
