import math

import ht
import pytest
from hypothesis import given

from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "tube-bank"
banks = draws(ID, extent="per metre")


@given(banks)
def test_the_stream_takes_what_the_tubes_give(bank):
    g, a = bank.given, bank.answer
    log_mean = abs(ht.LMTD(g.T_s, g.T_s, g.T_in, a.T_out))
    assert a.q == pytest.approx(a.h * math.pi * g.D * g.rows * g.tubes_per_row * log_mean)


@given(banks)
def test_more_rows_bring_the_stream_nearer_to_the_tubes(bank):
    deeper = bank.but(rows="25").answer.T_out
    assert abs(deeper - bank.given.T_s) < abs(bank.answer.T_out - bank.given.T_s)


@pytest.mark.parametrize(("arrangement", "S_L"), [("aligned", 40), ("staggered", 30)])
def test_the_coefficient_agrees_with_ht(arrangement, S_L):
    bank = solved(ID, arrangement=arrangement, D="20 mm", S_T="40 mm", S_L=f"{S_L} mm", rows="6")
    Nu = ht.Nu_Zukauskas_Bejan(bank.answer.Re, bank.step.Pr, 6, S_L, 40, bank.step.Pr_s)
    assert bank.step.Nu == pytest.approx(Nu, rel=0.015)  # ht reads its row factors from a graph


@pytest.mark.parametrize("pins", [{"fluid": "water"}, {"row_factor": "0.9"}, {"U": "0.1 m/s", "rows": "20"}])
def test_members_that_only_pins_reach(pins):
    assert_confirmed(solved(ID, **pins), rel=1e-4)


def test_touching_tubes_are_refused():
    assert_refused(ID, {"D": "20 mm", "S_T": "20 mm"}, "S_T must exceed D")
