use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::ColumnChoice;
use crate::market::{Convention, Instrument};
use crate::time::DayCount;

/// Settles what a file leaves open. Each is detected from the content unless given.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The order of dates such as `01/02/03`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    /// The unit of rates that have no `%` sign.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<Unit>,
    /// The unit of volatilities that have no `%` sign.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volatility_unit: Option<Unit>,
    /// The heading of the one column of values to read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    /// The name of a workbook's sheet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// The encoding of a text file that is not Unicode.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<Encoding>,
    /// What a table of volatilities quotes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instrument: Option<Instrument>,
    /// The formula that its volatilities belong to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub convention: Option<Convention>,
    /// The role or unit of any column, by its heading.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub columns: BTreeMap<String, ColumnChoice>,
    /// Which of a table's series or curves to read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub series: Option<String>,
    /// What a curve's rates are, whatever the table calls them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curve_kind: Option<CurveKind>,
    /// The decimal mark of amounts such as `500.000`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal_mark: Option<DecimalMark>,
    /// For bonds whose rows do not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coupons_per_year: Option<u32>,
    /// For bonds whose rows do not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day_count: Option<DayCount>,
    /// For bonds whose rows give a call date and no more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call_frequency: Option<CallFrequency>,
}

/// What the rates of a curve are, by the `kind` of curve that takes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum CurveKind {
    /// Par yields.
    Par,
    /// Zero-coupon rates.
    Zero,
    /// Swap rates.
    Swap,
}

/// What comes before a number's decimals. The other mark groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

/// When a bond can be called, from its first call date on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum CallFrequency {
    CouponDates,
    Once,
    Daily,
    Monthly,
    Quarterly,
    Semiannual,
    Annual,
}

/// The order of a date's three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DateOrder {
    /// Month, day, year.
    MonthFirst,
    /// Day, month, year.
    DayFirst,
    /// Year, month, day.
    YearFirst,
    /// Year of the Republic of China, month, day. Year 110 is 2021.
    RepublicOfChina,
}

/// The unit of a column of rates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Unit {
    /// 4.5 is 4.5%.
    Percent,
    /// 0.045 is 4.5%.
    Decimal,
    /// 450 is 4.5%.
    BasisPoints,
}

/// An encoding from before Unicode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Encoding {
    /// Traditional Chinese.
    Big5,
    /// Western European.
    Windows1252,
}
