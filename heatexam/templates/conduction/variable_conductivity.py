"""Fourier's law where the conductivity changes with temperature, or the section with position."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from heatexam.authoring import (
    CERAMICS,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Material,
    Sheet,
    Symbol,
    ln,
    sqrt,
    template,
)
from heatexam.solvers.crosscheck.walls.uneven import solve_path
from heatexam.templates._shared.material_sets import BRASS_AND_BRONZES
from heatexam.templates._shared.members import has_pin, implied, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates.conduction._conductivity_laws import K_UNIT, LAW_SIGNS, SLOPE_UNIT, draw_law
from heatexam.templates.conduction._members import Story
from heatexam.templates.conduction._uneven_figures import figure
from heatexam.templates.conduction._uneven_paths import CURVED, TAPERED, Path, draw_path, path_ends, section_at


@dataclass(frozen=True)
class Setting:
    noun: str  # what it is, to open a sentence
    shape: str
    size: SteppedRange  # mm: a thickness, an inner radius, or a length
    T_1: SteppedRange  # °C
    T_2: SteppedRange
    k_0: SteppedRange = (0, 0, 0)  # W/(m K), at 0 °C
    beta: SteppedRange = (0, 0, 0)  # 1/K
    materials: Sequence[Material] = ()  # of a tapered body


SETTINGS = {
    "fireclay-lining": Setting(
        "A fireclay furnace lining",
        "wall",
        (110, 350, 10),
        (800, 1200, 10),
        (80, 250, 10),
        (0.7, 0.9, 0.01),
        (6e-4, 9e-4, 2e-5),
    ),
    "magnesite-lining": Setting(
        "A magnesite furnace lining",
        "wall",
        (110, 350, 10),
        (900, 1200, 10),
        (150, 300, 10),
        (5.5, 6.5, 0.1),
        (-4.6e-4, -3.6e-4, 1e-5),
    ),
    "pipe-lagging": Setting(
        "The lagging of a pipe",
        "cylinder",
        (25, 90, 1),
        (300, 500, 5),
        (30, 60, 1),
        (0.035, 0.06, 0.001),
        (2e-3, 3.5e-3, 1e-4),
    ),
    "vessel-lagging": Setting(
        "The lagging of a spherical vessel",
        "sphere",
        (150, 400, 10),
        (300, 500, 5),
        (30, 60, 1),
        (0.035, 0.06, 0.001),
        (2e-3, 3.5e-3, 1e-4),
    ),
    "ceramic-support": Setting(
        "A conical support",
        "cone",
        (80, 250, 10),
        (150, 350, 5),
        (20, 80, 5),
        materials=[s for s in CERAMICS if 2 < s.k < 10],
    ),
    "metal-rib": Setting(
        "A tapered rib",
        "wedge",
        (80, 250, 10),
        (90, 200, 5),
        (15, 50, 1),
        materials=(*STAINLESS_STEELS, *BRASS_AND_BRONZES),
    ),
}
GENERAL_NOUNS = {
    "wall": "A plane wall",
    "cylinder": "A cylindrical shell",
    "sphere": "A spherical shell",
    "cone": "A truncated cone",
    "wedge": "A tapered plate",
}
_CAPTION = "The temperature profile. The dot is the point asked for."


def _conductivity(given: Givens) -> Callable[[Any], Any]:
    if given.shape in TAPERED:
        return lambda T: given.k
    if given.law == "two-values":
        return lambda T: (given.k_1 * (T - given.T_2) + given.k_2 * (given.T_1 - T)) / (given.T_1 - given.T_2)
    zero = 273.15 if given.scale == "celsius" else 0
    slope = given.get("k_slope") or given.k_0 * given.beta
    return lambda T: given.k_0 + slope * (T - zero)


def second_method(given: Givens) -> dict[str, float | str]:
    at = given.get("r_at") or given.x_at

    def solved(k: Callable[[Any], Any]) -> Any:
        return solve_path(path_ends(given), (given.T_1, given.T_2), k, section_at(given), at)

    path = solved(_conductivity(given))
    answers: dict[str, float | str] = dict.fromkeys(("q", "q_per_m", "flux"), path.q)
    answers["T_at"] = path.T_at
    answers["steepest"] = "end 1" if path.is_steeper_at_first else "end 2"
    if given.shape not in TAPERED:
        answers["comparison"] = "higher" if path.T_at > solved(lambda T: 1).T_at else "lower"
    return answers


def changing_conductivity(story: Story, setting: Setting, path: Path, T_1: Symbol, T_2: Symbol) -> tuple[str, Symbol]:
    sheet, basis, x = story.sheet, path.basis, path.coordinate
    law = draw_law(story, setting.k_0, setting.beta, T_1, T_2)
    sheet.require(
        abs(law.slope) > 0, "the conductivity must change with temperature; if not, use layered-wall or layered-shell"
    )
    sheet.prefer(abs(ln(law.k_1 / law.k_2)) > 0.15, "the conductivity must change noticeably between the surfaces")
    q_tex = f"q{basis.primes}"

    with sheet.part("a", f"Find the {basis.noun} ${q_tex}$, counted positive from surface 1 to surface 2.", points=5):
        slips: dict[str, Expr] = {"used the conductivity at surface 1 throughout": law.k_1}
        if law.k_0 is not None:
            slips["used $k_0$ throughout"] = law.k_0
        why = r"""
            The same heat crosses every section, so Fourier's law separates, and brings in $\int k\,dT$. Since $k$ is
            linear in $T$, that is the mean of the two end values times the temperature difference.
        """
        k_m = sheet.step("k_m", (law.k_1 + law.k_2) / 2, K_UNIT, why, slips=slips)
        sheet.weigh(2)
        why = "With that mean, the result for a constant conductivity holds exactly."
        q = sheet.answer(basis.heat, path.heat(k_m, T_1 - T_2), basis.unit, why, tex=q_tex, main=True)

    with sheet.part("b", f"Derive the temperature profile $T({x.tex})$, in terms of ${q_tex}$ and the data.", points=5):
        a = law.slope
        if not isinstance(a, Symbol):
            a = sheet.step("a", law.slope, SLOPE_UNIT, "The slope of $k$ against $T$ is")
        T = sheet.profile("T", "degC", x)
        why = "Write the conductivity from its value at surface 1. Fourier's law is then"
        fourier = sheet.equation(q, -(path.conductance(law.k_1 + a * (T(x) - T_1), x) * T.d(x)), why)
        sheet.weigh(2)
        start = sheet.equation(T(path.start), T_1, "It is of first order, and starts from surface 1.")

        def profile(place: Expr) -> Expr:
            return T_1 + (sqrt(law.k_1**2 - path.integrated(2 * a * q, place)) - law.k_1) / a

        why = "Separating and integrating gives a quadratic in $T - T_1$. The root that keeps $k$ positive is"
        sheet.solution(T, profile(x), why, satisfies=[fourier, start], answer="profile")

    def if_constant(place: Expr) -> Expr:
        return T_1 - 1 / k_m * path.integrated(q, place)

    prompt = f"Find the temperature $T_P$ at {{{{ {path.at.name} }}}}. Is it higher or lower than if $k$ were constant?"
    with sheet.part("c", prompt, points=4):
        slips = {"used the profile for a constant conductivity": if_constant(path.at)}
        T_at = _ask_temperature(sheet, profile(path.at), T_1, T_2, slips)
        why = "A constant conductivity gives the same profile whatever its value. With $k_m$, the point would be at"
        T_constant = sheet.step("T_constant", if_constant(path.at), "degC", why)
        sheet.weigh(0)
        why = (
            "The profile is flatter where $k$ is greater, so it bows towards the temperature at which $k$ is greatest."
        )
        sheet.decide("comparison", {"higher": T_at > T_constant, "lower": True}, why, label="$T_P$ is")
        curves = {"actual": T(x), "constant $k$": if_constant(x)}
        sheet.plot(_CAPTION, x, (path.start, path.end), curves, label="$T$", unit="degC", marks=[(path.at, T_at)])
    return f"Its conductivity {law.clause}. Surface 1 is at {{{{ T_1 }}}} and surface 2 is at {{{{ T_2 }}}}.", q


def changing_section(story: Story, setting: Setting, path: Path, T_1: Symbol, T_2: Symbol) -> tuple[str, Symbol]:
    sheet, x = story.sheet, path.coordinate
    k = story.conductivity(setting.materials)
    sheet.withstand(T_1, T_2)
    sheet.assume("The temperature is uniform over each section.")

    with sheet.part("a", "Find the rate of heat transfer $q$, counted positive from end 1 to end 2.", points=5):
        why = r"""
            The same heat crosses every section, so Fourier's law separates into $q\int dx/A = k(T_1 - T_2)$. With the
            section at $x$ put in, integrating over the length gives
        """
        unknown = sheet.variable("rate", "W", tex="q")
        sheet.equation(path.integrated(unknown, path.end), k * (T_1 - T_2), why)
        sheet.weigh(3)
        gradient = (T_1 - T_2) / path.end
        slips = {
            "used the section at mid-length throughout": path.conductance(k, path.end / 2) * gradient,
            "used the section at end 1 throughout": path.conductance(k, 0 * path.end) * gradient,
        }
        q = sheet.answer("q", path.heat(k, T_1 - T_2), "W", "Solving for the heat rate gives", slips=slips, main=True)

    def profile(place: Expr) -> Expr:
        return T_1 - 1 / k * path.integrated(q, place)

    with sheet.part("b", "Derive the temperature profile $T(x)$, in terms of $q$ and the data.", points=4):
        T = sheet.profile("T", "degC", x)
        fourier = sheet.equation(
            q, -(path.conductance(k, x) * T.d(x)), "With the section at $x$ put in, Fourier's law is"
        )
        sheet.weigh(2)
        start = sheet.equation(T(0), T_1, "It is of first order, and starts from end 1.")
        why = "Separating and integrating from end 1 gives"
        sheet.solution(T, profile(x), why, satisfies=[fourier, start], answer="profile")

    with sheet.part("c", "Find the temperature $T_P$ at {{ x_at }}. At which end is the profile steepest?", points=4):
        slips = {"took the profile as a straight line": T_1 - (T_1 - T_2) * path.at / path.end}
        T_at = _ask_temperature(sheet, profile(path.at), T_1, T_2, slips)
        why = "The same heat needs a steeper gradient where the section is smaller."
        first, last = path.widths
        sheet.decide("steepest", {"end 1": first < last, "end 2": True}, why, label="It is steepest at")
        sheet.plot(_CAPTION, x, (0, path.end), {"": T(x)}, label="$T$", unit="degC", marks=[(path.at, T_at)])
    sheet.reversible(k, q, "The rate of heat transfer from end 1 to end 2 is {{ q }}. Find the conductivity $k$.")
    made = "It is of {{ material }}, with conductivity" if sheet.named_material() else "Its conductivity is"
    sides = "Its sides are insulated, and conduction may be taken as one-dimensional."
    return made + " {{ k }}. " + sides + " End 1 is at {{ T_1 }} and end 2 is at {{ T_2 }}.", q


def _ask_temperature(sheet: Sheet, formula: Expr, T_1: Symbol, T_2: Symbol, slips: dict[str, Expr]) -> Symbol:
    why = "Fourier's law, integrated as far as this point, gives"
    # Half the usual range, so that a straight profile cannot pass for a bowed one.
    span = (T_1 - T_2) / 2
    return sheet.answer("T_at", formula, "degC", why, tex="T_P", slips=slips, span=span, bounds=(T_1, T_2))


@template(
    "variable-conductivity",
    "Conduction with a changing conductivity or section",
    topic="conduction",
    level=2,
    figure=figure,
    figure_description="Section through a {{ shape }}, with $T_1$ on one side and $T_2$ on the other.",
    second_method=second_method,
    covers="A wall, cylinder or sphere whose conductivity is linear in temperature, or a cone or wedge with insulated "
    "sides: the heat rate, the derivation of the profile, and the temperature at a point.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS)
    story = Story(sheet)
    has_law = has_pin(sheet, K_UNIT, "k_0") or bool(implied(sheet, LAW_SIGNS))
    usual = [name for name, setting in SETTINGS.items() if not has_law or setting.shape not in TAPERED]
    if has_law and has_pin(sheet, "mm", "L"):
        usual = [name for name in usual if SETTINGS[name].shape not in CURVED]
    setting = SETTINGS[pick_among(sheet, "setting", SETTINGS, usual)]
    shape = sheet.pick("shape", [setting.shape])
    sheet.regime(shape)
    T_1 = story.given("T_1", "degC", setting.T_1, "first temperature")
    T_2 = story.given("T_2", "degC", setting.T_2, "second temperature")
    require_difference(sheet, T_1, T_2)
    path = draw_path(story, shape, setting.size, is_stated=has_law)
    sheet.assume("Conduction is steady and one-dimensional, and no heat is generated.")
    work = changing_section if shape in TAPERED else changing_conductivity
    rest, q = work(story, setting, path, T_1, T_2)
    noun = story.told(setting.noun, GENERAL_NOUNS[shape])
    sheet.statement(f"{{{{ noun }}}} {path.clause} {rest} Conditions are steady.", noun=noun)
    if shape == "wall":
        prompt = (
            f"The {path.basis.noun} from surface 1 to surface 2 is to be {{{{ {q.name} }}}}. Find the thickness $L$."
        )
        sheet.reversible(path.end, q, prompt)
    if shape in TAPERED:
        sheet.reversible(
            T_1, q, "The rate of heat transfer from end 1 to end 2 is {{ q }}. Find the temperature $T_1$."
        )
