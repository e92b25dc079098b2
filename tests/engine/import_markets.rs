//! Curves and volatilities in their publishers' layouts. The values are invented.

use serde_json::{Value, json};

use crate::support::*;

fn refusal(text: &str) -> Value {
    try_import(text.as_bytes(), json!({})).expect_err(text)
}

#[test]
fn one_history_in_many_layouts() {
    let day = |date, short, long| json!({"date": date, "points": [{"years": 0.25, "rate": short}, {"years": 10.0, "rate": long}]});
    let want = json!([day("2026-01-02", 0.037, 0.042), day("2026-01-05", 0.036, 0.041)]);
    let wide = "\n2026-01-02,3.7,4.2\n2026-01-05,3.6,4.1";
    let long = |heading: &str, short: &str, long: &str| {
        format!(
            "{heading}\n2026-01-02,{short},3.7\n2026-01-02,{long},4.2\n2026-01-05,{long},4.1\n2026-01-05,{short},3.6"
        )
    };
    for (text, kind) in [
        (format!("Description,Yield at 3-month maturity,Yield at 10-year maturity\nMultiplier:,1,1\nTime Period,A1,B2{wide}"), "parCurves"),
        (format!("Time Period,RIFLGFCM03_N.B,RIFLGFCY10_N.B{wide}"), "parCurves"),
        (format!("DATE,3-month spot rate (YC.SR_3M),10-year spot rate (YC.SR_10Y){wide}"), "zeroCurves"),
        (format!("id,label,description\nA,3 month,Yield for 3 months\nB,10 year,Yield for 10 years\nOBSERVATIONS\ndate,BD.CDN.3MO.YLD,BD.CDN.10YR.YLD{wide}"), "parCurves"),
        (long("TIME_PERIOD,KEY,OBS_VALUE", "YC.SR_3M", "YC.SR_10Y") + "\n2026-01-02,YC.BETA0,1", "zeroCurves"),
        (format!("NEW_DATE,BC_3MONTH,BC_10YEAR{wide}"), "parCurves"),
        (format!("Day,3 Month Bill,10 Year Note{wide}"), "parCurves"),
        (format!("Nominal spot curve\nmonths:,3,120\n#VALUE!{wide}"), "zeroCurves"),
        (long("Date,Tenor,Yield", "3M", "10Y"), "parCurves"),
        (long("Date,Term (months),Zero rate", "3", "120"), "zeroCurves"),
        (long("TIME_PERIOD,TITLE,OBS_VALUE", "AAA - 3-month spot rate", "AAA - 10-year spot rate"), "zeroCurves"),
        (long("TIME_PERIOD,KEY,OBS_VALUE", "YC.SR_3M", "YC.SR_10Y") + "\n2026-01-02,YC.IF_3M,9\n2026-01-02,YC.IF_1Y,9", "zeroCurves"),
        ("observation_date,DGS3MO,DGS10,DFII5,DFII10\n2026-01-02,3.7,4.2,1,2\n2026-01-05,3.6,4.1,1,2".into(), "parCurves"),
    ] {
        let imported = import(&text);
        assert_eq!((&imported["kind"], &imported["rows"]), (&json!(kind), &want), "{text}");
    }
}

#[test]
fn one_curve_in_many_layouts() {
    let want = json!([{"years": 0.5, "rate": 0.0375}, {"years": 2.0, "rate": 0.0355}]);
    for text in [
        "Term,Bid,Offer\n6MO,3.7,3.8\n2YR,3.5,3.6",
        "Tenor,Bid rate,Ask rate,Mid rate\n6M,3,4,3.75\n2Y,3,4,3.55",
        "Length,Unit,Quote\n6,M,3.75\n2,Years,3.55",
        "Tenor,Rate\n6M,3.75\n2,3.55",
        "Tenor,Years,GBP rate,Volume,Change\n6M,0.5,3.75,120,0.01\n2Y,2,3.55,80,0.02",
        "Tenor,Rate\n,bp\n6M,375\n2Y,355",
        "Instrument,Rate\nSOFR swap 6M,3.75\nSOFR swap 2Y,3.55",
        "20250210 IR_SWAP/RATE/USD/2D/1D/6M 0.0375\n# note\n20250210 IR_SWAP/RATE/USD/SOFR/0D/1D/2Y 0.0355\n20250210 FX/RATE/EUR/USD 1.03",
    ] {
        assert_eq!(import(text)["rows"], want, "{text}");
    }
}

