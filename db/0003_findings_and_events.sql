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
-- `share` is that of gross value that it concerned then, where its code goes by size.
CREATE TABLE acceptances (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    code TEXT NOT NULL,
    symbols TEXT,
    share REAL,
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


-- The day's change in official VaR. `from_revisions` is what today's settings and data would make
-- of the day before's VaR, less what was stored for it. The rest is split at the VaR of that day's
-- positions in today's market.
DROP VIEW var_changes;
CREATE VIEW var_changes AS
SELECT analyses.portfolio, analyses.date, today.var, earlier.var AS previous_var,
    json_extract(content, '$.unchanged_book_var') - earlier.var
        - coalesce(json_extract(content, '$.previous_var_now') - earlier.var, 0) AS from_market,
    today.var - json_extract(content, '$.unchanged_book_var') AS from_positions,
    json_extract(content, '$.standalone_var') AS standalone_var,
    json_extract(content, '$.standalone_var') - today.var AS diversification_benefit,
    json_extract(content, '$.previous_var_now') - earlier.var AS from_revisions,
    earlier.run_id AS previous_run_id,
    analyses.run_id
FROM analyses
JOIN days ON days.portfolio = analyses.portfolio AND days.date = analyses.date
JOIN forecasts AS today ON today.portfolio = days.portfolio AND today.as_of = days.date
    AND today.model = official_model AND today.confidence = official_confidence
    AND today.horizon = 1
LEFT JOIN forecasts AS earlier ON earlier.portfolio = days.portfolio
    AND earlier.as_of = json_extract(content, '$.previous_day') AND earlier.model = today.model
    AND earlier.confidence = today.confidence AND earlier.horizon = 1;


-- Renames, spin-offs, mergers and defaults, from the actions file. `to_symbol` is empty for a
-- merger's cash and for a default. A NULL `value` withdraws one.
CREATE TABLE event_revisions (
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    kind TEXT NOT NULL,
    to_symbol TEXT NOT NULL,
    revision INTEGER NOT NULL,
    value REAL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, date, kind, to_symbol, revision)
) WITHOUT ROWID;
CREATE VIEW events AS SELECT * FROM event_revisions AS this WHERE value IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM event_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date AND later.kind = this.kind
    AND later.to_symbol = this.to_symbol AND later.revision > this.revision
);
CREATE TRIGGER event_revisions_no_update BEFORE UPDATE ON event_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER event_revisions_no_delete BEFORE DELETE ON event_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE VIEW all_action_revisions AS
SELECT date, symbol, kind, origin, value, NULL AS [to], revision, run_id FROM action_revisions
UNION ALL
SELECT date, symbol, kind, 'user', value, nullif(to_symbol, ''), revision, run_id FROM event_revisions;


-- What the proof of a statement found, as JSON. NULL for any other book, and before this format.
ALTER TABLE book_revisions ADD COLUMN proof TEXT;
-- What a statement says of an instrument that nothing prices yet, as JSON.
ALTER TABLE description_revisions ADD COLUMN stated TEXT;

-- A withdrawn statement takes its prices with it.
ALTER TABLE mark_revisions ADD COLUMN is_withdrawn INTEGER NOT NULL DEFAULT 0;
DROP VIEW marks;
CREATE VIEW marks AS SELECT * FROM mark_revisions AS this WHERE NOT is_withdrawn AND NOT EXISTS (
    SELECT 1 FROM mark_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date AND later.revision > this.revision
) AND NOT EXISTS (SELECT 1 FROM price_revisions WHERE symbol = this.symbol AND date = this.date);

-- The layouts, as TOML, that a portfolio with none in its settings has kept from proven readings.
-- Each holds only under the settings whose digest it has.
CREATE TABLE kept_layouts (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    holds TEXT NOT NULL,
    settings_digest TEXT NOT NULL,
    layout TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);

-- A statement or a trade list that someone has accepted or withdrawn. The run has who and why.
CREATE TABLE statement_rulings (
    id INTEGER PRIMARY KEY,
    path TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    is_accepted INTEGER NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
