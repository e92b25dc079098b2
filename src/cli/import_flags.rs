use callrisk::import::{
    CallFrequency, ColumnRole, ColumnUnit, CurveKind, DateOrder, DecimalMark, Encoding,
    ImportOptions, Unit,
};
use callrisk::market::{Convention, Instrument};
use callrisk::time::DayCount;
use clap::Args;
use serde::de::DeserializeOwned;

/// Each is detected from the content unless given.
#[derive(Args)]
pub(super) struct ImportFlags {
    /// monthFirst, dayFirst, yearFirst or republicOfChina
    #[arg(long, value_parser = choice::<DateOrder>)]
    date_order: Option<DateOrder>,
    /// The unit of rates: percent, decimal or basisPoints
    #[arg(long, value_parser = choice::<Unit>)]
    unit: Option<Unit>,
    /// The unit of volatilities: percent, decimal or basisPoints
    #[arg(long, value_parser = choice::<Unit>)]
    volatility_unit: Option<Unit>,
    /// The heading of the one column of values to read
    #[arg(long)]
    column: Option<String>,
    /// The name of a workbook's sheet
    #[arg(long)]
    sheet: Option<String>,
    /// big5 or windows1252, for a file that is not Unicode
    #[arg(long, value_parser = choice::<Encoding>)]
    encoding: Option<Encoding>,
    /// cap, caplet or swaption
    #[arg(long, value_parser = choice::<Instrument>)]
    instrument: Option<Instrument>,
    /// black or normal
    #[arg(long, value_parser = choice::<Convention>)]
    convention: Option<Convention>,
    /// What a column holds, as in "Next Call=callDate" or "Notes=unused". It may be repeated.
    #[arg(long, value_name = "HEADING=ROLE", value_parser = of_column::<ColumnRole>)]
    role: Vec<(String, ColumnRole)>,
    /// A column's unit, as in "Qty=thousands". It may be repeated.
    #[arg(long, value_name = "HEADING=UNIT", value_parser = of_column::<ColumnUnit>)]
    column_unit: Vec<(String, ColumnUnit)>,
    /// Which of the table's series or curves to read
    #[arg(long)]
    series: Option<String>,
    /// par, zero or swap, whatever the table calls its rates
    #[arg(long, value_parser = choice::<CurveKind>)]
    curve_kind: Option<CurveKind>,
    /// point or comma, for amounts such as 500.000
    #[arg(long, value_parser = choice::<DecimalMark>)]
    decimal_mark: Option<DecimalMark>,
    /// For bonds whose rows do not say
    #[arg(long)]
    coupons_per_year: Option<u32>,
    /// For bonds whose rows do not say, such as ACT/360
    #[arg(long, value_parser = choice::<DayCount>)]
    day_count: Option<DayCount>,
    /// For calls with only a date: couponDates, once, daily, monthly, quarterly, semiannual or annual
    #[arg(long, value_parser = choice::<CallFrequency>)]
    call_frequency: Option<CallFrequency>,
}

impl ImportFlags {
    pub(super) fn options(self) -> ImportOptions {
        let mut options = ImportOptions::default();
        options.date_order = self.date_order;
        options.unit = self.unit;
        options.volatility_unit = self.volatility_unit;
        options.column = self.column;
        options.sheet = self.sheet;
        options.encoding = self.encoding;
        options.instrument = self.instrument;
        options.convention = self.convention;
        for (heading, role) in self.role {
            options.columns.entry(heading).or_default().role = Some(role);
        }
        for (heading, unit) in self.column_unit {
            options.columns.entry(heading).or_default().unit = Some(unit);
        }
        options.series = self.series;
        options.curve_kind = self.curve_kind;
        options.decimal_mark = self.decimal_mark;
        options.coupons_per_year = self.coupons_per_year;
        options.day_count = self.day_count;
        options.call_frequency = self.call_frequency;
        options
    }
}

pub(super) fn choice<T: DeserializeOwned>(name: &str) -> Result<T, serde_json::Error> {
    serde_json::from_value(name.into())
}

fn of_column<T: DeserializeOwned>(text: &str) -> Result<(String, T), String> {
    let (heading, name) = text.rsplit_once('=').ok_or("expected a heading, = and a choice")?;
    Ok((heading.into(), choice(name.trim()).map_err(|error| error.to_string())?))
}
