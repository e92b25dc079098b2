use serde_json::{Value, json};

use crate::support::*;

pub(crate) fn points(quotes: &[(f64, f64)]) -> Value {
    quotes.iter().map(|(years, percent)| json!({"years": years, "rate": percent / 100.0})).collect()
}

#[test]
fn each_par_bond_is_worth_100_on_its_curve() {
    let rising = [
        (0.25, 3.88),
        (0.5, 3.95),
        (1.0, 4.03),
        (2.0, 4.24),
        (5.0, 4.43),
        (10.0, 4.74),
        (30.0, 5.27),
    ];
    let through_zero = [(0.5, 0.3), (1.0, 0.0), (2.0, -0.4), (5.0, 0.1), (10.0, 0.6), (30.0, 1.1)];
    for quotes in [&rising[..], &through_zero] {
        for interpolation in ["monotoneCubic", "flatForward", "linearZero"] {
            for (years, percent) in
                quotes.iter().filter(|(years, percent)| *years >= 1.0 && *percent >= 0.0)
            {
                let request = with(
                    &callable_bond(),
                    json!({
                        "market.curve": {"kind": "par", "points": points(quotes), "interpolation": interpolation},
                        "product.call": null, "product.coupon": percent / 100.0, "product.couponsPerYear": 2,
                        "product.maturityDate": format!("{}-01-15", 2021.0 + years),
                    }),
                );
                assert_near(price(&request), 100.0, 1e-9);
            }
        }
    }
}

#[test]
fn zero_rates_run_straight_between_points_and_level_beyond() {
    let curve = json!({"kind": "zero", "compounding": "continuous", "points": points(&[(10.0, 5.0), (2.0, 1.0)])});
    for (years, rate, warnings) in [(1, 0.01, 0), (4, 0.02, 0), (20, 0.05, 1)] {
        let result = run(&with(
            &callable_zero(),
            json!({"market.curve": curve, "product.call": null,
            "product.yield": 0, "product.maturityDate": format!("{}-01-15", 2021 + years)}),
        ));
        assert_near(number(&result, "dirtyPrice"), 100.0 * (-rate * f64::from(years)).exp(), 1e-11);
        assert_eq!(warning_codes(&result), vec!["curveExtrapolated"; warnings]);
    }
}

#[test]
fn par_yields_that_no_curve_fits_are_refused_by_name() {
    let curve = json!({"kind": "par", "points": points(&[(30.0, 45.0), (10.0, 1.0)])});
    let request = with(&callable_bond(), json!({"market.curve": curve}));
    assert_refused(&request, "curveDoesNotFit", "market.curve.points.0.rate");
}
