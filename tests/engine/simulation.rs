//! The simulation against the curve, closed forms and the quadrature.

use serde_json::{Value, json};

use crate::support::*;

fn cap(model: Value) -> Value {
    let product = json!({"kind": "capFloor", "right": "call", "startDate": "2022-01-15",
        "maturityDate": "2031-01-15", "strike": 0.045, "paymentsPerYear": 2, "dayCount": "30/360"});
    with(&callable_bond(), json!({"product": product, "model": model}))
}

/// Black's formula on the flat 4% curve, given each caplet's total variance.
fn black_cap(shift: f64, variance: impl Fn(f64) -> f64) -> f64 {
    let (forward, strike) = (2.0 * (0.02f64.exp() - 1.0) + shift, 0.045 + shift);
    let caplet = |fixing: f64| {
        let deviation = variance(fixing).sqrt();
        let d = (forward / strike).ln() / deviation + 0.5 * deviation;
        50.0 * (-0.04 * (fixing + 0.5)).exp()
            * (forward * normal_cdf(d) - strike * normal_cdf(d - deviation))
    };
    (2..20).map(|half| caplet(0.5 * f64::from(half))).sum()
}

#[test]
fn simulated_bonds_match_the_curve_under_every_model() {
    // A call that is sure to be used is one bond less another. A plain bond is never simulated, since it is known.
    let product = json!({"kind": "bondOption", "right": "call", "expiryDate": "2029-01-15", "maturityDate": "2033-01-15", "strike": 1});
    let forward = with(&callable_bond(), json!({"product": product}));
    let want = 100.0 * (-0.48f64).exp() - (-0.32f64).exp();
    let cev = |limit| {
        with(&libor_model(), json!({"skew": {"kind": "cev", "exponent": 0.5, "limit": limit}}))
    };
    for model in
        [forward["model"].clone(), libor_model(), cev(json!(null)), cev(json!(0.01)), hjm_model(2)]
    {
        let method =
            json!({"kind": "monteCarlo", "controlVariates": false, "sequence": "pseudoRandom"});
        assert_within_errors(
            &run(&with(&forward, json!({"model": model, "method": method}))),
            want,
        );
    }
}

#[test]
fn simulated_caps_match_blacks_formula_under_each_volatility_structure() {
    let steps =
        |early, late| json!([{"untilYears": 1, "value": early}, {"untilYears": 30, "value": late}]);
    let after_a_year =
        |early: f64, late: f64| move |fixing: f64| early * early + late * late * (fixing - 1.0);
    let structures = [
        (json!({"kind": "flat", "value": 0.2}), after_a_year(0.2, 0.2)),
        (json!({"kind": "byForward", "steps": steps(0.5, 0.2)}), after_a_year(0.2, 0.2)),
        (json!({"kind": "byTimeToFixing", "steps": steps(0.3, 0.15)}), after_a_year(0.3, 0.15)),
        (
            json!({"kind": "byForwardAndTime", "steps": steps(0.2, 0.2), "shape": steps(1.5, 1.0)}),
            after_a_year(0.3, 0.2),
        ),
        (
            json!({"kind": "byForwardAndTimeToFixing", "steps": steps(0.2, 0.2), "shape": steps(0.5, 1.0)}),
            after_a_year(0.1, 0.2),
        ),
        (
            json!({"kind": "table", "years": [1, 30], "rows": [[0.4], [0.1, 0.25]]}),
            after_a_year(0.1, 0.25),
        ),
    ];
    for (volatility, variance) in structures {
        let model = with(&libor_model(), json!({"volatility": volatility}));
        assert_within_errors(
            &run(&with(&cap(model), json!({"method": {"kind": "monteCarlo", "paths": 8192}}))),
            black_cap(0.0, variance),
        );
    }
    let displaced =
        with(&libor_model(), json!({"skew": {"kind": "displaced", "displacement": 0.02}}));
    assert_within_errors(&run(&cap(displaced)), black_cap(0.02, |fixing| 0.04 * fixing));
}

#[test]
fn the_bounds_bracket_the_quadratures_price() {
    let want = price(&callable_zero());
    for basis in ["polynomial", "laguerre"] {
        let method = json!({"kind": "monteCarlo", "basis": basis, "dualBound": {}});
        let result = run(&with(&callable_zero(), json!({"method": method})));
        let bound = |name: &str| number(&result, &format!("simulation.bounds.{name}"));
        assert!(bound("lower") - 2.0 * bound("lowerError") < want, "{result}");
        assert!(bound("upper") + 2.0 * bound("upperError") > want, "{result}");
        assert!(bound("upper") - bound("lower") < 0.3, "{result}");
    }
}

