//! Floating, digital and range coupons, against closed forms and across methods.

use serde_json::{Value, json};

use crate::support::*;

fn term() -> Value {
    index("term", json!({}))
}

fn overnight() -> Value {
    index("overnight", json!({}))
}

fn swap(years: u32) -> Value {
    index("swap", json!({"years": years, "paymentsPerYear": 2}))
}

fn spread(long: Value, short: Value) -> Value {
    json!({"kind": "spread", "long": long, "short": short})
}

/// A year at 5%, and then `block`, callable on each coupon date, on a sloped curve with a spread.
fn callable(block: Value, changes: Value) -> Value {
    let coupons = json!([{"kind": "fixed", "rate": 0.05, "until": "2022-01-15"}, block]);
    let terms = json!({"product.call": {"firstDate": "2022-01-15", "everyMonths": 3}, "product.maturityDate": "2024-01-15",
        "market.curve": treasury_curve(), "market.spread": 0.005, "market.dayCount": null});
    with(&general_bond(coupons, terms), changes)
}

#[test]
fn each_coupon_on_each_index_agrees_with_simulation() {
    let lagged = index("term", json!({"months": 6, "fixingDays": 2, "dayCount": "ACT/360"}));
    let lookback = index("overnight", json!({"lookbackDays": 5, "dayCount": "ACT/360"}));
    for (index, level, gearing) in [
        (term(), 0.043, 1.0),
        (lagged, 0.043, 1.0),
        (overnight(), 0.043, 1.0),
        (lookback, 0.043, 1.0),
        (swap(10), 0.046, 1.0),
        (spread(swap(20), swap(2)), 0.005, 5.0),
        (spread(swap(10), overnight()), 0.003, 5.0),
    ] {
        let geared = |gearing: f64| json!({"gearing": gearing, "margin": 0.05 - gearing * level, "floor": 0.04, "cap": 0.065});
        let range = |kind| json!({"kind": kind, "index": index, "rate": 0.07, "lower": level - 0.02 / gearing, "upper": level + 0.005 / gearing});
        for block in [
            floating(&index, geared(2.0 * gearing)),
            floating(&index, geared(-gearing)),
            range("digital"),
            range("rangeAccrual"),
        ] {
            assert_agrees_with_simulation(&callable(block, json!({})));
        }
    }
}

#[test]
fn each_kind_of_right_agrees_with_simulation() {
    let inverse =
        |index: &Value| floating(index, json!({"gearing": -1, "margin": 0.095, "floor": 0.03}));
    let range = json!({"kind": "rangeAccrual", "index": overnight(), "rate": 0.07, "upper": 0.05});
    let resets = with(&inverse(&swap(5)), json!({"resetEveryMonths": 12}));
    for block in [inverse(&term()), inverse(&overnight()), range, resets] {
        for changes in [
            json!({"product.call.everyMonths": 2, "product.call.noticeDays": 40}),
            json!({"product.put": {"firstDate": "2022-03-01", "everyMonths": 7, "price": 99}, "market.credit": {"hazardRate": 0.01, "recovery": 0.4},
                "product.calendar": {"name": "target", "adjustment": "modifiedFollowing"}, "product.settlementDays": 2,
                "product.amortisation": [{"date": "2023-01-15", "amount": 40}]}),
        ] {
            assert_agrees_with_simulation(&callable(block.clone(), changes));
        }
    }
}

#[test]
fn a_capped_floater_is_a_floater_less_a_cap() {
    let terms = json!({"market.curve": treasury_curve(), "product.issueDate": "2021-04-15"});
    let floater = |limits: Value| general_bond(json!([floating(&term(), limits)]), terms.clone());
    for (limit, right, sign) in [("cap", "call", -1.0), ("floor", "put", 1.0)] {
        let option = json!({"product": {"kind": "capFloor", "right": right, "startDate": "2021-04-15",
            "maturityDate": "2026-01-15", "strike": 0.045, "paymentsPerYear": 4, "dayCount": "30/360"}});
        let plain = floater(json!({}));
        let want = price(&plain) + sign * price(&with(&plain, option));
        let got = run(&floater(json!({limit: 0.045})));
        println!("{limit}: off by {:.1e}", number(&got, "dirtyPrice") - want);
        assert_near(number(&got, "dirtyPrice"), want, number(&got, "errorEstimate"));
        assert!(number(&got, "errorEstimate") < 1e-4);
    }
}

