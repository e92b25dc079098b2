//! Yields, prices from yields, and tax.

use serde_json::{Value, json};

use crate::support::*;

/// A semiannual bond's price, as a coupon date passes.
fn price_at(rate: f64, coupon: f64, halves: i32, repaid: f64) -> f64 {
    let discount = (1.0 + rate / 2.0).powi(-halves);
    100.0 * coupon / rate * (1.0 - discount) + repaid * discount
}

#[test]
fn a_distressed_bond_in_its_last_period_yields_simple_interest() {
    let result = run(&plain_bond(
        json!({"market.valuationDate": "2031-01-10", "quote": {"dirtyPrice": 20}}),
    ));
    assert_near(number(&result, "yieldToMaturity"), (102.5 / 20.0 - 1.0) * 72.0, 1e-10);
}

#[test]
fn a_zero_compounds_until_its_last_period() {
    let (repaid, zero) =
        (100.0 * 1.045f64.powi(30), with(&callable_zero(), json!({"product.call": null})));
    for (today, want) in [
        ("2049-01-15", (repaid / 340.0).sqrt() - 1.0),
        ("2050-07-15", 2.0 * (repaid / 340.0 - 1.0)),
    ] {
        let result =
            run(&with(&zero, json!({"market.valuationDate": today, "quote": {"dirtyPrice": 340}})));
        assert_near(number(&result, "yieldToMaturity"), want, 1e-12);
    }
}

#[test]
fn a_price_from_a_yield_gives_that_yield_to_worst() {
    let calls = json!({"firstDate": "2022-06-01", "continuous": true, "noticeDays": 30, "price": 102,
        "priceSteps": [{"date": "2025-01-15", "price": 100}]});
    let bonds = [
        plain_bond(
            json!({"product.call": calls, "product.maturityDate": "2026-01-15", "model.volatility": 0}),
        ),
        plain_bond(
            json!({"product.amortisation": [{"date": "2022-01-15", "amount": 40}], "product.exCouponDays": 7}),
        ),
        plain_bond(json!({"product.put": {"firstDate": "2024-01-15", "everyMonths": 12}})),
        plain_bond(json!({"product.couponsPerYear": 0})),
        callable_zero(),
    ];
    for bond in bonds {
        for (today, rate) in [("2021-01-15", 0.03), ("2022-07-11", 0.07), ("2025-08-30", -0.004)] {
            let result =
                run(&with(&bond, json!({"market.valuationDate": today, "quote": {"yield": rate}})));
            assert_near(number(&result, "yieldToWorst"), rate, 1e-11);
        }
    }
}

#[test]
fn a_quote_is_one_price_or_a_bonds_yield() {
    assert_refused(&plain_bond(json!({"quote": {"yield": 6.5}})), "outOfRange", "quote.yield");
    assert_refused(
        &plain_bond(json!({"quote": {"yield": 0.05, "cleanPrice": 99}})),
        "conflict",
        "quote.yield",
    );
    let note = with(&example_request("snowball"), json!({"quote": {"yield": 0.05}}));
    assert_refused(&note, "unsupported", "quote.yield");
}

#[test]
fn a_quote_far_from_the_model_is_doubted() {
    for (quote, want) in [
        (1012.5, &["quotePerThousand"][..]),
        (25.2, &["quoteFarFromModel"]),
        (140.0, &["quoteFarFromModel"]),
        (96.0, &[]),
    ] {
        let result = run(&plain_bond(json!({"quote": {"cleanPrice": quote}})));
        let mut codes = warning_codes(&result);
        codes.retain(|code| *code != "noSolution");
        assert_eq!(codes, want);
    }
}

#[test]
fn the_spread_to_worst_is_over_the_par_yield_at_the_workout_date() {
    let bond = plain_bond(json!({"market.curve": treasury_curve(),
        "product.call": {"firstDate": "2026-01-15", "everyMonths": 6}}));
    for (rate, benchmark) in [(0.046, 0.0434), (0.055, 0.0451)] {
        let result = run(&with(&bond, json!({"quote": {"yield": rate}})));
        assert_near(number(&result, "spreadToWorst"), rate - benchmark, 1e-11);
    }
}

fn municipal(price: f64, changes: Value) -> Value {
    let bond = plain_bond(json!({"product.coupon": 0.025, "quote": {"cleanPrice": price},
        "tax": {"incomeRate": 0.4, "capitalGainsRate": 0.2}}));
    run(&with(&bond, changes))["afterTax"].take()
}

#[test]
fn a_market_discount_is_income_unless_it_is_small() {
    assert_near(number(&municipal(93.89, json!({})), "yield"), 0.03, 5e-6);
    for (price, tax, taxed_as) in [
        (93.89, 0.4, json!("income")),
        (97.5, 0.4, json!("income")),
        (97.51, 0.2, json!("capitalGain")),
        (104.0, 0.0, json!(null)),
    ] {
        let found = municipal(price, json!({}));
        let rate = number(&found, "yield");
        assert_near(price_at(rate, 0.025, 20, 100.0 - tax * (100.0 - price)), price, 1e-9);
        assert_near(number(&found, "taxableEquivalentYield"), rate / 0.6, 1e-15);
        assert_eq!(
            (&found["discountTaxedAs"], number(&found, "deMinimisPrice")),
            (&taxed_as, 97.5)
        );
    }
    // Nine whole years are left a day later.
    assert_eq!(
        number(&municipal(97.6, json!({"market.valuationDate": "2021-01-16"})), "deMinimisPrice"),
        97.75
    );
}

#[test]
fn a_call_taxes_as_income_only_the_discount_that_has_accrued() {
    let steps_up = json!({"product.couponSteps": [{"date": "2026-01-15", "coupon": 0.08}],
        "product.call": {"dates": [{"date": "2026-01-15"}]}});
    let rate = number(&municipal(94.0, steps_up), "yield");
    assert_near(price_at(rate, 0.025, 10, 100.0 - 0.4 * 3.0 - 0.2 * 3.0), 94.0, 1e-9);
}

#[test]
fn tax_needs_a_quoted_bond_and_rates_as_decimals() {
    let tax = json!({"tax": {"incomeRate": 0.4, "capitalGainsRate": 20}});
    assert_refused(&plain_bond(tax.clone()), "missingField", "quote");
    let quoted =
        |request: &Value| with(&with(request, tax.clone()), json!({"quote": {"cleanPrice": 95}}));
    assert_refused(&quoted(&callable_bond()), "outOfRange", "tax.capitalGainsRate");
    assert_refused(&quoted(&example_request("snowball")), "unsupported", "tax");
}

#[test]
fn a_zeros_quote_per_100_at_maturity_is_doubted() {
    let zero = with(
        &callable_zero(),
        json!({"product.call": null, "product.issueDate": "2016-01-15",
        "product.maturityDate": "2026-01-15"}),
    );
    let fair = run(&zero);
    let per_maturity = number(&fair, "dirtyPrice") / 1.045f64.powi(10);
    let doubts = |price: f64| run(&with(&zero, json!({"quote": {"cleanPrice": price}})));
    assert_eq!(warning_codes(&doubts(per_maturity - 1.0)), ["quotePerMaturityValue"]);
    assert!(warning_codes(&doubts(number(&fair, "cleanPrice") - 3.0)).is_empty());
}
