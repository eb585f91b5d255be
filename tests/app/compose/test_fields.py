import pytest

from heatexam.app.compose.fields import Pin, Points


@pytest.mark.parametrize(
    ("typed", "pin"),
    [
        (" ", None),
        ("125  mm", "125 mm"),
        ("0,5 m", "0,5 m"),
        ("5 ft 3 in", "5 ft 3 in"),
        ("air to water", "air to water"),
        ("100 or 125 mm", ["100 mm", "125 mm"]),
        ("4, 5 or 6 °C", ["4 °C", "5 °C", "6 °C"]),
        ("100 to 150 mm by 10", {"from": "100 mm", "to": "150 mm", "step": "10 mm"}),
        ("-10–5 C", {"from": "-10 C", "to": "5 C"}),
        ("1e5 to 2e5", {"from": "1e5", "to": "2e5"}),
        ("1e-5 to 2e-5 m^2/s", {"from": "1e-5 m^2/s", "to": "2e-5 m^2/s"}),
        ("from 5 mm to 1 cm step 2", {"from": "5 mm", "to": "1 cm", "step": "2"}),
    ],
)
def test_a_pin_is_a_value_a_list_or_a_range(typed, pin):
    field = Pin("givens.x", "x")
    assert field.read(typed, None) == pin
    assert field.read(field.shown(pin), None) == pin


@pytest.mark.parametrize(
    ("typed", "points"), [("20", 20), ("2,5", 2.5), ("1,250", "1,250"), ("a=3,b = 4.5", {"a": 3, "b": 4.5}), ("", None)]
)
def test_points_are_one_number_or_one_for_each_part(typed, points):
    assert Points("points", "Points").read(typed, None) == points