#[test]
fn a_table_of_several_series_asks_which() {
    for (text, choices, path, want) in [
        (
            "Date,Type,Rate,Volume\n2026-01-02,A,4,10\n2026-01-02,B,5,20",
            ["A", "B"],
            "rows.0.value",
            0.05,
        ),
        (
            "Date,US 2Y,US 10Y,DE 2Y,DE 10Y\n2026-01-02,3.5,4.1,2,2.8",
            ["us", "de"],
            "rows.0.points.1.rate",
            0.028,
        ),
        (
            "2025-02-10,IR_SWAP/RATE/EUR/2D/6M/5Y,0.02\n2025-02-10,DISCOUNT/RATE/USD/OIS/5Y,0.8",
            ["EUR 6M swap rates", "USD discount factors"],
            "rows.0.discountFactor",
            0.8,
        ),
    ] {
        let error = refusal(text);
        assert_eq!(
            (&error["field"], &error["choices"]),
            (&json!("options.series"), &json!(choices))
        );
        assert_eq!(
            number(&try_import(text.as_bytes(), json!({"series": choices[1]})).unwrap(), path),
            want
        );
    }
}

#[test]
fn real_yields_and_forwards_are_no_curve() {
    for (text, code) in [
        ("Date,5 YR,7 YR,10 YR,20 YR,30 YR\n12/18/2026,1.5,1.7,1.9,2.2,2.4", "realYields"),
        ("DATE,DFII5,DFII10\n2026-12-18,1.5,1.9", "realYields"),
        ("UK implied real spot curve\nyears:,5,10\n2026-12-18,1.5,1.9", "realYields"),
        ("Instantaneous forward curve\nyears:,5,10\n2026-12-18,4.5,4.9", "forwardRates"),
    ] {
        assert_eq!(refusal(text)["code"], code, "{text}");
        assert_eq!(
            try_import(text.as_bytes(), json!({"curveKind": "par"})).unwrap()["kind"],
            "parCurves"
        );
    }
    for text in [
        "DATE,DFII10\n2026-12-18,1.9",
        "Term,TIPS yield\n5Y,1.5\n10Y,1.9",
        "Date,5Y,7Y,10Y\n2026-12-18,1.5,1.7,1.9",
    ] {
        assert_eq!(warning_codes(&import(text)), ["realYields"], "{text}");
    }
    assert!(warning_codes(&import("Real-time yields\nTerm,Yield\n5Y,4.5\n10Y,4.9")).is_empty());
}

#[test]
fn discount_factors_give_a_curve_that_returns_them() {
    let factors = import("Years;DF\n0;1\n0,5;0,981\n10;0,657");
    let points: Vec<_> = (factors["rows"].as_array().unwrap().iter())
        .map(|row| json!({"years": row["years"], "rate": row["zeroRate"]}))
        .collect();
    let curve = json!({"kind": "zero", "compounding": "continuous", "points": points});
    let table = run(&task("curve", json!({"curve": curve, "years": [10]})));
    assert_near(number(&table, "points.0.discount"), 0.657, 1e-14);
    assert_eq!(warning_codes(&import("Term,Value\n1Y,0.96\n5Y,0.82")), ["mayBeDiscountFactors"]);
}

