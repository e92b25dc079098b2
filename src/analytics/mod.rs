//! What a desk wants to know beyond the price.

mod after_tax;
mod cash_flows;
mod coupons;
mod curve_risk;
mod implied;
mod issuance;
mod offer;
mod options;
mod par_rate;
mod portfolio;
mod quote;
mod redemption;
mod reinvestment;
mod sensitivity;
mod valuation;
mod vega_by_expiry;
mod what_ifs;
mod yields;

pub use after_tax::{AfterTax, TaxRates, TaxedAs};
pub use cash_flows::{CashFlow, CashFlows};
pub use coupons::{ExpectedCoupon, RateFan, RateQuantiles};
pub use curve_risk::{KeyRate, Scenario};
pub use implied::{ExerciseYield, Implied};
pub use issuance::{CallSchedule, CurrencyIssues, Issuance, IssuancePeriod, IssueGaps, IssueYield};
pub use offer::{AtVolatility, EarlyRepayment, OfferFuture, OrdinaryVolatilities};
pub(crate) use offer::{Sale, shift_to_alternative};
pub use options::ImpliedVolatilities;
pub use par_rate::ParRate;
pub use portfolio::{
    AtQuote, BondValue, CurrencyTotal, IncomeLost, Portfolio, PortfolioInclude, PortfolioKeyRate,
    PortfolioRow, QuotedTotal, YearOfCalls,
};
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
pub use vega_by_expiry::ExpiryVega;
pub use what_ifs::{WhatIf, WhatIfInput};

pub use crate::methods::pricer::{Bounds, SimulationReport};
pub use crate::products::Quote;
