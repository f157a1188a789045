-- Dates are YYYY-MM-DD and times are UTC. Query the views: each shows the latest revision of
-- the `_revisions` table behind it, and those tables refuse any change to a stored row.

-- 'rskb', so that another program's database is never taken for a ledger.
PRAGMA application_id = 1920166754;

CREATE TABLE settings (
    digest TEXT PRIMARY KEY,
    content TEXT NOT NULL
);

-- A command that stored something. One with no `finished_at` failed or was killed.
CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    command TEXT NOT NULL,
    reason TEXT NOT NULL,
    operator TEXT NOT NULL,
    started_at TEXT NOT NULL,
    finished_at TEXT,
    code_version TEXT NOT NULL,
    libraries TEXT NOT NULL,
    settings_digest TEXT NOT NULL REFERENCES settings
);

-- Input files that were loaded. `signature` lets an unchanged one be skipped unread.
CREATE TABLE files (
    id INTEGER PRIMARY KEY,
    path TEXT NOT NULL,
    purpose TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    bytes INTEGER NOT NULL,
    signature TEXT NOT NULL,
    format_digest TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE INDEX files_by_purpose ON files (purpose, path);
CREATE INDEX files_by_run ON files (run_id);

CREATE TABLE model_versions (
    version TEXT PRIMARY KEY,
    definition TEXT NOT NULL
);

-- Closes as the vendor gave them. `adjusted`: the move into this close already allows for actions.
CREATE TABLE price_revisions (
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    close REAL NOT NULL,
    adjusted INTEGER NOT NULL,
    file_id INTEGER NOT NULL REFERENCES files,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, date, revision)
) WITHOUT ROWID;
CREATE VIEW prices AS SELECT * FROM price_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM price_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER price_revisions_no_update BEFORE UPDATE ON price_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER price_revisions_no_delete BEFORE DELETE ON price_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- Splits and dividends, from the 'user' or a 'vendor'. A NULL value withdraws one.
CREATE TABLE action_revisions (
    origin TEXT NOT NULL,
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    kind TEXT NOT NULL,
    revision INTEGER NOT NULL,
    value REAL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (origin, symbol, date, kind, revision)
) WITHOUT ROWID;
CREATE VIEW actions AS SELECT * FROM action_revisions AS this WHERE value IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM action_revisions AS later
    WHERE later.origin = this.origin AND later.symbol = this.symbol
    AND later.date = this.date AND later.kind = this.kind
    AND later.revision > this.revision
);
CREATE TRIGGER action_revisions_no_update BEFORE UPDATE ON action_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER action_revisions_no_delete BEFORE DELETE ON action_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- A whole book as JSON, {symbol: [quantity, value]}. NULL withdraws it.
CREATE TABLE book_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    holdings TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
CREATE VIEW books AS SELECT * FROM book_revisions AS this WHERE holdings IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM book_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER book_revisions_no_update BEFORE UPDATE ON book_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER book_revisions_no_delete BEFORE DELETE ON book_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- Rows of the instruments table, as JSON. NULL withdraws one.
CREATE TABLE instrument_revisions (
    symbol TEXT NOT NULL,
    revision INTEGER NOT NULL,
    terms TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, revision)
) WITHOUT ROWID;
CREATE VIEW instruments AS SELECT * FROM instrument_revisions AS this WHERE terms IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM instrument_revisions AS later
    WHERE later.symbol = this.symbol AND later.revision > this.revision
);
CREATE TRIGGER instrument_revisions_no_update BEFORE UPDATE ON instrument_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER instrument_revisions_no_delete BEFORE DELETE ON instrument_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- P&L as the user booked it. NULL withdraws a day.
CREATE TABLE actual_pnl_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    pnl REAL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
CREATE VIEW actual_pnl AS SELECT * FROM actual_pnl_revisions AS this WHERE pnl IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM actual_pnl_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER actual_pnl_revisions_no_update BEFORE UPDATE ON actual_pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER actual_pnl_revisions_no_delete BEFORE DELETE ON actual_pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- A portfolio at one close. `error` says why it could not be valued.
CREATE TABLE day_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    currency TEXT NOT NULL,
    official_model TEXT NOT NULL,
    official_confidence REAL NOT NULL,
    var_limit REAL,
    limit_warning REAL NOT NULL,
    net_value REAL,
    gross_value REAL,
    stressed_var REAL,
    stressed_from TEXT,
    stressed_to TEXT,
    error TEXT,
    backfilled INTEGER NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
