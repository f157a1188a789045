"""Guessing. Its only result is a layout, which is then followed as any other is."""
