//! Bonds priced on a market's swaptions.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::closed_forms::Textbook;
use crate::support::*;

const EXPIRIES: [f64; 8] = [1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 20.0, 30.0];
const TENORS: [f64; 5] = [1.0, 2.0, 5.0, 10.0, 30.0];

/// Quotes of annual swaps.
pub(crate) fn grid(convention: &str, volatility: impl Fn(f64, f64) -> f64) -> Value {
    let point = |years, tenor| json!({"years": years, "tenorYears": tenor, "volatility": volatility(years, tenor)});
    let points = EXPIRIES.iter().flat_map(|years| TENORS.map(|tenor| point(*years, tenor)));
    json!({"instrument": "swaption", "convention": convention, "paymentsPerYear": 1,
        "points": points.collect::<Vec<_>>()})
}

/// Straight in each term, so that it is its own interpolation.
fn sloped(years: f64, tenor: f64) -> f64 {
    0.01 - 5e-5 * years - 6e-5 * tenor + 1e-6 * years * tenor
}

/// The place of a quote in the grid.
fn place(years: f64, tenor: f64) -> usize {
    let find = |list: &[f64], value| list.iter().position(|each| *each == value).unwrap();
    TENORS.len() * find(&EXPIRIES, years) + find(&TENORS, tenor)
}

/// The 30-year callable, fitted to the sloped grid, with `changes`.
fn fitted(changes: Value) -> Value {
    let fit = json!({"market.swaptions": grid("normal", sloped), "fitTo": "coterminalSwaptions"});
    with(&with(&callable_bond(), fit), changes)
}

pub(crate) fn two_factors() -> Value {
    json!({"kind": "twoFactorGaussian", "correlation": -0.7, "factors": [
        {"meanReversion": 0.02, "volatility": 0.012}, {"meanReversion": 0.4, "volatility": 0.009}]})
}

pub(crate) fn black_karasinski() -> Value {
    json!({"kind": "blackKarasinski", "meanReversion": 0.05, "volatility": 0.2})
}

/// A bond at the forward rate, whose one call is the at-the-money swaption.
pub(crate) fn one_call(years: u32, tenor: u32) -> Value {
    let date = |years| format!("{}-01-15", 2021 + years);
    let changes = json!({"product.coupon": 0.04f64.exp_m1(), "product.maturityDate": date(years + tenor),
        "product.call": {"dates": [{"date": date(years), "price": 100}]}});
    with(&callable_bond(), changes)
}

/// The error of the price alone, without that of the fit.
fn error_of_method(request: &Value, result: &Value) -> f64 {
    number(
        &run(&with(request, json!({"fitTo": null, "model": result["fit"]["model"]}))),
        "errorEstimate",
    )
}

fn annuity(years: u32, tenor: u32) -> f64 {
    (years + 1..=years + tenor).map(|year| 100.0 * (-0.04 * f64::from(year)).exp()).sum()
}

fn fitted_expiries(request: &Value) -> Vec<f64> {
    let result = run(request);
    assert!(number(&result, "fit.rootMeanSquareMiss") < 1e-9, "{result}");
    column(&result, "fit.quotes", "years")
}

#[test]
fn a_bond_with_one_call_date_reprices_its_swaption() {
    let black = |shift: f64| {
        (0.04f64.exp_m1() + shift) * (2.0 * normal_cdf(0.1 * 5f64.sqrt()) - 1.0) * annuity(5, 10)
    };
    let quotes = [
        (grid("normal", sloped), sloped(5.0, 10.0) * (5.0 / TAU).sqrt() * annuity(5, 10)),
        (grid("black", |_, _| 0.2), black(0.0)),
        (with(&grid("black", |_, _| 0.2), json!({"shift": 0.02})), black(0.02)),
    ];
    let models = [
        callable_bond()["model"].take(),
        two_factors(),
        black_karasinski(),
        libor_model(),
        with(&libor_model(), json!({"skew": {"kind": "displaced", "displacement": 0.03}})),
    ];
    for (swaptions, want) in quotes {
        for model in &models {
            let changes = json!({"market.swaptions": swaptions, "fitTo": "coterminalSwaptions", "model": model});
            let request = with(&one_call(5, 10), changes);
            let result = run(&request);
            let (got, error) = (number(&result, "optionValue"), error_of_method(&request, &result));
            println!("{}: {:+.5} of {want:.3}, error {error:.0e}", model["kind"], got - want);
            let errors = if result.get("simulation").is_some() { 3.0 } else { 1.0 };
            assert_near(got, want, errors * error);
            assert_near(number(&result, "fit.quotes.0.marketPrice"), want, 1e-12);
            assert_eq!(warning_codes(&result), [""; 0]);
        }
    }
}

