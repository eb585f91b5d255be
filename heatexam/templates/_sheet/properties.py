"""The tables of fluids."""

from heatexam.authoring import AIR, WATER, Section

AIR_PROPERTIES = Section("Air", "Interpolate linearly between rows.", tables=[AIR], order=1000)
WATER_PROPERTIES = Section("Water", "Interpolate linearly between rows.", tables=[WATER], order=1010)
