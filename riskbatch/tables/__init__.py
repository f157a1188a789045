"""One reader for every table: unpack, decode, find the table, parse each column."""
