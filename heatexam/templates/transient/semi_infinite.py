"""A thick solid whose surface temperature is stepped: the error-function solution, solved for the time."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    CARBON_STEELS,
    MASONRY,
    STAINLESS_STEELS,
    Givens,
    Material,
    Sheet,
    Sketch,
    erf,
    sqrt,
    template,
)
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import ERF, TRANSIENT, similarity_variable, stepped_surface_flux
from heatexam.templates.transient._surface_wording import Hold
from heatexam.templates.transient._temperature_ranges import end_temperatures, target_temperature

SPRAY = Hold("a strong spray of water", (30, 90), heats=False)
STEAM = Hold("condensing steam", (100, 160), heats=True)
BRINE = Hold("a fast flow of chilled brine", (-25, -5), heats=False)


class Setting(NamedTuple):
    body: str  # what the solid is called
    materials: Sequence[Material]
    depth: Range  # mm
    T_i: Range  # °C
    hold: Hold  # what holds the surface


SETTINGS = {
    "sprayed-slab": Setting(
        body="slab", materials=(*CARBON_STEELS, *STAINLESS_STEELS), depth=(20, 60), T_i=(200, 320), hold=SPRAY
    ),
    "steamed-wall": Setting(body="wall", materials=MASONRY, depth=(15, 60), T_i=(10, 35), hold=STEAM),
    "chilled-block": Setting(body="block", materials=MASONRY, depth=(15, 60), T_i=(15, 40), hold=BRINE),
}


def figure(sketch: Sketch, given: Givens) -> None:
    width, height, depth = 42, 22, 13
    edge = [(x, -height + math.sin(x * math.pi / 7)) for x in range(width + 1)]
    sketch.polygon((0, 0), *edge, (width, 0), style="none", fill="light")
    sketch.line(*edge, style="thin")
    sketch.line((0, 0), (width, 0), style="thick")
    sketch.label((width / 2, 0.6), "Surface held at $T_s$", "above")
    sketch.circle((8, -depth), 0.6, fill="black")
    sketch.label((7.4, -depth), "P", "left")
    sketch.line((9.4, -depth), (15, -depth), style="thin")
    sketch.dimension((14, 0), (14, -depth), "{{ x }}", side="right")
    sketch.label((width - 1, -height + 4.5), "At first $T_i$", "left")


def second_method(given: Givens) -> dict[str, float]:
    from heatexam.solvers.crosscheck.transient_numeric import NumericTransient

    # A wall so thick that the change is still far from its mid-plane when P reaches its target.
    wall = NumericTransient("wall", math.inf)
    Fo = 0.01
    excess = given.T_i - given.T_s
    L = given.x / (1 - wall.position_at((given.T_x - given.T_s) / excess, Fo))
    return {"t": Fo * given.rho * given.c * L**2 / given.k, "flux": given.k * excess / L * wall.surface_gradient(Fo)}


@template(
    "semi-infinite",
    "A step in the surface temperature of a thick solid",
    topic="transient",
    level=1,
    figure=figure,
    figure_description="A thick solid with its top surface held at $T_s$, and a point P at depth {{ x }} below it.",
    second_method=second_method,
    covers="A semi-infinite solid with a stepped surface temperature: time to reach a depth, and surface flux.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TRANSIENT)
    setting = sheet.pick("setting", SETTINGS)
    x = sheet.given("x", "mm", *setting.depth, step=1, about="depth of the point P")
    T_i, T_s = end_temperatures(sheet, setting.T_i, "T_s", setting.hold.T, around="T_x")
    T_x = target_temperature(sheet, "T_x", T_i, T_s, (0.35, 0.85), step=1, tex="T_P")
    rho, c, k = sheet.material(setting.materials, "rho", "c", "k", otherwise="solid material")
    sheet.withstand(T_i, T_s)
    sheet.statement(
        """
        A {{ body }}{{ of_material }} is at a uniform {{ T_i }}. At $t = 0$ one flat surface is suddenly brought to a
        temperature {{ T_s }}, and it is held there{{ by }}. The {{ body }} is so thick and wide that its other surfaces
        play no part.
        """,
        body=setting.body,
        by=setting.hold.by(T_i, T_s),
    )
    sheet.supply(
        r"""
        At depth $x$ in a semi-infinite solid of thermal diffusivity $\alpha$, after a step in its surface temperature,
        $$\frac{T - T_s}{T_i - T_s} = \operatorname{erf}(\eta) = \frac{2}{\sqrt{\pi}} \int_0^\eta e^{-u^2}\,du,
        \qquad {{ eta }}$$
        """,
        eta=similarity_variable,
    )
    sheet.assume(
        "The solid is semi-infinite, and heat flows only normal to its surface.", "Its properties are constant."
    )

    with sheet.part("a", "Find the time $t$ at which a point P at depth {{ x }} reaches {{ T_x }}.", points=8):
        theta = sheet.step(
            "theta",
            (T_x - T_s) / (T_i - T_s),
            "",
            "At that depth and time, the error function must come to",
            tex=r"\operatorname{erf}(\eta)",
            slips={"mixed up erf and erfc": (T_x - T_i) / (T_s - T_i)},
        )
        sheet.weigh(2)
        sheet.prefer(0.01 < theta.value < 0.995, "T_x must be clear of both T_i and T_s")
        source = "The table" if theta <= ERF.columns[0].values[-1] else "Trial and error"
        (eta,) = sheet.lookup(
            ERF, theta, "eta", why=f"{source} gives the argument at which the error function has this value."
        )
        sheet.weigh(2)
        alpha = sheet.step("alpha", k / (rho * c), "m^2/s", "The thermal diffusivity is")
        slips = {
            r"left out the 2 in $\eta$ when finding the time": x**2 / (alpha * eta**2),
            r"squared $x$ and $\eta$, but not the 2": x**2 / (2 * alpha * eta**2),
        }
        why = r"Solving the definition of $\eta$ for the time gives"
        t = sheet.answer("t", x**2 / (4 * alpha * eta**2), "s", why, slips=slips, main=True)

    prompt = """
        Find the heat flux $q''$ at the surface, counted positive into the solid, at the moment when a point P
        at depth {{ x }} reaches {{ T_x }}.
    """
    with sheet.part("b", prompt, points=6):
        depth = sheet.variable("depth", "mm", tex="x")
        T = sheet.profile("T", "degC", depth)
        profile = T_s + (T_i - T_s) * erf(similarity_variable(depth, alpha, t))
        sheet.solution(T, profile, "At that moment the temperature profile is", satisfies=[])
        sheet.weigh(0)
        why = r"Apply Fourier's law at the surface, where the slope of $\operatorname{erf}(\eta)$ is $2/\sqrt{\pi}$."
        flux = sheet.identity("q''", -k * T.d(0), stepped_surface_flux(k, T_s, T_i, alpha, t), why)
        sheet.weigh(3)
        slips = {
            "counted the flux positive out of the solid": -flux,
            "found the mean flux since $t = 0$": 2 * flux,
        }
        sheet.answer(
            "flux",
            flux,
            "kW/m^2",
            "The flux is positive: heat flows in." if T_s > T_i else "The flux is negative: heat flows out.",
            tex="q''",
            slips=slips,
            minor_slips={"took the profile as straight down to depth $x$": k * (T_s - T_x) / x},
        )
        deepest = max(x, 4 * sqrt(alpha * t))
        caption = "Temperature below the surface at that moment."
        sheet.plot(caption, depth, (0, deepest), {"": T(depth)}, label="$T$", unit="degC", marks=[(x, T_x)])

    reword = {
        "t": r"The definition of $\eta$, solved for the time, is",
        r"left out the 2 in $\eta$ when finding the time": r"left out the 2 in $\eta$",
    }
    prompt = "Find the depth $x$ of the point P that reaches {{ T_x }} after {{ t }}."
    sheet.reversible(x, t, prompt, reword=reword)
    reached = "A point P at depth {{ x }} reaches {{ T_x }} after {{ t }}. Find the "
    sheet.reversible(k, t, reached + "thermal conductivity $k$ of the solid.", reword=reword)
    sheet.reversible(T_s, t, reached + "temperature $T_s$ of the surface.", reword=reword)
