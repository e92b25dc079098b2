use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::Value;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a request was refused. A code keeps its meaning in every release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The text is not JSON.
    InvalidJson,
    /// The request is of a format version that this release does not know.
    UnsupportedVersion,
    /// A required field is absent. Fixings are needed from `max` on.
    MissingField,
    /// A field is not part of the request format.
    UnknownField,
    /// A value has the wrong type, such as text where a number belongs.
    WrongType,
    /// A value is not one of the choices.
    UnknownChoice,
    /// A date is malformed or does not exist.
    InvalidDate,
    /// A number lies outside `min` to `max`.
    OutOfRange,
    /// A date lies outside `min` to `max`.
    DateOutOfRange,
    /// A list has fewer entries than `min` or more than `max`.
    WrongLength,
    /// A list has the same date or term twice.
    Duplicate,
    /// A field cannot be used together with another.
    Conflict,
    /// A date must be a coupon date and is not.
    NotACouponDate,
    /// A note's blocks of coupons do not cover the `min` periods that it has.
    PeriodsDoNotAddUp,
    /// The method or result is not available for this product and model.
    Unsupported,
    /// No curve reproduces the quoted rates.
    CurveDoesNotFit,
    /// The model cannot represent a curve with negative forward rates.
    NegativeForwards,
    /// The volatility is too high to compute with over the product's life.
    VolatilityTooHigh,
    /// The calculation would take too much time or memory.
    TooMuchWork,
    /// A series never changes, so nothing can be estimated from it.
    ConstantSeries,
    /// A series has a value of zero or less, on the date in `min`, where its logarithm is needed.
    NotPositive,
    /// A file is neither a text table nor a workbook.
    UnreadableFile,
    /// A file has too many bytes or cells.
    FileTooLarge,
    /// A file holds no table of a known kind.
    UnknownTable,
    /// A file holds Treasury bill rates, which are no par curve.
    NotParYields,
    /// A table has no rows with values.
    NoRows,
    /// A table lacks a column that it needs. The value is its role.
    MissingColumn,
    /// A row has more cells than the heading.
    ExtraCell,
    /// A cell is not a number.
    UnreadableNumber,
    /// A cell is not a term.
    UnreadableTenor,
    /// A column's dates can be read in more than one of the `choices` of order.
    AmbiguousDates,
    /// A column's rates can be percentages or decimals.
    AmbiguousUnit,
    /// More than one of a table's columns could hold the values.
    AmbiguousColumn,
    /// A table's volatilities can be normal or Black's.
    AmbiguousConvention,
    /// A table holds more than one series or curve.
    AmbiguousSeries,
    /// A table has more columns than `max`.
    TooManyColumns,
    /// A cell opens a quotation that runs on through later rows.
    UnclosedQuote,
    /// A file holds real yields or inflation rates, where nominal ones are needed.
    RealYields,
    /// A file holds forward rates, which no curve takes.
    ForwardRates,
    /// A cell has a volatility below zero.
    NegativeVolatility,
}

/// A refusal: what was wrong, where, and what would be accepted.
///
/// ```
/// let error = callrisk::Request::from_json(r#"{"version": 1, "task": "prize"}"#).unwrap_err();
/// assert_eq!(error.code(), callrisk::ErrorCode::UnknownChoice);
/// assert_eq!(error.field(), "task");
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
#[serde(transparent)]
pub struct Error(Box<Refusal>);

/// What was wrong with a request, where, and what would be accepted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Refusal {
    code: ErrorCode,
    /// The field's path, such as `market.curve.points.2.rate`. Empty for the request as a whole.
    field: String,
    /// The refused value. Null if the field is missing.
    value: Value,
    /// What would be accepted, in English.
    accepted: String,
    /// The lowest accepted number, date or length.
    #[serde(skip_serializing_if = "Option::is_none")]
    min: Option<Value>,
    /// The highest accepted number, date or length.
    #[serde(skip_serializing_if = "Option::is_none")]
    max: Option<Value>,
    /// The values of the field that would settle an ambiguity.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    choices: Vec<String>,
    /// The row of a file, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    row: Option<usize>,
    /// The heading of a file's column, or its number from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<String>,
    /// The headings of the file's table, by which `options.columns` can say what they are.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    headings: Vec<String>,
    /// All of the above as one English sentence.
    message: String,
}

