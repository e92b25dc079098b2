//! Models calibrated to a whole grid of swaptions.

use serde_json::{Value, json};

use crate::support::*;
use crate::swaptions::{black_karasinski, grid, one_call, two_factors};

/// The options of `one_call`, each quoted at the price of that bond's call under `model`.
fn quotes_from_bonds(model: &Value, terms: &[(u32, u32)], method: &Value) -> Value {
    let point = |&(years, tenor): &(u32, u32)| {
        let result = run(&with(&one_call(years, tenor), json!({"model": model, "method": method})));
        json!({"years": years, "tenorYears": tenor, "price": result["optionValue"]})
    };
    json!({"instrument": "swaption", "convention": "normal", "paymentsPerYear": 1,
        "points": terms.iter().map(point).collect::<Vec<_>>()})
}

fn calibration(quotes: &Value, fit: Value) -> Value {
    let curve = callable_bond()["market"]["curve"].take();
    task(
        "calibrate",
        json!({"curve": curve, "quotes": quotes, "fit": fit, "weighting": "volatility"}),
    )
}

fn market_model_fit(model: &Value) -> Value {
    json!({"kind": "liborMarket", "model": with(model, json!({"kind": null}))})
}

const TERMS: [(u32, u32); 9] =
    [(1, 1), (1, 4), (1, 12), (3, 1), (3, 4), (3, 12), (8, 1), (8, 4), (8, 12)];

#[test]
fn two_factors_are_recovered_from_their_caps_whichever_are_held() {
    let point = |(years, strike): (u32, f64)| {
        let cap = json!({"kind": "capFloor", "right": "call", "startDate": "2021-04-15",
            "maturityDate": format!("{}-01-15", 2021 + years), "strike": strike, "paymentsPerYear": 4, "dayCount": "30/360"});
        let request = with(&callable_bond(), json!({"product": cap, "model": two_factors()}));
        json!({"years": years, "strike": strike, "price": price(&request)})
    };
    let points =
        [1, 2, 3, 4, 6, 8, 12, 20].into_iter().flat_map(|years| [(years, 0.04), (years, 0.05)]);
    let quotes = json!({"instrument": "cap", "convention": "normal", "points": points.map(point).collect::<Vec<_>>()});
    let all = json!({"slowMeanReversion": 0.02, "fastMeanReversion": 0.4, "slowVolatility": 0.012,
        "fastVolatility": 0.009, "correlation": -0.7});
    for held in [
        json!({}),
        json!({"fastMeanReversion": 0.4}),
        json!({"slowVolatility": 0.012, "correlation": -0.7}),
        all,
    ] {
        let fit = run(&calibration(&quotes, with(&held, json!({"kind": "twoFactorGaussian"}))));
        for path in [
            "factors.0.meanReversion",
            "factors.1.meanReversion",
            "factors.0.volatility",
            "factors.1.volatility",
            "correlation",
        ] {
            assert_near(number(&fit["model"], path) / number(&two_factors(), path), 1.0, 1e-4);
        }
        assert_eq!(warning_codes(&fit), [""; 0]);
    }
    let crossed =
        json!({"kind": "twoFactorGaussian", "slowMeanReversion": 0.5, "fastMeanReversion": 0.4});
    assert_refused(&calibration(&quotes, crossed), "conflict", "fit.fastMeanReversion");
    let beyond = json!({"kind": "twoFactorGaussian", "correlation": -70});
    assert_refused(&calibration(&quotes, beyond), "outOfRange", "fit.correlation");
}

#[test]
fn black_karasinski_is_recovered_from_bonds_on_a_fine_tree() {
    let fine = json!({"kind": "tree", "stepsPerYear": 200});
    let quotes = quotes_from_bonds(&black_karasinski(), &TERMS, &fine);
    let fit = run(&calibration(&quotes, json!({"kind": "blackKarasinski"})));
    println!("{}", fit["model"]);
    assert_near(number(&fit, "model.meanReversion"), 0.05, 2e-4);
    assert_near(number(&fit, "model.volatility"), 0.2, 2e-4);
    assert_eq!(warning_codes(&fit), [""; 0]);

    let steps = json!([{"untilYears": 2, "value": 0.3}, {"untilYears": 5, "value": 0.15}]);
    let model = with(&black_karasinski(), json!({"volatility": steps}));
    let quotes = quotes_from_bonds(&model, &[(2, 8), (5, 5)], &fine);
    let stepped = json!({"kind": "blackKarasinski", "meanReversion": 0.05, "stepped": true});
    let fit = run(&calibration(&quotes, stepped.clone()));
    assert_near(number(&fit, "model.volatility.0.value"), 0.3, 3e-4);
    assert_near(number(&fit, "model.volatility.1.value"), 0.15, 3e-4);
    let negative = with(&calibration(&quotes, stepped), json!({"curve.rate": -0.01}));
    assert_refused(&negative, "negativeForwards", "curve");
}

