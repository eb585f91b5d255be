import pytest

from heatexam.marking.judge import mark_problem
from heatexam.marking.policy import Policy
from heatexam.marking.read_cell import Response
from tests.marking_support import composed, write_templates


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    paper, (working,) = composed(write_templates(tmp_path_factory.mktemp("wall")), "wall.py")
    (problem,) = paper.problems

    def mark(share=1, **values):
        responses = {answer.name: Response() for answer in problem.answers}
        responses |= {
            name: value if isinstance(value, Response) else Response(value if isinstance(value, str) else float(value))
            for name, value in values.items()
        }
        marks = mark_problem(problem, working, responses, Policy(share))
        return {answer.name: verdict for _, answer, verdict in marks}

    return mark


@pytest.mark.parametrize(
    ("values", "reasons"),
    [
        ({"R": 0.05, "dT": 80, "q": 1600, "size": "large", "T_mid": 60, "E": 160}, "right " * 6),
        ({"R": 0.049, "q": 1632}, "right right"),
        ({"R": 0.0489, "dT": 81.7}, "wrong wrong"),
        ({"R": 0.1, "q": 800, "size": "not large", "E": 80}, "slip" + " follow-through" * 3),
        ({"q": 800, "E": 80}, "slip follow-through"),
        ({"R": 0.04, "E": 200}, "wrong follow-through"),  # across a blank
        ({"R": 0.04, "q": 1600}, "wrong right"),
        ({"R": 0.04, "q": 2100, "E": 210}, "wrong wrong follow-through"),
        ({"R": 0.04, "q": 2100, "E": 200}, "wrong wrong wrong"),
        ({"R": 0.04, "dT": 60, "q": 1500, "T_mid": 70}, "wrong wrong follow-through follow-through"),
        ({"R": 0.04, "size": "not large"}, "wrong wrong"),
        ({"dT": 60, "T_mid": 72}, "wrong wrong"),  # 2 % of 80 K, not of 343 K
        ({"R": 0.0491, "dT": 81.5, "q": 1660}, "right right follow-through"),
        ({"q": 2000, "E": 160}, "wrong right"),
        ({"R": 0, "q": 5}, "wrong wrong"),
    ],
)
def test_reasons(marked, values, reasons):
    verdicts = marked(**values)
    assert [verdicts[name].reason for name in values] == reasons.split()
    assert all(verdict.reason == "blank" for name, verdict in verdicts.items() if name not in values)


def test_a_later_answer_excuses_no_earlier_one(marked):
    assert marked(q=2000, E=200)["q"].points == 0


def test_details_name_the_slip_and_the_value_followed(marked):
    verdicts = marked(R=0.1, dT=80, q=800, T_mid=10, E=80)
    assert verdicts["R"].detail == "doubled the thickness"
    assert verdicts["q"].detail == "their own R = 0.1 K/W gives 800 W"
    assert verdicts["E"].detail == "their own q = 800 W gives 80 kJ"


@pytest.mark.parametrize(("share", "points"), [(1, 4), (0.5, 2), (0, 0)])
def test_follow_through_earns_its_share(marked, share, points):
    assert marked(share, R=0.04, q=2000)["q"].points == points


def test_an_absurd_value_forfeits_only_what_follows_from_it(marked):
    verdicts = marked(R=-0.05, dT=60, q=-1200, size="not large", T_mid=70)
    assert [verdicts[name].points for name in ("q", "size", "T_mid")] == [0, 0, 2]
    assert verdicts["q"].detail == "follows from R = -0.05 K/W, which is physically absurd"


def test_awarded_points_stand_and_their_value_is_followed(marked):
    verdicts = marked(R=Response(0.04, 1.5), q=2000)
    assert (verdicts["R"].points, verdicts["q"].points) == (1.5, 4)
