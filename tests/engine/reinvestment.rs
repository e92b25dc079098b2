use serde_json::{Value, json};

use crate::support::*;

fn processes() -> [Value; 3] {
    [
        json!({"kind": "normal", "sigma": 0.0817165566}),
        json!({"kind": "nig", "alpha": 10.9847433906, "beta": 1.179653404, "delta": 0.0728927612}),
        json!({"kind": "varianceGamma", "sigma": 0.0798883948, "theta": 0.0152898594, "nu": 0.7268056153}),
    ]
}

fn risk(process: &Value, changes: Value) -> Value {
    let base = json!({"yield": 0.04, "horizonYears": 10, "nonCallYears": 5, "callEveryYears": 1, "process": process});
    run(&with(&task("reinvestmentRisk", base), changes))
}

#[test]
fn all_123_published_rows_reproduce() {
    let tables: Value =
        serde_json::from_str(include_str!("../fixtures/reinvestment-tables.json")).unwrap();
    let mut misses = Vec::new();
    for process in processes() {
        let kind = process["kind"].as_str().unwrap();
        let yields: Vec<f64> =
            column(&tables, kind, "0").iter().map(|percent| percent / 100.0).collect();
        let got = column(&risk(&process, json!({"yields": yields})), "byYield", "riskBp");
        misses.extend(
            got.iter().zip(column(&tables, kind, "1")).map(|(got, want)| (got - want).abs()),
        );
    }
    let worst = misses.iter().fold(0.0f64, |worst, miss| worst.max(*miss));
    println!("worst of {} rows: {worst:.1e} bp", misses.len());
    assert!(misses.len() == 123 && worst < 1e-4);
}

#[test]
fn a_single_date_between_whole_years_matches_a_direct_integral() {
    let result = risk(
        &json!({"kind": "normal", "sigma": 0.25}),
        json!({"horizonYears": 7.3, "nonCallYears": 2.6, "callEveryYears": 9, "holding": 1e6}),
    );
    let deviation = 0.25 * 2.6f64.sqrt();
    let term = |step: i32| {
        let x = -(f64::from(step) + 0.5) * 2e-5;
        let density = (-0.5 * (x / deviation + 0.5 * deviation).powi(2)).exp()
            / (deviation * std::f64::consts::TAU.sqrt());
        2e-5 * density * (1.0 - ((1.0 + 0.04 * x.exp()) / 1.04).powf(4.7))
    };
    let want: f64 = (0..200_000).map(term).sum();
    assert_near(number(&result, "riskBp"), 1e4 * want, 1e-4);
    assert_near(number(&result, "riskAmount"), 1e6 * 1.04f64.powf(7.3) * want, 0.02);
}

#[test]
fn simulation_agrees_for_one_call_and_for_several() {
    for process in processes().into_iter().chain([json!({"kind": "normal", "sigma": 0.25})]) {
        for (horizon, non_call, calls) in [(10.0, 5.0, 1), (30.0, 5.0, 4), (12.25, 2.6, 3)] {
            let result = risk(
                &process,
                json!({"horizonYears": horizon, "nonCallYears": non_call, "maxCalls": calls, "include": ["losses"], "paths": 200_000}),
            );
            let last = result["successiveCalls"].as_array().map_or(&result, |all| &all[calls - 1]);
            let (mean, error) =
                (number(&result, "losses.meanBp"), number(&result, "losses.meanErrorBp"));
            println!(
                "{} {horizon} {calls}: {:.3} ± {:.3}, simulated {mean:.2} ± {error:.2}",
                process["kind"],
                number(last, "riskBp"),
                number(last, "errorBp")
            );
            assert_near(mean, number(last, "riskBp"), 3.0 * error);
            assert_near(
                column(&result, "losses.bins", "probability").iter().sum(),
                number(&result, "losses.probability"),
                1e-12,
            );
        }
    }
}

#[test]
fn the_percentiles_of_a_single_date_are_those_of_the_yield() {
    let result = risk(
        &json!({"kind": "normal", "sigma": 0.2}),
        json!({"callEveryYears": 9, "include": ["losses"]}),
    );
    let deviation = 0.2 * 5f64.sqrt();
    let loss = |z: f64| {
        1e4 * (1.0 - ((1.0 + 0.04 * (deviation * (z - 0.5 * deviation)).exp()) / 1.04).powi(5))
    };
    for (field, z) in [
        ("losses.medianBp", 0.0),
        ("losses.percentile95Bp", -1.644854),
        ("losses.percentile99Bp", -2.326348),
    ] {
        assert_near(
            number(&result, field),
            loss(z),
            3.0 * number(&result, "losses.percentileErrorBp"),
        );
    }
    assert_near(
        number(&result, "losses.probability"),
        normal_cdf(0.5 * deviation),
        3.0 * number(&result, "losses.probabilityError"),
    );
}

#[test]
fn more_calls_add_risk_only_where_they_can_happen() {
    for process in processes() {
        let at_horizon = |years: u32| {
            column(
                &risk(&process, json!({"horizonYears": years, "maxCalls": 6})),
                "successiveCalls",
                "riskBp",
            )
        };
        assert_eq!(at_horizon(10), [number(&risk(&process, json!({})), "riskBp"); 6]);
        let long = at_horizon(30);
        assert!(
            long[..4].windows(2).all(|pair| pair[0] < pair[1])
                && long[3] <= long[4]
                && long[4] == long[5],
            "{long:?}"
        );
    }
}