#[test]
fn the_market_models_formula_holds_for_long_swaps_and_cev() {
    let check = |years, tenor, volatility: f64, changes, is_exact| {
        let fit = json!({"market.swaptions": grid("black", |_, _| volatility), "fitTo": "coterminalSwaptions",
            "model": with(&libor_model(), json!({"correlation.decay": 0.05}))});
        let request = with(&with(&one_call(years, tenor), fit), changes);
        let result = run(&request);
        // The stated error has one standard error, and the formula's own.
        let simulated = error_of_method(&request, &result);
        let stated = if is_exact { simulated } else { number(&result, "errorEstimate") };
        assert_near(
            number(&result, "optionValue"),
            number(&result, "fit.quotes.0.marketPrice"),
            stated + 2.0 * simulated,
        );
    };
    // With the swap rate's derivatives frozen, these two would be 1% and 2.5% short.
    check(5, 25, 0.2, json!({}), true);
    check(10, 20, 0.3, json!({}), false);
    // The simulation holds CEV's relative volatility through each period, which shows when they are annual.
    let cev = json!({"kind": "cev", "exponent": 0.5});
    check(5, 5, 0.35, json!({"model.skew": cev}), false);
    let quarterly = json!({"model.skew": cev, "market.swaptions.paymentsPerYear": 4,
        "product.couponsPerYear": 4, "product.coupon": 4.0 * 0.01f64.exp_m1()});
    check(5, 5, 0.35, quarterly, true);
}

#[test]
fn each_step_prices_its_swaption_by_the_textbook_and_a_stub_is_short() {
    // Callable each April, so that every swap starts with nine months.
    let result = run(&fitted(json!({"product.call.firstDate": "2026-04-15"})));
    let (quotes, mut variance, mut start) = (&result["fit"]["quotes"], 0.0, 0.0);
    assert_eq!(quotes.as_array().unwrap().len(), 25);
    for (index, sigma) in column(&result, "fit.model.volatility", "value").into_iter().enumerate() {
        let (expiry, unit) = (5.25 + index as f64, Textbook { a: 0.03, sigma: 1.0 });
        variance = variance * (-0.06 * (expiry - start)).exp()
            + sigma * sigma * unit.variance(expiry - start);
        start = expiry;
        let dates = (6 + index..=30).map(|year| (year as f64, (year as f64 - expiry).min(1.0)));
        let annuity: f64 = dates.clone().map(|(time, years)| years * (-0.04 * time).exp()).sum();
        let strike = ((-0.04 * expiry).exp() - (-1.2f64).exp()) / annuity;
        let flow = |(time, years)| (time, 100.0 * (strike * years + f64::from(time == 30.0)));
        let level = Textbook { a: 0.03, sigma: (variance / unit.variance(expiry)).sqrt() };
        let volatility = sloped(expiry, (30.0 - expiry).max(1.0));
        let quoted = 100.0 * annuity * volatility * (expiry / TAU).sqrt();
        assert_near(level.call(expiry, &dates.map(flow).collect::<Vec<_>>(), 100.0), quoted, 1e-9);
        assert_near(number(&quotes[index], "strike"), strike, 1e-14);
    }
}

