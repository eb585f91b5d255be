"""The lines that exchanger-rating works by effectiveness and NTU, or by the log mean and F."""

from dataclasses import dataclass

from heatexam.authoring import Expr, Sheet, Symbol, exchangers
from heatexam.authoring.exchangers import Arrangement
from heatexam.templates.exchangers._streams import Stream

EPSILON = r"\varepsilon"
_RELATIONS: dict[str, Arrangement] = {
    "parallel": "parallel",
    "shell-and-tube": "shell",
    "cross-flow-unmixed": "unmixed",
}
_HELP = {  # what the key calls each relation, and its formulas for the effectiveness and for NTU
    "counterflow": ("counterflow", exchangers.counterflow_effectiveness, exchangers.counterflow_units),
    "parallel": ("parallel flow", exchangers.parallel_effectiveness, exchangers.parallel_units),
    "shell": ("one shell pass", exchangers.one_shell_effectiveness, exchangers.one_shell_units),
    "unmixed": (
        "cross-flow with both streams unmixed",
        exchangers.unmixed_effectiveness,
        exchangers.unmixed_effectiveness,
    ),
    "larger-mixed": (
        r"cross-flow with only $C_\mathrm{max}$ mixed",
        exchangers.larger_mixed_effectiveness,
        exchangers.larger_mixed_units,
    ),
    "smaller-mixed": (
        r"cross-flow with only $C_\mathrm{min}$ mixed",
        exchangers.smaller_mixed_effectiveness,
        exchangers.smaller_mixed_units,
    ),
}
_BALANCED = ("counterflow with $C_r = 1$", exchangers.balanced_effectiveness, exchangers.balanced_units)
_PHASE_CHANGE = (
    "a change of phase, which makes $C_r = 0$",
    exchangers.phase_change_effectiveness,
    exchangers.phase_change_units,
)
_AS_COUNTERFLOW = "used the relation for counterflow"
_LEAST_F = 0.75  # below this, F falls too steeply for a sound design


