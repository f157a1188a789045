"""The SQLite ledger. Nothing else in the package knows SQL."""
