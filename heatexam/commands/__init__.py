"""What each command does, as a function: it wires the generator to the outputs, and prints nothing."""
