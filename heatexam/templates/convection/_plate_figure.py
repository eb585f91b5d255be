"""The figure of `plate-local`."""

from heatexam.authoring import Givens, Sketch

_REACH = 42  # mm on the page, from the leading edge to the furthest distance that is given
_THICKNESS = 2


def figure(sketch: Sketch, given: Givens) -> None:
    """The layer's outline is the same for any regime, so that it gives nothing away."""
    is_whole = given.member in ("whole plate", "unheated start")
    length = _REACH if is_whole else _REACH + 10
    sketch.rectangle((0, -_THICKNESS), (length, 0), fill="light")
    edge = [(length * (i / 20) ** 2, 9 * i / 20) for i in range(21)]
    sketch.line(*edge, style="hidden")
    depth = _THICKNESS
    if given.faces == "both":
        sketch.line(*[(x, -_THICKNESS - y) for x, y in edge], style="hidden")
        depth += 9
    sketch.flow((-12, 4), (-3, 4), spacing=3)
    sketch.label((-8, 8), r"$u_\infty$, $T_\infty$", "above")
    sketch.label((_REACH - 7, 0.5), "$q''$" if given.member == "uniform flux" else "$T_s$", "above")

    def dimension(to: float, text: str, drop: float) -> None:
        sketch.dimension((0, -_THICKNESS), (to, -_THICKNESS), text, offset=(0, _THICKNESS - depth - drop))

    if given.member == "strip":
        start = max(_REACH * given.x_1 / given.x_2, 6)
        sketch.rectangle((start, -_THICKNESS), (_REACH, 0), fill="dark")
        dimension(start, "$x_1$", 3)
        dimension(_REACH, "{{ x_2 }}", 10)
    elif given.member == "unheated start":
        start = max(_REACH * given.xi / given.L, 6)
        sketch.rectangle((start, -_THICKNESS), (_REACH, 0), fill="dark")
        sketch.hatch((0, -_THICKNESS), (start, 0))
        dimension(start, r"$\xi$", 3)
        dimension(_REACH, "{{ L }}", 10)
    elif is_whole:
        dimension(_REACH, "{{ L }}", 4)
    else:
        sketch.circle((_REACH, 0), 0.6, fill="black")
        dimension(_REACH, "{{ x }}", 4)
