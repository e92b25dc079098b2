//! An offer against a plain bond.

use serde_json::{Value, json};

use crate::support::*;

/// Ten years at 5%, callable from the second, against a plain 4.2%, on a flat curve.
fn offer(changes: Value) -> Value {
    let terms = json!({"task": "offer", "alternativeCoupon": 0.042, "amount": 25_000, "market.dayCount": "30/360",
        "product.call": {"firstDate": "2023-01-15", "everyMonths": 6}});
    with(&plain_bond(terms), changes)
}

/// The price request of the same bond.
fn as_price(offer: &Value, changes: Value) -> Value {
    with(
        &with(
            offer,
            json!({"task": "price", "alternativeCoupon": null, "amount": null, "include": null}),
        ),
        changes,
    )
}

fn flat(rate: f64) -> Value {
    json!({"kind": "flat", "rate": rate, "compounding": "semiannual"})
}

#[test]
fn the_break_even_coupon_prices_at_the_quote_on_the_plain_bonds_curve() {
    let zero = json!({"product.kind": "zeroCoupon", "product.yield": 0.05, "product.compoundingPerYear": 2,
        "product.coupon": null, "product.couponsPerYear": null});
    let lognormal =
        json!({"model": {"kind": "blackKarasinski", "meanReversion": 0.03, "volatility": 0.2}});
    for (changes, rate) in
        [(json!({}), "product.coupon"), (zero, "product.yield"), (lognormal, "product.coupon")]
    {
        let request = with(&offer(changes), json!({"quote": {"cleanPrice": 98.5}}));
        let result = run(&request);
        let on_curve = as_price(&request, json!({"market.curve": flat(0.042)}));
        assert_near(number(&result, "advantage"), 250.0 * (price(&on_curve) - 98.5), 1e-6);
        assert_near(price(&with(&on_curve, json!({rate: result["breakEvenCoupon"]}))), 98.5, 1e-4);
    }
}

#[test]
fn with_no_call_an_offer_needs_just_the_plain_rate_on_any_market() {
    let seasoned = json!({"product.call": null, "market.curve": treasury_curve(), "market.valuationDate": "2023-03-02",
        "market.spread": 0.01, "product.settlementDays": 2, "include": ["futures"], "product.coupon": 0.042});
    let result = run(&offer(seasoned));
    assert_near(number(&result, "breakEvenCoupon"), 0.042, 1e-10);
    assert_near(number(&result, "advantage"), 0.0, 1e-7);
    for future in result["futures"].as_array().unwrap() {
        assert_near(number(future, "interest"), number(future, "plainInterest"), 1e-7);
        assert_near(number(future, "saleValue"), number(future, "plainSaleValue"), 1e-7);
    }
}

#[test]
fn the_futures_are_the_sums_of_their_coupons() {
    let result = run(&offer(json!({"include": ["futures"]})));
    let [fall, stay, rise] = [0, 1, 2].map(|place| &result["futures"][place]);
    // Two points off the continuous rate of a semiannual 4.2%.
    let lower = 2.0 * (1.021 * (-0.01f64).exp() - 1.0);
    assert_eq!(fall["repaidOn"], "2023-01-15");
    assert_near(number(fall, "early.reinvestedAt"), lower, 1e-10);
    assert_near(number(fall, "interest"), 25_000.0 * (2.0 * 0.05 + 8.0 * lower), 1e-6);
    let sold = price(&as_price(&offer(json!({})), json!({"market.curve": flat(lower)})));
    assert_near(number(fall, "saleValue"), 250.0 * sold, 1e-6);
    assert_eq!((&rise["repaidOn"], &rise["early"]), (&json!("2031-01-15"), &Value::Null));
    assert_near(number(rise, "interest"), 12_500.0, 1e-6);
    assert_near(number(stay, "plainInterest"), 10_500.0, 1e-6);
    assert_near(number(stay, "plainSaleValue"), 25_000.0, 1e-6);
}

