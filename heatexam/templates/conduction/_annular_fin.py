"""The annular member of `single-fin`. A table of its efficiency stands in for the usual chart."""

from functools import lru_cache, partial

from heatexam.authoring import Column, Sheet, Table, pi, sqrt
from heatexam.solvers.exact.annular_fin import annular_efficiency
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import pinned_positive, stepped
from heatexam.templates._sheet.conduction import fin_efficiency
from heatexam.templates.conduction._fin_settings import (
    Setting,
    ask_effectiveness,
    fin_count,
    require_thin,
    surroundings,
)

_ROWS = [row / 10 for row in range(41)]


@lru_cache(maxsize=256)
def efficiency_table(ratio: float, length_tex: str) -> Table:
    exact = partial(annular_efficiency, ratio=ratio)
    efficiency = Column("eta_fin", "", [round(exact(mL), 3) for mL in _ROWS], tex=r"\eta_f", exact=exact)
    title = f"Efficiency of annular fins with $(r_1 + {length_tex})/r_1 = {ratio:.3g}$, where $r_1$ is the root radius"
    return Table(title, [Column("mL", "", _ROWS, tex=f"m{length_tex}"), efficiency])


def annular_fin(sheet: Sheet, setting: Setting, tip: str) -> None:
    sizes = {"outer-diameter": {"D_fin": "mm"}, "radial-length": {"L": "mm"}}
    by_diameter = pick_by_pins(sheet, "size", sizes) == "outer-diameter"
    diameters = setting.D
    if widest := pinned_positive(sheet, "D_fin", "mm"):
        diameters = (0.4 * widest.number_in("mm"), 0.6 * widest.number_in("mm"), 5)
    D = stepped(sheet, "D", "mm", diameters, about="diameter at the root")
    shortest, longest = (share * D for share in setting.reach)
    if by_diameter:
        ends = (D + 2 * shortest, D + 2 * longest)
        D_fin = sheet.given("D_fin", "mm", *ends, step=2, about="outer diameter of the fin", tex="D_f")
        sheet.require(D_fin > D, "D_fin must exceed D")
        reach = (D_fin - D) / 2
    else:
        reach = sheet.given("L", "mm", shortest, longest, step=1, about="radial length of the fin")
    t = stepped(sheet, "thickness", "mm", setting.size, about="fin thickness", tex="t")
    around = surroundings(sheet, setting, "a tube")
    k, h, T_b, T_inf, words = around
    require_thin(sheet, h * t / (2 * k))
    is_corrected = tip == "corrected-length"
    sheet.statement(
        """
        An annular fin of {{ material }}, with conductivity {{ k }}, has thickness {{ thickness }} and
        {% if size == "outer-diameter" %}outer diameter {{ D_fin }}{% else %}radial length {{ L }}{% endif %}. It
        encircles {{ base }}, whose surface has diameter {{ D }} and is at {{ T_b }}. All exposed surfaces meet
        {{ medium }} at {{ T_inf }}, with a coefficient {{ h }} that includes any radiation. {{ rim }}{{ convention }}
        """,
        rim="Allow for the rim with a corrected length." if is_corrected else "Neglect the heat that crosses the rim.",
        **words,
    )
    sheet.supply(r"A thin fin has $m^2 = 2h/(kt)${{ more }}.", more=", and $L_c = L + t/2$" if is_corrected else "")

    with sheet.part("a", r"Find the efficiency $\eta_f$ of the fin, and the heat rate $q$ through its root.", points=8):
        L = sheet.step("L", reach, "mm", "The radial length of the fin is") if by_diameter else reach
        if is_corrected:
            why = "Half the thickness, added to both faces, makes up for the area of the rim."
            L = sheet.step("L_c", L + t / 2, "mm", why, minor_slips={"left out the rim": L})
        slips = {"counted only one face of the fin in $m$": sqrt(h / (k * t))}
        m = sheet.step("m", sqrt(2 * h / (k * t)), "1/m", "Both faces convect, so the fin parameter is", slips=slips)
        length_tex = "L_c" if is_corrected else "L"
        mL = sheet.step("mL", m * L, "", "The table is entered at", tex=r"\xi")
        sheet.require(mL <= _ROWS[-1], f"mL must be at most {_ROWS[-1]:g}, where the table of efficiencies ends")
        sheet.prefer(0.25 < mL.value < 2, "the fin must be neither nearly perfect nor wastefully long")
        table = efficiency_table(1 + 2 * (L / D).value, length_tex)
        (eta_f,) = sheet.lookup(table, mL, "eta_fin", why="The table gives the efficiency.")
        sheet.ask(eta_f, bounds=(0, 1))
        r_1 = sheet.step("r_1", D / 2, "mm", "The root has the radius")
        r_2 = sheet.step("r_2", r_1 + L, "mm", "The faces count out to the radius")
        face = r_2**2 - r_1**2
        slips = {"counted only one face of the fin in its area": pi * face}
        A_f = sheet.step("A_f", 2 * pi * face, "m^2", "The two faces have the area", slips=slips)
        ideal = h * A_f * (T_b - T_inf)
        q = sheet.answer(
            "q",
            eta_f * ideal,
            "W",
            "The efficiency is the share that the fin carries of the heat rate of one wholly at the base temperature.",
            slips={"took the whole fin to be at the base temperature": ideal},
            minor_slips={"used the efficiency of a straight fin": fin_efficiency(m, L) * ideal},
            main=True,
        )

    with sheet.part("b", r"Find the effectiveness $\varepsilon_f$ of the fin.", points=3):
        ask_effectiveness(sheet, q, pi * D * t, around)

    counts = (8, 20)
    if length := pinned_positive(sheet, "H", "mm"):
        counts = (max(1, int((length / t).value / 6)), max(1, int((length / t).value / 4)))
    N = fin_count(sheet, *counts, step=1)
    H = sheet.given("H", "mm", 4 * N * t, 6 * N * t, step=10, about="finned length")
    sheet.require(N * t < H, "the fins must fit, with N times thickness below H")
    prompt = r"""
        A length {{ H }} carries {{ N }} such fins. Find the heat rate $q_t$ from fins and exposed base together, and
        the increase $\Delta q$ over that of the same length with no fins.
    """
    with sheet.part("c", prompt, points=5):
        why = "The base is exposed only between the roots."
        slips = {"counted the base under the roots as exposed": pi * D * H}
        A_b = sheet.step("A_b", pi * D * (H - N * t), "m^2", why, minor_slips=slips)
        why = "The exposed base is at $T_b$, and its heat adds to that of the fins."
        slips = {"left out the base between the fins": N * q}
        q_t = sheet.answer("q_total", N * q + h * A_b * (T_b - T_inf), "W", why, tex="q_t", minor_slips=slips)
        why = "With no fins, the whole length would convect at the same $h$."
        sheet.answer("increase", q_t - h * pi * D * H * (T_b - T_inf), "W", why, tex=r"\Delta q")

    sheet.reversible(T_b, q, "The heat rate through the root of the fin is {{ q }}. Find the base temperature $T_b$.")
