//! Coupon dates, accrued interest, and the dates and day counts of curves and quotes.

use serde_json::{Value, json};

use crate::support::*;

fn payment_dates(request: &Value) -> Vec<String> {
    let result = run(&with(request, json!({"include": ["cashFlows"]})));
    let payments = result["cashFlows"]["payments"].as_array().unwrap();
    payments.iter().map(|payment| payment["date"].as_str().unwrap().into()).collect()
}

#[test]
fn each_quoted_bond_is_worth_par_on_its_own_curve() {
    for (today, interpolation) in [
        ("2025-02-10", "monotoneCubic"),
        ("2024-02-29", "flatForward"),
        ("2025-04-30", "linearZero"),
        ("2023-08-31", "monotoneCubic"),
    ] {
        let curve = with(&treasury_curve(), json!({"interpolation": interpolation}));
        for point in curve["points"].as_array().unwrap() {
            let start: jiff::civil::Date = today.parse().unwrap();
            let end =
                start + jiff::Span::new().months((12.0 * number(point, "years")).round() as i64);
            let end = if start == start.last_of_month() { end.last_of_month() } else { end };
            let result =
                run(&plain_bond(json!({"market.valuationDate": today, "market.curve": curve,
                "product.issueDate": today, "product.maturityDate": end.to_string(),
                "product.coupon": point["rate"], "product.dayCount": "ACT/ACT ICMA",
                "quote": {"cleanPrice": 100}})));
            assert_near(number(&result, "dirtyPrice"), 100.0, 1e-9);
            assert_near(number(&result, "benchmarkYield"), number(point, "rate"), 1e-11);
            assert_near(number(&result, "spreadToWorst"), 0.0, 1e-11);
        }
    }
}

#[test]
fn a_dated_table_gives_the_quotes_back_and_the_discount_factors_of_a_price() {
    let table =
        run(&task("curve", json!({"curve": treasury_curve(), "valuationDate": "2021-01-15"})));
    assert_eq!(table["points"].as_array().unwrap().len(), 120);
    assert_near(number(&table, "points.39.parRate"), 0.0451, 1e-12);
    let zero = plain_bond(json!({"market.curve": treasury_curve(), "product.coupon": 0}));
    assert_near(price(&zero), 100.0 * number(&table, "points.39.discount"), 1e-11);
}

#[test]
fn a_deposit_earns_for_its_actual_days() {
    let curve = json!({"kind": "swap", "dayCount": "ACT/360", "paymentsPerYear": 1,
        "deposits": [{"years": 0.25, "rate": 0.05}], "swaps": [{"years": 2, "rate": 0.04}]});
    for model_time in ["ACT/365F", "30/360", "ACT/360"] {
        let bill = plain_bond(json!({"market.curve": curve, "market.dayCount": model_time,
            "product.coupon": 0, "product.maturityDate": "2021-04-15"}));
        assert_near(price(&bill), 100.0 / (1.0 + 0.05 * 90.0 / 360.0), 1e-11);
    }
}

/// On ACT/360 a year earns 365/360 of a year's interest, so it is an option on 360/365 of the rate.
#[test]
fn option_quotes_accrue_by_their_day_count() {
    let (curve, scale) = (treasury_curve(), 360.0 / 365.0);
    for (instrument, tenor) in [("cap", None), ("caplet", None), ("swaption", Some(5))] {
        let request = |day_count: &str, volatility: f64| {
            let point = json!({"years": 3, "tenorYears": tenor, "volatility": volatility});
            let quotes = json!({"instrument": instrument, "convention": "normal", "dayCount": day_count, "points": [point]});
            task("quotes", json!({"curve": curve, "quotes": quotes}))
        };
        let [bond_basis, money] = [request("30/360", 0.01), request("ACT/360", 0.01 * scale)];
        let [want, got] = [&bond_basis, &money].map(run);
        assert_near(number(&got, "quotes.0.price"), number(&want, "quotes.0.price"), 1e-12);
        assert_near(
            number(&got, "quotes.0.strike"),
            scale * number(&want, "quotes.0.strike"),
            1e-14,
        );
        let fit = json!({"task": "calibrate", "fit": {"kind": "hullWhite", "meanReversion": 0.03}});
        let [want, got] = [bond_basis, money]
            .map(|each| number(&run(&with(&each, fit.clone())), "model.volatility"));
        assert_near(got, want, 1e-9);
    }
}

#[test]
fn a_fit_warns_of_a_volatility_as_a_price_does() {
    let quotes = json!({"instrument": "caplet", "convention": "normal", "points": [{"years": 2, "volatility": 0.13}]});
    let fit = json!({"kind": "hullWhite", "meanReversion": 0.03});
    let result =
        run(&task("calibrate", json!({"curve": treasury_curve(), "quotes": quotes, "fit": fit})));
    assert_eq!(warning_codes(&result), ["highVolatility"]);
    let day = |index: i64| json!({"date": after("2020-01-01", 31 * index), "value": 0.04 * (index * index % 5) as f64});
    let result =
        run(&task("estimateHullWhite", json!({"series": (0..40).map(day).collect::<Vec<_>>()})));
    assert!(warning_codes(&result).contains(&"highVolatility"));
}

#[test]
fn accrued_interest_never_passes_the_coupon() {
    for (maturity, day_count) in
        [("2027-08-31", "30/360"), ("2027-08-31", "30E/360"), ("2027-08-30", "30/360")]
    {
        let mut before = 0.0;
        for today in (1..183).map(|day| after("2026-02-28", day)) {
            let result =
                run(&plain_bond(json!({"market.valuationDate": today, "product.coupon": 0.06,
                "product.maturityDate": maturity, "product.dayCount": day_count})));
            let accrued = number(&result, "accruedInterest");
            assert!((before..=3.0).contains(&accrued), "{accrued} on {today}");
            before = accrued;
        }
        assert!(before > 2.98);
    }
}

