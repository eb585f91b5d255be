"""Pipes and spheres, where the area grows along the path of the heat."""

import math
from itertools import pairwise

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.solvers.crosscheck.walls.layered_conduction import solve_pipe
from heatexam.templates.concepts._axes import Axes, Curve
from heatexam.templates.concepts._bar_model import Bar, held
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import Height, as_factor, extreme, factors, matching_curve, those

RADIUS_RATIO = 8
SHARES: dict[str, Height] = {  # of the whole change in temperature, from the bore outwards
    "inside": lambda x: math.log(1 + (RADIUS_RATIO - 1) * x, RADIUS_RATIO),
    "outside": lambda x: 1 - math.log(RADIUS_RATIO - (RADIUS_RATIO - 1) * x, RADIUS_RATIO),
    "straight": lambda x: x,
    "faces": lambda x: 0.5 + math.sinh(5 * (x - 0.5)) / (2 * math.sinh(2.5)),
}


def pipe_curves(hotter: str) -> dict[str, Height]:
    def falling(share: Height) -> Height:
        return lambda x: 1 - share(x)

    return SHARES if hotter == "outer" else {name: falling(share) for name, share in SHARES.items()}


def pipe_model(given: Givens) -> dict[str, str]:
    inner = 1 if given.hotter == "inner" else 0
    field = Bar(held(inner), held(1 - inner), area=lambda x: 1 + (RADIUS_RATIO - 1) * x).steady()
    return {"profile": matching_curve(pipe_curves(given.hotter), field.at)}


@concept("pipe-wall-profile", "The profile in a thick tube", topic="conduction", kind="pick a curve", model=pipe_model)
def pipe_wall_profile(sheet: Sheet) -> None:
    hotter = sheet.pick("hotter", ["inner", "outer"])
    question = """
        A long tube has a very thick wall of constant conductivity, from radius $r_1$ out to $r_2$. Its {{ hotter }}
        surface is the hotter, and no heat is generated. Which graph shows the steady temperature in the wall?
    """
    with asking(sheet, question):
        axes = Axes("$r$", "$T$", x_ticks={0: "$r_1$", 1: "$r_2$"})
        words = {
            "inside": ("most steeply at the inner surface", ""),
            "outside": (
                "most steeply at the outer surface",
                "The area is largest outside, so the flux is least there.",
            ),
            "straight": ("at one slope throughout", "This needs a constant area, as in a plane wall."),
            "faces": (
                "steeply at both surfaces and gently between",
                "The flux cannot fall and then rise while the area grows.",
            ),
        }
        curves = pipe_curves(hotter)
        verb = "falls" if hotter == "inner" else "rises"
        options = {
            name: Choice(f"The line {verb} {shape}.", why_not, figure=axes.option(Curve(curves[name], style="thick")))
            for name, (shape, why_not) in words.items()
        }
        why = """
            The same heat rate crosses every radius, and the area grows as $r$. The slope therefore varies as $1/r$,
            whichever way the heat flows.
        """
        sheet.choose("profile", options, "inside", why)


def spreading_model(given: Givens) -> dict[str, str]:
    power = 1 if given.shell == "tube" else 2
    bar = Bar(held(1), held(0), area=lambda x: (1 + x) ** power)
    field = bar.steady()
    flux_ratio = field.slope(1) / field.slope(0)
    area_ratio = bar.area(1) / bar.area(0)
    return {"factor": as_factor(flux_ratio if given.asked == "flux" else flux_ratio * area_ratio)}


@concept(
    "shell-rate-and-flux",
    "Heat rate against heat flux in a shell",
    topic="conduction",
    kind="meaning",
    model=spreading_model,
)
def shell_rate_and_flux(sheet: Sheet) -> None:
    sheet.pick("shell", {"tube": "long tube", "sphere": "hollow sphere"})
    asked = sheet.pick("asked", ["flux", "rate"])
    question = """
        Heat is conducted steadily outwards through the wall of a {{ shell }}, with no generation. The outer radius is
        twice the inner. What is the heat {{ asked }} at the outer surface, divided by that at the inner surface?
    """
    with asking(sheet, question):
        area_ratio = 2 if sheet["shell"] == "tube" else 4
        options = {
            "1": "This is the ratio of the heat rates. The flux is the rate divided by the area.",
            "1/2": "This is the ratio of the fluxes in a tube, whose area grows as $r$.",
            "1/4": "This is the ratio of the fluxes in a sphere, whose area grows as $r^2$.",
            str(area_ratio): "This is the ratio of the areas. A larger area does not make more heat.",
        }
        why = f"""
            No energy is stored or generated, so the same heat rate crosses both surfaces. The outer has {area_ratio}
            times the area, and so $1/{area_ratio}$ of the flux.
        """
        sheet.choose("factor", factors(options), "1" if asked == "rate" else f"1/{area_ratio}", why)


