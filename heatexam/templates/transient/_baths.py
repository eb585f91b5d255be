"""What heats or cools a body. Each is named only where the givens suit it."""

from dataclasses import dataclass

from heatexam.authoring import Symbol
from heatexam.templates.transient._ranges import ZERO_CELSIUS, Range


@dataclass(frozen=True)
class Bath:
    """A fluid. `h` and `T` are the ranges drawn from, in W/(m² K) and °C."""

    place: str
    fluid: str
    h: Range
    T: Range
    heats: bool

    def words(self, h: Symbol, T_i: Symbol, T_inf: Symbol) -> dict[str, object]:
        """`place`, `fluid` and `heating`, for a problem's texts."""
        fits = _suits(self, T_i, T_inf) and self.h[0] / 1.5 <= h.value <= self.h[1] * 1.5
        place, fluid = (self.place, self.fluid) if fits else ("a stream of fluid", "fluid")
        return {"place": place, "fluid": fluid, "heating": bool(T_inf > T_i)}


@dataclass(frozen=True)
class Hold:
    """Something that holds a surface at a temperature, which is drawn from `T`, in °C."""

    means: str
    T: Range
    heats: bool

    def by(self, T_i: Symbol, T_s: Symbol) -> str:
        """What follows "held there" in a statement."""
        return f" by {self.means}" if _suits(self, T_i, T_s) else ""


def _suits(source: Bath | Hold, T_i: Symbol, T: Symbol) -> bool:
    return bool(T_i < T) == source.heats and source.T[0] - 10 <= T.value - ZERO_CELSIUS <= source.T[1] + 10
