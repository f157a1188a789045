"""One type for all that a reader should know, its catalogue of codes, and its severity."""
