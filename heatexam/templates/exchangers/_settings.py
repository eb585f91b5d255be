"""The exchangers that exchanger-rating draws, and the member of the family that each usually sets."""

from typing import NamedTuple

from heatexam.authoring import SATURATED_R134A, SATURATED_WATER, Table
from heatexam.templates._shared.ranges import Range


class Fluid(NamedTuple):
    name: str
    c: Range  # J/(kg K)
    stands: Range  # the temperatures, in °C, at which it can go by its name
    h: Range  # W/(m² K)
    fouling: Range = (0.0001, 0.0002)  # m² K/W
    saturated: Table | None = None  # of a fluid that changes phase


WATER = Fluid("water", (4180, 4180), (1, 99), (4000, 7000))
PRESSURISED_WATER = Fluid("pressurised water", (4200, 4200), (1, 200), (3000, 7000))
COOLANT = Fluid("engine coolant", (3500, 3750), (-30, 125), (2000, 4000))
OIL = Fluid("oil", (1900, 2300), (0, 230), (400, 800), (0.0003, 0.0009))
AIR = Fluid("air", (1007, 1007), (-60, 600), (60, 140))
FLUE_GAS = Fluid("flue gas", (1050, 1150), (60, 1200), (60, 120), (0.0009, 0.002))
STEAM = Fluid("steam", (0, 0), (10, 300), (7000, 12_000), (0.0001, 0.0001), SATURATED_WATER)
REFRIGERANT = Fluid("refrigerant R-134a", (0, 0), (-30, 70), (2000, 4000), (0.0001, 0.0002), SATURATED_R134A)


class Setting(NamedTuple):
    place: str  # opens the statement
    hot: Fluid
    cold: Fluid
    T_hot: Range  # at the inlet, in °C
    T_cold: Range
    m_dot: Range  # kg/s, of the hot stream, or of the cold one if the hot one condenses
    ratio: Range  # of the hot capacity rate to the cold
    U: Range  # W/(m² K)
    arrangements: tuple[str, ...]  # those that suit it. This and all below are what is drawn, unless pins differ
    balance: str
    method: str = "ntu"
    coefficient: str = "given"
    surface: str = "area"
    tube_side: str = "cold"
    shells: int = 1


SETTINGS = {
    "oil-cooler": Setting(
        "In a gearbox's lubrication circuit",
        OIL,
        WATER,
        T_hot=(80, 98),
        T_cold=(12, 25),
        m_dot=(0.1, 0.25),
        ratio=(0.2, 0.45),
        U=(250, 450),
        arrangements=("counterflow", "parallel"),
        balance="cold-outlet",
        method="log-mean",
        coefficient="thin-wall",
        surface="tube",
    ),
    "laundry": Setting(
        "In a laundry",
        WATER,
        WATER,
        T_hot=(65, 90),
        T_cold=(8, 18),
        m_dot=(0.2, 0.6),
        ratio=(0.35, 0.8),
        U=(900, 1600),
        arrangements=("parallel", "counterflow"),
        balance="cold-flow",
        method="log-mean",
    ),
    "refinery": Setting(
        "In a refinery",
        OIL,
        WATER,
        T_hot=(120, 170),
        T_cold=(15, 30),
        m_dot=(2, 8),
        ratio=(0.3, 0.55),
        U=(280, 480),
        arrangements=("shell-and-tube", "counterflow"),
        balance="cold-flow",
        method="log-mean",
    ),
    "heat-recovery": Setting(
        "In a dye house",
        WATER,
        WATER,
        T_hot=(70, 95),
        T_cold=(10, 20),
        m_dot=(3, 9),
        ratio=(1.3, 2),
        U=(900, 1500),
        arrangements=("shell-and-tube", "counterflow"),
        balance="hot-outlet",
        coefficient="thick-wall",
        surface="bundle",
        shells=2,
    ),
    "radiator": Setting(
        "In a standby generator",
        COOLANT,
        AIR,
        T_hot=(85, 105),
        T_cold=(15, 35),
        m_dot=(1, 2.5),
        ratio=(1.8, 3.5),
        U=(60, 120),
        arrangements=("cross-flow-unmixed",),
        balance="cold-outlet",
        tube_side="hot",
    ),
    "economiser": Setting(
        "In a boiler house",
        FLUE_GAS,
        PRESSURISED_WATER,
        T_hot=(260, 380),
        T_cold=(60, 90),
        m_dot=(1.5, 5),
        ratio=(0.25, 0.5),
        U=(50, 100),
        arrangements=("cross-flow-hot-mixed", "cross-flow-unmixed"),
        balance="hot-outlet",
    ),
    "air-heater": Setting(
        "In a timber-drying kiln",
        OIL,
        AIR,
        T_hot=(130, 190),
        T_cold=(10, 30),
        m_dot=(0.4, 1.2),
        ratio=(0.45, 0.8),
        U=(45, 90),
        arrangements=("cross-flow-cold-mixed", "cross-flow-unmixed"),
        balance="hot-flow",
        tube_side="hot",
    ),
    "turbine": Setting(
        "In a small power station",
        STEAM,
        WATER,
        T_hot=(33, 42),
        T_cold=(12, 20),
        m_dot=(40, 150),
        ratio=(1, 1),
        U=(1800, 3200),
        arrangements=("condenser",),
        balance="hot-flow",
        method="log-mean",
        coefficient="thick-wall",
        surface="bundle",
    ),
    "chiller": Setting(
        "In an air-conditioning plant",
        WATER,
        REFRIGERANT,
        T_hot=(12, 18),
        T_cold=(1, 4),
        m_dot=(3, 12),
        ratio=(1, 1),
        U=(900, 1600),
        arrangements=("evaporator",),
        balance="cold-flow",
        tube_side="hot",
    ),
}
