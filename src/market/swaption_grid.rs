//! At-the-money swaption volatilities, at any expiry and tenor.

use super::{Convention, DiscountCurve, Instrument, OptionQuote, OptionQuotes, Optionlet};
use super::{Quoted, RateOption, TermClock};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within, check, json, sort_by};
use crate::math::statistics::sorted;
use crate::time::DayCount;

/// One quote of the grid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GridPoint {
    /// Its place in the request.
    pub(crate) index: usize,
    pub(crate) expiry: f64,
    pub(crate) tenor: f64,
    pub(crate) volatility: f64,
}

/// A quote's part in an interpolated volatility.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    pub(crate) point: GridPoint,
    pub(crate) weight: f64,
}

/// A volatility read from the grid.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) expiry: f64,
    pub(crate) tenor: f64,
    pub(crate) shares: Vec<Share>,
    pub(crate) is_extrapolated: bool,
}

impl Reading {
    pub(crate) fn volatility(&self) -> f64 {
        self.shares.iter().map(|share| share.weight * share.point.volatility).sum()
    }

    /// The weight of the quotes that pass `test`.
    pub(crate) fn weight(&self, test: &dyn Fn(&GridPoint) -> bool) -> f64 {
        self.shares.iter().filter(|share| test(&share.point)).map(|share| share.weight).sum()
    }
}

/// The checked `swaptions` of a market.
#[derive(Debug)]
pub(crate) struct SwaptionGrid {
    /// In order of expiry, and each in order of tenor.
    rows: Vec<Vec<GridPoint>>,
    pub(crate) convention: Convention,
    pub(crate) shift: f64,
    /// In model time.
    period: f64,
    accrual: f64,
}

/// Whether `years` is from `first` to `last`, but for leap days, holidays and years of 360 days.
fn is_within(years: f64, first: f64, last: f64) -> bool {
    (0.98 * first - 0.01..=1.02 * last + 0.01).contains(&years)
}

/// Markets quote no swap under a year, and no expiry under a month. Those stand for the shorter ones.
const SHORTEST_TENOR: f64 = 1.0;
const SHORTEST_EXPIRY: f64 = 1.0 / 12.0;

fn covers(row: &[GridPoint], tenor: f64) -> bool {
    let (first, last) = (row[0].tenor, row[row.len() - 1].tenor);
    is_within(tenor, if first <= SHORTEST_TENOR { 0.0 } else { first }, last)
}

/// The weight of `after` in a straight line at `years`.
fn weight_of_later(before: f64, after: f64, years: f64) -> f64 {
    if after > before { (years - before) / (after - before) } else { 0.0 }
}

fn along(row: &[GridPoint], tenor: f64) -> [Share; 2] {
    let next = row.partition_point(|point| point.tenor <= tenor);
    let (shorter, longer) = (row[next.saturating_sub(1)], row[next.min(row.len() - 1)]);
    let weight = weight_of_later(shorter.tenor, longer.tenor, tenor);
    [Share { point: shorter, weight: 1.0 - weight }, Share { point: longer, weight }]
}

impl SwaptionGrid {
    /// `model_time` is the market's day count.
    pub(super) fn new(quotes: &OptionQuotes, model_time: DayCount) -> Result<Self> {
        if quotes.instrument != Instrument::Swaption {
            let instrument = json::name(&quotes.instrument);
            return Err(Error::new(ErrorCode::UnknownChoice, "instrument", instrument, "swaption"));
        }
        let (period, shift) = (quotes.period()?, quotes.checked_shift()?);
        let point = |(index, quote): (usize, &OptionQuote)| {
            GridPoint::new(index, quote, quotes.convention).within(index).within("points")
        };
        let mut points: Vec<_> =
            quotes.points.iter().enumerate().map(point).collect::<Result<_>>()?;
        sort_by(&mut points, |point| (point.expiry, point.tenor));
        let is_repeated = |pair: &&[GridPoint]| {
            (pair[0].expiry, pair[0].tenor) == (pair[1].expiry, pair[1].tenor)
        };
        if let Some([_, again]) = points.windows(2).find(is_repeated) {
            let field = format!("points.{}.tenorYears", again.index);
            let accepted = "one quote for each expiry and tenor";
            return Err(Error::new(ErrorCode::Duplicate, field, again.tenor, accepted));
        }
        Ok(Self {
            rows: points.chunk_by(|a, b| a.expiry == b.expiry).map(<[_]>::to_vec).collect(),
            convention: quotes.convention,
            shift,
            period: TermClock::UNDATED.counting(model_time).years(period),
            accrual: quotes.accrual(period),
        })
    }

    /// By expiry, and then by tenor.
    pub(crate) fn points(&self) -> impl Iterator<Item = &GridPoint> {
        self.rows.iter().flatten()
    }

    pub(crate) fn expiries(&self) -> impl Iterator<Item = f64> {
        self.rows.iter().map(|row| row[0].expiry)
    }

