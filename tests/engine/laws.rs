//! What must hold for any bond.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

prop_compose! {
    /// A request with no rights, and the terms of one.
    pub(crate) fn any_bond()(
        life in 400i64..11_000,
        (age, non_call) in (0.0..1.0, 0.0..0.9),
        months in prop::sample::select(vec![1, 3, 6, 12, 60]),
        (rate, coupon) in (-0.01..0.09, 0.0..0.1),
        reversion in prop_oneof![Just(0.0), 0.0..0.2, 0.2..3.0],
        volatility in prop_oneof![1 => Just(0.0), 6 => 0.0..0.025],
        hazard in prop_oneof![Just(0.0), 0.0..0.05],
        is_zero: bool,
        day_count in prop::sample::select(vec!["30/360", "ACT/365F"]),
        method in prop::sample::select(vec!["quadrature", "quadrature", "tree"]),
    ) -> (Value, Value) {
        let share = |share: f64| after("2021-01-15", (share * life as f64) as i64);
        let (base, rate_field) = if is_zero { (callable_zero(), "product.yield") } else { (callable_bond(), "product.coupon") };
        let request = with(&base, json!({
            "market.valuationDate": share(age), "market.dayCount": day_count, "market.curve.rate": rate,
            "market.credit": {"hazardRate": hazard, "recovery": 0.4},
            "product.maturityDate": share(1.0), "product.call": null, rate_field: coupon,
            "model.meanReversion": reversion, "model.volatility": volatility, "method": {"kind": method},
        }));
        (request, json!({"firstDate": share(non_call), "everyMonths": months}))
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// With rights on one side only, the engine clamps the price to the straight one. Here each bond
    /// also has a right of the other side, at a price too poor to use, so nothing is clamped.
    #[test]
    fn callable_is_below_straight_is_below_puttable((request, right) in any_bond()) {
        let last_day = after(request["product"]["maturityDate"].as_str().unwrap(), -1);
        let never = |price| json!({"dates": [{"date": last_day, "price": price}]});
        let first_only = json!({"dates": [{"date": right["firstDate"]}]});
        // From the issuer's most rights to the holder's.
        let rights = [
            (right.clone(), never(10)),
            (first_only.clone(), never(10)),
            (json!(null), json!(null)),
            (never(1000), first_only),
            (never(1000), right.clone()),
        ];
        let results = rights.map(|(call, put)| run(&with(&request, json!({"product.call": call, "product.put": put}))));
        for pair in results.windows(2) {
            let slack = number(&pair[0], "errorEstimate") + number(&pair[1], "errorEstimate") + 1e-9;
            prop_assert!(number(&pair[0], "dirtyPrice") <= number(&pair[1], "dirtyPrice") + slack, "{pair:?}");
            assert_near(number(&pair[0], "straightPrice"), number(&pair[1], "straightPrice"), 1e-6);
        }

        let put_at_95 = with(&right, json!({"price": 95}));
        let both = run(&with(&request, json!({"product.call": right, "product.put": put_at_95})));
        let [low, middle, high] = [&results[0], &both, &results[4]].map(|result| number(result, "dirtyPrice"));
        let slack: f64 = [&results[0], &both, &results[4]].map(|result| number(result, "errorEstimate")).iter().sum();
        prop_assert!(low <= middle + slack && middle <= high + slack);
    }

    #[test]
    fn the_probabilities_sum_to_one((request, right) in any_bond()) {
        let put = with(&right, json!({"price": 92}));
        let result = run(&with(&request, json!({"product.call": right, "product.put": put, "include": ["redemption"]})));
        let early: f64 = column(&result, "redemption.dates", "probability").iter().sum();
        let rest = number(&result, "redemption.maturityProbability") + number(&result, "redemption.defaultProbability");
        assert_near(early + rest, 1.0, 1e-6);
    }

    #[test]
    fn a_much_finer_run_lies_within_the_error_estimate((request, right) in any_bond()) {
        let request = with(&request, json!({"product.call": right}));
        let finer = price(&with(&request, json!({"method": {"kind": "quadrature", "tolerance": 1e-8}})));
        let result = run(&request);
        assert_near(number(&result, "dirtyPrice"), finer, number(&result, "errorEstimate") + 1e-12);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    /// A day's delay is worth about a day's interest at most. A lost or doubled coupon is 180 days'.
    #[test]
    fn the_price_is_smooth_as_a_call_crosses_a_coupon_date(
        coupon in 0.03..0.08,
        volatility in 0.0..0.02,
        method in prop::sample::select(vec!["quadrature", "tree"]),
    ) {
        let prices: Vec<f64> = (-6..=6).map(|days| price(&with(&callable_bond(), json!({
            "market.dayCount": "ACT/365F", "product.coupon": coupon, "product.couponsPerYear": 2,
            "product.maturityDate": "2031-01-15", "model.volatility": volatility, "method": {"kind": method},
            "product.call": {"dates": [{"date": after("2024-01-15", days)}, {"date": "2026-01-15"}]},
        })))).collect();
        for pair in prices.windows(2) {
            assert_near(pair[0], pair[1], 100.0 * coupon / 360.0);
        }
    }
}

#[test]
fn the_clean_price_is_smooth_as_the_valuation_date_crosses_a_coupon() {
    let clean = |days| {
        let request =
            with(&callable_bond(), json!({"market.valuationDate": after("2024-01-15", days)}));
        number(&run(&request), "cleanPrice")
    };
    for days in -3..3 {
        assert_near(clean(days), clean(days + 1), 0.01);
    }
}

#[test]
fn a_bond_is_valued_before_issue_and_up_to_its_maturity_date() {
    let on = |date: &str| {
        let include = ["redemption", "exerciseBoundary", "sensitivities", "shiftedPrices"];
        run(&with(&callable_bond(), json!({"market.valuationDate": date, "include": include})))
    };
    assert_eq!(warning_codes(&on("2021-01-01")), ["notYetIssued"]);
    assert_near(number(&on("2051-01-14"), "dirtyPrice"), 104.5 * (-0.04f64 / 360.0).exp(), 1e-12);
    let last_day = on("2051-01-15");
    assert_eq!(
        (number(&last_day, "cleanPrice"), warning_codes(&last_day)),
        (100.0, vec!["maturesToday"])
    );
}

#[test]
fn a_zero_accretes_into_its_dirty_price() {
    let result = run(&with(&callable_zero(), json!({"market.valuationDate": "2023-07-15"})));
    let accretion = 100.0 * (1.045f64.powf(2.5) - 1.0);
    assert_near(number(&result, "dirtyPrice") - number(&result, "cleanPrice"), accretion, 1e-11);
}

#[test]
fn a_call_and_a_put_at_one_price_end_the_bond_that_day() {
    let right = json!({"dates": [{"date": "2026-01-15"}]});
    let request = with(&callable_zero(), json!({"product.call": right, "product.put": right}));
    assert_near(price(&request), 100.0 * 1.045f64.powi(5) * (-0.2f64).exp(), 1e-5);
}