def coating_model(given: Givens) -> dict[str, str]:
    radii = [given.r * 1.3**i for i in range(1, 30)]
    bare = given.h * 2 * math.pi * given.r
    losses = [bare, *(solve_pipe(given.r, outer, given.k, given.h, 1, 0).q for outer in radii)]
    rises = [after > before for before, after in pairwise(losses)]
    trends = {
        "falls": not any(rises),
        "peak": rises[0] and not rises[-1],
        "rises": all(rises),
        "dip": rises[-1] and not rises[0],
    }
    return {"trend": those(trends)}


@concept(
    "insulation-that-cools",
    "The loss as insulation thickens",
    topic="conduction",
    kind="misconception",
    model=coating_model,
)
def insulation_that_cools(sheet: Sheet) -> None:
    r = sheet.given("r", "mm", [1, 2, 3, 50, 60, 80])
    k = sheet.given("k", "W/(m*K)", [0.1, 0.15, 0.2])
    h = sheet.given("h", "W/(m^2*K)", [10, 20])
    critical = k.value / h.value
    sheet.require(not 0.5 < r.value / critical < 2, "the radius must differ from k/h by a factor of 2 or more")
    question = """
        A long bare tube of outer radius {{ r }} is held at a fixed temperature above that of the room. It is then
        covered with insulation of conductivity {{ k }}. The coefficient at the outer surface is always {{ h }},
        which includes radiation. How does the steady heat loss change as the insulation grows from nothing to a
        great thickness?
    """
    with asking(sheet, question):
        options = {
            "falls": Choice(
                "It falls at every thickness.",
                "On so thin a tube, the added surface outweighs the added resistance at first.",
            ),
            "peak": Choice(
                "It rises at first, then falls.", "That happens only if the bare tube is below the critical radius."
            ),
            "rises": Choice(
                "It rises at every thickness.",
                "Beyond the critical radius, the added resistance outweighs the added surface.",
            ),
            "dip": Choice(
                "It falls at first, then rises.", "At the critical radius the loss is greatest, and not least."
            ),
        }
        right, place = ("peak", "below") if r.value < critical else ("falls", "already beyond")
        why = f"""
            Insulation adds conduction resistance, but its larger surface lowers the convection resistance. The sum is
            least at the critical radius $k/h$, which is {1000 * critical:.3g} mm. The bare tube is {place} it.
        """
        sheet.choose("trend", options, right, why)


def order_model(given: Givens) -> dict[str, str]:
    growth = 3 if given.surface == "pipe" else 0

    def loss(k_inner: float, k_outer: float) -> float:
        bar = Bar(
            held(1), held(0), k=lambda x: k_inner + (k_outer - k_inner) * (x > 0.5), area=lambda x: 1 + growth * x
        )
        return bar.steady().heat_in

    best = extreme({"inside": loss(1, 3), "outside": loss(3, 1)}, greatest=False)
    return {"order": "either" if best == "inside, outside" else best}


@concept(
    "insulation-order", "Which of two insulations goes inside", topic="conduction", kind="what if", model=order_model
)
def insulation_order(sheet: Sheet) -> None:
    sheet.pick("surface", {"pipe": "long, narrow steam pipe", "wall": "large, flat oven wall"})
    question = """
        A {{ surface }} is to be covered with two equally thick layers of different insulations. Their
        conductivities are constant, and both can stand the temperature. The temperatures of the hot surface and of the
        room are fixed, as is the outer coefficient. Which order gives the smaller steady heat loss?
    """
    with asking(sheet, question):
        options = {
            "inside": Choice(
                "The lower conductivity goes on the inside.",
                "That helps only where the inner layer has the smaller area.",
            ),
            "outside": Choice(
                "The lower conductivity goes on the outside.",
                "That would help only if the outer layer had the smaller area.",
            ),
            "either": Choice(
                "The two orders give exactly the same loss.",
                "On a pipe, a layer's resistance depends on the radius at which it lies.",
            ),
            "depends": Choice(
                "It depends on how hot the covered surface is.", "The temperature difference scales both losses alike."
            ),
        }
        if sheet["surface"] == "pipe":
            why = """
                The inner layer has the smaller area, so a given thickness resists more there. The better insulation
                should take that place.
            """
            sheet.choose("order", options, "inside", why)
        else:
            why = "A flat layer has the same resistance wherever it lies. Resistances in series add in any order."
            sheet.choose("order", options, "either", why)
