"""A wall, cylinder or sphere with convection at its surface: by one term where that will do, else by the series."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

from heatexam.authoring import (
    Column,
    Expr,
    Function,
    Sheet,
    Sketch,
    Symbol,
    Table,
    cos,
    exp,
    formula,
    ln,
    pi,
    series,
    sin,
)
from heatexam.solvers.exact.eigen import BIOT_ROWS, coefficient, eigenvalue, mode_and_fall
from heatexam.solvers.exact.transient_series import MIN_FOURIER, SeriesTransient
from heatexam.solvers.shapes import Shape
from heatexam.templates._shared.lumping import BIOT_LIMIT
from heatexam.templates._shared.ranges import Range
from heatexam.templates._shared.textbooks import BOOK_ARGUMENTS, BOOK_BIOT_ROWS, interpolation_share

Where = Literal["centre", "surface", "mean"] | Symbol  # a symbol is a share of the way from centre to surface

ONE_TERM_FOURIER = 0.2
AS_LUMPED = "treated the body as lumped"
# For `sheet.reversible`, where the time is stated.
REVERSED = {
    "lumped": "",
    "Fo": "At that moment, the one-term solution gives the Fourier number as",
    "t": "The time enters through the definition of the Fourier number.",
    "found the time as if the plate were lumped": AS_LUMPED,
}
_ONE_TERM_ERROR = 0.002
_J0 = Function("J_0(#1)", lambda z: mode_and_fall("cylinder", z)[0])
_J1 = Function("J_1(#1)", lambda z: mode_and_fall("cylinder", z)[1])


@dataclass(frozen=True, kw_only=True)
class Geometry:
    """A shape's series solution. `mode` and `mean` are both printed and computed with.

    Each takes its argument twice: as a plain number, and as the angle that a calculator takes it for.
    """

    shape: Shape
    name: str  # in a sentence, with its article
    length: str  # the symbol of the length in Bi and Fo
    coordinates: str  # says what that length and the position are
    position_tex: str  # the share of the way from centre to surface
    roots_tex: str  # equals Bi at each eigenvalue; `eigenvalue` solves it in a form that has no poles
    coefficient_tex: str  # C_n, which `coefficient` computes in a form that is free of cancellation
    mode: Callable[[Expr, Expr], Expr]  # how a term varies with position
    mean: Callable[[Expr, Expr], Expr] | None = None  # the mode's volume mean


WALL = Geometry(
    shape="wall",
    name="a plane wall",
    length="L",
    coordinates="of half-thickness $L$, with $x$ measured from its mid-plane",
    roots_tex=r"\zeta_n \tan\zeta_n",
    coefficient_tex=r"\frac{4\sin\zeta_n}{2\zeta_n + \sin(2\zeta_n)}",
    mode=lambda _, angle: cos(angle),
    position_tex="x/L",
    mean=lambda z, angle: sin(angle) / z,
)
CYLINDER = Geometry(
    shape="cylinder",
    name="a long cylinder",
    length="R",
    coordinates="of radius $R$, with $r$ measured from its axis",
    roots_tex=r"\zeta_n J_1(\zeta_n)/J_0(\zeta_n)",
    coefficient_tex=r"\frac{2 J_1(\zeta_n)}{\zeta_n [J_0^2(\zeta_n) + J_1^2(\zeta_n)]}",
    mode=lambda z, _: _J0(z),
    position_tex="r/R",
    mean=lambda z, _: 2 * _J1(z) / z,
)
SPHERE = Geometry(
    shape="sphere",
    name="a sphere",
    length="R",
    coordinates="of radius $R$, with $r$ measured from its centre",
    roots_tex=r"1 - \zeta_n \cot\zeta_n",
    coefficient_tex=r"\frac{4(\sin\zeta_n - \zeta_n\cos\zeta_n)}{2\zeta_n - \sin(2\zeta_n)}",
    mode=lambda z, angle: sin(angle) / z,
    position_tex="r/R",
    mean=lambda z, angle: 3 * (sin(angle) - z * cos(angle)) / z**3,
)


@formula("", C="C_n", zeta=r"\zeta_n")
def centre_term(C: Expr, zeta: Expr, Fo: Expr) -> Expr:
    """One term of the series at the centre, where every mode is 1."""
    return C * exp(-(zeta**2) * Fo)


def late_fourier(geometry: Geometry, Bi: Expr) -> Range:
    """A range to draw from: one term is ample, and the centre is far from both its first and last temperatures."""
    body = SeriesTransient(geometry.shape, Bi.value, one_term=True)
    first = max(0.55 if geometry is WALL else 0.4, body.fourier_to_reach(0, 0.6))
    return first, max(1.4 * first, body.fourier_to_reach(0, 0.17))


def draw_section(sketch: Sketch, radius: float) -> None:
    """A circle of diameter `D` in a stream."""
    sketch.circle((0, 0), radius, fill="light")
    sketch.circle((0, 0), 0.4, fill="black")
    sketch.dimension((-radius, 0), (radius, 0), "{{ D }}", offset=(0, -radius - 3))
    sketch.flow((-radius - 14, 0), (-radius - 3, 0), spacing=4)
    sketch.label((-radius - 9, 5), r"$h$, $T_\infty$", "above")


def judge_lumping(sheet: Sheet, Bi: Symbol, body: str) -> None:
    """Asks for the verdict and its reason. `Bi` is based on volume over area."""
    why = f"A body may be treated as lumped only if its Biot number, based on $V/A$, is below {BIOT_LIMIT}."
    verdict = sheet.decide("lumped", {"yes": Bi < BIOT_LIMIT, "no": True}, why, label="Lumped?", fixed=True)
    sheet.weigh(1)  # the supplied solution all but gives the verdict away
    if verdict == "yes":
        sheet.regime("nearly uniform")
        reason = "is small beside the resistance to convection, so its temperature stays nearly uniform."
    else:
        reason = "is not small beside the resistance to convection, so the centre lags behind the surface."
    sheet.explain("reason", f"The resistance to conduction within the {body} {reason}", label="Reason")
    sheet.weigh(4)
    sheet.prefer(Bi > 0.15, f"the {body} must be clearly not lumped")


class Body:
    """Writes the steps that lead to theta or Fo, and supplies the solution that they use.

    One term is used if Fo is above 0.2 at each of `moments`, and the problem's `outcomes` then come within 0.2 % of
    those by the full series. Both are functions of a solution, since either may rest on a time yet to be found.
    """

    def __init__(
        self,
        sheet: Sheet,
        geometry: Geometry,
        Bi: Symbol,
        moments: Callable[[SeriesTransient], Sequence[float]],
        outcomes: Callable[[SeriesTransient, Sequence[float]], Sequence[float]],
    ) -> None:
        self._sheet, self._geometry, self._Bi = sheet, geometry, Bi
        self._exact = SeriesTransient(geometry.shape, Bi.value)
        rough = SeriesTransient(geometry.shape, Bi.value, one_term=True)
        true = moments(self._exact)
        near = moments(rough)
        sheet.require(
            all(Fo >= MIN_FOURIER for Fo in true if Fo),
            "each time, given or asked for, must be late enough for the series to be summed (Fo above 0.00001)",
        )
        is_late = all(Fo > ONE_TERM_FOURIER for Fo in (*true, *near) if Fo)
        self.one_term = is_late and _agree((*true, *outcomes(self._exact, true)), (*near, *outcomes(rough, near)))
        self._centres: dict[Symbol, Symbol] = {}
        self._bessels: dict[str, Symbol] = {}
        sheet.regime("one term" if self.one_term else "full series")
        sheet.prefer(self.one_term, "the first term of the series must be enough, so that it can be worked by hand")
        sheet.supply(_solution_text(geometry, self.one_term))
        if self.one_term:
            source = "The table" if BIOT_ROWS[0] <= Bi.value <= BIOT_ROWS[-1] else "The eigenvalue equation"
            why = f"{source} gives the first eigenvalue and its coefficient at this Biot number."
            self._zeta, self._C = sheet.lookup(first_terms(geometry), Bi, "zeta_1", "C_1", why=why)
        else:
            sheet.supply(_roots_text(geometry))
            sheet.supply(_first_roots_text(geometry, Bi.value), is_data=True)
            sheet.note("One term would not give every answer accurately, so the whole series is summed.")

    def fourier_to_reach(self, theta: Symbol, where: Literal["centre", "surface"]) -> Symbol:
        """Finds `Fo`, at which the centre or the surface has come to `theta`."""
        sheet = self._sheet
        if not self.one_term:
            Fo = sheet.variable("Fo", "")
            reached = sheet.equation(theta, self._series(Fo, where), "The series must come to this value.")
            sheet.weigh(3)
            root = self._exact.fourier_to_reach(where == "surface", theta.value)
            why = "Trial and error gives the Fourier number at which it does."
            sheet.solve([reached], [Fo], why, between=(root / 10, root * 100))
            return Fo
        if where == "centre":
            start: Expr = self._C
            slips = {"left out the coefficient $C_1$": ln(1 / theta) / self._zeta**2}
        else:
            start = self._C * self._first_factor(where)
            slips = {"used the solution for the centre at the surface": ln(self._C / theta) / self._zeta**2}
        why = "Solving the one-term solution for the Fourier number gives"
        Fo = sheet.step("Fo", ln(start / theta) / self._zeta**2, "", why, minor_slips=slips)
        sheet.weigh(3)
        self.check(Fo, weight=2)
        if where == "centre":
            self._centres[Fo] = theta
        return Fo

    def check(self, Fo: Symbol, *, weight: int) -> None:
        """Shows that one term is enough, where it is used. It has a `weight` only if the prompt asks for it."""
        if self.one_term:
            self._sheet.check(Fo > ONE_TERM_FOURIER, "The later terms of the series have died away, so one is enough.")
            self._sheet.weigh(weight)

    def theta(
        self, name: str, Fo: Symbol, where: Where, why: str, *, tex: str = "", slips: Mapping[str, Expr] | None = None
    ) -> Symbol:
        """Finds the dimensionless temperature, by way of the centre's where that is already known."""
        minor_slips = {}
        if not self.one_term:
            solution = self._series(Fo, where)
        else:
            centre = self._centres.get(Fo) or centre_term(self._C, self._zeta, Fo)
            solution = centre if where == "centre" else centre * self._first_factor(where)
            if where != "centre" and self._geometry is not CYLINDER:
                in_degrees = self._factor(self._zeta, where, degrees=True)
                minor_slips["had the calculator in degrees"] = centre * in_degrees
        theta = self._sheet.step(name, solution, "", why, tex=tex, slips=slips, minor_slips=minor_slips)
        self._sheet.weigh(3)
        if where == "centre":
            self._centres[Fo] = theta
        return theta

    def curve(self, position: Expr | float, Fo: Expr) -> Expr:
        """Theta by the full series, for plots, which start too early for one term."""
        return Function(r"\theta", self._exact.theta)(position, Fo)

    def plot_history(
        self, centre: str, Fo: Symbol, t: Symbol, T_i: Symbol, T_inf: Symbol, *, marks: Sequence[Symbol]
    ) -> None:
        """The `centre` and the surface until `t`, when the Fourier number is `Fo` and they are at `marks`."""
        time = self._sheet.variable("time", "s", tex="t")
        places = {centre: 0, "Surface": 1}
        curves = {name: T_inf + self.curve(x, Fo * time / t) * (T_i - T_inf) for name, x in places.items()}
        caption = f"The {centre.lower()} lags behind the surface. The curves are from the full series."
        self._sheet.plot(caption, time, (0, t), curves, label="$T$", unit="degC", marks=[(t, T) for T in marks])

    def _factor(self, zeta: Expr, where: Where, *, degrees: bool = False) -> Expr:
        z = zeta * where if isinstance(where, Symbol) else zeta
        factor = self._geometry.mean if where == "mean" else self._geometry.mode
        assert factor
        return factor(z, z * pi / 180 if degrees else z)

    def _first_factor(self, where: Where) -> Expr:
        if self._geometry is not CYLINDER:
            return self._factor(self._zeta, where)
        assert where in ("surface", "mean")  # the table is read at zeta_1 itself
        name = "J_1" if where == "mean" else "J_0"
        if name not in self._bessels:
            why = "The table gives the Bessel function at the first eigenvalue."
            (self._bessels[name],) = self._sheet.lookup(bessel_table(), self._zeta, name, why=why)
        return 2 * self._bessels[name] / self._zeta if where == "mean" else self._bessels[name]

    def _series(self, Fo: Symbol, where: Where) -> Expr:
        shape = self._geometry.shape
        root = Function(r"\zeta_{#1}", lambda n, Bi: eigenvalue(shape, Bi, int(n)))
        size = Function("C_{#1}", lambda n, Bi: coefficient(shape, eigenvalue(shape, Bi, int(n))))

        def term(n: Expr) -> Expr:
            zeta = root(n, self._Bi)
            at_centre = centre_term(size(n, self._Bi), zeta, Fo)
            return at_centre if where == "centre" else at_centre * self._factor(zeta, where)

        return series(term)