#[test]
fn default_risk_and_puts_agree_with_the_quadrature() {
    let bond = with(
        &callable_bond(),
        json!({"market.credit": {"hazardRate": 0.02, "recovery": 0.4},
        "product.maturityDate": "2033-01-15", "product.put": {"dates": [{"date": "2024-01-15"}]}}),
    );
    let method = json!({"kind": "monteCarlo", "sequence": "pseudoRandom", "trainingPaths": 32768});
    assert_within_errors(&run(&with(&bond, json!({"method": method}))), price(&bond));
}

#[test]
fn the_95_percent_interval_covers_the_truth_that_often() {
    let request = cap(callable_bond()["model"].clone());
    let want = price(&request);
    for sequence in ["sobol", "pseudoRandom"] {
        let covers = |seed: &u32| {
            let method =
                json!({"kind": "monteCarlo", "paths": 2048, "seed": seed, "sequence": sequence});
            let result = run(&with(&request, json!({"method": method})));
            (number(&result, "dirtyPrice") - want).abs() < 1.96 * number(&result, "errorEstimate")
        };
        let covered = (0..400).filter(covers).count();
        println!("{sequence}: {covered} of 400");
        // Three deviations of the binomial count either side of 95%.
        assert!((367..=393).contains(&covered), "{sequence}: {covered}");
    }
}

#[test]
fn it_stops_at_a_target_error() {
    let method = json!({"kind": "monteCarlo", "targetError": 0.002, "sequence": "pseudoRandom"});
    let result = run(&with(&cap(libor_model()), json!({"method": method})));
    assert!((0.001..=0.002).contains(&number(&result, "errorEstimate")), "{result}");
}

#[test]
fn simulated_sensitivities_match_the_quadratures() {
    let request = with(&callable_zero(), json!({"include": ["sensitivities", "redemption"]}));
    let (want, got) =
        (run(&request), run(&with(&request, json!({"method": {"kind": "monteCarlo"}}))));
    for name in ["sensitivities.delta", "sensitivities.vega", "redemption.expectedLife"] {
        // The exercise rule is a little worse than the best, which no standard error shows.
        assert_near(number(&got, name) / number(&want, name), 1.0, 0.03);
    }
}

#[test]
fn fewer_factors_fit_the_correlation_less_well_and_a_bad_matrix_is_repaired() {
    let reduction = |changes| {
        let request = with(
            &cap(with(&libor_model(), changes)),
            json!({"method": {"kind": "monteCarlo", "paths": 128}}),
        );
        run(&request)["simulation"]["factorReduction"].clone()
    };
    let errors = [1, 3, 8, 40]
        .map(|factors| number(&reduction(json!({"factors": factors})), "frobeniusError"));
    assert!(errors.is_sorted_by(|a, b| a > b) && errors[3] < 1e-9, "{errors:?}");
    assert!(
        number(&reduction(json!({"factors": null, "factorTolerance": 0.5})), "frobeniusError")
            <= 0.5
    );
    let impossible = json!({"kind": "matrix", "years": [1, 5, 9], "rows": [[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]});
    assert_eq!(reduction(json!({"correlation": impossible}))["repaired"], true);
}

#[test]
fn fitted_structures_reprice_their_caps() {
    let example = example("usd-2005");
    for kind in ["byForward", "byTimeToFixing"] {
        let model =
            with(&libor_model(), json!({"kind": null, "volatility": {"kind": kind, "steps": []}}));
        let fit = run(&task(
            "calibrate",
            json!({"curve": example["market"]["curve"], "quotes": example["caps"],
            "fit": {"kind": "liborMarket", "model": model}}),
        ));
        let product = json!({"kind": "capFloor", "right": "call", "startDate": "2005-10-14", "maturityDate": "2010-07-14",
            "strike": at(&fit, "quotes.4.strike"), "paymentsPerYear": 4, "dayCount": "30/360"});
        let simulated = run(&task(
            "price",
            json!({"market": example["market"], "product": product, "model": fit["model"]}),
        ));
        assert_within_errors(&simulated, number(&fit, "quotes.4.marketPrice"));
    }
}

#[test]
fn curves_that_move_in_parallel_have_correlations_near_one() {
    let mut noise = Noise(3);
    let day = |index| {
        let rate = 0.04 + 0.002 * noise.normal();
        json!({"date": after("2020-01-01", index), "points": [{"years": 1, "rate": rate}, {"years": 30, "rate": rate}]})
    };
    let curves: Vec<_> = (0..60).map(day).collect();
    let estimate = run(&task("estimateCorrelation", json!({"curves": curves})));
    assert_near(number(&estimate, "correlation.rows.0.7"), 1.0, 1e-4);
}