/// Under Ho-Lee, by a plain double sum: one annual coupon, set after a year, and a call half a year later.
#[test]
fn a_call_between_resets_depends_on_the_coupon_that_was_set() {
    let coupons = json!([floating(&term(), json!({"margin": 0.002, "cap": 0.05}))]);
    let terms = json!({"product.issueDate": "2022-01-15", "product.maturityDate": "2023-01-15", "product.couponsPerYear": 1,
        "product.call": {"dates": [{"date": "2022-07-15"}]}, "model.meanReversion": 0, "include": ["redemption"]});
    let result = run(&general_bond(coupons, terms));
    let bond =
        |state: f64, time: f64, years: f64| (-(0.04 + state + 0.5e-4 * years * time) * years).exp();
    let normals = || {
        (-1500..=1500)
            .map(|step| f64::from(step) / 250.0)
            .map(|z| (z, (-0.5 * z * z).exp() / 250.0 / std::f64::consts::TAU.sqrt()))
    };
    let (mut value, mut chance) = (0.0, 0.0);
    for (first, weight) in normals() {
        let coupon = |state| 100.0 * (1.0 / bond(state, 1.0, 1.0) - 1.0 + 0.002).min(0.05);
        let ends = |start: f64, state: f64| {
            [100.0 + 0.5 * coupon(start), (100.0 + coupon(start)) * bond(state, 1.5, 0.5)]
        };
        for (second, inner) in normals() {
            // The factor's mean is −(T − t)·σ²t under the measure of T, and ½σ²t² under the risk-neutral one.
            let (start, step) = (0.01 * first, 0.01 * 0.5f64.sqrt() * second);
            let [called, held] = ends(start - 0.5e-4, start + step);
            value += weight * inner * called.min(held);
            let [called, held] = ends(start + 0.5e-4, start + step + 1.125e-4);
            chance += weight * inner * f64::from(called < held);
        }
    }
    assert_near(number(&result, "dirtyPrice"), value * (-0.06f64).exp(), 1e-5);
    assert_near(number(&result, "redemption.callProbability"), chance, 2e-4);
    assert_near(number(&result, "redemption.extensionProbability"), 1.0 - chance, 2e-4);
}

#[test]
fn the_error_covers_a_finer_grid_and_the_days_that_are_left_out() {
    let capped = floating(&term(), json!({"margin": 0.006, "cap": 0.055}));
    let range = json!({"kind": "rangeAccrual", "index": swap(5), "rate": 0.07, "lower": 0.03, "upper": 0.05});
    let digital = with(&range, json!({"kind": "digital", "index.fixingDays": 2}));
    let daily = json!({"product.call": {"firstDate": "2023-07-15", "continuous": true}});
    let monthly = json!({"product.call.everyMonths": 1});
    for (block, changes, tolerance) in [
        (&capped, &monthly, 1e-6),
        (&range, &json!({}), 1e-6),
        (&digital, &monthly, 1e-6),
        (&capped, &daily, 1e-4),
    ] {
        let request = callable(block.clone(), changes.clone());
        let (usual, fine) = (
            run(&request),
            run(&with(&request, json!({"method": {"kind": "quadrature", "tolerance": tolerance}}))),
        );
        assert!(
            number(&fine, "errorEstimate") < 0.5 * number(&usual, "errorEstimate"),
            "{request}"
        );
        assert_near(
            number(&usual, "dirtyPrice"),
            number(&fine, "dirtyPrice"),
            number(&usual, "errorEstimate"),
        );
    }
}

/// Under Ho-Lee, growth from `a` to `b` that is paid `d` later has a mean lower by `σ²·d·(b² − a²)/2`.
#[test]
fn a_lookback_has_the_convexity_of_a_late_payment() {
    let lookback = json!({"kind": "overnight", "lookbackDays": 15, "observationShift": true, "dayCount": "ACT/365F"});
    let terms = json!({"product.issueDate": "2030-01-15", "product.maturityDate": "2031-01-15", "product.couponsPerYear": 1,
        "product.calendar": {"weekend": []}, "market.dayCount": null, "model.meanReversion": 0});
    let request = general_bond(json!([floating(&lookback, json!({}))]), terms);
    let (delay, end): (f64, f64) = (15.0 / 365.0, 3652.0 / 365.0);
    let growth = (0.04 - 1e-4 * delay * (end - delay - 0.5)).exp();
    assert_near(price(&request), 100.0 * growth * (-0.04 * end).exp(), 1e-9);
}

#[test]
fn fixed_blocks_are_a_fixed_rate_bond() {
    let terms = json!({"product.call": {"firstDate": "2023-01-15", "everyMonths": 6}, "product.couponsPerYear": 2,
        "product.maturityDate": "2031-01-15", "market.valuationDate": "2021-03-03", "quote": {"cleanPrice": 101},
        "include": ["redemption", "exerciseBoundary", "parRate", "cashFlows"]});
    let blocks = json!([{"kind": "fixed", "rate": 0.05, "until": "2024-07-15"}, {"kind": "fixed", "rate": 0.06}]);
    let stepped = json!({"product.couponSteps": [{"date": "2024-07-15", "coupon": 0.06}], "market.dayCount": "30/360"});
    assert_eq!(run(&general_bond(blocks, terms.clone())), run(&with(&plain_bond(terms), stepped)));
}

