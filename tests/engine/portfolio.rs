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
