import math
from itertools import pairwise

import pytest
from CoolProp.CoolProp import PropsSI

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
