import math
from itertools import pairwise

import pytest
from CoolProp.CoolProp import PropsSI

from heatexam.solvers.properties import fluids
from heatexam.solvers.properties.fluids import AIR, WATER, properties

both_tables = pytest.mark.parametrize("table", [AIR, WATER], ids=["air", "water"])


def from_coolprop(table, T):
    fluid, phase = ("Air", "gas") if table is AIR else ("Water", "liquid")

    def look_up(name, T=T):
        return PropsSI(name, f"T|{phase}", T, "P", 101325, fluid)

    rho, mu, Pr = look_up("D"), look_up("V"), look_up("Prandtl")
    return {
        "T": T,
        "rho": rho,
        "c": look_up("C"),
        "k": look_up("L"),
        "mu": mu,
        "nu": mu / rho,
        "alpha": mu / rho / Pr,
        "Pr": Pr,
        "beta": (look_up("D", T - 0.05) - look_up("D", T + 0.05)) / (0.1 * rho),
    }


@both_tables
def test_rows_match_coolprop_to_four_figures(table):
    for T in table["T"]:
        assert properties(table, T) == pytest.approx(from_coolprop(table, T), rel=5e-4)


@both_tables
def test_interpolation_is_within_one_percent_of_coolprop(table):
    for low, high in pairwise(table["T"]):
        found, expected = properties(table, (low + high) / 2), from_coolprop(table, (low + high) / 2)
        # Water's beta passes through zero, where a relative error means nothing.
        assert found.pop("beta") == pytest.approx(expected.pop("beta"), rel=0.01, abs=2e-6)
        assert found == pytest.approx(expected, rel=0.01)


@both_tables
def test_the_table_holds_exactly_what_is_printed(table):
    assert all(round(T - 273.15, 6) % 5 == 0 for T in table["T"])
    assert all(value == float(f"{value:.4g}") for name in table.keys() - {"T"} for value in table[name])


def test_interpolation_is_linear():
    assert properties({"T": (300, 310, 350), "k": (1, 2, 10)}, 320) == {"T": 320, "k": 4}


@pytest.mark.parametrize(("table", "first", "last"), [(AIR, -50, 700), (WATER, 0, 100)], ids=["air", "water"])
def test_the_end_rows_are_accepted_and_nothing_beyond(table, first, last):
    assert properties(table, first + 273.15)["k"] == pytest.approx(table["k"][0])
    assert properties(table, last + 273.15)["k"] == pytest.approx(table["k"][-1])
    for celsius in (first - 0.01, last + 0.01, math.nan):
        with pytest.raises(ValueError, match=f"from {first} to {last} °C"):
            properties(table, celsius + 273.15)


@pytest.mark.parametrize(
    ("table", "fluid"),
    [
        (fluids.CARBON_DIOXIDE, "CO2"),
        (fluids.HELIUM, "Helium"),
        (fluids.GLYCOL_SOLUTION, "INCOMP::MEG-50%"),
        (fluids.THERMAL_OIL, "INCOMP::T66"),
    ],
    ids=["carbon dioxide", "helium", "glycol", "oil"],
)
def test_other_fluids_interpolate_to_within_two_percent_of_coolprop(table, fluid):
    for low, high in pairwise(table["T"]):
        found = properties(table, (low + high) / 2)
        expected = [PropsSI(name, "T", found["T"], "P", 101325, fluid) for name in ("D", "C", "L", "V", "Prandtl")]
        assert [found[name] for name in ("rho", "c", "k", "mu", "Pr")] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("table", [fluids.SATURATED_WATER, fluids.SATURATED_R134A], ids=["water", "R-134a"])
def test_saturation_tables_obey_clapeyrons_equation(table):
    rows = [properties(table, T) for T in table["T"]]
    for cold, here, hot in zip(rows, rows[1:], rows[2:], strict=False):
        T = here["T"]
        log_slope = math.log(hot["p_sat"] / cold["p_sat"]) / (1 / cold["T"] - 1 / hot["T"])
        dp_dT = here["p_sat"] * log_slope / T**2
        assert here["h_fg"] == pytest.approx(T * dp_dT * (1 / here["rho_v"] - 1 / here["rho_l"]), rel=0.01)


def test_saturated_water_at_100_degrees_has_the_handbook_values():
    handbook = {"rho_l": 957.9, "rho_v": 0.5956, "c": 4217, "h_fg": 2257e3, "surface_tension": 0.0589, "Pr": 1.76}
    found = properties(fluids.SATURATED_WATER, 373.15)
    assert {name: found[name] for name in handbook} == pytest.approx(handbook, rel=0.006)
