"""What holds a surface at a fixed temperature. It is named only where the givens suit it."""

from dataclasses import dataclass

from heatexam.authoring import Symbol
from heatexam.templates._shared.ranges import Range


@dataclass(frozen=True)
class Hold:
    """`T` is the range in °C that the surface's temperature is drawn from."""

    means: str
    T: Range
    heats: bool

    def by(self, T_i: Symbol, T_s: Symbol) -> str:
        """What follows "held there" in a statement."""
        suits = bool(T_i < T_s) == self.heats and self.T[0] - 10 <= T_s.number_in("degC") <= self.T[1] + 10
        return f" by {self.means}" if suits else ""
