//! What a desk wants to know beyond the price.

mod cash_flows;
mod curve_risk;
mod options;
mod par_rate;
mod portfolio;
mod redemption;
mod reinvestment;
mod sensitivity;
mod study;
mod valuation;
mod yields;

pub use cash_flows::{CashFlow, CashFlows};
pub use curve_risk::{KeyRate, Scenario};
pub use options::ImpliedVolatilities;
pub(crate) use options::OptionPricer;
pub use par_rate::ParRate;
pub(crate) use portfolio::{Appraisal, Appraiser};
pub use portfolio::{BondValue, CurrencyTotal, Portfolio, PortfolioRow, YearOfCalls};
pub use redemption::{BoundaryPoint, Redemption, RedemptionDate};
pub use reinvestment::{
    CriticalYield, LossBin, LossDistribution, RiskAtYield, SuccessiveRisk, YieldPath,
};
pub(crate) use reinvestment::{
    OneCall, Rule, Terms, loss_distribution, sample_paths, successive_calls,
};
pub use sensitivity::{Sensitivities, ShiftedPrice};
pub use study::{
    Bounds, ExpectedCoupon, RateFan, RateQuantiles, SimulationReport, WhatIf, WhatIfInput,
};
pub(crate) use study::{Findings, Study, StudyJob, Wanted};
pub(crate) use valuation::Valuation;
pub use yields::{ExerciseYield, Implied, Quote};
