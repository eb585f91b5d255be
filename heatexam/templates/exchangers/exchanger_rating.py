"""A heat exchanger of any arrangement: rated, sized or tested, by effectiveness and NTU or by the log mean and F."""

from heatexam.authoring import Sheet, template
from heatexam.templates._shared.members import pick_member, pinned_among
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.exchangers import EXCHANGERS
from heatexam.templates.exchangers import _members, _parts, _streams, _surface
from heatexam.templates.exchangers._figures import figure
from heatexam.templates.exchangers._members import ARRANGEMENTS, CONCENTRIC, KINDS, TASKS, TUBE_SIDES, UNITS
from heatexam.templates.exchangers._methods import Exchanger
from heatexam.templates.exchangers._second_method import second_method
from heatexam.templates.exchangers._settings import SETTINGS, Setting
from heatexam.templates.exchangers._surface import COEFFICIENT, SURFACES

TOLERANCES = {"ntu": 0.03}  # of what follows from an inverted relation, which magnifies rounding


def describe(exchanger: Exchanger, tube_side: str) -> list[str]:
    """The statement's sentences on the exchanger and on what is given of its streams."""
    opening = ARRANGEMENTS[exchanger.arrangement]
    outside = "through the shell" if exchanger.arrangement == "shell-and-tube" else "across the tubes"
    if exchanger.arrangement in CONCENTRIC:
        outside = "around the {{ tubes }}"
    sentences = [f"{{% if place %}}{{{{ place }}}}, a{{% else %}}A{{% endif %}}{opening[1:]}."]
    for stream in (exchanger.hot, exchanger.cold):
        sentences.append(_streams.sentence(stream, "through the {{ tubes }}" if stream.side == tube_side else outside))
    return sentences


def state(exchanger: Exchanger, setting: Setting, sentences: list[str], surface: str) -> None:
    """Comes last, since the outlets that are found must also suit the fluids' names."""
    names = {}
    for stream in (exchanger.hot, exchanger.cold):
        named = stream.fluid.name if stream.changes_phase else f"{stream.fluid.name}, the {stream.side} stream,"
        names[stream.side] = named if _streams.is_named(stream) else f"the {stream.side} stream"
    is_real = _streams.is_named(exchanger.hot) and _streams.is_named(exchanger.cold)
    is_single = surface == "tube" or (exchanger.arrangement in CONCENTRIC and surface == "area")
    exchanger.sheet.statement(
        " ".join(sentences),
        place=setting.place if is_real else "",
        several=exchanger.shells is not None,
        tubes="tube" if is_single else "tubes",
        **names,
    )
    exchanger.sheet.assume(
        "Conditions are steady, and no heat is lost to the surroundings.",
        "Properties and the overall coefficient are uniform, and conduction along the exchanger is negligible.",
    )


