//! The two-factor Gaussian model, against Hull-White where it must equal that, and else against simulation.

use serde_json::{Value, json};

use crate::support::*;

fn model([first, second]: [f64; 2], volatilities: [f64; 2], correlation: f64) -> Value {
    json!({"kind": "twoFactorGaussian", "correlation": correlation, "factors": [
        {"meanReversion": first, "volatility": volatilities[0]},
        {"meanReversion": second, "volatility": volatilities[1]}]})
}

fn swap(years: u32, changes: Value) -> Value {
    with(&index("swap", json!({"years": years, "paymentsPerYear": 1})), changes)
}

fn steepener(changes: Value) -> Value {
    let spread =
        json!({"kind": "spread", "long": swap(20, changes.clone()), "short": swap(2, changes)});
    floating(&spread, json!({"gearing": 5, "margin": 0.04, "floor": 0, "cap": 0.08}))
}

/// A five-year bond with each kind of coupon, valued before its first fixing, and callable on coupon dates.
fn floating_bonds() -> Vec<Value> {
    let (term, lagged) = (index("term", json!({})), index("term", json!({"fixingDays": 5})));
    let collared = json!({"margin": 0.004, "floor": 0.03, "cap": 0.05});
    let digital = |index| json!({"kind": "digital", "index": index, "rate": 0.06, "lower": 0.03, "upper": 0.05});
    let coupons = [
        floating(&term, collared.clone()),
        floating(&lagged, collared.clone()),
        floating(&lagged, json!({"margin": 0.0002})),
        floating(&index("overnight", json!({})), collared.clone()),
        floating(&swap(10, json!({})), collared),
        steepener(json!({})),
        steepener(json!({"fixingDays": 2})),
        digital(&term),
        digital(&lagged),
    ];
    let terms = json!({"market.valuationDate": "2021-01-04", "product.couponsPerYear": 2,
        "product.call": {"firstDate": "2022-01-15", "everyMonths": 12}});
    let mut bonds: Vec<_> =
        coupons.iter().map(|coupon| general_bond(json!([coupon]), terms.clone())).collect();
    let range = json!([{"kind": "rangeAccrual", "index": term, "rate": 0.055, "lower": 0.03, "upper": 0.05}]);
    bonds.push(with(&general_bond(range, terms), json!({"product.maturityDate": "2023-01-15"})));
    bonds
}

fn fixed_bonds() -> Vec<Value> {
    let callable =
        plain_bond(json!({"product.call": {"firstDate": "2023-01-15", "everyMonths": 6}}));
    let put = |price| json!({"product.put": {"firstDate": "2026-01-15", "everyMonths": 12, "price": price}});
    let changes = [
        json!({}),
        put(97),
        put(100),
        put(101),
        json!({"product.call.noticeDays": 200, "market.credit": {"hazardRate": 0.02, "recovery": 0.4}}),
        json!({"product.call.refinancingCost": 1.5}),
        json!({"market.valuationDate": "2023-01-14"}),
        json!({"product.maturityDate": "2024-01-15", "product.call": {"firstDate": "2022-01-15", "continuous": true}}),
        json!({"product.makeWhole": {"spread": 0.003, "until": "2023-01-15"}, "market.spread": 0.002}),
    ];
    changes.into_iter().map(|changes| with(&callable, changes)).chain([callable_zero()]).collect()
}

#[test]
fn with_one_volatility_at_zero_it_is_hull_white() {
    let cap = json!({"product": {"kind": "capFloor", "right": "call", "startDate": "2022-01-15",
        "maturityDate": "2026-01-15", "strike": 0.04, "paymentsPerYear": 4, "dayCount": "30/360"}});
    let snowball = with(&example_request("snowball"), json!({"model": callable_bond()["model"]}));
    for request in
        [callable_bond(), floating_bonds()[5].clone(), with(&callable_bond(), cap), snowball]
    {
        let want = run(&request);
        for model in [model([0.03, 0.5], [0.01, 0.0], -0.7), model([0.5, 0.03], [0.0, 0.01], 0.3)] {
            assert_eq!(run(&with(&request, json!({"model": model}))), want);
        }
    }
}

