//! Which column of a listing is which.

use super::description::Description;
use super::markets::{is_currency, is_cusip, is_isin};
use super::vocabulary::{self, is_perpetual, is_plain_frequency, says};
use crate::import::ColumnRole::*;
use crate::import::cells::{
    DateReader, is_amount, is_date, is_number, is_plainly_date, number, price,
};
use crate::import::column::Column;
use crate::import::kinds::rules::{Roles, Rule};
use crate::import::kinds::sheet::Sheet;
use crate::import::kinds::terms::is_term;
use crate::import::table::Row;
use crate::import::words::{Words, is_in};

fn anything(_: &str) -> bool {
    true
}

fn is_text(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
}

fn is_maturity(cell: &str) -> bool {
    is_date(cell) || is_perpetual(cell)
}

fn is_call_date(cell: &str) -> bool {
    is_date(cell) || says(cell) == Some(false)
}

fn is_price(cell: &str) -> bool {
    price(cell, None).is_some()
}

fn is_code(cell: &str) -> bool {
    is_cusip(cell) || is_isin(cell)
}

fn is_frequency(cell: &str) -> bool {
    vocabulary::frequency(cell).is_some()
}

fn is_call_frequency(cell: &str) -> bool {
    is_frequency(cell) || is_call_style(cell) || says(cell) == Some(false)
}

fn is_call_style(cell: &str) -> bool {
    vocabulary::call_style(cell).is_some()
}

fn is_day_count(cell: &str) -> bool {
    vocabulary::day_count(cell).is_some()
}

fn is_yes_or_no(cell: &str) -> bool {
    says(cell).is_some()
}

const CALL: &str = "call";
const NOT_A_PRICE_NOW: &str = "call redemption issue purchase cost average original book change \
    previous prior high low strike conversion put offering date yield source par accretion quantity size spread";
const NOT_HELD: &str = "bid ask min minimum market price outstanding available increment denomination \
    cost book percent weight accrued call original income coupon interest traded";
const NOT_A_RATE: &str = "frequency type date call yield amount income payment next first last accrued \
    exchange fx tax average count duration";

