//! Make-whole calls.

use serde_json::{Value, json};

use crate::support::*;

/// A three-year 4% bond, which an issuer that borrows at the curve calls once rates have fallen enough.
fn bond() -> Value {
    plain_bond(json!({"product.maturityDate": "2024-01-15", "product.coupon": 0.04,
        "product.makeWhole": {"spread": 0.005}, "model.meanReversion": 0}))
}

/// The same bond under Ho-Lee on a flat curve, by a plain explicit scheme with every date written out.
fn by_finite_differences() -> f64 {
    let (volatility, substeps) = (0.01, 40);
    let step = 1.0 / (365.0 * f64::from(substeps));
    let spacing = volatility * (3.0 * step).sqrt();
    let states: Vec<f64> = (-650..=650).map(|node| f64::from(node) * spacing).collect();
    let issue = jiff::civil::date(2021, 1, 15);
    let later = |date: jiff::civil::Date, months: i32| {
        let end = date + jiff::Span::new().months(months);
        if date == date.last_of_month() { end.last_of_month() } else { end }
    };
    let days = |from: jiff::civil::Date, to: jiff::civil::Date| f64::from((to - from).get_days());
    let thirty = |from: jiff::civil::Date, to: jiff::civil::Date, first: i8| {
        let months = 12 * (to.year() - from.year()) + i16::from(to.month() - from.month());
        let last = if first == 30 { to.day().min(30) } else { to.day() };
        f64::from(30 * months + i16::from(last - first)) / 360.0
    };
    let coupons: Vec<_> = (0..=6).map(|half| later(issue, 6 * half)).collect();
    let mut values = vec![102.0; states.len()];
    for day in (0..1095).rev() {
        for substep in (0..substeps).rev() {
            let drift =
                0.5 * (volatility * (f64::from(day * substeps + substep) + 0.5) * step).powi(2);
            let old = values.clone();
            for node in 1..states.len() - 1 {
                let rate = (0.04 + states[node] + drift) * step;
                values[node] = (old[node - 1] + 4.0 * old[node] + old[node + 1]) / 6.0
                    * (1.0 - rate + 0.5 * rate * rate);
            }
        }
        let (date, time) = (issue + jiff::Span::new().days(day), f64::from(day) / 365.0);
        let next = coupons.partition_point(|coupon| *coupon <= date);
        let years = (1..3).rfind(|years| later(date, 12 * years) <= coupons[6]).unwrap_or(1);
        let [shorter, longer] = [0, 1].map(|more| later(date, 12 * (years + more)));
        let weight = days(shorter, coupons[6]).max(0.0) / days(shorter, longer);
        let terms: Vec<_> =
            (1..=2 * years + 2).map(|half| days(date, later(date, 6 * half)) / 365.0).collect();
        let first = if date == date.last_of_month() { 30 } else { date.day() };
        let halves: Vec<_> =
            coupons[next..].iter().map(|due| 2.0 * thirty(date, *due, first)).collect();
        let floor = 100.0 + 4.0 * thirty(coupons[next - 1], date, 15);
        for (value, state) in values.iter_mut().zip(&states).filter(|_| day > 0) {
            let convexity = 0.5 * volatility * volatility * time;
            let bond = |term: &f64| (-(0.04 + state + convexity * (time + term)) * term).exp();
            let par = |terms: &[f64]| {
                2.0 * (1.0 - bond(&terms[terms.len() - 1])) / terms.iter().map(bond).sum::<f64>()
            };
            let rate =
                (1.0 - weight) * par(&terms[..terms.len() - 2]) + weight * par(&terms) + 0.005;
            let discount = |halves: &f64| (1.0 + rate / 2.0).powf(-halves);
            let whole = 2.0 * halves.iter().map(discount).sum::<f64>()
                + 100.0 * discount(&halves[halves.len() - 1]);
            *value = value.min(whole.max(floor)) + if coupons.contains(&date) { 2.0 } else { 0.0 };
        }
    }
    values[650]
}

#[test]
fn the_price_agrees_with_finite_differences_and_the_tree() {
    let result = run(&bond());
    assert!(number(&result, "optionValue") > 0.4);
    assert_eq!(warning_codes(&result), ["makeWholeWithoutSpread"]);
    let (got, want) = (number(&result, "dirtyPrice"), by_finite_differences());
    println!("quadrature {got}, finite differences {want}");
    assert_near(got, want, 2e-4);
    let tree = run(&with(&bond(), json!({"method": {"kind": "tree"}})));
    assert_near(number(&tree, "dirtyPrice"), want, number(&tree, "errorEstimate"));
}

/// A fine tolerance prices every day.
#[test]
fn the_error_covers_the_days_that_are_left_out() {
    for (coupon, spread) in
        [(0.04, 0.0045), (0.04, 0.0052), (0.04, 0.006), (0.07, 0.0), (0.07, 0.0051), (0.02, 0.003)]
    {
        let request = with(
            &bond(),
            json!({"product.coupon": coupon, "market.spread": spread,
            "market.curve": treasury_curve(), "model.meanReversion": 0.1, "include": ["redemption"],
            "method": {"kind": "quadrature", "tolerance": 2e-3}}),
        );
        let (rough, fine) =
            (run(&request), run(&with(&request, json!({"method.tolerance": 1e-6}))));
        for (field, error) in [
            ("dirtyPrice", "errorEstimate"),
            ("redemption.callProbability", "redemption.probabilityError"),
        ] {
            assert_near(
                number(&rough, field),
                number(&fine, field),
                number(&rough, error) + number(&fine, error),
            );
        }
    }
}

