import pytest

from heatexam.generator.exam.duration import allowed_minutes

READ = {
    90: ["90 minutes", "90", "90min", "1.5 hours", "1,5 h", "1½ hours", "1:30", "1h30", "1 hour and 30 minutes"],
    150: ["2 h 30", "2 hrs 30 mins", "Two and a half hours", "9:30 to 12", "11.30am – 2pm"],
    120: ["9:00-11:00", "Time allowed: 2 hours", "14:00–16:00", "11 a.m. to 1 p.m."],
    None: ["", "one lecture", "1-2 hours", "3 days", "0", "until noon"],
}


@pytest.mark.parametrize(("text", "minutes"), [(text, minutes) for minutes, texts in READ.items() for text in texts])
def test_a_duration_is_read_or_left_alone(text, minutes):
    assert allowed_minutes(text) == minutes