#[test]
fn the_fitted_model_gives_the_same_price_and_the_typed_volatility_does_not_matter() {
    let doubled = json!({"factors.0.volatility": 0.096, "factors.1.volatility": 0.072});
    for (model, louder) in [
        (callable_bond()["model"].take(), json!({"volatility": 0.1})),
        (two_factors(), doubled),
        (black_karasinski(), json!({"volatility": 0.01})),
        (libor_model(), json!({"volatility.value": 0.5})),
    ] {
        let request = fitted(json!({"model": model, "product.maturityDate": "2033-01-15"}));
        let result = run(&request);
        assert!(number(&result, "fit.rootMeanSquareMiss") < 1e-7, "{result}");
        let given = with(&request, json!({"fitTo": null, "model": result["fit"]["model"]}));
        assert_eq!(price(&given), number(&result, "dirtyPrice"));
        assert_eq!(run(&with(&request, json!({"model": with(&model, louder)}))), result);
    }
}

#[test]
fn holes_and_order_leave_the_interpolation_as_it_was() {
    let mut request = fitted(json!({}));
    let points = request["market"]["swaptions"]["points"].as_array_mut().unwrap();
    for (years, tenor) in [(10.0, 5.0), (7.0, 30.0), (7.0, 10.0)] {
        points.remove(place(years, tenor));
    }
    points.reverse();
    let result = run(&request);
    for (index, got) in column(&result, "fit.quotes", "marketVolatility").into_iter().enumerate() {
        assert_near(got, sloped(5.0 + index as f64, 25.0 - index as f64), 1e-15);
    }
    assert_eq!(warning_codes(&result), [""; 0]);

    let longer = run(&fitted(json!({"product.maturityDate": "2061-01-15"})));
    assert_eq!(warning_codes(&longer), ["quotesExtrapolated"]);
    assert_near(number(&longer, "fit.quotes.0.marketVolatility"), sloped(5.0, 30.0), 1e-15);
    assert_near(number(&longer, "fit.quotes.30.marketVolatility"), sloped(30.0, 5.0), 1e-15);
    let sooner = run(&fitted(json!({"product.call.firstDate": "2021-07-15"})));
    assert_eq!(warning_codes(&sooner), ["quotesExtrapolated"]);
}

#[test]
fn vega_by_expiry_is_the_slope_by_that_row() {
    let (normal, black) = (grid("normal", sloped), grid("black", |years, _| 0.25 - 0.002 * years));
    for (model, swaptions, rise) in [
        (callable_bond()["model"].take(), &normal, 1e-4),
        (callable_bond()["model"].take(), &black, 0.01),
        (two_factors(), &normal, 1e-4),
        (black_karasinski(), &normal, 1e-4),
        (libor_model(), &black, 0.01),
    ] {
        let request = fitted(json!({"model": model, "market.swaptions": swaptions,
            "product.maturityDate": "2031-01-15", "product.call.firstDate": "2025-01-15"}));
        let result = run(&with(&request, json!({"include": ["vegaByExpiry"]})));
        assert_eq!(column(&result, "vegaByExpiry", "years"), [3.0, 5.0, 7.0, 10.0]);
        // By a wider move than the engine's own.
        let slope = |years: Option<&Value>| {
            let [down, up] = [-0.2 * rise, 0.2 * rise].map(|change| {
                let mut moved = request.clone();
                for point in moved["market"]["swaptions"]["points"].as_array_mut().unwrap() {
                    if years.is_none_or(|years| point["years"] == *years) {
                        point["volatility"] = json!(number(point, "volatility") + change);
                    }
                }
                price(&moved)
            });
            (up - down) / 0.4
        };
        for row in result["vegaByExpiry"].as_array().unwrap() {
            // A simulated error is one standard error, which a third of all draws pass.
            let errors = if result["simulation"].is_null() { 1.0 } else { 3.0 };
            let tolerance = 1e-4 + errors * number(row, "vegaError");
            assert_near(number(row, "vega"), slope(Some(&row["years"])), tolerance);
        }
        let sum: f64 = column(&result, "vegaByExpiry", "vega").iter().sum();
        let errors: f64 = column(&result, "vegaByExpiry", "vegaError").iter().sum();
        assert_near(sum, slope(None), 0.002 * sum.abs() + errors);
    }
}

