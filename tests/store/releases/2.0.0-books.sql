PRAGMA application_id = 1920166754;
PRAGMA user_version = 2;
BEGIN TRANSACTION;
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
INSERT INTO "action_revisions" VALUES('user','CUT','2021-06-23','split',1,4.0,1,NULL);
INSERT INTO "action_revisions" VALUES('user','FUT','2021-06-29','roll',1,3.0,1,NULL);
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
INSERT INTO "analysis_revisions" VALUES('dollars','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -3390.2393679056904, "note": ""}, {"kind": "worst-day", "scenario": "2021-04-27", "pnl": -2826.1743383576004, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-14", "pnl": -2826.1743383575613, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-19", "pnl": -2261.7197544359315, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-31", "pnl": -2261.7197544359315, "note": ""}], "reach": {"factors": ["UST.1Y", "UST.5Y", "UST.7Y", "UST.10Y"], "held": []}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "EITHER", "quantity": 1000000.0, "price": 95.42794474534915, "value": 959279.4474534916, "notional": null, "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904}], "standalone_var": 3390.2393679056904, "unchanged_book_var": 3390.2393679056904, "valuations": [["EITHER", "bond", 1000000.0, 95.42794474534915, 0.5, 959279.4474534916, 959279.4474534916, "USD", 0.047875588294103544, 5.884002333593496, 0.0, null]], "sensitivities": [["EITHER", "theta", {"": 147.73237365039992}], ["EITHER", "dv01", {"UST.1Y": -1.4450457129362948, "UST.5Y": 17.027295471533257, "UST.7Y": 550.6289547556623, "UST.10Y": 0.0}]], "breakdown": [{"by": "risk-class", "group": "rates", "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904, "exposure": 959279.4474534916}, {"by": "currency", "group": "USD", "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904, "exposure": 959279.4474534916}], "pnl_sources": {"carry": 129.95797702752833, "rates": 0.0, "residual": 0.0}, "curve_moves": {"UST.1Y": 0.0, "UST.5Y": 0.0, "UST.7Y": 0.0, "UST.10Y": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('euros','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-05-04", "pnl": -4182.350991992147, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-22", "pnl": -4182.350991992147, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-17", "pnl": -3486.4395648965365, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-11", "pnl": -3486.439564896527, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-25", "pnl": -3486.439564896527, "note": ""}], "reach": {"factors": ["ECB.1Y", "ECB.5Y", "ECB.10Y"], "held": []}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "EITHER", "quantity": 1000000.0, "price": 113.79786395170738, "value": 1142978.6395170738, "notional": null, "var": 4182.350991992147, "es": 4182.350991992147, "standalone_var": 4182.350991992148}], "standalone_var": 4182.350991992148, "unchanged_book_var": 4182.350991992147, "valuations": [["EITHER", "bond", 1000000.0, 113.79786395170738, 0.5, 1142978.6395170738, 1142978.6395170738, "EUR", 0.018529516360322518, 6.056523285461188, 0.0, null]], "sensitivities": [["EITHER", "theta", {"": 79.78090351867806}], ["EITHER", "dv01", {"ECB.1Y": 9.714452773661204, "ECB.5Y": 342.8040794348177, "ECB.10Y": 345.9180109058927}]], "breakdown": [{"by": "risk-class", "group": "rates", "var": 4182.350991992147, "es": 4182.350991992147, "standalone_var": 4182.350991992147, "exposure": 1142978.6395170738}, {"by": "currency", "group": "EUR", "var": 4182.350991992147, "es": 4182.350991992147, "standalone_var": 4182.350991992147, "exposure": 1142978.6395170738}], "pnl_sources": {"carry": 59.24539525503647, "rates": 2124.541179842017, "residual": -14822.446544564722}, "curve_moves": {"ECB.1Y": -3.0, "ECB.5Y": -3.0, "ECB.10Y": -3.0}}',1);
INSERT INTO "analysis_revisions" VALUES('halt','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-15", "pnl": -418.90406487221765, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-16", "pnl": -123.34088717747372, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-06", "pnl": -118.44002500041059, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-22", "pnl": -116.40268497827381, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-05", "pnl": -111.87906155070785, "note": ""}], "reach": {"factors": ["HALT"], "held": ["HALT"]}, "checks": [{"found_on": "2021-06-14", "kind": "stale", "message": "HALT looks stale: 13 closes of 95.7174 in a row to 2021-06-14", "symbol": "HALT", "doubt": null}], "previous_day": "2021-06-29", "contributions": [{"symbol": "HALT", "quantity": 100.0, "price": 93.7029, "value": 9370.29, "notional": null, "var": 418.9040648722177, "es": 418.9040648722177, "standalone_var": 418.9040648722176}], "standalone_var": 418.9040648722176, "unchanged_book_var": 418.9040648722177, "valuations": [["HALT", "share", 100.0, 93.7029, null, 9370.29, 9370.29, "USD", null, null, null, null]], "sensitivities": [["HALT", "delta", {"HALT": 93.70289999999999}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 418.9040648722177, "es": 418.9040648722177, "standalone_var": 418.9040648722177, "exposure": 9370.29}, {"by": "currency", "group": "USD", "var": 418.9040648722177, "es": 418.9040648722177, "standalone_var": 418.9040648722177, "exposure": 9370.29}], "pnl_sources": {"carry": 0.0, "equity": -4.420000000000026, "residual": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('no time value','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}], "reach": {"factors": ["AAA"], "held": ["AAA"]}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "DUST", "quantity": -100.0, "price": 0.0, "value": -0.0, "notional": null, "var": 0.0, "es": 0.0, "standalone_var": 0.0}], "standalone_var": 0.0, "unchanged_book_var": 0.0, "valuations": [["DUST", "option", -100.0, 0.0, null, -0.0, -0.0, "USD", null, null, null, 0.0001]], "sensitivities": [["DUST", "delta", {"AAA": 0.0}], ["DUST", "gamma", {"AAA": 0.0}], ["DUST", "vega", {"AAA": 0.0}], ["DUST", "theta", {"": 0.0}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 0.0, "es": 0.0, "standalone_var": 0.0, "exposure": 0.0}, {"by": "currency", "group": "USD", "var": 0.0, "es": 0.0, "standalone_var": 0.0, "exposure": 0.0}], "pnl_sources": {"carry": 0.1858076558358679, "equity": -1.9380511041221293, "volatility": 11.726325513629998, "residual": 0.025917934656263242}, "grid": {"underlyings": ["AAA"], "spots": [-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2], "volatilities": [0.1, 0.05, 0.0, -0.05], "pnl": [[-47.0138920618254, -0.6469137957370974, -0.03920637551393727, -0.0016318095809512425, -4.8978037346782626e-05, -1.1084617500690052e-06, -2.8363478513776145e-10], [-3.06445916203959, -2.6857339257210924e-06, -1.1144312369765587e-10, -8.371490817519733e-16, -1.4620687689662292e-21, -7.368047521287425e-28, -9.135918752202431e-42], [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]]}}',1);
INSERT INTO "analysis_revisions" VALUES('old quote','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -5201.239460720881, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-14", "pnl": -3305.7517873249635, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-21", "pnl": -3185.5303822484148, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-28", "pnl": -2968.9665193295587, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-16", "pnl": -2910.5896566271454, "note": ""}], "reach": {"factors": ["UST.1Y", "UST.5Y", "UST.7Y", "UST.10Y", "OAS"], "held": []}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "JUNK", "quantity": 1000000.0, "price": 88.00436366402286, "value": 885043.6366402286, "notional": null, "var": 5201.239460720881, "es": 5201.239460720881, "standalone_var": 5201.239460720882}], "standalone_var": 5201.239460720882, "unchanged_book_var": 5201.239460720881, "valuations": [["JUNK", "bond", 1000000.0, 88.00436366402286, 0.5, 885043.6366402286, 885043.6366402286, "USD", 0.061660425567130694, 5.8019895556010335, 0.013415104379894668, null]], "sensitivities": [["JUNK", "cs01", {"OAS": 529.4198877430334}], ["JUNK", "theta", {"": 168.61704366188945}], ["JUNK", "dv01", {"UST.1Y": -0.7994150713250487, "UST.5Y": 17.12394459450439, "UST.7Y": 502.2406502154874, "UST.10Y": 0.0}]], "breakdown": [{"by": "risk-class", "group": "rates", "var": 3104.967596044987, "es": 3104.967596044987, "standalone_var": 3104.9675960449867, "exposure": 885043.6366402286}, {"by": "risk-class", "group": "credit", "var": 2096.271864675894, "es": 2096.271864675894, "standalone_var": 3254.661341006364, "exposure": 885043.6366402286}, {"by": "currency", "group": "USD", "var": 5201.239460720881, "es": 5201.239460720881, "standalone_var": 5201.239460720881, "exposure": 885043.6366402286}], "pnl_sources": {"carry": 152.33229240241286, "rates": 0.0, "credit": 0.3167853224422288, "residual": -0.3167853224422288}, "curve_moves": {"UST.1Y": 0.0, "UST.5Y": 0.0, "UST.7Y": 0.0, "UST.10Y": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('roll','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -149.50236720027874, "note": ""}, {"kind": "worst-day", "scenario": "2021-04-29", "pnl": -137.67437765456378, "note": ""}, {"kind": "worst-day", "scenario": "2021-04-27", "pnl": -113.97656724785818, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-04", "pnl": -112.29415504535751, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-22", "pnl": -107.64130678967376, "note": ""}], "reach": {"factors": ["FUT"], "held": ["FUT"]}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "CALL", "quantity": 100.0, "price": 12.421565991812422, "value": 1242.1565991812422, "notional": null, "var": 151.88975837853533, "es": 151.88975837853533, "standalone_var": 151.88975837853533}], "standalone_var": 151.88975837853533, "unchanged_book_var": 151.88975837853533, "valuations": [["CALL", "option", 100.0, 12.421565991812422, null, 1242.1565991812422, 7151.653913162192, "USD", null, null, null, 0.3]], "sensitivities": [["CALL", "delta", {"FUT": 71.51653914149136}], ["CALL", "gamma", {"FUT": 1.897688040059805}], ["CALL", "vega", {"FUT": 26.515641108559862}], ["CALL", "theta", {"": -2.342720016539346}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 151.88975837853533, "es": 151.88975837853533, "standalone_var": 151.88975837853533, "exposure": 7151.653913162192}, {"by": "currency", "group": "USD", "var": 151.88975837853533, "es": 151.88975837853533, "standalone_var": 151.88975837853533, "exposure": 7151.653913162192}], "pnl_sources": {"carry": -2.3704915249190606, "equity": 107.2433407801114, "residual": 0.03396478056103547}, "grid": {"underlyings": ["FUT"], "spots": [-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2], "volatilities": [0.1, 0.05, 0.0, -0.05], "pnl": [[-795.7775210789777, -349.6146555966476, -60.78762179822306, 268.3262094393591, 633.7042005551957, 1030.8362887323249, 1902.1752852744548], [-899.6857942359529, -480.73129604304586, -196.65040137645065, 133.5061801217833, 504.7842392186674, 911.4232112543341, 1807.4858844080345], [-997.61024662313, -611.6486672694315, -332.6926673349604, 0.0, 380.02564610188404, 799.637350899713, 1726.575026728181], [-1086.5517334235633, -742.0503898854001, -468.8164071434421, -131.23276527847096, 261.81924392658186, 699.1827159705871, 1663.675126213031]]}}',1);
INSERT INTO "analysis_revisions" VALUES('shares','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-25", "pnl": -2483.61884133482, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-21", "pnl": -1552.8668807686327, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-09", "pnl": -1233.9126595188252, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-10", "pnl": -1037.9975256212897, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-16", "pnl": -977.8635288067989, "note": ""}], "reach": {"factors": ["AAA"], "held": ["AAA"]}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "AAA", "quantity": 1000.0, "price": 93.2304, "value": 93230.40000000001, "notional": null, "var": 2483.61884133482, "es": 2483.61884133482, "standalone_var": 2483.61884133482}], "standalone_var": 2483.61884133482, "unchanged_book_var": 2483.61884133482, "valuations": [["AAA", "share", 1000.0, 93.2304, null, 93230.40000000001, 93230.40000000001, "USD", null, null, null, null]], "sensitivities": [["AAA", "delta", {"AAA": 932.3040000000002}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 2483.61884133482, "es": 2483.61884133482, "standalone_var": 2483.61884133482, "exposure": 93230.40000000001}, {"by": "currency", "group": "USD", "var": 2483.61884133482, "es": 2483.61884133482, "standalone_var": 2483.61884133482, "exposure": 93230.40000000001}], "pnl_sources": {"carry": 0.0, "equity": -950.4000000000021, "residual": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('split','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-05-27", "pnl": -9.199936812365195e-09, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-18", "pnl": -7.042956440272974e-09, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-16", "pnl": -6.767322702216916e-09, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-13", "pnl": -6.0739324680980644e-09, "note": ""}, {"kind": "worst-day", "scenario": "2021-04-26", "pnl": -5.861792828909529e-09, "note": ""}], "reach": {"factors": ["CUT"], "held": ["CUT"]}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "CUT", "quantity": 400.0, "price": 26.1759, "value": 10470.359999999999, "notional": null, "var": 218.04653373506935, "es": 218.04653373506935, "standalone_var": 218.04616472915356}, {"symbol": "PUT", "quantity": 400.0, "price": 73.8241000000449, "value": 29529.640000017956, "notional": null, "var": -218.04653372473254, "es": -218.04653372473254, "standalone_var": 285.748812760346}], "standalone_var": 503.7949774894996, "unchanged_book_var": 1.0336805189581355e-08, "valuations": [["CUT", "share", 400.0, 26.1759, null, 10470.359999999999, 10470.359999999999, "USD", null, null, null, null], ["PUT", "option", 400.0, 73.8241000000449, null, 29529.640000017956, -10470.35999960144, "USD", null, null, null, 0.3]], "sensitivities": [["CUT", "delta", {"CUT": 104.7036}], ["PUT", "delta", {"CUT": -104.70359999384488}], ["PUT", "gamma", {"CUT": 5.115754902362824e-09}], ["PUT", "vega", {"CUT": 2.8421709430404004e-08}], ["PUT", "theta", {"": 0.0}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 1.0336805189581355e-08, "es": 1.0336805189581355e-08, "standalone_var": 1.0336805189581355e-08, "exposure": 3.985587682109326e-07}, {"by": "currency", "group": "USD", "var": 1.0336805189581355e-08, "es": 1.0336805189581355e-08, "standalone_var": 1.0336805189581355e-08, "exposure": 3.985587682109326e-07}], "pnl_sources": {"carry": 0.0, "equity": 0.0, "residual": 0.0}, "grid": {"underlyings": ["CUT"], "spots": [-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2], "volatilities": [0.1, 0.05, 0.0, -0.05], "pnl": [[4.157999683229718e-06, 5.514221197699953e-05, 0.00017001467119825975, 0.00047808985641495383, 0.0012395149709618636, 0.0029899303995080118, 0.014435654924000119], [8.813003660179675e-10, 4.987016382074216e-07, 2.1674808294847026e-06, 8.188254696506192e-06, 2.771854349248315e-05, 8.536546533832734e-05, 0.000635386123576609], [-1.795115167624317e-08, -1.7510501493234187e-08, -1.4891497812641319e-08, 0.0, 7.33151637177798e-08, 3.9077281144273e-07, 5.895122740184888e-06], [-1.795660864445381e-08, -1.795956450223457e-08, -1.7961042431124952e-08, -1.7956836018129252e-08, -1.7952629605133552e-08, -1.7885895431390963e-08, -1.48761500895489e-08]]}}',1);
INSERT INTO "analysis_revisions" VALUES('sterling','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-05-11", "pnl": -485.45868533821147, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-21", "pnl": -398.5955979129818, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -302.10564193157916, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-16", "pnl": -286.36143906899736, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-06", "pnl": -274.2030402001817, "note": ""}], "reach": {"factors": ["FTSE", "EURGBP", "EURUSD"], "held": ["FTSE"]}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "FTSE", "quantity": 100.0, "price": 95.7372, "value": 14373.389365801448, "notional": null, "var": 398.5955979129818, "es": 398.5955979129818, "standalone_var": 398.5955979129819}], "standalone_var": 398.5955979129819, "unchanged_book_var": 398.5955979129818, "valuations": [["FTSE", "share", 100.0, 95.7372, null, 14373.389365801448, 14373.389365801448, "GBP", null, null, null, null]], "sensitivities": [["FTSE", "delta", {"FTSE": 143.73389365801447}], ["FTSE", "fx", {"GBP": 143.73389365797206}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 139.30216002152167, "es": 139.30216002152167, "standalone_var": 139.3021600215217, "exposure": 14373.389365801448}, {"by": "risk-class", "group": "fx", "var": 259.2934378914601, "es": 259.2934378914601, "standalone_var": 354.86215062993966, "exposure": 14373.389365801448}, {"by": "currency", "group": "GBP", "var": 398.5955979129818, "es": 398.5955979129818, "standalone_var": 398.5955979129818, "exposure": 14373.389365801448}], "pnl_sources": {"carry": 0.0, "equity": -98.95504963600303, "fx": 201.11621475339282, "residual": -1.3943803880808616}}',1);
INSERT INTO "analysis_revisions" VALUES('swap','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-04-26", "pnl": -2156.499647704785, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-28", "pnl": -2156.4996477047794, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-08", "pnl": -2156.4996477047794, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-24", "pnl": -1724.7272573426753, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-24", "pnl": -1724.7272573426753, "note": ""}], "reach": {"factors": ["UST.1Y", "UST.5Y", "UST.7Y", "UST.10Y"], "held": []}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "PAYER", "quantity": 1000000.0, "price": 3.1084474039291266, "value": 31084.474039291264, "notional": 1000000.0, "var": 2156.4996477047794, "es": 2156.4996477047794, "standalone_var": 2156.49964770478}], "standalone_var": 2156.49964770478, "unchanged_book_var": 2156.4996477047794, "valuations": [["PAYER", "swap", 1000000.0, 3.1084474039291266, 0.0, 31084.474039291264, 1000000.0, "USD", 0.047080370969325394, null, null, null]], "sensitivities": [["PAYER", "theta", {"": -25.63831268309613}], ["PAYER", "dv01", {"UST.1Y": 14.172986135651005, "UST.5Y": -404.78800121726294, "UST.7Y": -40.09481832419603, "UST.10Y": 0.0}]], "breakdown": [{"by": "risk-class", "group": "rates", "var": 2156.4996477047794, "es": 2156.4996477047794, "standalone_var": 2156.4996477047794, "exposure": 1000000.0}, {"by": "currency", "group": "USD", "var": 2156.4996477047794, "es": 2156.4996477047794, "standalone_var": 2156.4996477047794, "exposure": 1000000.0}], "pnl_sources": {"carry": -12.5629040431674, "rates": 0.0, "residual": 0.0}, "curve_moves": {"UST.1Y": 0.0, "UST.5Y": 0.0, "UST.7Y": 0.0, "UST.10Y": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('tenor','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-16", "pnl": -29999.31480438624, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-21", "pnl": -26475.42570658138, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-07", "pnl": -25597.048541406395, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-11", "pnl": -15941.002593363051, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-01", "pnl": -15614.745699579755, "note": ""}], "reach": {"factors": ["ECB.1Y", "ECB.5Y", "ECB.10Y", "EURUSD"], "held": []}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "BUND", "quantity": 1000000.0, "price": 113.79786395170738, "value": 1282536.3314021085, "notional": null, "var": 29999.31480438624, "es": 29999.31480438624, "standalone_var": 29999.31480438624}], "standalone_var": 29999.31480438624, "unchanged_book_var": 29999.31480438624, "valuations": [["BUND", "bond", 1000000.0, 113.79786395170738, 0.5, 1282536.3314021085, 1282536.3314021085, "EUR", 0.018529516360322518, 6.056523285461188, 0.0, null]], "sensitivities": [["BUND", "theta", {"": 89.52215183830864}], ["BUND", "dv01", {"ECB.1Y": 10.900587457325237, "ECB.5Y": 384.6604575338089, "ECB.10Y": 388.1546000375022}], ["BUND", "fx", {"EUR": 12825.363314019438}]], "breakdown": [{"by": "risk-class", "group": "rates", "var": -3138.9952083363273, "es": -3138.9952083363273, "standalone_var": 4693.0160481143885, "exposure": 1282536.3314021085}, {"by": "risk-class", "group": "fx", "var": 33138.31001272256, "es": 33138.31001272256, "standalone_var": 33057.40234171939, "exposure": 1282536.3314021085}, {"by": "currency", "group": "EUR", "var": 29999.31480438624, "es": 29999.31480438624, "standalone_var": 29999.31480438624, "exposure": 1282536.3314021085}], "pnl_sources": {"carry": 66.2659745927583, "rates": 2376.299309653296, "fx": 4160.2222781516675, "residual": -16624.405635985728}, "curve_moves": {"ECB.1Y": -3.0, "ECB.5Y": -3.0, "ECB.10Y": -3.0}}',1);
INSERT INTO "analysis_revisions" VALUES('tight','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -3390.2393679056904, "note": ""}, {"kind": "worst-day", "scenario": "2021-04-27", "pnl": -2826.1743383576004, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-14", "pnl": -2826.1743383575613, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-19", "pnl": -2261.7197544359315, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-31", "pnl": -2261.7197544359315, "note": ""}], "reach": {"factors": ["UST.1Y", "UST.5Y", "UST.7Y", "UST.10Y"], "held": []}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "ACME", "quantity": 1000000.0, "price": 95.42794474534915, "value": 959279.4474534916, "notional": null, "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904}], "standalone_var": 3390.2393679056904, "unchanged_book_var": 3390.2393679056904, "valuations": [["ACME", "bond", 1000000.0, 95.42794474534915, 0.5, 959279.4474534916, 959279.4474534916, "USD", 0.047875588294103544, 5.884002333593496, 0.0, null]], "sensitivities": [["ACME", "theta", {"": 147.73237365039992}], ["ACME", "dv01", {"UST.1Y": -1.4450457129362948, "UST.5Y": 17.027295471533257, "UST.7Y": 550.6289547556623, "UST.10Y": 0.0}]], "breakdown": [{"by": "risk-class", "group": "rates", "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904, "exposure": 959279.4474534916}, {"by": "currency", "group": "USD", "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904, "exposure": 959279.4474534916}, {"by": "issuer", "group": "Acme", "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904, "exposure": 959279.4474534916}], "pnl_sources": {"carry": 129.95797702752833, "rates": 0.0, "residual": 0.0}, "curve_moves": {"UST.1Y": 0.0, "UST.5Y": 0.0, "UST.7Y": 0.0, "UST.10Y": 0.0}}',1);
INSERT INTO "analysis_revisions" VALUES('traded','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-05-25", "pnl": -35.71860159106791, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-21", "pnl": -25.778333588952652, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-11", "pnl": -25.120664073518896, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -24.565933344352842, "note": ""}, {"kind": "worst-day", "scenario": "2021-06-09", "pnl": -22.878961898220545, "note": ""}], "reach": {"factors": ["CUT"], "held": ["CUT"]}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "CUT", "quantity": 50.0, "price": 26.1759, "value": 1308.7949999999998, "notional": null, "var": -35.718601597665725, "es": -35.718601597665725, "standalone_var": 27.255770591144195}, {"symbol": "PUT", "quantity": 100.0, "price": 73.8241000000449, "value": 7382.410000004489, "notional": null, "var": 71.43720319008649, "es": 71.43720319008649, "standalone_var": 71.4372031900865}], "standalone_var": 98.6929737812307, "unchanged_book_var": 35.71860159242078, "valuations": [["CUT", "share", 50.0, 26.1759, null, 1308.7949999999998, 1308.7949999999998, "USD", null, null, null, null], ["PUT", "option", 100.0, 73.8241000000449, null, 7382.410000004489, -2617.58999990036, "USD", null, null, null, 0.3]], "sensitivities": [["CUT", "delta", {"CUT": 13.08795}], ["PUT", "delta", {"CUT": -26.17589999846122}], ["PUT", "gamma", {"CUT": 1.278938725590706e-09}], ["PUT", "vega", {"CUT": 7.105427357601001e-09}], ["PUT", "theta", {"": 0.0}]], "breakdown": [{"by": "risk-class", "group": "equity", "var": 35.71860159242078, "es": 35.71860159242078, "standalone_var": 35.71860159242078, "exposure": -1308.7949999003602}, {"by": "currency", "group": "USD", "var": 35.71860159242077, "es": 35.71860159242077, "standalone_var": 35.71860159242078, "exposure": -1308.7949999003602}], "pnl_sources": {"carry": 0.0, "equity": -4.87999999939187, "residual": 0.0}, "grid": {"underlyings": ["CUT"], "spots": [-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2], "volatilities": [0.1, 0.05, 0.0, -0.05], "pnl": [[261.7590010394999, 130.87951378555297, 65.43979250366779, 0.00011952246410373846, -65.43944012125725, -130.8787525174001, -261.75539108626896], [261.7590000002203, 130.8795001246754, 65.4397505418702, 2.047063674126548e-06, -65.43974307036412, -130.87947865863364, -261.75884115346906], [261.75899999551217, 130.87949999562235, 65.43974999627711, 0.0, -65.4397499816712, -130.87949990230678, -261.7589985262193], [261.7589999955108, 130.8794999955101, 65.43974999550973, -4.489209004532313e-09, -65.43975000448815, -130.87950000447145, -261.759000003719]]}}',1);
INSERT INTO "analysis_revisions" VALUES('treasury','2021-06-30',1,'{"stress": [{"kind": "shock", "scenario": "sterling", "pnl": 0.0, "note": "moves nothing in this book; not in this book: GBPUSD"}, {"kind": "worst-day", "scenario": "2021-06-21", "pnl": -3390.2393679056904, "note": ""}, {"kind": "worst-day", "scenario": "2021-04-27", "pnl": -2826.1743383576004, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-14", "pnl": -2826.1743383575613, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-19", "pnl": -2261.7197544359315, "note": ""}, {"kind": "worst-day", "scenario": "2021-05-31", "pnl": -2261.7197544359315, "note": ""}], "reach": {"factors": ["UST.1Y", "UST.5Y", "UST.7Y", "UST.10Y"], "held": []}, "checks": [], "previous_day": "2021-06-29", "contributions": [{"symbol": "NOTE", "quantity": 1000000.0, "price": 95.42794474534915, "value": 959279.4474534916, "notional": null, "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904}], "standalone_var": 3390.2393679056904, "unchanged_book_var": 3390.2393679056904, "valuations": [["NOTE", "bond", 1000000.0, 95.42794474534915, 0.5, 959279.4474534916, 959279.4474534916, "USD", 0.047875588294103544, 5.884002333593496, 0.0, null]], "sensitivities": [["NOTE", "theta", {"": 147.73237365039992}], ["NOTE", "dv01", {"UST.1Y": -1.4450457129362948, "UST.5Y": 17.027295471533257, "UST.7Y": 550.6289547556623, "UST.10Y": 0.0}]], "breakdown": [{"by": "risk-class", "group": "rates", "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904, "exposure": 959279.4474534916}, {"by": "currency", "group": "USD", "var": 3390.2393679056904, "es": 3390.2393679056904, "standalone_var": 3390.2393679056904, "exposure": 959279.4474534916}], "pnl_sources": {"carry": 129.95797702752833, "rates": 0.0, "residual": 0.0}, "curve_moves": {"UST.1Y": 0.0, "UST.5Y": 0.0, "UST.7Y": 0.0, "UST.10Y": 0.0}}',1);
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
INSERT INTO "backtest_revisions" VALUES('dollars','2021-06-29','hs',0.99,1,'2021-06-28',3.39709156594378646333e+03,3.39709156594378646333e+03,-1.00398892378783523326e+03,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('dollars','2021-06-30','hs',0.99,1,'2021-06-29',3.39131987315351625519e+03,3.39131987315351625519e+03,1.29957977027528329475e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('euros','2021-06-29','hs',0.99,1,'2021-06-28',4.24376331841100181904e+03,4.24376331841100181904e+03,-1.35721147102851887207e+03,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('euros','2021-06-30','hs',0.99,1,'2021-06-29',4.23649922141846855096e+03,4.23649922141846855096e+03,-1.26386599694676697255e+04,NULL,1,NULL,1,1,NULL,2,'red',4.0,2.0,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('halt','2021-06-29','hs',0.99,1,'2021-06-28',4.14162146088381064165e+02,4.14162146088381064165e+02,1.10489999999999398026e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('halt','2021-06-30','hs',0.99,1,'2021-06-29',419.101663448861,419.101663448861,-4.42000000000002568611e+00,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('no time value','2021-06-29','hs',0.99,1,'2021-06-28',5.48550236698150950331e+00,5.48550236698150950331e+00,0.0,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('no time value','2021-06-30','hs',0.99,1,'2021-06-29',5.62985925544525755981e+00,5.62985925544525755981e+00,10.0,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('old quote','2021-06-29','hs',0.99,1,'2021-06-28',5.20477342224268886648e+03,5.20477342224268886648e+03,1.08695652173862455924e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('old quote','2021-06-30','hs',0.99,1,'2021-06-29',5.20271762919231605358e+03,5.20271762919231605358e+03,1.52332292402412861065e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('roll','2021-06-29','hs',0.99,1,'2021-06-28',1.18100247696824553141e+02,1.18100247696824553141e+02,9.41386742171047785632e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('roll','2021-06-30','hs',0.99,1,'2021-06-29',1.43153174483216361068e+02,1.43153174483216361068e+02,1.04906814035753370717e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('shares','2021-06-29','hs',0.99,1,'2021-06-28',2.53050450481743109784e+03,2.53050450481743109784e+03,-8.09599999999990473011e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('shares','2021-06-30','hs',0.99,1,'2021-06-29',2.50893709961543027011e+03,2.50893709961543027011e+03,-9.50400000000002137274e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('split','2021-06-29','hs',0.99,1,'2021-06-28',1.35068873355811888356e+02,1.35068873355811888356e+02,-2.7007464062763212099e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('split','2021-06-30','hs',0.99,1,'2021-06-29',1.03957518149400129914e-08,1.03957518149400129914e-08,0.0,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('sterling','2021-06-29','hs',0.99,1,'2021-06-28',3.97522095967993209335e+02,3.97522095967993209335e+02,-6.2056218127324527245e+01,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('sterling','2021-06-30','hs',0.99,1,'2021-06-29',3.95801184167779069866e+02,3.95801184167779069866e+02,1.00766784729308938044e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('swap','2021-06-29','hs',0.99,1,'2021-06-28',2.15820954153073216738e+03,2.15820954153073216738e+03,8.49068227341098804607e+02,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('swap','2021-06-30','hs',0.99,1,'2021-06-29',2.15617109722586474166e+03,2.15617109722586474166e+03,-12.5629040431674,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('tenor','2021-06-29','hs',0.99,1,'2021-06-28',3.00426361700084453335e+04,3.00426361700084453335e+04,7.8534525084109673117e+03,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('tenor','2021-06-30','hs',0.99,1,'2021-06-29',3.02279583001378305195e+04,3.02279583001378305195e+04,-1.00216180735880043355e+04,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('tight','2021-06-29','hs',0.99,1,'2021-06-28',3.39709156594378646333e+03,3.39709156594378646333e+03,-1.00398892378783523326e+03,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('tight','2021-06-30','hs',0.99,1,'2021-06-29',3.39131987315351625519e+03,3.39131987315351625519e+03,1.29957977027528329475e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('traded','2021-06-29','hs',0.99,1,'2021-06-28',7.30794416330660396869e+01,7.30794416330660396869e+01,8.48853593723704769047e+00,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('traded','2021-06-30','hs',0.99,1,'2021-06-29',3.55854204786302474872e+01,3.55854204786302474872e+01,-4.88000000003420097982e+00,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('treasury','2021-06-29','hs',0.99,1,'2021-06-28',3.39709156594378646333e+03,3.39709156594378646333e+03,-1.00398892378783523326e+03,NULL,0,NULL,0,0,NULL,1,'green',3.0,1.5,'2af42e06ba',1);
INSERT INTO "backtest_revisions" VALUES('treasury','2021-06-30','hs',0.99,1,'2021-06-29',3.39131987315351625519e+03,3.39131987315351625519e+03,1.29957977027528329475e+02,NULL,0,NULL,0,0,NULL,2,'green',3.0,1.5,'2af42e06ba',1);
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
    run_id INTEGER NOT NULL REFERENCES runs, origin TEXT, source TEXT, accounts TEXT,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "book_revisions" VALUES('dollars','2021-06-18',1,'{"EITHER": [1000000.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('euros','2021-06-18',1,'{"EITHER": [1000000.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('halt','2021-06-18',1,'{"HALT": [100.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('no time value','2021-06-18',1,'{"DUST": [-100.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('old quote','2021-06-18',1,'{"JUNK": [1000000.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('roll','2021-06-18',1,'{"CALL": [100.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('shares','2021-06-18',1,'{"AAA": [1000.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('split','2021-06-18',1,'{"CUT": [100.0, 0.0], "PUT": [100.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('split','2021-06-29',1,'{"CUT": [400.0, 0.0], "PUT": [400.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('sterling','2021-06-18',1,'{"FTSE": [100.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('swap','2021-06-18',1,'{"PAYER": [1000000.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('tenor','2021-06-18',1,'{"BUND": [1000000.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('tight','2021-06-18',1,'{"ACME": [1000000.0, 0.0]}',1,NULL,NULL,NULL);
INSERT INTO "book_revisions" VALUES('traded','2021-06-18',1,'{"CUT": [10.0, 0.0, null, 1000.0, null, false], "PUT": [100.0, 0.0, null, 500.0, null, false]}',1,'trades',NULL,NULL);
INSERT INTO "book_revisions" VALUES('traded','2021-06-29',1,'{"CUT": [50.0, 0.0, null, 1250.0, null, false], "PUT": [100.0, 0.0, null, 500.0, null, false]}',1,'trades',NULL,NULL);
INSERT INTO "book_revisions" VALUES('treasury','2021-06-18',1,'{"NOTE": [1000000.0, 0.0]}',1,NULL,NULL,NULL);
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
INSERT INTO "day_revisions" VALUES('dollars','2021-06-28',1,'USD','hs',0.99,NULL,0.8,960153.478400252,960153.478400252,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('dollars','2021-06-29',1,'USD','hs',0.99,NULL,0.8,9.59149489476464106683e+05,9.59149489476464106683e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('dollars','2021-06-30',1,'USD','hs',0.99,NULL,0.8,9.59279447453491622595e+05,9.59279447453491622595e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('euros','2021-06-28',1,'EUR','hs',0.99,NULL,0.8,1156974.51095757,1156974.51095757,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('euros','2021-06-29',1,'EUR','hs',0.99,NULL,0.8,1.15561729948654142211e+06,1.15561729948654142211e+06,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('euros','2021-06-30',1,'EUR','hs',0.99,NULL,0.8,1.14297863951707375233e+06,1.14297863951707375233e+06,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('halt','2021-06-28',1,'USD','hs',0.99,NULL,0.8,9.264220000000001164e+03,9.264220000000001164e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('halt','2021-06-29',1,'USD','hs',0.99,NULL,0.8,9.37471000000000094596e+03,9.37471000000000094596e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('halt','2021-06-30',1,'USD','hs',0.99,NULL,0.8,9370.29,9370.29,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('no time value','2021-06-28',1,'USD','hs',0.99,NULL,0.8,-10.0,10.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('no time value','2021-06-29',1,'USD','hs',0.99,NULL,0.8,-10.0,10.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('no time value','2021-06-30',1,'USD','hs',0.99,NULL,0.8,0.0,0.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('old quote','2021-06-28',1,'USD','hs',0.99,NULL,0.8,8.84782608695652335924e+05,8.84782608695652335924e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('old quote','2021-06-29',1,'USD','hs',0.99,NULL,0.8,8.84891304347826167936e+05,8.84891304347826167936e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('old quote','2021-06-30',1,'USD','hs',0.99,NULL,0.8,8.85043636640228563883e+05,8.85043636640228563883e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('roll','2021-06-28',1,'USD','hs',0.99,NULL,0.8,859.035534780726,859.035534780726,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('roll','2021-06-29',1,'USD','hs',0.99,NULL,0.8,1.13724978514548729431e+03,1.13724978514548729431e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('roll','2021-06-30',1,'USD','hs',0.99,NULL,0.8,1.24215659918124219989e+03,1.24215659918124219989e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('shares','2021-06-28',1,'USD','hs',0.99,NULL,0.8,94990.4,94990.4,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('shares','2021-06-29',1,'USD','hs',0.99,NULL,0.8,94180.8,94180.8,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('shares','2021-06-30',1,'USD','hs',0.99,NULL,0.8,9.32304000000000087332e+04,9.32304000000000087332e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('split','2021-06-28',1,'USD','hs',0.99,NULL,0.8,1.1095590638003202912e+04,1.1095590638003202912e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('split','2021-06-29',1,'USD','hs',0.99,NULL,0.8,40000.0000000181,40000.0000000181,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('split','2021-06-30',1,'USD','hs',0.99,NULL,0.8,4.00000000000179570637e+04,4.00000000000179570637e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('sterling','2021-06-28',1,'USD','hs',0.99,NULL,0.8,1.43346787991994660841e+04,1.43346787991994660841e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('sterling','2021-06-29',1,'USD','hs',0.99,NULL,0.8,1.42726225810721407466e+04,1.42726225810721407466e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('sterling','2021-06-30',1,'USD','hs',0.99,NULL,0.8,1.43733893658014476391e+04,1.43733893658014476391e+04,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('swap','2021-06-28',1,'USD','hs',0.99,NULL,0.8,3.02479687159933346269e+04,1000000.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('swap','2021-06-29',1,'USD','hs',0.99,NULL,0.8,3.10970369433344312709e+04,1000000.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('swap','2021-06-30',1,'USD','hs',0.99,NULL,0.8,3.10844740392912644889e+04,1000000.0,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('tenor','2021-06-28',1,'USD','hs',0.99,NULL,0.8,1.28470449696728563867e+06,1.28470449696728563867e+06,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('tenor','2021-06-29',1,'USD','hs',0.99,NULL,0.8,1.29255794947569654321e+06,1.29255794947569654321e+06,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('tenor','2021-06-30',1,'USD','hs',0.99,NULL,0.8,1.28253633140210853889e+06,1.28253633140210853889e+06,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('tight','2021-06-28',1,'USD','hs',0.99,NULL,0.8,960153.478400252,960153.478400252,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('tight','2021-06-29',1,'USD','hs',0.99,NULL,0.8,9.59149489476464106683e+05,9.59149489476464106683e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('tight','2021-06-30',1,'USD','hs',0.99,NULL,0.8,9.59279447453491622595e+05,9.59279447453491622595e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('traded','2021-06-28',1,'USD','hs',0.99,NULL,0.8,1.6719066380032027155e+03,1.6719066380032027155e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('traded','2021-06-29',1,'USD','hs',0.99,NULL,0.8,8.69608500000452477266e+03,8.69608500000452477266e+03,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('traded','2021-06-30',1,'USD','hs',0.99,NULL,0.8,8691.20500000449,8691.20500000449,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('treasury','2021-06-28',1,'USD','hs',0.99,NULL,0.8,960153.478400252,960153.478400252,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('treasury','2021-06-29',1,'USD','hs',0.99,NULL,0.8,9.59149489476464106683e+05,9.59149489476464106683e+05,NULL,NULL,NULL,NULL,1,1);
INSERT INTO "day_revisions" VALUES('treasury','2021-06-30',1,'USD','hs',0.99,NULL,0.8,9.59279447453491622595e+05,9.59279447453491622595e+05,NULL,NULL,NULL,NULL,1,1);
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
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (symbol, revision)
) WITHOUT ROWID;
CREATE TABLE downloaded_days (
    path TEXT NOT NULL,
    date TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (path, date)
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
INSERT INTO "files" VALUES(1,'inbox/closes.csv','prices','dd5cc2134bc85faafcdf8a0b6712cceea9b45b20d342d17e4d3fed6c0b295f96',3824,'3824 1797733882410528023 1797733882410528023','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(2,'inbox/ust.csv','prices','63a81b4d02a28727a7edb752b9828ad9470e7201a17da16fcc1384a11b2a5f07',1544,'1544 1797733882411858344 1797733882411858344','9a5c72e0f43c2a84',1,2);
INSERT INTO "files" VALUES(3,'inbox/ecb.csv','prices','cd19a95b5945b8891c8b0cfc16db478dae1944437b53adc9df1ef224e6e93681',1552,'1552 1797733882413234952 1797733882413234952','f63ff56b0835b158',1,2);
INSERT INTO "files" VALUES(4,'actions.csv','actions','4821c3a00e4dd03e443ff60ed7f812551a090f2c578231b10a7fdf95ff12c59e',68,'68 1797733882413375846 1797733882413375846','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(5,'trades.csv','trades of traded','2f8ef910cd0a479f7fb8d73cd34ec3dc5ed7accb71c1c70876af8b797ea0775b',91,'91 1797733882413483558 1797733882413483558','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(6,'books.csv','positions of shares','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(7,'books.csv','positions of split','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(8,'books.csv','positions of roll','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(9,'books.csv','positions of old quote','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(10,'books.csv','positions of tenor','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(11,'books.csv','positions of no time value','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(12,'books.csv','positions of dollars','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(13,'books.csv','positions of euros','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(14,'books.csv','positions of sterling','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(15,'books.csv','positions of swap','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(16,'books.csv','positions of tight','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(17,'books.csv','positions of treasury','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
INSERT INTO "files" VALUES(18,'books.csv','positions of halt','1e6a2dbe2f2229f08512534560ff49508f179a12712a3f7435818b0db9110435',509,'509 1797733882413651923 1797733882413651923','44136fa355b3678a',1,2);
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
INSERT INTO "forecast_revisions" VALUES('dollars','2021-06-28','hs',0.99,1,1,3.39709156594378646333e+03,3.39709156594378646333e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1679.4216660767468}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('dollars','2021-06-29','hs',0.99,1,1,3.39131987315351625519e+03,3.39131987315351625519e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1676.5316025431785}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('dollars','2021-06-30','hs',0.99,1,1,3.39023936790569041478e+03,3.39023936790569041478e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1624.3310402516267}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-28','hs',0.99,1,1,4.24376331841100181904e+03,4.24376331841100181904e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1999.968682601539}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-29','hs',0.99,1,1,4.23649922141846855096e+03,4.23649922141846855096e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1996.5438276063371}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('euros','2021-06-30','hs',0.99,1,1,4.18235099199214710105e+03,4.18235099199214710105e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1991.6336968756862}','the curve is built from its other points, as no quote came for ECB.7Y | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('halt','2021-06-28','hs',0.99,1,1,4.14162146088381064165e+02,4.14162146088381064165e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 97.84638170258471}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('halt','2021-06-29','hs',0.99,1,1,419.101663448861,419.101663448861,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 99.47544654837505}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('halt','2021-06-30','hs',0.99,1,1,4.1890406487221770247e+02,4.1890406487221770247e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 99.3373955162541}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('no time value','2021-06-28','hs',0.99,1,1,5.48550236698150950331e+00,5.48550236698150950331e+00,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1.6020299908824436}','vega risk is not modelled: volatility is held still for DUST | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('no time value','2021-06-29','hs',0.99,1,1,5.62985925544525755981e+00,5.62985925544525755981e+00,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1.6600747873365085}','vega risk is not modelled: volatility is held still for DUST | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('no time value','2021-06-30','hs',0.99,1,1,0.0,0.0,'','2af42e06ba','{"days": 30}','vega risk is not modelled: volatility is held still for DUST | no risk: the book is hedged exactly, or its prices are flat',1);
INSERT INTO "forecast_revisions" VALUES('old quote','2021-06-28','hs',0.99,1,1,5.20477342224268886648e+03,5.20477342224268886648e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 2249.0827576430843}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('old quote','2021-06-29','hs',0.99,1,1,5.20271762919231605358e+03,5.20271762919231605358e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 2279.626621335363}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('old quote','2021-06-30','hs',0.99,1,1,5.2012394607208807429e+03,5.2012394607208807429e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 2268.5033087839524}','no quote today, so the last spread is kept for JUNK (2021-06-29) | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('roll','2021-06-28','hs',0.99,1,1,1.18100247696824553141e+02,1.18100247696824553141e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 56.7803891430492}','vega risk is not modelled: volatility is held still for CALL | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('roll','2021-06-29','hs',0.99,1,1,1.43153174483216361068e+02,1.43153174483216361068e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 67.38615161678555}','vega risk is not modelled: volatility is held still for CALL | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('roll','2021-06-30','hs',0.99,1,1,1.51889758378535333349e+02,1.51889758378535333349e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 71.24793367922997}','vega risk is not modelled: volatility is held still for CALL | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-28','hs',0.99,1,1,2.53050450481743109784e+03,2.53050450481743109784e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 847.040584987923}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-29','hs',0.99,1,1,2.50893709961543027011e+03,2.50893709961543027011e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 852.5104755420589}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('shares','2021-06-30','hs',0.99,1,1,2483.61884133482,2483.61884133482,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 858.2455733060947}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-28','hs',0.99,1,1,1.35068873355811888356e+02,1.35068873355811888356e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 77.27278697120103}','vega risk is not modelled: volatility is held still for PUT | CUT: quantity multiplied by 4 for the split of 2021-06-23 | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-29','hs',0.99,1,1,1.03957518149400129914e-08,1.03957518149400129914e-08,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 7.047685176988124e-09}','vega risk is not modelled: volatility is held still for PUT | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('split','2021-06-30','hs',0.99,1,1,1.033680518958135508e-08,1.033680518958135508e-08,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 6.960538786820592e-09}','vega risk is not modelled: volatility is held still for PUT | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('sterling','2021-06-28','hs',0.99,1,1,3.97522095967993209335e+02,3.97522095967993209335e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 233.76844309236557}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('sterling','2021-06-29','hs',0.99,1,1,3.95801184167779069866e+02,3.95801184167779069866e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 219.69596538070797}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('sterling','2021-06-30','hs',0.99,1,1,3.98595597912981816071e+02,3.98595597912981816071e+02,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 221.92455374965812}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('swap','2021-06-28','hs',0.99,1,1,2.15820954153073216738e+03,2.15820954153073216738e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1276.0116683752422}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('swap','2021-06-29','hs',0.99,1,1,2.15617109722586474166e+03,2.15617109722586474166e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1274.7873832011926}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('swap','2021-06-30','hs',0.99,1,1,2.15649964770477936331e+03,2.15649964770477936331e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1235.661980782518}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('tenor','2021-06-28','hs',0.99,1,1,3.00426361700084453335e+04,3.00426361700084453335e+04,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 12094.122846169841}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('tenor','2021-06-29','hs',0.99,1,1,3.02279583001378305195e+04,3.02279583001378305195e+04,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 12250.199929504077}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('tenor','2021-06-30','hs',0.99,1,1,2.9999314804386238392e+04,2.9999314804386238392e+04,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 12157.644080247308}','the curve is built from its other points, as no quote came for ECB.7Y | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('tight','2021-06-28','hs',0.99,1,1,3.39709156594378646333e+03,3.39709156594378646333e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1679.4216660767468}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('tight','2021-06-29','hs',0.99,1,1,3.39131987315351625519e+03,3.39131987315351625519e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1676.5316025431785}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('tight','2021-06-30','hs',0.99,1,1,3.39023936790569041478e+03,3.39023936790569041478e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1624.3310402516267}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('traded','2021-06-28','hs',0.99,1,1,7.30794416330660396869e+01,7.30794416330660396869e+01,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 32.957234743624525}','vega risk is not modelled: volatility is held still for PUT | CUT: quantity multiplied by 4 for the split of 2021-06-23 | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('traded','2021-06-29','hs',0.99,1,1,3.55854204786302474872e+01,3.55854204786302474872e+01,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 14.872128280174854}','vega risk is not modelled: volatility is held still for PUT | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('traded','2021-06-30','hs',0.99,1,1,3.57186015924207822536e+01,3.57186015924207822536e+01,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 14.90528046487685}','vega risk is not modelled: volatility is held still for PUT | 30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('treasury','2021-06-28','hs',0.99,1,1,3.39709156594378646333e+03,3.39709156594378646333e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1679.4216660767468}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('treasury','2021-06-29','hs',0.99,1,1,3.39131987315351625519e+03,3.39131987315351625519e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1676.5316025431785}','30 days are too few for 99%; the worst day is used',1);
INSERT INTO "forecast_revisions" VALUES('treasury','2021-06-30','hs',0.99,1,1,3.39023936790569041478e+03,3.39023936790569041478e+03,'','2af42e06ba','{"days": 30, "filter": "constant", "sigma": 1624.3310402516267}','30 days are too few for 99%; the worst day is used',1);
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
CREATE TABLE mark_revisions (
    symbol TEXT NOT NULL,
    date TEXT NOT NULL,
    revision INTEGER NOT NULL,
    close REAL NOT NULL,
    currency TEXT,
    file_id INTEGER NOT NULL REFERENCES files,
    run_id INTEGER NOT NULL REFERENCES runs,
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
INSERT INTO "model_versions" VALUES('2af42e06ba','{"base": "hs", "window": 30, "min_history": 250, "quantile": "interpolated_inverted_cdf"}');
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
    run_id INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (portfolio, date, revision)
) WITHOUT ROWID;
INSERT INTO "pnl_revisions" VALUES('dollars','2021-06-29',1,'2021-06-28','ok',-1.00398892378783523326e+03,'[["EITHER", -1003.988924]]','',1);
INSERT INTO "pnl_revisions" VALUES('dollars','2021-06-30',1,'2021-06-29','ok',1.29957977027528329475e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('euros','2021-06-29',1,'2021-06-28','ok',-1.35721147102851887207e+03,'[["EITHER", -1357.211471]]','',1);
INSERT INTO "pnl_revisions" VALUES('euros','2021-06-30',1,'2021-06-29','ok',-1.26386599694676697255e+04,'[["EITHER", -12638.659969]]','',1);
INSERT INTO "pnl_revisions" VALUES('halt','2021-06-29',1,'2021-06-28','ok',1.10489999999999398026e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('halt','2021-06-30',1,'2021-06-29','ok',-4.42000000000002568611e+00,'[["HALT", -4.42]]','',1);
INSERT INTO "pnl_revisions" VALUES('no time value','2021-06-29',1,'2021-06-28','ok',0.0,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('no time value','2021-06-30',1,'2021-06-29','ok',10.0,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('old quote','2021-06-29',1,'2021-06-28','ok',1.08695652173862455924e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('old quote','2021-06-30',1,'2021-06-29','ok',1.52332292402412861065e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('roll','2021-06-29',1,'2021-06-28','ok',9.41386742171047785632e+01,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('roll','2021-06-30',1,'2021-06-29','ok',1.04906814035753370717e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('shares','2021-06-29',1,'2021-06-28','ok',-8.09599999999990473011e+02,'[["AAA", -809.6]]','',1);
INSERT INTO "pnl_revisions" VALUES('shares','2021-06-30',1,'2021-06-29','ok',-9.50400000000002137274e+02,'[["AAA", -950.4]]','',1);
INSERT INTO "pnl_revisions" VALUES('split','2021-06-29',1,'2021-06-28','ok',-2.7007464062763212099e+01,'[["CUT", -39.44]]','',1);
INSERT INTO "pnl_revisions" VALUES('split','2021-06-30',1,'2021-06-29','ok',0.0,'[["PUT", -39.04]]','',1);
INSERT INTO "pnl_revisions" VALUES('sterling','2021-06-29',1,'2021-06-28','ok',-6.2056218127324527245e+01,'[["FTSE", -62.056218]]','',1);
INSERT INTO "pnl_revisions" VALUES('sterling','2021-06-30',1,'2021-06-29','ok',1.00766784729308938044e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('swap','2021-06-29',1,'2021-06-28','ok',8.49068227341098804607e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('swap','2021-06-30',1,'2021-06-29','ok',-12.5629040431674,'[["PAYER", -12.562904]]','',1);
INSERT INTO "pnl_revisions" VALUES('tenor','2021-06-29',1,'2021-06-28','ok',7.8534525084109673117e+03,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('tenor','2021-06-30',1,'2021-06-29','ok',-1.00216180735880043355e+04,'[["BUND", -10021.618074]]','',1);
INSERT INTO "pnl_revisions" VALUES('tight','2021-06-29',1,'2021-06-28','ok',-1.00398892378783523326e+03,'[["ACME", -1003.988924]]','',1);
INSERT INTO "pnl_revisions" VALUES('tight','2021-06-30',1,'2021-06-29','ok',1.29957977027528329475e+02,'[]','',1);
INSERT INTO "pnl_revisions" VALUES('traded','2021-06-29',1,'2021-06-28','ok',8.48853593723704769047e+00,'[["CUT", -3.944]]','',1);
INSERT INTO "pnl_revisions" VALUES('traded','2021-06-30',1,'2021-06-29','ok',-4.88000000003420097982e+00,'[["PUT", -9.76]]','',1);
INSERT INTO "pnl_revisions" VALUES('treasury','2021-06-29',1,'2021-06-28','ok',-1.00398892378783523326e+03,'[["NOTE", -1003.988924]]','',1);
INSERT INTO "pnl_revisions" VALUES('treasury','2021-06-30',1,'2021-06-29','ok',1.29957977027528329475e+02,'[]','',1);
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
INSERT INTO "price_revisions" VALUES('AAA','2021-04-22',1,99.2013,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-04-23',1,99.9468,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-04-26',1,99.8632,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-04-27',1,100.2731,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-04-28',1,100.2351,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-04-29',1,101.4151,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-04-30',1,101.1786,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-03',1,102.6551,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-04',1,104.0508,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-05',1,104.158,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-06',1,103.1515,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-07',1,103.1445,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-10',1,102.7818,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-11',1,102.8851,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-12',1,102.9033,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-13',1,104.8516,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-14',1,104.2957,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-17',1,104.9477,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-18',1,104.9587,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-19',1,104.5184,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-20',1,104.7476,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-21',1,103.0029,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-24',1,102.604,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-25',1,101.658,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-26',1,100.7751,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-27',1,100.2322,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-28',1,99.5336,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-05-31',1,99.439,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-01',1,99.2538,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-02',1,98.999,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-03',1,98.9457,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-04',1,99.0479,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-07',1,99.3399,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-08',1,99.0322,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-09',1,97.7215,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-10',1,96.6335,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-11',1,96.3544,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-14',1,97.0757,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-15',1,96.4564,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-16',1,95.4447,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-17',1,97.3876,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-18',1,97.3159,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-21',1,97.1512,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-22',1,96.8917,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-23',1,96.2276,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-24',1,96.732,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-25',1,94.1551,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-28',1,94.9904,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-29',1,94.1808,0,1,1);
INSERT INTO "price_revisions" VALUES('AAA','2021-06-30',1,93.2304,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-04-22',1,98.6844,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-04-23',1,100.3109,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-04-26',1,99.1508,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-04-27',1,99.9771,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-04-28',1,99.6733,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-04-29',1,100.3901,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-04-30',1,100.1336,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-03',1,100.7042,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-04',1,100.3056,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-05',1,99.4418,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-06',1,98.3185,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-07',1,97.8816,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-10',1,98.1414,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-11',1,100.0251,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-12',1,99.4116,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-13',1,98.2115,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-14',1,98.2649,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-17',1,98.3922,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-18',1,96.9639,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-19',1,96.4717,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-20',1,97.5161,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-21',1,99.4368,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-24',1,100.0835,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-25',1,102.8149,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-26',1,103.3369,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-27',1,101.1849,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-28',1,100.9953,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-05-31',1,100.1301,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-01',1,101.3079,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-02',1,100.2014,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-03',1,101.5381,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-04',1,100.6245,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-07',1,101.5973,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-08',1,102.157,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-09',1,103.9428,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-10',1,105.2638,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-11',1,105.3372,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-14',1,104.7123,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-15',1,105.197,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-16',1,103.7446,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-17',1,104.8268,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-18',1,104.0603,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-21',1,106.0135,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-22',1,105.611,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-23',1,26.153,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-24',1,26.2467,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-25',1,26.3354,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-28',1,26.1769,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-29',1,26.0783,0,1,1);
INSERT INTO "price_revisions" VALUES('CUT','2021-06-30',1,26.1759,0,1,1);
INSERT INTO "price_revisions" VALUES('DUST','2021-06-28',1,0.1,0,1,1);
INSERT INTO "price_revisions" VALUES('DUST','2021-06-29',1,0.1,0,1,1);
INSERT INTO "price_revisions" VALUES('DUST','2021-06-30',1,0.0,0,1,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-04-22',1,1.92,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-04-23',1,1.89,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-04-26',1,1.9,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-04-27',1,1.86,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-04-28',1,1.87,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-04-29',1,1.86,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-04-30',1,1.84,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-03',1,1.84,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-04',1,1.9,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-05',1,1.87,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-06',1,1.85,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-07',1,1.88,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-10',1,1.87,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-11',1,1.92,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-12',1,1.93,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-13',1,1.93,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-14',1,1.94,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-17',1,1.99,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-18',1,2.01,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-19',1,2.03,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-20',1,2.04,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-21',1,1.99,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-24',1,1.96,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-25',1,2.01,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-26',1,2.03,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-27',1,2.05,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-28',1,2.07,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-05-31',1,2.05,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-01',1,2.06,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-02',1,2.03,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-03',1,2.04,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-04',1,2.02,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-07',1,2.02,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-08',1,2.03,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-09',1,2.02,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-10',1,2.04,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-11',1,2.05,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-14',1,2.06,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-15',1,2.1,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-16',1,2.06,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-17',1,2.01,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-18',1,2.03,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-21',1,2.06,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-22',1,2.12,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-23',1,2.14,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-24',1,2.17,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-25',1,2.14,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-28',1,2.16,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-29',1,2.18,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.10Y','2021-06-30',1,2.15,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-04-22',1,1.02,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-04-23',1,0.99,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-04-26',1,1.0,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-04-27',1,0.96,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-04-28',1,0.97,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-04-29',1,0.96,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-04-30',1,0.94,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-03',1,0.94,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-04',1,1.0,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-05',1,0.97,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-06',1,0.95,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-07',1,0.98,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-10',1,0.97,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-11',1,1.02,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-12',1,1.03,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-13',1,1.03,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-14',1,1.04,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-17',1,1.09,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-18',1,1.11,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-19',1,1.13,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-20',1,1.14,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-21',1,1.09,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-24',1,1.06,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-25',1,1.11,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-26',1,1.13,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-27',1,1.15,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-28',1,1.17,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-05-31',1,1.15,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-01',1,1.16,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-02',1,1.13,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-03',1,1.14,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-04',1,1.12,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-07',1,1.12,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-08',1,1.13,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-09',1,1.12,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-10',1,1.14,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-11',1,1.15,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-14',1,1.16,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-15',1,1.2,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-16',1,1.16,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-17',1,1.11,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-18',1,1.13,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-21',1,1.16,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-22',1,1.22,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-23',1,1.24,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-24',1,1.27,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-25',1,1.24,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-28',1,1.26,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-29',1,1.28,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.1Y','2021-06-30',1,1.25,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-04-22',1,1.32,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-04-23',1,1.29,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-04-26',1,1.3,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-04-27',1,1.26,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-04-28',1,1.27,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-04-29',1,1.26,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-04-30',1,1.24,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-03',1,1.24,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-04',1,1.3,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-05',1,1.27,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-06',1,1.25,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-07',1,1.28,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-10',1,1.27,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-11',1,1.32,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-12',1,1.33,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-13',1,1.33,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-14',1,1.34,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-17',1,1.39,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-18',1,1.41,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-19',1,1.43,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-20',1,1.44,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-21',1,1.39,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-24',1,1.36,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-25',1,1.41,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-26',1,1.43,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-27',1,1.45,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-28',1,1.47,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-05-31',1,1.45,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-01',1,1.46,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-02',1,1.43,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-03',1,1.44,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-04',1,1.42,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-07',1,1.42,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-08',1,1.43,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-09',1,1.42,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-10',1,1.44,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-11',1,1.45,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-14',1,1.46,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-15',1,1.5,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-16',1,1.46,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-17',1,1.41,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-18',1,1.43,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-21',1,1.46,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-22',1,1.52,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-23',1,1.54,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-24',1,1.57,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-25',1,1.54,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-28',1,1.56,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-29',1,1.58,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.5Y','2021-06-30',1,1.55,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-04-22',1,1.42,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-04-23',1,1.39,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-04-26',1,1.4,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-04-27',1,1.36,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-04-28',1,1.37,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-04-29',1,1.36,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-04-30',1,1.34,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-03',1,1.34,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-04',1,1.4,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-05',1,1.37,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-06',1,1.35,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-07',1,1.38,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-10',1,1.37,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-11',1,1.42,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-12',1,1.43,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-13',1,1.43,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-14',1,1.44,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-17',1,1.49,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-18',1,1.51,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-19',1,1.53,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-20',1,1.54,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-21',1,1.49,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-24',1,1.46,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-25',1,1.51,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-26',1,1.53,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-27',1,1.55,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-28',1,1.57,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-05-31',1,1.55,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-01',1,1.56,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-02',1,1.53,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-03',1,1.54,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-04',1,1.52,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-07',1,1.52,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-08',1,1.53,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-09',1,1.52,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-10',1,1.54,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-11',1,1.55,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-14',1,1.56,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-15',1,1.6,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-16',1,1.56,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-17',1,1.51,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-18',1,1.53,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-21',1,1.56,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-22',1,1.62,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-23',1,1.64,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-24',1,1.67,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-25',1,1.64,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-28',1,1.66,0,3,1);
INSERT INTO "price_revisions" VALUES('ECB.7Y','2021-06-29',1,1.68,0,3,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-04-22',1,0.8434,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-04-23',1,0.8289,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-04-26',1,0.824,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-04-27',1,0.8242,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-04-28',1,0.8151,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-04-29',1,0.799,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-04-30',1,0.7923,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-03',1,0.7918,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-04',1,0.7937,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-05',1,0.7909,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-06',1,0.7883,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-07',1,0.7867,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-10',1,0.7837,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-11',1,0.7909,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-12',1,0.7942,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-13',1,0.7976,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-14',1,0.8123,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-17',1,0.825,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-18',1,0.8102,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-19',1,0.8028,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-20',1,0.7978,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-21',1,0.7934,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-24',1,0.7893,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-25',1,0.7923,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-26',1,0.8039,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-27',1,0.8103,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-28',1,0.8092,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-05-31',1,0.82,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-01',1,0.8287,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-02',1,0.8232,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-03',1,0.8285,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-04',1,0.8309,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-07',1,0.835,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-08',1,0.841,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-09',1,0.8386,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-10',1,0.8359,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-11',1,0.8372,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-14',1,0.8314,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-15',1,0.8219,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-16',1,0.8111,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-17',1,0.8012,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-18',1,0.7906,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-21',1,0.7798,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-22',1,0.7794,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-23',1,0.7824,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-24',1,0.7632,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-25',1,0.7524,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-28',1,0.7495,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-29',1,0.7555,0,1,1);
INSERT INTO "price_revisions" VALUES('EURGBP','2021-06-30',1,0.7474,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-04-22',1,1.1934,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-04-23',1,1.1958,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-04-26',1,1.1951,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-04-27',1,1.1797,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-04-28',1,1.1824,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-04-29',1,1.1829,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-04-30',1,1.179,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-03',1,1.1719,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-04',1,1.1701,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-05',1,1.1815,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-06',1,1.1674,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-07',1,1.1462,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-10',1,1.148,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-11',1,1.1372,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-12',1,1.1335,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-13',1,1.1334,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-14',1,1.1389,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-17',1,1.1461,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-18',1,1.1465,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-19',1,1.1422,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-20',1,1.1341,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-21',1,1.1073,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-24',1,1.1315,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-25',1,1.1432,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-26',1,1.1313,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-27',1,1.1389,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-28',1,1.1519,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-05-31',1,1.1667,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-01',1,1.1532,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-02',1,1.15,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-03',1,1.1419,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-04',1,1.1381,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-07',1,1.1375,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-08',1,1.1377,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-09',1,1.1358,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-10',1,1.1418,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-11',1,1.132,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-14',1,1.1314,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-15',1,1.129,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-16',1,1.0999,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-17',1,1.1008,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-18',1,1.1104,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-21',1,1.1186,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-22',1,1.121,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-23',1,1.1161,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-24',1,1.1156,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-25',1,1.1158,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-28',1,1.1104,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-29',1,1.1185,0,1,1);
INSERT INTO "price_revisions" VALUES('EURUSD','2021-06-30',1,1.1221,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-04-22',1,100.4213,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-04-23',1,99.1904,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-04-26',1,98.7075,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-04-27',1,98.4544,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-04-28',1,98.0652,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-04-29',1,98.3324,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-04-30',1,97.1775,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-03',1,97.8033,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-04',1,97.7825,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-05',1,96.521,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-06',1,95.5082,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-07',1,96.7955,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-10',1,96.3333,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-11',1,94.8269,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-12',1,93.8895,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-13',1,93.6022,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-14',1,93.8802,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-17',1,93.0213,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-18',1,94.0435,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-19',1,93.3016,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-20',1,92.4402,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-21',1,91.5443,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-24',1,91.3336,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-25',1,90.8114,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-26',1,92.5319,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-27',1,92.5319,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-28',1,94.1377,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-05-31',1,94.0605,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-01',1,94.1499,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-02',1,93.6404,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-03',1,94.2406,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-04',1,94.345,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-07',1,95.6102,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-08',1,94.8472,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-09',1,94.7277,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-10',1,94.7984,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-11',1,95.6013,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-14',1,96.6224,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-15',1,96.4312,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-16',1,95.7357,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-17',1,96.1745,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-18',1,95.49,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-21',1,96.6415,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-22',1,96.1942,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-23',1,95.8159,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-24',1,95.227,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-25',1,96.5632,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-28',1,96.7565,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-29',1,96.4056,0,1,1);
INSERT INTO "price_revisions" VALUES('FTSE','2021-06-30',1,95.7372,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-04-22',1,99.7519,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-04-23',1,100.0244,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-04-26',1,99.3969,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-04-27',1,97.7772,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-04-28',1,96.7579,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-04-29',1,94.844,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-04-30',1,95.7608,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-03',1,98.118,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-04',1,98.3034,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-05',1,99.188,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-06',1,99.6066,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-07',1,99.5527,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-10',1,99.0916,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-11',1,99.5675,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-12',1,98.9387,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-13',1,99.1939,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-14',1,99.9128,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-17',1,100.6247,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-18',1,102.6033,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-19',1,104.2486,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-20',1,104.9011,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-21',1,105.8671,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-24',1,105.7386,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-25',1,104.7077,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-26',1,104.9697,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-27',1,104.3619,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-28',1,106.225,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-05-31',1,106.2309,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-01',1,103.9434,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-02',1,103.5558,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-03',1,103.9179,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-04',1,102.2501,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-07',1,103.2039,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-08',1,104.4013,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-09',1,105.1753,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-10',1,105.1337,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-11',1,104.1163,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-14',1,102.5557,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-15',1,103.4719,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-16',1,102.8121,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-17',1,103.351,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-18',1,102.6238,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-21',1,102.6637,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-22',1,101.0858,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-23',1,100.5402,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-24',1,99.8757,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-25',1,100.2054,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-28',1,100.7102,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-29',1,105.402,0,1,1);
INSERT INTO "price_revisions" VALUES('FUT','2021-06-30',1,107.0415,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-04-22',1,101.1425,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-04-23',1,100.1779,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-04-26',1,99.4659,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-04-27',1,98.4952,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-04-28',1,97.4261,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-04-29',1,96.3586,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-04-30',1,97.0724,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-03',1,97.8962,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-04',1,98.4944,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-05',1,97.3184,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-06',1,96.0883,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-07',1,95.5929,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-10',1,94.9059,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-11',1,96.5654,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-12',1,96.6119,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-13',1,95.5939,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-14',1,96.4279,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-17',1,96.1029,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-18',1,95.0907,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-19',1,94.8499,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-20',1,93.7655,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-21',1,94.621,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-24',1,94.5658,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-25',1,94.6004,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-26',1,94.5862,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-27',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-28',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-05-31',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-01',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-02',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-03',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-04',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-07',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-08',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-09',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-10',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-11',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-14',1,95.7174,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-15',1,91.4383,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-16',1,90.2347,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-17',1,91.8469,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-18',1,91.8059,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-21',1,92.8555,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-22',1,91.702,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-23',1,91.3285,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-24',1,91.7265,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-25',1,92.3904,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-28',1,92.6422,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-29',1,93.7471,0,1,1);
INSERT INTO "price_revisions" VALUES('HALT','2021-06-30',1,93.7029,0,1,1);
INSERT INTO "price_revisions" VALUES('JUNK','2021-06-24',1,88.0,0,1,1);
INSERT INTO "price_revisions" VALUES('JUNK','2021-06-25',1,88.0,0,1,1);
INSERT INTO "price_revisions" VALUES('JUNK','2021-06-28',1,88.0,0,1,1);
INSERT INTO "price_revisions" VALUES('JUNK','2021-06-29',1,88.0,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-04-22',1,3.0033,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-04-23',1,3.0517,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-04-26',1,3.0687,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-04-27',1,3.0634,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-04-28',1,3.0221,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-04-29',1,3.0231,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-04-30',1,2.9901,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-03',1,3.0153,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-04',1,3.0043,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-05',1,2.9661,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-06',1,2.9843,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-07',1,2.947,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-10',1,2.9317,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-11',1,2.9419,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-12',1,2.9735,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-13',1,2.9432,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-14',1,2.9568,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-17',1,2.9803,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-18',1,3.0216,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-19',1,3.0133,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-20',1,3.0169,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-21',1,3.0576,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-24',1,3.1148,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-25',1,3.1299,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-26',1,3.0884,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-27',1,3.0572,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-28',1,3.0673,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-05-31',1,3.0614,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-01',1,2.9889,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-02',1,3.0025,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-03',1,2.964,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-04',1,2.9536,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-07',1,2.9437,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-08',1,2.979,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-09',1,2.9824,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-10',1,2.9129,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-11',1,2.8867,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-14',1,2.9214,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-15',1,2.983,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-16',1,2.9989,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-17',1,3.015,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-18',1,3.0051,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-21',1,3.0449,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-22',1,2.9946,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-23',1,2.993,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-24',1,2.9871,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-25',1,2.9938,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-28',1,3.0206,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-29',1,3.0457,0,1,1);
INSERT INTO "price_revisions" VALUES('OAS','2021-06-30',1,3.0247,0,1,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-04-22',1,4.95,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-04-23',1,4.94,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-04-26',1,4.89,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-04-27',1,4.94,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-04-28',1,4.97,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-04-29',1,4.99,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-04-30',1,5.01,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-03',1,4.99,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-04',1,4.99,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-05',1,5.01,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-06',1,5.04,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-07',1,5.06,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-10',1,5.07,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-11',1,5.06,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-12',1,5.05,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-13',1,5.08,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-14',1,5.13,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-17',1,5.12,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-18',1,5.1,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-19',1,5.14,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-20',1,5.16,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-21',1,5.18,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-24',1,5.14,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-25',1,5.13,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-26',1,5.12,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-27',1,5.12,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-28',1,5.07,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-05-31',1,5.11,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-01',1,5.12,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-02',1,5.13,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-03',1,5.1,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-04',1,5.1,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-07',1,5.14,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-08',1,5.09,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-09',1,5.1,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-10',1,5.12,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-11',1,5.1,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-14',1,5.12,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-15',1,5.11,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-16',1,5.15,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-17',1,5.17,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-18',1,5.17,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-21',1,5.23,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-22',1,5.26,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-23',1,5.3,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-24',1,5.26,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-25',1,5.24,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-28',1,5.27,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-29',1,5.29,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.10Y','2021-06-30',1,5.29,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-04-22',1,4.05,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-04-23',1,4.04,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-04-26',1,3.99,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-04-27',1,4.04,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-04-28',1,4.07,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-04-29',1,4.09,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-04-30',1,4.11,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-03',1,4.09,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-04',1,4.09,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-05',1,4.11,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-06',1,4.14,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-07',1,4.16,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-10',1,4.17,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-11',1,4.16,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-12',1,4.15,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-13',1,4.18,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-14',1,4.23,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-17',1,4.22,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-18',1,4.2,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-19',1,4.24,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-20',1,4.26,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-21',1,4.28,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-24',1,4.24,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-25',1,4.23,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-26',1,4.22,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-27',1,4.22,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-28',1,4.17,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-05-31',1,4.21,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-01',1,4.22,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-02',1,4.23,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-03',1,4.2,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-04',1,4.2,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-07',1,4.24,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-08',1,4.19,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-09',1,4.2,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-10',1,4.22,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-11',1,4.2,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-14',1,4.22,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-15',1,4.21,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-16',1,4.25,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-17',1,4.27,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-18',1,4.27,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-21',1,4.33,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-22',1,4.36,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-23',1,4.4,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-24',1,4.36,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-25',1,4.34,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-28',1,4.37,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-29',1,4.39,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.1Y','2021-06-30',1,4.39,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-04-22',1,4.35,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-04-23',1,4.34,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-04-26',1,4.29,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-04-27',1,4.34,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-04-28',1,4.37,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-04-29',1,4.39,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-04-30',1,4.41,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-03',1,4.39,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-04',1,4.39,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-05',1,4.41,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-06',1,4.44,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-07',1,4.46,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-10',1,4.47,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-11',1,4.46,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-12',1,4.45,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-13',1,4.48,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-14',1,4.53,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-17',1,4.52,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-18',1,4.5,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-19',1,4.54,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-20',1,4.56,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-21',1,4.58,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-24',1,4.54,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-25',1,4.53,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-26',1,4.52,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-27',1,4.52,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-28',1,4.47,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-05-31',1,4.51,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-01',1,4.52,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-02',1,4.53,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-03',1,4.5,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-04',1,4.5,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-07',1,4.54,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-08',1,4.49,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-09',1,4.5,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-10',1,4.52,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-11',1,4.5,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-14',1,4.52,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-15',1,4.51,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-16',1,4.55,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-17',1,4.57,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-18',1,4.57,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-21',1,4.63,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-22',1,4.66,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-23',1,4.7,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-24',1,4.66,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-25',1,4.64,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-28',1,4.67,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-29',1,4.69,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.5Y','2021-06-30',1,4.69,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-04-22',1,4.45,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-04-23',1,4.44,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-04-26',1,4.39,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-04-27',1,4.44,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-04-28',1,4.47,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-04-29',1,4.49,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-04-30',1,4.51,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-03',1,4.49,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-04',1,4.49,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-05',1,4.51,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-06',1,4.54,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-07',1,4.56,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-10',1,4.57,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-11',1,4.56,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-12',1,4.55,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-13',1,4.58,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-14',1,4.63,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-17',1,4.62,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-18',1,4.6,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-19',1,4.64,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-20',1,4.66,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-21',1,4.68,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-24',1,4.64,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-25',1,4.63,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-26',1,4.62,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-27',1,4.62,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-28',1,4.57,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-05-31',1,4.61,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-01',1,4.62,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-02',1,4.63,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-03',1,4.6,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-04',1,4.6,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-07',1,4.64,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-08',1,4.59,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-09',1,4.6,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-10',1,4.62,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-11',1,4.6,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-14',1,4.62,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-15',1,4.61,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-16',1,4.65,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-17',1,4.67,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-18',1,4.67,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-21',1,4.73,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-22',1,4.76,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-23',1,4.8,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-24',1,4.76,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-25',1,4.74,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-28',1,4.77,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-29',1,4.79,0,2,1);
INSERT INTO "price_revisions" VALUES('UST.7Y','2021-06-30',1,4.79,0,2,1);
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
INSERT INTO "runs" VALUES(1,'backfill --from 2021-06-29 --to 2021-06-30','','operator','2026-12-20T02:31:23+00:00','2026-12-20T02:31:24+00:00','2.0.0+640ccceea347','{"python": "3.11.7", "numpy": "2.4.6", "scipy": "1.17.1", "arch": "9.0.0", "exchange_calendars": "4.13.4"}','1a4feeeeb34a9329038c5b003fcc7d35e72ef8e5281759473d1520830ee309ec');
CREATE TABLE settings (
    digest TEXT PRIMARY KEY,
    content TEXT NOT NULL
);
INSERT INTO "settings" VALUES('1a4feeeeb34a9329038c5b003fcc7d35e72ef8e5281759473d1520830ee309ec','{"database": {"path": "riskbatch.db", "lock_wait_seconds": 30.0}, "calendar": {"name": "data", "closures": [], "exchange_closures": {}}, "prices": {"inbox": "inbox", "actions": "actions.csv", "instruments": null, "max_carry_days": 5, "settle_seconds": 0.0, "max_file_mb": 256}, "risk": {"confidence": [0.99], "horizons": [1], "models": ["hs"], "official": null, "workers": null, "restate": false}, "models": {"hs": {"base": "hs", "window": 30, "min_history": 250, "quantile": "interpolated_inverted_cdf"}}, "curves": {"UST": {"currency": "USD", "files": "ust.csv", "quotes": "par", "points": {}, "calendar": null}, "ECB": {"currency": "EUR", "files": "ecb.csv", "quotes": "zero", "points": {}, "calendar": null}}, "instruments": {"PUT": {"kind": "option", "currency": null, "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "underlying": "CUT", "right": "put", "volatility": 0.3, "volatility_unit": null, "rate": 0.0, "dividend_yield": 0.0, "exercise": "european", "curve": null, "volatility_factor": null, "strike": 100.0, "expiry": "2021-12-17"}, "CALL": {"kind": "option", "currency": null, "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "underlying": "FUT", "right": "call", "volatility": 0.3, "volatility_unit": null, "rate": 0.0, "dividend_yield": 0.0, "exercise": "european", "curve": null, "volatility_factor": null, "strike": 100.0, "expiry": "2021-12-17"}, "DUST": {"kind": "option", "currency": null, "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "underlying": "AAA", "right": "put", "volatility": null, "volatility_unit": null, "rate": 0.0, "dividend_yield": 0.0, "exercise": "european", "curve": null, "volatility_factor": null, "strike": 70.0, "expiry": "2021-12-17"}, "FUT": {"kind": "future", "currency": "USD", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "expiry": null}, "FTSE": {"kind": "share", "currency": "GBP", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null}, "JUNK": {"kind": "bond", "currency": "USD", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "maturity": "2028-05-15", "curve": null, "frequency": 2, "day_count": "ACT/ACT", "issue_date": null, "spread": "OAS", "ignoring": null, "coupon": 0.04}, "BUND": {"kind": "bond", "currency": "EUR", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "maturity": "2028-05-15", "curve": null, "frequency": 2, "day_count": "ACT/ACT", "issue_date": null, "spread": null, "ignoring": null, "coupon": 0.04}, "EITHER": {"kind": "bond", "currency": null, "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "maturity": "2028-05-15", "curve": null, "frequency": 2, "day_count": "ACT/ACT", "issue_date": null, "spread": null, "ignoring": null, "coupon": 0.04}, "ACME": {"kind": "bond", "currency": "USD", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": "Acme", "country": null, "ticker": null, "isin": null, "cusip": null, "maturity": "2028-05-15", "curve": null, "frequency": 2, "day_count": "ACT/ACT", "issue_date": null, "spread": null, "ignoring": null, "coupon": 0.04}, "NOTE": {"kind": "bond", "currency": "USD", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "maturity": "2028-05-15", "curve": null, "frequency": 2, "day_count": "ACT/ACT", "issue_date": null, "spread": null, "ignoring": null, "coupon": 0.04}, "PAYER": {"kind": "swap", "currency": "USD", "multiplier": 1.0, "moves": "relative", "calendar": null, "proxy": null, "asset_class": null, "liquidity_horizon": null, "sector": null, "issuer": null, "country": null, "ticker": null, "isin": null, "cusip": null, "maturity": "2026-08-16", "curve": null, "pay": "fixed", "fixed_rate": 0.04, "start": "2021-08-16", "frequency": 2, "day_count": "30/360", "fixings": null}}, "portfolios": [{"name": "traded", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": null, "trades": "trades.csv", "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "shares", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "split", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "roll", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "old quote", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "tenor", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "no time value", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "dollars", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "euros", "currency": "EUR", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "sterling", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "swap", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "tight", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "treasury", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}, {"name": "halt", "currency": "USD", "var_limit": null, "limit_warning": 0.8, "actual_pnl": null, "to": [], "regime": "basel", "nav": null, "max_nav_age_days": 5, "reference": null, "closed_end": false, "front_office_pnl": null, "participation": 0.2, "positions": "books.csv", "trades": null, "max_uncovered": 0.0, "proxy": null, "reconcile_tolerance": 0.05}], "firm": null, "stress": [{"name": "sterling", "shocks": {"GBPUSD": -0.1}, "rates": {}, "spreads": {}, "volatility": null, "preset": null, "sizes": {}, "from": null, "to": null}], "limits": [], "report": {"title": "Daily market risk", "logo": null, "paper": "A4", "templates": null, "folder": "reports", "attach_workbook": false}, "schedule": {"at": "22:30:00", "timezone": "UTC", "deadline": null, "retry_minutes": 15.0, "timeout_minutes": 120.0}, "email": {"host": null, "port": null, "security": "starttls", "ca_file": null, "username": null, "password_env": null, "password_file": null, "oauth": null, "timeout_seconds": 30.0, "give_up_days": 7, "from": "riskbatch@localhost", "to": [], "alerts": []}}');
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
INSERT INTO "trade_revisions" VALUES('traded','2021-06-18','',1,'[[737959, "PUT", 100.0, 5.0, null, "", "", false], [737959, "CUT", 10.0, 100.0, null, "", "", false]]',1,1);
INSERT INTO "trade_revisions" VALUES('traded','2021-06-29','',1,'[[737970, "CUT", 10.0, 25.0, null, "", "", false]]',0,1);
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
CREATE VIEW marks AS SELECT * FROM mark_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM mark_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date AND later.revision > this.revision
) AND NOT EXISTS (SELECT 1 FROM price_revisions WHERE symbol = this.symbol AND date = this.date);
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
COMMIT;
