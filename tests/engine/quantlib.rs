//! Against figures recorded from QuantLib by `npm run references`.

use serde_json::{Value, json};

use crate::support::*;

fn recorded(list: &str) -> Vec<Value> {
    let files = [
        include_str!("../fixtures/quantlib.json"),
        include_str!("../fixtures/quantlib-conventions.json"),
        include_str!("../fixtures/quantlib-floating.json"),
        include_str!("../fixtures/quantlib-swaptions.json"),
    ];
    let lists = files.map(|text| serde_json::from_str::<Value>(text).unwrap()[list].take());
    lists.iter().find_map(Value::as_array).unwrap().clone()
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

#[test]
fn odd_last_periods_ex_coupon_days_final_periods_and_overnight_swap_curves() {
    let of_terms = [("accruedInterest", 1e-11), ("dirtyPrice", 1e-10), ("yieldToMaturity", 1e-10)];
    let of_curves = [("dirtyPrice", 1e-8), ("zSpread", 1e-10)];
    for (list, fields) in [
        ("oddLast", &of_terms[..]),
        ("exCoupon", &of_terms),
        ("finalPeriod", &of_terms),
        ("overnightSwaps", &of_curves),
    ] {
        let records = recorded(list);
        let results: Vec<_> = records.iter().map(|record| run(&record["request"])).collect();
        println!("{list}");
        compare(&records, &results, fields);
    }
}

#[test]
fn term_and_overnight_floaters_and_bermudan_swaptions() {
    let of_floaters = [("accruedInterest", 1e-10), ("dirtyPrice", 1e-8)];
    for (list, fields) in [
        ("termFloaters", &of_floaters[..]),
        ("overnightFloaters", &of_floaters),
        ("bermudanSwaptions", &[("optionValue", 5e-5)]),
    ] {
        let records = recorded(list);
        let results: Vec<_> = records.iter().map(|record| run(&record["request"])).collect();
        println!("{list}");
        compare(&records, &results, fields);
    }
}

/// Each option is within the sum of the two sides' stated errors, which is within 0.01.
fn compare_swaptions(list: &str, changes: &Value) {
    // QuantLib's stated error leaves out that of its search for the exercise boundary.
    const ROOT_SEARCH: f64 = 1e-9;
    for record in recorded(list) {
        let result = run(&with(&record["request"], changes.clone()));
        let gap = (number(&result, "optionValue") - number(&record, "optionValue")).abs();
        let (ours, theirs) = (number(&result, "errorEstimate"), number(&record, "error"));
        println!("{list}: gap {gap:.1e}, with errors of {ours:.1e} and QuantLib's {theirs:.1e}");
        assert!(gap <= ours + theirs + ROOT_SEARCH && ours + theirs <= 0.01, "{record}\n{result}");
    }
}

#[test]
fn european_and_bermudan_swaptions_under_two_factors() {
    for changes in [json!({}), json!({"method": {"kind": "quadrature", "tolerance": 1e-6}})] {
        compare_swaptions("twoFactorEuropeans", &changes);
        compare_swaptions("twoFactorBermudans", &changes);
    }
}

/// The formula states no error. Its quadrature across the swap's direction has five points.
#[test]
fn the_swaption_formula_of_two_factors() {
    let records = recorded("twoFactorClosedForms");
    let results: Vec<_> =
        records.iter().map(|record| run(&record["request"])["quotes"][0].take()).collect();
    compare(&records, &results, &[("modelPrice", 1e-7)]);
}

#[test]
fn caps_and_bond_options_under_two_factors() {
    for list in ["twoFactorCaps", "twoFactorBondOptions"] {
        let records = recorded(list);
        let results: Vec<_> = records.iter().map(|record| run(&record["request"])).collect();
        compare(&records, &results, &[("dirtyPrice", 1e-11)]);
    }
}

#[test]
fn bermudans_fitted_to_coterminal_swaptions_as_gsr_is() {
    compare_swaptions("fittedBermudans", &json!({}));
}

/// Settling each trade a day later walks through every business day.
#[test]
fn named_calendars_on_every_day_from_1990_to_2070() {
    for record in recorded("calendars") {
        let mut request: callrisk::api::PriceRequest = serde_json::from_value(with(
            &callable_zero(),
            json!({"task": null, "product.call": null, "product.issueDate": "1980-01-01",
                "product.maturityDate": "2075-01-01", "product.settlementDays": 1,
                "product.calendar": {"name": record["name"]}}),
        ))
        .unwrap();
        // 1 January 1990 is a Monday.
        let days = (1..29_585).filter(|day| day % 7 < 5).map(|day| after("1990-01-01", day));
        let is_open =
            |day: &String| !record["holidays"][&day[..4]].as_str().unwrap().contains(&day[5..]);
        request.market.valuation_date = "1990-01-01".parse().unwrap();
        for day in days.filter(is_open) {
            request.market.valuation_date = request.run().unwrap().settlement_date;
            assert_eq!(request.market.valuation_date.to_string(), day, "{}", record["name"]);
        }
        assert_eq!(request.market.valuation_date.to_string(), "2070-12-31");
    }
}
