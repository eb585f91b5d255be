"""The members of `generation-boundaries` in which the faces of a slab differ, so that its peak is off centre."""

from typing import NamedTuple

from heatexam.authoring import KELVIN, Expr, Sheet, Symbol
from heatexam.templates._shared.ranges import pinned_positive, stepped
from heatexam.templates.conduction._generation_settings import Setting, flux_unit, generates

SECOND_FLUID = {"h_2": "W/(m^2*K)", "T_inf_2": "degC"}
UNEQUAL = {  # the givens of the faces, with their units
    "two-temperatures": {"T_1": "degC", "T_2": "degC"},
    "held-and-convecting": {"T_1": "degC"} | SECOND_FLUID,
    "two-fluids": {"h_1": "W/(m^2*K)", "T_inf_1": "degC"} | SECOND_FLUID,
}
HALF_EACH = "sent half of the heat to each face"


class Face(NamedTuple):
    T: Symbol  # its own if it is held, and else its fluid's
    h: Symbol | None
    told: str


def unequal_faces(sheet: Sheet, setting: Setting, surface: str) -> None:
    sizes = setting.size
    if (farthest := pinned_positive(sheet, "x", "mm")) and farthest.number_in("mm") > sizes[0]:
        sizes = (1.2 * farthest.number_in("mm"), 2 * farthest.number_in("mm"), sizes[2])
    L = stepped(sheet, "thickness", "mm", sizes, about="thickness", tex="L")
    (k,) = sheet.material(setting.materials, "k", otherwise="solid material", decoys=("rho", "c"))
    least, most = (8 * k * rise * KELVIN / L**2 for rise in setting.rise)
    q_gen = sheet.given("q_gen", setting.unit, least, most, about="rate of heat generation", tex=r"\dot q")
    first = _face(sheet, setting, 1, "T_1" in UNEQUAL[surface], None)
    second = _face(sheet, setting, 2, "T_2" in UNEQUAL[surface], first)
    x_asked = sheet.given("x", "mm", 0.1 * L, 0.9 * L, about="position", sign="nonnegative")
    sheet.require(x_asked <= L, "x must lie within the slab")
    sheet.statement(
        "A wide slab of {{ material }} has thickness {{ thickness }} and conductivity {{ k }}. {{ generates }}, at "
        "{{ q_gen }}. "
        + f"Face 1, at $x = 0$, {first.told}. Face 2, at $x = L$, {second.told}. Conditions are steady."
        + (" The coefficients include any radiation." if first.h else "")
        + (" The coefficient includes any radiation." if second.h and not first.h else ""),
        generates=generates(sheet, setting),
    )
    sheet.supply(r"With constant $k$, the heat equation is $d^2T/dx^2 + \dot q/k = 0$.")
    x = sheet.variable("along", "mm", tex="x")

    prompt = r"Derive $T(x)$ in terms of $\dot q$, $k$, $L$ and the temperatures $T_1$ and $T_2$ of the faces."
    with sheet.part("a", prompt, points=6):
        _derive(sheet, x, q_gen, k, L)

    prompt = "Find the heat fluxes $q''_1$ and $q''_2$ that leave the slab through its two faces."
    with sheet.part("b", prompt, points=7):
        q_1 = _first_flux(sheet, first, second, q_gen, k, L)
        why = "The rest of what is generated leaves through the other face."
        q_2 = sheet.answer("q_2", q_gen * L - q_1, flux_unit(q_gen * L), why, tex="q''_2")
        share = (q_1 / (q_gen * L)).value
        sheet.prefer(0.15 < share < 0.85, "both faces must lose a fair share of the heat")

    prompt = r"""
        Find {% if surface == "two-fluids" %}the temperatures $T_1$ and $T_2$ of the faces, and {% endif %}the
        {% if surface == "held-and-convecting" %}temperature $T_2$ of face 2, and the {% endif %}position
        $x_\mathrm{max}$ and temperature $T_\mathrm{max}$ of the hottest plane.
    """
    with sheet.part("c", prompt, points=6):
        T_1 = _face_temperature(sheet, first, 1, q_1)
        T_2 = _face_temperature(sheet, second, 2, q_2)
        T_max = _peak(sheet, share, (T_1, T_2), q_1, q_gen, k, L)
        sheet.withstand(T_max)

    def temperature(at: Expr) -> Expr:
        return T_1 + q_1 * at / k - q_gen * at**2 / (2 * k)

    with sheet.part("d", "Find the temperature $T_x$ at {{ x }}.", points=3):
        why = "Integrate the heat equation from face 1, where the slope is $q''_1/k$."
        slips = {"took the profile as a straight line between the faces": T_1 + (T_2 - T_1) * x_asked / L}
        T_x = sheet.answer("T_x", temperature(x_asked), "degC", why, span=T_max - min(first.T, second.T), slips=slips)
        marks = [(x_asked, T_x)]
        sheet.plot(
            "Temperature across the slab.", x, (0, L), {"": temperature(x)}, label="$T$", unit="degC", marks=marks
        )