impl Error {
    pub(crate) fn new(
        code: ErrorCode,
        field: impl Into<String>,
        value: impl Into<Value>,
        accepted: impl Into<String>,
    ) -> Self {
        Self(Box::new(Refusal {
            code,
            field: field.into(),
            value: value.into(),
            accepted: accepted.into(),
            min: None,
            max: None,
            choices: Vec::new(),
            row: None,
            column: None,
            headings: Vec::new(),
            message: String::new(),
        }))
        .worded()
    }

    pub(crate) fn missing(field: &str, accepted: &str) -> Self {
        Self::new(ErrorCode::MissingField, field, Value::Null, accepted)
    }

    /// The refusal that another copy of a job wrote as this JSON.
    pub(crate) fn from_json(text: &str) -> Self {
        let refusal = super::json::parse(text).and_then(|value| super::json::read(&value));
        refusal.map_or_else(|error| error, |refusal| Self(Box::new(refusal)))
    }

    pub(crate) fn between(mut self, min: impl Into<Value>, max: impl Into<Value>) -> Self {
        self.0.min = Some(min.into());
        self.0.max = Some(max.into());
        self
    }

    pub(crate) fn choosing(mut self, choices: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.choices = choices.into_iter().map(Into::into).collect();
        self.worded()
    }

    pub(crate) fn at_cell(mut self, row: usize, column: &str) -> Self {
        (self.0.row, self.0.column) = (Some(row), Some(column.into()));
        self.worded()
    }

    pub(crate) fn under_headings(mut self, headings: Vec<String>) -> Self {
        self.0.headings = headings;
        self
    }

    pub(crate) fn has_headings(&self) -> bool {
        !self.0.headings.is_empty()
    }

    pub(crate) fn with_value(mut self, value: impl Into<Value>) -> Self {
        self.0.value = value.into();
        self.worded()
    }

    /// Puts the field's path under `parent`.
    pub(crate) fn within(mut self, parent: impl fmt::Display) -> Self {
        let separator = if self.0.field.is_empty() { "" } else { "." };
        self.0.field = format!("{parent}{separator}{}", self.0.field);
        self.worded()
    }

    fn worded(mut self) -> Self {
        let Refusal { code, field, value, accepted, .. } = &*self.0;
        let subject = match (self.0.row, &self.0.column) {
            (Some(row), Some(column)) => format!("row {row}, column \"{column}\""),
            _ if field.is_empty() => "the request".into(),
            _ => field.clone(),
        };
        self.0.message = match (code, value) {
            (ErrorCode::MissingField, _) => format!("{subject} is missing: expected {accepted}"),
            (ErrorCode::UnknownField, _) => format!("{subject} is unknown: expected {accepted}"),
            (
                ErrorCode::AmbiguousDates
                | ErrorCode::AmbiguousUnit
                | ErrorCode::AmbiguousConvention,
                _,
            ) => {
                format!("{} is ambiguous: set {subject} to {accepted}", abridged(value))
            }
            (ErrorCode::MissingColumn, _) | (_, Value::Null) => {
                format!("{subject}: expected {accepted}")
            }
            _ => format!("{subject} is {}: expected {accepted}", abridged(value)),
        };
        self
    }

    /// The kind of fault.
    pub fn code(&self) -> ErrorCode {
        self.0.code
    }

    /// The path of the refused field, such as `market.curve.rate`.
    pub fn field(&self) -> &str {
        &self.0.field
    }

    /// The refused value, or null if the field is missing.
    pub fn value(&self) -> &Value {
        &self.0.value
    }

    /// What would be accepted, in English.
    pub fn accepted(&self) -> &str {
        &self.0.accepted
    }
}

fn abridged(value: &Value) -> String {
    const LONGEST: usize = 80;
    let text = value.to_string();
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

/// Lets a layer name its own fields and leave the rest of the path to its caller.
pub(crate) trait Within {
    fn within(self, parent: impl fmt::Display) -> Self;
}

impl<T> Within for Result<T> {
    fn within(self, parent: impl fmt::Display) -> Self {
        self.map_err(|error| error.within(parent))
    }
}
