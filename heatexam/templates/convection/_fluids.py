"""The fluids that a convection problem can be set in, and how its key reads their properties."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from heatexam import authoring
from heatexam.authoring import Givens, Sheet, Symbol, Table
from heatexam.authoring.correlations import Band, Correlation
from heatexam.solvers.properties import fluids
from heatexam.templates._shared.members import OwnGivens, pick_by_pins
from heatexam.templates._shared.ranges import Range


class Fluid(NamedTuple):
    table: Table  # for the key
    rows: fluids.Table  # the same, for second methods and for choosing ranges
    is_gas: bool
    ambient: Range  # °C, of a stream or a bath
    excess: Range  # K, of a heated surface over that
    stands: Range = (-math.inf, math.inf)  # °C, between which it keeps its phase

    def near(self, T: float) -> dict[str, float]:
        """The properties at T, in kelvin, or at the nearer end of the table."""
        keys = self.rows["T"]
        return fluids.properties(self.rows, min(max(T, keys[0]), keys[-1]))


FLUIDS = {
    "air": Fluid(authoring.AIR, fluids.AIR, is_gas=True, ambient=(10, 30), excess=(35, 95)),
    "water": Fluid(authoring.WATER, fluids.WATER, is_gas=False, ambient=(12, 30), excess=(20, 50), stands=(0, 100)),
    "carbon dioxide": Fluid(
        authoring.CARBON_DIOXIDE, fluids.CARBON_DIOXIDE, is_gas=True, ambient=(10, 30), excess=(35, 95)
    ),
    "helium": Fluid(authoring.HELIUM, fluids.HELIUM, is_gas=True, ambient=(10, 30), excess=(35, 95)),
    "glycol solution": Fluid(
        authoring.GLYCOL_SOLUTION,
        fluids.GLYCOL_SOLUTION,
        is_gas=False,
        ambient=(15, 35),
        excess=(20, 50),
        stands=(-35, 107),
    ),
    "thermal oil": Fluid(
        authoring.THERMAL_OIL, fluids.THERMAL_OIL, is_gas=False, ambient=(80, 120), excess=(35, 80), stands=(-3, 350)
    ),
}
_STILL_FITS = 0.2  # a pinned property this close to the table's is taken as another book's value for the same fluid
_FAIR_ESTIMATE = 30  # K, between a temperature stated for properties and the true one
_FASTEST = 100  # m/s


def pick_fluid(sheet: Sheet, *drawn: str) -> Fluid:
    """One of those `drawn`. Any other can be pinned."""
    return sheet.pick("fluid", FLUIDS, only_pinned=[name for name in FLUIDS if name not in drawn])


class Properties:
    """Reads a fluid's properties into a key, and remembers whether pins have made it another fluid."""

    def __init__(self, sheet: Sheet, fluid: Fluid) -> None:
        self.fluid = fluid
        self.sheet = sheet
        self.fits = True

    @property
    def name(self) -> str:
        """What follows "the"."""
        return self.fluid.table.substance if self.fits else "fluid"

    @property
    def mention(self) -> str:
        """As a statement first names it."""
        if not self.fits:
            return "a fluid"
        return f"{self.name} at 1 atm" if self.fluid.is_gas else self.name

    def is_pinned(self, *names: str, suffix: str = "") -> bool:
        units = {column.name: column.unit for column in self.fluid.table.columns}
        return all(self.sheet.pinned(name + suffix, units[name]) for name in names)

    def read(self, T: Symbol, where: str, *names: str, suffix: str = "") -> list[Symbol]:
        why = f"The table gives the {'properties' if len(names) > 1 else 'value'} at {where}."
        symbols = self.sheet.lookup(self.fluid.table, T, *names, why=why, suffix=suffix)
        listed = self.fluid.near(T.value)
        for name, symbol in zip(names, symbols, strict=True):
            self.fits &= math.isclose(symbol.value, listed[name], rel_tol=_STILL_FITS)
        return symbols

    def read_with_nu(self, T: Symbol, where: str, *names: str) -> dict[str, Symbol]:
        """These and nu, which follows from mu and rho where a problem gives those."""
        options: OwnGivens = {"kinematic": {}} if self.is_pinned("nu") else {"kinematic": {}, "dynamic": {"mu": "Pa*s"}}
        viscosity = pick_by_pins(self.sheet, "viscosity", options, ["kinematic"])
        sources = ("nu",) if viscosity == "kinematic" else ("rho", "mu")
        wanted = list(dict.fromkeys([*sources, *names]))
        found = dict(zip(wanted, self.read(T, where, *wanted), strict=True))
        if viscosity == "dynamic":
            why = "The kinematic viscosity is the dynamic one over the density."
            found["nu"] = self.sheet.step("nu", found["mu"] / found["rho"], "m^2/s", why)
        return found

    def keep_phase(self, *temperatures: Symbol) -> None:
        low, high = self.fluid.stands
        is_kept = not self.fits or all(low <= T.number_in("degC") <= high for T in temperatures)
        self.sheet.prefer(
            is_kept, f"the {self.name} must stay between {low:g} and {high:g} °C, or it may freeze or boil"
        )


