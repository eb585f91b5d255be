"""Walls whose temperature varies with both place and time."""

import math

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.solvers.exact.transient_series import SeriesTransient
from heatexam.templates.concepts._axes import Axes, Curve
from heatexam.templates.concepts._bar_model import INSULATED, Bar, End
from heatexam.templates.concepts._concept import asking, concept, credit_features
from heatexam.templates.concepts._matching import Height, as_factor, factors, matching_curve


def method_model(given: Givens) -> dict[str, str]:
    """The first method whose error, at the mid-plane and the face, is small beside the change so far."""
    Bi = given.h * given.L / given.k
    Fo = given.alpha * given.t / given.L**2
    field = Bar(INSULATED, End(h=Bi, T=1)).after(Fo)
    depth = 1 + 6 * math.sqrt(Fo)  # further than the cooling reaches
    thick = Bar(End(h=Bi, T=1), INSULATED, length=depth).after(Fo)
    one_term = SeriesTransient("wall", Bi, one_term=True)
    changes: dict[str, Height] = {
        "lumped": lambda x: 1 - math.exp(-Bi * Fo),
        "semi-infinite": lambda x: thick.at(1 - x),
        "one term": lambda x: 1 - one_term.theta(x, Fo),
    }
    for name, change in changes.items():
        if all(abs(change(x) - field.at(x)) < 0.05 * field.at(1) for x in (0, 1)):
            return {"method": name}
    return {"method": "series"}


@concept(
    "transient-method",
    "Lumped, one term or semi-infinite",
    topic="transient",
    kind="choose the method",
    model=method_model,
)
def transient_method(sheet: Sheet) -> None:
    coefficients, times = sheet.pick(
        "stage",
        {
            "slow": ([10, 20, 25], [1000, 2000, 3000]),
            "late": ([2000, 3000, 5000], [60, 80, 100]),
            "early": ([2000, 3000, 5000], [1, 2]),
        },
    )
    L = sheet.given("L", "mm", 20)
    k = sheet.given("k", "W/(m*K)", 20)
    alpha = sheet.given("alpha", "m^2/s", 4e-6)
    h = sheet.given("h", "W/(m^2*K)", coefficients)
    t = sheet.given("t", "s", times)
    Bi = h.value * L.value / k.value
    Fo = alpha.value * t.value / L.value**2
    fits = {
        "lumped": Bi < 0.05 and Fo > 5,
        "one term": Bi > 1 and 0.3 < Fo < 1.1,
        "semi-infinite": Bi > 1 and Fo < 0.03,
    }
    sheet.require(any(fits.values()), "the Biot and Fourier numbers must point clearly to one method")
    question = """
        A large plate of half-thickness {{ L }}, conductivity {{ k }} and diffusivity {{ alpha }} starts at a uniform
        temperature. From $t = 0$ a fluid cools both faces, with a coefficient {{ h }}. Which is the simplest model that
        gives the temperatures throughout the plate at {{ t }} with good accuracy?
    """
    with asking(sheet, question):
        is_lumped = fits["lumped"]
        needless = "It would be accurate, but a simpler model is enough."
        options = {
            "lumped": Choice("A lumped heat capacity", "The Biot number is too large for a uniform temperature."),
            "one term": Choice(
                "The first term of the series", needless if is_lumped else "So early, later terms still matter."
            ),
            "semi-infinite": Choice(
                "A semi-infinite solid at each face", "The cooling has long since reached the mid-plane."
            ),
            "series": Choice("Many terms of the series", needless),
        }
        reasons = {
            "lumped": "The small Biot number keeps the plate almost uniform.",
            "one term": "The plate is far from uniform, but the later terms of the series have died away.",
            "semi-infinite": "The plate is far from uniform, and the cooling has not yet reached its mid-plane.",
        }
        right = next(name for name in fits if fits[name])
        why = rf"Here $\mathrm{{Bi}} = {Bi:.2g}$ and $\mathrm{{Fo}} = {Fo:.2g}$. {reasons[right]}"
        sheet.choose("method", options, right, why)