CREATE VIEW days AS SELECT * FROM day_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM day_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER day_revisions_no_update BEFORE UPDATE ON day_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER day_revisions_no_delete BEFORE DELETE ON day_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- A NULL var is a refusal, and `note` says why.
CREATE TABLE forecast_revisions (
    portfolio TEXT NOT NULL,
    as_of TEXT NOT NULL,
    model TEXT NOT NULL,
    confidence REAL NOT NULL,
    horizon INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    var REAL CHECK (var >= 0),
    es REAL CHECK (es >= var),
    horizon_method TEXT NOT NULL,
    model_version TEXT NOT NULL REFERENCES model_versions,
    parameters TEXT,
    note TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, as_of, model, confidence, horizon, revision)
) WITHOUT ROWID;
CREATE VIEW forecasts AS SELECT * FROM forecast_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM forecast_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.as_of = this.as_of
    AND later.model = this.model AND later.confidence = this.confidence
    AND later.horizon = this.horizon AND later.revision > this.revision
);
CREATE TRIGGER forecast_revisions_no_update BEFORE UPDATE ON forecast_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER forecast_revisions_no_delete BEFORE DELETE ON forecast_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- Hypothetical P&L. `status`: 'ok'; 'closed' (a holiday of all its holdings: no observation);
-- 'missing' (the market was open and no close came); 'failed'. The last two count as exceptions.
CREATE TABLE pnl_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    as_of TEXT NOT NULL,
    status TEXT NOT NULL,
    pnl REAL CHECK ((pnl IS NOT NULL) = (status = 'ok')),
    largest_losses TEXT,
    note TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
CREATE VIEW pnl AS SELECT * FROM pnl_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM pnl_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER pnl_revisions_no_update BEFORE UPDATE ON pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER pnl_revisions_no_delete BEFORE DELETE ON pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- Each forecast scored, with the running Basel count. A NULL exception withdraws the row.
CREATE TABLE backtest_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    model TEXT NOT NULL,
    confidence REAL NOT NULL,
    revision INTEGER NOT NULL,
    as_of TEXT,
    var REAL,
    es REAL,
    pnl REAL,
    actual_pnl REAL,
    exception INTEGER,
    actual_exception INTEGER,
    exceptions_250 INTEGER,
    hypothetical_250 INTEGER,
    actual_250 INTEGER,
    observations INTEGER,
    zone TEXT,
    multiplier REAL,
    frtb_multiplier REAL,
    model_version TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, model, confidence, revision)
) WITHOUT ROWID;
CREATE VIEW backtest AS SELECT * FROM backtest_revisions AS this WHERE exception IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM backtest_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.model = this.model AND later.confidence = this.confidence
    AND later.revision > this.revision
);
CREATE TRIGGER backtest_revisions_no_update BEFORE UPDATE ON backtest_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER backtest_revisions_no_delete BEFORE DELETE ON backtest_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

-- What a report adds to a day, as JSON. The views below spread it into rows.
CREATE TABLE analysis_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    content TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
CREATE VIEW analyses AS SELECT * FROM analysis_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM analysis_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER analysis_revisions_no_update BEFORE UPDATE ON analysis_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER analysis_revisions_no_delete BEFORE DELETE ON analysis_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;

CREATE VIEW positions AS
SELECT portfolio, date, key AS symbol,
    nullif(json_extract(held.value, '$[0]'), 0) AS quantity,
    nullif(json_extract(held.value, '$[1]'), 0) AS value
FROM books, json_each(holdings) AS held;

CREATE VIEW limits AS
SELECT days.portfolio, date, currency, model, confidence, var, var_limit,
    var / var_limit AS limit_use,
    CASE
        WHEN var IS NULL THEN 'unknown'
        WHEN var > var_limit THEN 'breach'
        WHEN var >= limit_warning * var_limit THEN 'warning'
        ELSE 'ok'
    END AS status
FROM days JOIN forecasts ON forecasts.portfolio = days.portfolio AND as_of = date
    AND model = official_model AND confidence = official_confidence AND horizon = 1
WHERE var_limit IS NOT NULL;

