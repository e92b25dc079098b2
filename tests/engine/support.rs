use std::path::{Path, PathBuf};

use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A file of real market data, which lives beside the checkout and not in it. A test that reads one is
/// marked as ignored, and `npm test` includes it where the folder exists.
pub(crate) fn data_file(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("CALLRISK_DATA");
    let path = folder.map_or(root().join("../shared/data"), PathBuf::from).join(name);
    std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

pub(crate) fn try_run(request: &Value) -> Result<Value, callrisk::Error> {
    callrisk::run_json(&request.to_string()).map(|text| serde_json::from_str(&text).unwrap())
}

#[track_caller]
pub(crate) fn run(request: &Value) -> Value {
    match try_run(request) {
        Ok(result) => result,
        Err(error) => panic!("{error}\n{request}"),
    }
}

#[track_caller]
pub(crate) fn price(request: &Value) -> f64 {
    number(&run(request), "dirtyPrice")
}

pub(crate) fn at<'a>(value: &'a Value, path: &str) -> &'a Value {
    value.pointer(&format!("/{}", path.replace('.', "/"))).unwrap_or(&Value::Null)
}

#[track_caller]
pub(crate) fn number(value: &Value, path: &str) -> f64 {
    match at(value, path).as_f64() {
        Some(number) => number,
        None => panic!("no number at {path} in {value}"),
    }
}

/// One field of each entry of a list.
#[track_caller]
pub(crate) fn column(value: &Value, path: &str, field: &str) -> Vec<f64> {
    at(value, path).as_array().unwrap().iter().map(|entry| number(entry, field)).collect()
}

pub(crate) fn warning_codes(result: &Value) -> Vec<&str> {
    result["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| each["code"].as_str().unwrap())
        .collect()
}

/// A copy with the value at each path replaced. Null removes a field.
pub(crate) fn with(request: &Value, changes: Value) -> Value {
    let mut request = request.clone();
    for (path, value) in changes.as_object().unwrap() {
        let (parents, last) = path.rsplit_once('.').unwrap_or(("", path));
        let keys = parents.split('.').filter(|key| !key.is_empty());
        let parent = keys.fold(&mut request, |node, key| match key.parse::<usize>() {
            Ok(index) => &mut node[index],
            Err(_) => &mut node[key],
        });
        if value.is_null() {
            parent.as_object_mut().unwrap().remove(last);
        } else {
            parent[last] = value.clone();
        }
    }
    request
}

#[track_caller]
pub(crate) fn assert_near(got: f64, want: f64, within: f64) {
    assert!((got - want).abs() <= within, "{got} is not {want} ± {within}");
}

#[track_caller]
pub(crate) fn assert_refused(request: &Value, code: &str, field: &str) {
    let error = json!(try_run(request).expect_err("a refusal"));
    assert_eq!(
        (error["code"].as_str(), error["field"].as_str()),
        (Some(code), Some(field)),
        "{error}"
    );
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

/// The date `days` after `date`.
pub(crate) fn after(date: &str, days: i64) -> String {
    let [year, month, day] = [0..4, 5..7, 8..10].map(|part| date[part].parse::<i16>().unwrap());
    let hours = jiff::SignedDuration::from_hours(24 * days);
    jiff::civil::date(year, month as i8, day as i8).checked_add(hours).unwrap().to_string()
}

pub(crate) fn normal_cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x / std::f64::consts::SQRT_2)
}

