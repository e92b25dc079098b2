//! Both methods against formulas written here, and against each other.

use serde_json::{Value, json};

use crate::support::*;

const RATE: f64 = 0.04;

/// Hull-White on the flat curve, in the textbook's form.
#[derive(Clone, Copy)]
pub(crate) struct Textbook {
    pub(crate) a: f64,
    pub(crate) sigma: f64,
}

impl Textbook {
    pub(crate) fn b(self, years: f64) -> f64 {
        if self.a == 0.0 { years } else { (1.0 - (-self.a * years).exp()) / self.a }
    }

    pub(crate) fn variance(self, time: f64) -> f64 {
        self.sigma.powi(2) * Self { a: 2.0 * self.a, ..self }.b(time)
    }

    fn bond(self, time: f64, maturity: f64, short_rate: f64) -> f64 {
        let b = self.b(maturity - time);
        (-RATE * (maturity - time) - b * (short_rate - RATE) - 0.5 * b * b * self.variance(time))
            .exp()
    }

    fn critical_rate(self, expiry: f64, flows: &[(f64, f64)], strike: f64) -> f64 {
        let (mut low, mut high) = (-3.0, 3.0);
        for _ in 0..100 {
            let rate = 0.5 * (low + high);
            let value: f64 =
                flows.iter().map(|(time, amount)| amount * self.bond(expiry, *time, rate)).sum();
            *(if value > strike { &mut low } else { &mut high }) = rate;
        }
        low
    }

    /// Jamshidian's decomposition into calls on zero bonds.
    pub(crate) fn call(self, expiry: f64, flows: &[(f64, f64)], strike: f64) -> f64 {
        let critical = self.critical_rate(expiry, flows, strike);
        let zero_call = |&(time, amount): &(f64, f64)| {
            let paid = self.bond(expiry, time, critical) * (-RATE * expiry).exp();
            let (got, deviation) =
                ((-RATE * time).exp(), self.b(time - expiry) * self.variance(expiry).sqrt());
            let d = (got / paid).ln() / deviation + 0.5 * deviation;
            amount * (got * normal_cdf(d) - paid * normal_cdf(d - deviation))
        };
        flows.iter().map(zero_call).sum()
    }
}

fn flows_after_year_5() -> Vec<(f64, f64)> {
    (6..=30).map(|year| (f64::from(year), if year == 30 { 104.5 } else { 4.5 })).collect()
}

fn one_call(model: Textbook) -> Value {
    let changes = json!({"product.call": {"dates": [{"date": "2026-01-15", "price": 101}]},
        "model.meanReversion": model.a, "model.volatility": model.sigma});
    with(&callable_bond(), changes)
}

#[test]
fn a_single_call_meets_the_closed_form_at_every_tolerance() {
    for (a, sigma) in [(0.03, 0.01), (0.0, 0.01), (1.3, 0.02), (0.03, 0.12), (0.1, 0.0005)] {
        let model = Textbook { a, sigma };
        let want = model.call(5.0, &flows_after_year_5(), 101.0);
        for tolerance in [1e-2, 1e-4, 1e-6, 1e-8] {
            let method = json!({"method": {"kind": "quadrature", "tolerance": tolerance}});
            let result = run(&with(&one_call(model), method));
            assert!(number(&result, "errorEstimate") <= tolerance);
            assert_near(number(&result, "optionValue"), want, number(&result, "errorEstimate"));
        }
    }
}

#[test]
fn a_single_call_has_the_closed_form_boundary_and_probability() {
    let model = Textbook { a: 0.03, sigma: 0.01 };
    let critical = model.critical_rate(5.0, &flows_after_year_5(), 101.0);
    let mean = RATE + 0.5 * (model.sigma * model.b(5.0)).powi(2);
    let chance = normal_cdf((critical - mean) / model.variance(5.0).sqrt());
    let term_rate = -model.bond(5.0, 30.0, critical).ln() / 25.0;
    for (kind, within) in [("quadrature", 1e-5), ("tree", 1e-3)] {
        let changes =
            json!({"method": {"kind": kind}, "include": ["redemption", "exerciseBoundary"]});
        let result = run(&with(&one_call(model), changes));
        assert_near(number(&result, "exerciseBoundary.0.shortRate"), critical, within / 100.0);
        assert_near(number(&result, "exerciseBoundary.0.termRate"), term_rate, within / 100.0);
        assert_near(number(&result, "redemption.dates.0.probability"), chance, within);
        assert_near(
            number(&result, "redemption.expectedLife"),
            30.0 - 25.0 * chance,
            25.0 * within,
        );
    }
}

