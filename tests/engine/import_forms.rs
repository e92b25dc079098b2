//! Small tables in every spelling, and faulty ones.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn refusal(text: &str) -> Value {
    try_import(text.as_bytes(), json!({})).expect_err(text)
}

#[test]
fn dates_in_each_spelling() {
    for (first, second) in [
        ("2021-02-05", "2021-02-26"),
        ("2021/2/5", "2021/2/26"),
        ("02/05/2021", "02/26/2021"),
        ("2/5/21", "2/26/21"),
        ("05.02.2021", "26.02.2021"),
        ("05/02/21", "26/02/21"),
        ("110/02/05", "110/02/26"),
        ("1100205", "1100226"),
        ("民國110年2月5日", "民國110年2月26日"),
        ("20210205", "20210226"),
        ("5-Feb-21", "26-Feb-21"),
        ("Feb 5, 2021", "February 26, 2021"),
        ("2021-02-05T00:00:00Z", "2021-02-26 16:30"),
        ("44232", "44253"),
    ] {
        let want = json!([{"date": "2021-02-05", "value": 0.015}, {"date": "2021-02-26", "value": -0.0025}]);
        assert_eq!(
            import(format!("Date\tValue\n{first}\t1.5\n{second}\t−0,25"))["rows"],
            want,
            "{first}"
        );
    }
}

#[test]
fn tenor_tables_in_each_layout() {
    let want = json!([{"years": 0.125, "rate": 0.0371}, {"years": 0.5, "rate": 0.036}, {"years": 10.0, "rate": 0.0416}]);
    for text in [
        "Tenor,Rate\n1.5 Month,3.71\n6M,3.6\n10 Yr,4.16",
        "10y\t4.16%\n6 mo\t3.6%\n1.5m\t3.71%",
        "rate;years\n0,0371;0,125\n0,036;0,5\n0,0416;10",
        "Months,Yield (bp)\n1.5,371\n6,360\n120,416",
        "1.5M,6M,10Y\n3.71,3.6,4.16",
        "1,5 Month 3,71\n6M 3,6\n10 Yr 4,16",
        "期限,利率\n１.５個月,３.７１\n6個月,3.6\n10年期,4.16\n資料來源：自製",
        "Tenor,Rate\n,%\n1.5M,3.71\n6M,3.6\n10Y,4.16",
    ] {
        let imported = import(text);
        assert_eq!((&imported["kind"], &imported["rows"]), (&json!("rates"), &want), "{text}");
    }
}

#[test]
fn cap_and_swaption_quotes_as_lists_and_grids() {
    for (text, instrument, convention, second) in [
        (
            "Cap,Black vol\n1Y,13.39\n2Y,17.55",
            "cap",
            "black",
            json!({"years": 2.0, "volatility": 0.1755}),
        ),
        (
            "Term,Strike,Vol\n1Y,ATM,13\n2Y,2.5,17",
            "cap",
            "black",
            json!({"years": 2.0, "strike": 0.025, "volatility": 0.17}),
        ),
        (
            "Caplet vols\n,1.5%,2.5%\n3M,8,9",
            "caplet",
            "black",
            json!({"years": 0.25, "strike": 0.025, "volatility": 0.09}),
        ),
        (
            "Expiry,Tenor,Normal vol\n1Y,9Y,95\n2Y,8Y,92.5",
            "swaption",
            "normal",
            json!({"years": 2.0, "tenorYears": 8.0, "volatility": 0.00925}),
        ),
        (
            "bp,5Y,10Y\n1Y,95,90\n2Y,93,88",
            "swaption",
            "normal",
            json!({"years": 1.0, "tenorYears": 10.0, "volatility": 0.009}),
        ),
    ] {
        let imported = import(text);
        let got = (&imported["instrument"], &imported["convention"], &imported["rows"][1]);
        assert_eq!(got, (&json!(instrument), &json!(convention), &second), "{text}");
    }
}

