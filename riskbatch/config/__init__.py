"""What the user writes: the settings file and the tables that it names."""
