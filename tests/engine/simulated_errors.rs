//! What a simulation says of its own errors, against the quadrature.

use serde_json::{Value, json};

use crate::support::*;

fn simulated(request: &Value, settings: Value) -> Value {
    run(&with(
        request,
        json!({"method": with(&json!({"kind": "monteCarlo", "paths": 8192}), settings)}),
    ))
}

fn long_zero(right: &str, mean_reversion: f64, volatility: f64) -> Value {
    let mut request = with(
        &callable_zero(),
        json!({"product.call": null, "product.yield": 0.06, "market.curve.rate": 0.05,
        "model.meanReversion": mean_reversion, "model.volatility": volatility}),
    );
    request["product"][right] = json!({"firstDate": "2026-01-15", "everyMonths": 12});
    request
}

#[test]
fn long_zeros_at_high_volatility_are_within_their_errors_for_any_seed() {
    for (right, mean_reversion) in [("put", 0.03), ("put", 0.0), ("call", 0.03), ("call", 0.0)] {
        let request = long_zero(right, mean_reversion, 0.03);
        let exact = price(&request);
        for seed in 1..=4 {
            let found = simulated(&request, json!({"seed": seed, "paths": 32_768}));
            let error = 3.0 * number(&found, "errorEstimate")
                + number(&found, "simulation.exerciseBias").abs();
            assert!(
                error < 0.02 * exact || warning_codes(&found).contains(&"exerciseRuleBiased"),
                "{found}"
            );
            assert_near(number(&found, "dirtyPrice"), exact, error);
        }
    }
}

#[test]
fn paths_that_miss_the_curve_are_warned_of() {
    let request = with(
        &callable_bond(),
        json!({"product.maturityDate": "2041-01-15", "model.volatility": 0.2}),
    );
    let found = simulated(&request, json!({}));
    assert!(warning_codes(&found).contains(&"pathsMissTheCurve"));
    assert_near(number(&found, "dirtyPrice"), price(&request), 0.1 * price(&request));
    assert!(warning_codes(&simulated(&callable_bond(), json!({}))).is_empty());
}

#[test]
fn the_bias_has_the_sign_and_about_the_size_of_a_poor_rules_miss() {
    let monthly = json!({"firstDate": "2022-01-15", "everyMonths": 1});
    for (rights, sign) in [
        (json!({"product.call": monthly}), 1.0),
        (json!({"product.put": monthly, "product.coupon": 0.04}), -1.0),
    ] {
        let request = plain_bond(rights);
        let (mut miss, mut bias) = (0.0, 0.0);
        for seed in 1..=8 {
            let found = simulated(&request, json!({"trainingPaths": 2048, "seed": seed}));
            miss += sign * (number(&found, "dirtyPrice") - price(&request));
            bias += sign * number(&found, "simulation.exerciseBias");
        }
        assert!(miss > 0.0 && (0.5..3.0).contains(&(bias / miss)), "{bias} for {miss}");
    }
    assert!(simulated(&plain_bond(json!({})), json!({}))["simulation"]["exerciseBias"].is_null());
}

#[test]
fn a_large_bias_is_warned_of() {
    let note: Value =
        serde_json::from_slice(&std::fs::read(root().join("examples/range-accrual.json")).unwrap())
            .unwrap();
    let found = simulated(&note, json!({"trainingPaths": 512}));
    assert_eq!(warning_codes(&found), ["fewTrainingPaths", "exerciseRuleBiased"]);
}

#[test]
fn a_rule_too_poor_to_check_is_warned_of() {
    let found = simulated(&callable_bond(), json!({"trainingPaths": 256}));
    assert!(warning_codes(&found).contains(&"fewTrainingPaths"));
}

#[test]
fn simulated_key_rates_are_the_quadratures() {
    let call = json!({"firstDate": "2022-01-15", "everyMonths": 6, "noticeDays": 5});
    let range = |ratchet: Value| {
        json!({"product": {"kind": "rangeAccrual", "issueDate": "2021-01-15", "maturityDate": "2025-01-15",
        "couponsPerYear": 4, "dayCount": "30/360", "ratchet": ratchet["rate"].is_null(), "call": call,
        "coupons": [{"periods": 8, "rate": 0.065, "lower": 0, "upper": 0.05}, ratchet]}})
    };
    let later = json!({"periods": 8, "lower": 0, "upper": 0.06});
    for changes in
        [json!({"product.call": call}), range(with(&later, json!({"rate": 0.07}))), range(later)]
    {
        let request = with(
            &plain_bond(changes),
            json!({"include": ["keyRates"], "market.dayCount": "30/360"}),
        );
        let exact = run(&with(&request, json!({"method": {"kind": "quadrature"}})));
        let found = simulated(&request, json!({}));
        let pairs =
            found["keyRates"].as_array().unwrap().iter().zip(exact["keyRates"].as_array().unwrap());
        for (ours, theirs) in pairs {
            assert!(number(ours, "errorEstimate") < 0.15, "{ours}");
            let error = 3.0 * number(ours, "errorEstimate") + number(theirs, "errorEstimate");
            assert_near(number(ours, "duration"), number(theirs, "duration"), error);
        }
    }
}

#[test]
fn a_snowballs_simulated_key_rates_add_up_to_its_duration() {
    let note: Value =
        serde_json::from_slice(&std::fs::read(root().join("examples/snowball.json")).unwrap())
            .unwrap();
    let model = json!({"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0.01});
    let request =
        with(&note, json!({"model": model, "method": null, "include": ["sensitivities"]}));
    let duration = number(&run(&request), "sensitivities.effectiveDuration");
    let found = simulated(&with(&request, json!({"include": ["keyRates"]})), json!({}));
    let sum: f64 =
        found["keyRates"].as_array().unwrap().iter().map(|key| number(key, "duration")).sum();
    // On kept stopping times the sum is 4% too high.
    assert_near(sum, duration, 0.02 * duration);
}
