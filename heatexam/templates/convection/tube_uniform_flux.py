"""Water in a tube with a uniform heat flux: the outlet temperature and the hottest point of the wall."""

from typing import NamedTuple

from heatexam.authoring import KELVIN, Givens, Sheet, Sketch, constant, pi, template
from heatexam.authoring.correlations import LAMINAR_TUBE_UNIFORM_FLUX
from heatexam.solvers.crosscheck.convection.duct_flow import Duct, film, march_along
from heatexam.templates._shared.named_fluids import BOILING
from heatexam.templates._shared.ranges import Range
from heatexam.templates._shared.requirements import prefer_usual_water_speed
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection import DUCTS
from heatexam.templates._sheet.properties import WATER_PROPERTIES
from heatexam.templates.convection import _ducts
from heatexam.templates.convection._crosscheck_properties import bulk_of

WATER_C = 4180  # J/(kg K); stated outright, since the table cannot be entered before T_out is known


class Setting(NamedTuple):
    place: str  # where the tube is, to open a sentence
    heater: str  # what gives the flux
    D: Range  # mm
    flow: Range  # the flow rate over D in kg/(m s), which keeps one regime from inlet to outlet


# The first two are laminar, in tubes so fine that buoyancy does little. The others are turbulent.
SETTINGS = {
    "analyser": Setting(
        place="In the preheater of a chemical analyser",
        heater="Heating tape wound on the tube",
        D=(2, 3.5),
        flow=(0.25, 0.7),
    ),
    "laboratory": Setting(
        place="In a laboratory rig", heater="An electric current in the wall", D=(2, 3.5), flow=(0.25, 0.7)
    ),
    "flow-heater": Setting(
        place="In an industrial flow heater", heater="An electric element round the tube", D=(10, 20), flow=(11, 20)
    ),
    "test-loop": Setting(place="In a test loop", heater="An electric current in the wall", D=(10, 20), flow=(11, 20)),
}


def figure(sketch: Sketch, given: Givens) -> None:
    length, half = 40, 7
    outside = _ducts.draw_side_view(sketch, length, half)
    for side in (1, -1):
        sketch.flow((length / 2, side * half), (length / 2, side * (half - 3.8)), count=5, spacing=6.5)
    sketch.label((length / 2, outside + 0.5), "{{ flux }} at the inner surface", "above")
    sketch.dimension((10.2, -half), (10.2, half), "{{ D }}")
    sketch.dimension((0, -outside), (length, -outside), "{{ L }}", offset=(0, -3.5))


def second_method(given: Givens) -> dict[str, float | str]:
    duct = Duct.circle(given.D)
    capacity = given.m_dot * given.c
    bulk = march_along(given.L, given.T_in, capacity, given.flux * duct.perimeter)
    fluid = bulk_of(given, sum(bulk) / len(bulk))
    flow = film(duct, given.m_dot, fluid, heated=True, uniform_flux=True)
    return {
        "q": capacity * (bulk[-1] - bulk[0]),
        "T_out": bulk[-1],
        "Re": flow.Re,
        "regime": flow.regime,
        "h": flow.h,
        "T_wall_max": max(T + given.flux / flow.h for T in bulk),
    }


