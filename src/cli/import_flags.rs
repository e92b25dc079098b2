use callrisk::import::{DateOrder, Encoding, ImportOptions, Unit};
use callrisk::market::{Convention, Instrument};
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
        options
    }
}

fn choice<T: DeserializeOwned>(name: &str) -> Result<T, serde_json::Error> {
    serde_json::from_value(name.into())
}