/// A 4.5% annual 30-year bond, callable yearly from year 5, on a flat 4% curve.
pub(crate) fn callable_bond() -> Value {
    json!({
        "version": 1, "task": "price",
        "market": {"valuationDate": "2021-01-15", "dayCount": "30/360",
            "curve": {"kind": "flat", "rate": 0.04, "compounding": "continuous"}},
        "product": {"kind": "fixedRate", "issueDate": "2021-01-15", "maturityDate": "2051-01-15",
            "coupon": 0.045, "couponsPerYear": 1, "dayCount": "30/360",
            "call": {"firstDate": "2026-01-15", "everyMonths": 12}},
        "model": {"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0.01},
    })
}

/// A 5% semiannual ten-year bond with no call, on the day of its issue, with `changes`.
pub(crate) fn plain_bond(changes: Value) -> Value {
    let plain = json!({"product.call": null, "product.maturityDate": "2031-01-15", "product.coupon": 0.05,
        "product.couponsPerYear": 2, "market.dayCount": null});
    with(&with(&callable_bond(), plain), changes)
}

/// A five-year quarterly bond with these `coupons`, on the same market and with no call, with `changes`.
pub(crate) fn general_bond(coupons: Value, changes: Value) -> Value {
    let product = json!({"kind": "bond", "issueDate": "2021-01-15", "maturityDate": "2026-01-15",
        "couponsPerYear": 4, "dayCount": "30/360", "coupons": coupons});
    with(&with(&callable_bond(), json!({"product": product})), changes)
}

/// An index of this `kind` on 30/360, with `changes`.
pub(crate) fn index(kind: &str, changes: Value) -> Value {
    with(&json!({"kind": kind, "dayCount": "30/360"}), changes)
}

/// One floating block on `index`, with `changes`.
pub(crate) fn floating(index: &Value, changes: Value) -> Value {
    with(&json!({"kind": "floating", "index": index}), changes)
}

/// The quadrature's two prices are within three standard errors of a simulation's.
#[track_caller]
pub(crate) fn assert_agrees_with_simulation(request: &Value) {
    let exact = run(&with(request, json!({"method": {"kind": "quadrature"}})));
    let simulated = run(&with(
        request,
        json!({"method": {"kind": "monteCarlo", "paths": 8192, "trainingPaths": 24_000}}),
    ));
    for (field, error) in [("dirtyPrice", "errorEstimate"), ("straightPrice", "straightPriceError")]
    {
        let error = |result: &Value| result[error].as_f64().unwrap_or(0.0);
        let gap = (number(&simulated, field) - number(&exact, field)).abs();
        println!(
            "{field}: {:.1} standard errors of {:.0e}",
            gap / error(&simulated),
            error(&simulated)
        );
        assert!(gap <= 3.0 * error(&simulated) + error(&exact), "{request}\n{exact}\n{simulated}");
    }
}

/// The US Treasury's par yields of early 2025, roughly.
pub(crate) fn treasury_curve() -> Value {
    let terms = [1.0 / 12.0, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 30.0];
    let rates = [0.0438, 0.0436, 0.0435, 0.0425, 0.0428, 0.0434, 0.0451, 0.0476, 0.0471];
    let points = terms.iter().zip(rates).map(|(years, rate)| json!({"years": years, "rate": rate}));
    json!({"kind": "par", "points": points.collect::<Vec<_>>()})
}

/// The callable bond as a zero.
pub(crate) fn callable_zero() -> Value {
    let changes = json!({"product.kind": "zeroCoupon", "product.yield": 0.045, "product.coupon": null,
        "product.couponsPerYear": null});
    with(&callable_bond(), changes)
}

pub(crate) fn try_import(file: &[u8], options: Value) -> Result<Value, Value> {
    let outcome = callrisk::import::import(file, &serde_json::from_value(options).unwrap());
    outcome.map(|imported| json!(imported)).map_err(|error| json!(error))
}

#[track_caller]
pub(crate) fn import(file: impl AsRef<[u8]>) -> Value {
    try_import(file.as_ref(), json!({})).unwrap()
}

/// One of the named markets in `examples/markets`.
pub(crate) fn example(name: &str) -> Value {
    let text = std::fs::read_to_string(root().join(format!("examples/markets/{name}.json")));
    serde_json::from_str(&text.unwrap()).unwrap()
}

/// A request of this task with these fields.
pub(crate) fn task(name: &str, fields: Value) -> Value {
    with(&fields, json!({"version": 1, "task": name}))
}

pub(crate) const ARCHIVE: &str = "ust_par_1990-2024_archive.csv";
pub(crate) const LISTING: &str = "tpex_international_bonds_2021-02_big5.csv";

/// Seeded noise that shares nothing with the engine's generator.
pub(crate) struct Noise(pub(crate) u64);

impl Noise {
    pub(crate) fn uniform(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((self.0 >> 11) as f64 + 0.5) / 2f64.powi(53)
    }

    pub(crate) fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }
}

/// One of the whole requests in `examples`.
pub(crate) fn example_request(name: &str) -> Value {
    example(&format!("../{name}"))
}

pub(crate) fn libor_model() -> Value {
    json!({"kind": "liborMarket", "volatility": {"kind": "flat", "value": 0.2},
        "correlation": {"kind": "exponential", "decay": 0.1}, "factors": 4})
}

pub(crate) fn hjm_model(factors: usize) -> Value {
    let all = [
        json!({"alpha0": 0.006, "alpha1": 0.01, "gamma": 0.35, "kappa": 0.6, "theta": 1, "sigma": 0.6, "rho": 0.4, "v0": 1}),
        json!({"alpha0": 0.004, "alpha1": 0.008, "gamma": 0.9, "kappa": 1, "theta": 0.8, "sigma": 0.5, "rho": -0.3, "v0": 0.6}),
        json!({"alpha0": 0.003, "alpha1": 0, "gamma": 0, "kappa": 0.3, "theta": 1, "sigma": 0.3, "rho": 0, "v0": 1.2}),
    ];
    json!({"kind": "stochasticHjm", "rateWeight": 5, "varianceWeight": 0.8, "factors": all[..factors]})
}

/// Within three standard errors.
#[track_caller]
pub(crate) fn assert_within_errors(result: &Value, want: f64) {
    assert_near(number(result, "dirtyPrice"), want, 3.0 * number(result, "errorEstimate"));
}

pub(crate) fn two_factor_model() -> Value {
    json!({"kind": "twoFactorGaussian", "correlation": -0.7, "factors": [
        {"meanReversion": 0.5, "volatility": 0.012}, {"meanReversion": 0.04, "volatility": 0.011}]})
}
