import pytest

from heatexam.notation.mix_ups import named_mix_up


@pytest.mark.parametrize(
    ("written", "right", "unit", "words"),
    [
        (135400, 135.4, "kW", "too large by a factor of 1,000"),
        (0.1354, 135.4, "W", "too small by a factor of 1,000"),
        (2.5e6, 2.5, "MJ", "too large by a factor of 1,000,000"),
        (-40, 40, "W", "wrong sign"),
        (15, 900, "s", "right in minutes"),
        (0.25, 900, "s", "right in hours"),
        (900, 15, "min", "right in seconds"),
        (90, 1.5, "h", "right in minutes"),
        (82, 0.82, "", "as a percentage"),
        (0.82, 82, "%", "right as a fraction"),
    ],
)
def test_an_amount(written, right, unit, words):
    assert words in named_mix_up(written, 0.98 * right, 1.02 * right, unit, is_temperature=False)


def test_a_temperature():
    assert "right in kelvin" in named_mix_up(358, 84, 86, "degC", is_temperature=True)
    assert "right in degrees Celsius" in named_mix_up(85, 357, 359, "K", is_temperature=True)


@pytest.mark.parametrize(
    ("written", "unit", "is_temperature"),
    [(-85, "degC", True), (85000, "degC", True), (358, "degF", True), (358, "K", False), (5100, "W", False)],
)
def test_what_is_no_mix_up_of_85(written, unit, is_temperature):
    assert named_mix_up(written, 84, 86, unit, is_temperature=is_temperature) == ""
