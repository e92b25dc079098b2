//! Every kind of grid, cut at each of its pauses, against the same request run whole.

use serde_json::{Value, json};

use super::{Request, run};
use crate::base::turn;

/// The result, and how many turns it took when each is over at once.
fn in_turns(request: &Request) -> (Value, usize) {
    let over = || Box::new(|| true);
    let (mut job, mut turns) = (turn::take(over(), || request.job()).unwrap(), 0);
    while let Some(round) = turn::take(over(), || job.next_round()).unwrap() {
        for part in 0..round.parts {
            let answer = job.compute(part);
            job.absorb(&answer);
        }
        turns += usize::from(round.parts == 0);
        if turns % 50 == 1 {
            turn::take(over(), || job.output()).unwrap();
        }
    }
    (json!(job.output().unwrap()), turns)
}

#[test]
fn turns_change_no_digit() {
    let market = json!({"valuationDate": "2021-01-15", "curve": {"kind": "flat", "rate": 0.04, "compounding": "annual"}});
    let security = |kind: &str, field: &str, coupons: Value, call: &Value| {
        json!({"kind": kind, "issueDate": "2021-01-15", "maturityDate": "2024-01-15", "couponsPerYear": 4,
            "dayCount": "30/360", field: coupons, "call": call})
    };
    let quarterly = json!({"firstDate": "2022-01-15", "everyMonths": 3});
    let fixed = security("fixedRate", "coupon", json!(0.045), &quarterly);
    let daily = security(
        "fixedRate",
        "coupon",
        json!(0.045),
        &json!({"firstDate": "2022-01-15", "continuous": true}),
    );
    let floater = security(
        "bond",
        "coupons",
        json!([{"kind": "floating", "index": {"kind": "term"}, "floor": 0.03}]),
        &quarterly,
    );
    let snowball = security(
        "snowball",
        "coupons",
        json!([{"periods": 4, "fixed": 0.05}, {"periods": 8, "spread": 0.04}]),
        &quarterly,
    );
    let hull_white = json!({"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0.01});
    let factors = [0.5, 0.04].map(|speed| json!({"meanReversion": speed, "volatility": 0.01}));
    let two_factors = json!({"kind": "twoFactorGaussian", "factors": factors, "correlation": -0.7});
    let price = |product: &Value, model: &Value, method: &str| {
        json!({"version": 1, "task": "price", "market": market, "product": product, "model": model, "method": {"kind": method},
            "quote": {"dirtyPrice": 99}, "include": if *product == snowball { vec![] } else { vec!["redemption", "keyRates", "atQuote"] }})
    };
    let holdings = [&fixed, &daily]
        .map(|product| json!({"product": product, "amount": 1e4, "quote": {"cleanPrice": 99}}));
    for request in [
        price(&fixed, &hull_white, "quadrature"),
        price(&daily, &hull_white, "quadrature"),
        price(&fixed, &hull_white, "tree"),
        price(&floater, &hull_white, "quadrature"),
        price(&fixed, &two_factors, "quadrature"),
        price(&snowball, &hull_white, "quadrature"),
        price(&snowball, &hull_white, "lattice"),
        json!({"version": 1, "task": "portfolio", "market": market, "model": hull_white, "bonds": holdings, "include": ["keyRates"]}),
    ] {
        let parsed = Request::from_json(&request.to_string()).unwrap();
        let (result, turns) = in_turns(&parsed);
        assert_eq!(result, json!(run(&parsed).unwrap()));
        assert!(turns > 20, "{turns} turns for {request}");
    }
}
