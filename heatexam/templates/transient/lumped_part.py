"""A machined part cools as one lump. Its volume and area come from a drawing."""

from collections.abc import Callable
from typing import NamedTuple

from heatexam.authoring import HOT_STEELS, Expr, Givens, Sheet, Sketch, celsius, exp, ln, pi, template
from heatexam.solvers.crosscheck import faceted_solids
from heatexam.solvers.crosscheck.lumped import Body
from heatexam.templates._shared.lumping import BIOT_LIMIT, lumpable
from heatexam.templates._shared.material_sets import BRASS_AND_BRONZES
from heatexam.templates._shared.named_fluids import Fluid
from heatexam.templates._shared.ranges import Range, pinned_positive
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TRANSIENT
from heatexam.templates.transient._lumped import draw_sphere, require_lumped
from heatexam.templates.transient._part_figures import draw_block, draw_bushing
from heatexam.templates.transient._temperature_ranges import (
    ROOM,
    end_temperatures,
    neglect_transformation,
    target_temperature,
)

METALS = (*HOT_STEELS, *BRASS_AND_BRONZES)
DIMENSIONS = {
    "length": "length",
    "width": "width",
    "height": "overall height",
    "step_length": "length of the step",
    "step_depth": "depth of the step",
    "hole_D": "diameter of the hole",
    "flange_D": "diameter of the flange",
    "sleeve_D": "diameter of the sleeve",
    "flange_thickness": "thickness of the flange",
}


class Setting(NamedTuple):
    furnace: str  # what the part leaves
    fluid: Fluid
    T_i: Range  # °C


SETTINGS = {
    "air-cooling": Setting(
        furnace="a stress-relieving furnace", fluid=Fluid("slowly moving air", (20, 45)), T_i=(450, 650)
    ),
    "fan-cooling": Setting(furnace="an annealing furnace", fluid=Fluid("air from a fan", (50, 110)), T_i=(400, 650)),
    "gas-quench": Setting(
        furnace="a controlled-atmosphere furnace", fluid=Fluid("a stream of nitrogen", (120, 300)), T_i=(550, 750)
    ),
}


def dimension(sheet: Sheet, name: str, tex: str, low: Expr | float, high: Expr | float, **inner: float) -> Expr:
    """Drawn in its usual range, unless an `inner` dimension is pinned: that then takes about the given share of it."""
    needs = [pin / share for other, share in inner.items() if (pin := pinned_positive(sheet, other, "mm"))]
    if needs:
        low, high = 0.9 * max(needs), 1.15 * max(needs)
    return sheet.given(name, "mm", low, high, step=1, about=DIMENSIONS[name], tex=tex)


def stepped_block(sheet: Sheet) -> tuple[Expr, Expr]:
    L = dimension(sheet, "length", "L", 36, 90, width=0.65, height=0.37, step_length=0.35, step_depth=0.17, hole_D=0.36)
    W = dimension(sheet, "width", "W", 0.55 * L, 0.75 * L, hole_D=0.58)
    H = dimension(sheet, "height", "H", 0.3 * L, 0.45 * L, step_depth=0.48)
    s = dimension(sheet, "step_length", "s", 0.28 * L, 0.42 * L)
    d = dimension(sheet, "step_depth", "d", 0.35 * H, 0.6 * H)
    sheet.require(s < L, "step_length must be less than length")
    sheet.require(d < H, "step_depth must be less than height")
    room = min(W, L - s)
    D = dimension(sheet, "hole_D", "D", 0.45 * room, 0.7 * room)
    sheet.require(room > D, "hole_D must be less than both width and the unstepped length, length - step_length")

    side = sheet.step(
        "A_side",
        L * H - s * d,
        "cm^2",
        "Seen from the side, the block is a rectangle less the step.",
        minor_slips={"ignored the step": L * H},
    )
    hole = sheet.step("A_hole", pi * D**2 / 4, "cm^2", "The hole takes a circle out of the top and the bottom.")
    V = sheet.answer(
        "volume",
        side * W - hole * H,
        "cm^3",
        "The side runs across the whole width, and the hole through the whole height.",
        tex="V",
        slips={"did not take the hole out of the volume": side * W},
    )
    flat = sheet.step(
        "A_flat",
        2 * (side + W * H + L * W - hole),
        "cm^2",
        "The flat faces show the same area from opposite directions, so double the side, end and top views.",
        minor_slips={"left the mouths of the hole in the area": 2 * (side + W * H + L * W)},
    )
    A = sheet.answer(
        "area",
        flat + pi * D * H,
        "cm^2",
        "The wall of the hole also meets the fluid.",
        tex="A",
        slips={"left the wall of the hole out of the area": flat},
    )
    return V, A


