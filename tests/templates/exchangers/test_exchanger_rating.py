import itertools

import ht
import pytest
from hypothesis import given

from heatexam.errors import Refused
from heatexam.templates.exchangers._members import ARRANGEMENTS, BALANCES, TASKS
from tests.support import draws, solved

ID = "exchanger-rating"
WATER = {"c_hot": "4180 J/kgK", "c_cold": "4180 J/kgK", "T_hot_in": "90 degC", "T_cold_in": "10 degC"}


def assert_sound(exchanger):
    """The second method gives every answer, and the key can be printed."""
    second = exchanger.template.second_method(exchanger.given)
    for name, answer in exchanger.working.answers.items():
        assert answer == pytest.approx(second[name], rel=1e-4), (name, exchanger)
    assert exchanger.problem.statement


def known(exchanger):
    return vars(exchanger.step) | {name: given.symbol.number for name, given in exchanger.working.givens.items()}


@pytest.mark.parametrize(("arrangement", "task"), list(itertools.product(ARRANGEMENTS, TASKS)))
def test_every_arrangement_and_task(arrangement, task):
    assert_sound(solved(ID, arrangement=arrangement, task=task))


@pytest.mark.parametrize("arrangement", [name for name in ARRANGEMENTS if name != "parallel"])
def test_both_methods_give_one_area(arrangement):
    by_ntu = solved(ID, arrangement=arrangement, task="sizing", method="ntu")
    by_log_mean = solved(ID, **by_ntu.pins | {"method": "log-mean"})
    assert pytest.approx(by_ntu.answer.A) == by_log_mean.answer.A
    assert_sound(by_log_mean)


@pytest.mark.parametrize("balance", BALANCES)
def test_every_energy_balance(balance):
    assert_sound(solved(ID, balance=balance, setting="refinery"))
    for setting, side in (("turbine", "hot"), ("chiller", "cold")):
        if balance not in (f"{side}-outlet", f"{side}-stream-known"):
            assert_sound(solved(ID, balance=balance, setting=setting))


@pytest.mark.parametrize(
    "pins",
    [{"U_clean": "400 W/m2K"}, {"k_wall": "16 W/mK"}, {"R_fouling_inner": "0.0002 m2K/W"}, {"F": "0.85"}, {"N": "60"}],
    ids=str,
)
def test_a_pin_selects_its_member(pins):
    exchanger = solved(ID, **pins)
    assert pins.keys() <= exchanger.pins.keys()
    assert_sound(exchanger)


@given(draws(ID))
def test_what_one_stream_loses_the_other_gains(exchanger):
    values = known(exchanger)
    for side in ("hot", "cold"):
        if f"c_{side}" in values:
            per_kilogram = values[f"c_{side}"] * abs(values[f"T_{side}_out"] - values[f"T_{side}_in"])
        else:
            per_kilogram = values["h_fg"]
        assert values[f"m_dot_{side}"] * per_kilogram == pytest.approx(values["q"])


@given(draws(ID, setting="radiator", task="rating"))
def test_more_area_passes_more_heat(exchanger):
    assert exchanger.but(A=1.2 * exchanger.given.A).answer.q > exchanger.answer.q


@pytest.mark.parametrize(("shells", "T_cold_out"), [(1, 30), (1, 50), (2, 50), (3, 55)])
def test_the_factor_agrees_with_ht(shells, T_cold_out):
    ends = {"T_hot_out": "50 degC", "T_cold_out": f"{T_cold_out} degC", "m_dot_hot": "2 kg/s", "shells": str(shells)}
    exchanger = solved(ID, **WATER, **ends, method="log-mean", U="900 W/m2K")
    assert pytest.approx(ht.F_LMTD_Fakheri(90, 50, 10, T_cold_out, shells)) == exchanger.answer.F
    assert_sound(exchanger)


@pytest.mark.parametrize("arrangement", [name for name in ARRANGEMENTS if name not in ("condenser", "evaporator")])
def test_equal_capacity_rates(arrangement):
    equal = WATER | {"m_dot_hot": "1 kg/s", "m_dot_cold": "1 kg/s", "U": "1000 W/m2K", "arrangement": arrangement}
    assert_sound(solved(ID, **equal, A="5 m^2"))
    for method in ("ntu", "log-mean"):
        assert_sound(solved(ID, **equal, T_hot_out="60 degC", method=method))


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"arrangement": "parallel", "T_hot_out": "40 degC", "T_cold_out": "50 degC"}, "can reach"),
        ({"shells": "1", "T_hot_out": "30 degC", "T_cold_out": "70 degC"}, "can reach"),
        ({"T_hot_out": "95 degC"}, "must lie between"),
        ({"shells": "2", "tube_passes": "6"}, "even number"),
        ({"T_hot_out": "50 degC", "T_cold_out": "30 degC", "m_dot_hot": "1 kg/s", "m_dot_cold": "1 kg/s"}, "unpinned"),
    ],
)
def test_impossible_pins_are_refused(pins, cause):
    with pytest.raises(Refused, match=cause):
        solved(ID, **WATER, **pins)
