//! Stochastic HJM and the options that it prices.

use serde_json::{Value, json};

use crate::support::*;

fn option(right: &str, strike: f64, model: Value) -> Value {
    let product = json!({"kind": "bondOption", "right": right, "expiryDate": "2023-01-15", "maturityDate": "2026-01-15", "strike": strike});
    with(&callable_bond(), json!({"product": product, "model": model}))
}

fn gaussian(gamma: f64) -> Value {
    json!({"kind": "stochasticHjm", "rateWeight": 0, "varianceWeight": 1, "factors": [{"alpha0": 0.01, "alpha1": 0,
        "gamma": gamma, "kappa": 1, "theta": 1, "sigma": 0, "rho": 0, "v0": 1}]})
}

/// The transform gives both from one integral, so parity tests it only against the other method.
#[test]
fn a_call_by_the_transform_and_a_simulated_put_are_at_parity() {
    for strike in [84.0, 89.0, 97.0] {
        let forward = 100.0 * (-0.2f64).exp() - strike * (-0.08f64).exp();
        let put =
            with(&option("put", strike, hjm_model(3)), json!({"method": {"kind": "monteCarlo"}}));
        assert_within_errors(&run(&put), price(&option("call", strike, hjm_model(3))) - forward);
    }
}

#[test]
fn the_hull_white_and_ho_lee_limits_match_their_closed_forms() {
    for gamma in [0.1f64, 1e-9, 0.0] {
        let decayed = |rate: f64, years: f64| {
            if rate == 0.0 { years } else { -(-rate * years).exp_m1() / rate }
        };
        let deviation = 0.01 * decayed(gamma, 3.0) * decayed(2.0 * gamma, 2.0).sqrt();
        let (bond, strike) = (100.0 * (-0.2f64).exp(), 89.0 * (-0.08f64).exp());
        let d = (bond / strike).ln() / deviation + 0.5 * deviation;
        let want = bond * normal_cdf(d) - strike * normal_cdf(d - deviation);
        assert_near(price(&option("call", 89.0, gaussian(gamma))), want, 1e-6);
        let hull_white = json!({"kind": "hullWhite", "meanReversion": gamma, "volatility": 0.01});
        assert_near(price(&option("call", 89.0, hull_white)), want, 1e-10);
    }
}

#[test]
fn the_callable_zero_in_the_hull_white_limit_matches_the_quadrature() {
    let simulated = run(&with(&callable_zero(), json!({"model": gaussian(0.03)})));
    assert_within_errors(&simulated, price(&callable_zero()));
}

#[test]
fn the_transform_and_the_simulation_agree() {
    for factors in 1..=3 {
        let request = option("put", 88.0, hjm_model(factors));
        let simulated = run(&with(&request, json!({"method": {"kind": "monteCarlo"}})));
        assert_within_errors(&simulated, price(&request));
    }
}

#[test]
fn variance_that_often_turns_negative_is_reported() {
    let model = with(&hjm_model(1), json!({"rateWeight": 100, "varianceWeight": 0}));
    let request = with(&option("put", 97.0, model), json!({"market.curve.rate": 0.005}));
    assert!(warning_codes(&run(&request)).contains(&"negativeVariance"));
    let simulated = run(&with(&request, json!({"method": {"kind": "monteCarlo", "paths": 1024}})));
    assert!(number(&simulated, "simulation.negativeVarianceShare") > 0.01, "{simulated}");
}

#[test]
fn calibration_recovers_the_smile_of_known_parameters() {
    let (curve, truth) =
        (&callable_bond()["market"]["curve"], with(&hjm_model(1), json!({"rateWeight": 0})));
    let smiles = run(&task(
        "smile",
        json!({"curve": curve, "model": truth, "expiries": [1, 3, 6], "strikeOffsets": [-0.01, -0.005, 0, 0.005, 0.015]}),
    ));
    let quotes = |smile: &Value| -> Vec<Value> {
        let quote = |point: &Value| json!({"years": smile["expiry"], "strike": point["strike"], "price": point["price"]});
        smile["points"].as_array().unwrap().iter().map(quote).collect()
    };
    let points: Vec<_> = smiles["smiles"].as_array().unwrap().iter().flat_map(quotes).collect();
    let start = with(
        &truth,
        json!({"kind": null, "factors.0.alpha0": 0.01, "factors.0.alpha1": 0.005, "factors.0.sigma": 0.3, "factors.0.rho": 0}),
    );
    let fit = run(&task(
        "calibrate",
        json!({"curve": curve, "quotes": {"instrument": "caplet", "convention": "normal", "points": points},
        "fit": {"kind": "stochasticHjm", "model": start, "hold": ["rateWeight", "kappa", "v0"]}}),
    ));
    for (got, want) in column(&fit, "quotes", "modelVolatility").into_iter().zip(column(
        &fit,
        "quotes",
        "marketVolatility",
    )) {
        assert_near(got, want, 1e-6);
    }
    assert_near(number(&fit, "model.factors.0.rho"), 0.4, 0.01);
}

/// Three quotes from the two-year smile of `model`, with each point's `figure` as their `field`.
fn smile_quotes(model: &Value, field: &str, figure: &str) -> Vec<Value> {
    let curve = &callable_bond()["market"]["curve"];
    let smile = run(&task(
        "smile",
        json!({"curve": curve, "model": model, "expiries": [2], "strikeOffsets": [-0.01, 0, 0.015]}),
    ));
    let quote =
        |point: &Value| json!({"years": 2, "strike": point["strike"], field: point[figure]});
    at(&smile, "smiles.0.points").as_array().unwrap().iter().map(quote).collect()
}

fn fit_to_caplets(points: &[Value], fit: Value) -> Value {
    let quotes = json!({"instrument": "caplet", "convention": "normal", "points": points});
    let curve = &callable_bond()["market"]["curve"];
    run(&task("calibrate", json!({"curve": curve, "quotes": quotes, "fit": fit})))
}

#[test]
fn calibration_recovers_the_weight_of_the_rate() {
    let truth = hjm_model(1);
    let points = smile_quotes(&truth, "price", "price");
    let start = with(&truth, json!({"kind": null, "rateWeight": 0, "factors.0.alpha0": 0.008}));
    let hold = ["alpha1", "gamma", "kappa", "sigma", "rho", "v0"];
    let fit =
        fit_to_caplets(&points, json!({"kind": "stochasticHjm", "model": start, "hold": hold}));
    assert_near(number(&fit, "model.rateWeight"), 5.0, 0.01);
}

#[test]
fn a_fit_has_a_positive_loading_and_no_miss_where_there_is_no_time_value() {
    let truth = hjm_model(1);
    let mut points = smile_quotes(&truth, "volatility", "normalVolatility");
    points.push(json!({"years": 0.25, "strike": 0.12, "volatility": 0.01}));
    let signed = ["factors.0.alpha0", "factors.0.alpha1", "factors.0.rho"];
    let start = signed.iter().fold(with(&truth, json!({"kind": null})), |model, path| {
        with(&model, json!({*path: -number(&truth, path)}))
    });
    let fit = fit_to_caplets(&points, json!({"kind": "stochasticHjm", "model": start}));
    for path in signed {
        assert_near(number(&fit["model"], path) / number(&truth, path), 1.0, 0.05);
    }
    assert_eq!(at(&fit, "quotes.3.hasNoTimeValue"), true);
    assert!(number(&fit, "rootMeanSquareMiss") < 1e-6);
}
