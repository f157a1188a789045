"""From vendors' files to clean series of closes."""
