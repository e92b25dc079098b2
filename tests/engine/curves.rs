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

/// The curve's discount factors at these terms.
fn discounts(curve: &Value, years: &[f64]) -> Vec<f64> {
    column(&run(&task("curve", json!({"curve": curve, "years": years}))), "points", "discount")
}

#[test]
#[ignore = "needs the data folder"]
fn every_day_of_the_treasury_archive_reprices() {
    use callrisk::api::CurveRequest;
    use callrisk::import::{ImportOptions, ImportedData, import};
    use callrisk::market::ParCurve;

    let file = data_file(ARCHIVE);
    let ImportedData::ParCurves { rows, .. } =
        import(&file, &ImportOptions::default()).unwrap().data
    else {
        panic!()
    };
    let mut worst = 0.0f64;
    for day in &rows {
        let mut request = CurveRequest::new(ParCurve::new(day.points.clone()));
        let months: Vec<u32> = (1..6).chain((6..=360).step_by(6)).collect();
        request.years = Some(months.iter().map(|month| f64::from(*month) / 12.0).collect());
        let table = request.run().unwrap().points;
        for point in &day.points {
            let last = table.iter().position(|row| row.years == point.years).unwrap();
            let annuity = match last {
                ..5 => point.years * table[last].discount,
                _ => 0.5 * table[5..=last].iter().map(|row| row.discount).sum::<f64>(),
            };
            worst =
                worst.max((100.0 * (point.rate * annuity + table[last].discount) - 100.0).abs());
        }
    }
    println!("{} days, worst miss {worst:e} per 100", rows.len());
    assert!(rows.len() > 8000 && worst < 1e-10);
}

#[test]
fn deposits_and_swaps_reprice_under_every_choice() {
    for name in ["usd-2003", "usd-2005"] {
        for (spline, interpolation) in [
            (true, "monotoneCubic"),
            (false, "monotoneCubic"),
            (false, "flatForward"),
            (true, "linearZero"),
        ] {
            let curve = with(
                &example(name)["market"]["curve"],
                json!({"splineSwapRates": spline, "interpolation": interpolation}),
            );
            let halves =
                discounts(&curve, &(1..=60).map(|half| f64::from(half) / 2.0).collect::<Vec<_>>());
            for (list, is_swap) in [("deposits", false), ("swaps", true)] {
                for (years, rate) in
                    column(&curve, list, "years").into_iter().zip(column(&curve, list, "rate"))
                {
                    let paid = &halves[..(2.0 * years) as usize];
                    let last = paid[paid.len() - 1];
                    let annuity =
                        if is_swap { 0.5 * paid.iter().sum::<f64>() } else { years * last };
                    assert_near(rate * annuity + last, 1.0, 1e-12);
                }
            }
        }
    }
}

#[test]
fn the_spline_through_three_swap_rates_is_the_natural_one() {
    let curve = json!({"kind": "swap", "splineSwapRates": true, "swaps": points(&[(1.0, 2.0), (2.0, 3.0), (3.0, 3.0)])});
    let table = run(&task("curve", json!({"curve": curve, "years": [1.5, 2.5]})));
    // The second derivative is −1.5% at the middle point, which lifts each midpoint by 1.5/16.
    assert_near(number(&table, "points.0.parRate"), 0.025 + 0.015 / 16.0, 1e-12);
    assert_near(number(&table, "points.1.parRate"), 0.03 + 0.015 / 16.0, 1e-12);
}

#[test]
fn the_default_keeps_forwards_continuous_and_positive_where_a_spline_does_not() {
    let swaps = points(&[(1.0, 0.1), (2.0, 0.1), (3.0, 0.12), (4.0, 3.0), (5.0, 3.1), (10.0, 3.2)]);
    let years: Vec<f64> = (1..=4000).map(|step| f64::from(step) / 400.0).collect();
    let forwards = |spline: bool| {
        let curve = json!({"kind": "swap", "swaps": swaps, "splineSwapRates": spline});
        column(
            &run(&task("curve", json!({"curve": curve, "years": years}))),
            "points",
            "forwardRate",
        )
    };
    assert!(
        forwards(false)
            .windows(2)
            .all(|pair| pair[0] > -1e-12 && (pair[1] - pair[0]).abs() < 0.002)
    );
    assert!(forwards(true).iter().any(|forward| *forward < 0.0));
}
