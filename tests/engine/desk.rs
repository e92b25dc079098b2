//! A bond desk's questions, and the faults that users report of other tools.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::closed_forms::Textbook;
use crate::laws::any_bond;
use crate::support::*;

fn ten_year() -> Value {
    with(
        &callable_bond(),
        json!({"market.dayCount": "ACT/365F", "product.maturityDate": "2031-01-15", "product.couponsPerYear": 2,
        "product.call.firstDate": "2023-01-15"}),
    )
}

fn straight(changes: Value) -> Value {
    run(&with(&with(&ten_year(), json!({"product.call": null, "include": ["cashFlows"]})), changes))
}

fn lognormal() -> Value {
    json!({"kind": "blackKarasinski", "meanReversion": 0.05, "volatility": 0.2})
}

#[test]
fn a_treasury_note_accrues_to_the_end_of_december() {
    let result = straight(
        json!({"market.valuationDate": "2024-08-29", "product.issueDate": "2024-06-30",
        "product.maturityDate": "2031-06-30", "product.coupon": 0.0425, "product.dayCount": "ACT/ACT"}),
    );
    assert_near(number(&result, "accruedInterest"), 0.692935, 5e-7);
    assert_eq!(at(&result, "cashFlows.payments.0.date"), "2024-12-31");
}

#[test]
fn a_par_bond_settling_on_the_31st_yields_its_coupon() {
    for (maturity, day_count) in [
        ("2031-08-31", "30/360"),
        ("2031-08-31", "30/360 US"),
        ("2031-08-31", "30E/360"),
        ("2031-09-01", "30/360"),
    ] {
        let result = straight(
            json!({"market.valuationDate": "2024-08-31", "product.maturityDate": maturity,
            "product.dayCount": day_count, "quote": {"cleanPrice": 100}}),
        );
        assert_near(number(&result, "yieldToMaturity"), 0.045, 1e-13);
    }
}

#[test]
fn the_spread_is_smooth_as_a_call_or_its_notice_crosses_a_coupon() {
    for (model, notice) in
        [(ten_year()["model"].clone(), 0), (ten_year()["model"].clone(), 30), (lognormal(), 30)]
    {
        for start in ["2024-01-15", "2024-02-14"] {
            let spread = |days| {
                let call = json!({"dates": [{"date": after(start, days)}], "noticeDays": notice});
                let request = with(
                    &ten_year(),
                    json!({"product.call": call, "model": model, "quote": {"cleanPrice": 97}}),
                );
                number(&run(&request), "optionAdjustedSpread")
            };
            let spreads: Vec<f64> = (-3..=3).map(spread).collect();
            // A misplaced coupon would be worth about 20 basis points.
            spreads.windows(2).for_each(|pair| assert_near(pair[0], pair[1], 1e-5));
        }
    }
}

#[test]
fn the_spread_does_not_depend_on_the_face_outstanding() {
    let whole = with(
        &ten_year(),
        json!({"market.valuationDate": "2022-03-01", "quote": {"cleanPrice": 97}}),
    );
    let quarter =
        with(&whole, json!({"product.amortisation": [{"date": "2021-07-15", "amount": 75}]}));
    assert_near(
        number(&run(&quarter), "optionAdjustedSpread"),
        number(&run(&whole), "optionAdjustedSpread"),
        1e-10,
    );
}

#[test]
fn a_daily_call_is_close_to_a_quarterly_one() {
    let every = |call: Value| {
        price(&with(
            &ten_year(),
            json!({"product.call": with(&call, json!({"firstDate": "2023-01-15"}))}),
        ))
    };
    let [quarterly, monthly, daily] =
        [json!({"everyMonths": 3}), json!({"everyMonths": 1}), json!({"continuous": true})]
            .map(every);
    assert!(
        daily < monthly && monthly < quarterly && quarterly - daily < 0.05,
        "{daily} {monthly} {quarterly}"
    );
}

