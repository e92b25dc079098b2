//! Bonds that never mature.

use serde_json::{Value, json};

use crate::support::*;

fn perpetual(coupons: Value, changes: Value) -> Value {
    with(
        &general_bond(coupons, json!({"product.maturityDate": null, "product.perpetual": true})),
        changes,
    )
}

fn fixed(changes: Value) -> Value {
    perpetual(json!([{"kind": "fixed", "rate": 0.05}]), changes)
}

#[test]
fn a_fixed_one_is_a_geometric_series() {
    for (rate, hazard) in [(0.04, 0.0), (0.005, 0.0), (0.1, 0.03)] {
        let credit = json!({"hazardRate": hazard, "recovery": 0.2});
        let result = run(&fixed(
            json!({"market.curve.rate": rate, "market.credit": credit, "include": ["cashFlows"]}),
        ));
        let want = 1.25 / f64::exp_m1((rate + hazard) / 4.0) + 20.0 * hazard / (rate + hazard);
        assert_near(number(&result, "dirtyPrice"), want, 1e-6);
        let values: f64 = column(&result, "cashFlows.payments", "value").iter().sum();
        assert_near(values + number(&result, "cashFlows.recoveryValue"), want, 1e-6);
    }
    assert_refused(&fixed(json!({"market.curve.rate": 0.001})), "negativeForwards", "market.curve");
}

#[test]
fn its_yields_are_to_each_call_and_to_perpetuity() {
    let request = fixed(json!({"product.call": {"firstDate": "2026-01-15", "everyMonths": 60}}));
    let [low, high] =
        [80, 104].map(|price| run(&with(&request, json!({"quote": {"cleanPrice": price}}))));
    assert_near(number(&low, "yieldToPerpetuity"), 0.0625, 1e-12);
    assert_eq!((&low["yieldToMaturity"], &low["worstDate"]), (&Value::Null, &Value::Null));
    assert_eq!(low["yieldToWorst"], low["yieldToPerpetuity"]);
    assert_eq!(high["worstDate"], "2026-01-15");
    let five_years =
        general_bond(request["product"]["coupons"].clone(), json!({"quote": {"cleanPrice": 104}}));
    assert_near(number(&high, "yieldToWorst"), number(&run(&five_years), "yieldToMaturity"), 1e-12);
    let from_yield = run(&with(&request, json!({"quote": {"yield": 0.0625}})));
    assert_near(number(&from_yield, "quotedCleanPrice"), 80.0, 1e-9);
}

/// A step that changes nothing makes the engine follow the bond for 130 years.
#[test]
fn the_error_covers_the_cut_off() {
    let reset = floating(
        &index("swap", json!({"years": 5})),
        json!({"margin": 0.005, "floor": 0.02, "resetEveryMonths": 60}),
    );
    for (block, spread) in
        [(json!({"kind": "fixed", "rate": 0.045}), 0.0), (reset.clone(), 0.005), (reset, 0.06)]
    {
        let call = json!({"firstDate": "2026-01-15", "everyMonths": 60});
        let request = perpetual(
            json!([block]),
            json!({"product.couponsPerYear": 1, "product.call": call, "market.spread": spread}),
        );
        let far = json!({"product.call.priceSteps": [{"date": "2121-01-15", "price": 100}]});
        let (usual, longer) = (run(&request), run(&with(&request, far)));
        assert!(longer["cutOffDate"].as_str() > usual["cutOffDate"].as_str());
        for (field, error) in
            [("dirtyPrice", "errorEstimate"), ("straightPrice", "straightPriceError")]
        {
            let error = usual[error].as_f64().unwrap_or(0.0);
            println!(
                "{field}: {:.1e} within {error:.1e}",
                number(&usual, field) - number(&longer, field)
            );
            assert_near(number(&usual, field), number(&longer, field), error + 1e-9);
        }
    }
}

#[test]
fn a_floating_one_is_worth_par_under_every_model() {
    let coupons = json!([floating(&index("term", json!({})), json!({}))]);
    for model in [callable_bond()["model"].clone(), libor_model(), hjm_model(1)] {
        let method = (model["kind"] != "hullWhite")
            .then(|| json!({"kind": "monteCarlo", "paths": 2048, "stepsPerYear": 1}));
        let result = run(&perpetual(
            coupons.clone(),
            json!({"model": model, "method": method, "product.couponsPerYear": 1}),
        ));
        assert_near(number(&result, "dirtyPrice"), 100.0, 3.0 * number(&result, "errorEstimate"));
    }
}

#[test]
fn terms_that_imply_an_end_are_refused() {
    for (field, value) in [
        ("product.amortisation", json!([{"date": "2025-01-15", "amount": 10}])),
        ("product.coupons.0.until", json!("2025-01-15")),
        ("product.couponsPerYear", json!(0)),
    ] {
        assert_refused(&fixed(json!({field: value})), "conflict", field);
    }
}

#[test]
fn its_calls_are_counted_only_where_the_cut_off_does_not_crowd_them() {
    let terms = json!({"product.call": {"firstDate": "2026-01-15", "everyMonths": 12}, "include": ["redemption", "exerciseBoundary"]});
    let (usual, far) =
        (fixed(terms), json!({"product.call.priceSteps": [{"date": "2121-01-15", "price": 100}]}));
    let (result, longer) = (run(&usual), run(&with(&usual, far)));
    assert_eq!(result["redemption"]["until"], "2071-01-15");
    let chances = column(&result, "redemption.dates", "probability");
    let same_dates: f64 =
        column(&longer, "redemption.dates", "probability")[..chances.len()].iter().sum();
    assert_near(number(&result, "redemption.callProbability"), same_dates, 0.005);
    assert_near(number(&result, "redemption.maturityProbability"), 1.0 - same_dates, 0.005);
    assert!(column(&result, "exerciseBoundary", "shortRate").iter().all(|rate| *rate < 0.05));
}

#[test]
fn a_fixed_one_follows_the_whole_curve_under_any_model() {
    let request = fixed(json!({"market.curve": treasury_curve(), "product.couponsPerYear": 12}));
    let simulated = run(&with(
        &request,
        json!({"model": libor_model(), "method": {"kind": "monteCarlo", "paths": 1024}}),
    ));
    assert!(simulated["cutOffDate"].as_str() < Some("2035"));
    assert_near(number(&simulated, "straightPrice"), price(&request), 1e-6);
}

#[test]
fn a_large_error_from_the_cut_off_is_warned_of() {
    let capped = json!([floating(&index("term", json!({})), json!({"cap": 0.05}))]);
    let request = perpetual(capped, json!({"product.couponsPerYear": 1}));
    assert_eq!(warning_codes(&run(&request)), ["perpetualCutOff"]);
    assert!(warning_codes(&run(&with(&request, json!({"market.spread": 0.04})))).is_empty());
}

/// A century's daily calls are thinned out, and a 30-year bond's are not. At this spread the two differ by little.
#[test]
fn daily_calls_are_within_the_error() {
    let terms = json!({"product.call": {"firstDate": "2023-01-15", "continuous": true}, "market.spread": 0.3});
    let coupons = json!([{"kind": "fixed", "rate": 0.355}]);
    let result = run(&perpetual(coupons.clone(), terms.clone()));
    let dated = with(&general_bond(coupons, terms), json!({"product.maturityDate": "2051-01-15"}));
    assert!(number(&result, "optionValue") > 0.5);
    assert_near(number(&result, "dirtyPrice"), price(&dated), number(&result, "errorEstimate"));
}
