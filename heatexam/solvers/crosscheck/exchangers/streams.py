"""An exchanger of any arrangement, from the energy balances along its streams."""

import math
from dataclasses import dataclass

_CELLS = 2000


@dataclass(frozen=True)
class Streams:
    """Capacity rates are in W/K, or in any one unit with UA. One that changes phase has an infinite rate."""

    arrangement: str  # as exchanger-rating names it
    C_hot: float
    C_cold: float
    shells: int = 1

    def conductance(self, UA: float) -> float:
        """The heat rate for each kelvin between the inlets."""
        least, most = sorted((self.C_hot, self.C_cold))
        if math.isinf(most):
            return least * _approach(UA / least)
        if self.arrangement == "shell-and-tube":
            return self._shells(UA)
        if self.arrangement == "cross-flow-unmixed":  # the textbooks' fit, which is not exact, restated
            units = UA / least
            spread = least / most * units**0.78
            return least * _approach(units * _approach(spread) / spread)
        if self.arrangement == "cross-flow-hot-mixed":
            return _across(UA, self.C_hot, self.C_cold)
        if self.arrangement == "cross-flow-cold-mixed":
            return _across(UA, self.C_cold, self.C_hot)
        return self._concentric(UA)

    def size(self, conductance: float) -> float:
        """The UA that gives it."""
        from scipy.optimize import brentq

        enough = conductance
        for _ in range(30):
            enough *= 1.5
            if self.conductance(enough) > conductance:
                return float(brentq(lambda UA: self.conductance(UA) - conductance, conductance / 2, enough))
        raise ValueError("no area of this exchanger passes so much heat")

    def _concentric(self, UA: float) -> float:
        """The state is both temperatures, along the hot stream's way."""
        from scipy.linalg import expm

        way = -1 if self.arrangement == "counterflow" else 1
        hot = UA / self.C_hot
        cold = way * UA / self.C_cold
        end = expm([[-hot, hot], [cold, -cold]])
        T_cold_start = 0 if way == 1 else -end[1, 0] / end[1, 1]
        return float(self.C_hot * (1 - end[0] @ [1, T_cold_start]))

    def _one_shell(self, UA: float) -> float:
        """The state is the temperatures of the shell, the outward pass and the return, which meet at the far end."""
        from scipy.linalg import expm

        hot = UA / 2 / self.C_hot
        cold = UA / 2 / self.C_cold
        end = expm([[-2 * hot, hot, hot], [cold, -cold, 0], [-cold, 0, cold]])
        mismatch = end[1] - end[2]
        return float(self.C_cold * -mismatch[0] / mismatch[2])

    def _shells(self, UA: float) -> float:
        """Marches shell by shell from the hot inlet, where the streams are set 1 K apart."""
        each = self._one_shell(UA / self.shells)
        T_hot = 1.0
        T_cold = 0.0
        for _ in range(self.shells):
            heat = each * (T_hot - T_cold) / (1 - each / self.C_cold)
            T_hot -= heat / self.C_hot
            T_cold -= heat / self.C_cold
        return self.C_hot * (1 - T_hot) / (1 - T_cold)


def _across(UA: float, C_mixed: float, C_unmixed: float) -> float:
    """Each strand of the unmixed stream meets one temperature of the mixed one, which crosses them in turn."""
    strands = C_unmixed * _approach(UA / C_unmixed)
    return C_mixed * _approach(strands / C_mixed)


def _approach(units: float) -> float:
    """The share of the way that a stream goes to a fixed temperature, by a balance on each of many cells."""
    half = units / _CELLS / 2
    return 1 - ((1 - half) / (1 + half)) ** _CELLS
