use super::request::{Version, request_struct};
use crate::analytics::Issuance;
use crate::base::{Result, Within, check};
use crate::calibration::long_issue_yields;
use crate::market::Observation;
use crate::products::Holding;

request_struct! {
    /// Counts a listing's issues and first calls, and sets its long zeros' yields beside a benchmark.
    pub struct IssuanceRequest {
        /// A listing, as the importer gives it.
        pub bonds: Vec<Holding>,
        /// A daily yield, such as the Treasury's for 30 years, in any order.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub benchmark: Vec<Observation>,
        /// How many of its observations before its issue a bond's yield is set. Defaults to 5.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub lag: Option<u32>,
    }
}

impl IssuanceRequest {
    /// A request with no benchmark.
    pub fn new(bonds: Vec<Holding>) -> Self {
        Self { version: Version::CURRENT, bonds, benchmark: Vec::new(), lag: None }
    }

    /// Finds the statistics.
    ///
    /// # Errors
    /// If a value is out of range, or the benchmark has a date twice.
    pub fn run(&self) -> Result<Issuance> {
        check::length("bonds", self.bonds.len(), 1..=100_000)?;
        for (index, bond) in self.bonds.iter().enumerate() {
            for (field, value, range) in [
                ("amount", bond.amount, -1e15..=1e15),
                ("yield", bond.accretion_yield, check::RATES),
                ("nonCallYears", bond.non_call_years, 0.0..=100.0),
                ("callEveryYears", bond.call_every_years, 0.0..=100.0),
            ] {
                check::number(field, value.unwrap_or(0.0), range).within(index).within("bonds")?;
            }
        }
        let benchmark = Observation::checked("benchmark", &self.benchmark)?;
        let lag = check::whole("lag", self.lag.unwrap_or(5), 0..=250)?;
        Ok(Issuance::of(&self.bonds, &long_issue_yields(&self.bonds), &benchmark, lag as usize))
    }
}