def _agree(exact: Sequence[float], rough: Sequence[float]) -> bool:
    return all(math.isclose(a, b, rel_tol=_ONE_TERM_ERROR) for a, b in zip(exact, rough, strict=True))


@cache
def _solution_text(geometry: Geometry, one_term: bool) -> str:
    L = geometry.length
    summed = "" if one_term else r"\sum_{n=1}^{\infty} "
    term = rf"{summed}{centre_term}\,"
    meanings = r"Let $\theta = (T - T_\infty)/(T_i - T_\infty)$"
    equations = rf"\theta = {term}{mode_tex(geometry)}"
    if geometry.mean and geometry is not SPHERE:  # no problem on a sphere asks for its heat
        meanings += r", and let $\bar\theta$ be its mean over the volume"
        equations += rf", \qquad \bar\theta = {term}{mean_tex(geometry.mean)}"
    when = rf"Once $\mathrm{{Fo}} > {ONE_TERM_FOURIER}$," if one_term else "Then"
    functions = "$J_0$ and $J_1$ are Bessel functions" if geometry is CYLINDER else r"$\zeta_n$ is in radians"
    text = (
        rf"For {geometry.name} {geometry.coordinates}, let $\mathrm{{Bi}} = h{L}/k$ and "
        rf"$\mathrm{{Fo}} = \alpha t/{L}^2$, where $\alpha$ is the thermal diffusivity. "
        f"{meanings}. {when} $${equations}$$ "
        rf"The constants $\zeta_n$ and $C_n$ depend on $\mathrm{{Bi}}$, and {functions}."
    )
    return text.replace("_n", "_1") if one_term else text


