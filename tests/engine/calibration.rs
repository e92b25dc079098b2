use serde_json::{Value, json};

use crate::closed_forms::Textbook;
use crate::support::*;

fn flat(rate: f64) -> Value {
    json!({"kind": "flat", "rate": rate, "compounding": "continuous"})
}

fn quotes(instrument: &str, convention: &str, points: impl Into<Value>) -> Value {
    json!({"instrument": instrument, "convention": convention, "points": points.into()})
}

fn calibrate(curve: &Value, quotes: &Value, fit: Value) -> Value {
    run(&task(
        "calibrate",
        json!({"curve": curve, "quotes": quotes, "fit": with(&fit, json!({"kind": "hullWhite"}))}),
    ))
}

#[test]
fn an_at_the_money_caplet_has_the_textbook_prices() {
    let (discount, forward) = ((-0.04f64 * 4.25).exp(), 4.0 * 0.01f64.exp_m1());
    for (convention, volatility, field, undiscounted) in [
        ("black", 0.2, "blackVolatility", forward * (2.0 * normal_cdf(0.2) - 1.0)),
        ("normal", 0.01, "normalVolatility", 0.02 / std::f64::consts::TAU.sqrt()),
    ] {
        let quotes =
            quotes("caplet", convention, vec![json!({"years": 4, "volatility": volatility})]);
        let result = run(&task("quotes", json!({"curve": flat(0.04), "quotes": quotes})));
        assert_near(number(&result, "quotes.0.price"), 25.0 * discount * undiscounted, 1e-13);
        assert_near(number(&result["quotes"][0], field), volatility, 1e-12);
    }
}

#[test]
fn black_volatilities_are_refused_at_negative_rates_and_normal_ones_work() {
    let request = |convention| {
        let quotes = quotes(
            "swaption",
            convention,
            vec![json!({"years": 2, "tenorYears": 5, "volatility": 0.006})],
        );
        task("quotes", json!({"curve": flat(-0.005), "quotes": quotes}))
    };
    assert_refused(&request("black"), "negativeForwards", "quotes.points.0.volatility");
    assert_eq!(run(&request("normal"))["quotes"][0].get("blackVolatility"), None);
}

/// The 2006 caps of one to four years at each of four strikes, as sums of their quoted caplets.
fn caps_from_caplets(twd: &Value) -> Vec<f64> {
    let result =
        run(&task("quotes", json!({"curve": twd["market"]["curve"], "quotes": twd["caplets"]})));
    let caplets = column(&result, "quotes", "price");
    caplets
        .chunks(15)
        .flat_map(|strike| [3, 7, 11, 15].map(|count| strike[..count].iter().sum()))
        .collect()
}

#[test]
fn the_2006_caplets_sum_to_the_printed_cap_prices() {
    let twd = example("twd-2006");
    let printed = column(&twd, "caps.points", "price");
    for (index, price) in caps_from_caplets(&twd).into_iter().enumerate() {
        // 1e-5 of notional for each caplet.
        assert_near(price, printed[index], 1e-3 * (4 * (index % 4) + 3) as f64);
    }
}

#[test]
fn the_usd_caps_strip_to_the_recomputed_volatilities() {
    for (name, want) in [
        ("usd-2005", [13.39, 19.3, 21.5, 22.2, 21.7, 21.0, 20.3, 19.3, 18.4, 17.5]),
        ("usd-2003", [35.62, 46.5, 42.5, 32.5, 28.2, 25.5, 23.0, 21.4, 20.1, 18.9]),
    ] {
        let usd = example(name);
        let strip = run(&task(
            "stripCaplets",
            json!({"curve": usd["market"]["curve"], "quotes": usd["caps"]}),
        ));
        let got = column(&strip, "caplets", "value");
        println!("{name}: {got:.4?}");
        for (index, (got, want)) in got.into_iter().zip(want).enumerate() {
            assert_near(100.0 * got, want, 0.1);
            assert_near(
                number(&strip["quotes"][index], "modelPrice"),
                number(&strip["quotes"][index], "marketPrice"),
                1e-10,
            );
        }
    }
}

