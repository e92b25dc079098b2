//! A callable bond and a straight one through a history of rates.

use serde_json::{Value, json};

use crate::support::*;

/// Rates are level at 6%, and at `later` from November 2002 to January 2010.
fn replay(later: f64) -> Value {
    let day = |date, rate| json!({"date": date, "points": [{"years": 1, "rate": rate}, {"years": 30, "rate": rate}]});
    let curves = [day("2010-01-03", later), day("2000-01-03", 0.06), day("2002-11-20", later)];
    task(
        "replay",
        json!({"curves": curves, "issueDate": "2000-01-03", "years": 10, "nonCallYears": 2,
            "model": {"meanReversion": 0.03, "volatility": 0.01}}),
    )
}

#[test]
fn a_replay_calls_when_rates_fall_and_not_when_they_rise() {
    let (fallen, risen) = (run(&replay(0.02)), run(&replay(0.08)));
    let coupon = 100.0 * number(&fallen, "coupon");
    assert_near(number(&fallen, "months.0.cleanPrice"), 100.0, 1e-4);
    assert_eq!(fallen["call"]["date"], "2003-01-03");
    assert_near(number(&fallen, "months.120.income"), 3.0 * coupon + 7.0 * 2.0, 1e-6);
    assert_near(number(&fallen, "months.120.straightIncome"), 60.0, 1e-6);
    assert_near(number(&risen, "months.120.income"), 10.0 * coupon, 1e-6);
    assert_refused(
        &with(&replay(0.02), json!({"issueDate": "1999-01-01"})),
        "dateOutOfRange",
        "issueDate",
    );
    assert_refused(&replay(2.0), "outOfRange", "curves.2.points.0.rate");
}

#[test]
fn the_advantage_is_interest_at_maturity_and_has_the_bonds_values_before() {
    let matured = run(&replay(0.02));
    let extra = 100.0 * number(&matured, "coupon") - 6.0;
    assert_near(number(&matured, "advantage"), 3.0 * extra - 7.0 * 4.0, 1e-6);

    // The history ends with four years to go, when the straight bond's 4 points more a year are worth an annuity.
    let cut_short = run(&with(&replay(0.02), json!({"curves.0.date": "2006-01-03"})));
    let annuity = (1.0 - 1.01f64.powi(-8)) / 0.02;
    assert_near(number(&cut_short, "advantage"), 3.0 * extra - 3.0 * 4.0 - 4.0 * annuity, 1e-6);
}

#[test]
fn each_month_of_issue_ends_as_its_own_replay_does() {
    let all = run(&with(&replay(0.03), json!({"issueMonths": 500})));
    let months = all["byIssueMonth"].as_array().unwrap();
    assert_eq!((months.len(), &all["months"]), (121, &json!([])));
    for (index, month) in months.iter().enumerate().step_by(30) {
        let alone = run(&with(&replay(0.03), json!({"issueDate": month["issueDate"]})));
        assert_eq!((&month["advantage"], &month["call"]), (&alone["advantage"], &alone["call"]));
        assert_eq!(month["hasMatured"], index == 0);
    }
    assert_refused(&with(&replay(0.03), json!({"issueMonths": 0})), "outOfRange", "issueMonths");
}
