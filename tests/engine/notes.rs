//! Range accruals, target redemption notes and snowballs.

use serde_json::{Value, json};

use crate::support::*;

/// `npm run references` records them.
#[test]
fn the_papers_notes_meet_a_separate_simulation() {
    let records: Vec<Value> =
        serde_json::from_str(include_str!("../fixtures/numpy-notes.json")).unwrap();
    assert_eq!(records.len(), 3);
    for record in records {
        let result = run(&with(
            &record["request"],
            json!({"method": {"kind": "monteCarlo", "paths": 65_536}}),
        ));
        let error = number(&result, "errorEstimate").hypot(number(&record, "error"));
        assert!(error < 0.05, "{result}");
        assert_near(number(&result, "dirtyPrice"), number(&record, "value"), 3.0 * error);
    }
}

#[test]
fn the_callable_range_accrual_meets_its_recomputed_price() {
    let range = run(&example_request("range-accrual"));
    // Two of the reference's standard errors.
    assert_near(number(&range, "dirtyPrice"), 95.9, 0.3);
    assert_near(number(&range, "issuerMargin"), 100.5 - number(&range, "dirtyPrice"), 1e-12);
}

/// In range for 80 of the third quarter's 90 days. Back in range in the second year, too late.
fn real_history() -> Value {
    json!([{"date": "2005-07-14", "value": 0.04}, {"date": "2006-04-04", "value": 0.054},
        {"date": "2007-01-01", "value": 0.05}, {"date": "2008-01-01", "value": 0.03}])
}

#[test]
fn the_range_accruals_real_history_paid_9_0555_percent() {
    let product = &example_request("range-accrual")["product"];
    let paid = run(&task("coupons", json!({"product": product, "fixings": real_history()})));
    assert_near(number(&paid, "coupons.13.total"), 9.0555, 1e-4);
}

#[test]
fn the_bridge_matches_a_rate_stepped_every_day() {
    // Under Ho-Lee the period's rate is normal on each day, so the days can be summed exactly.
    let product = json!({"kind": "rangeAccrual", "issueDate": "2021-01-15", "maturityDate": "2022-01-15",
        "couponsPerYear": 4, "dayCount": "30/360", "ratchet": false,
        "coupons": [{"periods": 4, "rate": 0.1, "lower": 0.037, "upper": 0.046}]});
    let request = with(
        &callable_bond(),
        json!({"product": product, "model.meanReversion": 0, "include": ["expectedCoupons"]}),
    );
    let result = run(&request);
    let mut noise = Noise(5);
    let (days, paths, mut inside) = ([90, 91, 92, 92], 40_000, [0.0; 4]);
    for _ in 0..paths {
        let mut rate = 0.04f64;
        for (quarter, count) in days.into_iter().enumerate() {
            for _ in 0..count {
                let simple = 4.0 * (0.25 * rate).exp_m1();
                inside[quarter] +=
                    f64::from((0.037..=0.046).contains(&simple)) / f64::from(count * paths);
                rate += 0.01 * (0.25 / f64::from(count)).sqrt() * noise.normal();
            }
        }
    }
    for (got, share) in column(&result, "expectedCoupons", "rate").into_iter().zip(inside) {
        // Three standard errors of the stepped paths.
        assert_near(got, 0.1 * share, 3.0 * 0.1 * 0.4 / f64::from(paths).sqrt());
    }
}

