//! Prices that others have published.

use serde_json::json;

use crate::support::*;

#[test]
fn bloomberg_prices_of_a_quarterly_callable() {
    for (volatility, want) in
        [(0.0, 96.50), (0.01, 95.68), (0.03, 92.34), (0.06, 87.16), (0.12, 77.31)]
    {
        for method in ["quadrature", "tree"] {
            let result = run(&json!({
                "version": 1, "task": "price", "method": {"kind": method},
                "market": {"valuationDate": "2007-10-19", "dayCount": "ACT/ACT ISDA",
                    "curve": {"kind": "flat", "rate": 0.055, "compounding": "semiannual"}},
                "product": {"kind": "fixedRate", "issueDate": "2004-09-16", "maturityDate": "2012-09-15",
                    "coupon": 0.0465, "couponsPerYear": 4, "dayCount": "ACT/ACT ICMA",
                    "call": {"firstDate": "2006-09-15", "everyMonths": 3}},
                "model": {"kind": "hullWhite", "meanReversion": 0.03, "volatility": volatility},
            }));
            println!("{method} at {volatility}: {}", result["cleanPrice"]);
            // Conventions leave a gap of 0.02 even without volatility, and the figures are rounded to 0.01.
            assert_near(number(&result, "cleanPrice"), want, 0.035);
        }
    }
}

#[test]
#[ignore = "needs the data folder"]
fn the_2015_deutsche_bank_zero() {
    let archive = import(data_file(ARCHIVE));
    for (date, reversion, volatility, want) in
        [("2016-10-31", 1.2877, 0.0015, 118.9), ("2018-04-30", 0.0, 0.0021, 118.2)]
    {
        let day =
            archive["rows"].as_array().unwrap().iter().find(|day| day["date"] == date).unwrap();
        let got = price(&json!({
            "version": 1, "task": "price",
            "market": {"valuationDate": date, "curve": {"kind": "par", "points": day["points"]},
                "credit": {"hazardRate": 0.0178, "recovery": 0.6}},
            "product": {"kind": "zeroCoupon", "issueDate": "2015-10-07", "maturityDate": "2045-10-07",
                "yield": 0.0523, "call": {"firstDate": "2020-10-07", "everyMonths": 12}},
            "model": {"kind": "hullWhite", "meanReversion": reversion, "volatility": volatility},
        }));
        println!("{date}: {got}");
        assert_near(got, want, 0.5);
    }
}