@template(
    "exchanger-rating",
    "A heat exchanger",
    topic="exchangers",
    covers="Rating, sizing or testing a concentric, shell-and-tube or cross-flow exchanger, a condenser or an "
    "evaporator, by NTU or by the log mean and F, with U given or built from films, wall and fouling.",
    figure=figure,
    figure_description="The {{ tube_side }} stream flows through the {{ tubes }}, and the other flows outside.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, EXCHANGERS)
    pinned = pinned_among(sheet, UNITS)
    as_stated = len(pinned & KINDS["inlets"].keys()) == 2  # such a problem is given no more than it needs
    suited = [name for name, setting in SETTINGS.items() if _members.suits(setting, pinned)] or list(SETTINGS)
    setting = sheet.pick("setting", SETTINGS, only_pinned=[name for name in SETTINGS if name not in suited])
    arrangement = _members.pick_arrangement(sheet, setting)
    settled = {kind for kind, units in KINDS.items() if pinned & units.keys()}
    sheet.require(
        not settled >= {"size", "coefficient", "flows", "outlets"},
        "one of the size, U, the flow rates and the outlet temperatures must go unpinned, or be asked for with `find`",
    )
    task = pick_member(sheet, "task", TASKS, settled, ["rating", "sizing"])
    sides = [TUBE_SIDES[arrangement]] if arrangement in TUBE_SIDES else ["cold", "hot"]
    tube_side = pick_member(sheet, "tube_side", {side: set() for side in sides}, pinned, [setting.tube_side])
    shells, passes = _members.draw_passes(sheet, setting) if arrangement == "shell-and-tube" else (None, 1.0)

    hot, cold = _streams.draw_inlets(sheet, setting)
    exchanger = Exchanger(sheet, arrangement, hot, cold, shells)
    given = _members.pick_balance(sheet, setting, task, pinned, as_stated=as_stated)
    for stream in (stream for stream in (hot, cold) if f"c_{stream.side}" in given):
        _streams.draw_property(sheet, stream)
    _streams.draw_flows(sheet, setting, hot, cold, given)
    q = None if task == "rating" else _members.draw_duty(exchanger, setting, given)
    sentences = describe(exchanger, tube_side)
    if q:
        sentences.append("The heat rate between them is {{ q }}.")

    U = None
    if task != "testing":
        fluids = (cold.fluid, hot.fluid) if tube_side == "cold" else (hot.fluid, cold.fluid)
        U, text = _surface.overall_coefficient(sheet, setting, fluids, pinned, as_stated=as_stated)
        sentences.append(text)
    letters = iter("bcde" if U and U.role == "step" else "abcd")
    is_thick = U is not None and sheet["coefficient"] == "thick-wall"
    found = {"A", "L"} if task == "sizing" else set()
    surfaces = {name: givens - found - ({"D"} if is_thick else set()) for name, givens in SURFACES.items()}
    usual = "tube" if arrangement in CONCENTRIC and setting.surface == "bundle" else setting.surface
    surface = pick_member(sheet, "surface", surfaces, pinned, [usual], as_stated=as_stated)

    if task in ("sizing", "testing"):
        q = _parts.balance_energy(exchanger, q, letters)
    if task != "rating":
        exchanger.require_reachable()
        method = _members.pick_method(sheet, setting, task, pinned, has_factor=exchanger.has_factor)
        if method == "log-mean-with-F-given":
            sentences.append("A chart gives the correction factor {{ F }}.")
    if task != "sizing":
        A, text = _surface.given_area(
            sheet, surface, _members.usual_areas(exchanger, setting, U, q), passes, is_thick=is_thick
        )
        sentences.append(text)

    if U and task == "rating":
        q = _parts.rate(exchanger, U, A, letters)
        if not hot.changes_phase:
            prompt = "The heat rate is {{ q }}. Find the inlet temperature $T_{h,i}$ of the hot stream."
            sheet.reversible(hot.T_in, q, prompt)
    elif U and task == "duty":
        _parts.find_duty(exchanger, U * A, method, letters)
    elif q and U:
        formula, why, slips = _parts.find_from_duty(exchanger, q, method, letters, U)
        area = f"the {'outer' if is_thick else 'heat transfer'} area $A$ needed"
        length = f"the length $L$ of {'each' if surface == 'bundle' else 'the'} tube"
        length += ", over all its passes" if passes > 1 else ""
        prompt = f"Find {area}." if surface == "area" else f"Find {area}, and {length}."
        with sheet.part(next(letters), prompt, points=2 if surface == "area" else 4):
            A = sheet.answer("A", formula, "m^2", why, slips=slips, tolerance=TOLERANCES.get(method, 0.02), main=True)
            if surface != "area":
                perimeter, text = _surface.tube_perimeter(sheet, surface, A.value, passes, is_thick=is_thick)
                sentences.append(text)
                why = "That area is the curved surface of the {{ tubes }}."
                L = sheet.answer("L", A / perimeter, "m", why, tolerance=TOLERANCES.get(method, 0.02))
                _surface.prefer_buildable(sheet, L, passes)
        if U.role == "given" and surface == "area":
            sheet.reversible(
                U, A, "The heat transfer area is {{ A }}. Find the overall coefficient $U$.", tolerance=0.03
            )
        elif sheet["coefficient"] == "thin-wall" and sheet["fouling"] in ("outer", "both"):
            prompt = "An area {{ A }} just meets this duty. Find the fouling factor $R_{f,o}$ outside."
            sheet.reversible(sheet["R_fouling_outer"], A, prompt, tolerance=0.05)
    elif q:
        formula, why, slips = _parts.find_from_duty(exchanger, q, method, letters, A)
        with sheet.part(next(letters), "Find the overall heat transfer coefficient $U$.", points=2):
            sheet.answer("U", formula, COEFFICIENT, why, slips=slips, tolerance=TOLERANCES.get(method, 0.02), main=True)
    state(exchanger, setting, sentences, surface)
