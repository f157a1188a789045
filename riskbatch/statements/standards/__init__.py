"""Parsers for the standard formats. Each gives a plain table, which is read as any other is."""
