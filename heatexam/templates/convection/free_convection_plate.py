"""A vertical panel that exchanges heat with a room by free convection and radiation."""

from typing import NamedTuple

from heatexam.authoring import AIR, GRAVITY, KELVIN, SIGMA, Givens, Sheet, Sketch, celsius, correlations, template
from heatexam.authoring.correlations import (
    VERTICAL_TRANSITION_RA,
    limit_tex,
)
from heatexam.solvers.crosscheck.convection.vertical_panel import black_emission, churchill_chu, grashof
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection import FREE_CONVECTION
from heatexam.templates._sheet.properties import AIR_PROPERTIES
from heatexam.templates.convection._crosscheck_properties import film_of


class Setting(NamedTuple):
    surface: str  # what it is, to open a sentence
    height: Range  # m
    T_s: Range  # °C
    emissivity: Range


SETTINGS = {
    "oven": Setting(surface="The door of a bakery oven", height=(0.3, 0.9), T_s=(45, 75), emissivity=(0.3, 0.9)),
    "heater": Setting(
        surface="The front of a wall-mounted panel heater", height=(0.3, 0.8), T_s=(55, 90), emissivity=(0.8, 0.95)
    ),
    "furnace": Setting(
        surface="One side of the casing of a furnace", height=(1.0, 2.4), T_s=(70, 140), emissivity=(0.5, 0.9)
    ),
}
WRONG_LENGTH = "used the width as the characteristic length"


def figure(sketch: Sketch, given: Givens) -> None:
    height = 26
    wall = 38
    sketch.rectangle((-3, 0), (0, height), style="thin", fill="mid")
    sketch.line((0, 0), (0, height), style="thick")
    sketch.dimension((-3, 0), (-3, height), "{{ L }}", offset=(-4, 0))
    sketch.label((0, height + 0.5), r"$T_s$, $\varepsilon$", "above")
    sketch.label((wall / 2 - 4, -1), "{{ width }} into the page", "below")
    air = [(3.5, 1), (3.5, 14)]
    if given.T_s <= given.T_inf:
        air.reverse()
    sketch.flow(*air, count=2, spacing=2.5)
    rays = [(1, 20), (wall - 2, 20)]
    if given.T_s <= given.T_sur:
        rays.reverse()
    sketch.flow(*rays, count=2, spacing=4, wavy=True)
    sketch.label((wall / 2 + 2, 8), "Still {{ fluid }}\n$T_\\infty$")
    sketch.hatch((wall, 0), (wall + 3, height))
    sketch.line((wall, 0), (wall, height))
    sketch.label((wall + 1.5, height + 0.5), r"$T_\mathrm{sur}$", "above")


def second_method(given: Givens) -> dict[str, float | str]:
    fluid = film_of(given)
    nu, k, Pr = fluid["nu"], fluid["k"], fluid["Pr"]
    Gr = grashof(given.L, given.T_s, given.T_inf, nu)
    per_width = churchill_chu(Gr, Pr) * k
    q_conv = per_width * given.width * (given.T_s - given.T_inf)
    q_rad = given.emissivity * given.L * given.width * (black_emission(given.T_s) - black_emission(given.T_sur))
    return {
        "Ra": Gr * Pr,
        "regime": "laminar" if Gr * Pr < VERTICAL_TRANSITION_RA else "turbulent",
        "h": per_width / given.L,
        "q_conv": q_conv,
        "q_rad": q_rad,
        "q": q_conv + q_rad,
    }


