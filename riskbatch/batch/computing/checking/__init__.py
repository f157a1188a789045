"""What the reader of a day's figures should know about them, as findings."""
