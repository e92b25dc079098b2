//! Against figures recorded from QuantLib by `npm run references`.

use serde_json::{Value, json};

use crate::support::*;

fn recorded(list: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(include_str!("../fixtures/quantlib.json")).unwrap();
    all[list].as_array().unwrap().clone()
}

/// Checks each field of each record, and prints the worst gaps.
fn compare(records: &[Value], results: &[Value], fields: &[(&str, f64)]) {
    for (field, within) in fields {
        let gaps = records
            .iter()
            .zip(results)
            .map(|(want, got)| ((number(got, field) - number(want, field)).abs(), want));
        let (worst, record) = gaps.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        println!("{field}: worst gap {worst:.1e} of {}", records.len());
        assert!(worst <= *within, "{field} is off by {worst} for {}", record["request"]);
    }
}

#[test]
fn schedules_accrued_interest_yields_and_z_spreads() {
    let records = recorded("straight");
    let results: Vec<_> = records
        .iter()
        .map(|record| run(&with(&record["request"], json!({"include": ["cashFlows"]}))))
        .collect();
    for (want, got) in records.iter().zip(&results) {
        let payments = got["cashFlows"]["payments"].as_array().unwrap();
        let dates: Value = payments.iter().map(|payment| payment["paymentDate"].clone()).collect();
        assert_eq!(
            (&got["settlementDate"], &dates),
            (&want["settlementDate"], &want["paymentDates"])
        );
        for (payment, interest) in payments.iter().zip(want["interest"].as_array().unwrap()) {
            assert!(
                (number(payment, "interest") - interest.as_f64().unwrap()).abs() < 1e-10,
                "{payment} {}",
                want["request"]
            );
        }
    }
    compare(
        &records,
        &results,
        &[("accruedInterest", 1e-11), ("yieldToMaturity", 1e-10), ("zSpread", 1e-10)],
    );
}

/// The tolerances are the error of QuantLib's tree, at 1,200 steps for prices and 500 for spreads.
#[test]
fn prices_and_option_adjusted_spreads_under_both_models() {
    for model in ["hullWhite", "blackKarasinski"] {
        let mut records = recorded("withRights");
        records.retain(|record| record["request"]["model"]["kind"] == model);
        let results: Vec<_> = records.iter().map(|record| run(&record["request"])).collect();
        compare(&records, &results, &[("cleanPrice", 0.01), ("optionAdjustedSpread", 2e-5)]);
    }
}