@template(
    "free-convection-plate",
    "A vertical panel in a still room",
    topic="convection",
    level=2,
    figure=figure,
    figure_description="""
        An upright surface of height {{ L }}, seen edge on, with its width {{ width }} into the page. The {{ fluid }}
        beside it moves along its height, and its face exchanges radiation with the walls of the room.
    """,
    second_method=second_method,
    covers="A vertical panel in still air, by Churchill and Chu, with radiation to the room.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, FREE_CONVECTION, AIR_PROPERTIES)
    setting = sheet.pick("setting", SETTINGS)
    L = sheet.given("L", "m", *setting.height, step=0.05, about="height")
    W = sheet.given("width", "m", 0.6 * L, 1.8 * L, step=0.05, about="width", tex="W")
    T_s = sheet.given("T_s", "degC", *setting.T_s, step=1, about="surface temperature")
    T_inf = sheet.given("T_inf", "degC", 16, 28, step=1, about="fluid temperature")
    T_sur = sheet.given(
        "T_sur", "degC", T_inf - 8 * KELVIN, T_inf - 2 * KELVIN, step=1, about="temperature of the room's walls"
    )
    eps = sheet.given(
        "emissivity", "", *setting.emissivity, step=0.01, about="emissivity", tex=r"\varepsilon", sign="nonnegative"
    )
    sheet.given("floor_area", "m^2", 80, 200, step=10, about="floor area of the room", tex="A_r", decoy=True)
    sheet.require(eps <= 1, "emissivity must not exceed 1")
    sheet.require(T_s.value != T_inf.value, "T_s must differ from T_inf, or there is no buoyancy")
    sheet.prefer(abs(W - L) > 0.05 * L, "width must differ from L, so that the choice of length matters")
    is_warm = bool(T_s > T_inf)
    is_usual = is_warm and T_s.number_in("degC") < 1.5 * setting.T_s[1]
    sheet.statement(
        """
        {{ surface }} is a flat, vertical surface of height {{ L }} and width {{ width }}, at a uniform {{ T_s }}. It
        is grey, with emissivity {{ emissivity }}, and faces a large room whose walls are at {{ T_sur }}. The
        {{ fluid }} in the room is still, at {{ T_inf }}, and may be treated as an ideal gas.
        {% if gains %}Count heat that the surface gains as a negative loss.{% endif %}
        """,
        surface=setting.surface if is_usual else "The exposed face of a panel",
        gains=not is_warm or bool(T_s < T_sur),
    )
    sheet.supply(
        r"""
        On a vertical plate the boundary layer turns turbulent at $\mathrm{Ra} = {{ transition }}$. For either kind of
        flow, with {{ correlation.range }}, the Churchill–Chu correlation gives the mean Nusselt number. The Prandtl
        number Pr and the other properties are taken at the film temperature.
        $${{ correlation }}$$
        """,
        transition=limit_tex(VERTICAL_TRANSITION_RA),
        correlation=correlations.churchill_chu,
    )
    sheet.supply(
        r"""
        {% if open_book %}Use the Churchill–Chu correlation in its form for all Rayleigh numbers, with properties at the
        film temperature. Take the critical Rayleigh number as ${{ critical }}$.{% endif %}
        """,
        is_data=True,
        critical=limit_tex(VERTICAL_TRANSITION_RA),
    )
    sheet.assume(
        "Conditions are steady, and only the one face exchanges heat with the room.",
        "The room is so large that it acts as a black enclosure, and the {{ fluid }} takes no part in the radiation.",
    )

    prompt = f"""
        Find the surface's Rayleigh number Ra, and say whether the boundary layer is laminar or turbulent at the
        {"top" if is_warm else "bottom"} edge.
    """
    with sheet.part("a", prompt, points=6):
        T_f = sheet.step(
            "T_f", (T_s + T_inf) / 2, "degC", "The film temperature is midway between surface and {{ fluid }}."
        )
        nu, k, Pr = sheet.lookup(
            AIR, T_f, "nu", "k", "Pr", why="The table gives the properties at the film temperature."
        )
        beta = sheet.step(
            "beta",
            1 / T_f,
            "1/K",
            "The expansion coefficient of an ideal gas is the reciprocal of its absolute temperature.",
            slips={"used °C in the expansion coefficient": 1 / abs(celsius(T_f))},
        )
        buoyancy = GRAVITY * beta * (T_s - T_inf if is_warm else T_inf - T_s)
        Ra = sheet.answer(
            "Ra",
            buoyancy * L**3 * Pr / nu**2,
            "",
            "The boundary layer grows along the height, so that is the length in the Rayleigh number.",
            slips={
                "left out the Prandtl number, and so used Gr for Ra": buoyancy * L**3 / nu**2,
                WRONG_LENGTH: buoyancy * W**3 * Pr / nu**2,
            },
        )
        correlations.churchill_chu.require(sheet, "L and T_s", Ra=Ra)
        sheet.prefer(not 0.85 < Ra.value / VERTICAL_TRANSITION_RA < 1.2, "Ra must be clear of the transition at 1e9")
        why = "The flow stays laminar over the whole height only if the Rayleigh number is below that of transition."
        sheet.decide("regime", {"laminar": Ra < VERTICAL_TRANSITION_RA, "turbulent": True}, why, label="The layer is")

    prompt = r"Find the mean convection coefficient $h$, and the rate $q_\mathrm{conv}$ of heat loss by convection."
    with sheet.part("b", prompt, points=7):
        why = "The correlation's denominator depends on the Prandtl number alone."
        f = sheet.step("f", correlations.vertical_prandtl_factor(Pr), "", why)
        sheet.weigh(0)  # it only keeps the next line short
        root = correlations.vertical_nusselt_root(Ra, f)
        why = "The Churchill–Chu correlation gives the mean Nusselt number."
        Nu = sheet.step("Nu", root**2, "", why, slips={"did not square the bracket of the correlation": root})
        sheet.weigh(3)
        why = "The Nusselt number is based on the height."
        h = sheet.answer("h", Nu * k / L, "W/(m^2*K)", why, slips={WRONG_LENGTH: Nu * k / W})
        why = "Newton's law of cooling applies over the one exposed face."
        q_conv = sheet.answer("q_conv", h * L * W * (T_s - T_inf), "W", why)

    prompt = r"Find the net rate $q_\mathrm{rad}$ of heat loss by radiation, and the total rate $q$ by both modes."
    with sheet.part("c", prompt, points=5):
        black = SIGMA * L * W
        q_rad = sheet.answer(
            "q_rad",
            eps * black * (T_s**4 - T_sur**4),
            "W",
            "A grey surface in a large room exchanges radiation with its walls. Temperatures must be in kelvin.",
            slips={"used °C in the fourth powers": eps * black * (celsius(T_s) ** 4 - celsius(T_sur) ** 4)},
            minor_slips={
                "used the air's temperature for the walls": eps * black * (T_s**4 - T_inf**4),
                "left out the emissivity": black * (T_s**4 - T_sur**4),
            },
        )
        sheet.weigh(4)
        q = sheet.answer("q", q_conv + q_rad, "W", "Convection and radiation act side by side, so they add.", main=True)
        sheet.weigh(1)

    in_all = "by convection and radiation together. Find its "
    prompt = "The surface is measured to lose {{ q }} " + in_all + "emissivity {{ emissivity }}."
    sheet.reversible(eps, q, prompt, tolerance=0.03, bounds=(0, 1))
    sheet.reversible(W, q, "The surface is to lose {{ q }} " + in_all + "width $W$.")