@template(
    "tube-uniform-flux",
    "A tube with a uniform heat flux",
    topic="convection",
    level=2,
    figure=figure,
    figure_description="A stream flows along a tube of {{ D }} and length {{ L }}, which gives it {{ flux }}.",
    second_method=second_method,
    covers="Water in a tube with a uniform flux, in any regime: outlet temperature, h and the hottest wall.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, DUCTS, WATER_PROPERTIES)
    setting = sheet.pick("setting", SETTINGS)
    D = sheet.given("D", "mm", *setting.D, step=0.5, about="inside diameter")
    L = sheet.given("L", "m", 2, 5, step=0.1, about="length")
    slowest, fastest = setting.flow
    per_diameter = constant("1 kg/(m*s)") * D
    m_dot = sheet.given(
        "m_dot", "kg/s", slowest * per_diameter, fastest * per_diameter, about="mass flow rate", tex=r"\dot m"
    )
    T_in = sheet.given("T_in", "degC", 10, 30, step=1, about="inlet temperature")
    c = sheet.given("c", "J/(kg*K)", WATER_C, about="specific heat")
    per_kelvin = KELVIN * m_dot * c / (pi * D * L)
    flux = sheet.given(
        "flux", "kW/m^2", 15 * per_kelvin, 40 * per_kelvin, about="heat flux at the inner surface", tex="q''"
    )
    sheet.given("thickness", "mm", 0.5, 1.5, step=0.5, about="wall thickness", tex="t", decoy=True)

    prompt = r"Find the rate $q$ at which the {{ fluid }} gains heat, and its outlet temperature $T_\mathrm{out}$."
    with sheet.part("a", prompt, points=5):
        why = "The same flux crosses the whole inner surface."
        slips = {"used the radius for the diameter in the surface area": flux * pi * D * L / 2}
        q = sheet.answer("q", flux * pi * D * L, "W", why, slips=slips)
        why = "An energy balance on the stream gives its outlet temperature, whatever the regime."
        rise = q / (m_dot * c)
        T_out = sheet.answer("T_out", T_in + rise, "degC", why, span=rise, bounds=(T_in, T_in + 10 * rise))

    with sheet.part("b", r"Find the Reynolds number $\mathrm{Re}$, and say which regime the flow is in.", points=5):
        k, mu = _ducts.bulk_properties(sheet, T_in, T_out, "k", "mu")
        Re = _ducts.tube_reynolds(sheet, m_dot, D, mu)
        regime = _ducts.decide_regime(sheet, Re)

    prompt = """
        Find the convection coefficient $h$ of fully developed flow{% if hints %}, with properties at the mean bulk
        temperature{% endif %}. Check that the flow is fully developed by the outlet.
    """
    with sheet.part("c", prompt, points=6):
        Pr = _ducts.prandtl(sheet, c, k, mu)
        h = _ducts.coefficient(sheet, regime, Re, Pr, k, D, laminar=LAMINAR_TUBE_UNIFORM_FLUX, heated=True)
        _ducts.check_entry(sheet, regime, L, D, Re, Pr, "raise L or lower m_dot")

    with sheet.part("d", r"Find the greatest temperature $T_\mathrm{wall,max}$ of the inner wall.", points=4):
        why = "In fully developed flow $h$ and the flux are uniform, so the wall is a fixed amount above the stream."
        dT = sheet.step("dT", flux / h, "K", why, tex=r"\Delta T")
        sheet.weigh(2)
        T_wall_max = sheet.answer(
            "T_wall_max",
            T_out + dT,
            "degC",
            "The stream is hottest at the outlet, and so the wall is too.",
            span=max(dT, rise / 2),  # a small dT must still leave room for the rounding in T_out
            bounds=(T_in, T_out + 10 * dT),
            slips={
                r"added $\Delta T$ to the mean bulk temperature": (T_in + T_out) / 2 + dT,
                "took the wall to be hottest at the inlet": T_in + dT,
            },
            main=True,
        )
        x = sheet.variable("x", "m")
        bulk = T_in + (T_out - T_in) * x / L
        caption = "Temperatures along the tube. Within the entry length the wall is cooler than its line shows."
        curves = {"Wall": bulk + dT, "Bulk": bulk}
        sheet.plot(caption, x, (0, L), curves, label="$T$", unit="degC", marks=[(L, T_out), (L, T_wall_max)])

    is_water = sheet.called("fluid") == "water" and abs(c.value / WATER_C - 1) < 0.03
    if is_water:
        prefer_usual_water_speed(sheet, m_dot, pi * D**2 / 4)
    elif sheet.called("fluid") == "water" and "step" in (k.role, mu.role):
        sheet.prefer(False, "k and mu must be pinned too, since c does not fit water")
        sheet.supply("Take any property that is not stated as that of water.", is_data=True)
    sheet.statement(
        """
        {{ place }}, {{ "water" if fluid == "water" else "a fluid" }} of specific heat {{ c }} enters a tube at a rate
        {{ m_dot }} and at {{ T_in }}. The tube has inside diameter {{ D }} and length {{ L }}. {{ heater }} delivers a
        uniform flux {{ flux }} to the {{ fluid }} over the whole inner surface. Neglect buoyancy.
        {% if (hints or open_book) and not find %}Take the other properties at the mean bulk temperature.{% endif %}
        """
        + _ducts.PRESSURISED,
        place=setting.place,
        heater=setting.heater,
        above_100=T_wall_max > BOILING,
        fluid="water" if is_water else "fluid",
    )
    sheet.assume(*_ducts.ASSUMPTIONS)
    _ducts.require_liquid(sheet, [T_in, T_wall_max], "T_in, and the wall temperature that flux gives,")
    sheet.prefer(sheet.called("fluid") != "water" or T_wall_max < constant("95 degC"), "the wall must stay below 95 °C")

    leaving = "The {{ fluid }} is to leave at {{ T_out }}. Find the "
    reword = {"T_out": "An energy balance on the stream relates its outlet temperature to the heat gained."}
    sheet.reversible(m_dot, T_out, leaving + r"mass flow rate $\dot m$.", reword=reword)
    sheet.reversible(L, T_out, leaving + "length $L$ needed.", reword=reword)
