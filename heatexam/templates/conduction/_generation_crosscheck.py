"""The second method of `generation-boundaries`: finite volumes through the body and its cladding."""

import math
from typing import Any

from heatexam.authoring import Givens


def second_method(given: Givens) -> dict[str, float]:
    from heatexam.solvers.crosscheck.solids.steady_line import End, Stretch, steady_line

    def end(held: str, h: str, fluid: str) -> End:
        return End(given.get(h), given.get(fluid)) if given.get(h) else End(math.inf, given.get(held))

    def area(r: Any) -> Any:
        return {"cylinder": 2 * math.pi * r, "sphere": 4 * math.pi * r**2}.get(given.shape, 1)

    if given.surface not in ("held", "convecting"):
        slab = Stretch(given.thickness, given.k, given.q_gen)
        field = steady_line([slab], area, end("T_1", "h_1", "T_inf_1"), end("T_2", "h_2", "T_inf_2"))
        hottest = field.positions[field.temperatures.argmax()]
        answers = {"q_1": field.out_of_start, "q_2": field.out_of_end, "x_max": hottest, "T_max": field.at(hottest)}
        faces = {f"T_{n}": field.at((n - 1) * slab.length) for n in (1, 2) if given.get(f"h_{n}")}
        return answers | faces | {"T_x": field.at(given.x)}

    across = given.get("D") or given.get("thickness") or 2 * given.R
    depth = across if given.shape == "insulated-slab" else across / 2
    generation = given.get("q_gen")
    if given.source == "current":
        generation = given.resistivity * given.current**2 / (math.pi * depth**2) ** 2
    elif given.source == "power":
        volume = area(depth) * depth / (2 if given.shape == "cylinder" else 3) * given.get("length", 1)
        generation = given.power / volume
    stretches = [Stretch(depth, given.k, generation)]
    if given.cladding == "clad":
        stretches.append(Stretch(given.clad_thickness, given.k_clad))
    field = steady_line(stretches, area, End(), end("T_s", "h", "T_inf"))
    answers = {"q": field.out_of_end, "T_max": field.at(0), "T_x": field.at(given.get("x", given.get("r")))}
    if given.source != "per-volume":
        answers["q_gen"] = generation
    if given.cladding == "clad":
        answers["T_joint"] = field.at(depth)
    if given.surface == "convecting":
        answers["T_surface"] = field.temperatures[-1]
    return answers
