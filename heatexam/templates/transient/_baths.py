"""The fluids that a body is heated or cooled in, named only where the givens suit them."""

from dataclasses import dataclass

from heatexam.authoring import Symbol


@dataclass(frozen=True)
class Bath:
    """`h` and `T` are the ranges drawn from, in W/(m² K) and °C."""

    place: str
    fluid: str
    h: tuple[float, float]
    T: tuple[float, float]
    heats: bool

    def words(self, h: Symbol, T_i: Symbol, T_inf: Symbol) -> dict[str, object]:
        """`place`, `fluid` and `heating`, for a problem's texts."""
        heating = bool(T_inf > T_i)
        fits = (
            heating == self.heats
            and self.h[0] / 1.5 <= h.value <= self.h[1] * 1.5
            and self.T[0] - 15 <= T_inf.value - 273.15 <= self.T[1] + 15
        )
        place, fluid = (self.place, self.fluid) if fits else ("a stream of fluid", "fluid")
        return {"place": place, "fluid": fluid, "heating": heating}