fn series(changes: impl Iterator<Item = f64>) -> Vec<Value> {
    let levels =
        changes.scan(0.04, |level, change| Some(std::mem::replace(level, *level * change.exp())));
    (0..)
        .zip(levels)
        .map(|(week, value)| json!({"date": after("2000-01-07", 7 * week), "value": value}))
        .collect()
}

#[test]
#[ignore = "needs the data folder"]
fn the_listing_gives_the_published_fits_and_tests() {
    let listing = import(data_file(LISTING));
    let fit = run(&task("fitLevy", json!({"bonds": listing["rows"], "timeUnit": "observation"})));
    for (path, want, within) in [
        ("observations", 236.0, 0.0),
        ("normal.aic", -506.2132, 1e-4),
        ("nig.aic", -531.6120, 1e-4),
        ("varianceGamma.aic", -529.7424, 1e-4),
        ("best.alpha", 10.9847, 0.01),
        ("adf.levels.statistic", -1.18759, 1e-5),
        ("adf.levels.pValue", 0.67891, 1e-5),
        ("adf.levels.criticalValues.onePercent", -3.45885, 1e-5),
        ("adf.levels.criticalValues.fivePercent", -2.87408, 1e-5),
        ("adf.levels.criticalValues.tenPercent", -2.57345, 1e-5),
        ("adf.changes.statistic", -13.38046, 1e-5),
        // The paper prints 3.19018. A direct sum in NumPy gives this, and matches its other statistic.
        ("changePoint.levels.statistic", 3.09419, 1e-5),
        ("changePoint.changes.statistic", 0.42138, 1e-5),
        ("autocorrelations.0", -0.42, 0.005),
        ("annualVolatilities.calendar", 0.57, 0.01),
        ("annualVolatilities.oneYearDispersion", 0.2, 0.02),
    ] {
        println!("{path}: {}", number(&fit, path));
        assert_near(number(&fit, path), want, within);
    }
}

#[test]
fn a_random_walk_has_the_same_annual_volatility_by_calendar_and_by_dispersion() {
    let mut noise = Noise(3);
    let observations =
        series((0..4000).map(|_| 0.02 * noise.normal() * (0.6 * noise.normal()).exp() / 1.433));
    let fit = run(&task("fitLevy", json!({"observations": observations})));
    assert_eq!(
        (&fit["timeUnit"], &fit["best"]["kind"]),
        (&json!("oneYearDispersion"), &json!("nig"))
    );
    assert_near(number(&fit, "annualVolatilities.calendar"), 0.02 * 52.18f64.sqrt(), 0.008);
    assert_near(number(&fit, "nig.annualVolatility"), 0.02 * 52.18f64.sqrt(), 0.025);
    assert_near(
        number(&risk(&fit["best"], json!({})), "annualVolatility"),
        number(&fit, "annualVolatilities.oneYearDispersion"),
        1e-12,
    );
    assert_near(
        number(&fit, "normal.parameters.0.standardError"),
        number(&fit, "normal.parameters.0.value") / 7998f64.sqrt(),
        2e-6,
    );
}

#[test]
fn the_change_point_test_rejects_about_as_often_as_it_should() {
    let mut noise = Noise(11);
    let mut p_value = |shift: f64| {
        let observations =
            series((0..60).map(|week| 0.02 * (noise.normal() + shift * f64::from(week >= 30))));
        number(
            &run(&task("fitLevy", json!({"observations": observations}))),
            "changePoint.changes.pValue",
        )
    };
    // Uniform p-values average ½, with a standard error of 0.046 over 40 series.
    assert_near((0..40).map(|_| p_value(0.0)).sum::<f64>() / 40.0, 0.5, 0.14);
    assert!(p_value(2.0) < 0.01);
}

#[test]
fn a_fit_that_fails_says_so_and_the_others_stand() {
    let mut noise = Noise(5);
    let fit = run(&task(
        "fitLevy",
        json!({"observations": series((0..60).map(|_| 0.05 * (noise.uniform() - 0.5)))}),
    ));
    assert_eq!(
        (&fit["normal"]["converged"], &fit["nig"]["converged"], &fit["best"]["kind"]),
        (&json!(true), &json!(false), &json!("normal"))
    );
    assert_eq!(warning_codes(&fit)[..2], ["scaledByCalendar", "fitNotConverged"]);
}

#[test]
fn an_unusable_series_is_refused_with_the_reason() {
    let wavy = || series((0..40).map(|week| 0.01 * f64::from(week * week).sin()));
    let fit = |observations: Vec<Value>| task("fitLevy", json!({"observations": observations}));
    assert_refused(&fit(series([0.0; 40].into_iter())), "constantSeries", "observations");
    assert_refused(&fit(wavy()[..8].to_vec()), "wrongLength", "observations");
    for value in [0.0, -0.01] {
        assert_refused(
            &with(&fit(wavy()), json!({"observations.7.value": value})),
            "notPositive",
            "observations.7.value",
        );
    }
}
