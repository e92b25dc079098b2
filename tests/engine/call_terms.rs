//! The cost of refinancing, and a put beside a call with notice.

use serde_json::{Value, json};

use crate::support::*;

fn with_cost(cost: f64) -> Value {
    plain_bond(
        json!({"product.call": {"firstDate": "2023-01-15", "everyMonths": 6, "refinancingCost": cost}}),
    )
}

/// The issuer's liability `L` is that of a call at `100 + cost`, and its slope by that price is the value
/// of 1 paid on a call. So the holder has `L − cost·L′`.
#[test]
fn the_holder_gets_the_issuers_liability_less_the_cost() {
    let black_karasinski =
        json!({"kind": "blackKarasinski", "meanReversion": 0.03, "volatility": 0.2});
    for (changes, within) in [
        (json!({"method": {"kind": "quadrature", "tolerance": 1e-7}}), 1e-6),
        (
            json!({"market.credit": {"hazardRate": 0.01, "recovery": 0.4}, "product.call.noticeDays": 45}),
            1e-4,
        ),
        (json!({"model.volatility": 0}), 1e-9),
        (json!({"model": black_karasinski}), 2e-3),
    ] {
        let liability = |at: f64| {
            price(&with(&with(&with_cost(0.0), changes.clone()), json!({"product.call.price": at})))
        };
        let want = liability(102.0) - 2.0 * (liability(102.002) - liability(101.998)) / 0.004;
        assert_near(price(&with(&with_cost(2.0), changes.clone())), want, within);
    }
}

#[test]
fn every_method_weighs_the_cost_beside_a_put() {
    let put = json!({"product.put": {"firstDate": "2024-04-15", "everyMonths": 24, "price": 99}});
    let bond = with(&with_cost(5.0), put.clone());
    let want = price(&bond);
    assert!(want > price(&with(&with_cost(0.0), put)) + 0.1);
    for (kind, errors) in [("tree", 1.0), ("lattice", 1.0), ("monteCarlo", 3.0)] {
        let result = run(&with(&bond, json!({"method": {"kind": kind}})));
        assert_near(number(&result, "dirtyPrice"), want, errors * number(&result, "errorEstimate"));
    }
}

#[test]
fn a_cost_is_refused_where_it_has_no_meaning() {
    let put = json!({"product.put": {"firstDate": "2024-01-15", "everyMonths": 12, "refinancingCost": 1}});
    assert_refused(&plain_bond(put), "conflict", "product.put.refinancingCost");
    let dual = json!({"method": {"kind": "monteCarlo", "dualBound": {}}});
    assert_refused(&with(&with_cost(1.0), dual), "unsupported", "method.dualBound");
    let grid = json!({"product.call.refinancingCost": 1, "method": {"kind": "quadrature"}});
    assert_refused(&with(&example_request("snowball"), grid), "unsupported", "method.kind");
}

#[test]
fn a_higher_put_prevails_over_a_call_with_notice() {
    let request = |put: &str| {
        plain_bond(json!({"product.coupon": 0.03, "include": ["redemption"],
            "product.call": {"dates": [{"date": "2026-01-15"}], "noticeDays": 30},
            "product.put": {"dates": [{"date": put, "price": 105}]}}))
    };
    for put in ["2026-01-15", "2026-01-05"] {
        let (result, no_notice) =
            (run(&request(put)), with(&request(put), json!({"product.call.noticeDays": 0})));
        assert_near(number(&result, "dirtyPrice"), price(&no_notice), 1e-4);
        assert_near(number(&result, "redemption.putProbability"), 1.0, 1e-6);
    }
    // By then the bond is gone.
    assert_near(number(&run(&request("2026-01-16")), "redemption.callProbability"), 1.0, 1e-6);
}

#[test]
fn a_bond_far_below_par_is_not_called_for_its_last_weekend() {
    // It matures on a Monday.
    let request = plain_bond(json!({"product.coupon": 0.01, "product.issueDate": "2021-01-13",
        "product.maturityDate": "2025-01-13", "include": ["redemption"],
        "product.call": {"firstDate": "2024-10-13", "continuous": true}, "market.spread": 0.03,
        "product.calendar": {"adjustment": "following"}}));
    assert!(number(&run(&request), "redemption.callProbability") < 0.05);
}

#[test]
fn a_first_date_off_the_cycle_may_be_followed_by_coupon_dates() {
    let bond = |call| {
        with(
            &callable_bond(),
            json!({"product.maturityDate": "2026-01-15", "product.couponsPerYear": 2, "product.call": call}),
        )
    };
    let dates = ["2024-10-03", "2025-01-15", "2025-07-15"].map(|date| json!({"date": date}));
    let by_rule = json!({"firstDate": "2024-10-03", "everyMonths": 6, "onCouponDates": true});
    assert_eq!(price(&bond(by_rule)), price(&bond(json!({"dates": dates}))));
}
