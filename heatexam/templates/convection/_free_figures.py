"""The figures of `free-convection-body`. None shows how the fluid moves, since that decides the correlation."""

from heatexam.authoring import Givens, Sketch


def figure(sketch: Sketch, given: Givens) -> None:
    if given.shape == "cavity":
        _cavity(sketch, given)
    elif given.shape.startswith("plate"):
        _plate(sketch, given)
    else:
        _round_body(sketch, given)
    sketch.arrow((-24, 6), (-24, -3))
    sketch.label((-24, 2), "$g$", "left")


def _round_body(sketch: Sketch, given: Givens) -> None:
    radius = 8
    sketch.circle((0, 0), radius, fill="light")
    sketch.label((0, 0), "$T_s$")
    sketch.dimension((-radius, 0), (radius, 0), "{{ D }}", offset=(0, -radius - 3))
    sketch.label((0, radius + 1), "Sphere" if given.shape == "sphere" else "Seen end on", "above")
    sketch.label((radius + 4, 2), "{{ T_inf }}", "right")


def _plate(sketch: Sketch, given: Givens) -> None:
    half = 17
    side = 1 if given.shape == "plate facing up" else -1
    sketch.hatch((-half, 0), (half, -3 * side))
    sketch.rectangle((-half, 0), (half, -3 * side), style="thin")
    sketch.line((-half, 0), (half, 0), style="thick")
    sketch.leader((-8, 0), (-11, 6 * side), "$T_s$")
    sketch.label((8, 7 * side), "{{ T_inf }}")
    size = "{{ D }}" if given.outline == "disc" else "{{ L }}"
    sketch.dimension((-half, -3 * side), (half, -3 * side), size, offset=(0, -4 * side))


def _cavity(sketch: Sketch, given: Givens) -> None:
    top = 15
    half = min(max(top * given.gap / given.H, 1.5), 8)
    for side in (-1, 1):
        sketch.rectangle((side * half, -top), (side * (half + 1.5), top), fill="mid")
        sketch.line((-half, side * top), (half, side * top), style="thick")
    sketch.label((-half - 2, 0), "$T_1$", "left")
    sketch.label((half + 2, 0), "$T_2$", "right")
    sketch.dimension((-half, -top), (half, -top), "{{ gap }}", offset=(0, -4))
    sketch.dimension((half + 1.5, -top), (half + 1.5, top), "{{ H }}", offset=(9, 0))
