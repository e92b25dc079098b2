use serde::Serialize;

use super::IssuerProfit;
use crate::analytics::{
    BoundaryPoint, CashFlows, ExpectedCoupon, ExpiryVega, Implied, ImpliedVolatilities, KeyRate,
    ParRate, RateFan, Redemption, Scenario, Sensitivities, ShiftedPrice, SimulationReport, WhatIf,
};
use crate::base::Warning;
use crate::calibration::Calibration;
use crate::time::Date;

/// What a product is worth. Prices are per 100 of outstanding face, or of issue price for a zero.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PriceResult {
    /// What a buyer pays.
    pub dirty_price: f64,
    /// The dirty price less `accruedInterest`.
    pub clean_price: f64,
    /// The dirty price without the calls and puts.
    pub straight_price: f64,
    /// The straight price less the dirty price: what the calls cost the holder. Puts make it negative.
    pub option_value: f64,
    /// Interest since the last coupon, or a zero's accretion since issue. Ex-coupon it is negative.
    pub accrued_interest: f64,
    /// The numerical error of the dirty and clean prices. If they are simulated, it is their standard error.
    /// With `fitTo`, it also has what the fit's swaption prices may be off by.
    pub error_estimate: f64,
    /// The same for the straight price, unless that is exact.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub straight_price_error: Option<f64>,
    /// The issue price and fee, less the dirty price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issuer_margin: Option<f64>,
    /// That margin as a return on the dirty price, and in money.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issuer_profit: Option<IssuerProfit>,
    /// The clean price at which a make-whole call would repay the bond at settlement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub make_whole_price: Option<f64>,
    /// The day that the prices are for.
    pub settlement_date: Date,
    /// How far a perpetual is followed. What that changes is in `errorEstimate`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_off_date: Option<Date>,
    /// With `fitTo`, the model that gave the prices, and the swaptions that it was fitted to. Absent
    /// where volatility does not matter.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fit: Option<Calibration>,
    /// The response to the quotes of each expiry that the fit reads.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vega_by_expiry: Option<Vec<ExpiryVega>>,
    /// The probability of each way to end, and the expected life.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub redemption: Option<Redemption>,
    /// The rates at which each right is used. A date is left out if no plausible rate changes the choice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exercise_boundary: Option<Vec<BoundaryPoint>>,
    /// Effective duration and convexity, DV01 and vega.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sensitivities: Option<Sensitivities>,
    /// The price against parallel shifts from −3% to +3%.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shifted_prices: Option<Vec<ShiftedPrice>>,
    /// The duration to each part of the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_rates: Option<Vec<KeyRate>>,
    /// The price after parallel, steeper and flatter moves of the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scenarios: Option<Vec<Scenario>>,
    /// The payments that make up the straight price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cash_flows: Option<CashFlows>,
    /// The coupon or yield that prices at par.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub par_rate: Option<ParRate>,
    /// The mean floating coupon in each period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected_coupons: Option<Vec<ExpectedCoupon>>,
    /// Where the floating rate may go.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate_fan: Option<RateFan>,
    /// The price with its coupon, range or target half a point lower and higher.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub what_ifs: Option<Vec<WhatIf>>,
    /// The price across volatilities, mean reversions, shifts and first call dates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sweeps: Option<Vec<WhatIf>>,
    /// This result again with `market.spread` at the option-adjusted spread, so that its risk is that at the quoted price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_quote: Option<Box<PriceResult>>,
    /// How the simulation went, if the price is simulated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub simulation: Option<SimulationReport>,
    /// A cap's or floor's price as volatilities.
    #[serde(flatten)]
    pub volatilities: ImpliedVolatilities,
    /// What the quote implies.
    #[serde(flatten)]
    pub implied: Implied,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}