pub(crate) const PORTFOLIO: &str = "\
ID,Name,Currency,Amount,Issue date,Maturity date,Coupon,Yield,Coupons per year,Day count,First call date,Call every months,Call price
A,Société,USD,\"1,500,000\",2020-01-15,2040-01-15,4.25,,2,ACT/360,2025-01-15,6,101.5
B,Zero,USD,250000,2020-03-20,2050-03-20,,3.9,,,2025-03-20,12,
C,Typo,USD,1000,2020-02-30,2030-03-01,4,,1,,,,
D,Forever,USD,1000,2020-01-01,perpetual,5,,1,,,,";

#[test]
fn a_portfolio_keeps_its_bad_rows_with_their_reasons() {
    let imported = import(encoding_rs::WINDOWS_1252.encode(PORTFOLIO).0);
    assert_eq!(
        (&imported["rows"][0]["name"], &imported["rows"][0]["amount"]),
        (&json!("Société"), &json!(1.5e6))
    );
    assert_eq!(
        imported["rows"][0]["product"],
        json!({"kind": "fixedRate", "issueDate": "2020-01-15", "maturityDate": "2040-01-15",
        "coupon": 0.0425, "couponsPerYear": 2, "dayCount": "ACT/360", "call": {"firstDate": "2025-01-15", "everyMonths": 6, "price": 101.5}})
    );
    assert_eq!(imported["rows"][1]["product"]["yield"], 0.039);
    assert!(
        imported["rows"][2]["problem"]["message"]
            .as_str()
            .unwrap()
            .starts_with("row 4, column \"Issue date\"")
    );
    assert_eq!(imported["rows"][3]["problem"]["code"], "perpetual");
    assert_eq!(warning_codes(&imported), ["invalidRow", "assumedEncoding"]);
}

#[test]
fn an_ambiguity_is_refused_until_its_option_is_given() {
    for (text, option, choice, path, want) in [
        (
            "Date,Rate\n01/02/2021,1.5\n01/03/2021,1.6",
            "dateOrder",
            "dayFirst",
            "rows.0.date",
            json!("2021-02-01"),
        ),
        (
            "Date,Rate\n98/12/30,1.5\n99/12/31,1.6",
            "dateOrder",
            "republicOfChina",
            "rows.0.date",
            json!("2009-12-30"),
        ),
        (
            "Date,Rate\n2021-02-01,0.05\n2021-02-02,0.04",
            "unit",
            "percent",
            "rows.0.value",
            json!(0.0005),
        ),
        ("Date,USD,EUR\n2021-02-01,1.5,1.6", "column", "EUR", "rows.0.value", json!(0.016)),
    ] {
        let error = refusal(text);
        assert_eq!(error["field"], format!("options.{option}"));
        assert!(error["choices"].as_array().unwrap().contains(&json!(choice)), "{error}");
        assert_eq!(at(&try_import(text.as_bytes(), json!({option: choice})).unwrap(), path), &want);
    }
}

