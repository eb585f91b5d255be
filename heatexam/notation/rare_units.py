"""Units outside the vocabulary, which pint knows."""

from functools import cache, lru_cache
from typing import Any

from heatexam.errors import HeatexamError
from heatexam.notation.vocabulary import PREFIXES, SPELLINGS, Dims

_SHORTEST_NAME = 3  # letters: shorter words are as likely to be slips of the keyboard


@lru_cache(maxsize=256)
def look_up(name: str) -> tuple[float, Dims]:
    """A unit's size in SI units, and its dimensions."""
    import pint

    try:
        base = _registry().Quantity(1.0, name).to_base_units()
    except (pint.PintError, ValueError):
        raise HeatexamError(f"'{name}' is not a known unit.") from None
    powers = dict(base.dimensionality)
    dims = tuple(powers.pop(f"[{kind}]", 0) for kind in ("length", "mass", "time", "temperature", "current"))
    if powers:
        raise HeatexamError(f"'{name}' is not a unit of heat transfer.")
    return float(base.magnitude), dims


def is_unmistakable(word: str) -> bool:
    """Whether a word is a mechanical unit's own name (`furlongs`, `ksi`), or a listed one with a prefix (`kbar`)."""
    try:
        _, dims = look_up(word)
    except HeatexamError:
        return False
    if not any(dims[:3]) or any(dims[3:]) or any(power % 1 for power in dims):
        return False
    usual = {"", *(prefix for _, prefix in PREFIXES.values())}
    prefix, name, _ = _registry().parse_unit_name(word)[0]
    if not prefix:
        return len(word.removesuffix("s")) >= _SHORTEST_NAME
    if word.removesuffix("s") == prefix + name:
        return True
    return prefix in usual and name in SPELLINGS and not word.endswith("s")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