#[test]
fn a_make_whole_call_runs_while_the_coupon_is_fixed() {
    let terms = json!({"product.makeWhole": {"spread": 0.001}, "market.spread": 0, "product.call": {"dates": [{"date": "2022-01-15"}]}});
    // At this margin it is called for certain, and so is a one-year bond.
    let bank = callable(floating(&overnight(), json!({"margin": 0.02})), terms);
    let short = with(
        &bank,
        json!({"product.coupons": [{"kind": "fixed", "rate": 0.05}], "product.maturityDate": "2022-01-15", "product.call": null}),
    );
    let (got, want) = (run(&bank), run(&short));
    assert!(number(&want, "optionValue") > 0.05);
    assert_near(number(&got, "dirtyPrice"), number(&want, "dirtyPrice"), 2e-4);
    assert_eq!(got["makeWholePrice"], want["makeWholePrice"]);
    assert_refused(
        &with(&bank, json!({"product.makeWhole.until": "2022-04-15"})),
        "dateOutOfRange",
        "product.makeWhole.until",
    );
}

fn simulated(block: Value, model: Value, changes: Value) -> Value {
    let terms = json!({"model": model, "method": {"kind": "monteCarlo", "paths": 16384}, "product.maturityDate": "2024-01-15"});
    run(&with(&general_bond(json!([block]), terms), changes))
}

#[test]
fn a_floater_is_worth_par_under_every_model() {
    for model in [libor_model(), hjm_model(2)] {
        for index in [term(), overnight()] {
            let result = simulated(
                floating(&index, json!({})),
                model.clone(),
                json!({"market.curve": treasury_curve()}),
            );
            assert_near(
                number(&result, "dirtyPrice"),
                100.0,
                3.0 * number(&result, "errorEstimate") + 1e-9,
            );
        }
    }
}

/// With a large displacement and one factor the market model is nearly Ho-Lee, and with no stochastic
/// variance HJM is. Each would miss if it ended at maturity, or held the overnight rate for a period.
#[test]
fn the_other_models_meet_hull_white_in_the_limit() {
    let ho_lee = json!({"kind": "hullWhite", "meanReversion": 0, "volatility": 0.01});
    let hjm = json!({"kind": "stochasticHjm", "rateWeight": 0, "varianceWeight": 1, "factors": [
        {"alpha0": 0.01, "alpha1": 0, "gamma": 0, "kappa": 1, "theta": 1, "sigma": 0, "rho": 0, "v0": 1}]});
    let range = |index: Value| json!({"kind": "rangeAccrual", "index": index, "rate": 0.07, "lower": 0.03, "upper": 0.05});
    for (per_year, block) in [
        (4, floating(&overnight(), json!({"floor": 0.04}))),
        (1, floating(&overnight(), json!({"floor": 0.04}))),
        (1, floating(&swap(10), json!({"floor": 0.04}))),
        (4, floating(&index("term", json!({"months": 6})), json!({"cap": 0.04}))),
        (4, range(overnight())),
        (1, range(swap(5))),
    ] {
        // Under Ho-Lee a simple rate has the volatility σ·(1 + δF).
        let growth = (0.04 / f64::from(per_year)).exp();
        let volatility = 0.01 * growth / (0.5 + (growth - 1.0) * f64::from(per_year));
        let market_model = json!({"kind": "liborMarket", "volatility": {"kind": "flat", "value": volatility}, "factors": 1,
            "correlation": {"kind": "exponential", "decay": 0}, "skew": {"kind": "displaced", "displacement": 0.5}});
        let terms = json!({"product.couponsPerYear": per_year});
        let want = price(&with(
            &general_bond(json!([block]), terms.clone()),
            json!({"model": ho_lee, "product.maturityDate": "2024-01-15"}),
        ));
        for model in [&market_model, &hjm] {
            let got = simulated(block.clone(), model.clone(), terms.clone());
            println!(
                "{:.4} ± {:.4}",
                number(&got, "dirtyPrice") - want,
                number(&got, "errorEstimate")
            );
            // The displacement's skew and HJM's monthly step are left.
            assert_near(
                number(&got, "dirtyPrice"),
                want,
                3.0 * number(&got, "errorEstimate") + 0.005,
            );
        }
    }
}

#[test]
fn accrued_days_that_sway_the_calls_are_in_the_error_or_are_simulated() {
    let digital = json!({"kind": "digital", "index": overnight(), "rate": 0.07, "upper": 0.05});
    let request = callable(digital, json!({"product.call.everyMonths": 1}));
    assert!(run(&request)["simulation"].is_object());
    assert_eq!(
        warning_codes(&run(&with(&request, json!({"method": {"kind": "quadrature"}})))),
        ["toleranceNotMet"]
    );
}

#[test]
fn a_spread_is_doubted_under_one_factor_and_is_worth_more_under_several() {
    let steepener = floating(&spread(swap(20), swap(2)), json!({"gearing": 4, "floor": 0}));
    let [one, several] = [1, 4].map(|factors| {
        simulated(steepener.clone(), with(&libor_model(), json!({"factors": factors})), json!({}))
    });
    assert_eq!(
        (warning_codes(&one), warning_codes(&several)),
        (vec!["spreadUnderOneFactor"], vec![])
    );
    assert!(number(&several, "dirtyPrice") > number(&one, "dirtyPrice") + 1.0);
}