@dataclass(frozen=True)
class Exchanger:
    sheet: Sheet
    arrangement: str
    hot: Stream
    cold: Stream
    shells: Symbol | None  # where there are several

    @property
    def span(self) -> Expr:
        return self.hot.T_in - self.cold.T_in

    @property
    def has_factor(self) -> bool:
        return self.arrangement.startswith(("shell", "cross"))

    def relation(self, smaller: str) -> Arrangement:
        """`smaller` is the side of the smaller capacity rate."""
        if self.arrangement.endswith("-mixed"):
            return "smaller-mixed" if smaller in self.arrangement else "larger-mixed"
        return _RELATIONS.get(self.arrangement, "counterflow")

    def reach(self, smaller: str, NTU: float, C_r: float) -> float:
        """The effectiveness as a number, for ranges and requirements."""
        n = self.shells.value if self.shells else 1
        each = exchangers.effectiveness(self.relation(smaller), NTU / n, C_r).value
        return exchangers.in_series(each, C_r, n).value if self.shells else each

    def by_change(self) -> tuple[Stream, Stream]:
        """The stream of the smaller capacity rate, which changes more, and then the other."""
        return (self.hot, self.cold) if self.hot.change >= self.cold.change else (self.cold, self.hot)

    def require_reachable(self) -> None:
        smaller, larger = self.by_change()
        greatest = self.reach(smaller.side, 1e12, (larger.change / smaller.change).value)
        self.sheet.require(
            (smaller.change / self.span).value < greatest - 1e-9,
            f"the outlet temperatures must be ones that arrangement = {self.arrangement} can reach, and no area gives "
            "these (ask less of it, or use counterflow or more shells)",
        )

    def effectiveness(self, smaller: str, NTU: Symbol, C_r: Expr | float) -> Symbol:
        relation = self.relation(smaller)
        why = self._supply(relation, C_r, backwards=False)
        slips = self._mistaken(relation, C_r, NTU)
        if self.shells:
            each = self.sheet.step("NTU_1", NTU / self.shells, "", "The shells share the area.", tex=r"\mathrm{NTU}_1")
            slips = {"treated the shells as one": exchangers.effectiveness(relation, NTU, C_r)}
            eps_1 = self.sheet.step("eps_1", exchangers.effectiveness(relation, each, C_r), "", why, tex=EPSILON + "_1")
            formula = exchangers.in_series(eps_1, C_r, self.shells)
            why = "The streams pass through the shells in opposite orders."
        else:
            formula = exchangers.effectiveness(relation, NTU, C_r)
        return self.sheet.answer("effectiveness", formula, "", why, tex=EPSILON, bounds=(0, 1), slips=slips)

    def _mistaken(self, relation: Arrangement, C_r: Expr | float, NTU: Symbol) -> dict[str, Expr]:
        if not isinstance(C_r, Expr):
            return {"took $C_r$ as 1, not 0": exchangers.balanced_effectiveness(NTU)}
        if relation == "counterflow":
            return {"used the relation for parallel flow": exchangers.effectiveness("parallel", NTU, C_r)}
        return {_AS_COUNTERFLOW: exchangers.effectiveness("counterflow", NTU, C_r)}

    def effectiveness_and_ratio(self) -> tuple[Symbol, Expr | float]:
        """Both follow from the four temperatures."""
        smaller, larger = self.by_change()
        C_r: Expr | float = 0
        slips = {}
        why = f"Only the {smaller.side} stream changes in temperature, so it has " + r"$C_\mathrm{min}$."
        if not larger.changes_phase:
            why = f"The capacity rates are in the inverse ratio of the changes, so the {smaller.side} stream has "
            C_r = self.sheet.step("C_r", larger.change / smaller.change, "", why + r"$C_\mathrm{min}$.")
            slips = {"based the effectiveness on the stream that changes less": larger.change / self.span}
            why = "The effectiveness is that stream's change, as a share of the difference between the inlets."
        eps = self.sheet.step("effectiveness", smaller.change / self.span, "", why, tex=EPSILON, minor_slips=slips)
        return eps, C_r

    def transfer_units(self, eps: Symbol, C_r: Expr | float) -> Symbol:
        sheet = self.sheet
        relation = self.relation(self.by_change()[0].side)
        why = self._supply(relation, C_r, backwards=True)
        if self.shells:
            each = exchangers.in_series(eps, C_r, 1 / self.shells)
            eps_1 = sheet.step("eps_1", each, "", "Each of the equal shells has the effectiveness", tex=EPSILON + "_1")
            NTU_1 = sheet.step("NTU_1", exchangers.transfer_units(relation, eps_1, C_r), "", why, tex=r"\mathrm{NTU}_1")
            slips = {"counted the transfer units of one shell only": NTU_1}
            return sheet.step("NTU", self.shells * NTU_1, "", "The shells' transfer units add.", slips=slips)
        if not isinstance(C_r, Expr):
            wrong = {"took $C_r$ as 1, not 0": exchangers.balanced_units(eps)}
        elif relation == "counterflow":
            wrong = {"took $C_r$ as 0": exchangers.phase_change_units(eps)}
        else:
            wrong = {_AS_COUNTERFLOW: exchangers.transfer_units("counterflow", eps, C_r)}
        if relation != "unmixed":
            return sheet.step("NTU", exchangers.transfer_units(relation, eps, C_r), "", why, slips=wrong)
        NTU = sheet.variable("NTU", "")
        sides = {slip: (NTU, units) for slip, units in wrong.items()}
        equation = sheet.equation(eps, exchangers.effectiveness(relation, NTU, C_r), why, slips=sides)
        sheet.solve([equation], [NTU], "It cannot be rearranged, but a few trials give", between=(1e-9, 1e6))
        return NTU

    def _supply(self, relation: Arrangement, C_r: Expr | float, *, backwards: bool) -> str:
        """Gives the paper the relation, and returns the key's sentence for it."""
        sheet = self.sheet
        entries = [_HELP[relation]]
        is_balanced = exchangers.is_balanced(C_r)
        if not isinstance(C_r, Expr):
            entries = [_PHASE_CHANGE]
        elif relation == "counterflow" and is_balanced:
            entries = [_BALANCED]
        used = entries[0][0]
        if relation.endswith("-mixed"):  # which applies is for the student to find
            entries = [_HELP["larger-mixed"], _HELP["smaller-mixed"]]
        sheet.regime(used)
        sheet.supply(r"Here $\varepsilon$ is the effectiveness, and $C_r = C_\mathrm{min}/C_\mathrm{max}$.")
        for called, forwards, inverse in entries:
            # A textbook's chart is of the exact solution, which the fit misses by more than the accepted range.
            is_fit = relation == "unmixed"
            sheet.supply(f"For {called}, $${{{{ relation }}}}$$", relation=inverse if backwards else forwards)
            if is_fit:
                text = "{% if open_book %}Use the fit ${{ fit }}$, and not a chart.{% endif %}"
                sheet.supply(text, is_data=True, fit=forwards)
        if self.shells:
            self._supply_series(is_balanced)
        return f"Use the relation for {used}."

    def _supply_series(self, is_balanced: bool) -> None:
        self.sheet.supply(
            r"""
            Each of $n$ shell passes has $\mathrm{NTU}/n$ and the effectiveness $\varepsilon_1$. Together they have
            $${{ series }}$$
            With $1/n$ for $n$, this gives $\varepsilon_1$ from $\varepsilon$.
            """,
            series=exchangers.balanced_shells if is_balanced else exchangers.shells_in_series,
        )

    def log_mean(self) -> Symbol:
        sheet, hot, cold = self.sheet, self.hot, self.cold
        is_parallel = self.arrangement == "parallel"
        first, second = (cold.T_in, cold.outlet) if is_parallel else (cold.outlet, cold.T_in)
        mispaired = f"paired the end temperatures as in {'counterflow' if is_parallel else 'parallel flow'}"
        why = f"The hot stream enters at the end where the cold one {'enters' if is_parallel else 'leaves'}."
        if self.has_factor:
            why = "The factor $F$ goes with the log mean for counterflow, so pair the hot inlet with the cold outlet."
        elif hot.changes_phase or cold.changes_phase:
            why = "One stream stays at its saturation temperature, so the arrangement does not matter. At one end,"
        ends = [hot.T_in - first, hot.outlet - second]
        dT_1 = sheet.step("dT_1", ends[0], "K", why, tex=r"\Delta T_1", minor_slips={mispaired: hot.T_in - second})
        slips = {mispaired: hot.outlet - first}
        dT_2 = sheet.step("dT_2", ends[1], "K", "At the other end,", tex=r"\Delta T_2", minor_slips=slips)
        sheet.prefer(abs(dT_1 - dT_2) > 0.1 * dT_1, "the end differences must differ, for the log mean to be tested")
        why = "The log mean lies between them, and equals both if they are equal."
        slips = {"used the arithmetic mean of the end differences": (dT_1 + dT_2) / 2}
        return sheet.answer(
            "dT_lm", exchangers.log_mean(dT_1, dT_2), "K", why, tex=r"\Delta T_\mathrm{lm}", slips=slips
        )

    def factor_value(self) -> float:
        P = (self.cold.change / self.span).value
        R = (self.hot.change / self.cold.change).value
        each = exchangers.in_series(P, R, 1 / self.shells.value).value if self.shells else P
        return exchangers.correction_factor(self.relation(self.by_change()[0].side), each, R).value

    def factor(self) -> Symbol:
        F = self._shell_factor() if self.arrangement == "shell-and-tube" else self._cross_flow_factor()
        self.sheet.prefer(F > _LEAST_F, f"F must be above {_LEAST_F}, as in a sound design")
        return F

    def _shell_factor(self) -> Symbol:
        sheet = self.sheet
        why = "The factor depends on the cold stream's rise, as a share of the difference between the inlets,"
        P = sheet.step("P", self.cold.change / self.span, "", why)
        R = sheet.step("R", self.hot.change / self.cold.change, "", "and on the ratio of the two streams' changes.")
        is_balanced = exchangers.is_balanced(R)
        sheet.regime(is_balanced)
        sheet.supply(
            r"""
            With $P = (T_{c,o} - T_{c,i})/(T_{h,i} - T_{c,i})$ and $R = (T_{h,i} - T_{h,o})/(T_{c,o} - T_{c,i})$, one
            shell pass has $${{ factor }}$$
            """,
            factor=exchangers.one_shell_factor,
        )
        if is_balanced:
            sheet.supply(
                "At $R = 1$, the factor of one shell pass is $${{ F }}$$",
                is_data=True,
                F=exchangers.balanced_shell_factor,
            )
        if self.shells:
            self._supply_series(is_balanced)
            sheet.supply("With $R$ for $C_r$ as well, it gives the $P$ of one shell, and so $F$, from the $P$ of all.")
            why = "The whole has the factor of any one of its equal shells, in which"
            P = sheet.step("P_1", exchangers.in_series(P, R, 1 / self.shells), "", why)
        formula = exchangers.correction_factor("shell", P, R)
        return sheet.answer("F", formula, "", "The relation for one shell pass gives", bounds=(0, 1))

    def _cross_flow_factor(self) -> Symbol:
        sheet = self.sheet
        eps, C_r = self.effectiveness_and_ratio()
        NTU = self.transfer_units(eps, C_r)
        units = exchangers.balanced_units if exchangers.is_balanced(C_r) else exchangers.counterflow_units
        sheet.supply("The factor $F$ is the NTU of counterflow, ${{ units.right }}$, over the actual NTU.", units=units)
        why = "Counterflow would reach the same temperatures with fewer transfer units."
        least = sheet.step(
            "NTU_cf", exchangers.transfer_units("counterflow", eps, C_r), "", why, tex=r"\mathrm{NTU}_\mathrm{cf}"
        )
        return sheet.answer("F", least / NTU, "", "The factor is the ratio of the two.", bounds=(0, 1))