#[test]
fn options_in_coupons_that_the_fit_misses_are_warned_of() {
    let note = |index: Value, terms: Value, mean_reversion: f64| {
        let bond =
            general_bond(json!([floating(&index, terms)]), json!({"product.couponsPerYear": 1}));
        let request =
            fitted(json!({"product": bond["product"], "model.meanReversion": mean_reversion,
            "market.swaptions": grid("normal", |_, _| 0.01)}));
        warning_codes(&run(&request)).contains(&"couponOptionsNotFitted")
    };
    let long = || index("swap", json!({"years": 30}));
    // On a level grid, only a model that does not revert gives every tenor one volatility.
    assert!(note(long(), json!({"floor": 0.04}), 0.1));
    assert!(note(index("term", json!({})), json!({"cap": 0.04}), 0.1));
    assert!(!note(index("term", json!({})), json!({"cap": 0.04}), 0.001));
    assert!(!note(index("term", json!({})), json!({}), 0.1));
}

#[test]
fn a_slip_that_can_be_fitted_is_questioned_all_the_same() {
    let mut request = fitted(json!({"product.maturityDate": "2031-01-15"}));
    request["market"]["swaptions"]["points"][place(5.0, 5.0)]["volatility"] = json!(0.00087);
    let result = run(&request);
    assert_eq!(warning_codes(&result), ["quoteOutlier"]);
    assert_eq!(result["warnings"][0]["subject"], "5 × 5");
    let tiny = fitted(json!({"market.swaptions": grid("normal", |_, _| 0.002)}));
    assert_eq!(warning_codes(&run(&tiny)), ["lowVolatility"]);
}

#[test]
fn a_shape_that_fits_few_quotes_is_named_as_the_cause() {
    let result = run(&fitted(json!({"model.meanReversion": 3})));
    assert_eq!(warning_codes(&result), ["shapeDoesNotFit", "quoteNotFitted"]);
}

#[test]
fn an_impossible_fit_names_the_quote_that_causes_it() {
    for model in [callable_bond()["model"].take(), two_factors(), black_karasinski(), libor_model()]
    {
        for (years, tenor, volatility) in [(7.0, 5.0, 0.004), (5.0, 5.0, 0.016)] {
            let mut request = fitted(json!({"model": model, "product.maturityDate": "2032-01-15"}));
            let index = place(years, tenor);
            request["market"]["swaptions"]["points"][index]["volatility"] = json!(volatility);
            let result = run(&request);
            let mut codes = warning_codes(&result);
            let warning = &result["warnings"][codes.len() - 1];
            codes.retain(|code| *code != "quoteOutlier");
            assert_eq!(codes, ["quoteNotFitted"], "{result}");
            assert_eq!(warning["field"], format!("market.swaptions.points.{index}"));
            assert!(
                warning["message"].as_str().unwrap().contains(&format!("{years} × {tenor} years"))
            );
            // With no more volatility, the model still has too much.
            assert!(column(&result, "fit.quotes", "miss").iter().all(|miss| *miss > -1e-7));
            assert!(number(&result, "fit.quotes.2.miss") > 1e-4);
        }
    }
    // No lognormal rate of 4% moves by so much.
    let changes =
        json!({"model": black_karasinski(), "market.swaptions": grid("normal", |_, _| 0.049)});
    let request = with(&fitted(changes), json!({"product": one_call(5, 10)["product"]}));
    let rough = run(&with(&request, json!({"model": libor_model()})));
    assert_eq!(
        warning_codes(&rough),
        ["roughSwaptionFormula", "quoteNotFitted", "pathsMissTheCurve"]
    );
    let result = run(&request);
    assert_eq!(
        result["warnings"][0]["field"],
        format!("market.swaptions.points.{}", place(5.0, 10.0))
    );
    assert_eq!(number(&result, "fit.model.volatility.0.value"), 2.0);
}

