//! Rights on every day. A tolerance under 2e-5 prices them by Gaussian integrals, which share no grid or rule with the
//! daily scheme.

use serde_json::{Value, json};

use crate::support::*;

/// Three years, callable on any day from the first.
fn daily(changes: Value) -> Value {
    let terms = json!({"market.curve": treasury_curve(), "product.maturityDate": "2024-01-15",
        "product.coupon": 0.048, "product.call": {"firstDate": "2022-01-15", "continuous": true}});
    with(&plain_bond(terms), changes)
}

fn by_integrals(request: &Value) -> Value {
    run(&with(request, json!({"method": {"kind": "quadrature", "tolerance": 1e-5}})))
}

#[track_caller]
fn assert_within_errors(request: &Value, got: &Value, want: &Value, figure: &str, error: &str) {
    let gap = (number(got, figure) - number(want, figure)).abs();
    assert!(gap <= number(got, error) + number(want, error), "{figure} is off by {gap}: {request}");
}

#[test]
fn every_kind_of_term_is_within_its_error_of_the_integrals() {
    let calendar = |adjustment| json!({"name": "usGovernmentBond", "adjustment": adjustment});
    let steps = json!([{"untilYears": 1.5, "value": 0.008}, {"untilYears": 3, "value": 0.012}]);
    let kinds = [
        json!({}),
        json!({"product.call.noticeDays": 30}),
        json!({"product.call.price": 101, "product.call.priceSteps": [{"date": "2022-09-01", "price": 100}]}),
        json!({"product.call.lastDate": "2022-10-20"}),
        json!({"product.put": {"firstDate": "2022-07-15", "everyMonths": 6, "price": 99.5}}),
        json!({"product.put": {"firstDate": "2022-01-15", "continuous": true, "price": 98}}),
        json!({"product.put": {"firstDate": "2021-07-15", "continuous": true}, "product.call": null}),
        json!({"product.calendar": calendar("following"), "product.settlementDays": 2}),
        json!({"product.calendar": calendar("preceding"), "product.call.noticeDays": 1}),
        json!({"market.dayCount": "30/360", "product.dayCount": "ACT/ACT"}),
        json!({"market.credit": {"hazardRate": 0.01, "recovery": 0.4}, "product.coupon": 0.055}),
        json!({"market.valuationDate": "2022-01-12"}),
        json!({"market.valuationDate": "2022-03-30", "market.dayCount": "30/360", "product.coupon": 0.044}),
        json!({"model.volatility": steps, "model.meanReversion": 0.4}),
        json!({"product.kind": "zeroCoupon", "product.yield": 0.047, "product.coupon": null, "product.couponsPerYear": null}),
    ];
    for kind in kinds {
        let request = with(&daily(kind), json!({"include": ["sensitivities", "redemption"]}));
        let (got, want) = (run(&request), by_integrals(&request));
        assert!(number(&got, "errorEstimate") <= 1e-4, "{request}");
        assert_ne!(got["dirtyPrice"], want["dirtyPrice"]);
        assert_within_errors(&request, &got, &want, "dirtyPrice", "errorEstimate");
        assert_within_errors(
            &request,
            &got,
            &want,
            "redemption.callProbability",
            "redemption.probabilityError",
        );
        let risks = ["effectiveDuration", "effectiveConvexity", "vega"]
            .map(|name| format!("sensitivities.{name}"));
        for figure in risks.iter().map(String::as_str).chain(["redemption.expectedLife"]) {
            assert_within_errors(&request, &got, &want, figure, &format!("{figure}Error"));
        }
    }
}

#[test]
fn the_boundary_and_each_days_chance_are_those_of_the_integrals() {
    let request = daily(json!({"include": ["exerciseBoundary", "redemption"]}));
    let (got, want) = (run(&request), by_integrals(&request));
    let points = |result: &Value| result["exerciseBoundary"].as_array().unwrap().clone();
    let (ours, theirs) = (points(&got), points(&want));
    assert!(ours.len() > 700 && ours.len().abs_diff(theirs.len()) <= 2);
    for point in &ours {
        if let Some(other) = theirs.iter().find(|other| other["date"] == point["date"]) {
            assert_within_errors(point, point, other, "shortRate", "errorEstimate");
        }
    }
    let chances = |result| column(result, "redemption.dates", "probability");
    for (ours, theirs) in chances(&got).into_iter().zip(chances(&want)) {
        assert_near(ours, theirs, number(&got, "redemption.probabilityError"));
    }
    let total = chances(&got).iter().sum::<f64>() + number(&got, "redemption.maturityProbability");
    assert_near(total, 1.0, 1e-12);
}

#[test]
fn bumps_that_leave_no_volatility_are_still_priced() {
    let request =
        daily(json!({"quote": {"cleanPrice": 100.2}, "include": ["impliedVolatility", "sweeps"]}));
    let implied = run(&request)["impliedVolatility"].clone();
    let again = run(&daily(json!({"model.volatility": implied})));
    assert_near(number(&again, "cleanPrice"), 100.2, 2e-4);
}

#[test]
fn little_or_much_volatility_before_the_first_call_is_priced_as_the_integrals_do() {
    for (first_date, years, before) in [
        ("2022-01-15", 1.0, 0.0),
        ("2022-01-15", 1.0, 3e-4),
        ("2021-01-26", 0.03, 0.002),
        ("2022-01-15", 1.0, 0.06),
    ] {
        let steps =
            json!([{"untilYears": years, "value": before}, {"untilYears": 40, "value": 0.01}]);
        let request = daily(
            json!({"product.call.firstDate": first_date, "model.volatility": steps, "include": ["sensitivities"]}),
        );
        let (got, want) = (run(&request), by_integrals(&request));
        assert_within_errors(&request, &got, &want, "dirtyPrice", "errorEstimate");
        assert_within_errors(
            &request,
            &got,
            &want,
            "sensitivities.effectiveDuration",
            "sensitivities.effectiveDurationError",
        );
    }
}
