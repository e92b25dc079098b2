//! Caps under the market model with constant elasticity of variance.

use serde_json::{Value, json};

use crate::support::*;

fn calibration(skew: Value, instrument: &str, points: Value) -> Value {
    let model = with(
        &libor_model(),
        json!({"kind": null, "skew": skew, "volatility": {"kind": "byForward", "steps": []}}),
    );
    task(
        "calibrate",
        json!({"curve": callable_bond()["market"]["curve"], "fit": {"kind": "liborMarket", "model": model},
            "quotes": {"instrument": instrument, "convention": "black", "points": points}}),
    )
}

#[test]
fn caplets_priced_by_quantlib_give_back_their_volatility() {
    // From the puts of AnalyticCEVEngine, by parity.
    for (exponent, strike, years, volatility, price) in [
        (0.5, 0.04, 5, 0.3, 0.216_642_783_648_886_45),
        (0.5, 0.02, 10, 0.4, 0.464_337_625_711_107_5),
        (0.0, 0.06, 2, 0.25, 0.012_091_600_462_495_923),
        (0.9, 0.05, 1, 0.2, 0.014_351_150_557_840_692),
        (0.97, 0.045, 1, 0.2, 0.035_957_378_433_429_88),
        (1.3, 0.06, 4, 0.2, 0.040_266_668_726_572_39),
    ] {
        let skew = json!({"kind": "cev", "exponent": exponent});
        let quote = json!([{"years": years, "strike": strike, "price": price}]);
        let fit = run(&calibration(skew, "caplet", quote));
        assert_near(number(&fit, "model.volatility.steps.0.value"), volatility, 1e-8);
    }
}

#[test]
fn a_simulation_of_the_fitted_model_converges_to_a_cap_far_from_the_money() {
    let gap = |per_year: u32, start: &str| {
        let quote = json!([{"years": 5, "strike": 0.07, "volatility": 0.2}]);
        let request = calibration(json!({"kind": "cev", "exponent": 0.5}), "cap", quote);
        let fit = run(&with(&request, json!({"quotes.paymentsPerYear": per_year})));
        let cap = json!({"kind": "capFloor", "right": "call", "startDate": start,
            "maturityDate": "2026-01-15", "strike": 0.07, "paymentsPerYear": per_year, "dayCount": "30/360"});
        let changes = json!({"product": cap, "model": fit["model"], "model.factors": 1});
        let result = run(&with(&callable_bond(), changes));
        assert!(warning_codes(&result).contains(&"cevStepBias"));
        number(&result, "dirtyPrice") / number(&fit, "quotes.0.marketPrice") - 1.0
    };
    // The simulation holds the relative volatility through each period, so its bias is in proportion to that.
    let (quarterly, monthly) = (gap(4, "2021-04-15"), gap(12, "2021-02-15"));
    println!("{quarterly} and {monthly}");
    assert_near(1.5 * monthly - 0.5 * quarterly, 0.0, 0.01);
}

#[test]
fn a_limit_near_the_rates_is_warned_of() {
    for (exponent, limit, is_warned) in [
        (0.5, 0.002, false),
        (0.5, 0.03, true),
        (0.5, 0.2, true),
        (1.3, 0.5, false),
        (1.3, 0.05, true),
    ] {
        let skew = json!({"kind": "cev", "exponent": exponent, "limit": limit});
        let fit = run(&calibration(skew, "cap", json!([{"years": 5, "volatility": 0.2}])));
        assert_eq!(warning_codes(&fit).contains(&"cevLimitLeftOut"), is_warned, "{limit}");
    }
}
