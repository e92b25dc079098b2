//! What a desk wants to know beyond the price.

mod cash_flows;
mod coupons;
mod curve_risk;
mod options;
mod par_rate;
mod portfolio;
mod redemption;
mod reinvestment;
mod sensitivity;
mod valuation;
mod what_ifs;
mod yields;

pub use cash_flows::{CashFlow, CashFlows};
pub use coupons::{ExpectedCoupon, RateFan, RateQuantiles};
pub use curve_risk::{KeyRate, Scenario};
pub use options::ImpliedVolatilities;
pub use par_rate::ParRate;
pub use portfolio::{BondValue, CurrencyTotal, Portfolio, PortfolioRow, YearOfCalls};
pub(crate) use portfolio::{HoldingResult, PortfolioPricer};
pub use redemption::{BoundaryPoint, Redemption, RedemptionDate};
pub use reinvestment::{
    CriticalYield, LossBin, LossDistribution, RiskAtYield, SuccessiveRisk, YieldPath,
};
pub(crate) use reinvestment::{
    OneCall, Rule, Terms, loss_distribution, sample_paths, successive_calls,
};
pub use sensitivity::{Sensitivities, ShiftedPrice};
pub(crate) use valuation::Valuation;
pub use what_ifs::{WhatIf, WhatIfInput};
pub use yields::{ExerciseYield, Implied, Quote};

pub use crate::methods::pricer::{Bounds, SimulationReport};