def bushing(sheet: Sheet) -> tuple[Expr, Expr]:
    D_f = dimension(sheet, "flange_D", "D_f", 36, 90, sleeve_D=0.64, hole_D=0.39, height=0.67, flange_thickness=0.16)
    D_s = dimension(sheet, "sleeve_D", "D_s", 0.56 * D_f, 0.72 * D_f, hole_D=0.62)
    D = dimension(sheet, "hole_D", "D", 0.5 * D_s, 0.72 * D_s)
    H = dimension(sheet, "height", "H", 0.55 * D_f, 0.8 * D_f, flange_thickness=0.24)
    b = dimension(sheet, "flange_thickness", "b", 0.18 * H, 0.3 * H)
    sheet.require(D < D_s < D_f, "sleeve_D must lie between hole_D and flange_D")
    sheet.require(b < H, "flange_thickness must be less than height")

    too_long = "used $H$ for $H - b$ in both volume and area"
    outside = D_f**2 * b + D_s**2 * (H - b)
    V = sheet.answer(
        "volume",
        pi / 4 * (outside - D**2 * H),
        "cm^3",
        "The bushing is a flange and a sleeve, less the hole through both.",
        tex="V",
        slips={"did not take the hole out of the volume": pi / 4 * outside},
        minor_slips={too_long: pi / 4 * (D_f**2 * b + (D_s**2 - D**2) * H)},
    )
    flat = sheet.step(
        "A_flat",
        2 * (pi / 4) * (D_f**2 - D**2),
        "cm^2",
        "From above, the flange and the end of the sleeve make up the same ring as the underside.",
        minor_slips={"left out the underside": pi / 4 * (D_f**2 - D**2)},
    )
    curved = sheet.step(
        "A_curved",
        pi * (D_f * b + D_s * (H - b) + D * H),
        "cm^2",
        "The curved faces are the rim of the flange, the outside of the sleeve and the wall of the hole.",
        slips={"left the wall of the hole out of the area": pi * (D_f * b + D_s * (H - b))},
        minor_slips={too_long: pi * (D_f * b + D_s * H + D * H)},
    )
    return V, sheet.answer("area", flat + curved, "cm^2", "Both kinds of face meet the fluid.", tex="A")


def sphere(sheet: Sheet) -> tuple[Expr, Expr]:
    D = sheet.given("D", "mm", 10, 50, step=1, about="diameter")
    V = sheet.answer(
        "volume",
        pi * D**3 / 6,
        "cm^3",
        "The diameter alone fixes the volume of a sphere.",
        tex="V",
        slips={"used the diameter as the radius in the volume": 4 * pi * D**3 / 3},
    )
    slips = {"used the area of a circle for that of the sphere": pi * D**2 / 4}
    return V, sheet.answer("area", pi * D**2, "cm^2", "The whole surface meets the fluid.", tex="A", slips=slips)


class Shape(NamedTuple):
    noun: str  # what the statement calls the part
    measure: Callable[[Sheet], tuple[Expr, Expr]]  # draws its dimensions, and asks for its volume and area


