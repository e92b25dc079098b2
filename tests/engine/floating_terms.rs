//! A general bond's blocks, its past, its yields and its refusals.

use serde_json::{Value, json};

use crate::support::*;

fn floater(kind: &str, changes: Value) -> Value {
    general_bond(json!([floating(&index(kind, json!({})), json!({"margin": 0.01}))]), changes)
}

fn fixed_to_floating(changes: Value) -> Value {
    let fixed = json!({"kind": "fixed", "rate": 0.05, "until": "2025-01-15", "couponsPerYear": 2});
    let coupons = json!([fixed, floating(&index("term", json!({})), json!({"margin": 0.01}))]);
    with(
        &general_bond(coupons, json!({"product.call": {"dates": [{"date": "2025-01-15"}]}})),
        changes,
    )
}

fn payments(request: &Value, field: &str) -> Vec<Value> {
    let result = run(&with(request, json!({"include": ["cashFlows"]})));
    result["cashFlows"]["payments"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| each[field].clone())
        .collect()
}

#[test]
fn blocks_keep_to_the_bonds_day_of_the_month() {
    let request = fixed_to_floating(
        json!({"product.issueDate": "2021-02-28", "product.coupons.0.until": "2022-02-28",
        "product.maturityDate": "2022-11-30", "product.endOfMonth": false, "product.call": null}),
    );
    assert_eq!(
        payments(&request, "date"),
        ["2021-08-30", "2022-02-28", "2022-05-30", "2022-08-30", "2022-11-30"]
    );
    let off_cycle = with(&request, json!({"product.coupons.0.until": "2021-12-10"}));
    let doubted = run(&off_cycle)["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| each["field"].clone())
        .collect::<Vec<_>>();
    assert!(doubted.contains(&json!("product.coupons.0.until")), "{doubted:?}");
}

#[test]
fn a_note_may_pay_monthly_on_a_longer_rate() {
    let request = floater(
        "term",
        json!({"product.couponsPerYear": 12, "product.coupons.0.index.months": 3, "model.volatility": 0}),
    );
    let want = (0.01f64.exp_m1() * 4.0 + 0.01) * 100.0 / 12.0;
    payments(&request, "interest")
        .iter()
        .for_each(|each| assert_near(each.as_f64().unwrap(), want, 1e-12));
}

#[test]
fn a_current_coupon_holds_until_the_next_reset() {
    let request = floater(
        "term",
        json!({"product.coupons.0.resetEveryMonths": 12, "market.valuationDate": "2022-05-15", "product.currentCoupon": 0.08}),
    );
    let interest = payments(&request, "interest");
    assert_eq!(interest[..3], [2.0, 2.0, 2.0]);
    assert!(interest[3].as_f64().unwrap() < 1.4);
    let fixings = json!({"product.currentCoupon": null, "product.pastFixings": [{"date": "2022-01-15", "value": 0.07}]});
    assert_near(price(&with(&request, fixings)), price(&request), 1e-12);
}

#[test]
fn an_overnight_coupon_accrues_from_fixings_or_from_the_rate_so_far() {
    // From Friday 15 January to Tuesday the 19th.
    let request = floater(
        "overnight",
        json!({"market.valuationDate": "2021-01-19", "product.dayCount": "ACT/360",
        "product.coupons.0.index.dayCount": "ACT/360"}),
    );
    assert_refused(&request, "missingField", "product.pastFixings");
    let fixings =
        json!([{"date": "2021-01-15", "value": 0.03}, {"date": "2021-01-18", "value": 0.05}]);
    let daily = run(&with(&request, json!({"product.pastFixings": fixings})));
    let so_far = ((1.0 + 0.03 * 3.0 / 360.0) * (1.0 + 0.05 / 360.0) - 1.0) * 90.0;
    assert_near(number(&daily, "accruedInterest"), 100.0 * (so_far + 0.01) / 90.0, 1e-12);
    let given = run(&with(&request, json!({"product.rateSoFar": so_far})));
    for field in ["accruedInterest", "dirtyPrice"] {
        assert_near(number(&given, field), number(&daily, field), 1e-11);
    }
    let stale = json!({"product.pastFixings": fixings, "market.valuationDate": "2021-03-01"});
    assert_eq!(warning_codes(&run(&with(&request, stale))), ["staleFixing"]);
}

#[test]
fn ex_coupon_the_seller_keeps_a_floating_coupon() {
    let request = floater(
        "term",
        json!({"market.valuationDate": "2021-04-12", "product.currentCoupon": 0.06,
        "product.call": {"dates": [{"date": "2021-04-14"}]}}),
    );
    let (with_coupon, without) =
        (run(&request), run(&with(&request, json!({"product.exCouponDays": 7}))));
    assert_near(number(&without, "accruedInterest"), -6.0 * 3.0 / 360.0, 1e-12);
    assert_near(number(&without, "cleanPrice"), number(&with_coupon, "cleanPrice"), 1e-3);
}

#[test]
fn at_par_the_discount_margin_is_the_margin() {
    for kind in ["term", "overnight"] {
        let request = floater(
            kind,
            json!({"quote": {"cleanPrice": 100}, "product.call": {"firstDate": "2023-01-15", "everyMonths": 3}}),
        );
        let (result, level) = (run(&request), 0.01f64.exp_m1() * 4.0);
        for (field, want) in [
            ("discountMargin", 0.01),
            ("discountMarginToCall", 0.01),
            ("yieldToMaturity", level + 0.01),
        ] {
            assert_near(number(&result, field), want, 1e-12);
        }
        // At 98 the margin is that of an annuity, by the market's formula.
        let margin =
            number(&run(&with(&request, json!({"quote.cleanPrice": 98}))), "discountMargin");
        let discount = (1.0 + (level + margin) / 4.0).powi(-20);
        assert_near(
            100.0 * ((level + 0.01) / (level + margin) * (1.0 - discount) + discount),
            98.0,
            1e-9,
        );
    }
}

#[test]
fn yields_hold_the_index_at_todays_level() {
    let request =
        fixed_to_floating(json!({"market.curve": treasury_curve(), "quote": {"cleanPrice": 101}}));
    let level = json!({"product.coupons.1": null, "product.coupons": [request["product"]["coupons"][0], {"kind": "fixed", "rate": 0.0536}]});
    let (got, want) =
        (run(&request), run(&with(&request, json!({"product.coupons": level["product.coupons"]}))));
    assert_eq!(got["worstDate"], "2025-01-15");
    assert_near(number(&got, "yieldToWorst"), number(&want, "yieldToWorst"), 1e-12);
    assert_near(number(&got, "yieldToMaturity"), number(&want, "yieldToMaturity"), 1e-4);
    let from_yield = run(&with(&request, json!({"quote": {"yield": got["yieldToWorst"]}})));
    assert_near(number(&from_yield, "quotedCleanPrice"), 101.0, 1e-9);
}

#[test]
fn a_floater_has_spread_duration_and_little_other() {
    let request =
        floater("overnight", json!({"include": ["sensitivities"], "market.spread": 0.01}));
    let (result, at) =
        (run(&request), |spread: f64| price(&with(&request, json!({"market.spread": spread}))));
    let want = (at(0.009) - at(0.011)) / 0.002 / at(0.01);
    assert!(want > 4.0 && number(&result, "sensitivities.effectiveDuration").abs() < 0.1);
    assert_near(number(&result, "sensitivities.spreadDuration"), want, 1e-4);
}

#[test]
fn the_coupons_task_follows_each_block() {
    let product = &fixed_to_floating(json!({"product.coupons.1.cap": 0.06}))["product"];
    let fixings =
        json!([{"date": "2021-01-15", "value": 0.02}, {"date": "2025-07-01", "value": 0.07}]);
    let result = run(&task("coupons", json!({"product": product, "fixings": fixings})));
    assert_eq!(column(&result, "coupons", "rate")[7..], [0.05, 0.03, 0.03, 0.06, 0.06]);
}

#[test]
fn refusals_name_the_field() {
    let second = |field: &str| format!("product.coupons.1.{field}");
    let refuses = |changes: Value, code: &str, field: &str| {
        assert_refused(&fixed_to_floating(changes), code, field)
    };
    for (field, value, code, refused) in [
        ("index.curve", json!("sonia"), "unknownChoice", "index.curve"),
        ("until", json!("2025-10-15"), "dateOutOfRange", "until"),
        ("gearing", json!(500), "outOfRange", "gearing"),
        ("resetEveryMonths", json!(4), "conflict", "resetEveryMonths"),
        ("index", json!({"kind": "swap", "years": 0}), "outOfRange", "index.years"),
        (
            "index",
            json!({"kind": "spread", "long": {"kind": "term"}, "short": {"kind": "term", "curve": "x"}}),
            "unknownChoice",
            "index.short.curve",
        ),
        (
            "index",
            json!({"kind": "spread", "long": {"kind": "overnight"}, "short": {"kind": "overnight"}}),
            "unsupported",
            "index.short.kind",
        ),
    ] {
        refuses(json!({second(field): value}), code, &second(refused));
    }
    refuses(json!({second("floor"): 0.05, second("cap"): 0.04}), "outOfRange", &second("floor"));
    refuses(json!({"product.coupons.0.until": null}), "missingField", "product.coupons.0.until");
    let fixed = |until: &str| json!({"kind": "fixed", "rate": 0.05, "until": until});
    refuses(
        json!({"product.coupons": [fixed("2024-01-15"), fixed("2023-01-15"), fixed("2026-01-15")]}),
        "dateOutOfRange",
        &second("until"),
    );
    refuses(json!({"market.valuationDate": "2025-02-15"}), "missingField", "product.currentCoupon");
    refuses(json!({"product.currentCoupon": 0.05}), "conflict", "product.currentCoupon");
    refuses(json!({"product.rateSoFar": 0.05}), "conflict", "product.rateSoFar");
    refuses(json!({"product.maturityDate": null}), "missingField", "product.maturityDate");
    refuses(json!({"product.perpetual": true}), "conflict", "product.maturityDate");
    refuses(json!({"method": {"kind": "tree"}}), "unsupported", "method.kind");
    refuses(
        json!({"product.couponSteps": [{"date": "2025-04-15", "coupon": 0.06}]}),
        "conflict",
        "product.couponSteps.0.date",
    );
}

#[test]
fn the_discount_margin_waits_until_the_coupon_floats() {
    let result = run(&fixed_to_floating(json!({"quote": {"cleanPrice": 100}})));
    assert!(result["discountMargin"].is_null() && result["yieldToWorst"].is_number());
}

#[test]
fn an_instalment_that_falls_before_settlement_is_the_sellers() {
    let request = floater(
        "term",
        json!({"market.valuationDate": "2024-01-14", "product.settlementDays": 2,
        "product.currentCoupon": 0.04, "product.amortisation": [{"date": "2024-01-15", "amount": 40}]}),
    );
    let values: f64 = payments(&request, "value").iter().filter_map(Value::as_f64).sum();
    assert_near(values, price(&request), 1e-8);
}

#[test]
fn a_current_coupon_that_cannot_be_set_is_doubted_or_refused() {
    let terms = json!({"market.valuationDate": "2021-02-15", "product.currentCoupon": 0.06});
    assert_eq!(warning_codes(&run(&floater("overnight", terms.clone()))), ["assumedCouponSet"]);
    let capped = with(&floater("term", terms), json!({"product.coupons.0.cap": 0.05}));
    assert_refused(&capped, "outOfRange", "product.currentCoupon");
}

#[test]
fn on_its_maturity_date_it_is_worth_its_principal() {
    let result = run(&floater("overnight", json!({"market.valuationDate": "2026-01-15"})));
    assert_eq!(
        (number(&result, "dirtyPrice"), warning_codes(&result)),
        (100.0, vec!["maturesToday"])
    );
}

#[test]
fn a_call_may_also_be_open_every_day_at_the_end() {
    let window = fixed_to_floating(
        json!({"product.call.continuousFrom": "2025-12-15", "market.spread": 0.0099}),
    );
    let days = (0..31).map(|day| after("2025-12-15", day)).chain(["2025-01-15".into()]);
    let dates: Vec<_> = days.map(|date| json!({"date": date})).collect();
    assert_eq!(run(&window), run(&with(&window, json!({"product.call": {"dates": dates}}))));
    let late = with(&window, json!({"product.call.continuousFrom": "2027-01-01"}));
    assert_refused(&late, "dateOutOfRange", "product.call.continuousFrom");
}
