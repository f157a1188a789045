"""The commands' work: the only code that wires the rest together."""
