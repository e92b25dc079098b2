//! Every measure, for every bond and note under every model and method that can price it.

use serde_json::{Value, json};

use crate::support::*;

const COMMON: [&str; 9] = [
    "sensitivities",
    "keyRates",
    "scenarios",
    "shiftedPrices",
    "redemption",
    "cashFlows",
    "whatIfs",
    "sweeps",
    "atQuote",
];

/// Short ones, since each is priced a hundred times.
fn product(kind: &str) -> Value {
    let own = match kind {
        "zeroCoupon" => json!({"yield": 0.048, "couponsPerYear": null}),
        "fixedRate" => json!({"coupon": 0.048}),
        "bond" => json!({"coupons": [{"kind": "fixed", "rate": 0.05, "until": "2021-07-15"},
            floating(&index("swap", json!({"years": 2})), json!({"gearing": -1, "margin": 0.09, "floor": 0}))]}),
        "rangeAccrual" => json!({"coupons": [{"periods": 6, "rate": 0.06, "upper": 0.05}]}),
        "targetRedemption" => json!({"fixing": "advance", "target": 0.1, "call": null,
            "coupons": [{"periods": 1, "fixed": 0.06}, {"periods": 5, "strike": 0.12, "gearing": 2}]}),
        _ => json!({"coupons": [{"periods": 1, "fixed": 0.05}, {"periods": 5, "spread": 0.04}]}),
    };
    let shared = json!({"kind": kind, "issueDate": "2021-01-15", "maturityDate": "2024-01-15", "couponsPerYear": 2,
        "dayCount": "30/360", "call": {"firstDate": "2022-01-15", "everyMonths": 6}});
    with(&shared, own)
}

/// Each request of the table in `docs/models.md`. Every other combination must be refused.
fn priceable(kind: &str) -> Vec<Value> {
    let is_bond = matches!(kind, "zeroCoupon" | "fixedRate");
    let lognormal = json!({"kind": "blackKarasinski", "meanReversion": 0.03, "volatility": 0.2});
    let methods = [
        json!({"kind": "quadrature"}),
        json!({"kind": "tree"}),
        json!({"kind": "lattice"}),
        json!({"kind": "monteCarlo", "paths": 1024, "trainingPaths": 1024, "stepsPerYear": 4}),
        json!({"kind": "analytic"}),
    ];
    let mut requests = Vec::new();
    for model in [
        callable_bond()["model"].clone(),
        lognormal,
        two_factor_model(),
        libor_model(),
        hjm_model(1),
    ] {
        for method in &methods {
            let can_price =
                match (model["kind"].as_str().unwrap(), method["kind"].as_str().unwrap()) {
                    (_, "analytic") => false,
                    ("blackKarasinski", method) => is_bond && method == "tree",
                    (_, "monteCarlo") => true,
                    ("twoFactorGaussian", "quadrature") => {
                        !matches!(kind, "snowball" | "targetRedemption")
                    }
                    (model, "quadrature") => model == "hullWhite",
                    (model, _) => model == "hullWhite" && (is_bond || kind == "snowball"),
                };
            let changes = json!({"product": product(kind), "model": model, "method": method,
                "market.credit": {"hazardRate": 0.01, "recovery": 0.4}});
            let request = with(&callable_bond(), changes);
            match try_run(&request) {
                Ok(_) if can_price => requests.push(request),
                Err(error) if !can_price && error.code() == callrisk::ErrorCode::Unsupported => {}
                other => panic!("{other:?}\n{request}"),
            }
        }
    }
    requests
}

fn sum(result: &Value, path: &str, field: &str) -> f64 {
    column(result, path, field).iter().sum()
}

fn entry<'a>(result: &'a Value, list: &str, matches: impl Fn(&Value) -> bool) -> &'a Value {
    result[list].as_array().unwrap().iter().find(|each| matches(each)).unwrap()
}

/// Each measure against a request of its own, or against another measure.
fn check_measures(request: &Value) {
    let quoted = price(&with(request, json!({"market.spread": 0.007})));
    let result = run(&with(request, json!({"include": COMMON, "quote": {"dirtyPrice": quoted}})));
    let (figure, error) = (|path: &str| number(&result, path), number(&result, "errorEstimate"));
    let changed = |changes| price(&with(request, changes));
    println!("{} by {}", request["model"]["kind"], request["method"]["kind"]);

    // The price gives its spread, and that gives the price back.
    let spread = figure("optionAdjustedSpread");
    assert_near(spread, 0.007, figure("optionAdjustedSpreadError"));
    let again = run(&with(request, json!({"market.spread": spread, "include": ["sensitivities"]})));
    assert_near(number(&again, "dirtyPrice"), quoted, 0.05 * error);
    assert_near(figure("atQuote.dirtyPrice"), quoted, 0.05 * error);
    let duration = "sensitivities.effectiveDuration";
    assert_near(number(&result["atQuote"], duration), number(&again, duration), 1e-9);
    assert!(number(&again, duration) != figure(duration));

    let (lower, higher) =
        (changed(json!({"market.curve.rate": 0.03})), changed(json!({"market.curve.rate": 0.05})));
    for (want, shift) in [(lower, -0.01), (higher, 0.01)] {
        let found = [
            entry(&result, "shiftedPrices", |each| each["shift"] == shift),
            entry(&result, "scenarios", |each| {
                each["shortShift"] == shift && each["longShift"] == shift
            }),
            entry(&result, "sweeps", |each| each["input"] == "shift" && each["value"] == shift),
        ];
        found.iter().for_each(|each| assert_near(number(each, "dirtyPrice"), want, 0.05 * error));
    }
    let chord =
        changed(json!({"market.curve.rate": 0.041})) - changed(json!({"market.curve.rate": 0.039}));
    assert_near(figure("sensitivities.delta") / (5.0 * chord), 1.0, 0.01);
    let noise = 3.0
        * (sum(&result, "keyRates", "errorEstimate")
            + figure("sensitivities.effectiveDurationError"));
    assert_near(sum(&result, "keyRates", "duration"), figure(duration), noise + 1e-3);

    let rest = figure("redemption.maturityProbability") + figure("redemption.defaultProbability");
    assert_near(sum(&result, "redemption.dates", "probability") + rest, 1.0, 1e-6);
    let payments = result["cashFlows"]["payments"].as_array().unwrap();
    let noise: f64 = payments
        .iter()
        .map(|each| &each["valueError"])
        .chain([&result["straightPriceError"]])
        .filter_map(Value::as_f64)
        .sum();
    let total = sum(&result, "cashFlows.payments", "value") + figure("cashFlows.recoveryValue");
    assert_near(total, figure("straightPrice"), noise + 1e-9);

    let richer =
        entry(&result, "whatIfs", |each| each["input"] == "coupon" && each["value"] == 0.005);
    assert!(number(richer, "change") > 0.0, "{richer}");
    let never_called = result["sweeps"].as_array().unwrap().last().unwrap();
    assert_near(number(never_called, "dirtyPrice"), figure("straightPrice"), 4.0 * error);
}