#[test]
fn a_cap_cheaper_than_its_first_caplets_ends_on_a_bound() {
    let points =
        vec![json!({"years": 5, "volatility": 0.5}), json!({"years": 6, "volatility": 0.05})];
    let strip = run(&task(
        "stripCaplets",
        json!({"curve": flat(0.04), "quotes": quotes("cap", "black", points)}),
    ));
    assert_eq!((number(&strip, "caplets.1.value"), warning_codes(&strip)), (0.0, vec!["onBound"]));
}

#[test]
fn the_2006_caps_are_best_fitted_without_mean_reversion() {
    let twd = example("twd-2006");
    let mut caps = twd["caps"].clone();
    for (index, price) in caps_from_caplets(&twd).into_iter().enumerate() {
        caps["points"][index]["price"] = json!(price);
    }
    let fit = calibrate(&twd["market"]["curve"], &caps, json!({}));
    println!("{} with squared error {}", fit["model"], fit["squaredError"]);
    assert_eq!(number(&fit, "model.meanReversion"), 0.0);
    assert_near(number(&fit, "model.volatility"), 0.00279, 5e-6);
    assert_eq!(
        (&fit["warnings"][0]["code"], &fit["warnings"][0]["field"]),
        (&json!("onBound"), &json!("model.meanReversion"))
    );
}

#[test]
fn the_exponential_fit_of_2006_finds_the_optimum() {
    let fit = run(&task("fitCurve", json!({"curve": example("twd-2006")["market"]["curve"]})));
    println!("{}", fit["curve"]);
    assert_near(number(&fit, "curve.amplitude"), -0.013992, 1e-6);
    assert_near(number(&fit, "curve.decay"), 0.11233, 1e-5);
    assert_near(number(&fit, "curve.longRate"), 0.029469, 1e-6);
    // At the optimum, R² is the squared correlation of the fitted rates with the quoted ones.
    let [quoted, fitted] = ["marketRate", "modelRate"].map(|field| {
        let rates = column(&fit, "rates", field);
        let mean = rates.iter().sum::<f64>() / rates.len() as f64;
        rates.iter().map(|rate| rate - mean).collect::<Vec<_>>()
    });
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let squared = dot(&quoted, &fitted).powi(2) / (dot(&quoted, &quoted) * dot(&fitted, &fitted));
    assert_near(number(&fit, "rSquared"), squared, 1e-8);
    let table = run(&task("curve", json!({"curve": fit["curve"], "years": [10]})));
    assert_near(number(&table, "points.0.zeroRate"), number(&fit, "rates.39.modelRate"), 1e-15);
}

/// A payer swaption per 100 on the flat 4% curve, by parity from the textbook's bond call.
fn payer(model: Textbook, expiry: f64, period: f64, periods: u32, strike: f64) -> f64 {
    let amount = |index| 100.0 * (strike * period + f64::from(index == periods));
    let flows: Vec<_> =
        (1..=periods).map(|index| (expiry + f64::from(index) * period, amount(index))).collect();
    let bond: f64 = flows.iter().map(|(time, amount)| amount * (-0.04 * time).exp()).sum();
    model.call(expiry, &flows, 100.0) - bond + 100.0 * (-0.04 * expiry).exp()
}

#[test]
fn known_parameters_are_recovered_from_their_caps() {
    for (a, sigma) in [(0.05, 0.012), (0.4, 0.004), (0.005, 0.02)] {
        let cap = |years: u32| {
            let caplets = (1..4 * years)
                .map(|index| payer(Textbook { a, sigma }, f64::from(index) / 4.0, 0.25, 1, 0.045));
            json!({"years": years, "strike": 0.045, "price": caplets.sum::<f64>()})
        };
        let fit = calibrate(
            &flat(0.04),
            &quotes("cap", "black", [1, 2, 5, 10, 20].map(cap).to_vec()),
            json!({}),
        );
        assert_near(number(&fit, "model.meanReversion"), a, 1e-6);
        assert_near(number(&fit, "model.volatility"), sigma, 1e-8);
        assert!(warning_codes(&fit).is_empty());
    }
}