#[test]
fn black_karasinski_with_no_reversion_gives_short_caplets_their_black_volatility() {
    // The short rate is then lognormal, and a month's rate is nearly the short rate.
    let points =
        [0.03, 0.04, 0.05].map(|strike| json!({"years": 1, "strike": strike, "volatility": 0.25}));
    let quotes = json!({"instrument": "cap", "convention": "black", "paymentsPerYear": 12, "points": points});
    let fit = run(&calibration(&quotes, json!({"kind": "blackKarasinski", "meanReversion": 0})));
    assert_near(number(&fit, "model.volatility"), 0.25, 1e-3);
}

#[test]
fn the_market_model_is_recovered_from_its_simulated_swaptions() {
    let method = json!({"kind": "monteCarlo", "paths": 32_768});
    let steps = |values: [f64; 2]| json!([{"untilYears": 4, "value": values[0]}, {"untilYears": 20, "value": values[1]}]);
    for kind in ["byForward", "byTimeToFixing"] {
        let model = |values| {
            with(
                &libor_model(),
                json!({"factors": 8, "volatility": {"kind": kind, "steps": steps(values)}}),
            )
        };
        let quotes = quotes_from_bonds(&model([0.25, 0.15]), &TERMS, &method);
        let fit = run(&calibration(&quotes, market_model_fit(&model([0.0; 2]))));
        println!("{} {:?}", fit["model"], column(&fit, "quotes", "miss"));
        assert_near(number(&fit, "model.volatility.steps.0.value"), 0.25, 2e-3);
        assert_near(number(&fit, "model.volatility.steps.1.value"), 0.15, 2e-3);
    }
}

#[test]
fn the_market_model_fits_coterminal_swaptions_exactly() {
    let points = [1, 2, 4, 7]
        .map(|years| json!({"years": years, "tenorYears": 10 - years, "volatility": 0.2}));
    let quotes = json!({"instrument": "swaption", "convention": "black", "points": points});
    let fit = |volatility| {
        let model = with(&libor_model(), json!({"volatility": volatility}));
        calibration(&quotes, market_model_fit(&model))
    };
    let result = run(&fit(json!({"kind": "byForward", "steps": []})));
    assert!(number(&result, "rootMeanSquareMiss") < 1e-9, "{result}");
    assert_eq!(column(&result, "model.volatility.steps", "untilYears"), [2.0, 4.0, 7.0, 10.0]);
    let table = json!({"kind": "table", "years": [10], "rows": [[0.2]]});
    assert_refused(&fit(table), "unsupported", "fit.model.volatility.kind");
}

#[test]
fn a_miss_is_in_normal_volatility_whatever_the_convention() {
    let quotes = with(&grid("black", |_, tenor| 0.15 + 0.001 * tenor), json!({"shift": 0.02}));
    let fit = run(&calibration(&quotes, json!({"kind": "hullWhite"})));
    let misses = column(&fit, "quotes", "miss");
    let annuity: f64 = (2..=3).map(|year| 100.0 * (-0.04 * f64::from(year)).exp()).sum();
    let gap = number(&fit, "quotes.1.modelPrice") - number(&fit, "quotes.1.marketPrice");
    assert_near(misses[1], gap / annuity * std::f64::consts::TAU.sqrt(), 1e-14);
    let squares: f64 = misses.iter().map(|miss| miss * miss).sum();
    assert_near(number(&fit, "rootMeanSquareMiss"), (squares / 40.0).sqrt(), 1e-15);

    let curve = callable_bond()["market"]["curve"].take();
    let converted = run(&task("quotes", json!({"curve": curve, "quotes": quotes})));
    let shifted = annuity * (0.04f64.exp_m1() + 0.02) * (2.0 * normal_cdf(0.076) - 1.0);
    assert_near(number(&converted, "quotes.1.price"), shifted, 1e-12);
    assert_near(number(&converted, "quotes.1.blackVolatility"), 0.152, 1e-12);
}

fn kinds(result: &Value) -> Vec<&str> {
    result["models"]
        .as_array()
        .unwrap()
        .iter()
        .map(|model| model["kind"].as_str().unwrap())
        .collect()
}

