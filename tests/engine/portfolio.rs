use callrisk::{Request, Response};
use serde_json::{Value, json};

use crate::import_forms::PORTFOLIO;
use crate::support::*;

fn request(bonds: &Value) -> Value {
    let base = with(&callable_bond(), json!({"market.valuationDate": "2021-02-05"}));
    with(&base, json!({"task": "portfolio", "product": null, "bonds": bonds, "currency": "USD"}))
}

#[test]
#[ignore = "needs the data folder"]
fn every_row_of_the_exchange_listing_is_valued_or_explained() {
    let listing = import(data_file(LISTING));
    let result = run(&request(&listing["rows"]));
    let mut counts = std::collections::BTreeMap::new();
    for row in result["rows"].as_array().unwrap() {
        assert_ne!(row["value"]["dirtyPrice"].is_f64(), row["problem"]["message"].is_string());
        *counts.entry(row["problem"]["code"].as_str().unwrap_or("valued")).or_insert(0) += 1;
    }
    println!("{counts:?}");
    assert_eq!((counts.values().sum::<i32>(), counts.get("invalidTerms")), (661, None));
    assert_eq!(column(&result, "totals", "bonds"), [4.0, 83.0, 552.0, 22.0]);
    assert_refused(
        &with(&request(&listing["rows"]), json!({"currency": null})),
        "missingField",
        "currency",
    );
}

#[test]
fn rows_and_totals_agree_with_single_prices() {
    let bonds = import(PORTFOLIO)["rows"].clone();
    let result = run(&request(&bonds));
    let (mut worth, mut called) = (0.0, 0.0);
    for (index, amount) in [(0, 1.5e6), (1, 2.5e5)] {
        let single = with(
            &request(&bonds),
            json!({"task": "price", "bonds": null, "currency": null,
            "product": bonds[index]["product"], "include": ["redemption", "sensitivities"]}),
        );
        let (single, value) = (run(&single), &result["rows"][index]["value"]);
        assert_eq!(value["dirtyPrice"], single["dirtyPrice"]);
        assert_eq!(value["effectiveDuration"], single["sensitivities"]["effectiveDuration"]);
        worth += amount * number(&single, "dirtyPrice") / 100.0;
        called += amount * number(&single, "redemption.callProbability");
    }
    assert_near(number(&result, "totals.0.marketValue"), worth, 1e-6);
    assert_near(column(&result, "callsByYear", "amount").iter().sum(), called, 1e-6);
    assert_eq!(
        (number(&result, "totals.0.bonds"), number(&result, "totals.0.valuedBonds")),
        (4.0, 2.0)
    );
}