/// In order of preference.
#[rustfmt::skip]
const RULES: &[Rule] = &[
    Rule { role: CallPattern, needs: &["non", CALL, "period"], allows: "x frequency", refuses: "", holds: anything },
    Rule { role: CallPattern, needs: &[CALL, "type"], allows: "", refuses: "*", holds: |cell| vocabulary::call_pattern(cell).is_some() },
    Rule { role: ParCallDate, needs: &[CALL, "par"], allows: "date first next", refuses: "last price", holds: is_call_date },
    Rule { role: CallDate, needs: &[CALL, "next", "date"], allows: "option", refuses: "*", holds: anything },
    Rule { role: CallDate, needs: &[CALL, "next"], allows: "", refuses: "*", holds: is_call_date },
    Rule { role: CallDate, needs: &[CALL, "date"], allows: "option first", refuses: "*", holds: anything },
    Rule { role: CallDate, needs: &[CALL], allows: "date first next from after start starting option optional non until protected end", refuses: "last notice whole announced price par", holds: is_date },
    Rule { role: CallDate, needs: &[CALL, "first"], allows: "", refuses: "*", holds: is_call_date },
    Rule { role: CallDate, needs: &["redemption", "early optional option first next"], allows: "date", refuses: "last", holds: is_plainly_date },
    Rule { role: CallPrice, needs: &[CALL, "price strike"], allows: "first next", refuses: "last yield", holds: is_price },
    Rule { role: CallFrequency, needs: &[CALL, "frequency every interval"], allows: "months", refuses: "", holds: is_call_frequency },
    Rule { role: CallFrequency, needs: &["every"], allows: "months", refuses: "*", holds: is_call_frequency },
    Rule { role: CallStyle, needs: &["call option exercise", "style type schedule feature frequency"], allows: "call option exercise", refuses: "", holds: is_call_style },
    Rule { role: CallProtected, needs: &[CALL, "protected non"], allows: "", refuses: "*", holds: is_yes_or_no },
    Rule { role: Callable, needs: &[CALL], allows: "is flag indicator ind option type feature features provision status", refuses: "*", holds: |cell| !is_date(cell) },
    Rule { role: Callable, needs: &["early optional", "redemption"], allows: "", refuses: "*", holds: |cell| !is_date(cell) },
    Rule { role: MaturityDate, needs: &["maturity"], allows: "date final stated legal", refuses: "yield effective expected call worst average value amount", holds: is_maturity },
    Rule { role: MaturityDate, needs: &["redemption expiry end"], allows: "date final", refuses: "early optional option first next call", holds: is_plainly_date },
    Rule { role: IssueDate, needs: &["accrual"], allows: "date interest start first", refuses: "last end next", holds: is_date },
    Rule { role: IssueDate, needs: &["issue", "date"], allows: "original first", refuses: "*", holds: anything },
    Rule { role: IssueDate, needs: &["issue"], allows: "date original first", refuses: "amount size price", holds: is_date },
    Rule { role: FirstCouponDate, needs: &["first", "coupon interest payment"], allows: "date coupon interest payment", refuses: "", holds: is_date },
    Rule { role: Date, needs: &["as", "of"], allows: "date holdings quantity", refuses: "", holds: is_plainly_date },
    Rule { role: Date, needs: &["date"], allows: "price pricing valuation report statement quantity quote", refuses: "*", holds: is_plainly_date },
    Rule { role: CouponFrequency, needs: &["coupon payment", "per"], allows: "coupon payment interest number", refuses: "* percent", holds: |cell| is_in("0 1 2 3 4 6 12", cell) || is_plain_frequency(cell) },
    Rule { role: Coupon, needs: &["coupon"], allows: "rate current annual interest", refuses: "*", holds: |cell| !is_plainly_date(cell) && !is_plain_frequency(cell) },
    Rule { role: Coupon, needs: &["coupon", "yield"], allows: "", refuses: "*", holds: is_number },
    Rule { role: Coupon, needs: &["coupon"], allows: "rate current annual interest", refuses: NOT_A_RATE, holds: is_number },
    Rule { role: Coupon, needs: &["rate interest"], allows: "rate interest stated fixed annual face current", refuses: NOT_A_RATE, holds: is_number },
    Rule { role: CouponFrequency, needs: &["frequency"], allows: "coupon payment interest months", refuses: "call reset", holds: anything },
    Rule { role: CouponType, needs: &["coupon rate interest", "type"], allows: "coupon rate interest", refuses: "", holds: is_text },
    Rule { role: DayCount, needs: &["days", "count basis"], allows: "count basis convention", refuses: "", holds: anything },
    Rule { role: DayCount, needs: &["basis"], allows: "interest accrual", refuses: "*", holds: |cell| !is_amount(cell) },
    Rule { role: Yield, needs: &["accretion"], allows: "yield rate", refuses: "*", holds: anything },
    Rule { role: Yield, needs: &["yield"], allows: "", refuses: "*", holds: anything },
    Rule { role: YieldToWorst, needs: &["yield", "worst"], allows: "ask", refuses: "*", holds: is_number },
    Rule { role: Price, needs: &["ask"], allows: "price clean dirty last", refuses: NOT_A_PRICE_NOW, holds: is_price },
    Rule { role: Price, needs: &["price"], allows: "clean dirty full market last close closing current mid mark evaluated unit local", refuses: "*", holds: is_price },
    Rule { role: Price, needs: &["last close mark quote mid"], allows: "", refuses: "*", holds: is_price },
    Rule { role: Price, needs: &["bid"], allows: "price clean dirty", refuses: "*", holds: is_price },
    Rule { role: Price, needs: &["price"], allows: "clean dirty market last", refuses: NOT_A_PRICE_NOW, holds: is_price },
    Rule { role: Bid, needs: &["bid"], allows: "price clean dirty", refuses: "*", holds: is_price },
    Rule { role: MarketValue, needs: &["market current", "value"], allows: "total thousands millions", refuses: "change face par", holds: is_amount },
    Rule { role: MarketValue, needs: &["value"], allows: "total quantity", refuses: "*", holds: is_amount },
    Rule { role: Amount, needs: &["par"], allows: "value amount face quantity current bank thousands millions billions", refuses: NOT_HELD, holds: is_amount },
    Rule { role: Amount, needs: &["face"], allows: "value amount quantity current thousands millions billions", refuses: NOT_HELD, holds: is_amount },
    Rule { role: Amount, needs: &["quantity"], allows: "amount number size thousands millions billions", refuses: NOT_HELD, holds: is_amount },
    Rule { role: Amount, needs: &["amount"], allows: "total thousands millions billions", refuses: "*", holds: anything },
    Rule { role: Amount, needs: &["notional"], allows: "value amount current thousands millions billions", refuses: NOT_HELD, holds: is_amount },
    Rule { role: Amount, needs: &["amount"], allows: "issue total thousands millions billions", refuses: NOT_HELD, holds: is_amount },
    Rule { role: Tenor, needs: &["tenor"], allows: "", refuses: "*", holds: |cell| number(cell).is_some() },
    Rule { role: Id, needs: &["id"], allows: "", refuses: "*", holds: anything },
    Rule { role: Id, needs: &["isin"], allows: "id number", refuses: "*", holds: anything },
    Rule { role: Id, needs: &["cusip"], allows: "id number symbol", refuses: "*", holds: anything },
    Rule { role: Id, needs: &["symbol"], allows: "", refuses: "*", holds: anything },
    Rule { role: Issuer, needs: &["issuer"], allows: "name", refuses: "*", holds: anything },
    Rule { role: Name, needs: &["name"], allows: "short", refuses: "*", holds: anything },
    Rule { role: Name, needs: &["description"], allows: "issue asset", refuses: "*", holds: anything },
    Rule { role: Name, needs: &["bond quantity investment issue"], allows: "name description", refuses: "*", holds: is_text },
    Rule { role: Currency, needs: &["currency", "market local issue denomination"], allows: "", refuses: "*", holds: anything },
    Rule { role: Currency, needs: &["currency"], allows: "id", refuses: "*", holds: anything },
    Rule { role: AssetType, needs: &["asset bond product", "class type category"], allows: "", refuses: "*", holds: is_text },
    Rule { role: Name, needs: &[], allows: "", refuses: "", holds: |cell| Description::new(cell).has_terms() },
    Rule { role: Id, needs: &[], allows: "", refuses: "", holds: is_code },
    Rule { role: Name, needs: &["name description"], allows: "", refuses: "account fund portfolio sector", holds: is_text },
    Rule { role: Currency, needs: &[], allows: "", refuses: "base account fund", holds: is_currency },
    Rule { role: DayCount, needs: &[], allows: "", refuses: "", holds: |cell| cell.contains('/') && cell.len() > 5 && is_day_count(cell) },
    Rule { role: CallStyle, needs: &[], allows: "", refuses: "region country", holds: |cell| Words::as_written(cell).has("american bermudan european") && is_call_style(cell) },
    Rule { role: CouponFrequency, needs: &[], allows: "", refuses: "call reset redemption put", holds: is_plain_frequency },
];