#[test]
fn the_issuer_calls_on_the_first_date_that_holding_on_costs_it_more() {
    for call in [json!({"everyMonths": 6}), json!({"everyMonths": 1})] {
        let request = offer(
            json!({"product.call": with(&call, json!({"firstDate": "2021-07-15"})), "include": ["futures"]}),
        );
        let repaid = run(&request)["futures"][1]["repaidOn"].clone();
        let dates = (6..120)
            .step_by(number(&call, "everyMonths") as usize)
            .map(|months| format!("{}-{:02}-15", 2021 + months / 12, 1 + months % 12));
        let is_called = |date: &String| {
            let then = as_price(
                &request,
                json!({"market.curve": flat(0.042), "market.valuationDate": date}),
            );
            number(&run(&then), "cleanPrice") > 100.0
        };
        let first = dates.into_iter().find(is_called).unwrap();
        assert!(repaid == first.as_str() && first.as_str() > "2021-07-15", "{repaid} {first}");
    }
}

#[test]
fn a_put_is_used_when_rates_rise() {
    let put = json!({"product.call": null, "product.put": {"firstDate": "2024-01-15", "everyMonths": 12, "noticeDays": 30},
        "product.coupon": 0.04, "include": ["futures"]});
    let futures = run(&offer(put))["futures"].take();
    assert_eq!(
        (&futures[2]["repaidOn"], &futures[2]["early"]["side"]),
        (&json!("2024-01-15"), &json!("put"))
    );
    assert!(futures[0]["early"].is_null());
}

#[test]
fn the_verdict_flips_at_the_volatility_where_the_advantage_is_nothing() {
    let include = json!({"include": ["ordinaryVolatilities"]});
    let found = run(&offer(include.clone()))["ordinaryVolatilities"].take();
    assert!(
        number(&found, "low.advantage") > 0.0 && number(&found, "high.advantage") < 0.0,
        "{found}"
    );
    assert_near(
        number(&run(&offer(json!({"model.volatility": found["breakEven"]}))), "advantage"),
        0.0,
        1e-3,
    );
    let poor = run(&with(&offer(include), json!({"product.coupon": 0.042})));
    assert!(poor["ordinaryVolatilities"]["breakEven"].is_null());
}

#[test]
fn a_simulated_offer_is_within_its_error() {
    let exact = run(&offer(json!({})));
    let found = run(&offer(
        json!({"method": {"kind": "monteCarlo", "paths": 2048, "trainingPaths": 2048}}),
    ));
    for name in ["advantage", "breakEvenCoupon"] {
        assert_near(
            number(&found, name),
            number(&exact, name),
            3.0 * number(&found, &format!("{name}Error")),
        );
    }
}

#[test]
fn what_cannot_be_weighed_is_refused_or_doubted() {
    let floater = general_bond(json!([floating(&index("term", json!({})), json!({}))]), json!({}));
    assert_refused(&offer(json!({"product": floater["product"]})), "unsupported", "product.kind");
    assert_refused(&offer(json!({"alternativeCoupon": 4.2})), "outOfRange", "alternativeCoupon");
    assert_refused(&offer(json!({"amount": 0})), "outOfRange", "amount");
    assert_refused(
        &offer(json!({"market.valuationDate": "2031-01-15"})),
        "dateOutOfRange",
        "market.valuationDate",
    );
    assert!(
        warning_codes(&run(&offer(json!({"alternativeCoupon": 0.00042}))))
            .contains(&"alternativeFarFromCurve")
    );
    let dear = run(&offer(json!({"quote": {"cleanPrice": 984}})));
    assert!(dear["breakEvenCoupon"].is_null());
    assert_eq!(warning_codes(&dear), ["noSolution", "quotePerThousand"]);
}

#[test]
fn a_seasoned_zeros_sale_has_its_accretion() {
    let request = with(
        &callable_zero(),
        json!({"task": "offer", "market.valuationDate": "2027-01-15", "alternativeCoupon": 0.053, "amount": 25_000, "include": ["futures"]}),
    );
    assert_near(
        number(&run(&request), "futures.1.plainSaleValue"),
        25_000.0 * 1.053f64.powi(6),
        1e-6,
    );
}
