//! Statistics of a listing.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_small_listing_is_counted_by_period_and_never_sums_two_currencies() {
    let zero = |date: &str, currency: &str, rate: f64| {
        json!({"issueDate": date, "currency": currency, "amount": 10, "tenorYears": 30, "yield": rate,
            "nonCallYears": 5, "callEveryYears": 1})
    };
    let bonds = [
        zero("2020-01-31", "USD", 0.05),
        zero("2020-01-06", "USD", 0.04),
        zero("2020-01-09", "AUD", 0.045),
        json!({"issueDate": "2025-03-01", "currency": "USD", "amount": 7}),
    ];
    let daily = |day: i64| json!({"date": after("2020-01-01", day), "value": 0.001 * day as f64});
    let request = task(
        "issuance",
        json!({"bonds": bonds, "benchmark": (0..40).map(daily).collect::<Vec<_>>(), "lag": 2}),
    );
    let result = run(&request);
    let year = |start, issues, amount: f64, calls, called: f64| json!({"startDate": start, "issues": issues, "amount": amount, "firstCalls": calls, "firstCallAmount": called});
    assert_eq!(
        result["byYear"],
        json!([year("2020-01-01", 3, 20.0, 0, 0.0), year("2025-01-01", 1, 7.0, 3, 20.0)])
    );
    assert_eq!(column(&result, "byMonth", "firstCalls"), [0.0, 3.0, 0.0]);
    assert_eq!(
        result["callSchedules"],
        json!([{"nonCallYears": 5.0, "callEveryYears": 1.0, "issues": 3}])
    );
    assert_eq!(at(&result, "gaps.days"), &json!([3.0, 22.0]));
    assert_near(number(&result, "yields.1.change"), (4.5f64 / 4.0).ln(), 1e-15);
    assert_eq!(column(&result, "yields", "benchmark"), [0.003, 0.006, 0.028]);
    assert_near(number(&result, "meanSpread"), 0.045 - 0.037 / 3.0, 1e-15);
    assert_near(number(&result, "correlation"), 25.0 / (2.0f64 * 1118.0 / 3.0).sqrt(), 1e-12);

    let stale = run(&with(&request, json!({"benchmark": [daily(-90)], "lag": 0})));
    assert_eq!(stale["meanSpread"], Value::Null);
    let monthly: Vec<_> = (-3..=1).map(|month| daily(30 * month)).collect();
    assert_eq!(run(&with(&request, json!({"benchmark": monthly})))["meanSpread"], Value::Null);
    assert_refused(
        &with(&request, json!({"bonds.1.nonCallYears": -1})),
        "outOfRange",
        "bonds.1.nonCallYears",
    );
}

#[test]
fn a_call_is_counted_on_its_own_date_with_or_without_an_issue_date() {
    let table = "Coupon,Issue Date,Maturity,First Call Date\n\
        5,2024-12-20,2034-12-20,2026-01-01\n4,,2033-06-15,2027-06-15\n3,2024-03-01,2030-03-01,\n";
    let result = run(&task("issuance", json!({"bonds": import(table)["rows"]})));
    assert_eq!(number(&result, "callable"), 2.0);
    assert_eq!(at(&result, "byYear.1.startDate"), "2026-01-01");
    assert_eq!(column(&result, "byYear", "firstCalls"), [0.0, 1.0, 1.0]);
}

#[test]
#[ignore = "needs the data folder"]
fn the_taipei_listing_has_the_papers_gaps_and_follows_the_treasury() {
    let [bonds, benchmark] = [LISTING, "fred_DGS30_old_1977-2021feb.csv"]
        .map(|name| import(data_file(name))["rows"].clone());
    let result = run(&task("issuance", json!({"bonds": bonds, "benchmark": benchmark})));
    assert_eq!(result["yields"].as_array().unwrap().len(), 236);
    assert_eq!(number(&result, "gaps.medianDays"), 5.0);
    assert_near(number(&result, "gaps.withinTenDays"), 0.8, 0.02);
    assert!(number(&result, "gaps.withinTwentyDays") > 0.9);
    assert!(number(&result, "correlation") > 0.7);
    // Counted from the file with Python's csv module.
    assert_eq!(column(&result, "currencies", "issues"), [552.0, 83.0, 22.0, 4.0]);
    let years = result["byYear"].as_array().unwrap();
    let year = years.iter().find(|year| year["startDate"] == "2020-01-01").unwrap();
    assert_eq!((number(year, "issues"), number(year, "amount")), (195.0, 57_125_250_000.0));
}