def film_temperature(sheet: Sheet, T_s: Symbol, T_inf: Symbol) -> Symbol:
    why = "The boundary layer is represented by the film temperature, midway between surface and fluid."
    return sheet.step("T_f", (T_s + T_inf) / 2, "degC", why)


def stated_temperature(properties: Properties, estimate: float, otherwise: Symbol) -> Symbol:
    """A round temperature near `estimate`, in kelvin, for properties whose own depends on the answer.

    Where they are pinned, none is needed, and `otherwise` serves.
    """
    sheet = properties.sheet
    has_viscosity = properties.is_pinned("nu") or properties.is_pinned("mu")
    if has_viscosity and properties.is_pinned("k", "Pr") and not sheet.pinned("T_ref", "degC"):
        return otherwise
    return round_temperature(properties, estimate)


def round_temperature(properties: Properties, estimate: float) -> Symbol:
    """The given at which to take properties, from an `estimate` in kelvin."""
    sheet = properties.sheet
    step = 20 if properties.fluid.is_gas else 10  # coarse, so that it does not give the answer away
    celsius = step * round((estimate - 273.15) / step)
    return sheet.given("T_ref", "degC", celsius, about="temperature at which to take properties")


def confirm_stated(sheet: Sheet, T_ref: Symbol, true: float) -> None:
    if T_ref.name == "T_ref":
        wanted = "T_ref must be near the temperature at which the correlation takes properties"
        sheet.prefer(abs(T_ref.value - true) < _FAIR_ESTIMATE, wanted)


def band_of(sheet: Sheet, correlation: Correlation, group: Symbol) -> Band:
    """A power law's constants, where rounding cannot lead a student to others."""
    band = correlation.band(group)
    is_clear = 1.03 * band.low < group.value < band.high / 1.03
    sheet.prefer(is_clear, f"{group.name} must be clear of the values at which the correlation's constants change")
    return band


def require_slow(sheet: Sheet, U: Symbol) -> None:
    sheet.require(
        U.value <= _FASTEST, f"U must not be above {_FASTEST} m/s, where compression and viscous heating matter"
    )


def prefer_forced(properties: Properties, U: Symbol, size: Symbol, T_s: Symbol, T_inf: Symbol) -> None:
    beta = properties.fluid.near((T_s.value + T_inf.value) / 2)["beta"]
    richardson = authoring.GRAVITY.value * abs(beta * (T_s.value - T_inf.value)) * size.value / U.value**2
    is_forced = richardson < 0.3 or not properties.fits
    properties.sheet.prefer(is_forced, "U must be high enough for free convection to be negligible")


def listed_or_pinned(given: Givens, T: float) -> Mapping[str, float]:
    """For second methods: every property at T, with any pins."""
    found = {name: given.get(name, listed) for name, listed in FLUIDS[given.fluid].near(T).items()}
    if given.get("viscosity") == "dynamic":
        found["nu"] = found["mu"] / found["rho"]
    return found