SHAPES = {
    "stepped-block": Shape("stepped block", stepped_block),
    "bushing": Shape("flanged bushing", bushing),
    "sphere": Shape("solid sphere", sphere),
}


def figure(sketch: Sketch, given: Givens) -> None:
    if given.shape == "stepped-block":
        draw_block(sketch, given)
    elif given.shape == "bushing":
        draw_bushing(sketch, given)
    else:
        draw_sphere(sketch, (0, 0), 13)


DESCRIPTION = """
    {% if shape == "stepped-block" %}A block of length {{ length }}, width {{ width }} and height {{ height }}. At one
    end a step of length {{ step_length }} and depth {{ step_depth }} is cut across the whole width. A hole of diameter
    {{ hole_D }} goes through the full height of the unstepped part.
    {% elif shape == "bushing" %}A round sleeve of diameter {{ sleeve_D }} stands on a flange of diameter
    {{ flange_D }} and thickness {{ flange_thickness }}. The overall height is {{ height }}. A hole of diameter
    {{ hole_D }} goes through both.
    {% else %}A sphere of diameter {{ D }}.{% endif %}
"""


def second_method(given: Givens) -> dict[str, float]:
    if given.shape == "stepped-block":
        size = faceted_solids.stepped_block(
            given.length, given.width, given.height, given.step_length, given.step_depth, given.hole_D
        )
    elif given.shape == "bushing":
        size = faceted_solids.bushing(
            given.flange_D, given.flange_thickness, given.sleeve_D, given.height, given.hole_D
        )
    else:
        size = faceted_solids.sphere(given.D)
    part = Body(given.rho * given.c * size.volume, lambda T: given.h * size.area * (T - given.T_inf), given.T_i)
    t = part.time_to_reach(given.T_end)
    rate = part.rate(t, t / 100)
    return {
        "volume": size.volume,
        "area": size.area,
        "Bi": given.h * size.volume / size.area / given.k,
        "t": t,
        "q": -part.capacity * rate,
        "dTdt": rate,
    }


