import math
from typing import get_args

import ht
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatexam.authoring import exchangers
from heatexam.errors import TemplateError

SUBTYPES = {
    "counterflow": "counterflow",
    "parallel": "parallel",
    "shell": "S&T",
    "unmixed": "crossflow approximate",
    "larger-mixed": "crossflow, mixed Cmax",
    "smaller-mixed": "crossflow, mixed Cmin",
}
every_arrangement = pytest.mark.parametrize("arrangement", get_args(exchangers.Arrangement))
ratios = st.just(1) | st.floats(0.05, 0.99)


@every_arrangement
@given(NTU=st.floats(0.05, 5), C_r=ratios)
def test_there_and_back_agrees_with_ht(arrangement, NTU, C_r):
    eps = exchangers.effectiveness(arrangement, NTU, C_r).value
    assert eps == pytest.approx(ht.effectiveness_from_NTU(NTU, C_r, SUBTYPES[arrangement]))
    assert exchangers.transfer_units(arrangement, eps, C_r).value == pytest.approx(NTU)
    assert eps < exchangers.greatest_effectiveness(arrangement, C_r) <= 1


@every_arrangement
def test_a_change_of_phase_makes_them_alike(arrangement):
    assert exchangers.effectiveness(arrangement, math.log(4), 0).value == pytest.approx(0.75)
    assert exchangers.transfer_units(arrangement, 0.75, 0).value == pytest.approx(math.log(4))
    assert exchangers.correction_factor(arrangement, 0.75, 0).value == 1


@every_arrangement
def test_either_stream_gives_the_same_factor(arrangement):
    F = exchangers.correction_factor(arrangement, 0.25, 2).value
    assert pytest.approx(exchangers.correction_factor(arrangement, 0.5, 0.5).value) == F
    assert (
        pytest.approx(ht.NTU_from_effectiveness(0.5, 0.5) / ht.NTU_from_effectiveness(0.5, 0.5, SUBTYPES[arrangement]))
        == F
    )


def test_shells_in_series():
    each = exchangers.effectiveness("shell", 1, 0.6)
    assert exchangers.in_series(each, 0.6, 3).value == pytest.approx(ht.effectiveness_from_NTU(3, 0.6, "S&T", 3))
    assert exchangers.in_series(0.5, 1, 3).value == pytest.approx(exchangers.in_series(0.5, 0.998, 3).value, rel=1e-3)


@given(NTU=st.floats(1, 5), C_r=st.floats(0.1, 1))
def test_the_unmixed_fit_is_near_the_exact_solution(NTU, C_r):
    exact = ht.effectiveness_from_NTU(NTU, C_r, "crossflow")
    assert exchangers.effectiveness("unmixed", NTU, C_r).value == pytest.approx(exact, rel=0.02)


def test_a_misspelt_arrangement_is_named():
    with pytest.raises(TemplateError, match="counterflow"):
        exchangers.effectiveness("counter-flow", 1, 0)
