//! The terms that notes share with bonds, and fixing lags.

use serde_json::{Value, json};

use crate::support::*;

/// A 5% bond in mid-life, with moved payments, a settlement lag over a coupon date, and default risk.
fn bond() -> Value {
    let changes = json!({"market.valuationDate": "2022-07-14", "market.spread": 0.002,
        "market.credit": {"hazardRate": 0.03, "recovery": 0.4},
        "product.maturityDate": "2028-01-15", "product.coupon": 0.05, "product.couponsPerYear": 2,
        "product.settlementDays": 3, "product.calendar": {"adjustment": "following", "holidays": ["2024-01-15"]},
        "product.call": {"firstDate": "2023-01-15", "everyMonths": 6, "price": 101,
            "priceSteps": [{"date": "2025-01-15", "price": 100}]}});
    with(&callable_bond(), changes)
}

/// Notes whose coupon is 5% on every path.
fn as_notes(bond: &Value) -> [Value; 3] {
    let past = json!([{"date": "2020-12-01", "value": 0.04}]);
    let note = |terms| {
        with(&with(bond, json!({"product.coupon": null, "product.pastFixings": past})), terms)
    };
    [
        json!({"product.kind": "snowball", "product.coupons": [{"periods": 2, "fixed": 0.05}, {"periods": 12, "spread": 0, "gearing": 0}]}),
        json!({"product.kind": "rangeAccrual", "product.coupons": [{"periods": 14, "rate": 0.05, "upper": 1}], "product.fixingDays": 2}),
        json!({"product.kind": "targetRedemption", "product.coupons": [{"periods": 14, "fixed": 0.05}],
            "product.fixing": "advance", "product.target": 0.35}),
    ]
    .map(note)
}

#[test]
fn a_snowball_that_cannot_move_is_the_bond_on_the_quadrature() {
    let method = json!({"method": {"kind": "quadrature", "tolerance": 1e-5}});
    let [want, got] =
        [&bond(), &as_notes(&bond())[0]].map(|request| run(&with(request, method.clone())));
    assert_eq!(got["settlementDate"], "2022-07-19");
    for (name, within) in
        [("dirtyPrice", 2e-5), ("straightPrice", 2e-5), ("accruedInterest", 1e-12)]
    {
        assert_near(number(&got, name), number(&want, name), within);
    }
}

#[test]
fn before_issue_it_is_still_the_bond_with_a_call_on_the_issue_date() {
    let changes = json!({"market.valuationDate": "2020-06-01", "product.call.firstDate": "2021-01-15",
        "method": {"kind": "quadrature", "tolerance": 1e-5}});
    let bond = with(&bond(), changes);
    assert_near(price(&as_notes(&bond)[0]), price(&bond), 2e-5);
}

#[test]
fn notes_that_cannot_move_are_the_bond_with_notice_puts_and_calls_between_coupons() {
    let rights = json!({"product.call.firstDate": "2023-03-01", "product.call.everyMonths": 4, "product.call.noticeDays": 200,
        "product.put": {"dates": [{"date": "2025-10-10", "price": 97}], "noticeDays": 20}});
    let bond = with(&bond(), rights);
    let want = run(&with(&bond, json!({"include": ["redemption"]})));
    for note in as_notes(&bond) {
        let got = run(&with(&note, json!({"include": ["redemption"]})));
        assert!(number(&got, "errorEstimate") < 0.01, "{got}");
        assert_within_errors(&got, number(&want, "dirtyPrice"));
        assert_near(
            number(&got, "straightPrice"),
            number(&want, "straightPrice"),
            3.0 * number(&got, "straightPriceError"),
        );
        // A range counts calendar days, and the bond 30/360.
        assert_near(number(&got, "accruedInterest"), number(&want, "accruedInterest"), 0.002);
        for name in ["redemption.callProbability", "redemption.putProbability"] {
            // Near the boundary a choice costs little, so a fitted rule misses these by more than the price.
            assert_near(number(&got, name), number(&want, name), 0.02);
        }
    }
}

