"""The figure of `surface-balance`."""

from heatexam.authoring import Givens, Sketch

_BEHIND = {"heater": "Heat", "coolant": "Coolant"}


def figure(sketch: Sketch, given: Givens) -> None:
    has_wall = given.back.startswith("wall")
    depth = 12 if has_wall else 3
    sketch.rectangle((-depth, 0), (0, 30), style="thin", fill="light")
    sketch.line((0, 0), (0, 30), style="thick")
    sketch.label((0, 30.5), "Surface, $T_s$" if given.unknown == "temperature" else "{{ T_s }}", "above")
    if has_wall:
        sketch.dimension((-depth, 0), (0, 0), "{{ L }}", (0, -3))
        sketch.arrow((-10.5, 15), (-1.5, 15))
        sketch.label((-13, 15), r"$T_\mathrm{in}$" + ("" if given.back == "wall" else "\n$h_\\mathrm{in}$"), "left")
    elif given.back == "insulated":
        sketch.hatch((-depth, 0), (0, 30))
    else:
        far, near = (-12, 15), (-4, 15)
        sketch.arrow(*((far, near) if given.back == "heater" else (near, far)))
        sketch.label((-12.5, 15), _BEHIND[given.back], "left")
    if given.sun == "yes":
        sketch.arrow((14, 27), (1, 23), wavy=True)
        sketch.label((15, 26), "Sunlight\n{{ G_solar }}", "right")
    sketch.arrow((1, 15), (14, 15), wavy=True)
    sketch.label((15, 15), "Radiation\n{{ T_sur }}", "right")
    if given.convection != "none":
        sketch.arrow((1, 4), (14, 4))
        sketch.label((15, 4), "Convection\n{{ T_inf }}", "right")