/// Two factors that revert at nearly one speed add up to one, which has a quadrature of its own. They still fill
/// both dimensions of the meshes.
#[test]
fn its_errors_cover_the_gap_to_hull_white_where_they_must_agree() {
    let mut noise = Noise(17);
    for request in fixed_bonds().into_iter().chain(floating_bonds()) {
        let (first, second, correlation) =
            (0.005 + 0.01 * noise.uniform(), 0.01, 1.6 * noise.uniform() - 0.95);
        let volatility =
            (first * first + second * second + 2.0 * correlation * first * second).sqrt();
        let request = with(
            &request,
            json!({"include": ["redemption", "sensitivities"], "method": {"kind": "quadrature"}}),
        );
        let want = run(&with(&request, json!({"model.volatility": volatility})));
        let got = run(&with(
            &request,
            json!({"model": model([0.03, 0.03 + 1e-9], [first, second], correlation)}),
        ));
        for (field, error) in [
            ("dirtyPrice", "errorEstimate"),
            ("straightPrice", "straightPriceError"),
            ("sensitivities.effectiveDuration", "sensitivities.effectiveDurationError"),
            ("sensitivities.effectiveConvexity", "sensitivities.effectiveConvexityError"),
            ("redemption.callProbability", "redemption.probabilityError"),
            ("redemption.putProbability", "redemption.probabilityError"),
            ("redemption.expectedLife", "redemption.expectedLifeError"),
        ] {
            let errors: f64 =
                [&got, &want].map(|result| at(result, error).as_f64().unwrap_or(0.0)).iter().sum();
            let gap = number(&got, field) - number(&want, field);
            assert!(gap.abs() <= errors, "{field} is off by {gap}, not {errors}: {request}");
        }
        assert!(number(&got, "errorEstimate") < 0.03, "{got}");
    }
}

#[test]
fn the_quadrature_agrees_with_simulation() {
    let stepped = json!([{"untilYears": 1.3, "value": 0.016}, {"untilYears": 2, "value": 0}, {"untilYears": 9, "value": 0.01}]);
    let models = [
        two_factor_model(),
        model([0.02, 1.2], [0.008, 0.02], 0.4),
        with(&two_factor_model(), json!({"factors.0.volatility": stepped})),
    ];
    // With one call date a simulation's exercise rule has next to no bias.
    let european = json!({"product.call": {"dates": [{"date": "2022-01-15"}]}});
    let lookback = floating(
        &index("overnight", json!({"lookbackDays": 5})),
        json!({"cap": 0.045, "margin": 0.003}),
    );
    let mut bonds = floating_bonds();
    bonds.extend([with(&bonds[0], json!({"product.coupons": [lookback]})), callable_zero()]);
    for (request, model) in bonds.iter().zip(models.iter().cycle()) {
        assert_agrees_with_simulation(&with(
            &with(request, european.clone()),
            json!({"model": model}),
        ));
    }
}

/// A note's own range has a bridge for its days, and its coupons build on each other.
#[test]
fn simulated_notes_agree_with_hull_white_where_they_must() {
    let method = json!({"kind": "monteCarlo", "paths": 8192});
    for name in ["range-accrual", "snowball", "target-redemption"] {
        let request = with(
            &example_request(name),
            json!({"product.call": null, "model": callable_bond()["model"]}),
        );
        let want = run(&with(&request, json!({"method": {"kind": "quadrature"}})));
        let model = model([0.03, 0.03 + 1e-9], [0.01, 0.01], -0.5);
        let got = run(&with(&request, json!({"model": model, "method": method})));
        let within = 3.0 * number(&got, "errorEstimate") + number(&want, "errorEstimate");
        assert_near(number(&got, "dirtyPrice"), number(&want, "dirtyPrice"), within);
    }
}