#[test]
fn comparable_models_take_their_shapes_from_the_grid() {
    let market = callable_bond()["market"].take();
    let plain = task("comparableModels", json!({"market": market, "model": two_factors()}));
    assert_eq!(
        kinds(&run(&plain)),
        ["hullWhite", "twoFactorGaussian", "liborMarket", "stochasticHjm"]
    );

    // About what Hull-White with a mean reversion of 0.06 gives.
    let fading = |years: f64| -(-0.06 * years).exp_m1() / (0.06 * years);
    let swaptions =
        grid("normal", |years, tenor| 0.01 * fading(2.0 * years).sqrt() * fading(0.85 * tenor));
    let request = with(&plain, json!({"market.swaptions": swaptions}));
    let result = run(&request);
    assert_eq!(
        kinds(&result),
        ["hullWhite", "twoFactorGaussian", "blackKarasinski", "liborMarket"]
    );
    assert_eq!(result["models"][1], two_factors());
    assert_near(number(&result, "models.0.meanReversion"), 0.06, 0.005);
    assert_near(number(&result, "models.2.meanReversion"), 0.06, 0.02);

    let negative = run(&with(&request, json!({"market.curve.rate": -0.005})));
    assert_eq!(kinds(&negative), ["hullWhite", "twoFactorGaussian"]);
    assert_eq!(warning_codes(&negative), ["noSolution"; 2]);
}

/// One currency of the Open Source Risk Engine's example market.
fn ore_market(currency: &str) -> Value {
    let [rates, points] = ["swap rates", "swaptions"].map(|what| {
        let options = json!({"series": format!("{currency} {what}")});
        try_import(&data_file("ore_usd_eur_2025-02-10.csv"), options).unwrap()["rows"].take()
    });
    json!({"valuationDate": "2025-02-10",
        "curve": {"kind": "swap", "paymentsPerYear": 1, "dayCount": "ACT/360", "swaps": rates},
        "swaptions": {"instrument": "swaption", "convention": "normal", "paymentsPerYear": 1,
            "dayCount": "ACT/360", "points": points}})
}

#[test]
#[ignore = "needs the data folder"]
fn on_real_markets_two_factors_miss_by_less_and_every_model_fits_a_bond() {
    for (currency, coupon) in [("USD", 0.05), ("EUR", 0.03)] {
        let market = ore_market(currency);
        let by_steps = with(
            &libor_model(),
            json!({"factors": 8, "correlation.decay": 0.02, "volatility": {"kind": "byTimeToFixing", "steps": []}}),
        );
        let fits =
            ["hullWhite", "twoFactorGaussian", "blackKarasinski"].map(|kind| json!({"kind": kind}));
        let miss = |fit| {
            let request =
                with(&calibration(&market["swaptions"], fit), json!({"curve": market["curve"]}));
            let started = std::time::Instant::now();
            let result = run(&request);
            let miss = 1e4 * number(&result, "rootMeanSquareMiss");
            println!(
                "{currency}: {miss:.2} bp in {:.0?}, {} {:?}",
                started.elapsed(),
                result["model"],
                warning_codes(&result)
            );
            miss
        };
        let [one, two, _] = fits.map(miss);
        miss(market_model_fit(&by_steps));
        assert!(two < one && one < 10.0);

        let started = std::time::Instant::now();
        let shapes =
            run(&task("comparableModels", json!({"market": market, "model": hjm_model(1)})));
        println!("{currency}: in {:.0?}, {shapes}", started.elapsed());
        assert_eq!(kinds(&shapes).len(), 4);
        for model in shapes["models"].as_array().unwrap() {
            let bond = json!({"market": market, "model": model, "fitTo": "coterminalSwaptions",
                "product.issueDate": "2025-02-10", "product.maturityDate": "2055-02-10",
                "product.coupon": coupon, "product.call.firstDate": "2030-02-10"});
            let started = std::time::Instant::now();
            let result = run(&with(&callable_bond(), bond));
            let (price, miss) =
                (number(&result, "dirtyPrice"), number(&result, "fit.rootMeanSquareMiss"));
            println!(
                "{currency} {}: {price:.3}, miss {miss:.0e} in {:.1?} {}",
                model["kind"],
                started.elapsed(),
                result["warnings"]
            );
            assert_eq!(miss > 1e-5, warning_codes(&result).contains(&"quoteNotFitted"));
        }
    }
}