#[test]
fn without_volatility_each_note_is_the_sum_of_its_cash_flows() {
    let forward = |per_year: f64| per_year * (0.02 / per_year).exp_m1();
    let on_flat_curve = |name, method: Value| {
        let curve = json!({"kind": "flat", "rate": 0.02, "compounding": "continuous"});
        let model = json!({"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0});
        price(&with(
            &example_request(name),
            json!({"market.curve": curve, "model": model, "product.call": null, "method": method}),
        ))
    };
    let value = |rates: &[f64], period: f64| {
        let discount = |index: usize| (-0.02 * period * index as f64).exp();
        let coupons: f64 =
            rates.iter().enumerate().map(|(index, rate)| rate * period * discount(index + 1)).sum();
        100.0 * (coupons + discount(rates.len()))
    };
    let mut snowball = vec![0.03; 4];
    for index in 4..40 {
        let spread = 0.014 + 0.0025 * (index / 4 - 1) as f64;
        snowball.push((snowball[index - 1] + spread - forward(4.0)).max(0.0));
    }
    for kind in ["quadrature", "lattice", "tree", "monteCarlo"] {
        assert_near(on_flat_curve("snowball", json!({"kind": kind})), value(&snowball, 0.25), 1e-6);
    }
    let floating = 0.095 - 2.0 * forward(2.0);
    let target = [0.07, 0.07, floating, floating, 0.12 - 2.0 * floating];
    assert_near(on_flat_curve("target-redemption", json!(null)), value(&target, 0.5), 1e-9);
    let range: Vec<f64> = (0..48).map(|index| 0.07 + 0.01 * f64::from(index / 12)).collect();
    assert_near(on_flat_curve("range-accrual", json!(null)), value(&range, 0.25), 1e-9);
}

#[test]
fn the_snowballs_methods_agree_within_their_errors() {
    let at_issue = example_request("snowball");
    let in_mid_life = with(
        &at_issue,
        json!({"market.valuationDate": "2010-04-20", "product.currentCoupon": 0.025, "product.cap": 0.06}),
    );
    for request in [at_issue, in_mid_life] {
        let usual = run(&request);
        for (kind, errors) in [("lattice", 1.0), ("monteCarlo", 3.0)] {
            let other = run(&with(&request, json!({"method": {"kind": kind}})));
            for (name, error) in
                [("dirtyPrice", "errorEstimate"), ("straightPrice", "straightPriceError")]
            {
                assert_near(
                    number(&other, name),
                    number(&usual, name),
                    errors * number(&other, error) + number(&usual, error),
                );
            }
        }
    }
}

/// The tree's stated error is its gap to the quadrature, so only an outside figure can test it.
#[test]
fn the_snowballs_tree_is_near_the_independently_converged_prices() {
    let tree = run(&with(&example_request("snowball"), json!({"method": {"kind": "tree"}})));
    assert_near(number(&tree, "dirtyPrice"), 88.568_661, 0.01);
    assert_near(number(&tree, "straightPrice"), 114.732_817, 0.01);
}

#[test]
fn the_lattice_prices_plain_callable_bonds() {
    let result = run(&with(&callable_bond(), json!({"method": {"kind": "lattice"}})));
    assert_near(
        number(&result, "dirtyPrice"),
        price(&callable_bond()),
        number(&result, "errorEstimate"),
    );
}

#[test]
fn a_note_in_mid_life_remembers_its_fixings() {
    let later = with(
        &example_request("range-accrual"),
        json!({"market.valuationDate": "2007-02-14",
        "include": ["expectedCoupons"], "method": {"kind": "monteCarlo", "paths": 1024}}),
    );
    assert_refused(&later, "missingField", "product.pastFixings");
    let known = json!(real_history().as_array().unwrap()[..3]);
    let rates = column(
        &run(&with(&later, json!({"product.pastFixings": known}))),
        "expectedCoupons",
        "rate",
    );
    // The ratchet holds the coupon at zero until the fourth year.
    assert!(rates[..6].iter().all(|rate| *rate == 0.0) && rates[6] > 0.0, "{rates:?}");
}

#[test]
fn endings_add_up_and_better_terms_are_worth_more() {
    for name in ["range-accrual", "target-redemption", "snowball"] {
        let result =
            run(&with(&example_request(name), json!({"include": ["redemption", "whatIfs"]})));
        let early: f64 = column(&result, "redemption.dates", "probability").iter().sum();
        assert_near(early + number(&result, "redemption.maturityProbability"), 1.0, 1e-9);
        for what_if in
            result["whatIfs"].as_array().unwrap().iter().filter(|each| each["input"] != "target")
        {
            assert!(number(what_if, "change") * number(what_if, "value") > 0.0, "{what_if}");
        }
    }
}

#[test]
fn bad_terms_are_refused_by_their_field() {
    let snowball = example_request("snowball");
    assert_refused(
        &with(&snowball, json!({"product.coupons.0.periods": 5})),
        "periodsDoNotAddUp",
        "product.coupons",
    );
    let huge = json!({"product.maturityDate": "2106-03-01", "product.couponsPerYear": 12,
        "product.coupons": [{"periods": 1200, "spread": 0.02}], "method": {"kind": "lattice", "nodesPerDeviation": 32}});
    assert_refused(&with(&snowball, huge), "tooMuchWork", "method");
}

#[test]
fn a_note_built_in_rust_is_the_one_read_from_json() {
    use callrisk::products::{Product, TargetCoupons, TargetRedemption};
    let coupons = vec![TargetCoupons::fixed(2, 0.07), TargetCoupons::floating(18, 0.095, 2.0)];
    let [issue, maturity] = ["2003-07-25", "2013-07-25"].map(|date| date.parse().unwrap());
    let read: Product =
        serde_json::from_value(example_request("target-redemption")["product"].clone()).unwrap();
    let mut built = TargetRedemption::new(issue, maturity, 2, coupons, 0.13);
    built.fixing_days = Some(5);
    assert_eq!(read, built.into());
}