/// `None` if the table is not of bonds.
pub(super) fn find<'a>(sheet: &'a Sheet) -> Option<Roles<'a>> {
    let mut roles = Roles::new(sheet, RULES);
    let has = |roles: &Roles, wanted: &[_]| wanted.iter().any(|role| roles.get(*role).is_some());
    let is_described = |column: &Column| {
        column.cells(sheet.body).take(2000).any(|cell| Description::new(cell).has_terms())
    };
    let has_descriptions = roles.get(Name).is_some_and(is_described);
    if !has_descriptions && !has(&roles, &[MaturityDate]) {
        // In an account with many stocks, few cells describe a bond.
        let described = roles.free(sheet).find(|column| is_described(column));
        if let Some(column) =
            described.filter(|_| roles.get(Name).is_none_or(|name| name.choice.role.is_none()))
        {
            roles.withdraw(Name);
            roles.guess(Name, column);
            return Some(roles);
        }
        let coupon = roles.get(Coupon).filter(|coupon| coupon.words.has("coupon"));
        // A maturity that is no date is kept, so that each row says what is wrong with it.
        let unreadable = roles.free(sheet).find(|each| {
            each.words.count_outside(&["maturity date"]) == 0
                && each.words.has("maturity")
                && each.mostly(sheet.body, &is_term) == Some(false)
        });
        let latest = || latest_dates(sheet, &roles).filter(|_| has(&roles, &[Id, Name, Issuer]));
        match unreadable.or_else(latest).filter(|_| coupon.is_some()) {
            Some(maturities) => roles.guess(MaturityDate, maturities),
            // The user has said that these are bonds, and is told what they lack.
            None => {
                return [Coupon, Name, Id, Amount, Price, CallDate]
                    .iter()
                    .any(|role| sheet.chosen(*role).is_some())
                    .then_some(roles);
            }
        }
    }
    let has_coupon = roles
        .get(Coupon)
        .is_some_and(|coupon| coupon.words.has("coupon") || coupon.choice.role.is_some());
    if !has_descriptions
        && !has_coupon
        && !has(&roles, &[IssueDate, Id, Name, Issuer, Price, Amount, CallDate])
    {
        return None;
    }
    if has(&roles, &[Price]) {
        roles.withdraw(YieldToWorst);
    }
    let lacks_price =
        |row: &Row| roles.get(Price).is_none_or(|prices| prices.filled(*row).is_none());
    if !roles.get(Bid).is_some_and(|bids| {
        sheet.body.iter().any(|row| lacks_price(row) && bids.filled(*row).is_some())
    }) {
        roles.withdraw(Bid);
    }
    // One date for several rows is the table's. Any other is of no known meaning.
    let is_of_table = |date: &Column| {
        let cells: Vec<&str> = date.cells(sheet.body).filter(|cell| is_date(cell)).collect();
        (cells.len() > 2 || date.words.iter().count() > 1)
            && cells.windows(2).all(|pair| pair[0] == pair[1])
    };
    if !roles.get(Date).is_some_and(is_of_table) {
        roles.withdraw(Date);
    }
    if let Some(settlement) = first_settlement(sheet, &roles) {
        roles.guess(IssueDate, settlement);
    }
    Some(roles)
}