#[test]
fn rows_from_a_narrower_table_are_told_from_a_term_that_stopped() {
    let after = |row: &str| {
        warning_codes(&import(format!(
            "Date,1 Mo,2 Mo,1 Yr,5 Yr,30 Yr\n2018-01-02,1.3,1.4,1.8,2.2,2.8\n{row}"
        )))
        .join(" ")
    };
    assert_eq!(after("2017-12-29,1.3,1.8,2.2,2.8"), "columnsShifted");
    assert_eq!(after("2017-12-29,1.3,1.4,1.8,2.2,"), "");
    assert_eq!(after("2007-12-28,3.3,3.4,3.8,4.2,N/A"), "");
}

#[test]
fn volatilities_are_asked_about_unless_only_one_convention_suits_them() {
    let grid = |corner: &str, value: &str| {
        format!("{corner},1Y,5Y\n1Y,{value},{value}\n5Y,{value},{value}")
    };
    for value in ["85", "0.85", "45"] {
        assert_eq!(
            refusal(&grid("Expiry", value))["choices"],
            json!(["normal", "black"]),
            "{value}"
        );
    }
    for (corner, value, convention, volatility) in [
        ("Expiry", "0.0085", "normal", 0.0085),
        ("Expiry", "0.85%", "normal", 0.0085),
        ("Expiry", "45%", "black", 0.45),
        ("GBP", "0.22", "black", 0.22),
        ("Log-normal", "85", "black", 0.85),
        ("bpvol", "85", "normal", 0.0085),
    ] {
        let imported = import(grid(corner, value));
        assert_eq!(
            (&imported["convention"], number(&imported, "rows.0.volatility")),
            (&json!(convention), volatility),
            "{corner}"
        );
    }
    assert_eq!(import(grid("Shifted Black (shift 2%)", "20"))["shift"], 0.02);
    assert_eq!(warning_codes(&import(grid("Shifted Black", "20"))), ["shiftNotGiven"]);
    let across = import("Tenor \\ Expiry (bp),1M,5Y\n1Y,80,90\n10Y,70,85");
    assert_eq!(across["rows"][2], json!({"years": 5.0, "tenorYears": 1.0, "volatility": 0.009}));
}

#[test]
fn only_the_column_that_is_read_says_what_its_volatilities_are() {
    let both = "Expiry,Tenor,Normal vol (bp),Black vol (%)\n1Y,10Y,90,22";
    assert_eq!(refusal(both)["code"], "ambiguousColumn");
    let read = |text: &str, options| {
        let imported = try_import(text.as_bytes(), options).unwrap();
        json!([imported["convention"], imported["rows"]])
    };
    let quote = |convention, volatility| json!([convention, [{"years": 1.0, "tenorYears": 10.0, "volatility": volatility}]]);
    assert_eq!(read(both, json!({"column": "Normal vol (bp)"})), quote("normal", 0.009));
    assert_eq!(read("Expiry,Tenor,Vol,Change (bp)\n1Y,10Y,22,3", json!({})), quote("black", 0.22));
    let smile = "Swaption normal vols (bp)\nExpiry,Tenor,-50,ATM,+50\n1Y,10Y,92,90,93";
    assert_eq!(read(smile, json!({})), quote("normal", 0.009));
    assert_eq!(
        warning_codes(&import("Normal vols (bp/day)\nExpiry,1Y,5Y\n1Y,6.1,5.9\n5Y,5.5,5.2")),
        ["unusualVolatilities"]
    );
}

#[test]
fn a_spread_or_a_range_is_no_term() {
    let imported = import("Date,2Y,10Y,10Y-2Y\n2026-12-16,4.0,4.3,0.3");
    assert_eq!(
        (column(&imported, "rows.0.points", "years"), warning_codes(&imported)),
        (vec![2.0, 10.0], vec!["columnLeftOut"])
    );
    assert_eq!(refusal("Term,Rate\n6M,4\n1Y,4\n3-5 Years,4.2")["code"], "unreadableTenor");
}
