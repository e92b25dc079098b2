//! What a reader tells the user beside the rows.

use super::column::Column;
use super::{ColumnRole, ColumnUnit};
use crate::base::{Warning, WarningCode};
use crate::time::Date;

#[derive(Default)]
pub(super) struct Report {
    pub(super) warnings: Vec<Warning>,
    pub(super) uses: Vec<ColumnUse>,
    /// The day that the table says it is of.
    pub(super) date: Option<Date>,
}

pub(super) struct ColumnUse {
    pub(super) name: String,
    pub(super) role: ColumnRole,
    pub(super) unit: Option<ColumnUnit>,
    pub(super) years: Option<f64>,
}

impl Report {
    /// Notes that `column` was read as `role`.
    pub(super) fn used(&mut self, column: &Column, role: ColumnRole) -> &mut ColumnUse {
        let place =
            self.uses.iter().position(|each| each.name == column.name).unwrap_or_else(|| {
                self.uses.push(ColumnUse {
                    name: column.name.clone(),
                    role,
                    unit: None,
                    years: None,
                });
                self.uses.len() - 1
            });
        &mut self.uses[place]
    }

    pub(super) fn warn(&mut self, code: WarningCode, field: &str, message: &str) {
        self.warnings.push(Warning::new(code, field, message));
    }

    pub(super) fn warn_about(
        &mut self,
        subject: &dyn ToString,
        code: WarningCode,
        field: &str,
        message: &str,
    ) {
        self.warnings.push(Warning::new(code, field, message).about(subject.to_string()));
    }

    /// `doubt` goes on from the column's name, as in "was left out."
    pub(super) fn warn_of_column(&mut self, column: &Column, code: WarningCode, doubt: &str) {
        let message = format!("The column \"{}\" {doubt}", column.name);
        self.warn_about(&column.name, code, "options.columns", &message);
    }

    /// Notes a unit that neither the heading nor the user gave.
    pub(super) fn assume_unit(&mut self, column: &Column, unit: ColumnUnit) {
        let unit = crate::base::json::name(&unit);
        let doubt = format!("does not give its unit, and was read as {unit}.");
        self.warn_of_column(column, WarningCode::AssumedUnit, &doubt);
    }

    /// Notes rows that hold no data, by their numbers.
    pub(super) fn leave_out(&mut self, rows: &[usize]) {
        if let Some(first) = rows.first() {
            let count = rows.len();
            let message =
                format!("{count} row(s) of notes or totals were left out, from row {first}.");
            self.warn_about(first, WarningCode::RowsLeftOut, "file", &message);
        }
    }
}
