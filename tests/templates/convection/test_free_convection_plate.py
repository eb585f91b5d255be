import ht
import pytest
from hypothesis import given

from heatexam.solvers.crosscheck.convection.vertical_panel import black_emission, churchill_chu
from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "free-convection-plate"
panels = draws(ID)


@given(panels)
def test_both_modes_agree_with_ht(panel):
    g, step = panel.given, panel.step
    Nu = ht.Nu_vertical_plate_Churchill(step.Pr, panel.answer.Ra / step.Pr)
    assert panel.answer.q_conv == pytest.approx(Nu * step.k * g.width * (g.T_s - g.T_inf))
    assert panel.answer.q_rad == pytest.approx(g.L * g.width * ht.q_rad(g.emissivity, g.T_s, g.T_sur), rel=1e-4)


@given(panels)
def test_a_hotter_panel_has_more_convection_and_loses_more(panel):
    hotter = panel.but(T_s=panel.given.T_s + 10).answer
    assert 2 < panel.answer.h < hotter.h < 10
    assert 0 < panel.answer.q < hotter.q


@given(panels)
def test_without_emission_only_convection_is_left(panel):
    assert panel.but(emissivity="0").answer.q == pytest.approx(panel.answer.q_conv)


@given(panels)
def test_swapping_panel_and_air_reverses_the_convection(panel):
    cold = panel.but(T_s=panel.given.T_inf, T_inf=panel.given.T_s)
    assert cold.answer.q_conv == pytest.approx(-panel.answer.q_conv)
    assert "negative" in cold.problem.statement


@pytest.mark.parametrize(("L", "Ra", "regime"), [("0.2 m", 2.6e7, "laminar"), ("2 m", 2.6e10, "turbulent")])
def test_pinned_properties_give_the_rayleigh_number_and_the_regime(L, Ra, regime):
    # g (1/300 K)(50 K)(0.2 m)³ (0.795)/(2e-5 m²/s)² = 2.6e7
    panel = solved(ID, L=L, T_s="325 K", T_inf="275 K", nu="2e-5 m2/s", Pr="0.795", k="0.03 W/mK")
    assert panel.answer.Ra == pytest.approx(Ra, rel=1e-3)
    assert panel.answer.regime == regime
    assert_confirmed(panel, rel=1e-3)
    assert "air" not in panel.problem.statement


@pytest.mark.parametrize(("Gr", "Pr"), [(1, 0.7), (1e6, 0.02), (1e9, 0.7), (1e10, 7)])
def test_the_second_method_restates_the_correlation_rightly(Gr, Pr):
    assert churchill_chu(Gr, Pr) == pytest.approx(ht.Nu_vertical_plate_Churchill(Pr, Gr))


@pytest.mark.parametrize("T", [4, 300, 2000])
def test_plancks_law_integrates_to_the_fourth_power(T):
    assert black_emission(T) == pytest.approx(ht.q_rad(1, T), rel=1e-5)


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"T_s": "20 degC", "T_inf": "20 degC"}, "no buoyancy"),
        ({"L": "40 m"}, "give Ra between"),
        ({"emissivity": "1.2"}, "must not exceed 1"),
    ],
)
def test_refusals(pins, cause):
    assert_refused(ID, pins, cause)
