"""Choosing the member of a family that has the givens which an exam pins."""

from collections.abc import Collection, Mapping, Set

from heatexam.authoring import Sheet


def pinned_among(sheet: Sheet, units: Mapping[str, str]) -> set[str]:
    """Which of these givens are pinned. `units` has the unit of each, by name."""
    return {name for name, unit in units.items() if sheet.pinned(name, unit)}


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
    option = sheet.pick(name, list(options), only_pinned=[option for option in options if option not in drawn])
    sheet.regime(option)
    return option


def pick_by_pins(
    sheet: Sheet, name: str, options: Mapping[str, Mapping[str, str]], usual: Collection[str] | None = None
) -> str:
    """As `pick_member`, where each option has its own givens with their units. By default all options are usual."""
    pinned = pinned_among(sheet, {given: unit for units in options.values() for given, unit in units.items()})
    givens = {option: units.keys() for option, units in options.items()}
    return pick_member(sheet, name, givens, pinned, options if usual is None else usual)
