//! Holdings as brokers, funds and agencies export them. The values are invented.

use serde_json::{Value, json};

use crate::support::*;

/// A table whose one bond says everything of its coupons, with these further columns.
fn with_columns(headings: &str, cells: &str) -> Value {
    import(format!(
        "ID,Issue date,Maturity date,Coupon,Frequency,Day count,{headings}\nA,2024-01-15,2044-01-15,6.5,2,30/360,{cells}"
    ))
}

#[test]
fn one_bond_under_many_headings() {
    let call = json!({"firstDate": "2029-06-15", "everyMonths": 6});
    for text in [
        "CUSIP,Par,Coupon,Maturity,Next Call,Price\n00000AAA1,25000,5.125,06/15/2034,06/15/2029,98.5",
        "Security ID,Face Amt ($000),Cpn,Mty Dt,Nxt Call Dt,Last Px\n00000AAA1,25,5 1/8,06/15/34,06/15/29,98-16",
        "SECID,PARVALUE,CPNRATE,MATURITYDATE,FIRSTCALLDATE,ASKPRICE,BIDPRICE\n00000AAA1,25000,5.125,20340615,20290615,98.5,98",
        "cusip,parAmount,couponRate,finalMaturity,parCallDate,cleanPrice\n00000AAA1,25000,0.05125,2034-06-15,2029-06-15,0.985",
        "Symbol,Quantity,Interest Rate,Due,Redeemable From,Mark,Market Value\n=\"00000AAA1\",25,5.125%,15-Jun-2034,15-Jun-2029,$985.00,\"$24,625.00\"",
        "Symbol,Description,Qty,Price\n00000AAA1,SAMPLE CO 5.125% DUE 06/15/34 CALLABLE 06/15/29,\"25,000\",98 1/2",
        "Ticker,Holding,Units,Quote\nA,\"SMPL 5 1/8 Jun 15, 2034 (call 15-JUN-2029)\",25000,98.5",
        "CUSIP,Nominal,Coupon/Maturity,Call date,Bid/Ask\n00000AAA1,25000,5.125 / 06/15/2034,06/15/2029,98.1/98.5",
        ",,,,Next call,Market\nCUSIP,Principal,Rate,Matures,Date,Price\n00000AAA1,25000,5.125,6/15/2034,6/15/2029,98.5",
        "Wertpapier;Währung;Nennwert;Kupon;Fälligkeit;Kündbar ab;Kurs\nA;USD;25.000;5,125;15.06.2034;15.06.2029;98,50",
        "名稱,幣別,面額,票面利率,到期日,首次贖回日,價格\n甲,USD,25000,5.125,2034/06/15,2029/06/15,98.5",
    ] {
        let bond = &import(text)["rows"][0];
        let want = json!({"kind": "fixedRate", "issueDate": "2000-06-15", "maturityDate": "2034-06-15",
            "coupon": 0.05125, "couponsPerYear": 2, "dayCount": "30/360", "call": call});
        assert_eq!(
            (&bond["product"], &bond["amount"], &bond["quote"]),
            (&want, &json!(25_000.0), &json!({"cleanPrice": 98.5})),
            "{text}"
        );
    }
}

#[test]
fn the_date_that_stands_in_for_the_issue_changes_no_value() {
    let bond = import("CUSIP,Coupon,Maturity,Next call\n00000AAA1,4.5,2033-02-28,2024-08-31")["rows"][0]["product"].take();
    let value = |product: &Value| price(&with(&callable_bond(), json!({"product": product})));
    assert_near(value(&bond), value(&with(&bond, json!({"issueDate": "2019-08-31"}))), 1e-10);
}