#[test]
fn a_perfect_correlation_and_a_still_year_need_no_endless_mesh() {
    let still = json!([{"untilYears": 3, "value": 0.01}, {"untilYears": 4, "value": 0}, {"untilYears": 9, "value": 0.01}]);
    let request =
        plain_bond(json!({"product.call": {"firstDate": "2023-01-15", "everyMonths": 6}}));
    for changes in [
        json!({"correlation": -1}),
        json!({"correlation": 1}),
        json!({"factors.0.volatility": still, "factors.1.volatility": still}),
        json!({"factors.0.volatility": 1e-9}),
    ] {
        assert_agrees_with_simulation(&with(
            &request,
            json!({"model": with(&two_factor_model(), changes)}),
        ));
    }
}

#[test]
fn a_cap_in_closed_form_is_what_it_takes_off_a_floater() {
    let floater = |changes| {
        let coupons = json!([{"kind": "fixed", "rate": 0.04, "until": "2022-01-15"}, floating(&index("term", json!({})), changes)]);
        general_bond(coupons, json!({"model": two_factor_model()}))
    };
    let (capped, free) = (run(&floater(json!({"cap": 0.045}))), price(&floater(json!({}))));
    let cap = json!({"kind": "capFloor", "right": "call", "startDate": "2022-01-15", "maturityDate": "2026-01-15",
        "strike": 0.045, "paymentsPerYear": 4, "dayCount": "30/360"});
    let cap = price(&with(&floater(json!({})), json!({"product": cap})));
    assert!(cap > 0.5);
    assert_near(free - number(&capped, "dirtyPrice"), cap, number(&capped, "errorEstimate"));
}

#[test]
fn a_spread_is_warned_of_where_rates_move_as_one() {
    let request = general_bond(json!([steepener(json!({}))]), json!({}));
    let doubts = |model| warning_codes(&run(&with(&request, json!({"model": model})))).join(" ");
    assert_eq!(doubts(two_factor_model()), "");
    assert_eq!(doubts(request["model"].clone()), "spreadUnderOneFactor");
    assert_eq!(doubts(model([0.1, 0.1], [0.01, 0.01], -0.5)), "spreadUnderOneFactor");
    assert_eq!(doubts(model([0.02, 3.0], [0.01, 0.015], -0.95)), "factorsMoveAsOne");
}

#[test]
fn what_two_dimensions_cannot_hold_is_simulated() {
    let between_resets = general_bond(
        json!([floating(&index("term", json!({})), json!({"cap": 0.05}))]),
        json!({"product.maturityDate": "2023-01-15", "product.call": {"firstDate": "2022-01-15", "everyMonths": 1}}),
    );
    for request in [between_resets, example_request("snowball")] {
        let request = with(&request, json!({"model": two_factor_model(), "method": null}));
        assert!(run(&request)["simulation"].is_object());
        assert_refused(
            &with(&request, json!({"method": {"kind": "quadrature"}})),
            "unsupported",
            "method.kind",
        );
    }
}

#[test]
fn a_bad_model_is_refused_by_its_field() {
    let request = with(&callable_bond(), json!({"model": two_factor_model()}));
    let refused = |changes, code, field| assert_refused(&with(&request, changes), code, field);
    refused(json!({"model.correlation": -70}), "outOfRange", "model.correlation");
    refused(
        json!({"model.factors.1.meanReversion": -0.1}),
        "outOfRange",
        "model.factors.1.meanReversion",
    );
    refused(json!({"model.factors.0.volatility": 1.2}), "outOfRange", "model.factors.0.volatility");
    refused(
        json!({"model.factors": [request["model"]["factors"][0]]}),
        "wrongLength",
        "model.factors",
    );
    refused(
        json!({"model": model([0.0, 0.001], [0.2, 0.2], 0.5)}),
        "volatilityTooHigh",
        "model.factors",
    );
    refused(json!({"include": ["exerciseBoundary"]}), "unsupported", "include.0");
}