#[test]
fn volatility_steps_are_recovered_from_coterminal_swaptions_and_price_a_bond() {
    let (a, steps) = (0.04, [0.012, 0.007, 0.01, 0.015, 0.009]);
    // A European option sees only the variance at its expiry, which some constant volatility matches.
    let matching = |expiry: usize| {
        let weight = |year: usize| (2.0 * a * year as f64).exp();
        let variance: f64 = (0..expiry)
            .map(|year| steps[year] * steps[year] * (weight(year + 1) - weight(year)))
            .sum();
        Textbook { a, sigma: (variance / (weight(expiry) - 1.0)).sqrt() }
    };
    let swaption = |expiry: usize| {
        let price = payer(matching(expiry), expiry as f64, 0.5, 2 * (10 - expiry as u32), 0.042);
        json!({"years": expiry, "tenorYears": 10 - expiry, "strike": 0.042, "price": price})
    };
    let quotes = quotes("swaption", "normal", (1..=5).map(swaption).collect::<Vec<_>>());
    let fit = calibrate(&flat(0.04), &quotes, json!({"stepped": true, "meanReversion": a}));
    for (got, want) in column(&fit, "model.volatility", "value").into_iter().zip(steps) {
        assert_near(got, want, 1e-8);
    }

    let one_call =
        with(&callable_bond(), json!({"product.call": {"dates": [{"date": "2025-01-15"}]}}));
    let constant = price(&with(
        &one_call,
        json!({"model.meanReversion": a, "model.volatility": matching(4).sigma}),
    ));
    for (kind, within) in [("quadrature", 1e-4), ("tree", 3e-3)] {
        assert_near(
            price(&with(&one_call, json!({"model": fit["model"], "method": {"kind": kind}}))),
            constant,
            within,
        );
    }
}

#[test]
#[ignore = "needs the data folder"]
fn month_end_three_month_yields_give_the_published_estimate() {
    let file = data_file(ARCHIVE);
    let series = try_import(&file, json!({"column": "3 Mo"})).unwrap();
    let until = |last| {
        run(&task(
            "estimateHullWhite",
            json!({"series": series["rows"], "firstDate": "2009-01-01", "lastDate": last}),
        ))
    };
    let estimate = until("2016-10-31");
    println!("{estimate}");
    assert_near(number(&estimate, "meanReversion"), 1.2877, 5e-5);
    assert_near(number(&estimate, "volatility"), 0.0015, 5e-5);
    let later = until("2018-04-30");
    assert!(number(&later, "meanReversion") < 0.0);
    assert_eq!(
        (number(&later, "model.meanReversion"), warning_codes(&later)),
        (0.0, vec!["onBound"])
    );
}

#[test]
fn a_simulated_history_gives_its_parameters_within_the_standard_errors() {
    let (mut noise, mut rate) = (Noise(7), 0.03);
    let month = |index: i32| {
        rate += 0.5 * (0.03 - rate) / 12.0 + 0.01 * noise.normal() / 12f64.sqrt();
        json!({"date": format!("{}-{:02}-28", 1900 + index / 12, index % 12 + 1), "value": rate})
    };
    let estimate = run(&task(
        "estimateHullWhite",
        json!({"series": (0..3000).map(month).collect::<Vec<_>>()}),
    ));
    assert_near(
        number(&estimate, "meanReversion"),
        0.5,
        3.0 * number(&estimate, "meanReversionError"),
    );
    assert_near(number(&estimate, "volatility"), 0.01, 3.0 * number(&estimate, "volatilityError"));
    // The large-sample value is √(2a/T).
    assert_near(number(&estimate, "meanReversionError"), (1.0f64 / 250.0).sqrt(), 0.01);
}

#[test]
fn a_constant_or_short_history_is_refused() {
    let series = |count: i64| {
        (0..count)
            .map(|index| json!({"date": after("2020-01-01", 31 * index), "value": 0.02}))
            .collect::<Vec<_>>()
    };
    assert_refused(
        &task("estimateHullWhite", json!({"series": series(24)})),
        "constantSeries",
        "series",
    );
    assert_refused(
        &task("estimateHullWhite", json!({"series": series(4)})),
        "wrongLength",
        "series",
    );
}