#[test]
fn it_changes_nothing_while_the_issuer_borrows_dearer() {
    let dear = with(
        &bond(),
        json!({"market.spread": 0.015, "include": ["redemption"], "quote": {"cleanPrice": 96},
        "product.call": {"firstDate": "2023-10-15", "everyMonths": 1}}),
    );
    for changes in
        [json!({}), json!({"method": {"kind": "monteCarlo", "paths": 1024}, "quote": null})]
    {
        let request = with(&dear, changes);
        let mut result = run(&request);
        assert_eq!(result.as_object_mut().unwrap().remove("makeWholePrice"), Some(json!(100.0)));
        assert_eq!(result, run(&with(&request, json!({"product.makeWhole": null}))));
    }
}

#[test]
fn todays_price_runs_to_the_par_call_on_the_named_curve() {
    let request =
        plain_bond(json!({"market.spread": 0.02, "market.curves": {"treasury": treasury_curve()},
        "product.coupon": 0.06, "product.makeWhole": {"spread": 0.002, "curve": "treasury"},
        "product.call": {"firstDate": "2026-01-15", "everyMonths": 6}}));
    let (rate, discount) = (0.0454, (1.0f64 + 0.0454 / 2.0).powi(-10));
    assert_near(
        number(&run(&request), "makeWholePrice"),
        6.0 / rate * (1.0 - discount) + 100.0 * discount,
        1e-9,
    );
    assert!(
        run(&with(&request, json!({"market.valuationDate": "2026-01-15"})))
            .get("makeWholePrice")
            .is_none()
    );
}

#[test]
fn every_measure_sees_a_call_that_has_a_value() {
    let request = with(
        &bond(),
        json!({"product.maturityDate": "2022-01-15", "include": ["redemption", "parRate"]}),
    );
    let result = run(&request);
    assert!(number(&result, "redemption.callProbability") > 0.3);
    assert_near(
        price(&with(&request, json!({"product.coupon": result["parRate"]["rate"]}))),
        100.0,
        2e-4,
    );
    let quoted = json!({"market.spread": 0.02, "quote": {"dirtyPrice": result["dirtyPrice"]}, "include": []});
    assert_near(number(&run(&with(&request, quoted)), "optionAdjustedSpread"), 0.0, 5e-6);
}

#[test]
fn refusals_name_the_field() {
    for (changes, code, field) in [
        (json!({"product.makeWhole.spread": 15}), "outOfRange", "product.makeWhole.spread"),
        (
            json!({"product.makeWhole.until": "2024-01-16"}),
            "dateOutOfRange",
            "product.makeWhole.until",
        ),
        (
            json!({"product.makeWhole.curve": "treasury"}),
            "unknownChoice",
            "product.makeWhole.curve",
        ),
        (
            json!({"market.curves": {"ust": {"kind": "flat", "rate": 4, "compounding": "annual"}}}),
            "outOfRange",
            "market.curves.ust.rate",
        ),
        (json!({"model": libor_model()}), "unsupported", "product.makeWhole"),
    ] {
        assert_refused(&with(&bond(), changes), code, field);
    }
}

#[test]
fn a_coupon_that_waits_for_a_business_day_is_not_lost() {
    // 15 May 2021 and 2027 are Saturdays.
    for (spread, maturity) in [(0.01, "2029-05-15"), (0.01, "2023-05-15"), (0.001, "2022-05-15")] {
        let unmoved = with(
            &bond(),
            json!({"product.issueDate": "2020-05-15", "product.maturityDate": maturity,
            "product.coupon": 0.06, "product.makeWhole.spread": 0.002, "market.spread": spread}),
        );
        for adjustment in ["following", "preceding"] {
            let moved = with(&unmoved, json!({"product.calendar": {"adjustment": adjustment}}));
            assert_near(
                number(&run(&moved), "optionValue"),
                number(&run(&unmoved), "optionValue"),
                0.03,
            );
        }
    }
}

#[test]
fn the_error_covers_an_issuer_that_waits_for_a_31st() {
    // It calls at once if it borrows cheaper than the make-whole rate, and at the last if a little dearer.
    for spread in [0.00012, 0.0012] {
        let treasury = json!({"kind": "flat", "rate": 0.04, "compounding": "semiannual"});
        let request = with(
            &bond(),
            json!({"product.maturityDate": "2026-01-15", "product.coupon": 0.055,
            "product.makeWhole": {"spread": 0.0015, "until": "2025-10-15", "curve": "treasury"},
            "market.valuationDate": "2021-11-15", "market.curves": {"treasury": treasury},
            "market.spread": spread, "model.volatility": 0.002}),
        );
        let daily = with(&request, json!({"method": {"kind": "quadrature", "tolerance": 1e-6}}));
        let usual = run(&request);
        let error = number(&usual, "errorEstimate") + 1e-6;
        assert_near(number(&usual, "dirtyPrice"), price(&daily), error);
    }
}
