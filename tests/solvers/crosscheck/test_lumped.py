import math

import pytest

from heatexam.solvers.crosscheck.lumped import Body


@pytest.mark.parametrize("T_i", [400, 200])
def test_a_linear_loss_halves_the_excess_in_ln_2_time_constants(T_i):
    body = Body(50, lambda T: 2 * (T - 300), T_i)
    half_life, halfway = 25 * math.log(2), (T_i + 300) / 2
    assert body.time_to_reach(halfway) == pytest.approx(half_life)
    assert body.temperature(half_life) == pytest.approx(halfway)
    assert body.rate(0, 0.01) == pytest.approx((300 - T_i) / 25, rel=1e-3)


@pytest.mark.parametrize("T_end", [450, 250])
def test_a_temperature_that_is_never_reached_is_an_error(T_end):
    with pytest.raises(ValueError, match="never reaches"):
        Body(50, lambda T: 2 * (T - 300), 400).time_to_reach(T_end)
