//! Ranges, ratchets, targets and snowballs on the quadrature, and on any index.

use serde_json::{Value, json};

use crate::support::*;

fn under_hull_white(name: &str, changes: Value) -> Value {
    let model = json!({"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0.009});
    with(
        &with(&example_request(name), json!({"model": model, "method": {"kind": "quadrature"}})),
        changes,
    )
}

#[test]
fn the_papers_notes_agree_with_simulation() {
    let swap = index("swap", json!({"years": 5, "fixingDays": 2}));
    let calls = json!({"firstDate": "2006-07-25", "everyMonths": 12, "price": 101});
    let short = json!({"product.maturityDate": "2008-07-14", "product.coupons": [{"periods": 4, "rate": 0.07, "upper": 0.045}, {"periods": 8, "upper": 0.05}]});
    let past = json!({"market.valuationDate": "2005-11-30", "product.fixingDays": 2,
        "product.pastFixings": [{"date": "2005-07-01", "value": 0.04}, {"date": "2005-11-20", "value": 0.046}]});
    for request in [
        under_hull_white("range-accrual", json!({})),
        with(&under_hull_white("range-accrual", short.clone()), json!({"product.ratchet": false})),
        with(&under_hull_white("range-accrual", short.clone()), past),
        with(
            &under_hull_white("range-accrual", short),
            json!({"product.index": swap, "market.valuationDate": "2005-06-01"}),
        ),
        under_hull_white("target-redemption", json!({})),
        under_hull_white("target-redemption", json!({"product.fixing": "arrears"})),
        under_hull_white(
            "target-redemption",
            json!({"product.index": swap, "product.fixingDays": null}),
        ),
        under_hull_white(
            "target-redemption",
            json!({"product.fixingDays": 0, "product.call": calls, "market.credit": {"hazardRate": 0.02, "recovery": 0.4}}),
        ),
        under_hull_white(
            "target-redemption",
            json!({"product.fixingDays": 0, "product.call": calls, "product.fixing": "arrears"}),
        ),
        under_hull_white(
            "snowball",
            json!({"product.index": swap, "product.call.everyMonths": 24, "product.call.noticeDays": 30}),
        ),
    ] {
        assert_agrees_with_simulation(&request);
    }
}

#[test]
fn a_released_note_is_still_simulated_by_default() {
    for name in ["range-accrual", "target-redemption"] {
        let short = json!({"product.maturityDate": "2006-07-14", "product.issueDate": "2005-07-14", "product.call": null,
            "product.couponsPerYear": 1, "market.valuationDate": "2005-07-01"});
        let mut request = under_hull_white(name, short);
        request["product"]["coupons"] =
            json!([with(&request["product"]["coupons"][0], json!({"periods": 1}))]);
        assert!(run(&request)["simulation"].is_null());
        assert!(run(&with(&request, json!({"method": null})))["simulation"].is_object());
    }
}

/// Where only a worthless last period ratchets, the bridge prices what daily digital options price exactly.
#[test]
fn the_ratchets_bridge_agrees_with_a_sum_over_days() {
    let coupons = json!([{"periods": 46, "rate": 0.08, "lower": 0.01, "upper": 0.055}, {"periods": 1, "rate": 0, "upper": 0.07}, {"periods": 1, "upper": 0.07}]);
    for changes in [
        json!({}),
        json!({"product.call.noticeDays": 30}),
        json!({"model.meanReversion": 0.5, "market.dayCount": null}),
        json!({"market.valuationDate": "2005-10-05", "product.pastFixings": [{"date": "2005-07-14", "value": 0.04}], "market.spread": 0.016}),
    ] {
        let request =
            with(&under_hull_white("range-accrual", json!({"product.coupons": coupons})), changes);
        let (bridge, daily) =
            (run(&request), run(&with(&request, json!({"product.ratchet": false}))));
        for (field, error) in
            [("dirtyPrice", "errorEstimate"), ("straightPrice", "straightPriceError")]
        {
            println!(
                "{field}: {:.1e} within {:.1e}",
                number(&bridge, field) - number(&daily, field),
                number(&bridge, error)
            );
            assert_near(number(&bridge, field), number(&daily, field), number(&bridge, error));
        }
    }
}

#[test]
fn the_error_covers_a_finer_grid() {
    for name in ["range-accrual", "target-redemption"] {
        let (usual, fine) = (
            run(&under_hull_white(name, json!({}))),
            run(&under_hull_white(name, json!({"method.tolerance": 1e-5}))),
        );
        assert_near(
            number(&usual, "dirtyPrice"),
            number(&fine, "dirtyPrice"),
            number(&usual, "errorEstimate"),
        );
    }
}

#[test]
fn an_index_that_is_the_notes_own_rate_changes_nothing() {
    let snowball = example_request("snowball");
    let own =
        json!({"product.index": {"kind": "term", "dayCount": snowball["product"]["dayCount"]}});
    assert_near(price(&with(&snowball, own.clone())), price(&snowball), 1e-9);
    assert_refused(&under_hull_white("target-redemption", own), "conflict", "product.fixingDays");
}

/// With no volatility, the overnight rate compounds to the term rate.
#[test]
fn a_note_on_an_overnight_rate_is_simulated() {
    for name in ["snowball", "target-redemption"] {
        let on = |kind| {
            let terms = json!({"product.index": index(kind, json!({})), "product.fixingDays": null, "model.volatility": 0});
            under_hull_white(name, terms)
        };
        assert_refused(&on("overnight"), "unsupported", "method.kind");
        let simulated = with(
            &on("overnight"),
            json!({"method": {"kind": "monteCarlo", "paths": 128, "trainingPaths": 256}}),
        );
        assert_near(price(&simulated), price(&on("term")), 1e-8);
    }
}

/// A 30/360 rate jumps from day to day against the curve's time, and this curve's forwards pass the barrier
/// at once. A sum over days, a bridge in closed form, a simulated bridge and frequent readings must all see that.
#[test]
fn every_method_reads_each_days_own_rate() {
    let swaps = json!([{"years": 1, "rate": 0.0499}, {"years": 2, "rate": 0.0443}, {"years": 3, "rate": 0.0414}]);
    let terms = json!({"product.maturityDate": "2008-07-14", "product.call": null, "market.dayCount": null,
        "product.coupons": [{"periods": 1, "rate": 0.07, "upper": 0.05}, {"periods": 11, "upper": 0.05}],
        "market.curve": {"kind": "swap", "paymentsPerYear": 1, "dayCount": "ACT/360", "interpolation": "flatForward", "swaps": swaps}});
    for ratchet in [true, false] {
        let request = with(
            &under_hull_white("range-accrual", terms.clone()),
            json!({"product.ratchet": ratchet}),
        );
        assert_agrees_with_simulation(&request);
        assert_agrees_with_simulation(&with(
            &request,
            json!({"product.index": index("term", json!({}))}),
        ));
    }
}