#[test]
fn call_styles_and_frequencies_in_words() {
    let every = |months| json!({"firstDate": "2029-01-15", "everyMonths": months});
    let once = json!({"dates": [{"date": "2029-01-15"}]});
    for (heading, cell, want, is_assumed) in [
        ("Call style", "American", json!({"firstDate": "2029-01-15", "continuous": true}), false),
        (
            "Call type",
            "Continuously callable",
            json!({"firstDate": "2029-01-15", "continuous": true}),
            false,
        ),
        ("Exercise style", "European", once.clone(), false),
        ("Callable", "One time", once.clone(), false),
        ("Call frequency", "Quarterly", every(3), false),
        ("Call every months", "0", once, false),
        ("Calls per year frequency", "4", every(3), false),
        ("Call frequency", "Bermudan", every(6), true),
        ("Call every months", "", every(6), true),
    ] {
        let imported = with_columns(&format!("Call date,{heading}"), &format!("2029-01-15,{cell}"));
        assert_eq!(at(&imported, "rows.0.product.call"), &want, "{heading}: {cell}");
        assert_eq!(
            warning_codes(&imported).contains(&"assumedCallFrequency"),
            is_assumed,
            "{cell}"
        );
    }
    assert_eq!(
        at(&with_columns("Call date", "2043-10-15"), "rows.0.product.call.onCouponDates"),
        true
    );
}

#[test]
fn a_sign_of_a_call_never_gives_a_straight_bond_in_silence() {
    for (headings, cells, problem) in [
        ("Callable", "Yes", Some("callNotGiven")),
        ("Call protected", "No", Some("callNotGiven")),
        ("Call price", "101", Some("callNotGiven")),
        ("Optional prepay window", "see prospectus", Some("callNotGiven")),
        ("Next call", "soon", Some("callNotGiven")),
        ("Name", "SAMPLE 20NC5", Some("callNotGiven")),
        ("Remarks", "Callable at par", Some("callNotGiven")),
        ("YTM,YTW", "5.1,4.2", Some("callNotGiven")),
        ("Call date", "Jan 2029", Some("invalidTerms")),
        ("Vanaf", "2029-01-15", None),
        ("YTM,Yield to call", "5.1,5.2", None),
        ("Name", "SAMPLE CALL MAKE WHOLE", None),
    ] {
        let imported = with_columns(headings, cells);
        let (bond, codes) = (&imported["rows"][0], warning_codes(&imported));
        match problem {
            Some(code) => assert_eq!(bond["problem"]["code"], code, "{headings}"),
            None => assert!(
                bond["mayBeCallable"] == true && codes.contains(&"mayBeCallable"),
                "{headings}"
            ),
        }
    }
    for (headings, cells) in [
        ("Callable", "No"),
        ("Call protected", "Yes"),
        ("Call date", "Non-callable"),
        ("Call date,Call price", "--,0"),
    ] {
        let imported = with_columns(headings, cells);
        assert!(
            imported["rows"][0]["product"].is_object() && warning_codes(&imported).is_empty(),
            "{imported}"
        );
    }
}

#[test]
fn silent_terms_are_those_of_the_bonds_market_unless_set() {
    for (heading, cell, per_year, day_count) in [
        ("CUSIP", "00000AAA1", 2, "30/360"),
        ("CUSIP", "912000AA1", 2, "ACT/ACT ICMA"),
        ("ISIN", "DE0000000001", 1, "ACT/ACT ICMA"),
        ("ISIN", "GB0000000001", 2, "ACT/ACT ICMA"),
        ("ISIN,Currency", "XS0000000001,USD", 1, "30/360"),
        ("Currency", "JPY", 2, "ACT/365F"),
        ("ID", "A", 1, "30/360"),
    ] {
        let text = format!("Issue date,Maturity,Coupon,{heading}\n2024-01-15,2034-01-15,4,{cell}");
        let terms = |imported: &Value| {
            let bond = &imported["rows"][0]["product"];
            json!([
                bond["couponsPerYear"],
                bond["dayCount"],
                warning_codes(imported).contains(&"assumedCouponTerms")
            ])
        };
        assert_eq!(terms(&import(&text)), json!([per_year, day_count, true]), "{cell}");
        let set = try_import(text.as_bytes(), json!({"couponsPerYear": 4, "dayCount": "ACT/360"}));
        assert_eq!(terms(&set.unwrap()), json!([4, "ACT/360", false]));
    }
}