def mode_tex(geometry: Geometry) -> str:
    @formula("", zeta=r"\zeta_n", position=geometry.position_tex)
    def mode(zeta: Expr, position: Expr) -> Expr:
        return geometry.mode(zeta * position, zeta * position)

    return mode.right


def mean_tex(mean: Callable[[Expr, Expr], Expr]) -> str:
    @formula("", zeta=r"\zeta_n")
    def mean_mode(zeta: Expr) -> Expr:
        return mean(zeta, zeta)

    return re.sub(r"(\\sin|\\cos)\((\\zeta_n)\)", r"\1\2", mean_mode.right)  # a lone symbol needs no brackets


def _roots_text(geometry: Geometry) -> str:
    text = (
        r"The eigenvalues $\zeta_n$ are the positive roots of the first equation below, in rising order. "
        rf"$${geometry.roots_tex} = \mathrm{{Bi}}, \qquad C_n = {geometry.coefficient_tex}$$"
    )
    bessel = r"Here $J_0(z) = 1 - z^2/2^2 + z^4/(2^2 4^2) - \cdots$ and $J_1 = -dJ_0/dz$."
    return f"{text} {bessel}" if geometry is CYLINDER else text


def _first_roots_text(geometry: Geometry, Bi: float) -> str:
    roots = [eigenvalue(geometry.shape, Bi, n) for n in (1, 2, 3, 4)]
    rows = {r"\zeta_n": roots, "C_n": [coefficient(geometry.shape, zeta) for zeta in roots]}
    if geometry is CYLINDER:
        rows |= {rf"J_{order}(\zeta_n)": [J.compute(zeta) for zeta in roots] for order, J in enumerate((_J0, _J1))}
    lists = (f"${name}$ is " + ", ".join(f"${value:.4f}$" for value in row) for name, row in rows.items())
    method = r"{% if not hints %}Sum the series, whose eigenvalues are $\zeta_n$ and coefficients $C_n$. {% endif %}"
    return f"{method}In this problem, for $n = 1$ to $4$: {'; '.join(lists)}."


