//! Tables with a row for each bond: the Taipei Exchange's listing, or a portfolio.

mod row;
mod terms;

use row::RowReader;

use super::sheet::Sheet;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::import::ImportedData;
use crate::import::cells::{DateReader, Quantity, is_date, is_number};
use crate::import::table::Column;
use crate::products::{Holding, ProblemCode, Product};

/// The columns that a table may have.
struct Columns<'a> {
    id: Option<&'a Column>,
    name: Option<&'a Column>,
    issuer: Option<&'a Column>,
    currency: Option<&'a Column>,
    amount: Option<&'a Column>,
    issue: &'a Column,
    maturity: &'a Column,
    tenor: Option<&'a Column>,
    coupon: Option<&'a Column>,
    accretion: Option<&'a Column>,
    frequency: Option<&'a Column>,
    day_count: Option<&'a Column>,
    is_callable: Option<&'a Column>,
    /// The exchange's "5.000 x 1.000": years to the first call, and between calls.
    call_pattern: Option<&'a Column>,
    first_call: Option<&'a Column>,
    call_months: Option<&'a Column>,
    call_price: Option<&'a Column>,
}

impl<'a> Columns<'a> {
    fn find(sheet: &'a Sheet) -> Option<Self> {
        Some(Self {
            id: sheet.named(&["id", "bondcode", "code", "債券代號", "isin", "cusip"]),
            name: sheet.named(&["name", "shortname", "債券簡稱", "bond", "description"]),
            issuer: sheet.named(&["issuer", "發行人"]),
            currency: sheet.named(&["currency", "currencydenomination", "ccy", "計價幣別"]),
            amount: sheet.named(&[
                "amount",
                "amountofissuance",
                "face",
                "faceamount",
                "notional",
                "nominal",
                "發行總額",
            ]),
            issue: sheet.named(&["issuedate", "issuingdate", "issued", "issue", "發行日期"])?,
            maturity: sheet.named(&["maturitydate", "maturity", "matures", "到期日期"])?,
            tenor: sheet.named(&["tenor", "年期"]),
            coupon: sheet.named(&["coupon", "couponrate", "票面利率"]),
            accretion: sheet.named(&["irr", "accretionyield", "yield", "隱含利率"]),
            frequency: sheet.named(&["couponsperyear", "frequency", "couponfrequency"]),
            day_count: sheet.named(&["daycount", "basis"]),
            is_callable: sheet.named(&["earlyredemption", "callable", "提前贖回權"]),
            call_pattern: sheet.mentioning(&["noncallperiod", "贖回型態"]),
            first_call: sheet.named(&["firstcalldate", "firstcall", "calldate", "nextcalldate"]),
            call_months: sheet.named(&["calleverymonths", "everymonths", "callevery"]),
            call_price: sheet.named(&["callprice"]),
        })
    }
}

pub(super) fn read(sheet: &Sheet, warnings: &mut Vec<Warning>) -> Option<Result<ImportedData>> {
    let columns = Columns::find(sheet)?;
    // The exchange has its heading in Chinese, and then again in English.
    (sheet.starts_data() || sheet.body.is_empty()).then(|| holdings(sheet, columns, warnings))
}

fn holdings(sheet: &Sheet, columns: Columns, warnings: &mut Vec<Warning>) -> Result<ImportedData> {
    let rates: Vec<Column> =
        [columns.coupon, columns.accretion].into_iter().flatten().cloned().collect();
    if rates.is_empty() {
        return Err(Error::new(
            ErrorCode::MissingColumn,
            "file",
            (),
            "a column headed Coupon or Yield",
        ));
    }
    // A bond stays in the list even if its dates are unreadable, so any row with a rate is data.
    let key = if sheet.body.iter().all(|row| is_number(rates[0].of(*row))) {
        &rates[0]
    } else {
        columns.maturity
    };
    let is_key = |cell: &str| is_date(cell) || is_number(cell) || row::is_perpetual(cell);
    let rows = sheet.data(key, is_key, warnings)?;
    if rows.is_empty() {
        return Err(Error::new(
            ErrorCode::NoRows,
            "file",
            (),
            "at least one bond under the heading",
        ));
    }
    let dates: Vec<Column> = [Some(columns.issue), Some(columns.maturity), columns.first_call]
        .into_iter()
        .flatten()
        .cloned()
        .collect();
    let reader = RowReader {
        dates: DateReader::new(&rows, &dates, sheet.options.date_order)?,
        rates: sheet.rates(&rows, &rates, Quantity::Rate, warnings)?,
        has_decimal_commas: rows
            .iter()
            .any(|row| rates.iter().any(|column| column.of(*row).contains(','))),
        columns,
    };
    let holdings: Vec<Holding> = rows.iter().map(|row| reader.holding(*row)).collect();

    let has_coupons =
        holdings.iter().any(|holding| matches!(holding.product, Some(Product::FixedRate(_))));
    if has_coupons && (reader.columns.frequency.is_none() || reader.columns.day_count.is_none()) {
        let message =
            "Where the table does not say, coupons are taken as fixed, annual and 30/360.";
        warnings.push(Warning::new(WarningCode::AssumedCouponTerms, "file", message));
    }
    let problems = rows
        .iter()
        .zip(&holdings)
        .filter_map(|(row, holding)| Some((row, holding.problem.as_ref()?)));
    for (row, problem) in
        problems.filter(|(_, problem)| problem.code == ProblemCode::InvalidTerms).take(20)
    {
        warnings.push(
            Warning::new(WarningCode::InvalidRow, "file", problem.message.as_str())
                .about(row.number),
        );
    }
    Ok(ImportedData::BondListing { rows: holdings })
}
