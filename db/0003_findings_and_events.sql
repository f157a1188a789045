-- An analysis now has `findings`: a list of sentences, each with its code and, under `of`, the
-- symbol, item, value and cost of every finding that shares it. Their severity is worked out when
-- asked for, since a risk may be accepted later. `checks` is filled from them.

-- Findings on the settings as a whole, in the same form, as of the report of `date`. A row is
-- added only when they change.
CREATE TABLE site_findings (
    id INTEGER PRIMARY KEY,
    date TEXT NOT NULL,
    findings TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE INDEX site_findings_by_date ON site_findings (date);


-- A standing finding that someone accepts, in the reports from `since` on. `symbols` is a JSON
-- list, or NULL for all that the portfolio holds. A withdrawal ends the earlier ones of its code.
CREATE TABLE acceptances (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    code TEXT NOT NULL,
    symbols TEXT,
    since TEXT NOT NULL,
    is_withdrawal INTEGER NOT NULL,
    finding TEXT NOT NULL,
    author TEXT NOT NULL,
    comment TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TRIGGER acceptances_no_update BEFORE UPDATE ON acceptances
BEGIN SELECT RAISE(ABORT, 'append a withdrawal instead'); END;
CREATE TRIGGER acceptances_no_delete BEFORE DELETE ON acceptances
BEGIN SELECT RAISE(ABORT, 'append a withdrawal instead'); END;


-- The part of `pnl` that came from holdings' own quotes and from no risk factor, and its largest
-- parts by symbol, as JSON. NULL where no holding has quotes of its own, and before this format.
ALTER TABLE pnl_revisions ADD COLUMN unexplained REAL;
ALTER TABLE pnl_revisions ADD COLUMN unexplained_by TEXT;
