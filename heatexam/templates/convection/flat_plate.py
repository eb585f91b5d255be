"""Air flowing along a plate that is heated from below."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import Givens, Material, Sheet, Sketch, Symbol, correlations, template
from heatexam.authoring.correlations import PLATE_TRANSITION_RE, limit_tex
from heatexam.solvers.crosscheck.convection.external_flow import plate_loss
from heatexam.solvers.crosscheck.walls.layered_conduction import far_face
from heatexam.templates._shared.material_sets import GLASSES, STONES, WARM_POLYMERS
from heatexam.templates._shared.ranges import Range
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection import EXTERNAL_FLOW
from heatexam.templates._sheet.properties import AIR_PROPERTIES
from heatexam.templates.convection._crosscheck_properties import film_of
from heatexam.templates.convection._forced import SIGN_OF_LOSS, draw_surface_temperature, film_properties


class Setting(NamedTuple):
    place: str  # where the plate is, to open a sentence
    materials: Sequence[Material]
    thickness: Range  # mm
    excess: Range  # of the top face over the stream, in K
    U: Range = (4, 10)  # m/s
    L: Range = (0.2, 0.7)  # m


# The first three are laminar, and the others mixed.
SETTINGS = {
    "wind-tunnel": Setting(place="In a wind tunnel", materials=GLASSES, thickness=(10, 25), excess=(60, 120)),
    "dryer": Setting(place="In a drying tunnel", materials=STONES, thickness=(25, 50), excess=(60, 120)),
    "cabinet": Setting(place="In an equipment cabinet", materials=WARM_POLYMERS, thickness=(4, 10), excess=(30, 55)),
    "fast-tunnel": Setting(
        place="In a wind tunnel", materials=GLASSES, thickness=(6, 15), excess=(40, 80), U=(20, 35), L=(0.7, 1.4)
    ),
    "cooling-tunnel": Setting(
        place="In a cooling tunnel", materials=STONES, thickness=(20, 40), excess=(40, 90), U=(10, 18), L=(1.4, 2.5)
    ),
}
WRONG_LENGTH = "based Re and Nu on the width"
CORRELATIONS = r"""
    The boundary layer turns turbulent at $\mathrm{Re} = {{ transition }}$. With Pr the Prandtl number, the mean
    Nusselt number of a plate is
    $${{ laminar }} \quad\text{(laminar)}$$
    $${{ mixed }} \quad\text{(mixed: laminar, then turbulent)}$$