BIOT_NUMBERS = {"0.01": 0.01, "1": 1.0, "100": 100.0}
_CENTRE = 0.75  # the share of its initial excess that the mid-plane still has


def across_wall(Bi: float, Fo: float) -> Height:
    """From face to face, on axes that have the fluid at 0.1 and the start at 0.95."""
    wall = SeriesTransient("wall", Bi)
    return lambda x: 0.1 + 0.85 * wall.theta(abs(2 * x - 1), Fo)


def biot_curves() -> dict[str, Height]:
    curves = {}
    for name, Bi in BIOT_NUMBERS.items():
        curves[name] = across_wall(Bi, SeriesTransient("wall", Bi).fourier_to_reach(0, _CENTRE))
    return curves | {"peak": lambda x: 0.1 + 0.85 * _CENTRE * (1 - abs(2 * x - 1))}


def biot_model(given: Givens) -> dict[str, str]:
    from heatexam.solvers.crosscheck.transient_numeric import NumericTransient

    wall = NumericTransient("wall", float(given.biot))
    Fo = wall.fourier_to_reach(0, _CENTRE)
    return {"profile": matching_curve(biot_curves(), lambda x: 0.1 + 0.85 * wall.theta(abs(2 * x - 1), Fo))}


@concept(
    "biot-profiles",
    "The profile in a cooling wall from its Biot number",
    topic="transient",
    kind="pick a curve",
    model=biot_model,
)
def biot_profiles(sheet: Sheet) -> None:
    biot = sheet.pick("biot", list(BIOT_NUMBERS))
    question = r"""
        A hot plane wall, uniform at first, is cooled on both faces by a fluid at $T_\infty$. Its Biot number, on the
        half-thickness $L$, is {{ biot }}. Which graph shows its temperature when the mid-plane has lost a quarter of
        its excess over the fluid?
    """
    with asking(sheet, question):
        axes = Axes(
            "$x$", "$T$", x_ticks={0: "$-L$", 1: "$L$"}, y_ticks={0.1: r"$T_\infty$"}, uprights=[1], levels=[0.1]
        )
        words = {
            "0.01": (
                "An almost level line, far above the fluid's temperature.",
                "Nearly all the drop is in the fluid, as for a very small Biot number.",
            ),
            "1": (
                "A shallow arch, whose ends are well above the fluid's temperature.",
                "The drops inside and outside are comparable, as for a Biot number near 1.",
            ),
            "100": (
                "A tall arch, whose ends are almost at the fluid's temperature.",
                "Nearly all the drop is in the wall, as for a very large Biot number.",
            ),
            "peak": (
                "Two straight lines that rise from the fluid's temperature to a point.",
                "A corner at the mid-plane would need a source of heat there.",
            ),
        }
        curves = biot_curves()
        options = {
            name: Choice(shape, why_not, figure=axes.option(Curve(curves[name], style="thick")))
            for name, (shape, why_not) in words.items()
        }
        why = """
            The Biot number compares the resistance inside the wall with that at its face. It therefore sets how the
            whole temperature drop is shared between wall and fluid.
        """
        sheet.choose("profile", options, biot, why)


@concept("small-biot-meaning", "What a small Biot number does and does not say", topic="transient", kind="meaning")
def small_biot_meaning(sheet: Sheet) -> None:
    question = "A hot solid is cooling in a stream of fluid, and its Biot number is very small. What follows from that?"
    with asking(sheet, question):
        options = {
            "uniform": Choice("Its centre and its surface are at nearly the same temperature."),
            "surface": Choice(
                "Its surface and the fluid are at nearly the same temperature.",
                "That follows from a very large Biot number.",
            ),
            "quick": Choice(
                "It reaches the temperature of the fluid in a very short time.",
                "The Biot number gives no time. A low $h$ makes it small, and the cooling slow.",
            ),
            "fluid": Choice(
                "Heat crosses the nearby fluid almost wholly by conduction.",
                "That is a matter for the Nusselt number, which has the fluid's conductivity.",
            ),
        }
        why = """
            The resistance inside the solid is small beside that at its surface. The same heat crosses both, so nearly
            all the temperature drop lies in the fluid.
        """
        sheet.choose("meaning", options, "uniform", why)