@template(
    "lumped-part",
    "Temperature of a machined part",
    topic="transient",
    level=1,
    figure=figure,
    figure_description=DESCRIPTION,
    second_method=second_method,
    covers="Lumped cooling or heating of a block, bushing or sphere: volume, area, Biot number, time and rates.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    has_D = sheet.pinned("D", "mm") is not None
    shape = sheet.pick("shape", list(SHAPES), only_pinned=["stepped-block", "bushing"] if has_D else ["sphere"])
    sheet.require(shape == "sphere" or not has_D, "shape must be sphere when D is given; a hole's diameter is hole_D")
    sheet.regime(shape)
    h = sheet.given("h", "W/(m^2*K)", *setting.fluid.h, step=5, about="heat transfer coefficient")
    T_i, T_inf = end_temperatures(sheet, setting.T_i, "T_inf", ROOM, around="T_end", steps=(5, 1))
    T_end = target_temperature(sheet, "T_end", T_i, T_inf, (0.05, 0.3), step=5)
    rho, c, k = sheet.material(METALS, "rho", "c", "k", otherwise="solid stock")
    sheet.withstand(T_i, T_inf)
    neglect_transformation(sheet, T_i, T_inf)
    sheet.given(
        "emissivity", "", 0.2, 0.4, step=0.05, about="emissivity of the surface", tex=r"\varepsilon", decoy=True
    )
    cooling = bool(T_i > T_inf)
    sheet.regime("cooling" if cooling else "heating")
    sheet.statement(
        """
        The drawing shows a machined {{ body }}{{ of_material }}.
        It {{ origin }} at a uniform {{ T_i }} and is {{ "cooled" if cooling else "heated" }} by {{ fluid }}
        at {{ T_inf }}.
        The heat transfer coefficient, with any radiation included, is {{ h }} on every
        surface{% if shape != "sphere" %}, inside the hole too{% endif %}.
        """,
        body=SHAPES[shape].noun,
        cooling=cooling,
        origin=f"leaves {setting.furnace}" if cooling and T_i.number_in("degC") >= 300 else "starts",
        fluid=setting.fluid.called(h, T_i, T_inf),
    )
    sheet.assume("$h$ is constant and the same on every surface.", "The properties of the part are constant.")

    prompt = r"""
        Find the volume $V$ and the surface area $A$ of the part, and its Biot number $\mathrm{Bi}$ based on $V/A$.
        May the part be treated as lumped?
    """
    with sheet.part("a", prompt, points=9):
        V, A = SHAPES[shape].measure(sheet)
        L_c = sheet.step("L_c", V / A, "mm", "The characteristic length is the volume behind each unit of surface.")
        why = "The Biot number compares the resistance to conduction inside with that to convection outside."
        Bi = sheet.answer("Bi", h * L_c / k, "", why)
        why = f"The temperature inside is nearly uniform if the Biot number is below {BIOT_LIMIT}."
        sheet.decide("lumped", {"yes": lumpable(Bi), "no": True}, why, label="Lumped?", fixed=True)
        require_lumped(sheet, Bi, set_by="h, k and the dimensions")

    with sheet.part("b", "Find the time $t$ that the part takes to reach {{ T_end }}.", points=7):
        time = sheet.variable("time", "s", tex="t")
        T = sheet.profile("T", "degC", time)
        why = """
            {% if find %}If the part is lumped,{% else %}With {{ Bi }} the part is lumped, and{% endif %} its stored
            energy changes at the rate of convection.
        """
        balance = sheet.equation(rho * c * V * T.d(time), -h * A * (T(time) - T_inf), why)
        sheet.weigh(0)  # the prompt asks for no derivation, so the solution may be quoted
        why = "The time constant is the heat capacity over the conductance to the fluid."
        tau = sheet.step("tau", rho * c * V / (h * A), "s", why)
        sheet.weigh(2)
        why = "From its first value, the difference from the fluid's temperature decays exponentially."
        sheet.solution(T, T_inf + (T_i - T_inf) * exp(-time / tau), why, satisfies=[balance])
        sheet.weigh(2)
        ratio = (T_i - T_inf) / (T_end - T_inf)
        t = sheet.answer(
            "t",
            tau * ln(ratio),
            "s",
            "Solve the temperature history for the time at which it reaches the target.",
            minor_slips={
                "took the ratio of the Celsius temperatures themselves": tau * ln(celsius(T_i) / celsius(T_end)),
                "used the base-10 logarithm": tau * ln(ratio) / ln(10),
            },
            main=True,
        )
        curve = {"": T(time)}
        sheet.plot("Temperature of the part.", time, (0, 1.3 * t), curve, label="$T$", unit="degC", marks=[(t, T_end)])

    prompt = """
        At the moment when the part is at {{ T_end }}, find the rate $q$ at which it loses heat{% if not cooling %}
        (negative for a gain){% endif %}, and the rate of change of its temperature, $dT/dt$, with its sign.
    """
    with sheet.part("c", prompt, points=4):
        q = sheet.answer(
            "q",
            h * A * (T_end - T_inf),
            "W",
            "Newton's law of cooling holds at each instant, with the temperature at that instant.",
            minor_slips={"used the initial temperature for the heat loss": h * A * (T_i - T_inf)},
        )
        sheet.answer(
            "dTdt",
            -q / (rho * c * V),
            "K/s",
            "The heat lost comes out of the stored energy.",
            tex="dT/dt",
            slips={"gave the rate of change the wrong sign": q / (rho * c * V)},
        )

    reword = {"t": "So the time to reach the target is"}
    reached = "The part reaches {{ T_end }} after {{ t }}. Find "
    lumped = " Treat the part as lumped, and check that you may."
    sheet.reversible(h, t, reached + "$h$." + lumped, parts=["a", "b"], reword=reword)
    sheet.reversible(c, t, reached + "its specific heat $c$." + lumped, parts=["a", "b"], reword=reword)
