PRAGMA application_id = 1920166754;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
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
INSERT INTO "action_revisions" VALUES('user','AAA','2021-06-21','dividend',1,0.5,1);
CREATE TABLE actual_pnl_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    pnl REAL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "actual_pnl_revisions" VALUES('main','2021-06-29',1,-50.0,1);
INSERT INTO "actual_pnl_revisions" VALUES('main','2021-06-30',1,20.0,1);
CREATE TABLE analysis_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    content TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "analysis_revisions" VALUES('main','2021-06-29',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -4352.9619999999995, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-26", "pnl": -2384.5829518372607, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -1761.556785093077, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -1474.7602421366282, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-18", "pnl": -1187.0675731529825, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-20", "pnl": -1049.6221949873593, "note": ""}], "checks": [], "previous_day": "2021-06-28", "contributions": [{"symbol": "AAA", "quantity": 1000.0, "price": 100.6435, "value": 100643.5, "var": 2027.78594890317, "es": 2027.78594890317, "standalone_var": 2744.6950231185747}, {"symbol": "BBB", "quantity": -300.0, "price": 95.1898, "value": -57113.880000000005, "var": -266.2291638100932, "es": -266.2291638100932, "standalone_var": 1206.4358126301806}], "standalone_var": 3951.130835748755, "unchanged_book_var": 1761.556785093077}',1);
INSERT INTO "analysis_revisions" VALUES('main','2021-06-29',2,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -2288.611999999999, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-29", "pnl": -16166.10717684038, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-26", "pnl": -2013.5944340722929, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -1345.6272989744245, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -1089.6539542634148, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-20", "pnl": -957.7611759227416, "note": ""}], "checks": [{"found_on": "2021-06-29", "kind": "jump", "message": "AAA moved -20.2% on 2021-06-29, a large jump; kept as a true move"}], "previous_day": "2021-06-28", "contributions": [{"symbol": "AAA", "quantity": 1000.0, "price": 80.0, "value": 80000.0, "var": 16183.981581101685, "es": 16183.981581101685, "standalone_var": 16183.981581101683}, {"symbol": "BBB", "quantity": -300.0, "price": 95.1898, "value": -57113.880000000005, "var": -17.874404261304694, "es": -17.874404261304694, "standalone_var": 1206.4358126301806}], "standalone_var": 17390.417393731863, "unchanged_book_var": 16166.10717684038}',3);
INSERT INTO "analysis_revisions" VALUES('main','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -4326.558000000001, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-26", "pnl": -2390.634342743561, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -1762.1968051241852, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -1474.2999798245048, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-18", "pnl": -1179.8664894841854, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-20", "pnl": -1054.214543920796, "note": ""}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "AAA", "quantity": 1000.0, "price": 100.7643, "value": 100764.3, "var": 2030.219852161975, "es": 2030.219852161975, "standalone_var": 2747.9894152928605}, {"symbol": "BBB", "quantity": -300.0, "price": 95.8312, "value": -57498.719999999994, "var": -268.02304703778975, "es": -268.02304703778975, "standalone_var": 1214.5649181669185}], "standalone_var": 3962.5543334597787, "unchanged_book_var": 1762.1968051241852}',2);
INSERT INTO "analysis_revisions" VALUES('main','2021-06-30',2,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -4326.558000000001, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-29", "pnl": -20366.599846320838, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-26", "pnl": -2390.634342743561, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -1762.1968051241852, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -1474.2999798245048, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-18", "pnl": -1179.8664894841854, "note": ""}], "checks": [{"found_on": "2021-06-29", "kind": "jump", "message": "AAA moved -20.2% on 2021-06-29, a large jump; kept as a true move"}, {"found_on": "2021-06-30", "kind": "jump", "message": "AAA moved +26.0% on 2021-06-30, a large jump; kept as a true move"}], "previous_day": "2021-06-29", "contributions": [{"symbol": "AAA", "quantity": 1000.0, "price": 100.7643, "value": 100764.3, "var": 20384.59469040756, "es": 20384.59469040756, "standalone_var": 20384.594690407557}, {"symbol": "BBB", "quantity": -300.0, "price": 95.8312, "value": -57498.719999999994, "var": -17.99484408671877, "es": -17.99484408671877, "standalone_var": 1214.5649181669185}], "standalone_var": 21599.159608574475, "unchanged_book_var": 20366.599846320838}',3);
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
INSERT INTO "backtest_revisions" VALUES('main','2021-06-28','ewma',0.975,1,'2021-06-25',1.98531489214796033598e+03,2.36804080833746547797e+03,7.15120000000000572999e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-28','ewma',0.99,1,'2021-06-25',2.35643772797889550934e+03,2.69968709841306281306e+03,7.15120000000000572999e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-28','hs',0.975,1,'2021-06-25',1.75380660455383940643e+03,1.75380660455383940643e+03,7.15120000000000572999e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-28','hs',0.99,1,'2021-06-25',1.75380660455383940643e+03,1.75380660455383940643e+03,7.15120000000000572999e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','ewma',0.975,1,'2021-06-28',1.97479488039284251498e+03,2.35549276508304956229e+03,3.73080000000000211457e+02,-50.0,0,0,0,0,0,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','ewma',0.975,2,'2021-06-28',1.97479488039284251498e+03,2.35549276508304956229e+03,-2.027042000000000553e+04,-50.0,1,0,1,1,0,2,'amber',3.75,1.88,'93ef0ba59c',3);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','ewma',0.99,1,'2021-06-28',2.34395116844288168059e+03,2.68538169017642894677e+03,3.73080000000000211457e+02,-50.0,0,0,0,0,0,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','ewma',0.99,2,'2021-06-28',2.34395116844288168059e+03,2.68538169017642894677e+03,-2.027042000000000553e+04,-50.0,1,0,1,1,0,2,'red',4.0,2.0,'93ef0ba59c',3);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','hs',0.975,1,'2021-06-28',1.75431679702852056832e+03,1.75431679702852056832e+03,3.73080000000000211457e+02,-50.0,0,0,0,0,0,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','hs',0.975,2,'2021-06-28',1.75431679702852056832e+03,1.75431679702852056832e+03,-2.027042000000000553e+04,-50.0,1,0,1,1,0,2,'amber',3.75,1.88,'748d55649f',3);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','hs',0.99,1,'2021-06-28',1.75431679702852056832e+03,1.75431679702852056832e+03,3.73080000000000211457e+02,-50.0,0,0,0,0,0,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-29','hs',0.99,2,'2021-06-28',1.75431679702852056832e+03,1.75431679702852056832e+03,-2.027042000000000553e+04,-50.0,1,0,1,1,0,2,'red',4.0,2.0,'748d55649f',3);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','ewma',0.975,1,'2021-06-29',1.88355919638310888332e+03,2.24666880785282819491e+03,-2.6403999999998211479e+02,20.0,0,0,0,0,0,3,'green',3.0,1.5,'93ef0ba59c',2);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','ewma',0.975,2,'2021-06-29',8773.1592130868,1.04644351970553925641e+04,2.03794600000000064024e+04,20.0,0,0,1,1,0,3,'amber',3.65,1.83,'93ef0ba59c',3);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','ewma',0.99,1,'2021-06-29',2.2356604339156788228e+03,2.56131683778946944588e+03,-2.6403999999998211479e+02,20.0,0,0,0,0,0,3,'green',3.0,1.5,'93ef0ba59c',2);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','ewma',0.99,2,'2021-06-29',1.04131608769207978186e+04,1.19299889572021438656e+04,2.03794600000000064024e+04,20.0,0,0,1,1,0,3,'amber',3.75,1.88,'93ef0ba59c',3);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','hs',0.975,1,'2021-06-29',1.76155678509307699638e+03,1.76155678509307699638e+03,-2.6403999999998211479e+02,20.0,0,0,0,0,0,3,'green',3.0,1.5,'748d55649f',2);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','hs',0.975,2,'2021-06-29',1.61661071768403799067e+04,1.61661071768403799067e+04,2.03794600000000064024e+04,20.0,0,0,1,1,0,3,'amber',3.65,1.83,'748d55649f',3);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','hs',0.99,1,'2021-06-29',1.76155678509307699638e+03,1.76155678509307699638e+03,-2.6403999999998211479e+02,20.0,0,0,0,0,0,3,'green',3.0,1.5,'748d55649f',2);
INSERT INTO "backtest_revisions" VALUES('main','2021-06-30','hs',0.99,2,'2021-06-29',1.61661071768403799067e+04,1.61661071768403799067e+04,2.03794600000000064024e+04,20.0,0,0,1,1,0,3,'amber',3.75,1.88,'748d55649f',3);
CREATE TABLE book_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    holdings TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "book_revisions" VALUES('main','1990-01-01',1,'{"AAA": [1000.0, 0.0], "BBB": [-300.0, 0.0]}',1);
CREATE TABLE comments (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    author TEXT NOT NULL,
    comment TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
INSERT INTO "comments" VALUES(1,'main','2021-06-29','risk','Checked with the vendor',4);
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
INSERT INTO "day_revisions" VALUES('main','2021-06-25',1,'USD','hs',0.99,5000.0,0.8,4.24414200000000055301e+04,158499.78,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('main','2021-06-28',1,'USD','hs',0.99,5000.0,0.8,43156.54,157420.06,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('main','2021-06-29',1,'USD','hs',0.99,5000.0,0.8,4.35296199999999953436e+04,157757.38,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('main','2021-06-29',2,'USD','hs',0.99,5000.0,0.8,2.28861199999999953428e+04,137113.88,NULL,NULL,NULL,NULL,1,3);
INSERT INTO "day_revisions" VALUES('main','2021-06-30',1,'USD','hs',0.99,5000.0,0.8,4.32655800000000090223e+04,158263.02,NULL,NULL,NULL,NULL,0,2);
CREATE TABLE deliveries (
    message INTEGER NOT NULL REFERENCES messages,
    recipient TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN ('waiting', 'sent', 'refused')),
    attempts INTEGER NOT NULL,
    last_attempt_at TEXT,
    reply TEXT NOT NULL,
    PRIMARY KEY (message, recipient)
);
INSERT INTO "deliveries" VALUES(1,'cro@example.com','sent',1,'2026-12-18T21:47:39+00:00','250 OK');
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
INSERT INTO "files" VALUES(1,'terms.csv','instruments','1c9bbae21073cb75d7b7cc2545ff2a1ac44b5f453a05e2082d3ef75153ef1bdd',24,'24 1797630456044625021 1797630456044625021','44136fa355b3678a',1);
INSERT INTO "files" VALUES(2,'inbox/closes.csv','prices','55a404947a19660d72cb463af1a7b1ea971bb6cd193327d02c45b2b6383ef4bc',960,'960 1797630456044126135 1797630456044126135','44136fa355b3678a',1);
INSERT INTO "files" VALUES(3,'actions.csv','actions','16ec52127727f43585333d58f866bcf5f1634083de6a5e4481e1b8f045f26a7a',51,'51 1797630456044548838 1797630456044548838','44136fa355b3678a',1);
INSERT INTO "files" VALUES(4,'main.csv','positions of main','ceb4e72537e8638710a73bf7682348e58dab5ac4db266a0b9e72c05c2dd76737',61,'61 1797630456044239498 1797630456044239498','44136fa355b3678a',1);
INSERT INTO "files" VALUES(5,'actual.csv','actual P&L of main','59b2172ec88f399887c11a5cf6c8b03b67dff571696e5aedb40aad76cf1721cd',38,'38 1797630456044681266 1797630456044681266','44136fa355b3678a',1);
INSERT INTO "files" VALUES(6,'inbox/fix.csv','prices','917038fcec21d1422b31cba8c4faa6151af6ed9c731f3732238371dfb17985c0',36,'36 1797630459584358844 1797630459584358844','44136fa355b3678a',3);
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
INSERT INTO "forecast_revisions" VALUES('main','2021-06-25','ewma',0.975,1,1,1.98531489214796033598e+03,2.36804080833746547797e+03,'','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-25','ewma',0.99,1,1,2.35643772797889550934e+03,2.69968709841306281306e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1012.9343742068073}','',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-25','hs',0.975,1,1,1.75380660455383940643e+03,1.75380660455383940643e+03,'','748d55649f',NULL,'20 days are too few for 97.5%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-25','hs',0.99,1,1,1.75380660455383940643e+03,1.75380660455383940643e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1071.8891688213403}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-28','ewma',0.975,1,1,1.97479488039284251498e+03,2.35549276508304956229e+03,'','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-28','ewma',0.99,1,1,2.34395116844288168059e+03,2.68538169017642894677e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1007.5669226423407}','',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-28','hs',0.975,1,1,1.75431679702852056832e+03,1.75431679702852056832e+03,'','748d55649f',NULL,'20 days are too few for 97.5%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-28','hs',0.99,1,1,1.75431679702852056832e+03,1.75431679702852056832e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1078.2621588665395}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','ewma',0.975,1,1,1.88355919638310888332e+03,2.24666880785282819491e+03,'','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','ewma',0.975,1,2,8773.1592130868,1.04644351970553925641e+04,'','93ef0ba59c',NULL,'',3);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','ewma',0.99,1,1,2.2356604339156788228e+03,2.56131683778946944588e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 961.0172489088492}','',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','ewma',0.99,1,2,1.04131608769207978186e+04,1.19299889572021438656e+04,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 4476.183890259393}','',3);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','hs',0.975,1,1,1.76155678509307699638e+03,1.76155678509307699638e+03,'','748d55649f',NULL,'20 days are too few for 97.5%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','hs',0.975,1,2,1.61661071768403799067e+04,1.61661071768403799067e+04,'','748d55649f',NULL,'20 days are too few for 97.5%; the worst day is used',3);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','hs',0.99,1,1,1.76155678509307699638e+03,1.76155678509307699638e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1034.5996122097667}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-29','hs',0.99,1,2,1.61661071768403799067e+04,1.61661071768403799067e+04,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 3705.035579162756}','20 days are too few for 99%; the worst day is used',3);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','ewma',0.975,1,1,1.85080810346965472486e+03,2.20760401020110566604e+03,'','93ef0ba59c',NULL,'',2);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','ewma',0.975,1,2,1.75032776701956645408e+04,2.08775323081574933894e+04,'','93ef0ba59c',NULL,'',3);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','ewma',0.99,1,1,2.19678704850007488862e+03,2.5167809793485357659e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 944.3072005754152}','',2);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','ewma',0.99,1,2,2.07752352175806372547e+04,2.38014498823630492557e+04,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 8930.407807622632}','',3);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','hs',0.975,1,1,1.76219680512418517539e+03,1.76219680512418517539e+03,'','748d55649f',NULL,'20 days are too few for 97.5%; the worst day is used',2);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','hs',0.975,1,2,2.03665998463208379682e+04,2.03665998463208379682e+04,'','748d55649f',NULL,'20 days are too few for 97.5%; the worst day is used',3);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','hs',0.99,1,1,1.76219680512418517539e+03,1.76219680512418517539e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1035.959778903792}','20 days are too few for 99%; the worst day is used',2);
INSERT INTO "forecast_revisions" VALUES('main','2021-06-30','hs',0.99,1,2,2.03665998463208379682e+04,2.03665998463208379682e+04,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 7416.044354511173}','20 days are too few for 99%; the worst day is used',3);
CREATE TABLE input_changes (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    first_date TEXT NOT NULL,
    last_date TEXT NOT NULL,
    cause TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
INSERT INTO "input_changes" VALUES(1,'main','2021-06-29','2021-06-30','the AAA close of 2021-06-29 was revised from 100.6435 to 80',3);
CREATE TABLE instrument_revisions (
    symbol TEXT NOT NULL,
    revision INTEGER NOT NULL,
    terms TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, revision)
) WITHOUT ROWID;
INSERT INTO "instrument_revisions" VALUES('BBB',1,'{"kind":"share","currency":null,"multiplier":2.0,"moves":"relative","calendar":null,"proxy":null,"underlying":null,"right":null,"strike":null,"expiry":null,"tenor_days":null,"volatility":null,"volatility_unit":null,"rate":0.0,"dividend_yield":0.0}',1);
CREATE TABLE messages (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    message_id TEXT NOT NULL,
    sender TEXT NOT NULL,
    subject TEXT NOT NULL,
    content BLOB,
    run_id INTEGER NOT NULL REFERENCES runs
);
INSERT INTO "messages" VALUES(1,'report 2021-06-30 with 1 of all','<179763045945.21177.14980033742172557681@example.com>','risk@example.com','Daily market risk 2021-06-30: main VaR 1,762 USD, green',NULL,2);
CREATE TABLE model_versions (
    version TEXT PRIMARY KEY,
    definition TEXT NOT NULL
);
INSERT INTO "model_versions" VALUES('748d55649f','{"base": "hs", "window": 20, "min_history": 250, "quantile": "interpolated_inverted_cdf"}');
INSERT INTO "model_versions" VALUES('93ef0ba59c','{"base": "ewma", "window": 20, "min_history": 250, "decay": 0.94}');
CREATE TABLE notes (
    date TEXT NOT NULL,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    message TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (date, kind, subject, message)
);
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
INSERT INTO "pnl_revisions" VALUES('main','2021-06-28',1,'2021-06-25','ok',7.15120000000000572999e+02,'[["AAA", -182.3]]','',1);
INSERT INTO "pnl_revisions" VALUES('main','2021-06-29',1,'2021-06-28','ok',3.73080000000000211457e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('main','2021-06-29',2,'2021-06-28','ok',-2.027042000000000553e+04,'[["AAA", -20288.3]]','',3);
INSERT INTO "pnl_revisions" VALUES('main','2021-06-30',1,'2021-06-29','ok',-2.6403999999998211479e+02,'[["BBB", -384.84]]','',2);
INSERT INTO "pnl_revisions" VALUES('main','2021-06-30',2,'2021-06-29','ok',2.03794600000000064024e+04,'[["BBB", -384.84]]','',3);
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
INSERT INTO "price_revisions" VALUES('AAA','2021-05-14',1,100.7327,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-17',1,100.0828,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-18',1,100.3834,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-19',1,100.0702,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-20',1,99.6249,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-21',1,100.1782,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-24',1,100.894,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-25',1,100.8558,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-26',1,99.0433,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-27',1,99.6045,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-28',1,101.8983,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-31',1,101.9025,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-01',1,100.0015,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-02',1,99.7438,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-03',1,98.6425,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-04',1,102.1817,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-07',1,101.9559,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-08',1,101.3368,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-09',1,100.6587,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-10',1,100.8134,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-11',1,103.3293,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-14',1,101.2474,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-15',1,102.8046,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-16',1,103.5742,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-17',1,101.7364,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-18',1,98.9619,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-21',1,99.6126,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-22',1,99.3975,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-23',1,99.9615,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-24',1,99.9183,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-25',1,100.4706,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-28',1,100.2883,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-29',1,100.6435,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-29',2,80.0,0,6,3);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-30',1,100.7643,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-14',1,98.9523,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-17',1,98.7851,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-18',1,99.73,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-19',1,98.0037,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-20',1,99.0363,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-21',1,100.583,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-24',1,100.7463,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-25',1,100.9091,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-26',1,101.9266,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-27',1,102.3959,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-28',1,102.4673,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-31',1,103.336,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-01',1,102.6073,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-02',1,102.4888,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-03',1,98.3887,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-04',1,99.5186,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-07',1,99.7986,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-08',1,98.1884,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-09',1,97.2025,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-10',1,96.3058,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-11',1,98.3401,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-14',1,97.8817,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-15',1,99.1134,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-16',1,100.0929,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-17',1,98.0775,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-18',1,95.4027,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-21',1,95.3309,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-22',1,95.8918,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-23',1,95.4223,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-24',1,95.3555,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-25',1,96.7153,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-28',1,95.2196,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-29',1,95.1898,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-30',1,95.8312,0,2,1);
CREATE TABLE rechecks (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, run_id)
) WITHOUT ROWID;
INSERT INTO "rechecks" VALUES('main','2021-06-29',3);
INSERT INTO "rechecks" VALUES('main','2021-06-30',3);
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
INSERT INTO "reports" VALUES('','2021-06-30',1,'Daily market risk 2021-06-30: main VaR 1,762 USD, green','f9bbb6b22445a1c0ea0d6f2f02d4c1df96fee494dc8b660d777c6696341e9447','73941351b9c84c5b9d31c1641a09bf27ba184a32377eecb3a021b4a9c461d2ab',2);
INSERT INTO "reports" VALUES('','2021-06-29',1,'[RESTATED, LIMIT BREACH, EXCEPTION, ZONE CHANGE] Daily market risk 2021-06-29: main VaR 16,166 USD, red','9fbfb2825ff0e8d448568049961d5eadd8a789e7e311b0e5e5618473c320df3d','5a4004fc0c5b75ec31737addf4c6d055e349b6c839d3d6c9516504a4d017c0ee',3);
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
INSERT INTO "runs" VALUES(1,'backfill --from 2021-06-28 --to 2021-06-29','','risk','2026-12-18T21:47:36+00:00','2026-12-18T21:47:36+00:00','1.0.0+67b9d58599b6','{"python": "3.11.7", "numpy": "2.4.6", "scipy": "1.17.1", "arch": "9.0.0", "exchange_calendars": "4.13.4"}','8f0c1a79f9ad17144fa913d1719b635dddfe1209047c0fd4d277ab61b9fb0381');
INSERT INTO "runs" VALUES(2,'run','','risk','2026-12-18T21:47:36+00:00','2026-12-18T21:47:39+00:00','1.0.0+67b9d58599b6','{"python": "3.11.7", "numpy": "2.4.6", "scipy": "1.17.1", "arch": "9.0.0", "exchange_calendars": "4.13.4"}','8f0c1a79f9ad17144fa913d1719b635dddfe1209047c0fd4d277ab61b9fb0381');
INSERT INTO "runs" VALUES(3,'rerun --date 2021-06-29 --through 2021-06-30','Vendor correction','risk','2026-12-18T21:47:39+00:00','2026-12-18T21:47:41+00:00','1.0.0+67b9d58599b6','{"python": "3.11.7", "numpy": "2.4.6", "scipy": "1.17.1", "arch": "9.0.0", "exchange_calendars": "4.13.4"}','8f0c1a79f9ad17144fa913d1719b635dddfe1209047c0fd4d277ab61b9fb0381');
INSERT INTO "runs" VALUES(4,'annotate','','risk','2026-12-18T21:47:41+00:00','2026-12-18T21:47:41+00:00','1.0.0+67b9d58599b6','{"python": "3.11.7", "numpy": "2.4.6", "scipy": "1.17.1", "arch": "9.0.0", "exchange_calendars": "4.13.4"}','8f0c1a79f9ad17144fa913d1719b635dddfe1209047c0fd4d277ab61b9fb0381');
CREATE TABLE settings (
    digest TEXT PRIMARY KEY,
    content TEXT NOT NULL
);
INSERT INTO "settings" VALUES('8f0c1a79f9ad17144fa913d1719b635dddfe1209047c0fd4d277ab61b9fb0381','{"database": {"path": "riskbatch.db", "lock_wait_seconds": 30.0}, "calendar": {"name": "data", "closures": [], "exchange_closures": {}}, "prices": {"inbox": "inbox", "actions": "actions.csv", "instruments": "terms.csv", "max_carry_days": 5, "settle_seconds": 0.0, "max_file_mb": 256}, "risk": {"confidence": [0.975, 0.99], "horizons": [1], "models": ["hs", "ewma"], "official": null, "workers": 1}, "models": {"hs": {"base": "hs", "window": 20, "min_history": 250, "quantile": "interpolated_inverted_cdf"}, "ewma": {"base": "ewma", "window": 20, "min_history": 250, "decay": 0.94}}, "instruments": {}, "portfolios": [{"name": "main", "currency": "USD", "var_limit": 5000.0, "limit_warning": 0.8, "actual_pnl": "actual.csv", "to": [], "positions": "main.csv"}], "firm": null, "stress": [{"name": "fall", "shocks": {"*": -0.1}, "from": null, "to": null}], "report": {"title": "Daily market risk", "logo": null, "paper": "A4", "templates": null, "folder": "reports"}, "schedule": {"at": "22:30:00", "timezone": "UTC", "deadline": null, "retry_minutes": 15.0, "timeout_minutes": 120.0}, "email": {"host": "localhost", "port": 40029, "security": "none", "ca_file": null, "username": null, "password_env": null, "password_file": null, "timeout_seconds": 30.0, "from": "risk@example.com", "to": ["cro@example.com"], "alerts": ["ops@example.com"]}}');
CREATE INDEX files_by_purpose ON files (purpose, path);
CREATE INDEX files_by_run ON files (run_id);
CREATE VIEW prices AS SELECT * FROM price_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM price_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER price_revisions_no_update BEFORE UPDATE ON price_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER price_revisions_no_delete BEFORE DELETE ON price_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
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
CREATE VIEW books AS SELECT * FROM book_revisions AS this WHERE holdings IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM book_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER book_revisions_no_update BEFORE UPDATE ON book_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER book_revisions_no_delete BEFORE DELETE ON book_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE VIEW instruments AS SELECT * FROM instrument_revisions AS this WHERE terms IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM instrument_revisions AS later
    WHERE later.symbol = this.symbol AND later.revision > this.revision
);
CREATE TRIGGER instrument_revisions_no_update BEFORE UPDATE ON instrument_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER instrument_revisions_no_delete BEFORE DELETE ON instrument_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE VIEW actual_pnl AS SELECT * FROM actual_pnl_revisions AS this WHERE pnl IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM actual_pnl_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER actual_pnl_revisions_no_update BEFORE UPDATE ON actual_pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER actual_pnl_revisions_no_delete BEFORE DELETE ON actual_pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE VIEW days AS SELECT * FROM day_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM day_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER day_revisions_no_update BEFORE UPDATE ON day_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER day_revisions_no_delete BEFORE DELETE ON day_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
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
CREATE VIEW pnl AS SELECT * FROM pnl_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM pnl_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE TRIGGER pnl_revisions_no_update BEFORE UPDATE ON pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER pnl_revisions_no_delete BEFORE DELETE ON pnl_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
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
CREATE VIEW outdated AS
SELECT days.portfolio, days.date, change.cause
FROM input_changes AS change
CROSS JOIN day_revisions AS days ON days.portfolio = change.portfolio AND days.revision = 1
    AND days.date BETWEEN change.first_date AND change.last_date
WHERE NOT EXISTS (
    SELECT 1 FROM rechecks
    WHERE portfolio = days.portfolio AND date = days.date AND run_id >= change.run_id
);
CREATE INDEX deliveries_by_status ON deliveries (status);
CREATE VIEW outbox AS
SELECT message, message_id, subject, recipient, status, attempts, last_attempt_at, reply
FROM deliveries JOIN messages ON messages.id = message;
COMMIT;