"""


def figure(sketch: Sketch, given: Givens) -> None:
    scale = 30 / max(given.L, given.width)
    length = max(scale * given.L, 12)
    depth = max(scale * given.width, 11)
    thickness = 3
    back = (0.75 * depth, 0.6 * depth)
    far_right = (length + back[0], back[1])
    sketch.polygon((0, 0), (length, 0), far_right, back, fill="light")
    sketch.polygon((length, 0), far_right, (far_right[0], back[1] - thickness), (length, -thickness), fill="dark")
    sketch.rectangle((0, -thickness), (length, 0), fill="mid")
    sketch.label((far_right[0] / 2, back[1] / 2), "$T_s$")
    for share in (0.2, 0.5, 0.8):
        x, y = share * back[0], share * back[1]
        sketch.arrow((x - 11, y), (x - 1.5, y))
    sketch.label((0.8 * back[0] - 9, 0.8 * back[1] + 0.8), r"$u_\infty$, $T_\infty$", "above")
    sketch.dimension(back, far_right, "{{ L }}", offset=(0, 5))
    sketch.dimension((length, -thickness), (far_right[0], back[1] - thickness), "{{ width }}", (3, -2), "below right")
    sketch.dimension((0, -thickness), (0, 0), "", offset=(-13, 0))
    sketch.label((-11, -thickness - 4), "{{ thickness }}", "below")
    below = (length / 2, -thickness - 7)
    face = (length / 2, -thickness - 0.6)
    start, end = (below, face) if given.T_s > given.T_inf else (face, below)
    sketch.flow(start, end, count=3, spacing=length / 3.5, wavy=True)


def second_method(given: Givens) -> dict[str, float | str]:
    fluid = film_of(given)
    excess = given.T_s - given.T_inf
    per_width = plate_loss(given.U, given.L, excess, fluid)
    Re = given.L / (fluid["nu"] / given.U)
    return {
        "Re": Re,
        "regime": "mixed" if Re > PLATE_TRANSITION_RE else "laminar",
        "h": per_width / given.L / excess,
        "q": per_width * given.width,
        "T_bottom": far_face(given.T_s, per_width / given.L, given.thickness, given.k_plate),
    }


def nusselt(sheet: Sheet, regime: str, Re: Symbol, Pr: Symbol) -> Symbol:
    if regime == "laminar":
        correlations.laminar_plate.require(sheet, "U, L and the fluid", Re=Re, Pr=Pr)
        why = "The boundary layer is laminar over the whole plate, so the laminar correlation applies."
        Nu = correlations.laminar_plate(Re, Pr)
        factor = correlations.laminar_plate_factor(Re)
        slips = {"used the local Nusselt number at the trailing edge": Nu / 2}
    else:
        correlations.mixed_plate.require(sheet, "U, L and the fluid", Re=Re, Pr=Pr)
        why = "The boundary layer turns turbulent on the plate, so the mixed correlation applies."
        Nu = correlations.mixed_plate(Re, Pr)
        factor = correlations.mixed_plate_factor(Re)
        all_turbulent = correlations.turbulent_plate_factor(Re) * correlations.plate_prandtl_factor(Pr)
        slips = {"took the boundary layer as turbulent from the leading edge": all_turbulent}
    slips["left out the Prandtl factor"] = factor
    return sheet.step("Nu", Nu, "", why, slips=slips)


@template(
    "flat-plate",
    "Flow along a flat plate",
    topic="convection",
    level=1,
    figure=figure,
    figure_description="A stream flows along the top of a plate of length {{ L }}, width {{ width }} and "
    "thickness {{ thickness }}. Heat crosses the bottom face.",
    second_method=second_method,
    covers="Air along an isothermal plate, laminar or mixed: mean coefficient, heat rate and the far face's "
    "temperature.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, EXTERNAL_FLOW, AIR_PROPERTIES)
    setting = sheet.pick("setting", SETTINGS)
    U = sheet.given("U", "m/s", *setting.U, step=0.5, about="speed of the stream", tex=r"u_\infty")
    L = sheet.given("L", "m", *setting.L, step=0.05, about="length along the flow")
    width = sheet.given("width", "m", 0.25, 0.9, step=0.05, about="width across the flow", tex="w")
    thickness = sheet.given("thickness", "mm", *setting.thickness, step=1, about="thickness", tex="t")
    T_inf = sheet.given("T_inf", "degC", 10, 35, step=1, about="temperature of the stream")
    T_s = draw_surface_temperature(sheet, T_inf, *setting.excess)
    (k_plate,) = sheet.material(
        setting.materials, "k", suffix="_plate", otherwise="solid material", decoys=("rho", "c")
    )
    loses = bool(T_s > T_inf)
    sheet.regime("heated" if loses else "cooled")
    sheet.statement(
        """
        {{ place }}, {{ "air at 1 atm" if fluid == "air" else "a fluid" }} flows at speed {{ U }} and {{ T_inf }} over
        the top of a flat plate{{ of_material_plate }} with conductivity {{ k_plate }}. The plate measures {{ L }}
        along the flow and {{ width }} across it, and its thickness is {{ thickness }}. It is
        {{ "heated" if loses else "cooled" }} from below so that its top face stays at {{ T_s }}; its edges are
        insulated. A bright foil on the top face makes radiation negligible. {% if hints or open_book %}Take the
        properties of the {{ fluid }} at the film temperature, and neglect{% else %}Neglect{% endif %} free convection.
        {% if open_book %}Take the critical Reynolds number as ${{ critical }}$.{% endif %}
        """,
        place=setting.place if L.value < 3 * setting.L[1] else "In the open",
        critical=limit_tex(PLATE_TRANSITION_RE),
        loses=loses,
    )
    sheet.supply(
        CORRELATIONS,
        transition=limit_tex(PLATE_TRANSITION_RE),
        laminar=correlations.laminar_plate,
        mixed=correlations.mixed_plate,
    )
    sheet.assume(
        "Conditions are steady, and the top face is smooth and isothermal.",
        "The boundary layer starts at the leading edge.",
        "The plate's conductivity is constant.",
    )

    prompt = r"""
        Find the Reynolds number $\mathrm{Re}$ at the trailing edge, and say whether the boundary layer is laminar or
        mixed{{ "" if hints else " (laminar, then turbulent)" }}.
    """
    with sheet.part("a", prompt, points=5):
        nu, k, Pr = film_properties(sheet, T_s, T_inf, U, L)
        why = "The boundary layer grows along the flow, so the Reynolds number is based on that length."
        across = U * width / nu
        # Across the transition, this slip would change the correlation too, and its listed numbers would be wrong.
        same_regime = bool(across <= PLATE_TRANSITION_RE) == bool(U * L / nu <= PLATE_TRANSITION_RE)
        slips = {WRONG_LENGTH: across} if same_regime else {}
        Re = sheet.answer("Re", U * L / nu, "", why, minor_slips=slips)
        why = "The boundary layer stays laminar unless it reaches the critical Reynolds number on the plate."
        regime = sheet.decide(
            "regime", {"laminar": Re <= PLATE_TRANSITION_RE, "mixed": True}, why, label="The layer is"
        )
        sheet.regime(regime)
        sheet.prefer(abs(Re / PLATE_TRANSITION_RE - 1) > 0.1, "Re must be clear of the transition at 5e5")

    with sheet.part("b", "Find the mean convection coefficient $h$ of the top face.", points=4):
        Nu = nusselt(sheet, regime, Re, Pr)
        sheet.weigh(2)
        why = "The mean Nusselt number is based on the plate's length and the conductivity of the {{ fluid }}."
        slips = {WRONG_LENGTH: Nu * k / width} if same_regime else {}
        h = sheet.answer("h", Nu * k / L, "W/(m^2*K)", why, minor_slips=slips)

    with sheet.part("c", "Find the rate $q$ at which the top face loses heat." + SIGN_OF_LOSS, points=3):
        slips = {"took the area as that of both faces throughout": 2 * L * width}
        A = sheet.step("A", L * width, "m^2", "Only the top face meets the stream.", slips=slips)
        why = "Newton's law of cooling, with the mean coefficient, gives the heat rate."
        q = sheet.answer("q", h * A * (T_s - T_inf), "W", why, main=True)

    prompt = r"Find the mean temperature $T_\mathrm{bottom}$ of the plate's bottom face, to at least one decimal place."
    with sheet.part("d", prompt, points=4):
        why = "All the convected heat passes through the plate, so Fourier's law gives the difference across it."
        dT = sheet.step("dT", q * thickness / (k_plate * A), "K", why, tex=r"\Delta T")
        sheet.weigh(2)
        sheet.require(T_s + dT > 0, "thickness and k_plate must leave the bottom face above absolute zero")
        sheet.prefer(5 < abs(dT.value) < 80, "the two faces of the plate must differ by 5 to 80 K")
        sheet.withstand(T_s, T_s + dT, suffix="_plate")
        side = "hotter, as heat flows upwards" if loses else "colder, as heat flows downwards"
        T_bottom = sheet.answer(
            "T_bottom",
            T_s + dT,
            "degC",
            f"The bottom face is the {side}.",
            span=max(abs(dT.value), 5),  # never finer than the one decimal place asked for
            bounds=(T_s, T_s + 20 * dT),
            slips={"reversed the heat flow in the plate": T_s - dT},
        )

    if regime == "laminar":
        assuming = " Assume a laminar boundary layer, and check that it is one." + SIGN_OF_LOSS
        sheet.reversible(U, q, "The top face loses heat at {{ q }}. Find the speed {{ U }} of the stream." + assuming)
        sheet.reversible(L, q, "The top face is to lose heat at {{ q }}. Find the length $L$ needed." + assuming)
    measured = "The bottom face has a mean temperature of {{ T_bottom }}. Find the plate's "
    sheet.reversible(k_plate, T_bottom, measured + "thermal conductivity {{ k_plate }}.")
    sheet.reversible(thickness, T_bottom, measured + "thickness $t$.")