def soaking_model(given: Givens) -> dict[str, str]:
    from scipy.optimize import brentq

    def time(L: float = 1, k: float = 1, c: float = 1, step: float = 1) -> float:
        bar = Bar(INSULATED, End(h=1e7, T=step), L, k=lambda x: k, capacity=c)
        return float(brentq(lambda t: bar.after(t).at(0) - step / 2, 0.1, 2, rtol=1e-3))

    return {"factor": as_factor(time(**{given.changed: 2}) / time())}


@concept(
    "soaking-time", "How the time to heat a slab through scales", topic="transient", kind="what if", model=soaking_model
)
def soaking_time(sheet: Sheet) -> None:
    changes = {
        "L": "thickness",
        "k": "thermal conductivity",
        "c": "specific heat",
        "step": "temperature step at the faces",
    }
    sheet.pick("changed", changes)
    question = """
        The faces of a large slab, uniform at first, are suddenly raised to a higher temperature and held there. The
        trial is repeated with twice the {{ changed }}, and all else the same. By what factor is the time for the
        mid-plane to make half of its total rise multiplied?
    """
    with asking(sheet, question):
        options = {
            "1/2": "This needs twice the diffusivity, which a doubled conductivity would give.",
            "1": "Only the size of the step has no effect on the time.",
            "2": "This needs half the diffusivity. The time is not simply proportional to the thickness or the step.",
            "4": "This is the factor for twice the thickness, which doubles both capacity and resistance.",
        }
        why = r"""
            A given fraction of the rise is reached at one Fourier number, whatever the size of the step. The time
            therefore varies as $\rho c L^2/k$.
        """
        right = {"L": "4", "k": "1/2", "c": "2", "step": "1"}
        sheet.choose("factor", factors(options), right[sheet["changed"]], why)


QUENCH = Axes(
    "$x$",
    "$T$",
    x_ticks={0: "0", 1: "$L$"},
    y_ticks={0.1: r"$T_\infty$", 0.95: "$T_i$"},
    uprights=[1],
    levels=(0.1, 0.95),
)


@concept(
    "quenched-wall-sketch",
    "Profiles in a quenched wall at three times",
    topic="transient",
    kind="sketch",
    figure=QUENCH.blank,
    figure_description="Blank axes of temperature from x = 0 to L, with the initial and fluid temperatures marked.",
)
def quenched_wall_sketch(sheet: Sheet) -> None:
    question = r"""
        A plane wall starts at a uniform $T_i$. Its face at $x = 0$ is insulated, and its face at $x = L$ is suddenly
        cooled by a fluid at $T_\infty$, with a Biot number of about 3. Sketch and number its temperature profiles:
        (1) before the cooling has reached $x = 0$; (2) when the insulated face has cooled about halfway; (3) after a
        very long time.
    """
    with asking(sheet, question, points=4):
        wall = SeriesTransient("wall", 3)

        def profile(Fo: float, number: str) -> Curve:
            return Curve(
                lambda x: 0.1 + 0.85 * wall.theta(x, Fo), number, style="thick", label_at=0.94, side="above right"
            )

        curves = [profile(0.02, "1"), profile(wall.fourier_to_reach(0, 0.5), "2"), profile(20, "3")]
        sheet.draw("The profiles at the three times.", QUENCH.answer(*curves))
        features = [
            "Every curve is level at the insulated face.",
            "Curve 1 stays at $T_i$ over much of the wall, and bends down near the cooled face.",
            r"Curve 2 lies wholly below it and is less steep at $x = L$, where both end above $T_\infty$.",
            r"Curve 3 is level, at $T_\infty$.",
        ]
        credit_features(sheet, features)