#[test]
fn a_lagged_fixing_has_the_variance_of_its_own_date() {
    // The second coupon is a floorlet. 15 business days are three weeks.
    let coupons = json!([{"periods": 1, "fixed": 0}, {"periods": 1, "strike": 0.04}, {"periods": 1, "fixed": 0}]);
    let product = json!({"kind": "targetRedemption", "issueDate": "2021-01-15", "maturityDate": "2021-10-15",
        "couponsPerYear": 4, "dayCount": "30/360", "fixing": "advance", "target": 0.5, "coupons": coupons});
    let request = with(
        &callable_bond(),
        json!({"product": product, "model": libor_model(), "include": ["cashFlows"]}),
    );
    for (lag, years) in [(0, 0.25f64), (15, 70.0 / 360.0)] {
        let (forward, deviation) = (4.0 * 0.01f64.exp_m1(), 0.2 * years.sqrt());
        let d = (forward / 0.04).ln() / deviation + 0.5 * deviation;
        let want = 25.0 * (0.04 * normal_cdf(deviation - d) - forward * normal_cdf(-d));
        let result = run(&with(&request, json!({"product.fixingDays": lag})));
        let payment = at(&result, "cashFlows.payments.1");
        assert!(number(payment, "valueError") < 1e-4);
        assert_near(number(payment, "interest"), want, 3.0 * number(payment, "valueError"));
    }
}

#[test]
fn a_lag_reads_the_fixings_of_earlier_business_days() {
    let fixings = json!([{"date": "2021-01-01", "value": 0.01}, {"date": "2021-07-09", "value": 0.02}, {"date": "2021-07-13", "value": 0.09}]);
    let rate = |own: Value, period: usize| {
        let terms = json!({"issueDate": "2021-01-15", "maturityDate": "2022-01-15", "couponsPerYear": 2, "dayCount": "30/360",
            "fixingDays": 3, "calendar": {"holidays": ["2021-07-14"]}});
        column(
            &run(&task("coupons", json!({"product": with(&terms, own), "fixings": fixings}))),
            "coupons",
            "rate",
        )[period]
    };
    // From Thursday 15 July, past the holiday and the weekend, to Friday the 9th.
    let snowball = json!({"kind": "snowball", "coupons": [{"periods": 1, "fixed": 0.05}, {"periods": 1, "spread": 0}]});
    assert_near(rate(snowball, 1), 0.03, 1e-15);
    // From 9 July to 12 January, of which the first four days are in range.
    let range =
        json!({"kind": "rangeAccrual", "coupons": [{"periods": 2, "rate": 0.05, "upper": 0.05}]});
    assert_near(rate(range, 1), 0.05 * 4.0 / 187.0, 1e-15);
}

#[test]
fn notice_costs_the_issuer_and_leaves_the_coupons_alone() {
    let on = |days: u32| {
        run(&with(&example_request("range-accrual"), json!({"product.call.noticeDays": days})))
    };
    let [none, short, long] = [0, 5, 80].map(on);
    for (noticed, least_gain) in [(&short, -0.1), (&long, 0.2)] {
        assert!(
            number(noticed, "dirtyPrice") - number(&none, "dirtyPrice") > least_gain,
            "{noticed}"
        );
        let error =
            number(noticed, "straightPriceError").hypot(number(&none, "straightPriceError"));
        assert_near(number(noticed, "straightPrice"), number(&none, "straightPrice"), 3.0 * error);
    }
}

#[test]
fn the_bounds_bracket_a_note_with_notice() {
    let bond = with(&bond(), json!({"product.call.noticeDays": 45}));
    let method = json!({"kind": "monteCarlo", "dualBound": {"outerPaths": 64}});
    let (want, result) = (price(&bond), run(&with(&as_notes(&bond)[1], json!({"method": method}))));
    let bound = |name: &str| number(&result, &format!("simulation.bounds.{name}"));
    assert!(
        bound("lower") - 3.0 * bound("lowerError") < want
            && want < bound("upper") + 3.0 * bound("upperError"),
        "{result}"
    );
    assert!(bound("upper") - bound("lower") < 0.1, "{result}");
}

/// Quarterly from 2026, valued on `date` under a flat rate in the past.
fn seasoned(date: &str, terms: Value) -> Value {
    let shared = json!({"issueDate": "2026-01-15", "maturityDate": "2028-01-15", "couponsPerYear": 4, "dayCount": "30/360",
        "pastFixings": [{"date": "2026-01-01", "value": 0.04}]});
    let method = json!({"kind": "monteCarlo", "paths": 256});
    with(
        &callable_bond(),
        json!({"market.valuationDate": date, "product": with(&shared, terms), "method": method}),
    )
}