#[test]
fn a_fault_names_its_row_column_and_cause() {
    for (text, code, row, column) in [
        ("Title\n\nDate,1 Mo,2 Yr\n1/13/21,1,2\n1/14/21,1,2.x", "unreadableNumber", 5, "2 Yr"),
        ("Date,1 Mo,2 Yr\r\n1/13/21,1,2\r\n\r\n2/30/21,1,2\r\n", "invalidDate", 4, "Date"),
        ("Date,1 Mo,2 Yr\n1/13/21,1,2\n1/14/21,1,215", "outOfRange", 3, "2 Yr"),
        ("Date,Rate\n1/13/21,1.5\n1/13/21,1.6", "duplicate", 3, "Date"),
        ("Date,Rate\n1/13/21,1,5\n1/14/21,1,6", "extraCell", 2, "3"),
        ("ID,Note,Rate\nA,\"open,1\nB,x,2\nC,y,3", "unclosedQuote", 2, "2"),
        (&format!("{}x", ",".repeat(1000)), "tooManyColumns", 1, "1001"),
        ("Expiry,Tenor,Normal vol\n1Y,5Y,80\n2Y,5Y,-5", "negativeVolatility", 3, "Normal vol"),
        ("Term,Discount factor\n1Y,96\n2Y,92", "outOfRange", 2, "Discount factor"),
        ("Tenor,Rate\n1Y,4\n2X,4.1\n3Y,4.2", "unreadableTenor", 3, "Tenor"),
    ] {
        let error = refusal(text);
        assert_eq!(
            (&error["code"], &error["row"], &error["column"]),
            (&json!(code), &json!(row), &json!(column)),
            "{text}"
        );
    }
    for (text, code) in [
        ("", "unknownTable"),
        ("Dear Sir,\nthank you.", "unknownTable"),
        ("Row,P,Q\nx,1,2\ny,3,4", "unknownTable"),
        ("Date,1 Mo,2 Mo", "noRows"),
        ("<html><table><tr><td>1Y</td><td>4</td></tr></table>", "unreadableFile"),
        ("PK\u{3}\u{4}junk", "unreadableFile"),
    ] {
        assert_eq!(refusal(text)["code"], code, "{text}");
    }
}

fn any_table() -> impl Strategy<Value = String> {
    let words = [
        "Date",
        "1 Mo",
        "10Y",
        "Tenor",
        "Expiry",
        "Vol",
        "Strike",
        "Issue date",
        "Maturity",
        "Coupon",
        "First call",
        "Non-Call Period",
        "2021-02-05",
        "13/1/21",
        "110/2/5",
        "9999-12-31",
        "4.5",
        "4,5%",
        "1e30",
        "-0",
        "",
        ".",
        "5 x 1",
        "\"",
        "年",
        "ATM",
        "99999",
        "CUSIP",
        "Description",
        "Price",
        "Qty",
        "Call date/price",
        "Call frequency",
        "Bid",
        "Ask",
        "Unit",
        "M",
        "years:",
        "X 4 3/8 05/15/34",
        "Y 5% DUE 06/01/40 CALL 6/1/30 @ 101",
        "98-16+",
        "98.1/250",
        "1.500.000",
        "American",
        "SR_10Y",
        "Discount factor",
        "IR_SWAP/RATE/USD/2D/1D/5Y",
        "0",
    ];
    let cell = prop_oneof![8 => prop::sample::select(words.to_vec()).prop_map(String::from), 1 => "[0-9.,/%eEyYmM年 :()-]{0,12}", 1 => "\\PC{0,6}"];
    let rows = prop::collection::vec(prop::collection::vec(cell, 0..6), 0..7);
    (rows, prop::sample::select(vec![",", ";", "\t", " "])).prop_map(|(rows, delimiter)| {
        rows.iter().map(|row| row.join(delimiter)).collect::<Vec<_>>().join("\n")
    })
}

/// A non-finite number would have been written as null.
fn is_sound(file: &[u8]) -> bool {
    match try_import(file, json!({})) {
        Ok(imported) => {
            !imported["rows"].to_string().contains(":null") && imported["rows"][0].is_object()
        }
        Err(error) => error["message"]
            .as_str()
            .is_some_and(|message| message.contains("expected") || message.contains("ambiguous")),
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_table_gives_rows_or_a_refusal(text in any_table()) {
        prop_assert!(is_sound(text.as_bytes()));
    }

    #[test]
    fn a_damaged_file_gives_rows_or_a_refusal(damage in prop::collection::vec((0..PORTFOLIO.len(), any::<u8>()), 1..8)) {
        let mut file = PORTFOLIO.as_bytes().to_vec();
        for (place, byte) in damage {
            file[place] = byte;
        }
        prop_assert!(is_sound(&file));
    }
}
