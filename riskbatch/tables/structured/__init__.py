"""JSON and Parquet as named columns of text, so that the rules for any table apply to them."""
