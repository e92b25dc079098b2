//! Durations, key rates and spreads that come with no repricing, against repricing.

use serde_json::{Value, json};

use crate::support::*;

const TERMS: [f64; 7] = [0.5, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0];

/// Zero rates that are straight between the key terms, so that moving one is that key rate's shift.
fn curve(moved: impl Fn(f64) -> f64) -> Value {
    let point = |years: f64| json!({"years": years, "rate": 0.04 + 0.0008 * years + moved(years)});
    json!({"kind": "zero", "compounding": "continuous", "interpolation": "linearZero", "points": TERMS.map(point)})
}

fn callable(changes: Value) -> Value {
    let terms = json!({"market.curve": curve(|_| 0.0), "product.maturityDate": "2030-07-15",
        "product.call": {"firstDate": "2022-01-15", "everyMonths": 3}});
    with(&plain_bond(terms), changes)
}

#[test]
fn key_rates_are_the_slopes_of_the_price() {
    let kinds = [
        json!({}),
        json!({"product.call.noticeDays": 120, "product.settlementDays": 3, "market.spread": 0.004}),
        json!({"product.put": {"firstDate": "2024-01-15", "everyMonths": 12, "price": 97}}),
        json!({"market.credit": {"hazardRate": 0.01, "recovery": 0.4}, "model.meanReversion": 0}),
        json!({"model.volatility": 0}),
        json!({"product.call": null}),
        json!({"product.call": {"firstDate": "2029-01-15", "continuous": true, "noticeDays": 10}}),
    ];
    for kind in kinds {
        let request = callable(kind);
        let result = run(&with(&request, json!({"include": ["keyRates", "sensitivities"]})));
        let exact = with(&request, json!({"method": {"kind": "quadrature", "tolerance": 1e-6}}));
        let key_rates = result["keyRates"].as_array().unwrap();
        assert_eq!(key_rates.len(), TERMS.len());
        for (key_rate, term) in key_rates.iter().zip(TERMS) {
            let moved = |by: f64| {
                price(&with(
                    &exact,
                    json!({"market.curve": curve(|years| if years == term { by } else { 0.0 })}),
                ))
            };
            let duration = (moved(-2e-5) - moved(2e-5)) / 4e-5 / number(&result, "dirtyPrice");
            // Key rates are stated over a whole basis point, which adds up to this.
            let curvature = 1e-8 * 10f64.powi(3) / 6.0;
            assert_near(
                number(key_rate, "duration"),
                duration,
                number(key_rate, "errorEstimate") + curvature,
            );
        }
        let total: f64 = column(&result, "keyRates", "duration").iter().sum();
        assert_near(total, number(&result, "sensitivities.effectiveDuration"), 1e-5);
    }
}

#[test]
fn the_spread_gives_the_quote_back_from_near_and_far() {
    for call in [json!({"everyMonths": 3}), json!({"continuous": true, "lastDate": "2023-01-15"})] {
        let request =
            callable(json!({"product.call": with(&call, json!({"firstDate": "2021-02-15"}))}));
        let own = number(&run(&request), "cleanPrice");
        for quote in [own, own + 1e-7, 30.0, 85.0, 99.9, 100.3, 101.0] {
            let result = run(&with(
                &request,
                json!({"quote": {"cleanPrice": quote}, "include": ["atQuote"]}),
            ));
            assert_near(
                number(&result, "atQuote.cleanPrice"),
                quote,
                0.05 * number(&result, "errorEstimate"),
            );
        }
    }
}

/// Eighteen days before a call, with ten days' notice.
#[test]
fn the_errors_of_a_tree_and_a_lattice_cover_just_before_a_call() {
    let terms = json!({"market.curve": treasury_curve(), "market.dayCount": null, "product.yield": 0.0571,
        "product.maturityDate": "2041-01-15", "model.meanReversion": 0.1, "model.volatility": 0.02,
        "product.call": {"firstDate": "2022-01-15", "everyMonths": 120, "noticeDays": 10}, "include": ["sensitivities"]});
    for days in [-11, -13, -18, -40] {
        let today = json!({"market.valuationDate": after("2022-01-15", days)});
        let request = with(&with(&callable_zero(), terms.clone()), today);
        let exact =
            run(&with(&request, json!({"method": {"kind": "quadrature", "tolerance": 1e-7}})));
        for kind in ["tree", "lattice"] {
            let found = run(&with(&request, json!({"method": {"kind": kind}})));
            for name in ["effectiveDuration", "effectiveConvexity", "vega"] {
                let path = format!("sensitivities.{name}");
                assert_near(
                    number(&found, &path),
                    number(&exact, &path),
                    number(&found, &format!("{path}Error")),
                );
            }
        }
    }
}

#[test]
fn a_lattice_prices_daily_calls_with_notice() {
    let call = json!({"firstDate": "2022-01-15", "continuous": true, "noticeDays": 30});
    let request = callable(json!({"product.maturityDate": "2024-01-15", "product.call": call}));
    let found = run(&with(&request, json!({"method": {"kind": "lattice"}})));
    assert_near(number(&found, "dirtyPrice"), price(&request), number(&found, "errorEstimate"));
}