def _column(
    name: str, rows: Sequence[float], book_rows: Sequence[float], exact: Callable[[float], float], tex: str = ""
) -> Column:
    values = [round(exact(row), 4) for row in rows]
    return Column(name, "", values, tex=tex, exact=exact, in_textbooks=interpolation_share(book_rows, exact))


@cache
def first_terms(geometry: Geometry) -> Table:
    shape = geometry.shape
    columns = [
        Column("Bi", "", BIOT_ROWS),
        _column("zeta_1", BIOT_ROWS, BOOK_BIOT_ROWS, lambda Bi: eigenvalue(shape, Bi)),
        _column("C_1", BIOT_ROWS, BOOK_BIOT_ROWS, lambda Bi: coefficient(shape, eigenvalue(shape, Bi))),
    ]
    return Table(f"One-term constants for {geometry.name}", columns, beyond=_roots_text(geometry), rows=16)


@cache
def bessel_table() -> Table:
    rows = [row / 20 for row in range(50)]
    columns = [
        Column("zeta_1", "", rows),
        _column("J_0", rows, BOOK_ARGUMENTS, _J0.compute, r"J_0(\zeta_1)"),
        _column("J_1", rows, BOOK_ARGUMENTS, _J1.compute, r"J_1(\zeta_1)"),
    ]
    return Table("Bessel functions of the first kind", columns)