#[test]
fn expiries_follow_the_dates_on_which_volatility_matters() {
    let short = |changes| with(&fitted(json!({"product.maturityDate": "2029-01-15"})), changes);
    assert_eq!(fitted_expiries(&short(json!({}))), [5.0, 6.0, 7.0]);
    let put = json!({"dates": [{"date": "2023-01-15", "price": 100}, {"date": "2027-01-15", "price": 99}]});
    assert_eq!(fitted_expiries(&short(json!({"product.put": put}))), [2.0, 5.0, 6.0, 7.0]);
    assert_eq!(fitted_expiries(&short(json!({"product.call.noticeDays": 92}))), [4.75, 5.75, 6.75]);
    assert_eq!(fitted_expiries(&short(json!({"market.valuationDate": "2026-01-15"}))), [1.0, 2.0]);
    let quarters: Vec<_> = (20..32).map(|quarter| f64::from(quarter) / 4.0).collect();
    assert_eq!(fitted_expiries(&short(json!({"product.call.everyMonths": 1}))), quarters);
    let daily = fitted_expiries(&short(
        json!({"product.call": {"firstDate": "2026-01-15", "continuous": true}}),
    ));
    assert_eq!((daily[0], daily.len()), (5.0, 14));
    assert_eq!(fitted_expiries(&fitted(json!({"product": callable_zero()["product"]}))).len(), 25);
    let make_whole = json!({"product.call": null, "product.makeWhole": {"spread": 0.002}});
    assert_eq!(fitted_expiries(&short(make_whole)).len(), 8);

    let floater = |block: Value, call: Value| {
        let bond = general_bond(json!([block]), json!({"product.couponsPerYear": 1}));
        let product =
            if call.is_null() { bond } else { with(&bond, json!({"product.call": call})) };
        fitted_expiries(&fitted(json!({"product": product["product"]})))
    };
    let (rate, call) =
        (index("term", json!({})), json!({"firstDate": "2024-01-15", "everyMonths": 12}));
    let capped = floating(&rate, json!({"cap": 0.05}));
    assert_eq!(floater(capped.clone(), Value::Null), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(floater(capped, call.clone()), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(floater(floating(&rate, json!({})), call), [3.0, 4.0]);

    let plain = run(&short(json!({"product.call": null, "include": ["vegaByExpiry"]})));
    assert_eq!((plain.get("fit"), &plain["vegaByExpiry"]), (None, &json!([])));
}

#[test]
fn a_perpetual_takes_the_longest_quoted_swaps() {
    let call = json!({"firstDate": "2026-01-15", "everyMonths": 60});
    let terms =
        json!({"product.maturityDate": null, "product.perpetual": true, "product.call": call});
    let bond = general_bond(json!([{"kind": "fixed", "rate": 0.05}]), terms);
    let result = run(&fitted(json!({"product": bond["product"]})));
    assert_eq!(column(&result, "fit.quotes", "years"), [5.0, 10.0, 15.0, 20.0, 25.0, 30.0]);
    assert_eq!(column(&result, "fit.quotes", "tenorYears"), [30.0; 6]);
    assert!(warning_codes(&result).contains(&"quotesExtrapolated"));
}

#[test]
fn a_sweep_of_mean_reversions_fits_each_and_other_measures_keep_the_steps() {
    let include = ["sweeps", "impliedVolatility", "atQuote", "vegaByExpiry"];
    let request = fitted(json!({"quote": {"cleanPrice": 93}}));
    let result = run(&with(&request, json!({"include": include})));
    let sweeps = result["sweeps"].as_array().unwrap();
    let speeds: Vec<_> = sweeps.iter().filter(|case| case["input"] == "meanReversion").collect();
    assert_eq!(speeds.len(), 6);
    for case in speeds {
        let again = run(&with(&request, json!({"model.meanReversion": case["value"]})));
        let errors = number(case, "changeError") + number(&again, "errorEstimate");
        assert_near(number(case, "dirtyPrice"), number(&again, "dirtyPrice"), errors);
    }
    let level = json!({"fitTo": null, "model.volatility": result["impliedVolatility"]});
    assert_near(price(&with(&request, level)), 93.0, 2e-4);
    assert_near(number(&result, "atQuote.dirtyPrice"), 93.0, 1e-6);
    assert!(number(&result, "atQuote.vegaByExpiry.0.vega") < 0.0);
}

#[test]
fn each_bond_of_a_portfolio_has_its_own_fit() {
    let mut market = fitted(json!({}))["market"].take();
    market["swaptions"]["points"][place(7.0, 5.0)]["volatility"] = json!(0.004);
    let products = [
        callable_bond(),
        one_call(2, 5),
        plain_bond(json!({})),
        fitted(json!({"product.maturityDate": "2032-01-15"})),
    ]
    .map(|mut request| request["product"].take());
    let bonds = products.each_ref().map(|product| json!({"product": product}));
    let request = fitted(json!({"market": market}));
    let portfolio =
        run(&with(&request, json!({"task": "portfolio", "product": null, "bonds": bonds})));
    for (row, product) in portfolio["rows"].as_array().unwrap().iter().zip(products) {
        let alone = run(&with(&request, json!({"product": product})));
        assert_eq!(row["value"]["dirtyPrice"], alone["dirtyPrice"]);
        assert_eq!(row["value"].get("fit"), alone.get("fit"));
    }
    assert_eq!(warning_codes(&portfolio), ["quoteOutlier", "quoteNotFitted"]);
}

#[test]
fn volatilities_of_the_other_convention_are_questioned() {
    for (convention, volatility, code) in
        [("normal", 0.2, "highVolatility"), ("black", 0.008, "lowVolatility")]
    {
        let result = run(&fitted(json!({"market.swaptions": grid(convention, |_, _| volatility)})));
        assert_eq!(result["warnings"][0]["code"], code);
        assert_eq!(result["warnings"][0]["field"], "market.swaptions.points.0.volatility");
    }
}

#[test]
fn faults_are_refused_by_field() {
    for (path, value, code, field) in [
        ("instrument", json!("cap"), "unknownChoice", "instrument"),
        ("shift", json!(0.02), "conflict", "shift"),
        ("paymentsPerYear", json!(5), "unknownChoice", "paymentsPerYear"),
        ("points", json!([]), "wrongLength", "points"),
        ("points.3.strike", json!(0.04), "unsupported", "points.3.strike"),
        ("points.3.price", json!(1), "unsupported", "points.3.price"),
        ("points.3.tenorYears", json!(1), "duplicate", "points.3.tenorYears"),
        ("points.3.tenorYears", Value::Null, "missingField", "points.3.tenorYears"),
        ("points.3.years", json!(0), "outOfRange", "points.3.years"),
        ("points.3.volatility", json!(95), "outOfRange", "points.3.volatility"),
    ] {
        let request = fitted(json!({format!("market.swaptions.{path}"): value}));
        assert_refused(&request, code, &format!("market.swaptions.{field}"));
    }
    let still = with(&two_factors(), json!({"factors.0.volatility": 0, "factors.1.volatility": 0}));
    let cap = json!({"kind": "capFloor", "right": "call", "dayCount": "30/360", "paymentsPerYear": 1, "startDate": "2022-01-15", "maturityDate": "2026-01-15", "strike": 0.04});
    let black = grid("black", |_, _| 0.2);
    for (changes, code, field) in [
        (json!({"market.swaptions": null}), "missingField", "market.swaptions"),
        (json!({"fitTo": null, "include": ["vegaByExpiry"]}), "missingField", "fitTo"),
        (json!({"model": hjm_model(1)}), "unsupported", "model.kind"),
        (json!({"model": still}), "conflict", "model.factors"),
        (json!({"product": cap}), "unsupported", "fitTo"),
        (
            json!({"market.curve.rate": -0.01, "market.swaptions": black}),
            "negativeForwards",
            "market.swaptions.shift",
        ),
        (
            json!({"market.curve.rate": -0.01, "model": black_karasinski()}),
            "negativeForwards",
            "market.curve",
        ),
        (
            json!({"market.curve.rate": -0.01, "model": libor_model()}),
            "negativeForwards",
            "market.curve",
        ),
    ] {
        assert_refused(&fitted(changes), code, field);
    }
}

#[test]
fn negative_rates_and_no_volatility_are_fitted() {
    let shifted = with(&grid("black", |_, _| 0.2), json!({"shift": 0.03}));
    for swaptions in [shifted, grid("normal", sloped), grid("normal", |_, _| 0.0)] {
        for model in [callable_bond()["model"].take(), two_factors()] {
            let changes =
                json!({"market.curve.rate": -0.01, "market.swaptions": swaptions, "model": model});
            assert_eq!(fitted_expiries(&fitted(changes)).len(), 25);
        }
    }
}
