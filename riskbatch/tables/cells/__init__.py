"""A column of text as dates or numbers."""
