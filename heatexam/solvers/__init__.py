"""Physics as pure functions of SI floats. Imports nothing else of ours."""