#[test]
fn a_lagged_range_accrues_on_the_fixings_of_its_own_days() {
    // The period's first seven days read 8 to 14 April.
    for (before, after, days) in [(0.04, 0.06, 7.0), (0.06, 0.04, 0.0)] {
        let past = json!([{"date": "2026-01-01", "value": before}, {"date": "2026-04-15", "value": after}]);
        let terms = json!({"kind": "rangeAccrual", "fixingDays": 5, "pastFixings": past,
            "coupons": [{"periods": 8, "rate": 0.06, "upper": 0.05}]});
        assert_near(
            number(&run(&seasoned("2026-04-22", terms)), "accruedInterest"),
            1.5 * days / 91.0,
            1e-12,
        );
    }
}

#[test]
fn a_target_that_is_reached_before_settlement_leaves_the_principal() {
    let terms = json!({"kind": "targetRedemption", "fixing": "advance", "target": 0.02, "settlementDays": 5,
        "coupons": [{"periods": 8, "fixed": 0.05}]});
    let changes =
        json!({"include": ["cashFlows"], "market.credit": {"hazardRate": 0.02, "recovery": 0.4}});
    let result = run(&with(&seasoned("2026-07-14", terms), changes));
    assert_eq!(warning_codes(&result), ["maturesToday"]);
    for (name, want) in [
        ("dirtyPrice", 100.0),
        ("cashFlows.payments.0.principal", 100.0),
        ("cashFlows.recoveryValue", 0.0),
    ] {
        assert_near(number(&result, name), want, 1e-3);
    }
}

#[test]
fn doubtful_quotes_and_exercise_rules_are_warned_of() {
    let terms = json!({"kind": "targetRedemption", "fixing": "arrears", "target": 0.2, "coupons": [{"periods": 8, "strike": 0.09}]});
    let request = seasoned("2026-03-01", terms);
    assert_eq!(
        warning_codes(&run(&with(&request, json!({"quote": {"cleanPrice": 110}})))),
        ["couponNotFixed"]
    );
    assert!(warning_codes(&run(&with(&request, json!({"quote": {"dirtyPrice": 110}})))).is_empty());
    let daily = json!({"product.fixing": "advance", "product.call": {"firstDate": "2026-04-15", "continuous": true}, "method.trainingPaths": 256});
    assert!(warning_codes(&run(&with(&request, daily))).contains(&"fewTrainingPaths"));
}

#[test]
fn the_sweep_of_first_calls_keeps_stepped_and_listed_prices() {
    let listed = |year: i32| json!({"date": format!("{year}-01-15"), "price": if year < 2026 { 105 } else { 101 }});
    let calls = [
        json!({"firstDate": "2023-01-15", "everyMonths": 12, "priceSteps": [listed(2023), listed(2026)]}),
        json!({"dates": (2023..2029).map(listed).collect::<Vec<_>>()}),
    ];
    for call in calls {
        let changes = json!({"product.maturityDate": "2029-01-15", "product.call": call, "include": ["sweeps"]});
        let result = run(&with(&callable_bond(), changes));
        let is_own = |each: &&Value| each["input"] == "firstCall" && each["value"] == 2.0;
        assert_eq!(
            result["sweeps"].as_array().unwrap().iter().find(is_own).unwrap()["change"],
            0.0
        );
    }
}

#[test]
fn what_a_method_or_a_coupon_cannot_follow_is_refused_with_the_reason() {
    let snowball = with(&example_request("snowball"), json!({"product.call.noticeDays": 5}));
    let error = try_run(&with(&snowball, json!({"method": {"kind": "lattice"}}))).unwrap_err();
    assert!(error.field() == "method.kind" && error.accepted().contains("notice"), "{error}");
    let two_coupons = with(&snowball, json!({"product.call.noticeDays": 120}));
    assert!(run(&two_coupons)["simulation"].is_object());
    assert_refused(
        &with(&two_coupons, json!({"method": {"kind": "quadrature"}})),
        "unsupported",
        "method.kind",
    );

    let in_arrears =
        json!({"product.fixing": "arrears", "product.call": {"dates": [{"date": "2006-03-01"}]}});
    assert_refused(
        &with(&example_request("target-redemption"), in_arrears),
        "notACouponDate",
        "product.call.dates",
    );
    assert_refused(
        &with(&snowball, json!({"product.fixingDays": 16})),
        "outOfRange",
        "product.fixingDays",
    );
}