#[test]
fn with_notice_the_issuer_decides_early_and_pays_late() {
    let call = json!({"dates": [{"date": "2026-01-15"}], "noticeDays": 365});
    let request = with(&callable_zero(), json!({"product.call": call}));
    // An exchange of two zero bonds, whose ratio is lognormal with the variance of the notice date.
    let model = Textbook { a: 0.03, sigma: 0.01 };
    let worth = |years: i32| 100.0 * 1.045f64.powi(years) * (-0.04 * f64::from(years)).exp();
    let deviation = (model.b(26.0) - model.b(1.0)) * model.variance(4.0).sqrt();
    let d = (worth(30) / worth(5)).ln() / deviation + 0.5 * deviation;
    let want = worth(30) * normal_cdf(d) - worth(5) * normal_cdf(d - deviation);
    for (kind, within) in [("quadrature", 1e-4), ("tree", 3e-3)] {
        assert_near(
            number(&run(&with(&request, json!({"method": {"kind": kind}}))), "optionValue"),
            want,
            within,
        );
    }
    assert_eq!(
        warning_codes(&run(&with(&request, json!({"market.valuationDate": "2025-06-01"})))),
        ["noticePassed"]
    );
}

#[test]
fn stepped_call_prices_equal_the_same_prices_listed() {
    let steps = json!({"firstDate": "2023-01-15", "lastDate": "2026-01-15", "everyMonths": 12, "price": 103,
        "priceSteps": [{"date": "2025-06-01", "price": 100}, {"date": "2024-01-15", "price": 101.5}]});
    let dates: Vec<_> = (2023..)
        .zip([103.0, 101.5, 101.5, 100.0])
        .map(|(year, price)| json!({"date": format!("{year}-01-15"), "price": price}))
        .collect();
    let [by_rule, listed] = [steps, json!({"dates": dates})]
        .map(|call| price(&with(&ten_year(), json!({"product.call": call}))));
    assert_eq!(by_rule, listed);
}

#[test]
fn the_worst_yield_of_a_premium_bond_is_to_its_first_call() {
    let result = run(&with(&ten_year(), json!({"quote": {"dirtyPrice": 104}})));
    assert_eq!(
        (&result["worstDate"], &result["yieldToWorst"]),
        (&json!("2023-01-15"), at(&result, "yieldsToExercise.0.yield"))
    );
    let growth = 1.0 + number(&result, "yieldToWorst") / 2.0;
    assert_near(
        (1..=4).map(|half| 2.25 / growth.powi(half)).sum::<f64>() + 100.0 / growth.powi(4),
        104.0,
        1e-11,
    );
}

#[test]
fn a_price_gives_back_its_volatility_and_the_par_rate_gives_par() {
    for (base, field) in [
        (callable_zero(), "product.yield"),
        (ten_year(), "product.coupon"),
        (with(&ten_year(), json!({"model": lognormal()})), "product.coupon"),
    ] {
        let request = with(&base, json!({"market.valuationDate": "2021-04-01"}));
        let volatility = 1.3 * number(&request, "model.volatility");
        let quote =
            json!({"dirtyPrice": price(&with(&request, json!({"model.volatility": volatility})))});
        let result = run(&with(
            &request,
            json!({"quote": quote, "include": ["impliedVolatility", "parRate"]}),
        ));
        assert_near(
            number(&result, "impliedVolatility"),
            volatility,
            1e-7 + number(&result, "impliedVolatilityError"),
        );

        let clean = |changes| number(&run(&with(&request, changes)), "cleanPrice");
        assert_near(clean(json!({field: result["parRate"]["rate"]})), 100.0, 1e-4);
        assert_near(
            clean(json!({field: result["parRate"]["straightRate"], "product.call": null})),
            100.0,
            1e-7,
        );
        assert!(number(&result, "parRate.optionRate") > 0.002);
    }
}

#[test]
fn a_price_that_no_volatility_gives_is_reported_and_the_rest_is_kept() {
    let result = run(&with(
        &ten_year(),
        json!({"quote": {"cleanPrice": 120}, "include": ["impliedVolatility"]}),
    ));
    assert_eq!(
        (result.get("impliedVolatility"), warning_codes(&result)),
        (None, vec!["quoteFarFromModel", "noSolution"])
    );
    assert!(number(&result, "optionAdjustedSpread") < 0.0);
}