/// Each cell's date, in any order that suits them all.
fn dates(sheet: &Sheet, column: &Column) -> Vec<Option<crate::time::Date>> {
    let rows = &sheet.body[..sheet.body.len().min(200)];
    let cells: Vec<&str> = column.cells(rows).collect();
    let reader =
        DateReader::new(&cells, false, sheet.options.date_order).unwrap_or(DateReader::MONTH_FIRST);
    rows.iter().map(|row| reader.read(column.of(*row))?.date_from(2000)).collect()
}

/// Of the columns of dates that have no role, the one that reaches furthest.
fn latest_dates<'a>(sheet: &'a Sheet, roles: &Roles<'a>) -> Option<&'a Column> {
    let of_dates = roles.free(sheet).filter(|column| {
        column.mostly(sheet.body, &is_plainly_date) == Some(true)
            && !column.words.has("trade purchase settlement acquired payment coupon call next last")
    });
    of_dates.max_by_key(|column| dates(sheet, column).into_iter().max())
}

/// A new issue's settlement is its issue date, and is whole months from its maturity. A later trade's is neither.
fn first_settlement<'a>(sheet: &'a Sheet, roles: &Roles<'a>) -> Option<&'a Column> {
    let maturity = roles.get(MaturityDate).filter(|_| roles.get(IssueDate).is_none())?;
    let settlement = roles.free(sheet).find(|column| column.words.has("settlement"))?;
    let pairs = dates(sheet, settlement).into_iter().zip(dates(sheet, maturity));
    let on_cycle: Vec<bool> =
        pairs.filter_map(|(start, end)| Some(start?.day() == end?.day())).collect();
    (4 * on_cycle.iter().filter(|is_on| **is_on).count() > 3 * on_cycle.len()).then_some(settlement)
}