CREATE VIEW contributions AS
SELECT portfolio, date,
    json_extract(item.value, '$.symbol') AS symbol,
    json_extract(item.value, '$.quantity') AS quantity,
    json_extract(item.value, '$.price') AS price,
    json_extract(item.value, '$.value') AS value,
    json_extract(item.value, '$.var') AS var,
    json_extract(item.value, '$.es') AS es,
    json_extract(item.value, '$.standalone_var') AS standalone_var
FROM analyses, json_each(content, '$.contributions') AS item;

CREATE VIEW stress AS
SELECT portfolio, date,
    json_extract(item.value, '$.kind') AS kind,
    json_extract(item.value, '$.scenario') AS scenario,
    json_extract(item.value, '$.pnl') AS pnl,
    json_extract(item.value, '$.note') AS note
FROM analyses, json_each(content, '$.stress') AS item;

CREATE VIEW data_checks AS
SELECT portfolio, date,
    json_extract(item.value, '$.found_on') AS found_on,
    json_extract(item.value, '$.kind') AS kind,
    json_extract(item.value, '$.message') AS message
FROM analyses, json_each(content, '$.checks') AS item;

-- The day's change in official VaR, split at the VaR of yesterday's positions in today's market.
CREATE VIEW var_changes AS
SELECT analyses.portfolio, analyses.date, today.var, earlier.var AS previous_var,
    json_extract(content, '$.unchanged_book_var') - earlier.var AS from_market,
    today.var - json_extract(content, '$.unchanged_book_var') AS from_positions,
    json_extract(content, '$.standalone_var') AS standalone_var,
    json_extract(content, '$.standalone_var') - today.var AS diversification_benefit
FROM analyses
JOIN days ON days.portfolio = analyses.portfolio AND days.date = analyses.date
JOIN forecasts AS today ON today.portfolio = days.portfolio AND today.as_of = days.date
    AND today.model = official_model AND today.confidence = official_confidence
    AND today.horizon = 1
LEFT JOIN forecasts AS earlier ON earlier.portfolio = days.portfolio
    AND earlier.as_of = json_extract(content, '$.previous_day') AND earlier.model = today.model
    AND earlier.confidence = today.confidence AND earlier.horizon = 1;

CREATE TABLE comments (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    author TEXT NOT NULL,
    comment TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);

-- What happened while loading. The first report on or after `date` shows it.
CREATE TABLE notes (
    date TEXT NOT NULL,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    message TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (date, kind, subject, message)
);

-- Stored days whose inputs changed afterwards, and the re-runs that have since covered them.
CREATE TABLE input_changes (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    first_date TEXT NOT NULL,
    last_date TEXT NOT NULL,
    cause TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE rechecks (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, run_id)
) WITHOUT ROWID;
CREATE VIEW outdated AS
SELECT days.portfolio, days.date, change.cause
FROM input_changes AS change
CROSS JOIN day_revisions AS days ON days.portfolio = change.portfolio AND days.revision = 1
    AND days.date BETWEEN change.first_date AND change.last_date
WHERE NOT EXISTS (
    SELECT 1 FROM rechecks
    WHERE portfolio = days.portfolio AND date = days.date AND run_id >= change.run_id
);

-- Each differing rendering of a day's report. An empty `portfolio` is the whole site's.
CREATE TABLE reports (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    edition INTEGER NOT NULL,
    subject TEXT NOT NULL,
    html_sha256 TEXT NOT NULL,
    pdf_sha256 TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, edition)
);

-- `key` keeps a message from being queued twice. `content` is dropped once nobody waits for it.
CREATE TABLE messages (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    message_id TEXT NOT NULL,
    sender TEXT NOT NULL,
    subject TEXT NOT NULL,
    content BLOB,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE deliveries (
    message INTEGER NOT NULL REFERENCES messages,
    recipient TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN ('waiting', 'sent', 'refused')),
    attempts INTEGER NOT NULL,
    last_attempt_at TEXT,
    reply TEXT NOT NULL,
    PRIMARY KEY (message, recipient)
);
CREATE INDEX deliveries_by_status ON deliveries (status);
CREATE VIEW outbox AS
SELECT message, message_id, subject, recipient, status, attempts, last_attempt_at, reply
FROM deliveries JOIN messages ON messages.id = message;