#[test]
fn cash_and_other_kinds_of_bond_stay_with_their_reasons() {
    let imported = import(
        "Positions as of 12/18/2026\nSymbol,Description,Quantity,Price\nBonds\n\
         00000AAA1,SAMPLE 5% 06/15/2034,10000,99\nSMPL,SAMPLE INC,10,200\n00000BBB2,TREASURY TIPS 1.5% 07/15/2034,5000,98\n\
         00000CCC3,BANK FRN 4.1% 03/15/2030,5000,100\n00000DDD4,AGENCY UMBS 6% 01/01/2054,5000,101\n\
         00000EEE5,AGENCY STEP 4% 01/20/2034,5000,97\nAccount Total,--,--,--\nPrices are delayed.",
    );
    let codes: Value = imported["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["problem"]["code"].clone())
        .collect();
    assert_eq!(
        codes,
        json!([
            null,
            "notABond",
            "inflationLinked",
            "couponNotFixed",
            "mortgageOrAssetBacked",
            "couponNotFixed"
        ])
    );
    assert_eq!(
        (&imported["date"], warning_codes(&imported)[0]),
        (&json!("2026-12-18"), "rowsLeftOut")
    );
}

#[test]
fn a_strip_repays_its_face_and_an_accreting_zero_grows_from_its_amount() {
    let worth = |amount: &str| {
        let bonds = import(format!(
            "Issue date,Maturity date,Yield,{amount}\n2021-01-15,2051-01-15,4.5,100000"
        ));
        let changes = json!({"task": "portfolio", "product": null, "bonds": bonds["rows"]});
        (
            number(&run(&with(&callable_bond(), changes)), "totals.0.marketValue"),
            warning_codes(&bonds).join(" "),
        )
    };
    let (strip, zero) = (worth("Face amount"), worth("Amount"));
    assert_near(strip.0, 1e5 * (-0.04f64 * 30.0).exp(), 1e-6);
    assert_near(zero.0, strip.0 * 1.045f64.powi(30), 1e-6);
    assert_eq!([strip.1, zero.1], ["assumedFaceAtMaturity", "assumedIssuePrice"]);
}

#[test]
fn separators_and_units_are_settled_for_a_whole_column() {
    for (heading, cells, want, warning) in [
        ("Amount", ["500.000", "1.500.000"], 500_000.0, None),
        ("Amount", ["500.000", "1500.5"], 500.0, None),
        ("Amount", ["500,000", "250"], 500_000.0, None),
        ("Amount", ["500.000", "250"], 500_000.0, Some("assumedDecimalMark")),
        ("Par (millions)", ["1.5", "2"], 1.5e6, None),
        ("Quantity", ["25", "10"], 25.0, Some("assumedUnit")),
    ] {
        let rows = cells.map(|cell| format!("2024-01-15;2034-01-15;5;1;30/360;{cell}")).join("\n");
        let imported =
            import(format!("Issue date;Maturity;Coupon;Frequency;Day count;{heading}\n{rows}"));
        assert_eq!(
            (number(&imported, "rows.0.amount"), warning_codes(&imported)),
            (want, Vec::from_iter(warning)),
            "{cells:?}"
        );
    }
}

#[test]
fn figures_that_disagree_are_warned_of() {
    for (headings, cells, code) in [
        ("Par,Price,Market value", "10000,99,99000", "marketValueDiffers"),
        ("Description", "SAMPLE 5.6% 01/15/2044", "couponDiffers"),
        ("Price", "9.85", "unusualPrice"),
        ("Call date,Call style", "2029-01-15,Canary", "columnMayMatter"),
        ("Callable,Call date", "No,2029-01-15", "callContradicted"),
        ("Type", "SINKABLE", "putOrSinkingFundLeftOut"),
        (
            "Call date",
            "2029-01-15\nA,2024-01-15,2044-01-15,6.5,2,30/360,2030-01-15",
            "repeatedBond",
        ),
        ("Put date", "2030-01-15", "columnMayMatter"),
        ("Call date,Call frequency,Next call price", "2029-01-15,Annual,103", "assumedCallPrice"),
    ] {
        assert!(warning_codes(&with_columns(headings, cells)).contains(&code), "{code}");
    }
}

#[test]
fn every_column_is_accounted_for_and_can_be_changed() {
    let text = "Name,Coupon,Maturity,Purchase price,Price,Price\nA,5,2034-06-15,101,99,98";
    let roles = |options| {
        let imported = try_import(text.as_bytes(), options).unwrap();
        let columns = imported["columns"].as_array().unwrap().iter();
        (
            columns.map(|column| column["role"].clone()).collect::<Value>(),
            number(&imported, "rows.0.quote.cleanPrice"),
        )
    };
    assert_eq!(
        roles(json!({})),
        (json!(["name", "coupon", "maturityDate", "unused", "price", "unused"]), 99.0)
    );
    assert_eq!(roles(json!({"columns": {"Price": {"role": "unused"}}})).1, 98.0);
    assert_eq!(
        roles(json!({"columns": {"purchase price": {"role": "price", "unit": "per1000"}}})).1,
        10.1
    );
    for (columns, field) in [
        (json!({"Prize": {"role": "price"}}), "options.columns"),
        (json!({"Name": {"role": "strike"}}), "options.columns.Name.role"),
        (json!({"Coupon": {"unit": "millions"}}), "options.columns.Coupon.unit"),
    ] {
        assert_eq!(
            try_import(text.as_bytes(), json!({"columns": columns})).unwrap_err()["field"],
            field
        );
    }
}

#[test]
fn the_bid_stands_in_for_a_missing_ask() {
    let imported = import(
        "Name,Coupons per year,Coupon,Maturity,Bid,Ask\nA,2,5,2034-06-15,98,99\nB,4,6,2035-06-15,97,N/A",
    );
    let prices =
        ["0", "1"].map(|row| number(&imported["rows"], &format!("{row}.quote.cleanPrice")));
    assert_eq!((prices, number(&imported, "rows.1.product.coupon")), ([99.0, 97.0], 0.06));
    assert!(warning_codes(&imported).contains(&"bidPrice"));
}

#[test]
fn dates_in_descriptions_have_an_order_of_their_own() {
    let imported = import("Description,Coupon,Maturity\nA CALL 06/20/2029,5,20/06/2034");
    assert_eq!(at(&imported, "rows.0.product.call.firstDate"), "2029-06-20");
    let unclear =
        try_import(b"Description,Coupon,Maturity\nA CALL 06/01/2029,5,2034-06-01", json!({}));
    assert_eq!(unclear.unwrap_err()["code"], "ambiguousDates");
}

#[test]
fn cells_alone_give_a_role_only_where_they_can_mean_nothing_else() {
    let bond = |heading: &str, cell: &str| {
        import(format!("CUSIP,Coupon,Maturity,{heading}\n00000AAA1,5,2036-06-15,{cell}"))["rows"][0]
            ["product"]
            .take()
    };
    for (heading, cell) in [
        ("Mty Type", "AT MATURITY"),
        ("Term", "10 Year"),
        ("Rating", "AA+"),
        ("Sector", "Semiconductors"),
    ] {
        assert_eq!(bond(heading, cell), bond("Unused", ""), "{heading}");
    }
    assert_eq!(
        [&bond("X", "Quarterly")["couponsPerYear"], &bond("X", "ACT/360")["dayCount"]],
        [&json!(4), &json!("ACT/360")]
    );
}

#[test]
fn a_description_denies_a_call_only_in_so_many_words() {
    let bond = |text: &str| with_columns("Description", text)["rows"][0].take();
    for text in
        ["REV NON-AMT CALLABLE", "DIST NO 5 CALLABLE", "NON-CALL 3 YRS", "NOT CALLABLE BEFORE 2029"]
    {
        assert_eq!(bond(text)["problem"]["code"], "callNotGiven", "{text}");
    }
    for text in [
        "NON CALLABLE UNTIL 01/15/2029",
        "CALL PROTECTED UNTIL 01/15/2029",
        "CALLABLE 01/15/29 AT 100",
    ] {
        assert_eq!(bond(text)["product"]["call"]["firstDate"], "2029-01-15", "{text}");
    }
    for text in ["NON-CALLABLE", "NOT CALLABLE 01/15/2044", "CALL PROTECTED"] {
        assert_eq!(bond(text)["product"], bond("PLAIN")["product"], "{text}");
    }
    let continued = with_columns("Description", "SAMPLE\n,,,,,,CALLABLE 01/15/2029 @ 102");
    assert_eq!(at(&continued, "rows.0.product.call.price"), 102.0);
}

#[test]
fn each_call_date_keeps_its_own_price() {
    let call = |cells| {
        with_columns("Call type,Next call date,Next call price,Par call date", cells)["rows"][0]["product"]["call"].take()
    };
    let from = |date| json!({"firstDate": date, "everyMonths": 6});
    let steps = json!({"price": 104.0, "priceSteps": [{"date": "2031-01-15", "price": 100.0}]});
    assert_eq!(call(",2029-01-15,104,2031-01-15"), with(&from("2029-01-15"), steps));
    assert_eq!(call(",2027-01-15,,"), from("2027-01-15"));
    assert_eq!(call(",2027-01-15,100,2043-07-15"), from("2043-07-15"));
    assert_eq!(call("Make whole,2043-07-15,,"), from("2043-07-15"));
    assert_eq!(
        [call("Make whole,2027-01-15,,"), call(",12/31/9999,,1899-12-30")],
        [Value::Null, Value::Null]
    );
}

#[test]
fn any_column_of_kinds_can_show_that_a_bond_is_not_plain() {
    for (heading, cell, code) in [
        ("Name", "1¼% Index-linked Treasury Gilt", "inflationLinked"),
        ("Sector", "MBS Pass-Through", "mortgageOrAssetBacked"),
        ("Structure", "Step Up", "couponNotFixed"),
        ("Structure", "10NC1", "callNotGiven"),
        ("Mty Type", "CONVERTIBLE", "otherTerms"),
        ("Name", "SAMPLE CONV SR NT", "otherTerms"),
        ("Name", "GNMA POOL 123456", "mortgageOrAssetBacked"),
        ("Name", "SAMPLE PRE-REFUNDED 06/15/27 @ 100", "otherTerms"),
    ] {
        assert_eq!(with_columns(heading, cell)["rows"][0]["problem"]["code"], code, "{cell}");
    }
}

#[test]
fn what_is_held_comes_before_what_was_issued() {
    for (headings, cells) in [
        ("Issue amount,Quantity", "500000000,6000"),
        ("Amount,Notional value,Shares", "5400,5400,6000"),
        ("Par ($K)", "6"),
    ] {
        assert_eq!(number(&with_columns(headings, cells), "rows.0.amount"), 6000.0, "{headings}");
    }
    assert_eq!(
        number(
            &import("Amounts in thousands\nName,Par,Coupon,Maturity\nA,6,5,2036-06-15"),
            "rows.0.amount"
        ),
        6000.0
    );
}

#[test]
fn a_second_heading_ends_the_table_and_isins_give_currencies() {
    let imported = import(
        "ISIN,Coupon,Maturity,Price,Par\nDE0000000001,2,2035-02-15,97,1000\nUS0000000001,4,2034-02-15,98,1000\n\
         ISIN,Coupon,Maturity,Par,Price\nUS0000000002,5,2036-06-15,100,99",
    );
    let currencies: Value =
        imported["rows"].as_array().unwrap().iter().map(|row| row["currency"].clone()).collect();
    assert_eq!(currencies, json!(["EUR", "USD"]));
    assert!(
        ["assumedCurrencies", "laterTableLeftOut"]
            .iter()
            .all(|code| warning_codes(&imported).contains(code))
    );
}

#[test]
fn a_callable_zero_with_a_price_is_worth_its_face_times_that_price() {
    let bonds = import(
        "CUSIP,Par,Coupon,Yield,Dated date,Maturity,Call date,Price\n00000AAA1,100000,0,4.5,2016-01-15,2046-01-15,2026-01-15,32",
    );
    let result = run(&with(
        &callable_bond(),
        json!({"task": "portfolio", "product": null, "bonds": bonds["rows"]}),
    ));
    assert_near(number(&result, "atQuotes.marketValue"), 32_000.0, 1e-6);
    assert_near(
        number(&result, "totals.0.marketValue") / number(&result, "rows.0.value.dirtyPrice")
            * number(&result, "rows.0.value.straightPrice"),
        1e5 * (-0.04f64 * 25.0).exp(),
        1e-6,
    );
}
