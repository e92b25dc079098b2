//! What a note makes for its issuer, in expectation and along one path.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn the_issuers_return_is_that_of_the_market_model_paper() {
    // A twelve-year zero that is worth the paper's 96.21, sold on its terms.
    let rate = -(0.9621f64 / 1.04f64.powi(12)).ln() / 12.0;
    let changes = json!({"product.call": null, "product.maturityDate": "2033-01-15", "product.yield": 0.04,
        "market.curve.rate": rate, "issue": {"price": 100, "fee": 0.005, "amount": 6_420_000}});
    let request = with(&callable_zero(), changes);
    let result = run(&request);
    assert_near(number(&result, "issuerProfit.amount"), 275_418.0, 1e-6);
    assert_near(number(&result, "issuerProfit.totalReturn"), 0.04459, 5e-6);
    // The paper's 0.3747% compounds 4.59%, a slip for 4.459%.
    assert_near(
        number(&result, "issuerProfit.annualReturn"),
        1.04459f64.powf(1.0 / 12.0) - 1.0,
        5e-7,
    );
    assert_refused(&with(&request, json!({"issue.amount": -1})), "outOfRange", "issue.amount");
}

fn along(name: &str, rate: f64) -> Value {
    let note = example_request(name);
    let market = json!({"valuationDate": note["market"]["valuationDate"], "dayCount": "30/360",
        "curve": {"kind": "flat", "rate": 0.0476, "compounding": "annual"}});
    let fixings = json!([{"date": "2003-01-01", "value": rate}]);
    task(
        "coupons",
        json!({"product": note["product"], "fixings": fixings, "market": market, "issue": {"price": 100}}),
    )
}

#[test]
fn a_range_that_is_never_met_leaves_the_issuer_the_papers_profit() {
    let result = run(&along("range-accrual", 0.08));
    assert_near(number(&result, "issuerMargin"), 42.766, 5e-4);
}

#[test]
fn a_path_that_reaches_the_target_is_repaid_then() {
    let request = along("target-redemption", 0.0);
    let discount = |half_years: i32| 1.0476f64.powf(-0.5 * f64::from(half_years));
    let want = 3.5 * (discount(1) + discount(2)) + 4.75 * discount(3) + 101.25 * discount(4);
    assert_near(number(&run(&request), "presentValue"), want, 1e-9);

    let later = run(&with(&request, json!({"market.valuationDate": "2006-01-01"})));
    assert_eq!(later["presentValue"], Value::Null);
    assert_refused(&with(&request, json!({"market": null})), "missingField", "market");
}

#[test]
fn a_path_is_discounted_for_credit_as_the_same_fixed_bond_is() {
    let risky = json!({"market.credit": {"hazardRate": 0.02, "recovery": 0.4}, "market.spread": 0.01,
        "market.valuationDate": "2022-03-03"});
    let fixed = general_bond(json!([{"kind": "fixed", "rate": 0.05}]), risky.clone());
    let floater =
        general_bond(json!([floating(&index("term", json!({})), json!({"margin": 0.02}))]), risky);
    let path = json!({"product": floater["product"], "market": floater["market"],
        "fixings": [{"date": "2021-01-01", "value": 0.03}]});
    assert_near(number(&run(&task("coupons", path)), "presentValue"), price(&fixed), 1e-10);
}

#[test]
fn a_seasoned_path_starts_from_the_notes_own_past() {
    let today = json!({"market.valuationDate": "2010-03-01"});
    let request = with(&along("snowball", 0.005), today);
    let fixing = |date: &str, value: f64| json!({"date": date, "value": value});
    // Rates of 8% have melted the coupon by then, so only the path from today on can build it again.
    let whole = [fixing("2003-01-01", 0.08), fixing("2010-03-01", 0.005)];
    let want = number(&run(&with(&request, json!({"fixings": whole}))), "presentValue");
    assert!(number(&run(&request), "presentValue") > want + 10.0);
    let running = json!({"product.currentCoupon": 0.0215 - 0.005});
    for past in [json!({"product.pastFixings": [whole[0]]}), running] {
        assert_near(number(&run(&with(&request, past)), "presentValue"), want, 1e-12);
    }
}