    /// Straight in the tenor along the rows on either side, and then straight in the expiry.
    pub(crate) fn read(&self, expiry: f64, tenor: f64) -> Reading {
        let next = self.rows.partition_point(|row| row[0].expiry <= expiry);
        let (earlier, later) = self.rows.split_at(next);
        let has_tenor = |row: &&Vec<GridPoint>| covers(row, tenor);
        // A row that stops short of the tenor is passed over, if there are others on both sides that do not.
        let (before, after) = (earlier.iter().rfind(has_tenor).zip(later.iter().find(has_tenor)))
            .unwrap_or((
                &self.rows[next.saturating_sub(1)],
                &self.rows[next.min(self.rows.len() - 1)],
            ));
        let (first, last) = (before[0].expiry, after[0].expiry);
        let weight = weight_of_later(first, last, expiry);
        let earliest = if is_within(first, 0.0, SHORTEST_EXPIRY) { 0.0 } else { first };
        let is_extrapolated = !is_within(expiry, earliest, last);
        let mut reading = Reading { expiry, tenor, shares: Vec::with_capacity(4), is_extrapolated };
        for (row, weight) in [(before, 1.0 - weight), (after, weight)] {
            reading.is_extrapolated |= weight > 0.05 && !covers(row, tenor);
            let shares =
                along(row, tenor).map(|each| Share { weight: weight * each.weight, ..each });
            reading.shares.extend(shares.into_iter().filter(|share| share.weight > 1e-9));
        }
        reading
    }

    /// The at-the-money swaption of these terms, whose first period may be short.
    pub(crate) fn swaption(
        &self,
        curve: &DiscountCurve,
        expiry: f64,
        tenor: f64,
        volatility: f64,
    ) -> Result<Quoted> {
        let optionlet = Optionlet {
            accrual: self.accrual,
            shift: self.shift,
            ..Optionlet::with_stub(curve, expiry, self.period, tenor)
        };
        let option = RateOption { strike: optionlet.forward(), optionlets: vec![optionlet] };
        if !option.suits(self.convention) {
            let accepted = format!(
                "a shift above {:.4}, for the swap from {expiry:.2} years ahead, or normal volatilities",
                -option.strike
            );
            let field = "market.swaptions.shift";
            return Err(Error::new(ErrorCode::NegativeForwards, field, self.shift, accepted));
        }
        let quote =
            OptionQuote { tenor_years: Some(tenor), ..OptionQuote::new(expiry, volatility) };
        Ok(Quoted { quote, price: option.price(self.convention, volatility), option })
    }

    /// How far a quote stands above the median of its neighbours, up to two on each side.
    pub(crate) fn excess(&self, point: &GridPoint) -> f64 {
        let near = |place: usize, count: usize| {
            (place.saturating_sub(2)..count.min(place + 3)).filter(move |other| *other != place)
        };
        let row = self.rows.partition_point(|row| row[0].expiry < point.expiry);
        let column = self.rows[row].partition_point(|other| other.tenor < point.tenor);
        let beside = near(column, self.rows[row].len()).map(|at| self.rows[row][at].volatility);
        let in_other_rows = near(row, self.rows.len()).map(|at| {
            along(&self.rows[at], point.tenor)
                .iter()
                .map(|it| it.weight * it.point.volatility)
                .sum()
        });
        match sorted(beside.chain(in_other_rows).collect()) {
            none if none.is_empty() => 0.0,
            all => point.volatility - 0.5 * (all[(all.len() - 1) / 2] + all[all.len() / 2]),
        }
    }

    pub(crate) fn is_outlier(&self, point: &GridPoint) -> bool {
        let usual = point.volatility - self.excess(point);
        !(0.5 * usual..=2.0 * usual).contains(&point.volatility)
    }

    /// A doubt where the volatilities look like those of the other convention.
    pub(crate) fn doubt(&self) -> Option<Warning> {
        let highest = self.points().map(|point| point.volatility).fold(0.0, f64::max);
        if self.convention == Convention::Normal && highest > 0.0 && highest < 0.0025 {
            let message =
                "Every normal volatility is under 25 basis points, as Black's in percent would be.";
            return Some(Warning::new(
                WarningCode::LowVolatility,
                "market.swaptions.convention",
                message,
            ));
        }
        let (code, implausible, message) = match self.convention {
            Convention::Normal => (
                WarningCode::HighVolatility,
                0.05..f64::INFINITY,
                "A normal volatility is 5% or more. It is in units of the rate: 0.01 is 100 basis points a year.",
            ),
            Convention::Black => (
                WarningCode::LowVolatility,
                f64::MIN_POSITIVE..0.03,
                "A Black volatility is below 3%. It is relative to the rate: 0.2 is usual.",
            ),
        };
        let point = self.points().find(|point| implausible.contains(&point.volatility))?;
        Some(Warning::new(code, point.field() + ".volatility", message))
    }
}

impl GridPoint {
    fn new(index: usize, quote: &OptionQuote, convention: Convention) -> Result<Self> {
        for (field, value) in [("strike", quote.strike), ("price", quote.price)] {
            if let Some(value) = value {
                let accepted = "none, since a market's swaptions are at-the-money volatilities";
                return Err(Error::new(ErrorCode::Unsupported, field, value, accepted));
            }
        }
        let tenor =
            quote.tenor_years.ok_or_else(|| Error::missing("tenorYears", "the swap's length"))?;
        let volatility =
            quote.volatility.ok_or_else(|| Error::missing("volatility", "a volatility"))?;
        Ok(Self {
            index,
            expiry: check::term("years", quote.years)?,
            tenor: check::term("tenorYears", tenor)?,
            volatility: convention.check_volatility(volatility)?,
        })
    }

    pub(crate) fn field(&self) -> String {
        format!("market.swaptions.points.{}", self.index)
    }
}
