"""The figure of exchanger-rating: each arrangement, with the temperatures that the paper gives."""

from heatexam.authoring import Givens, Sketch

_LENGTH = 34
_MOST_SHELLS = 4  # drawn
_MOST_PASSES = 8  # drawn in a shell


def figure(sketch: Sketch, given: Givens) -> None:
    inside = given.tube_side
    outside = "hot" if inside == "cold" else "cold"
    if given.arrangement in ("counterflow", "parallel"):
        _concentric(sketch, _ends(given, inside), _ends(given, outside), given.arrangement == "counterflow")
    elif given.arrangement.startswith("cross-flow"):
        _cross_flow(sketch, _ends(given, inside), _ends(given, outside), given.arrangement.endswith("unmixed"))
    elif given.arrangement == "shell-and-tube":
        passes = round(given.tube_passes / given.shells)
        _shells(sketch, _ends(given, inside), _ends(given, outside), round(given.shells), passes)
    else:
        _phase_change(sketch, _ends(given, inside), given.arrangement == "condenser")


def _ends(given: Givens, side: str) -> tuple[str, str]:
    """The labels of a stream's inlet and outlet."""
    outlet = f"$T_{{{side[0]},o}}$" if given.get(f"T_{side}_out") is None else f"{{{{ T_{side}_out.amount }}}}"
    return f"{side.capitalize()},\n{{{{ T_{side}_in.amount }}}}", outlet


def _on_one_line(label: str) -> str:
    return label.replace("\n", " ")


def _concentric(sketch: Sketch, inner: tuple[str, str], outer: tuple[str, str], counterflow: bool) -> None:
    sketch.rectangle((0, -6), (_LENGTH, 6), fill="mid")
    sketch.rectangle((-3, -2.2), (_LENGTH + 3, 2.2), style="none", fill="white")
    for side in (1, -1):
        sketch.line((-3, 2.2 * side), (_LENGTH + 3, 2.2 * side))
        sketch.arrow((12, 4.1 * side), (22, 4.1 * side))
    sketch.arrow((4, 12), (4, 6))
    sketch.label((4, 12), _on_one_line(outer[0]), "above")
    sketch.arrow((_LENGTH - 4, -6), (_LENGTH - 4, -12))
    sketch.label((_LENGTH - 4, -12), outer[1], "below")
    way = -1 if counterflow else 1
    for x in (-3, _LENGTH + 3):
        sketch.arrow((x - 4 * way, 0), (x + 4 * way, 0))
    left, right = inner[::way]
    sketch.label((-7, 0), left, "left")
    sketch.label((_LENGTH + 7, 0), right, "right")


def _cross_flow(sketch: Sketch, inner: tuple[str, str], outer: tuple[str, str], finned: bool) -> None:
    """Plate fins keep the outer stream from mixing."""
    width = 26
    sketch.rectangle((0, -10), (width, 10), fill="light")
    for x in range(2, width, 2) if finned else ():
        sketch.line((x, -10), (x, 10), style="thin")
    for y in (-6, 0, 6):
        sketch.rectangle((-2, y - 1.2), (width + 2, y + 1.2), fill="white")
    sketch.flow((-8, 0), (-3, 0), spacing=6)
    sketch.flow((width + 3, 0), (width + 8, 0), spacing=6)
    sketch.label((-8, 0), inner[0], "left")
    sketch.label((width + 8, 0), inner[1], "right")
    sketch.flow((width / 2, 16), (width / 2, 11), spacing=8)
    sketch.flow((width / 2, -11), (width / 2, -16), spacing=8)
    sketch.label((width / 2, 16), _on_one_line(outer[0]), "above")
    sketch.label((width / 2, -16), outer[1], "below")


def _shells(sketch: Sketch, inner: tuple[str, str], outer: tuple[str, str], shells: int, passes: int) -> None:
    """The tubes climb from shell to shell, and the outer stream falls."""
    is_whole = shells <= _MOST_SHELLS and passes <= _MOST_PASSES
    shells = min(shells, _MOST_SHELLS)
    passes = min(passes, _MOST_PASSES)
    height = max(12, 2.2 * passes)
    gap = 4
    ports = (5, _LENGTH - 5)
    path: list[tuple[float, float]] = []
    for shell in range(shells):
        floor = shell * (height + gap)
        sketch.rectangle((0, floor), (_LENGTH, floor + height), fill="light")
        outlet = ports[(shells - shell) % 2]
        sketch.arrow((outlet, floor), (outlet, floor - gap))
        for row in range(passes):
            y = floor + height * (row + 0.5) / passes
            near = -2 if row in (0, passes - 1) else 2
            run = [(near, y), (_LENGTH - 2, y)]
            path += reversed(run) if row % 2 else run
    sketch.line(*path, style="thick")
    top = shells * (height + gap) - gap
    sketch.arrow((ports[0], top + gap + 1), (ports[0], top))
    sketch.label((ports[0], top + gap + 1), _on_one_line(outer[0]), "above")
    sketch.label((ports[shells % 2], -gap), outer[1], "below")
    sketch.arrow((-8, path[0][1]), path[0])
    sketch.label((-8, path[0][1]), _on_one_line(inner[0]), "left")
    sketch.arrow(path[-1], (-8, path[-1][1]))
    sketch.label((-8, path[-1][1]), inner[1], "left")
    if not is_whole:
        sketch.label((_LENGTH / 2, -gap - 6), "Not all passes are shown", "below")


def _phase_change(sketch: Sketch, inner: tuple[str, str], condenses: bool) -> None:
    middle = _LENGTH / 2
    sketch.rectangle((0, -9), (_LENGTH, 9), fill="white")
    sketch.rectangle((0, -9), (_LENGTH, -6.5 if condenses else 6), fill="mid")
    for y in (-3.5, 0, 3.5):
        sketch.rectangle((-2, y - 0.8), (_LENGTH + 2, y + 0.8), fill="light")
    sketch.flow((-8, 0), (-3, 0), spacing=3.5)
    sketch.flow((_LENGTH + 3, 0), (_LENGTH + 8, 0), spacing=3.5)
    sketch.label((-8, 0), inner[0], "left")
    sketch.label((_LENGTH + 8, 0), inner[1], "right")
    way = -1 if condenses else 1
    for y in (11.5, -11.5):
        sketch.arrow((middle, y - 2.5 * way), (middle, y + 2.5 * way))
    sketch.label((middle, 14), "Vapour, {{ T_sat.amount }}", "above")
    sketch.label((middle, -14), "Liquid", "below")