#[test]
fn vega_and_scenarios_match_repricing() {
    let result = run(&with(&ten_year(), json!({"include": ["sensitivities", "scenarios"]})));
    let at_volatility =
        |volatility: f64| price(&with(&ten_year(), json!({"model.volatility": volatility})));
    assert_near(
        number(&result, "sensitivities.vega"),
        (at_volatility(0.0102) - at_volatility(0.0098)) / 0.04,
        5e-3,
    );
    for scenario in result["scenarios"].as_array().unwrap() {
        let point = |years, field| json!({"years": years, "rate": 0.04 + number(scenario, field)});
        let curve = json!({"kind": "zero", "compounding": "continuous", "points": [point(2, "shortShift"), point(30, "longShift")]});
        assert_near(
            number(scenario, "dirtyPrice"),
            price(&with(&ten_year(), json!({"market.curve": curve}))),
            1e-4,
        );
    }
}

#[test]
fn black_karasinski_refuses_negative_forwards_and_the_quadrature() {
    let request = with(&ten_year(), json!({"model": lognormal()}));
    let inverted = json!({"kind": "zero", "compounding": "annual", "points": [{"years": 2, "rate": 0.04}, {"years": 3, "rate": 0.02}]});
    assert_refused(
        &with(&request, json!({"market.curve": inverted})),
        "negativeForwards",
        "market.curve",
    );
    assert_refused(
        &with(&request, json!({"method": {"kind": "quadrature"}})),
        "unsupported",
        "method.kind",
    );
    // Shifts that would take the curve below zero are left out, and the rest are given.
    let low =
        run(&with(&request, json!({"market.curve.rate": 0.011, "include": ["shiftedPrices"]})));
    assert_eq!(number(&low, "shiftedPrices.0.shift"), -0.01);
}

#[test]
fn terms_off_the_coupon_schedule_are_refused() {
    for (field, value, code, path) in [
        (
            "product.couponSteps",
            json!([{"date": "2024-02-01", "coupon": 0.05}]),
            "notACouponDate",
            ".0.date",
        ),
        ("product.firstCouponDate", json!("2020-09-15"), "dateOutOfRange", ""),
        ("product.amortisation", json!([{"date": "2024-01-15", "amount": 100}]), "outOfRange", ""),
        ("quote", json!({"cleanPrice": 99, "dirtyPrice": 99}), "conflict", ".dirtyPrice"),
    ] {
        assert_refused(&with(&ten_year(), json!({field: value})), code, &format!("{field}{path}"));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn key_rates_sum_to_the_duration_and_cash_flows_to_the_straight_price((request, call) in any_bond()) {
        let result = run(&with(&request, json!({"product.call": call, "include": ["keyRates", "sensitivities", "cashFlows"]})));
        let duration = number(&result, "sensitivities.effectiveDuration");
        assert_near(column(&result, "keyRates", "duration").iter().sum(), duration, 2e-3 * duration.max(1.0));
        let payments: f64 = column(&result, "cashFlows.payments", "value").iter().sum();
        assert_near(payments + number(&result, "cashFlows.recoveryValue"), number(&result, "straightPrice"), 1e-9);
    }

    #[test]
    fn a_price_gives_a_spread_that_gives_that_price_back((request, call) in any_bond(), change in -0.002..0.002) {
        let request = with(&request, json!({"product.call": call}));
        let quoted = price(&request) * (1.0 + change);
        let result = run(&with(&request, json!({"quote": {"dirtyPrice": quoted}})));
        prop_assume!(result.get("optionAdjustedSpread").is_some());
        let repriced = run(&with(&request, json!({"market.spread": result["optionAdjustedSpread"]})));
        assert_near(number(&repriced, "dirtyPrice"), quoted, 1e-8 + number(&repriced, "errorEstimate") + number(&result, "errorEstimate"));
    }
}