def _face(sheet: Sheet, setting: Setting, number: int, is_held: bool, other: Face | None) -> Face:
    if is_held:
        low, high = setting.T_s
        if other:
            low, high = (other.T.number_in("degC") + rise for rise in (setting.rise[0] / 2, setting.rise[1]))
        T = sheet.given(f"T_{number}", "degC", low, high, step=1, about=f"temperature of face {number}")
        return Face(T, None, f"is held at {{{{ T_{number} }}}}")
    least, most, step = setting.h
    within = (2 * least, 2 * most, step) if other and other.h else setting.h
    h = stepped(sheet, f"h_{number}", "W/(m^2*K)", within, about=f"coefficient at face {number}")
    about = f"fluid temperature at face {number}"
    T = sheet.given(f"T_inf_{number}", "degC", 10, 35, step=1, about=about, tex=rf"T_{{\infty {number}}}")
    fluid = setting.fluid.called(h, T)
    return Face(T, h, f"meets {fluid} at {{{{ T_inf_{number} }}}}, with a coefficient {{{{ h_{number} }}}}")


def _derive(sheet: Sheet, x: Symbol, q_gen: Symbol, k: Symbol, L: Symbol) -> None:
    T = sheet.profile("T", "degC", x)
    T_1 = sheet.variable("T_left", "degC", tex="T_1")
    T_2 = sheet.variable("T_right", "degC", tex="T_2")
    C_1 = sheet.variable("C_1", "K/m")
    C_2 = sheet.variable("C_2", "K")
    law = sheet.equation(T.d2(x), -q_gen / k, "With steady flow in $x$ alone and constant $k$, the heat equation is")
    sheet.solution(T, -q_gen * x**2 / (2 * k) + C_1 * x + C_2, "Integrating twice,", satisfies=[law])
    start = sheet.equation(T(0), T_1, "At face 1,")
    sheet.weigh(0)
    sheet.define(C_2, T_1, "This fixes one constant.", satisfies=[start])
    end = sheet.equation(T(L), T_2, "At face 2,")
    sheet.weigh(0)
    sheet.define(C_1, (T_2 - T_1) / L + q_gen * L / (2 * k), "This fixes the other.", satisfies=[end])
    profile = T_1 + (T_2 - T_1) * x / L + q_gen * x * (L - x) / (2 * k)
    why = "The profile is a parabola on top of the straight line between the faces."
    sheet.solution(T, profile, why, satisfies=[law, start, end], answer="T_of_x")


def _first_flux(sheet: Sheet, first: Face, second: Face, q_gen: Symbol, k: Symbol, L: Symbol) -> Symbol:
    unit = flux_unit(q_gen * L)
    slips = {HALF_EACH: q_gen * L / 2}
    if not second.h:
        why = "The profile is a parabola through both face temperatures. Fourier's law at $x = 0$ gives"
        return sheet.answer("q_1", q_gen * L / 2 + k * (second.T - first.T) / L, unit, why, tex="q''_1", slips=slips)
    why = r"""
        Integrating the heat equation from face 1 gives $T_2 = T_1 + q''_1 L/k - \dot q L^2/(2k)$. Convection gives
        {% if surface == "two-fluids" %}$T_1 = T_{\infty 1} + q''_1/h_1$ and
        {% endif %}$T_2 = T_{\infty 2} + (\dot q L - q''_1)/h_2$. Together,
    """
    resistance = 1 / first.h + L / k + 1 / second.h if first.h else L / k + 1 / second.h
    drive = second.T - first.T + q_gen * L * (L / (2 * k) + 1 / second.h)
    q_1 = sheet.answer("q_1", drive / resistance, unit, why, tex="q''_1", slips=slips)
    sheet.weigh(5)
    return q_1


def _face_temperature(sheet: Sheet, face: Face, number: int, flux: Symbol) -> Symbol:
    if not face.h:
        return face.T
    return sheet.answer(f"T_{number}", face.T + flux / face.h, "degC", f"Convection takes the flux from face {number}.")


def _peak(
    sheet: Sheet, share: float, faces: tuple[Symbol, Symbol], q_1: Symbol, q_gen: Symbol, k: Symbol, L: Symbol
) -> Symbol:
    """`share` is that of the generated heat which leaves through face 1."""
    if not 0 < share < 1:
        number = 1 if share <= 0 else 2
        sheet.regime(f"hottest at face {number}")
        why = f"No heat leaves through face {number}, so the temperature falls all the way from it."
        sheet.answer("x_max", (number - 1) * L, "mm", why, span=L)
        return sheet.answer("T_max", faces[number - 1], "degC", "So the highest temperature is its own.", main=True)
    why = "No heat crosses the hottest plane, so face 1 receives just what is generated between the two."
    x_max = sheet.answer("x_max", q_1 / q_gen, "mm", why, bounds=(0, L))
    why = "That layer is like a slab with an insulated back."
    slips = {"left out the 2 in the rise to the peak": faces[0] + q_gen * x_max**2 / k}
    return sheet.answer("T_max", faces[0] + q_gen * x_max**2 / (2 * k), "degC", why, slips=slips, main=True)
