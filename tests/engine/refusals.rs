use callrisk::{ErrorCode, Request};
use serde_json::json;

use crate::support::*;

#[test]
fn each_fault_is_refused_with_its_code_and_path() {
    let twice =
        json!({"dates": [{"date": "2030-01-15"}, {"date": "2026-01-15"}, {"date": "2030-01-15"}]});
    let zero_curve = |points| json!({"kind": "zero", "compounding": "annual", "points": points});
    for (path, value, code, field) in [
        ("version", json!(2), "unsupportedVersion", ""),
        ("version", json!(null), "missingField", ""),
        ("task", json!(null), "missingField", ""),
        ("colour", json!("red"), "unknownField", ""),
        ("market", json!([]), "wrongType", ""),
        ("market.valuationDate", json!("2021-02-30"), "invalidDate", ""),
        ("market.valuationDate", json!(20210115), "invalidDate", ""),
        ("market.dayCount", json!("ACT/ACT ICMA"), "unknownChoice", ""),
        ("market.curve.kind", json!("wavy"), "unknownChoice", ""),
        ("market.curve.kind", json!(null), "missingField", ""),
        ("market.curve.rate", json!("4%"), "wrongType", ""),
        ("market.curve.rte", json!(0.04), "unknownField", ""),
        ("market.curve", zero_curve(json!([])), "wrongLength", ".points"),
        (
            "market.curve",
            zero_curve(json!([{"years": 1, "rate": 0.01}, {"years": 2}])),
            "missingField",
            ".points.1.rate",
        ),
        (
            "market.curve",
            zero_curve(json!([{"years": 0, "rate": 0.01}])),
            "outOfRange",
            ".points.0.years",
        ),
        ("market.credit", json!({"hazardRate": 0.01, "recovery": 40}), "outOfRange", ".recovery"),
        ("product.maturityDate", json!("2021-01-15"), "dateOutOfRange", ""),
        ("product.couponsPerYear", json!(5), "unknownChoice", ""),
        ("product.couponsPerYear", json!(1.5), "wrongType", ""),
        ("product.call.everyMonths", json!(0), "outOfRange", ""),
        ("product.call.everyMonths", json!(null), "missingField", ""),
        ("product.call.firstDate", json!("2052-01-15"), "dateOutOfRange", ""),
        ("product.call.price", json!(1.02), "outOfRange", ""),
        ("product.call", twice, "duplicate", ".dates.2.date"),
        ("product.call", json!({"dates": [], "everyMonths": 3}), "conflict", ".everyMonths"),
        ("model.meanReversion", json!(-0.1), "outOfRange", ""),
        ("model.volatility", json!([{"untilYears": 5, "value": "x"}]), "wrongType", ".0.value"),
        ("method", json!({"kind": "tree", "stepsPerYear": 0}), "outOfRange", ".stepsPerYear"),
        ("include", json!(["redemption", "everything"]), "unknownChoice", ".1"),
    ] {
        assert_refused(
            &with(&callable_bond(), json!({path: value})),
            code,
            &format!("{path}{field}"),
        );
    }
}

#[test]
fn a_refusal_quotes_the_value_and_says_what_is_accepted() {
    let error = try_run(&with(&callable_bond(), json!({"market.curve.rate": 4.5}))).unwrap_err();
    assert_eq!(error.value(), 4.5);
    assert_eq!(
        error.to_string(),
        format!("market.curve.rate is 4.5: expected {}", error.accepted())
    );
    assert!(error.accepted().contains("0.04 is 4%"));
}

#[test]
fn text_that_is_not_a_request_is_refused() {
    for text in ["", "{", &"[".repeat(10_000)] {
        assert_eq!(Request::from_json(text).unwrap_err().code(), ErrorCode::InvalidJson);
    }
    assert_eq!(Request::from_json("[]").unwrap_err().code(), ErrorCode::WrongType);
    let stray_tag = with(&callable_bond(), json!({"model.task": "price"}));
    assert_eq!(try_run(&stray_tag).unwrap_err().field(), "model");
}

#[test]
fn a_volatility_that_would_overflow_is_refused() {
    let changes = json!({"model.volatility": 0.2, "model.meanReversion": 0, "product.maturityDate": "2111-01-15"});
    assert_refused(&with(&callable_bond(), changes), "volatilityTooHigh", "model.volatility");
}

#[test]
fn a_request_survives_plain_serde_in_both_directions() {
    // Sorted keys put each tag last or in the middle.
    let request: Request = serde_json::from_str(&callable_bond().to_string()).unwrap();
    assert_eq!(request, Request::from_json(&callable_bond().to_string()).unwrap());
    assert_eq!(json!(request), callable_bond());
}

#[test]
fn a_boundary_at_which_prices_underflow_is_left_out() {
    let request = with(
        &callable_zero(),
        json!({"market.spread": 0.5, "product.maturityDate": "2120-12-22", "product.yield": -0.2,
        "product.call": {"dates": [{"date": "2120-12-21"}], "price": 10, "noticeDays": 366},
        "model": {"kind": "blackKarasinski", "meanReversion": 0, "volatility": 2},
        "method": {"kind": "tree", "stepsPerYear": 4}, "include": ["exerciseBoundary"]}),
    );
    assert_eq!(run(&request)["exerciseBoundary"], json!([]));
}

#[test]
fn negative_forwards_are_refused_with_the_lowest_rate_allowed() {
    let request =
        with(&callable_bond(), json!({"market.curve.rate": -0.01, "model": libor_model()}));
    assert!(try_run(&request).unwrap_err().accepted().starts_with("forward rates above 0,"));
}