/// These are given, or else refused with the reason.
fn check_special_measures(request: &Value) {
    let is_note = request["product"]["coupons"].is_array();
    let is_simulated = request["method"]["kind"] == "monteCarlo";
    let larger_factor = request["model"]["factors"][0]["volatility"].as_f64();
    let quoted = with(request, json!({"quote": {"dirtyPrice": price(request)}}));
    for (measure, has_meaning) in [
        ("exerciseBoundary", !is_note && !is_simulated && larger_factor.is_none()),
        ("parRate", !is_note),
        ("impliedVolatility", request["model"]["kind"] != "stochasticHjm"),
        ("expectedCoupons", is_note),
        ("rateFan", is_note),
    ] {
        let base = if measure == "impliedVolatility" { &quoted } else { request };
        match try_run(&with(base, json!({"include": [measure]}))) {
            Ok(result) if has_meaning && measure == "impliedVolatility" => {
                let want = request["model"]["volatility"].as_f64().or(larger_factor).unwrap_or(0.2);
                assert_near(
                    number(&result, measure),
                    want,
                    number(&result, "impliedVolatilityError"),
                );
            }
            Ok(result) => {
                assert!(has_meaning && !result[measure].is_null(), "{measure}: {request}")
            }
            Err(error) => assert!(
                !has_meaning && error.field() == "include.0" && error.accepted().contains("since"),
                "{error}"
            ),
        }
    }
}

fn walk(kind: &str, combinations: usize) {
    let requests = priceable(kind);
    assert_eq!(requests.len(), combinations);
    // Measures know no model, so under two factors a few products stand for all.
    let is_repeat = |request: &Value| {
        let standing = if request["method"]["kind"] == "quadrature" {
            ["fixedRate", "bond"]
        } else {
            ["snowball"; 2]
        };
        request["model"]["kind"] == "twoFactorGaussian" && !standing.contains(&kind)
    };
    for request in requests.into_iter().filter(|request| !is_repeat(request)) {
        check_measures(&request);
        check_special_measures(&request);

        let (product, alone) =
            (&request["product"], run(&with(&request, json!({"include": ["sensitivities"]}))));
        let fields = with(&request, json!({"product": null, "bonds": [{"product": product}]}));
        let row = &run(&task("portfolio", fields))["rows"][0]["value"];
        assert_eq!(row["dirtyPrice"], alone["dirtyPrice"]);
        assert_near(
            number(row, "effectiveDuration"),
            number(&alone, "sensitivities.effectiveDuration"),
            1e-9,
        );
    }
}

#[test]
fn a_zero() {
    walk("zeroCoupon", 9);
}

#[test]
fn a_fixed_rate_bond() {
    walk("fixedRate", 9);
}

#[test]
fn a_floating_bond() {
    walk("bond", 6);
}

#[test]
fn a_range_accrual() {
    walk("rangeAccrual", 6);
}

#[test]
fn a_target_note() {
    walk("targetRedemption", 5);
}

#[test]
fn a_snowball() {
    walk("snowball", 7);
}

#[test]
fn comparable_models_give_the_cap_one_price() {
    let market = &callable_bond()["market"];
    let cap = json!({"kind": "capFloor", "right": "call", "startDate": "2022-01-15", "maturityDate": "2031-01-15",
        "strike": 0.04f64.exp_m1(), "paymentsPerYear": 1, "dayCount": "30/360"});
    let under = |model: &Value| {
        run(&task("price", json!({"market": market, "product": cap, "model": model})))
    };
    for own in [callable_bond()["model"].clone(), libor_model(), hjm_model(2)] {
        let models =
            run(&task("comparableModels", json!({"market": market, "model": own})))["models"]
                .take();
        assert_eq!(models.as_array().unwrap().len(), 3);
        let want = number(&under(&own), "dirtyPrice");
        for result in models.as_array().unwrap().iter().map(under) {
            assert_near(
                number(&result, "dirtyPrice"),
                want,
                3.0 * number(&result, "errorEstimate") + 1e-3,
            );
        }
    }
    // No lognormal forward is negative.
    let negative = with(market, json!({"curve.rate": -0.005}));
    let found = run(&task(
        "comparableModels",
        json!({"market": negative, "model": callable_bond()["model"]}),
    ));
    assert_eq!(found["warnings"][0]["field"], "liborMarket");
}