#[test]
fn stated_coupon_dates_set_the_cycle() {
    let bond = |first: Value, last: Value, maturity: &str| {
        let mut request = plain_bond(json!({"product.maturityDate": maturity}));
        (request["product"]["firstCouponDate"], request["product"]["lastCouponDate"]) =
            (first, last);
        request
    };
    for (first, last, maturity, want) in [
        (
            json!("2021-04-01"),
            json!(null),
            "2022-06-15",
            &["2021-04-01", "2021-10-01", "2022-04-01"][..],
        ),
        (json!("2021-10-01"), json!(null), "2022-06-15", &["2021-10-01", "2022-04-01"]),
        (json!(null), json!("2021-10-01"), "2022-06-15", &["2021-04-01", "2021-10-01"]),
        (json!("2021-06-30"), json!(null), "2022-03-15", &["2021-06-30", "2021-12-31"]),
        (json!("2021-08-30"), json!("2022-02-28"), "2022-11-15", &["2021-08-30", "2022-02-28"]),
        (json!(null), json!("2021-02-28"), "2022-02-28", &["2021-02-28"]),
    ] {
        let request = bond(first, last, maturity);
        assert_eq!(payment_dates(&request), [want, &[maturity]].concat());
        assert!(warning_codes(&run(&request)).is_empty());
    }
    let unstated = run(&bond(json!(null), json!(null), "2022-06-15"));
    assert_eq!(warning_codes(&unstated), ["assumedCouponDates"]);
    assert_eq!(unstated["warnings"][0]["subject"], "2021-06-15");
    assert_eq!(
        warning_codes(&run(&bond(json!("2021-07-19"), json!(null), "2031-01-15"))),
        ["tinyLastPeriod"]
    );

    let off_cycle = bond(json!("2021-04-01"), json!("2021-11-01"), "2022-06-15");
    assert_refused(&off_cycle, "notACouponDate", "product.lastCouponDate");
    let reversed = bond(json!("2021-10-01"), json!("2021-04-01"), "2022-06-15");
    assert_refused(&reversed, "dateOutOfRange", "product.lastCouponDate");
    let long = bond(json!(null), json!("2021-10-01"), "2022-06-15");
    let step = json!({"product.couponSteps": [{"date": "2022-04-01", "coupon": 0.06}]});
    assert_refused(&with(&long, step), "notACouponDate", "product.couponSteps.0.date");
    let at_maturity = with(&long, json!({"product.couponsPerYear": 0}));
    assert_refused(&at_maturity, "conflict", "product.lastCouponDate");
}

#[test]
fn interest_at_maturity_is_a_zero_that_does_not_compound() {
    let terms = json!({"market.valuationDate": "2022-03-01", "quote": {"cleanPrice": 99},
        "product.call": {"firstDate": "2023-01-15", "everyMonths": 6}});
    let deposit = with(&plain_bond(terms), json!({"product.couponsPerYear": 0}));
    let zero = json!({"product.kind": "zeroCoupon", "product.yield": 0.05, "product.compoundingPerYear": 0,
        "product.coupon": null, "product.couponsPerYear": null});
    let (zero, deposit) = (run(&with(&deposit, zero)), run(&deposit));
    assert_near(number(&deposit, "accruedInterest"), 5.0 * 406.0 / 360.0, 1e-12);
    for field in
        ["dirtyPrice", "accruedInterest", "yieldToMaturity", "yieldToWorst", "benchmarkYield"]
    {
        assert_near(number(&zero, field), number(&deposit, field), 1e-10);
    }
}

/// The seller keeps the coupon, and nothing else changes.
#[test]
fn going_ex_coupon_leaves_the_clean_price() {
    for call in ["2021-07-13", "2024-01-15"] {
        let with_coupon =
            plain_bond(json!({"market.valuationDate": "2021-07-09", "product.coupon": 0.07,
            "product.call": {"firstDate": call, "everyMonths": 6}}));
        let without = run(&with(&with_coupon, json!({"product.exCouponDays": 7})));
        assert_near(number(&without, "accruedInterest"), -7.0 * 6.0 / 360.0, 1e-12);
        // All but the interest on the coupon for six days.
        assert_near(
            number(&without, "cleanPrice"),
            number(&run(&with_coupon), "cleanPrice"),
            0.0024,
        );
    }
    let last = plain_bond(json!({"market.valuationDate": "2031-01-13", "product.exCouponDays": 7}));
    assert_near(price(&last), 100.0 * (-0.04 * 2.0 / 365.0f64).exp(), 1e-12);
}

#[test]
fn a_named_calendar_takes_further_holidays_and_starts_in_1990() {
    let calendar = json!({"name": "target", "holidays": ["2021-04-06"]});
    let request =
        plain_bond(json!({"market.valuationDate": "2021-04-01", "product.settlementDays": 1,
        "product.calendar": calendar}));
    assert_eq!(run(&request)["settlementDate"], "2021-04-07");
    assert_refused(
        &with(&request, json!({"market.valuationDate": "1989-12-29"})),
        "dateOutOfRange",
        "market.valuationDate",
    );
}

#[test]
fn month_ends_that_the_issue_date_belies_are_doubted() {
    for (issue, maturity) in [("2020-08-28", "2025-02-28"), ("2020-10-30", "2025-04-30")] {
        let request =
            plain_bond(json!({"product.issueDate": issue, "product.maturityDate": maturity}));
        assert_eq!(warning_codes(&run(&request)), ["assumedMonthEnds"]);
        assert!(
            warning_codes(&run(&with(&request, json!({"product.endOfMonth": false})))).is_empty()
        );
    }
}
