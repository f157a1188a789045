PRAGMA application_id = 1920166754;
PRAGMA user_version = 3;
BEGIN TRANSACTION;
CREATE TABLE "_sqlite_migrations" (
   "id" INTEGER PRIMARY KEY,
   "migration_set" TEXT,
   "name" TEXT,
   "applied_at" TEXT
);
INSERT INTO "_sqlite_migrations" VALUES(1,'riskbatch','0001_ledger','2026-12-20 03:16:33.977419+00:00');
INSERT INTO "_sqlite_migrations" VALUES(2,'riskbatch','0002_currencies_and_audit','2026-12-20 03:16:34.031634+00:00');
INSERT INTO "_sqlite_migrations" VALUES(3,'riskbatch','0003_findings_and_events','2026-12-20 03:16:34.073980+00:00');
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
CREATE TABLE acknowledgements (
    symbol TEXT NOT NULL,
    doubt TEXT NOT NULL,
    finding TEXT NOT NULL,
    author TEXT NOT NULL,
    comment TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, doubt)
);
CREATE TABLE action_revisions (
    origin TEXT NOT NULL,
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    kind TEXT NOT NULL,
    revision INTEGER NOT NULL,
    value REAL,
    run_id INTEGER NOT NULL REFERENCES runs, evidence TEXT,
    PRIMARY KEY (origin, symbol, date, kind, revision)
) WITHOUT ROWID;
INSERT INTO "action_revisions" VALUES('user','ADJ','2021-06-29','split',1,4.0,1,NULL);
CREATE TABLE actual_pnl_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    pnl REAL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
CREATE TABLE amount_revisions (
    portfolio TEXT NOT NULL,
    kind TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    amount REAL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, kind, date, revision)
) WITHOUT ROWID;
CREATE TABLE analysis_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    content TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "analysis_revisions" VALUES('already Black','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -334.75823381808533, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -69.50820621438254, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-30", "pnl": -61.045044662174774, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -53.36624666423404, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-28", "pnl": -42.458775751020994, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -38.87901743303317, "note": ""}], "reach": {"factors": ["FUT"], "held": ["FUT"], "exchange_rates": [], "home": "USD"}, "findings": [{"code": "volatility-not-modelled", "message": "vega risk is not modelled: volatility is held still for", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["BLACK", "BLACK", 4125.17847717453, 212.1902069646346]]}, {"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "BLACK", "quantity": 100.0, "price": 6.140930200275541, "value": 614.0930200275541, "notional": null, "var": 71.29324332746734, "es": 71.29324332746734, "standalone_var": 71.29324332746734}], "standalone_var": 71.29324332746734, "unchanged_book_var": 71.29324332746734, "previous_var_now": 76.50245402397289, "valuations": [["BLACK", "option", 100.0, 6.140930200275541, null, 614.0930200275541, 4125.17847717453, "USD", null, null, null, 0.3]], "sensitivities": [["BLACK", "delta", {"FUT": 41.25178477488115}], ["BLACK", "gamma", {"FUT": 1.5166132228708826}], ["BLACK", "vega", {"FUT": 21.191034077006066}], ["BLACK", "theta", {"": -1.8054849111791782}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 71.29324332746734, "es": 71.29324332746734, "standalone_var": 71.29324332746734, "exposure": 4125.17847717453}, {"by": "currency", "group": "USD", "var": 71.29324332746734, "es": 71.29324332746734, "standalone_var": 71.29324332746734, "exposure": 4125.17847717453}], "pnl_sources": {"carry": -1.8057444829537417, "equity": -65.59181692249041, "residual": 0.0062139867864630105}, "grid": {"underlyings": ["FUT"], "spots": [-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2], "volatilities": [0.1, 0.05, 0.0, -0.05], "pnl": [[-401.4126484965203, -155.16040894075792, 13.25998292852546, 211.52426460009863, 438.0561370430762, 690.5698246689532, 1262.529929975939], [-464.58789341081507, -246.29572600402696, -87.17257378215493, 105.86460462033997, 331.2472982859738, 586.2601421690578, 1171.2328002623772], [-519.9615721920171, -334.75823381808533, -186.9620606311056, 0.0, 224.7144674382767, 483.8339940031929, 1086.699720946077], [-564.7803783280232, -418.9831860369303, -285.58216643292695, -106.03272404534252, 118.78211564738308, 384.4993630384927, 1012.0511436363706]]}}',1);
INSERT INTO "analysis_revisions" VALUES('euros','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -12049.999999999998, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-04", "pnl": -2047.3795435333845, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-23", "pnl": -1476.5421737305808, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -1284.6050533031141, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -983.9632965737917, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-02", "pnl": -940.6075004242434, "note": ""}], "reach": {"factors": ["EURUSD"], "held": ["EURUSD"], "exchange_rates": ["EURUSD"], "home": "USD"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "EURUSD", "quantity": 100000.0, "price": 1.205, "value": 120500.0, "notional": null, "var": 2047.3795435333845, "es": 2047.3795435333845, "standalone_var": 2047.3795435333845}], "standalone_var": 2047.3795435333845, "unchanged_book_var": 2047.3795435333845, "previous_var_now": 2048.908706677932, "valuations": [["EURUSD", "share", 100000.0, 1.205, null, 120500.0, 120500.0, "USD", null, null, null, null]], "sensitivities": [["EURUSD", "delta", {"EURUSD": 1204.9999999999998}], ["EURUSD", "fx", {"EUR": 1204.9999999998452}]], "breakdown": [{"by": "risk-class", "group": "fx", "var": 2047.3795435333845, "es": 2047.3795435333845, "standalone_var": 2047.3795435333845, "exposure": 120500.0}, {"by": "currency", "group": "EUR", "var": 2047.3795435333845, "es": 2047.3795435333845, "standalone_var": 2047.3795435333845, "exposure": 120500.0}], "pnl_sources": {"carry": 0.0, "fx": -89.99999999999052, "residual": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('francs','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -673.6734469488731, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-15", "pnl": -194.0432739207523, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-16", "pnl": -176.96149157893169, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-17", "pnl": -114.40167854309776, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-30", "pnl": -110.71300021549732, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-25", "pnl": -86.26522390007567, "note": ""}], "reach": {"factors": ["SMI", "USDCHF"], "held": ["SMI"], "exchange_rates": ["USDCHF"], "home": "USD"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "SMI", "quantity": 100.0, "price": 61.2706, "value": 6736.734469488731, "notional": null, "var": 194.0432739207523, "es": 194.0432739207523, "standalone_var": 194.0432739207523}], "standalone_var": 194.0432739207523, "unchanged_book_var": 194.0432739207523, "previous_var_now": 196.9728075446188, "valuations": [["SMI", "share", 100.0, 61.2706, null, 6736.734469488731, 6736.734469488731, "CHF", null, null, null, null]], "sensitivities": [["SMI", "delta", {"SMI": 67.36734469488731}], ["SMI", "fx", {"CHF": 67.36734469486741}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 139.37097805894163, "es": 139.37097805894163, "standalone_var": 149.3253298330321, "exposure": 6736.734469488731}, {"by": "risk-class", "group": "fx", "var": 54.67229586181069, "es": 54.67229586181069, "standalone_var": 140.69614458830975, "exposure": 6736.734469488731}, {"by": "currency", "group": "CHF", "var": 194.0432739207523, "es": 194.0432739207523, "standalone_var": 194.0432739207523, "exposure": 6736.734469488731}], "pnl_sources": {"carry": 0.0, "equity": -151.82553563620428, "fx": 39.91479796050643, "residual": -0.8847447376271305}}',1);
INSERT INTO "analysis_revisions" VALUES('future','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -1192.5240000000001, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -207.63117869019482, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-30", "pnl": -181.58719315652536, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -158.15069879118647, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-28", "pnl": -125.16757745048137, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -114.4195652781787, "note": ""}], "reach": {"factors": ["FUT"], "held": ["FUT"], "exchange_rates": [], "home": "USD"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "FUT", "quantity": 3.0, "price": 79.5016, "value": 0.0, "notional": 11925.24, "var": 207.63117869019482, "es": 207.63117869019482, "standalone_var": 207.63117869019482}], "standalone_var": 207.63117869019482, "unchanged_book_var": 207.63117869019482, "previous_var_now": 210.84169279260104, "valuations": [["FUT", "future", 3.0, 79.5016, null, 0.0, 11925.24, "USD", null, null, null, null]], "sensitivities": [["FUT", "delta", {"FUT": 119.25239999999998}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 207.63117869019482, "es": 207.63117869019482, "standalone_var": 207.63117869019482, "exposure": 11925.24}, {"by": "currency", "group": "USD", "var": 207.63117869019482, "es": 207.63117869019482, "standalone_var": 207.63117869019482, "exposure": 11925.24}], "pnl_sources": {"carry": 0.0, "equity": -184.3950000000017, "residual": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('future abroad','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -989.6464730290454, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -173.7266264990216, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-30", "pnl": -150.80731821246457, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -131.09954004089172, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-28", "pnl": -104.08215942925308, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -95.53190731359044, "note": ""}], "reach": {"factors": ["FUT", "EURUSD"], "held": ["FUT"], "exchange_rates": ["EURUSD"], "home": "EUR"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "FUT", "quantity": 3.0, "price": 79.5016, "value": 0.0, "notional": 9896.464730290454, "var": 173.7266264990216, "es": 173.7266264990216, "standalone_var": 173.72662649902162}], "standalone_var": 173.72662649902162, "unchanged_book_var": 173.7266264990216, "previous_var_now": 176.28122636015064, "valuations": [["FUT", "future", 3.0, 79.5016, null, 0.0, 9896.464730290454, "USD", null, null, null, null]], "sensitivities": [["FUT", "delta", {"FUT": 98.96464730290452}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 172.3080321080455, "es": 172.3080321080455, "standalone_var": 172.30803210804547, "exposure": 9896.464730290454}, {"by": "risk-class", "group": "fx", "var": 1.4185943909761252, "es": 1.4185943909761252, "standalone_var": 0.0, "exposure": 0.0}, {"by": "currency", "group": "USD", "var": 173.7266264990216, "es": 173.7266264990216, "standalone_var": 173.7266264990216, "exposure": 9896.464730290454}], "pnl_sources": {"carry": 0.0, "equity": -152.91068911186807, "fx": 0.0, "residual": -0.114207153693485}}',1);
INSERT INTO "analysis_revisions" VALUES('holiday','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -842.0760457785182, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -236.95103078348566, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-10", "pnl": -227.47169016307674, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-18", "pnl": -189.4973601103524, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-30", "pnl": -168.16667728682827, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -163.9450138647294, "note": ""}], "reach": {"factors": ["TOKYO", "USDJPY"], "held": ["TOKYO"], "exchange_rates": ["USDJPY"], "home": "USD"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "TOKYO", "quantity": 100.0, "price": 9744.7061, "value": 8420.760457785182, "notional": null, "var": 227.47169016307674, "es": 227.47169016307674, "standalone_var": 227.4716901630767}], "standalone_var": 227.4716901630767, "unchanged_book_var": 227.47169016307674, "previous_var_now": 238.9138461286254, "valuations": [["TOKYO", "share", 100.0, 9744.7061, null, 8420.760457785182, 8420.760457785182, "JPY", null, null, null, null]], "sensitivities": [["TOKYO", "delta", {"TOKYO": 84.20760457785182}], ["TOKYO", "fx", {"JPY": 84.20760457782697}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 81.99939278285292, "es": 81.99939278285292, "standalone_var": 136.8795421873205, "exposure": 8420.760457785182}, {"by": "risk-class", "group": "fx", "var": 145.4722973802238, "es": 145.4722973802238, "standalone_var": 182.15738399803078, "exposure": 8420.760457785182}, {"by": "currency", "group": "JPY", "var": 227.47169016307674, "es": 227.47169016307674, "standalone_var": 227.47169016307674, "exposure": 8420.760457785182}], "pnl_sources": {"carry": 0.0, "equity": 14.418500730075976, "fx": -185.86928389580447, "residual": -0.1426993294829373}}',1);
INSERT INTO "analysis_revisions" VALUES('on a future','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -334.75823381808533, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -69.50820621438254, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-30", "pnl": -61.045044662174774, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -53.36624666423404, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-28", "pnl": -42.458775751020994, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -38.87901743303317, "note": ""}], "reach": {"factors": ["FUT"], "held": ["FUT"], "exchange_rates": [], "home": "USD"}, "findings": [{"code": "volatility-not-modelled", "message": "vega risk is not modelled: volatility is held still for", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["CALL", "CALL", 4125.17847717453, 212.1902069646346]]}, {"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "CALL", "quantity": 100.0, "price": 6.140930200275541, "value": 614.0930200275541, "notional": null, "var": 71.29324332746734, "es": 71.29324332746734, "standalone_var": 71.29324332746734}], "standalone_var": 71.29324332746734, "unchanged_book_var": 71.29324332746734, "previous_var_now": 76.50245402397289, "valuations": [["CALL", "option", 100.0, 6.140930200275541, null, 614.0930200275541, 4125.17847717453, "USD", null, null, null, 0.3]], "sensitivities": [["CALL", "delta", {"FUT": 41.25178477488115}], ["CALL", "gamma", {"FUT": 1.5166132228708826}], ["CALL", "vega", {"FUT": 21.191034077006066}], ["CALL", "theta", {"": -1.8054849111791782}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 71.29324332746734, "es": 71.29324332746734, "standalone_var": 71.29324332746734, "exposure": 4125.17847717453}, {"by": "currency", "group": "USD", "var": 71.29324332746734, "es": 71.29324332746734, "standalone_var": 71.29324332746734, "exposure": 4125.17847717453}], "pnl_sources": {"carry": -1.8057444829537417, "equity": -65.59181692249041, "residual": 0.0062139867864630105}, "grid": {"underlyings": ["FUT"], "spots": [-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2], "volatilities": [0.1, 0.05, 0.0, -0.05], "pnl": [[-401.4126484965203, -155.16040894075792, 13.25998292852546, 211.52426460009863, 438.0561370430762, 690.5698246689532, 1262.529929975939], [-464.58789341081507, -246.29572600402696, -87.17257378215493, 105.86460462033997, 331.2472982859738, 586.2601421690578, 1171.2328002623772], [-519.9615721920171, -334.75823381808533, -186.9620606311056, 0.0, 224.7144674382767, 483.8339940031929, 1086.699720946077], [-564.7803783280232, -418.9831860369303, -285.58216643292695, -106.03272404534252, 118.78211564738308, 384.4993630384927, 1012.0511436363706]]}}',1);
INSERT INTO "analysis_revisions" VALUES('options','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -2204.1422869007242, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -490.39805723126835, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -271.93603181989806, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -216.88589363230437, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-23", "pnl": -186.513915277635, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-10", "pnl": -131.3159093194365, "note": ""}], "reach": {"factors": ["AAA", "DAX", "EURUSD"], "held": ["AAA", "DAX"], "exchange_rates": ["EURUSD"], "home": "USD"}, "findings": [{"code": "volatility-not-modelled", "message": "vega risk is not modelled: volatility is held still for", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["PUT", "PUT", 24827.090412848913, 1326.2514282405712]]}, {"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "AAA", "quantity": -100.0, "price": 97.4471, "value": -9744.710000000001, "notional": null, "var": -155.4690765572615, "es": -155.4690765572615, "standalone_var": 224.79456852484566}, {"symbol": "DAX", "quantity": 20.0, "price": 90.0454, "value": 2170.09414, "notional": null, "var": 19.17834139699931, "es": 19.17834139699931, "standalone_var": 44.797271537731675}, {"symbol": "PUT", "quantity": -500.0, "price": 9.38990838547955, "value": -4694.954192739775, "notional": null, "var": 396.75254135365986, "es": 396.75254135365986, "standalone_var": 404.6884211902686}], "standalone_var": 674.280261252846, "unchanged_book_var": 260.4618061933977, "previous_var_now": 252.8896395102151, "valuations": [["AAA", "share", -100.0, 97.4471, null, -9744.710000000001, -9744.710000000001, "USD", null, null, null, null], ["DAX", "share", 20.0, 90.0454, null, 2170.09414, 2170.09414, "EUR", null, null, null, null], ["PUT", "option", -500.0, 9.38990838547955, null, -4694.954192739775, 24827.090412848913, "USD", null, null, null, 0.3]], "sensitivities": [["AAA", "delta", {"AAA": -97.4471}], ["DAX", "delta", {"DAX": 21.7009414}], ["DAX", "fx", {"EUR": 21.70094139999721}], ["PUT", "delta", {"AAA": 248.27090410997954}], ["PUT", "gamma", {"AAA": -9.491290040368867}], ["PUT", "vega", {"AAA": -132.6180251730591}], ["PUT", "theta", {"": 11.718753997428166}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 242.75353659023247, "es": 242.75353659023247, "standalone_var": 242.7535365902325, "exposure": 17252.47455284891}, {"by": "risk-class", "group": "fx", "var": 17.708269603165206, "es": 17.708269603165206, "standalone_var": 36.87142198985621, "exposure": 2170.09414}, {"by": "currency", "group": "EUR", "var": 19.17834139699931, "es": 19.17834139699931, "standalone_var": 44.797271537731675, "exposure": 2170.09414}, {"by": "currency", "group": "USD", "var": 241.28346479639836, "es": 241.28346479639836, "standalone_var": 246.28813453465273, "exposure": 15082.380412848912}], "pnl_sources": {"carry": 11.752070078191679, "equity": -41.83982329868716, "fx": -1.5911927999998323, "residual": -0.09716885752576587}, "grid": {"underlyings": ["AAA"], "spots": [-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2], "volatilities": [0.1, 0.05, 0.0, -0.05], "pnl": [[-5554.106744519198, -3072.497986504588, -2106.9509896802006, -1326.2514282405712, -723.0042946682426, -284.9603581063807, 158.77366096810897], [-5183.344094922353, -2518.4463916596524, -1486.3798121053626, -663.2345542918827, -42.86878090443781, 388.61580673382184, 763.9201238296321], [-4865.986621366508, -1987.1328729007241, -873.9279028145224, 0.0, 637.7387382264999, 1055.2992463439577, 1333.6013856019133], [-4618.60050228688, -1490.9769935434674, -275.14627379336133, 662.5794116806425, 1318.0716375911359, 1710.1139945403406, 1850.1329276908689]]}}',1);
INSERT INTO "analysis_revisions" VALUES('pair','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -11111.111111111122, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-09", "pnl": -2305.2149150712708, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -2181.404942220969, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-11", "pnl": -934.8773368448507, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-08", "pnl": -797.5892799897482, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-24", "pnl": -178.35258811499116, "note": ""}], "reach": {"factors": ["USDJPY"], "held": ["USDJPY"], "exchange_rates": ["USDJPY"], "home": "USD"}, "findings": [{"code": "assumed-terms", "message": "USDJPY is held as a currency pair: USD against JPY", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["USDJPY", "", 100000.0, null]]}, {"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "USDJPY", "quantity": 100000.0, "price": 115.7224, "value": 0.0, "notional": 100000.0, "var": 2305.2149150712708, "es": 2305.2149150712708, "standalone_var": 2305.2149150712703}], "standalone_var": 2305.2149150712703, "unchanged_book_var": 2305.2149150712708, "previous_var_now": 2305.2149150712708, "valuations": [["USDJPY", "share", 100000.0, 115.7224, null, 0.0, -100000.0, "JPY", null, null, null, null]], "sensitivities": [["USDJPY", "delta", {"USDJPY": 999.9999999997499}], ["USDJPY", "fx", {"JPY": -999.9999999998067}]], "breakdown": [{"by": "risk-class", "group": "fx", "var": 2305.2149150712708, "es": 2305.2149150712708, "standalone_var": 2305.2149150712708, "exposure": -100000.0}, {"by": "currency", "group": "JPY", "var": 2305.2149150712708, "es": 2305.2149150712708, "standalone_var": 2305.2149150712708, "exposure": -100000.0}], "pnl_sources": {"carry": 0.0, "fx": 989.6960311918795, "residual": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('pence','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -527.3073, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-22", "pnl": -110.7393282350054, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-25", "pnl": -109.95748560254626, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-02", "pnl": -99.42382715007597, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-14", "pnl": -79.9540085877218, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -74.54812062224977, "note": ""}], "reach": {"factors": ["PENCE", "GBPUSD"], "held": ["PENCE"], "exchange_rates": ["GBPUSD"], "home": "USD"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "PENCE", "quantity": 1000.0, "price": 351.0, "value": 5273.073, "notional": null, "var": 110.7393282350054, "es": 110.7393282350054, "standalone_var": 110.7393282350054}], "standalone_var": 110.7393282350054, "unchanged_book_var": 110.7393282350054, "previous_var_now": 111.6653129319999, "valuations": [["PENCE", "share", 1000.0, 351.0, null, 5273.073, 5273.073, "GBp", null, null, null, null]], "sensitivities": [["PENCE", "delta", {"PENCE": 52.730729999999994}], ["PENCE", "fx", {"GBP": 52.73072999999322}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 8.914747252746546, "es": 8.914747252746546, "standalone_var": 76.16163211554839, "exposure": 5273.073}, {"by": "risk-class", "group": "fx", "var": 101.82458098225885, "es": 101.82458098225885, "standalone_var": 101.99701888400695, "exposure": 5273.073}, {"by": "currency", "group": "GBP", "var": 110.7393282350054, "es": 110.7393282350054, "standalone_var": 110.7393282350054, "exposure": 5273.073}], "pnl_sources": {"carry": 0.0, "equity": -46.549600000000495, "fx": 2.4786999999995554, "residual": -0.02169999999999561}}',1);
INSERT INTO "analysis_revisions" VALUES('shares','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -6672.008000000001, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -3032.828751821006, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -1789.0044983872585, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -1602.9115737814107, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-23", "pnl": -1178.4605314291102, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-10", "pnl": -703.7497345686771, "note": ""}], "reach": {"factors": ["AAA", "BBB"], "held": ["AAA", "BBB"], "exchange_rates": [], "home": "USD"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "AAA", "quantity": 1000.0, "price": 97.4471, "value": 97447.1, "notional": null, "var": 1554.6907655726154, "es": 1554.6907655726154, "standalone_var": 1584.002866556159}, {"symbol": "BBB", "quantity": -300.0, "price": 51.2117, "value": -30727.02, "notional": null, "var": 234.3137328146433, "es": 234.3137328146433, "standalone_var": 793.6813605230369}], "standalone_var": 2377.684227079196, "unchanged_book_var": 1789.0044983872585, "previous_var_now": 1797.0862568332584, "valuations": [["AAA", "share", 1000.0, 97.4471, null, 97447.1, 97447.1, "USD", null, null, null, null], ["BBB", "share", -300.0, 51.2117, null, -30727.02, -30727.02, "USD", null, null, null, null]], "sensitivities": [["AAA", "delta", {"AAA": 974.4710000000001}], ["BBB", "delta", {"BBB": -307.27020000000005}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 1789.0044983872585, "es": 1789.0044983872585, "standalone_var": 1789.0044983872585, "exposure": 66720.08}, {"by": "currency", "group": "USD", "var": 1789.0044983872588, "es": 1789.0044983872588, "standalone_var": 1789.0044983872585, "exposure": 66720.08}], "pnl_sources": {"carry": 0.0, "equity": -599.1399999999892, "residual": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('split','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -1939.3360000000002, "note": "not in this book: PUT*"}, {"kind": "worst-day", "scenario": "2021-06-23", "pnl": -169.86515930514628, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -160.441204140143, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-18", "pnl": -114.72207916471345, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-04", "pnl": -101.1449795218047, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-02", "pnl": -89.35597104528563, "note": ""}], "reach": {"factors": ["ADJ"], "held": ["ADJ"], "exchange_rates": [], "home": "USD"}, "findings": [{"code": "position-adjusted", "message": "ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["ADJ", "", 9696.68, null]]}, {"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}], "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "ADJ", "quantity": 400.0, "price": 24.2417, "value": 9696.68, "notional": null, "var": 169.86515930514628, "es": 169.86515930514628, "standalone_var": 169.86515930514628}], "standalone_var": 169.86515930514628, "unchanged_book_var": 169.86515930514628, "previous_var_now": 170.82864203962683, "valuations": [["ADJ", "share", 400.0, 24.2417, null, 9696.68, 9696.68, "USD", null, null, null, null]], "sensitivities": [["ADJ", "delta", {"ADJ": 96.96680000000002}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 169.86515930514628, "es": 169.86515930514628, "standalone_var": 169.86515930514628, "exposure": 9696.68}, {"by": "currency", "group": "USD", "var": 169.86515930514628, "es": 169.86515930514628, "standalone_var": 169.86515930514628, "exposure": 9696.68}], "pnl_sources": {"carry": 0.0, "equity": -54.99999999999957, "residual": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('wild','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "fall", "pnl": -173.01700000000002, "note": "not in this book: PUT*, ADJ*"}, {"kind": "worst-day", "scenario": "2021-06-22", "pnl": -602.0545782992132, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-09", "pnl": -579.5258085659397, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-03", "pnl": -578.2994817086567, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-24", "pnl": -316.6198836507864, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-08", "pnl": -106.3407238691202, "note": ""}], "reach": {"factors": ["WILD"], "held": ["WILD"], "exchange_rates": [], "home": "USD"}, "findings": [{"code": "thin-tail", "message": "20 days are too few for 99%; the worst day is used", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}, {"code": "loss-capped", "message": "capped at all that the book can lose", "remedy": "", "at_most": "act", "found_on": null, "doubt": null, "of": [["", "", null, null]]}, {"code": "suspected-split", "message": "WILD moved -33.4% on 2021-06-03, like a split of 1.5", "remedy": "if so, add it to the actions file", "at_most": "act", "found_on": "2021-06-03", "doubt": "2021-06-03", "of": [["WILD", "", 1730.17, null]]}, {"code": "price-jump", "message": "WILD moved +32.5% on 2021-06-04, a large jump", "remedy": "kept as a true move", "at_most": "note", "found_on": "2021-06-04", "doubt": null, "of": [["WILD", "", 1730.17, null]]}, {"code": "price-jump", "message": "WILD moved +31.5% on 2021-06-07, a large jump", "remedy": "kept as a true move", "at_most": "note", "found_on": "2021-06-07", "doubt": null, "of": [["WILD", "", 1730.17, null]]}, {"code": "suspected-split", "message": "WILD moved -33.5% on 2021-06-09, like a split of 1.5", "remedy": "if so, add it to the actions file", "at_most": "act", "found_on": "2021-06-09", "doubt": "2021-06-09", "of": [["WILD", "", 1730.17, null]]}, {"code": "suspected-split", "message": "WILD moved +50.6% on 2021-06-10, like a split of 0.666667", "remedy": "if so, add it to the actions file", "at_most": "act", "found_on": "2021-06-10", "doubt": "2021-06-10", "of": [["WILD", "", 1730.17, null]]}, {"code": "suspected-split", "message": "WILD moved -34.8% on 2021-06-22, like a split of 1.5", "remedy": "if so, add it to the actions file", "at_most": "act", "found_on": "2021-06-22", "doubt": "2021-06-22", "of": [["WILD", "", 1730.17, null]]}, {"code": "suspected-split", "message": "WILD moved +44.1% on 2021-06-30, like a split of 0.666667", "remedy": "if so, add it to the actions file", "at_most": "act", "found_on": "2021-06-30", "doubt": "2021-06-30", "of": [["WILD", "", 1730.17, null]]}], "checks": [{"found_on": "2021-06-03", "kind": "split", "message": "WILD moved -33.4% on 2021-06-03, like a split of 1.5; if so, add it to the actions file", "symbol": "WILD", "doubt": "2021-06-03"}, {"found_on": "2021-06-04", "kind": "jump", "message": "WILD moved +32.5% on 2021-06-04, a large jump; kept as a true move", "symbol": "WILD", "doubt": null}, {"found_on": "2021-06-07", "kind": "jump", "message": "WILD moved +31.5% on 2021-06-07, a large jump; kept as a true move", "symbol": "WILD", "doubt": null}, {"found_on": "2021-06-09", "kind": "split", "message": "WILD moved -33.5% on 2021-06-09, like a split of 1.5; if so, add it to the actions file", "symbol": "WILD", "doubt": "2021-06-09"}, {"found_on": "2021-06-10", "kind": "split", "message": "WILD moved +50.6% on 2021-06-10, like a split of 0.666667; if so, add it to the actions file", "symbol": "WILD", "doubt": "2021-06-10"}, {"found_on": "2021-06-22", "kind": "split", "message": "WILD moved -34.8% on 2021-06-22, like a split of 1.5; if so, add it to the actions file", "symbol": "WILD", "doubt": "2021-06-22"}, {"found_on": "2021-06-30", "kind": "split", "message": "WILD moved +44.1% on 2021-06-30, like a split of 0.666667; if so, add it to the actions file", "symbol": "WILD", "doubt": "2021-06-30"}], "previous_day": "2021-06-29", "contributions": [{"symbol": "WILD", "quantity": 100.0, "price": 17.3017, "value": 1730.17, "notional": null, "var": 602.0545782992132, "es": 602.0545782992132, "standalone_var": 602.0545782992132}], "standalone_var": 602.0545782992132, "unchanged_book_var": 602.0545782992132, "previous_var_now": 417.7848233396725, "valuations": [["WILD", "share", 100.0, 17.3017, null, 1730.17, 1730.17, "USD", null, null, null, null]], "sensitivities": [["WILD", "delta", {"WILD": 17.3017}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 602.0545782992132, "es": 602.0545782992132, "standalone_var": 602.0545782992132, "exposure": 1730.17}, {"by": "currency", "group": "USD", "var": 602.0545782992132, "es": 602.0545782992132, "standalone_var": 602.0545782992132, "exposure": 1730.17}], "pnl_sources": {"carry": 0.0, "equity": 529.5500000000001, "residual": 0.0}}',1);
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
INSERT INTO "backtest_revisions" VALUES('already Black','2021-06-29','ewma',0.99,1,'2021-06-28',1.08508663156799400439e+02,1.24314525485769053144e+02,-1.11614428576380930735e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('already Black','2021-06-29','hs',0.99,1,'2021-06-28',7.72241132383726380794e+01,7.72241132383726380794e+01,-1.11614428576380930735e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('already Black','2021-06-30','ewma',0.99,1,'2021-06-29',1.03822597085706007651e+02,1.18945865849983718471e+02,-6.739134741865768774e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('already Black','2021-06-30','hs',0.99,1,'2021-06-29',7.65024540239728878532e+01,7.65024540239728878532e+01,-6.739134741865768774e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('euros','2021-06-29','ewma',0.99,1,'2021-06-28',2.68690091490665236041e+03,3.07828704682524448808e+03,4.39999999999986869149e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('euros','2021-06-29','hs',0.99,1,'2021-06-28',2.04143279797125433102e+03,2.04143279797125433102e+03,4.39999999999986869149e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('euros','2021-06-30','ewma',0.99,1,'2021-06-29',2.59818672912647662077e+03,2.97665035176079300072e+03,-8.99999999999905213581e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('euros','2021-06-30','hs',0.99,1,'2021-06-29',2.04890870667793205937e+03,2.04890870667793205937e+03,-8.99999999999905213581e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('francs','2021-06-29','ewma',0.99,1,'2021-06-28',2.2515493949015868225e+02,2.57952025664986763333e+02,6.48942776521394364391e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('francs','2021-06-29','hs',0.99,1,'2021-06-28',1.9539900384970349023e+02,1.9539900384970349023e+02,6.48942776521394364391e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('francs','2021-06-30','ewma',0.99,1,'2021-06-29',2.25086201329976631768e+02,2.57873274793699692954e+02,-1.12795482413324975822e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('francs','2021-06-30','hs',0.99,1,'2021-06-29',1.96972807544618802927e+02,1.96972807544618802927e+02,-1.12795482413324975822e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('future','2021-06-29','ewma',0.99,1,'2021-06-28',2.94021044170750371904e+02,3.36849478424587914552e+02,-2.552999999999977021e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('future','2021-06-29','hs',0.99,1,'2021-06-28',2.1128619738889932477e+02,2.1128619738889932477e+02,-2.552999999999977021e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('future','2021-06-30','ewma',0.99,1,'2021-06-29',2.83349762634539445119e+02,3.2462376978617140822e+02,-1.84395000000001687114e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('future','2021-06-30','hs',0.99,1,'2021-06-29',2.10841692792601037359e+02,2.10841692792601037359e+02,-1.84395000000001687114e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('future abroad','2021-06-29','ewma',0.99,1,'2021-06-28',2.43894921801719078758e+02,2.79421758503800731431e+02,-2.11709096940042904586e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('future abroad','2021-06-29','hs',0.99,1,'2021-06-28',1.7729978778597254063e+02,1.7729978778597254063e+02,-2.11709096940042904586e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('future abroad','2021-06-30','ewma',0.99,1,'2021-06-29',2.34092246004469615181e+02,2.68191180642335837082e+02,-1.53024896265561551446e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('future abroad','2021-06-30','hs',0.99,1,'2021-06-29',1.76281226360150640171e+02,1.76281226360150640171e+02,-1.53024896265561551446e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('holiday','2021-06-30','ewma',0.99,1,'2021-06-29',2.96745611908746127483e+02,3.39970919014205492209e+02,-1.71593482495211446803e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('holiday','2021-06-30','hs',0.99,1,'2021-06-29',2.38913846128625408484e+02,2.38913846128625408484e+02,-1.71593482495211446803e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('on a future','2021-06-29','ewma',0.99,1,'2021-06-28',1.08508663156799400439e+02,1.24314525485769053144e+02,-1.11614428576380930735e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('on a future','2021-06-29','hs',0.99,1,'2021-06-28',7.72241132383726380794e+01,7.72241132383726380794e+01,-1.11614428576380930735e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('on a future','2021-06-30','ewma',0.99,1,'2021-06-29',1.03822597085706007651e+02,1.18945865849983718471e+02,-6.739134741865768774e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('on a future','2021-06-30','hs',0.99,1,'2021-06-29',7.65024540239728878532e+01,7.65024540239728878532e+01,-6.739134741865768774e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('options','2021-06-29','ewma',0.99,1,'2021-06-28',4.1597951362067561833e+02,4.76572969780568939752e+02,8.7235871865883339634e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('options','2021-06-29','hs',0.99,1,'2021-06-28',4.81874631477861498736e+02,4.81874631477861498736e+02,8.7235871865883339634e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('options','2021-06-30','ewma',0.99,1,'2021-06-29',3.45444185750461429051e+02,3.95763147236742327088e+02,-3.17761148780210760382e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('options','2021-06-30','hs',0.99,1,'2021-06-29',2.52889639510215090477e+02,2.52889639510215090477e+02,-3.17761148780210760382e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('pair','2021-06-29','ewma',0.99,1,'2021-06-28',2.36026412517353082875e+03,2.70407086591818597294e+03,1.18522811277297205376e+03,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('pair','2021-06-29','hs',0.99,1,'2021-06-28',2.30521491507127029765e+03,2.30521491507127029765e+03,1.18522811277297205376e+03,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('pair','2021-06-30','ewma',0.99,1,'2021-06-29',2.43153249240147488301e+03,2.78572050564588971611e+03,9.89696031191879455925e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('pair','2021-06-30','hs',0.99,1,'2021-06-29',2.30521491507127075236e+03,2.30521491507127075236e+03,9.89696031191879455925e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('pence','2021-06-29','ewma',0.99,1,'2021-06-28',1.71249248554346678473e+02,1.96194188136526918245e+02,2.15434000000003820227e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('pence','2021-06-29','hs',0.99,1,'2021-06-28',1.11212881940830598636e+02,1.11212881940830598636e+02,2.15434000000003820227e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('pence','2021-06-30','ewma',0.99,1,'2021-06-29',1.68045101682563597471e+02,1.92523310748821643301e+02,-4.40926000000009352683e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('pence','2021-06-30','hs',0.99,1,'2021-06-29',1.11665312931999906711e+02,1.11665312931999906711e+02,-4.40926000000009352683e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('shares','2021-06-29','ewma',0.99,1,'2021-06-28',2.70310843718401656583e+03,3.09685543005469253322e+03,1.24379999999997494343e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('shares','2021-06-29','hs',0.99,1,'2021-06-28',3021.6523162686,3021.6523162686,1.24379999999997494343e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('shares','2021-06-30','ewma',0.99,1,'2021-06-29',2.34928774753497600618e+03,2.69149561950013958269e+03,-5.99139999999989186123e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('shares','2021-06-30','hs',0.99,1,'2021-06-29',1.79708625683325840327e+03,1.79708625683325840327e+03,-5.99139999999989186123e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('split','2021-06-29','ewma',0.99,1,'2021-06-28',1.99289466686340091435e+02,2.28318871181963487524e+02,-9.00000000000070876637e+00,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('split','2021-06-29','hs',0.99,1,'2021-06-28',1.70986302850723660643e+02,1.70986302850723660643e+02,-9.00000000000070876637e+00,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('split','2021-06-30','ewma',0.99,1,'2021-06-29',1.83113952540014395253e+02,2.09787158532595924493e+02,-5.49999999999995665706e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('split','2021-06-30','hs',0.99,1,'2021-06-29',1.70828642039626828362e+02,1.70828642039626828362e+02,-5.49999999999995665706e+01,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('wild','2021-06-29','ewma',0.99,1,'2021-06-28',6.12249394874887457266e+02,7.01432409067990192842e+02,-3.32000000000000667905e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('wild','2021-06-29','hs',0.99,1,'2021-06-28',4.29337567867397581263e+02,4.29337567867397581263e+02,-3.32000000000000667905e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'748d55649f',1);
INSERT INTO "backtest_revisions" VALUES('wild','2021-06-30','ewma',0.99,1,'2021-06-29',5.83202361419704288884e+02,6.6815425342863488823e+02,5.29550000000000068225e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'93ef0ba59c',1);
INSERT INTO "backtest_revisions" VALUES('wild','2021-06-30','hs',0.99,1,'2021-06-29',4.17784823339672527729e+02,4.17784823339672527729e+02,5.29550000000000068225e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'748d55649f',1);
CREATE TABLE bar_revisions (
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    high REAL,
    low REAL,
    close REAL NOT NULL,
    volume REAL,
    file_id INTEGER NOT NULL REFERENCES files,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, date, revision)
) WITHOUT ROWID;
CREATE TABLE book_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    holdings TEXT,
    run_id INTEGER NOT NULL REFERENCES runs, origin TEXT, source TEXT, accounts TEXT, proof TEXT,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "book_revisions" VALUES('already Black','2021-01-04',1,'{"BLACK": [100.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('euros','2021-01-04',1,'{"EURUSD": [100000.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('francs','2021-01-04',1,'{"SMI": [100.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('future','2021-01-04',1,'{"FUT": [3.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('future abroad','2021-01-04',1,'{"FUT": [3.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('holiday','2021-01-04',1,'{"TOKYO": [100.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('on a future','2021-01-04',1,'{"CALL": [100.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('options','2021-01-04',1,'{"AAA": [-100.0, 0.0], "DAX": [20.0, 0.0], "PUT": [-500.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('pair','2021-01-04',1,'{"USDJPY": [100000.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('pence','2021-01-04',1,'{"PENCE": [1000.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('shares','2021-01-04',1,'{"AAA": [1000.0, 0.0], "BBB": [-300.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('split','2021-01-04',1,'{"ADJ": [100.0, 0.0]}',1,NULL,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('wild','2021-01-04',1,'{"WILD": [100.0, 0.0]}',1,NULL,NULL,NULL,NULL);
CREATE TABLE comments (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    author TEXT NOT NULL,
    comment TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE corrections (
    name TEXT PRIMARY KEY,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE currency_revisions (
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    currency TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, date, revision)
) WITHOUT ROWID;
INSERT INTO "currency_revisions" VALUES('PENCE','0001-01-01',1,'GBp',1);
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
INSERT INTO "day_revisions" VALUES('already Black','2021-06-28',1,'USD','hs',0.99,NULL,0.8,6.92645810303849884803e+02,6.92645810303849884803e+02,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('already Black','2021-06-29',1,'USD','hs',0.99,NULL,0.8,6.81484367446211763323e+02,6.81484367446211763323e+02,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('already Black','2021-06-30',1,'USD','hs',0.99,NULL,0.8,6.14093020027554075583e+02,6.14093020027554075583e+02,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('euros','2021-06-28',1,'USD','hs',0.99,NULL,0.8,120150.0,120150.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('euros','2021-06-29',1,'USD','hs',0.99,NULL,0.8,120590.0,120590.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('euros','2021-06-30',1,'USD','hs',0.99,NULL,0.8,120500.0,120500.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('francs','2021-06-28',1,'USD','hs',0.99,NULL,0.8,6.78463567424991833816e+03,6.78463567424991833816e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('francs','2021-06-29',1,'USD','hs',0.99,NULL,0.8,6.8495299519020554726e+03,6.8495299519020554726e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('francs','2021-06-30',1,'USD','hs',0.99,NULL,0.8,6.73673446948873061055e+03,6.73673446948873061055e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('future','2021-06-28',1,'USD','hs',0.99,NULL,0.8,0.0,1.21351649999999990536e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('future','2021-06-29',1,'USD','hs',0.99,NULL,0.8,0.0,12109.635,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('future','2021-06-30',1,'USD','hs',0.99,NULL,0.8,0.0,11925.24,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('future abroad','2021-06-28',1,'EUR','hs',0.99,NULL,0.8,0.0,1.01000124843945068278e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('future abroad','2021-06-29',1,'EUR','hs',0.99,NULL,0.8,0.0,1.00419893855211885241e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('future abroad','2021-06-30',1,'EUR','hs',0.99,NULL,0.8,0.0,9.89646473029045409958e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('holiday','2021-06-28',1,'USD','hs',0.99,NULL,0.8,8.59235394028039263514e+03,8.59235394028039263514e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('holiday','2021-06-29',1,'USD','hs',0.99,NULL,0.8,8.49051494583123530883e+03,8.49051494583123530883e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('holiday','2021-06-30',1,'USD','hs',0.99,NULL,0.8,8.42076045778518164283e+03,8.42076045778518164283e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('on a future','2021-06-28',1,'USD','hs',0.99,NULL,0.8,6.92645810303849884803e+02,6.92645810303849884803e+02,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('on a future','2021-06-29',1,'USD','hs',0.99,NULL,0.8,6.81484367446211763323e+02,6.81484367446211763323e+02,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('on a future','2021-06-30',1,'USD','hs',0.99,NULL,0.8,6.14093020027554075583e+02,6.14093020027554075583e+02,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('options','2021-06-28',1,'USD','hs',0.99,NULL,0.8,-1.23250298097276372573e+04,1.66522897317276365354e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('options','2021-06-29',1,'USD','hs',0.99,NULL,0.8,-1.22377939378617538754e+04,1.65018370434617536379e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('options','2021-06-30',1,'USD','hs',0.99,NULL,0.8,-1.22695700527397748378e+04,1.66097583327397733225e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('pair','2021-06-28',1,'USD','hs',0.99,NULL,0.8,0.0,9.99999999999999854456e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('pair','2021-06-29',1,'USD','hs',0.99,NULL,0.8,0.0,100000.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('pair','2021-06-30',1,'USD','hs',0.99,NULL,0.8,0.0,100000.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('pence','2021-06-28',1,'USD','hs',0.99,NULL,0.8,5.2956222000000007029e+03,5.2956222000000007029e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('pence','2021-06-29',1,'USD','hs',0.99,NULL,0.8,5.31716560000000117722e+03,5.31716560000000117722e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('pence','2021-06-30',1,'USD','hs',0.99,NULL,0.8,5273.073,5273.073,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('shares','2021-06-28',1,'USD','hs',0.99,NULL,0.8,67194.84,1.27368959999999991847e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('shares','2021-06-29',1,'USD','hs',0.99,NULL,0.8,6.73192199999999866134e+04,128647.98,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('shares','2021-06-30',1,'USD','hs',0.99,NULL,0.8,66720.08,1.281741200000000099e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('split','2021-06-28',1,'USD','hs',0.99,NULL,0.8,9760.68,9760.68,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('split','2021-06-29',1,'USD','hs',0.99,NULL,0.8,9751.68,9751.68,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('split','2021-06-30',1,'USD','hs',0.99,NULL,0.8,9696.68,9696.68,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('wild','2021-06-28',1,'USD','hs',0.99,NULL,0.8,1.23382000000000016366e+03,1.23382000000000016366e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('wild','2021-06-29',1,'USD','hs',0.99,NULL,0.8,1200.62,1200.62,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('wild','2021-06-30',1,'USD','hs',0.99,NULL,0.8,1730.17,1730.17,NULL,NULL,NULL,NULL,1,1);
CREATE TABLE deliveries (
    message INTEGER NOT NULL REFERENCES messages,
    recipient TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN ('waiting', 'sent', 'refused')),
    attempts INTEGER NOT NULL,
    last_attempt_at TEXT,
    reply TEXT NOT NULL,
    PRIMARY KEY (message, recipient)
);
CREATE TABLE description_revisions (
    symbol TEXT NOT NULL,
    revision INTEGER NOT NULL,
    terms TEXT NOT NULL,
    date TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs, stated TEXT,
    PRIMARY KEY (symbol, revision)
) WITHOUT ROWID;
CREATE TABLE downloaded_days (
    path TEXT NOT NULL,
    date TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (path, date)
) WITHOUT ROWID;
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
CREATE TABLE files (
    id INTEGER PRIMARY KEY,
    path TEXT NOT NULL,
    purpose TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    bytes INTEGER NOT NULL,
    signature TEXT NOT NULL,
    format_digest TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
, reader INTEGER NOT NULL DEFAULT 1);
INSERT INTO "files" VALUES(1,'instruments.csv','instruments','cc2645946a9eed034746906ad13d0ac0875020bd1827e91790f340ebeefdb5bd',34,'34 1797736591376780746 1797736591376780746','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(2,'inbox/closes.csv','prices','d69b0b793b7caab3e871cee2c962b7a0b4cb06eacfdea8cc14ab19c0030a2bd9',2704,'2704 1797736591372132261 1797736591372132261','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(3,'inbox/PENCE.csv','prices','0fd82ad6d754d306e8a7f603e48ed6871b35a5f7ff9455731e19c543a16cf3fd',545,'545 1797736591376183808 1797736591376183808','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(4,'actions.csv','actions','6af14c3f9150d8ed01af6ee753ea541f108846432c0c89f319f61120b7244816',46,'46 1797736591376581463 1797736591376581463','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(5,'books.csv','positions of shares','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(6,'books.csv','positions of future','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(7,'books.csv','positions of future abroad','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(8,'books.csv','positions of euros','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(9,'books.csv','positions of pair','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(10,'books.csv','positions of split','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(11,'books.csv','positions of options','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(12,'books.csv','positions of francs','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(13,'books.csv','positions of wild','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(14,'books.csv','positions of pence','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(15,'books.csv','positions of holiday','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(16,'books.csv','positions of on a future','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(17,'books.csv','positions of already Black','6dd7bbf267bb1ab814c012febb879664563b1c427e0f481d88d491856fc3af34',487,'487 1797736591376971403 1797736591376971403','44136fa355b3678a',1,2);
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
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-28','ewma',0.99,1,1,1.08508663156799400439e+02,1.24314525485769053144e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 46.6433521691324}','vega risk is not modelled: volatility is held still for BLACK | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-28','ewma',0.99,30,1,6.12148275718069157826e+02,6.92645810303849884803e+02,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for BLACK | option P&L is treated as linear, which misjudges gamma; blend revalues it | capped at all that the book can lose',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-28','hs',0.99,1,1,7.72241132383726380794e+01,7.72241132383726380794e+01,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 45.37835969863448}','vega risk is not modelled: volatility is held still for BLACK | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-28','hs',0.99,30,1,424.894943845872,424.894943845872,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for BLACK | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-29','ewma',0.99,1,1,1.03822597085706007651e+02,1.18945865849983718471e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 44.629007657985085}','vega risk is not modelled: volatility is held still for BLACK | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-29','ewma',0.99,30,1,5.86930773879223693272e+02,6.72425763299239520175e+02,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for BLACK | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-29','hs',0.99,1,1,7.65024540239728878532e+01,7.65024540239728878532e+01,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 43.971292027445905}','vega risk is not modelled: volatility is held still for BLACK | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-29','hs',0.99,30,1,4.20673558592400752319e+02,4.20673558592400752319e+02,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for BLACK | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-30','ewma',0.99,1,1,1.02672714384482446805e+02,1.17628486037089544427e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 44.134721006339035}','vega risk is not modelled: volatility is held still for BLACK | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-30','ewma',0.99,30,1,5.78916698343000462028e+02,6.14093020027554075583e+02,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for BLACK | option P&L is treated as linear, which misjudges gamma; blend revalues it | capped at all that the book can lose',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-30','hs',0.99,1,1,7.1293243327467337167e+01,7.1293243327467337167e+01,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 43.28188989436101}','vega risk is not modelled: volatility is held still for BLACK | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('already Black','2021-06-30','hs',0.99,30,1,3.90189210580127792127e+02,3.90189210580127792127e+02,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for BLACK | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-28','ewma',0.99,1,1,2.68690091490665236041e+03,3.07828704682524448808e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1154.9867261423524}','',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-28','ewma',0.99,30,1,1.47167624087564236101e+04,1.68604725402214789941e+04,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-28','hs',0.99,1,1,2.04143279797125433102e+03,2.04143279797125433102e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1130.592165406494}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-28','hs',0.99,30,1,1.11813879307974257243e+04,1.11813879307974257243e+04,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-29','ewma',0.99,1,1,2.59818672912647662077e+03,2.97665035176079300072e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1116.8521948583102}','',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-29','ewma',0.99,30,1,1.42308548015313608625e+04,1.63037854346507392615e+04,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-29','hs',0.99,1,1,2.04890870667793205937e+03,2.04890870667793205937e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1102.1501970148486}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-29','hs',0.99,30,1,1.1222335169162392049e+04,1.1222335169162392049e+04,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-30','ewma',0.99,1,1,2.51013833595730238802e+03,2.8757764316684092591e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1079.0038600706864}','',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-30','ewma',0.99,30,1,1.37485938906229548592e+04,1.57512762196650164692e+04,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-30','hs',0.99,1,1,2.04737954353338454886e+03,2.04737954353338454886e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1081.2445689381643}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-30','hs',0.99,30,1,1.12139595976786495153e+04,1.12139595976786495153e+04,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-28','ewma',0.99,1,1,2.2515493949015868225e+02,2.57952025664986763333e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 96.78472510608098}','',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-28','ewma',0.99,30,1,1.23322439292470630793e+03,1.41286143210864793221e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-28','hs',0.99,1,1,1.9539900384970349023e+02,1.9539900384970349023e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 99.08934722434712}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-28','hs',0.99,30,1,1.07024442122521395504e+03,1.07024442122521395504e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-29','ewma',0.99,1,1,2.25086201329976631768e+02,2.57873274793699692954e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 96.7551774356964}','',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-29','ewma',0.99,30,1,1.23284789851577534136e+03,1.41243009582237687028e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-29','hs',0.99,1,1,1.96972807544618802927e+02,1.96972807544618802927e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 100.36336474302297}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-29','hs',0.99,30,1,1.07886449907311498467e+03,1.07886449907311498467e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-30','ewma',0.99,1,1,2.28293619802660344934e+02,2.61547900338480246765e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 98.13391296724545}','',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-30','ewma',0.99,30,1,1.25041565300425168059e+03,1.43255684883498702218e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-30','hs',0.99,1,1,1.94043273920752312733e+02,1.94043273920752312733e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 101.95617314001973}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('francs','2021-06-30','hs',0.99,30,1,1.06281878258549954802e+03,1.06281878258549954802e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-28','ewma',0.99,1,1,2.94021044170750371904e+02,3.36849478424587914552e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 126.38739349847924}','',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-28','ewma',0.99,30,1,1.6104195827354280937e+03,1.84500057816996559274e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-28','hs',0.99,1,1,2.1128619738889932477e+02,2.1128619738889932477e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 122.83352696796246}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-28','hs',0.99,30,1,1.15726216399389295475e+03,1.15726216399389295475e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-29','ewma',0.99,1,1,2.83349762634539445119e+02,3.2462376978617140822e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 121.80025429402527}','',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-29','ewma',0.99,30,1,1.55197056658671704099e+03,1.7780376141425008427e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-29','hs',0.99,1,1,2.10841692792601037359e+02,2.10841692792601037359e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 119.9515161332816}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-29','hs',0.99,30,1,1154.82751205082,1154.82751205082,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-30','ewma',0.99,1,1,2.9613421605143878423e+02,3.39270464472845162612e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 127.29575802309262}','',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-30','ewma',0.99,30,1,1.62199390180481464087e+03,1.85826086487032353031e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-30','hs',0.99,1,1,2.07631178690194815325e+02,2.07631178690194815325e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 124.7887811030978}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future','2021-06-30','hs',0.99,30,1,1.1372428021000564513e+03,1.1372428021000564513e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-28','ewma',0.99,1,1,2.43894921801719078758e+02,2.79421758503800731431e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 104.84026250901}','',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-28','ewma',0.99,30,1,1.33586750331760072184e+03,1.53045600190292634579e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-28','hs',0.99,1,1,1.7729978778597254063e+02,1.7729978778597254063e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 101.97269728687428}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-28','hs',0.99,30,1,9.71110932112560931283e+02,9.71110932112560931283e+02,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-29','ewma',0.99,1,1,2.34092246004469615181e+02,2.68191180642335837082e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 100.62650071240375}','',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-29','ewma',0.99,30,1,1.28217603673696612536e+03,1.46894359361750184689e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-29','hs',0.99,1,1,1.76281226360150640171e+02,1.76281226360150640171e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 99.15451021398944}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-29','hs',0.99,30,1,9.65532041421288113238e+02,9.65532041421288113238e+02,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-30','ewma',0.99,1,1,2.45002904168405279952e+02,2.80691134590041428964e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 105.31653795304393}','',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-30','ewma',0.99,30,1,1.34193617267312060897e+03,1.53740866106684279657e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-30','hs',0.99,1,1,1.73726626499021591593e+02,1.73726626499021591593e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 103.27102763030959}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('future abroad','2021-06-30','hs',0.99,30,1,9.51539921727888668087e+02,9.51539921727888668087e+02,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-28','ewma',0.99,1,1,3.00304910127616210492e+02,3.44048680699480200926e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 129.08856559186475}','',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-28','ewma',0.99,30,1,1.64483773406457021342e+03,1.88443223298997577326e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-28','hs',0.99,1,1,2.41779484550434688107e+02,2.41779484550434688107e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 129.69041943716317}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-28','hs',0.99,30,1,1.32428077630244888491e+03,1.32428077630244888491e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-29','ewma',0.99,1,1,2.96745611908746127483e+02,3.39970919014205492209e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 127.5585716220946}','close carried: TOKYO from 2021-06-28',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-29','ewma',0.99,30,1,1.62534265483093918192e+03,1.86209741239842333018e+03,'square root of time','93ef0ba59c',NULL,'close carried: TOKYO from 2021-06-28',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-29','hs',0.99,1,1,2.38913846128625408484e+02,2.38913846128625408484e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 128.15329212642075}','close carried: TOKYO from 2021-06-28 | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-29','hs',0.99,30,1,1.30858502824966444681e+03,1.30858502824966444681e+03,'square root of time','748d55649f',NULL,'close carried: TOKYO from 2021-06-28 | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-30','ewma',0.99,1,1,2.90943581795704119489e+02,3.33323738970021508985e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 125.06452067735609}','',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-30','ewma',0.99,30,1,1.5935636271085654698e+03,1.82568930785844577265e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-30','hs',0.99,1,1,2.27471690163076743838e+02,2.27471690163076743838e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 121.49581700533491}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('holiday','2021-06-30','hs',0.99,30,1,1.2459137589614313129e+03,1.2459137589614313129e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-28','ewma',0.99,1,1,1.08508663156799400439e+02,1.24314525485769053144e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 46.6433521691324}','vega risk is not modelled: volatility is held still for CALL | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-28','ewma',0.99,30,1,6.12148275718069157826e+02,6.92645810303849884803e+02,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for CALL | option P&L is treated as linear, which misjudges gamma; blend revalues it | capped at all that the book can lose',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-28','hs',0.99,1,1,7.72241132383726380794e+01,7.72241132383726380794e+01,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 45.37835969863448}','vega risk is not modelled: volatility is held still for CALL | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-28','hs',0.99,30,1,424.894943845872,424.894943845872,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for CALL | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-29','ewma',0.99,1,1,1.03822597085706007651e+02,1.18945865849983718471e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 44.629007657985085}','vega risk is not modelled: volatility is held still for CALL | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-29','ewma',0.99,30,1,5.86930773879223693272e+02,6.72425763299239520175e+02,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for CALL | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-29','hs',0.99,1,1,7.65024540239728878532e+01,7.65024540239728878532e+01,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 43.971292027445905}','vega risk is not modelled: volatility is held still for CALL | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-29','hs',0.99,30,1,4.20673558592400752319e+02,4.20673558592400752319e+02,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for CALL | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-30','ewma',0.99,1,1,1.02672714384482446805e+02,1.17628486037089544427e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 44.134721006339035}','vega risk is not modelled: volatility is held still for CALL | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-30','ewma',0.99,30,1,5.78916698343000462028e+02,6.14093020027554075583e+02,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for CALL | option P&L is treated as linear, which misjudges gamma; blend revalues it | capped at all that the book can lose',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-30','hs',0.99,1,1,7.1293243327467337167e+01,7.1293243327467337167e+01,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 43.28188989436101}','vega risk is not modelled: volatility is held still for CALL | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('on a future','2021-06-30','hs',0.99,30,1,3.90189210580127792127e+02,3.90189210580127792127e+02,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for CALL | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-28','ewma',0.99,1,1,4.1597951362067561833e+02,4.76572969780568939752e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 178.81225686944393}','vega risk is not modelled: volatility is held still for PUT | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-28','ewma',0.99,30,1,2.53332371630863644905e+03,2.90233909931844027609e+03,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for PUT | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-28','hs',0.99,1,1,4.81874631477861498736e+02,4.81874631477861498736e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 180.11659985151002}','vega risk is not modelled: volatility is held still for PUT | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-28','hs',0.99,30,1,3.2993266085916152406e+03,3.2993266085916152406e+03,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for PUT | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-29','ewma',0.99,1,1,3.45444185750461429051e+02,3.95763147236742327088e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 148.49205899306395}','vega risk is not modelled: volatility is held still for PUT | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-29','ewma',0.99,30,1,2075.24546965262,2.37753510476450446737e+03,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for PUT | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-29','hs',0.99,1,1,2.52889639510215090477e+02,2.52889639510215090477e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 140.1762146634301}','vega risk is not modelled: volatility is held still for PUT | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-29','hs',0.99,30,1,1.32299778187635115502e+03,1.32299778187635115502e+03,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for PUT | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-30','ewma',0.99,1,1,3.48730527511772834267e+02,3.99528192393101278401e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 149.90472035724895}','vega risk is not modelled: volatility is held still for PUT | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-30','ewma',0.99,30,1,2.07590893883962053219e+03,2.37829521787213025172e+03,'moves grown by the square root of time, fully revalued','93ef0ba59c',NULL,'vega risk is not modelled: volatility is held still for PUT | option P&L is treated as linear, which misjudges gamma; blend revalues it',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-30','hs',0.99,1,1,2.60461806193397706001e+02,2.60461806193397706001e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 144.70838690519665}','vega risk is not modelled: volatility is held still for PUT | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('options','2021-06-30','hs',0.99,30,1,1369.37687929227,1369.37687929227,'moves grown by the square root of time, fully revalued','748d55649f',NULL,'vega risk is not modelled: volatility is held still for PUT | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-28','ewma',0.99,1,1,2.36026412517353082875e+03,2.70407086591818597294e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1014.5791828948514}','USDJPY is held as a currency pair: USD against JPY',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-28','ewma',0.99,30,1,12927.6990302774,1.48108061035591799733e+04,'square root of time','93ef0ba59c',NULL,'USDJPY is held as a currency pair: USD against JPY',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-28','hs',0.99,1,1,2.30521491507127029765e+03,2.30521491507127029765e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1077.8980296653735}','USDJPY is held as a currency pair: USD against JPY | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-28','hs',0.99,30,1,1.26261820888189049585e+04,1.26261820888189049585e+04,'square root of time','748d55649f',NULL,'USDJPY is held as a currency pair: USD against JPY | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-29','ewma',0.99,1,1,2.43153249240147488301e+03,2.78572050564588971611e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1045.2144838415459}','USDJPY is held as a currency pair: USD against JPY',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-29','ewma',0.99,30,1,1.33180519539504675771e+04,1.52580195984695128575e+04,'square root of time','93ef0ba59c',NULL,'USDJPY is held as a currency pair: USD against JPY',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-29','hs',0.99,1,1,2.30521491507127075236e+03,2.30521491507127075236e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1109.985790721021}','USDJPY is held as a currency pair: USD against JPY | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-29','hs',0.99,30,1,1.26261820888189067767e+04,1.26261820888189067767e+04,'square root of time','748d55649f',NULL,'USDJPY is held as a currency pair: USD against JPY | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-30','ewma',0.99,1,1,2.46162022390152969821e+03,2.82019095211123340056e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1058.14794570071}','USDJPY is held as a currency pair: USD against JPY',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-30','ewma',0.99,30,1,1.34828492464178543736e+04,1.544682200943294265e+04,'square root of time','93ef0ba59c',NULL,'USDJPY is held as a currency pair: USD against JPY',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-30','hs',0.99,1,1,2.30521491507127075236e+03,2.30521491507127075236e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1130.6743145518174}','USDJPY is held as a currency pair: USD against JPY | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pair','2021-06-30','hs',0.99,30,1,1.26261820888189067767e+04,1.26261820888189067767e+04,'square root of time','748d55649f',NULL,'USDJPY is held as a currency pair: USD against JPY | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-28','ewma',0.99,1,1,1.71249248554346678473e+02,1.96194188136526918245e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 73.61291510408914}','',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-28','ewma',0.99,30,1,9.37970763890246303148e+02,1.07459982493788243113e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-28','hs',0.99,1,1,1.11212881940830598636e+02,1.11212881940830598636e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 70.28093824380419}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-28','hs',0.99,30,1,6.09138041241518408226e+02,6.09138041241518408226e+02,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-29','ewma',0.99,1,1,1.68045101682563597471e+02,1.92523310748821643301e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 72.2355858974226}','',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-29','ewma',0.99,30,1,9.20420928697894282811e+02,1.05449360142706427719e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-29','hs',0.99,1,1,1.11665312931999906711e+02,1.11665312931999906711e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 70.30117660177164}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-29','hs',0.99,30,1,6.11616107837296908667e+02,6.11616107837296908667e+02,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-30','ewma',0.99,1,1,1.60087625640603931735e+02,1.83406712779209641432e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 68.81499857651706}','',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-30','ewma',0.99,30,1,876.836037408012,1.00455993787044133111e+03,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-30','hs',0.99,1,1,1.10739328235005402229e+02,1.10739328235005402229e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 66.79801991617947}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('pence','2021-06-30','hs',0.99,30,1,6.06544280772812157906e+02,6.06544280772812157906e+02,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-28','ewma',0.99,1,1,2.70310843718401656583e+03,3.09685543005469253322e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1161.9536645173994}','',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-28','ewma',0.99,30,1,1.48055346642822223662e+04,1.69621757637331720611e+04,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-28','hs',0.99,1,1,3021.6523162686,3021.6523162686,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 1191.7054782959963}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-28','hs',0.99,30,1,1.65502713455804660036e+04,1.65502713455804660036e+04,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-29','ewma',0.99,1,1,2.34928774753497600618e+03,2.69149561950013958269e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 1009.8608955909458}','',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-29','ewma',0.99,30,1,1.28675789339540806396e+04,1.47419286422656787183e+04,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-29','hs',0.99,1,1,1.79708625683325840327e+03,1.79708625683325840327e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 990.1009551552655}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-29','hs',0.99,30,1,9843.04680650098,9843.04680650098,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-30','ewma',0.99,1,1,2.31678860776253259246e+03,2.65426250813400974948e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 995.8908698114424}','',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-30','ewma',0.99,30,1,1.2689573814425275486e+04,1.45379944924523661024e+04,'square root of time','93ef0ba59c',NULL,'',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-30','hs',0.99,1,1,1.7890044983872585362e+03,1.7890044983872585362e+03,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 993.6911484033528}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-30','hs',0.99,30,1,9.79878119244916160821e+03,9.79878119244916160821e+03,'square root of time','748d55649f',NULL,'20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-28','ewma',0.99,1,1,1.99289466686340091435e+02,2.28318871181963487524e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 85.66623629688559}','ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-28','ewma',0.99,30,1,1.09155336377282787907e+03,1.25055396050477611428e+03,'square root of time','93ef0ba59c',NULL,'ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-28','hs',0.99,1,1,1.70986302850723660643e+02,1.70986302850723660643e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 88.09961497273424}','ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-28','hs',0.99,30,1,9.36530550957512446068e+02,9.36530550957512446068e+02,'square root of time','748d55649f',NULL,'ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-29','ewma',0.99,1,1,1.83113952540014395253e+02,2.09787158532595924493e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 78.71305688342623}','ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-29','ewma',0.99,30,1,1.00295642400096289743e+03,1.14905159003215180744e+03,'square root of time','93ef0ba59c',NULL,'ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-29','hs',0.99,1,1,1.70828642039626828362e+02,1.70828642039626828362e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 80.30919584644292}','ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-29','hs',0.99,30,1,9.35667007130789443215e+02,9.35667007130789443215e+02,'square root of time','748d55649f',NULL,'ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-30','ewma',0.99,1,1,1.77741750378941560477e+02,2.03632417122665060555e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 76.40377106206653}','ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-30','ewma',0.99,30,1,973.531660929987,1.11534068297384897046e+03,'square root of time','93ef0ba59c',NULL,'ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-30','hs',0.99,1,1,1.69865159305146278261e+02,1.69865159305146278261e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 78.27735628688863}','ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-30','hs',0.99,30,1,9.3038979485637185009e+02,9.3038979485637185009e+02,'square root of time','748d55649f',NULL,'ADJ: quantity multiplied by 4 for the split of 2021-06-29, which the closes had been adjusted for | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-28','ewma',0.99,1,1,6.12249394874887457266e+02,7.01432409067990192842e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 263.1804992309327}','',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-28','ewma',0.99,30,1,1.23382000000000016366e+03,1.23382000000000016366e+03,'square root of time','93ef0ba59c',NULL,'capped at all that the book can lose',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-28','hs',0.99,1,1,4.29337567867397581263e+02,4.29337567867397581263e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 277.2748942002287}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-28','hs',0.99,30,1,1.23382000000000016366e+03,1.23382000000000016366e+03,'square root of time','748d55649f',NULL,'capped at all that the book can lose | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-29','ewma',0.99,1,1,5.83202361419704288884e+02,6.6815425342863488823e+02,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 250.69439008994306}','',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-29','ewma',0.99,30,1,1200.62,1200.62,'square root of time','93ef0ba59c',NULL,'capped at all that the book can lose',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-29','hs',0.99,1,1,4.17784823339672527729e+02,4.17784823339672527729e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 269.4788127063372}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-29','hs',0.99,30,1,1200.62,1200.62,'square root of time','748d55649f',NULL,'capped at all that the book can lose | 20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-30','ewma',0.99,1,1,9.51327866202503400969e+02,1.08990258314635525495e+03,'','93ef0ba59c','{"days": 20, "filter": "ewma", "sigma": 408.93620288613903}','',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-30','ewma',0.99,30,1,1730.17,1730.17,'square root of time','93ef0ba59c',NULL,'capped at all that the book can lose',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-30','hs',0.99,1,1,6.02054578299213176244e+02,6.02054578299213176244e+02,'','748d55649f','{"days": 20, "filter": "constant", "sigma": 421.45482704219813}','20 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('wild','2021-06-30','hs',0.99,30,1,1730.17,1730.17,'square root of time','748d55649f',NULL,'capped at all that the book can lose | 20 days are too few for 99%; the worst day is used',1);
CREATE TABLE input_changes (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    first_date TEXT NOT NULL,
    last_date TEXT NOT NULL,
    cause TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE instrument_revisions (
    symbol TEXT NOT NULL,
    revision INTEGER NOT NULL,
    terms TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, revision)
) WITHOUT ROWID;
INSERT INTO "instrument_revisions" VALUES('BBB',1,'{"kind":"share","currency":null,"multiplier":2.0,"moves":"relative","calendar":null,"proxy":null,"asset_class":null,"liquidity_horizon":null,"sector":null,"issuer":null,"issuer_type":null,"country":null,"ticker":null,"isin":null,"cusip":null}',1);
CREATE TABLE kept_layouts (
    id INTEGER PRIMARY KEY,
    portfolio TEXT NOT NULL,
    holds TEXT NOT NULL,
    settings_digest TEXT NOT NULL,
    layout TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE mark_revisions (
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    close REAL NOT NULL,
    currency TEXT,
    file_id INTEGER NOT NULL REFERENCES files,
    run_id INTEGER NOT NULL REFERENCES runs, is_withdrawn INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (symbol, date, revision)
) WITHOUT ROWID;
CREATE TABLE measurement_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    figures TEXT NOT NULL,
    error TEXT,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
CREATE TABLE messages (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    message_id TEXT NOT NULL,
    sender TEXT NOT NULL,
    subject TEXT NOT NULL,
    content BLOB,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE model_versions (
    version TEXT PRIMARY KEY,
    definition TEXT NOT NULL
);
INSERT INTO "model_versions" VALUES('748d55649f','{"base": "hs", "window": 20, "min_history": 250, "quantile": "interpolated_inverted_cdf"}');
INSERT INTO "model_versions" VALUES('93ef0ba59c','{"base": "ewma", "window": 20, "min_history": 250, "decay": 0.94}');
CREATE TABLE nights (
    id INTEGER PRIMARY KEY,
    date TEXT NOT NULL,
    late TEXT,
    problems TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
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
    run_id INTEGER NOT NULL REFERENCES runs, unexplained REAL, unexplained_by TEXT,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "pnl_revisions" VALUES('already Black','2021-06-29',1,'2021-06-28','ok',-1.11614428576380930735e+01,'[["BLACK", -11.161443]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('already Black','2021-06-30',1,'2021-06-29','ok',-6.739134741865768774e+01,'[["BLACK", -67.391347]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('euros','2021-06-29',1,'2021-06-28','ok',4.39999999999986869149e+02,'[]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('euros','2021-06-30',1,'2021-06-29','ok',-8.99999999999905213581e+01,'[["EURUSD", -90.0]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('francs','2021-06-29',1,'2021-06-28','ok',6.48942776521394364391e+01,'[]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('francs','2021-06-30',1,'2021-06-29','ok',-1.12795482413324975822e+02,'[["SMI", -112.795482]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('future','2021-06-29',1,'2021-06-28','ok',-2.552999999999977021e+01,'[["FUT", -25.53]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('future','2021-06-30',1,'2021-06-29','ok',-1.84395000000001687114e+02,'[["FUT", -184.395]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('future abroad','2021-06-29',1,'2021-06-28','ok',-2.11709096940042904586e+01,'[["FUT", -21.17091]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('future abroad','2021-06-30',1,'2021-06-29','ok',-1.53024896265561551446e+02,'[["FUT", -153.024896]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('holiday','2021-06-29',1,'2021-06-28','closed',NULL,NULL,'no holding traded, so the move falls on the next day that one does',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('holiday','2021-06-30',1,'2021-06-29','ok',-1.71593482495211446803e+02,'[["TOKYO", -171.593482]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('on a future','2021-06-29',1,'2021-06-28','ok',-1.11614428576380930735e+01,'[["CALL", -11.161443]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('on a future','2021-06-30',1,'2021-06-29','ok',-6.739134741865768774e+01,'[["CALL", -67.391347]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('options','2021-06-29',1,'2021-06-28','ok',8.7235871865883339634e+01,'[["AAA", -70.17], ["DAX", -31.608408]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('options','2021-06-30',1,'2021-06-29','ok',-3.17761148780210760382e+01,'[["PUT", -123.498702]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('pair','2021-06-29',1,'2021-06-28','ok',1.18522811277297205376e+03,'[]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('pair','2021-06-30',1,'2021-06-29','ok',9.89696031191879455925e+02,'[]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('pence','2021-06-29',1,'2021-06-28','ok',2.15434000000003820227e+01,'[]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('pence','2021-06-30',1,'2021-06-29','ok',-4.40926000000009352683e+01,'[["PENCE", -44.0926]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('shares','2021-06-29',1,'2021-06-28','ok',1.24379999999997494343e+02,'[["BBB", -577.32]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('shares','2021-06-30',1,'2021-06-29','ok',-5.99139999999989186123e+02,'[["AAA", -536.5], ["BBB", -62.64]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('split','2021-06-29',1,'2021-06-28','ok',-9.00000000000070876637e+00,'[["ADJ", -9.0]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('split','2021-06-30',1,'2021-06-29','ok',-5.49999999999995665706e+01,'[["ADJ", -55.0]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('wild','2021-06-29',1,'2021-06-28','ok',-3.32000000000000667905e+01,'[["WILD", -33.2]]','',1,NULL,NULL);
INSERT INTO "pnl_revisions" VALUES('wild','2021-06-30',1,'2021-06-29','ok',5.29550000000000068225e+02,'[]','',1,NULL,NULL);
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
INSERT INTO "price_revisions" VALUES('AAA','2021-05-27',1,102.0619,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-28',1,101.7752,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-31',1,101.5893,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-01',1,98.7564,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-02',1,98.948,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-03',1,97.3396,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-04',1,98.9003,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-07',1,99.2463,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-08',1,99.2419,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-09',1,99.4651,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-10',1,98.4965,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-11',1,98.3074,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-14',1,97.7624,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-15',1,96.9998,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-16',1,96.5331,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-17',1,97.522,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-18',1,96.8961,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-21',1,95.3502,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-22',1,95.222,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-23',1,94.2305,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-24',1,94.1549,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-25',1,96.3269,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-28',1,97.2819,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-29',1,97.9836,0,2,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-30',1,97.4471,0,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-05-27',1,24.8585,0,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-05-28',1,24.7615,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-05-31',1,24.6948,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-01',1,24.2862,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-02',1,24.0624,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-03',1,24.2453,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-04',1,23.9924,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-07',1,23.8012,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-08',1,23.8526,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-09',1,24.2123,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-10',1,24.3679,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-11',1,24.5287,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-14',1,24.6578,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-15',1,24.5757,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-16',1,24.8434,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-17',1,24.7484,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-18',1,24.4556,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-21',1,24.6157,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-22',1,24.5692,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-23',1,24.1388,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-24',1,24.1891,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-25',1,24.228,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-28',1,24.4017,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-29',1,24.3792,1,2,1);
INSERT INTO "price_revisions" VALUES('ADJ','2021-06-30',1,24.2417,1,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-27',1,48.7384,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-28',1,48.4138,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-05-31',1,48.6762,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-01',1,49.1759,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-02',1,49.7256,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-03',1,49.7562,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-04',1,49.167,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-07',1,48.8537,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-08',1,49.4501,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-09',1,50.7274,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-10',1,50.3226,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-11',1,49.9147,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-14',1,49.3335,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-15',1,49.0991,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-16',1,49.1652,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-17',1,50.2466,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-18',1,49.7662,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-21',1,50.1457,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-22',1,50.0512,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-23',1,50.318,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-24',1,50.034,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-25',1,49.7688,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-28',1,50.1451,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-29',1,51.1073,0,2,1);
INSERT INTO "price_revisions" VALUES('BBB','2021-06-30',1,51.2117,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-05-27',1,88.2003,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-05-28',1,89.0491,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-05-31',1,88.2632,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-01',1,87.8715,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-02',1,87.6829,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-03',1,88.3073,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-04',1,87.9792,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-07',1,87.4561,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-08',1,87.2435,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-09',1,86.7141,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-10',1,87.3822,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-11',1,87.8068,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-14',1,88.0993,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-15',1,87.9638,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-16',1,89.3912,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-17',1,88.8676,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-18',1,89.0138,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-21',1,88.9535,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-22',1,87.8941,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-23',1,87.9877,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-24',1,87.9372,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-25',1,89.5058,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-28',1,90.0387,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-29',1,88.3996,0,2,1);
INSERT INTO "price_revisions" VALUES('DAX','2021-06-30',1,90.0454,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-27',1,1.1972,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-28',1,1.1948,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-31',1,1.1913,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-01',1,1.1786,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-02',1,1.1694,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-03',1,1.183,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-04',1,1.1629,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-07',1,1.1591,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-08',1,1.1686,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-09',1,1.1749,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-10',1,1.1767,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-11',1,1.1685,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-14',1,1.1698,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-15',1,1.1794,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-16',1,1.1761,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-17',1,1.1805,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-18',1,1.1879,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-21',1,1.1782,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-22',1,1.1915,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-23',1,1.1769,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-24',1,1.2042,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-25',1,1.2028,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-28',1,1.2015,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-29',1,1.2059,0,2,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-30',1,1.205,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-27',1,80.3352,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-28',1,79.492,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-31',1,81.0452,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-01',1,80.2712,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-02',1,80.1064,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-03',1,79.3378,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-04',1,79.6195,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-07',1,78.9849,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-08',1,79.5852,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-09',1,80.7869,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-10',1,80.8218,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-11',1,82.0474,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-14',1,80.9593,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-15',1,80.2989,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-16',1,80.9744,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-17',1,80.9528,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-18',1,80.3799,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-21',1,78.9804,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-22',1,78.3256,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-23',1,77.9648,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-24',1,79.3363,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-25',1,79.9289,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-28',1,80.9011,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-29',1,80.7309,0,2,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-30',1,79.5016,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-05-27',1,1.4473,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-05-28',1,1.4699,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-05-31',1,1.4784,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-01',1,1.4776,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-02',1,1.4412,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-03',1,1.4341,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-04',1,1.4449,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-07',1,1.4532,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-08',1,1.4552,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-09',1,1.4724,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-10',1,1.4834,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-11',1,1.4905,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-14',1,1.4679,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-15',1,1.493,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-16',1,1.505,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-17',1,1.5295,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-18',1,1.5337,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-21',1,1.5251,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-22',1,1.4956,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-23',1,1.5067,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-24',1,1.5086,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-25',1,1.4946,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-28',1,1.5139,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-29',1,1.5016,0,2,1);
INSERT INTO "price_revisions" VALUES('GBPUSD','2021-06-30',1,1.5023,0,2,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-05-27',1,349.2,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-05-28',1,348.4,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-05-31',1,351.9,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-01',1,354.4,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-02',1,356.5,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-03',1,353.2,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-04',1,353.1,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-07',1,348.0,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-08',1,349.0,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-09',1,347.9,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-10',1,347.2,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-11',1,345.6,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-14',1,345.6,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-15',1,344.2,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-16',1,344.8,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-17',1,347.3,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-18',1,350.9,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-21',1,354.9,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-22',1,354.3,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-23',1,353.8,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-24',1,351.0,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-25',1,346.9,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-28',1,349.8,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-29',1,354.1,0,3,1);
INSERT INTO "price_revisions" VALUES('PENCE','2021-06-30',1,351.0,0,3,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-05-27',1,60.1356,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-05-28',1,60.4643,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-05-31',1,60.5197,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-01',1,61.3764,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-02',1,61.8014,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-03',1,62.0044,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-04',1,62.4735,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-07',1,61.698,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-08',1,61.6296,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-09',1,62.2907,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-10',1,63.1491,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-11',1,64.7238,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-14',1,64.428,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-15',1,63.0951,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-16',1,62.7482,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-17',1,62.3337,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-18',1,62.4555,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-21',1,62.3426,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-22',1,62.433,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-23',1,61.7217,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-24',1,62.0398,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-25',1,61.5888,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-28',1,61.7334,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-29',1,62.6595,0,2,1);
INSERT INTO "price_revisions" VALUES('SMI','2021-06-30',1,61.2706,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-05-27',1,10206.1888,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-05-28',1,10177.5204,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-05-31',1,10158.929,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-01',1,9875.6427,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-02',1,9894.8019,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-03',1,9733.9618,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-04',1,9890.032,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-07',1,9924.631,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-08',1,9924.1929,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-09',1,9946.5116,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-10',1,9849.6548,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-11',1,9830.7379,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-14',1,9776.2438,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-15',1,9699.9786,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-16',1,9653.3097,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-17',1,9752.2,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-18',1,9689.6108,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-21',1,9535.0248,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-22',1,9522.2041,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-23',1,9423.0535,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-24',1,9415.4863,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-25',1,9632.6891,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-28',1,9728.1858,0,2,1);
INSERT INTO "price_revisions" VALUES('TOKYO','2021-06-30',1,9744.7061,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-05-27',1,0.8968,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-05-28',1,0.8923,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-05-31',1,0.8983,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-01',1,0.9051,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-02',1,0.9095,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-03',1,0.904,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-04',1,0.9143,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-07',1,0.8986,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-08',1,0.9035,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-09',1,0.8919,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-10',1,0.8823,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-11',1,0.8801,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-14',1,0.8811,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-15',1,0.8887,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-16',1,0.9081,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-17',1,0.9177,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-18',1,0.9151,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-21',1,0.9155,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-22',1,0.9144,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-23',1,0.9084,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-24',1,0.908,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-25',1,0.9131,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-28',1,0.9099,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-29',1,0.9148,0,2,1);
INSERT INTO "price_revisions" VALUES('USDCHF','2021-06-30',1,0.9095,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-05-27',1,109.0524,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-05-28',1,109.0788,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-05-31',1,110.0458,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-01',1,110.0745,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-02',1,110.327,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-03',1,107.9717,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-04',1,109.8029,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-07',1,110.0498,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-08',1,109.179,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-09',1,106.7189,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-10',1,108.6137,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-11',1,107.6077,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-14',1,107.757,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-15',1,108.454,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-16',1,108.3012,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-17',1,108.283,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-18',1,110.0649,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-21',1,110.4595,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-22',1,111.8712,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-23',1,112.5621,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-24',1,112.3617,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-25',1,112.4,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-28',1,113.2191,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-29',1,114.5771,0,2,1);
INSERT INTO "price_revisions" VALUES('USDJPY','2021-06-30',1,115.7224,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-05-27',1,9.1345,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-05-28',1,10.0588,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-05-31',1,9.5805,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-01',1,10.1251,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-02',1,11.3797,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-03',1,7.5761,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-04',1,10.0361,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-07',1,13.1999,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-08',1,12.3886,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-09',1,8.239,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-10',1,12.4094,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-11',1,11.6747,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-14',1,13.8403,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-15',1,16.4152,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-16',1,20.2079,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-17',1,20.8945,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-18',1,21.5151,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-21',1,21.4536,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-22',1,13.9883,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-23',1,13.2618,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-24',1,10.8349,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-25',1,12.2682,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-28',1,12.3382,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-29',1,12.0062,0,2,1);
INSERT INTO "price_revisions" VALUES('WILD','2021-06-30',1,17.3017,0,2,1);
CREATE TABLE rechecks (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, run_id)
) WITHOUT ROWID;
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
INSERT INTO "runs" VALUES(1,'backfill --from 2021-06-29 --to 2021-06-30','','operator','2026-12-20T03:16:34+00:00','2026-12-20T03:16:35+00:00','3.0.0.dev0+a26902534dfb','{"python": "3.11.7", "numpy": "2.4.6", "scipy": "1.17.1", "arch": "9.0.0", "exchange_calendars": "4.13.4"}','91cceeec27aa8424ea24cfd7e4bba46e01e1dc3400f8a69c112d4dc9271c0460');
CREATE TABLE settings (
    digest TEXT PRIMARY KEY,
    content TEXT NOT NULL
);
INSERT INTO "settings" VALUES('91cceeec27aa8424ea24cfd7e4bba46e01e1dc3400f8a69c112d4dc9271c0460','{"database": {"path": "riskbatch.db", "lock_wait_seconds": 30.0}, "calendar": {"name": "data", "closures": [], "exchange_closures": {}}, "prices": {"inbox": "inbox", "actions": "actions.csv", "instruments": "instruments.csv", "max_carry_days": 5, "settle_seconds": 0.0, "max_file_mb": 256}, "risk": {"confidence": [0.99], "horizons": [1, 30], "models": ["hs", "ewma"], "official": null, "workers": null, "restate": false, "carry": false}, "models": {"hs": {"base": "hs", "window": 20, "min_history": 250, "quantile": "interpolated_inverted_cdf"}, "ewma": {"base": "ewma", "window": 20, "min_history": 250, "decay": 0.94}}, "curves": {}, "instruments": {"SMI": {"kind": "share", "currency": "CHF", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null}, "USDCHF": {"kind": "share", "currency": null, "multiplier": 1.0, "moves": "absolute", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null}, "DAX": {"kind": "share", "currency": "EUR", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null}, "TOKYO": {"kind": "share", "currency": "JPY", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null}, "FUT": {"kind": "future", "currency": "USD", "multiplier": 50.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null, "expiry": null}, "PUT": {"kind": "option", "currency": null, "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null, "underlying": "AAA", "right": "put", "volatility": 0.3, "volatility_unit": null, "rate": 0.0, "dividend_yield": 0.0, "exercise": "european", "curve": null, "volatility_factor": null, "strike": 100.0, "expiry": "2021-12-17"}, "CALL": {"kind": "option", "currency": null, "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null, "underlying": "FUT", "right": "call", "volatility": 0.3, "volatility_unit": null, "rate": 0.04, "dividend_yield": 0.0, "exercise": "european", "curve": null, "volatility_factor": null, "strike": 80.0, "expiry": "2021-12-17"}, "BLACK": {"kind": "option", "currency": null, "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "issuer_type": null, "country": null, "ticker": null, "isin": null, "cusip": null, "underlying": "FUT", "right": "call", "volatility": 0.3, "volatility_unit": null, "rate": 0.04, "dividend_yield": 0.04, "exercise": "european", "curve": null, "volatility_factor": null, "strike": 80.0, "expiry": "2021-12-17"}}, "portfolios": [{"name": "shares", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "future", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "future abroad", "currency": "EUR", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "euros", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "pair", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "split", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "options", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "francs", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "wild", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "pence", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "holiday", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "on a future", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "already Black", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}], "firm": null, "stress": [{"name": "fall", "shocks": {"*": -0.1, "PUT*": 0.0, "ADJ*": -0.2}, "rates": {}, "spreads": {}, "volatility": null, "preset": null, "sizes": {}, "from": null, "to": null}], "limits": [], "report": {"title": "Daily market risk", "logo": null, "paper": "A4", "templates": null, "folder": "reports", "attach_workbook": false}, "schedule": {"at": "22:30:00", "timezone": "UTC", "deadline": null, "retry_minutes": 15.0, "timeout_minutes": 120.0}, "email": {"host": null, "port": null, "security": "starttls", "ca_file": null, "username": null, "password_env": null, "password_file": null, "oauth": null, "timeout_seconds": 30.0, "give_up_days": 7, "from": "riskbatch@localhost", "to": [], "alerts": []}}');
CREATE TABLE site_findings (
    id INTEGER PRIMARY KEY,
    date TEXT NOT NULL,
    findings TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE statement_rulings (
    id INTEGER PRIMARY KEY,
    path TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    is_accepted INTEGER NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
CREATE TABLE trade_revisions (
    portfolio TEXT NOT NULL,
    date TEXT NOT NULL,
    source TEXT NOT NULL,
    revision INTEGER NOT NULL,
    trades TEXT,
    is_first INTEGER NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, source, revision)
) WITHOUT ROWID;
CREATE UNIQUE INDEX "idx__sqlite_migrations_migration_set_name"
    ON "_sqlite_migrations" ("migration_set", "name");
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
CREATE VIEW stress AS
SELECT portfolio, date,
    json_extract(item.value, '$.kind') AS kind,
    json_extract(item.value, '$.scenario') AS scenario,
    json_extract(item.value, '$.pnl') AS pnl,
    json_extract(item.value, '$.note') AS note
FROM analyses, json_each(content, '$.stress') AS item;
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
CREATE VIEW currencies AS SELECT * FROM currency_revisions AS this WHERE currency IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM currency_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date AND later.revision > this.revision
);
CREATE TRIGGER currency_revisions_no_update BEFORE UPDATE ON currency_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER currency_revisions_no_delete BEFORE DELETE ON currency_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE VIEW contributions AS
SELECT portfolio, date,
    json_extract(item.value, '$.symbol') AS symbol,
    json_extract(item.value, '$.quantity') AS quantity,
    json_extract(item.value, '$.price') AS price,
    json_extract(item.value, '$.value') AS value,
    json_extract(item.value, '$.var') AS var,
    json_extract(item.value, '$.es') AS es,
    json_extract(item.value, '$.standalone_var') AS standalone_var,
    json_extract(item.value, '$.notional') AS notional
FROM analyses, json_each(content, '$.contributions') AS item;
CREATE VIEW data_checks AS
SELECT portfolio, date,
    json_extract(item.value, '$.found_on') AS found_on,
    json_extract(item.value, '$.kind') AS kind,
    json_extract(item.value, '$.message') AS message,
    json_extract(item.value, '$.symbol') AS symbol,
    json_extract(item.value, '$.doubt') AS doubt
FROM analyses, json_each(content, '$.checks') AS item;
CREATE VIEW valuations AS
SELECT portfolio, date,
    json_extract(item.value, '$[0]') AS symbol,
    json_extract(item.value, '$[1]') AS kind,
    json_extract(item.value, '$[2]') AS quantity,
    json_extract(item.value, '$[3]') AS price,
    json_extract(item.value, '$[4]') AS accrued,
    json_extract(item.value, '$[5]') AS value,
    json_extract(item.value, '$[6]') AS exposure,
    json_extract(item.value, '$[7]') AS currency,
    json_extract(item.value, '$[8]') AS yield,
    json_extract(item.value, '$[9]') AS modified_duration,
    json_extract(item.value, '$[10]') AS spread,
    json_extract(item.value, '$[11]') AS volatility
FROM analyses, json_each(content, '$.valuations') AS item;
CREATE VIEW sensitivities AS
SELECT portfolio, date,
    json_extract(item.value, '$[0]') AS symbol,
    json_extract(item.value, '$[1]') AS measure,
    part.key AS factor,
    part.value AS value
FROM analyses, json_each(content, '$.sensitivities') AS item, json_each(item.value, '$[2]') AS part;
CREATE VIEW breakdown AS
SELECT portfolio, date,
    json_extract(item.value, '$.by') AS "by",
    json_extract(item.value, '$.group') AS "group",
    json_extract(item.value, '$.var') AS var,
    json_extract(item.value, '$.es') AS es,
    json_extract(item.value, '$.standalone_var') AS standalone_var,
    json_extract(item.value, '$.exposure') AS exposure
FROM analyses, json_each(content, '$.breakdown') AS item;
CREATE VIEW pnl_explain AS
SELECT analyses.portfolio, analyses.date, item.key AS source, item.value AS pnl
FROM analyses, json_each(content, '$.pnl_sources') AS item
JOIN pnl AS earned ON earned.portfolio = analyses.portfolio AND earned.date = analyses.date
WHERE earned.status = 'ok';
CREATE TRIGGER description_revisions_no_update BEFORE UPDATE ON description_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER description_revisions_no_delete BEFORE DELETE ON description_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER mark_revisions_no_update BEFORE UPDATE ON mark_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER mark_revisions_no_delete BEFORE DELETE ON mark_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER trade_revisions_no_update BEFORE UPDATE ON trade_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER trade_revisions_no_delete BEFORE DELETE ON trade_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE VIEW coverage AS
WITH gaps AS (
    SELECT portfolio, date,
        json_extract(item.value, '$.symbol') AS symbol,
        json_extract(item.value, '$.status') AS status,
        json_extract(item.value, '$.value') AS value,
        json_extract(item.value, '$.note') AS note
    FROM analyses, json_each(content, '$.gaps') AS item
)
SELECT * FROM gaps
UNION ALL
SELECT portfolio, date, symbol, 'modelled', value, '' FROM valuations
WHERE (portfolio, date, symbol) NOT IN (SELECT portfolio, date, symbol FROM gaps WHERE status = 'proxied');
CREATE TRIGGER bar_revisions_no_update BEFORE UPDATE ON bar_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER bar_revisions_no_delete BEFORE DELETE ON bar_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER amount_revisions_no_update BEFORE UPDATE ON amount_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER amount_revisions_no_delete BEFORE DELETE ON amount_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER measurement_revisions_no_update BEFORE UPDATE ON measurement_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE TRIGGER measurement_revisions_no_delete BEFORE DELETE ON measurement_revisions
BEGIN SELECT RAISE(ABORT, 'append a revision instead'); END;
CREATE VIEW measurements AS SELECT * FROM measurement_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM measurement_revisions AS later
    WHERE later.portfolio = this.portfolio AND later.date = this.date
    AND later.revision > this.revision
);
CREATE VIEW liquidity AS
SELECT portfolio, date,
    json_extract(item.value, '$[0]') AS symbol,
    json_extract(item.value, '$[1]') AS quantity,
    json_extract(item.value, '$[2]') AS value,
    json_extract(item.value, '$[3]') AS volume,
    json_extract(item.value, '$[4]') AS days
FROM analyses, json_each(content, '$.liquidity') AS item;
CREATE INDEX site_findings_by_date ON site_findings (date);
CREATE TRIGGER acceptances_no_update BEFORE UPDATE ON acceptances
BEGIN SELECT RAISE(ABORT, 'append a withdrawal instead'); END;
CREATE TRIGGER acceptances_no_delete BEFORE DELETE ON acceptances
BEGIN SELECT RAISE(ABORT, 'append a withdrawal instead'); END;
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
CREATE VIEW marks AS SELECT * FROM mark_revisions AS this WHERE NOT is_withdrawn AND NOT EXISTS (
    SELECT 1 FROM mark_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date AND later.revision > this.revision
) AND NOT EXISTS (SELECT 1 FROM price_revisions WHERE symbol = this.symbol AND date = this.date);
COMMIT;