#[test]
fn the_tree_converges_to_the_quadrature() {
    let both = with(
        &callable_bond(),
        json!({"product.put": {"firstDate": "2024-04-10", "everyMonths": 24, "price": 90},
        "market.credit": {"hazardRate": 0.01, "recovery": 0.4}}),
    );
    for request in [callable_bond(), callable_zero(), both] {
        let exact =
            price(&with(&request, json!({"method": {"kind": "quadrature", "tolerance": 1e-7}})));
        for (steps, within) in [(12, 2e-2), (48, 3e-3), (400, 2e-4)] {
            let result =
                run(&with(&request, json!({"method": {"kind": "tree", "stepsPerYear": steps}})));
            assert_near(
                number(&result, "dirtyPrice"),
                exact,
                number(&result, "errorEstimate").min(within),
            );
        }
    }
}

#[test]
fn the_two_methods_agree_on_when_the_bond_ends() {
    let request = with(&callable_zero(), json!({"include": ["redemption"]}));
    let tree = with(&request, json!({"method": {"kind": "tree", "stepsPerYear": 200}}));
    let [quadrature, tree] =
        [request, tree].map(|each| column(&run(&each), "redemption.dates", "probability"));
    assert_eq!(quadrature.len(), 25);
    for (one, other) in quadrature.into_iter().zip(tree) {
        assert_near(one, other, 3e-4);
    }
}

#[test]
fn a_straight_zero_has_its_life_as_duration() {
    let changes =
        json!({"product.call": null, "include": ["sensitivities", "shiftedPrices", "redemption"]});
    let result = run(&with(&callable_zero(), changes));
    assert_near(number(&result, "sensitivities.effectiveDuration"), 30.0, 1e-4);
    assert_near(number(&result, "sensitivities.effectiveConvexity"), 900.0, 0.1);
    assert_eq!(number(&result, "redemption.expectedLife"), 30.0);
    let shifts = column(&result, "shiftedPrices", "shift");
    for (shift, got) in shifts.into_iter().zip(column(&result, "shiftedPrices", "dirtyPrice")) {
        assert_near(got, 100.0 * 1.045f64.powi(30) * (-30.0 * (RATE + shift)).exp(), 1e-10);
    }
}

#[test]
fn duration_is_the_slope_of_the_dirty_price() {
    let seasoned = with(
        &callable_bond(),
        json!({"market.valuationDate": "2023-12-15", "include": ["sensitivities"]}),
    );
    let at_rate = |rate: f64| price(&with(&seasoned, json!({"market.curve.rate": rate})));
    let want = (at_rate(0.0398) - at_rate(0.0402)) / 0.0004 / at_rate(0.04);
    assert_near(number(&run(&seasoned), "sensitivities.effectiveDuration"), want, 1e-3);
}

#[test]
fn default_and_recovery_match_their_integrals() {
    let changes = json!({"product.call": null, "market.credit": {"hazardRate": 0.02, "recovery": 0.4}, "include": ["redemption"]});
    let result = run(&with(&callable_zero(), changes));
    let kept = (-0.06f64 * 30.0).exp();
    let want = 100.0 * 1.045f64.powi(30) * kept + 40.0 * 0.02 / 0.06 * (1.0 - kept);
    assert_near(number(&result, "dirtyPrice"), want, 1e-9);
    assert_near(number(&result, "redemption.defaultProbability"), 1.0 - (-0.6f64).exp(), 1e-12);
}

#[test]
fn without_volatility_the_issuer_takes_the_cheapest_date() {
    for (kind, volatility) in [("quadrature", 0.0), ("tree", 0.0), ("quadrature", 1e-9)] {
        let changes = json!({"model.volatility": volatility, "method": {"kind": kind}, "include": ["redemption"]});
        let result = run(&with(&callable_zero(), changes));
        assert_near(
            number(&result, "dirtyPrice"),
            100.0 * 1.045f64.powi(5) * (-0.2f64).exp(),
            1e-5,
        );
        assert_near(number(&result, "redemption.dates.0.probability"), 1.0, 1e-8);
    }
}
