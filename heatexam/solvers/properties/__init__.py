"""Properties of solids and fluids."""