#[test]
fn a_bad_row_gets_its_reason_and_the_rest_go_on() {
    let good = json!({"currency": "usd", "product": callable_zero()["product"]});
    let bonds = json!([
        with(&good, json!({"product.yield": 4.5})),
        with(&good, json!({"currency": "CNY"})),
        {},
        with(&good, json!({"product.maturityDate": "2021-02-01", "product.call": null})),
        good
    ]);
    let result = run(&request(&bonds));
    let codes: Value = result["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["problem"]["code"].clone())
        .collect();
    assert_eq!(codes, json!(["invalidTerms", "otherCurrency", "invalidTerms", "matured", null]));
    assert!(
        at(&result, "rows.0.problem.message").as_str().unwrap().starts_with("product.yield is 4.5")
    );
}

#[test]
fn text_stays_text_in_the_csv() {
    let names = [
        "=HYPERLINK(\"x\")",
        "+1",
        " -2",
        "@a",
        "00123",
        "1E5",
        "MAR1",
        "3-4",
        "Plain, 5Y",
        "玉山",
    ];
    let bonds: Value = names
        .iter()
        .map(|name| json!({"name": name, "amount": -5, "product": callable_zero()["product"]}))
        .collect();
    let request = Request::from_json(&request(&bonds).to_string()).unwrap();
    let (Request::Portfolio(portfolio), Response::Portfolio(result)) =
        (&request, callrisk::run(&request).unwrap())
    else {
        panic!()
    };
    let text = portfolio.to_csv(&result);
    let rows: Vec<_> =
        csv::Reader::from_reader(text.as_bytes()).into_records().map(Result::unwrap).collect();
    for (index, (row, name)) in rows.iter().zip(names).enumerate() {
        assert_eq!(row[1], format!("{}{name}", if index < 8 { "'" } else { "" }));
        assert_eq!(row[4].parse(), Ok(-5.0));
    }
    assert_eq!(rows.len(), names.len());
}

const PRICED: &str = "\
CUSIP,Par,Coupon,Maturity,Next call,Price
00000AAA1,200000,5,2031-03-15,2021-09-15,101.25
00000BBB2,300000,3,2041-06-01,,88.5
00000CCC3,100000,4.5,2028-11-15,2023-11-15,";

fn priced(changes: Value) -> (Value, Value) {
    let request = with(&request(&import(PRICED)["rows"]), changes);
    let result = run(&request);
    (request, result)
}

/// A portfolio's bond, priced by itself.
fn alone(request: &Value, index: usize, changes: Value) -> Value {
    let bond = &request["bonds"][index];
    let single = json!({"version": 1, "task": "price", "market": request["market"], "model": request["model"], "product": bond["product"]});
    run(&with(&single, changes))
}

#[test]
fn a_row_with_a_price_has_the_figures_of_a_single_request() {
    let (request, result) = priced(json!({}));
    for index in 0..2 {
        let quote = &request["bonds"][index]["quote"];
        let single =
            alone(&request, index, json!({"quote": quote, "include": ["atQuote", "redemption"]}));
        for (field, path) in [
            ("cleanPrice", "quotedCleanPrice"),
            ("yieldToWorst", "yieldToWorst"),
            ("optionAdjustedSpread", "optionAdjustedSpread"),
            ("optionValue", "atQuote.optionValue"),
            ("effectiveDuration", "atQuote.sensitivities.effectiveDuration"),
            ("effectiveConvexity", "atQuote.sensitivities.effectiveConvexity"),
            ("callProbability", "atQuote.redemption.callProbability"),
        ] {
            assert_eq!(
                &result["rows"][index]["value"]["atQuote"][field],
                at(&single, path),
                "{field}"
            );
        }
        let calls = column(&single, "atQuote.redemption.dates", "probability");
        let within_year = number(&result["rows"][index], "value.atQuote.callProbabilityWithinYear");
        assert_eq!(within_year, calls.first().copied().unwrap_or(0.0));
    }
    let worth = ["0.value.atQuote", "1.value.atQuote", "2.value"]
        .map(|row| number(&result["rows"], &format!("{row}.marketValue")));
    // The first has accrued 140 days of 5%.
    assert_near(worth[0], 2000.0 * (101.25 + 5.0 * 140.0 / 360.0), 1e-6);
    assert_near(number(&result, "atQuotes.marketValue"), worth.iter().sum(), 1e-6);
    assert_eq!(result["atQuotes"]["quotedBonds"], 2);
}

#[test]
fn key_rates_add_up_to_the_loss_that_repricing_gives() {
    let (request, result) = priced(json!({"include": ["keyRates"]}));
    let worth = |change: f64| -> f64 {
        let bond = |index: usize| {
            let spread = &result["rows"][index]["value"]["atQuote"]["optionAdjustedSpread"];
            let moved = alone(
                &request,
                index,
                json!({"market.spread": spread.as_f64().unwrap_or(0.0) + change}),
            );
            number(&moved, "dirtyPrice") * number(&request["bonds"][index], "amount") / 100.0
        };
        (0..3).map(bond).sum()
    };
    let loss = (worth(-1e-4) - worth(1e-4)) / 2.0;
    assert_near(column(&result, "keyRates", "dv01").iter().sum(), loss, 1e-3 * loss);
    let duration = number(&result, "atQuotes.effectiveDuration");
    assert_near(column(&result, "keyRates", "duration").iter().sum(), duration, 1e-3 * duration);
}

#[test]
fn a_sure_call_loses_the_gap_between_the_coupon_and_the_new_rate() {
    let bonds = import(
        "Name,Par,Coupon,Frequency,Maturity,Call date\nA,1000000,7,1,2031-08-05,2021-08-05\nB,1000000,6,1,2031-08-05,",
    );
    let changes = json!({"include": ["incomeLost"], "model.volatility": 0, "market.curve": {"kind": "flat", "rate": 0.04, "compounding": "continuous"}});
    let result = run(&with(&request(&bonds["rows"]), changes));
    for fall in result["incomeLost"].as_array().unwrap() {
        // On a flat curve, the par yield is the curve's rate compounded yearly.
        let reinvested_at = (0.04 + number(fall, "shift")).exp_m1();
        assert_near(number(fall, "calledAmount"), 1e6, 1e-3);
        assert_near(number(fall, "income"), 130_000.0, 1e-6);
        assert_near(number(fall, "incomeLost"), 1e6 * (0.07 - reinvested_at), 20.0);
    }
    assert_eq!(column(&result, "incomeLost", "shift"), [-0.005, -0.01, -0.02]);
}

#[test]
fn old_prices_odd_prices_and_unvalued_calls_are_warned_of() {
    assert!(warning_codes(&priced(json!({"quoteDate": "2021-02-01"})).1).is_empty());
    assert_eq!(
        warning_codes(&priced(json!({"quoteDate": "2020-12-31"})).1),
        ["quotesOfAnotherDay"]
    );
    let mut bonds = import(PRICED)["rows"].take();
    bonds[1]["quote"]["cleanPrice"] = json!(885);
    bonds[1]["mayBeCallable"] = json!(true);
    let result = run(&request(&bonds));
    assert_eq!(warning_codes(&result), ["unusualSpread", "callsNotValued"]);
    assert_eq!(result["warnings"][0]["subject"], "00000BBB2");
}
