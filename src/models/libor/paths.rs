//! The forwards' paths under the spot measure, by one predictor-corrector step from each date to the next.

use std::ops::Range;

use super::Libor;
use super::tenor::Tenor;
use crate::base::Result;
use crate::market::DiscountCurve;
use crate::math::interpolate::linear;
use crate::math::lanes::{self, Lanes, splat};
use crate::math::ln;
use crate::math::simd::{self, Vector, Vectorised};
use crate::math::statistics::sorted;
use crate::models::{BondHandle, ByBond, ObservationDate, Paths, RateVariance, TimeGrid};

/// Factors are handled this many at a time, so that their running sums stay in registers.
const BATCH: usize = 4;

/// Plain CEV has unbounded relative volatility near zero, which no finite step can follow.
const MOST_AMPLIFICATION: f64 = 10.0;

/// One forward's constants.
#[derive(Clone, Copy)]
struct Forward {
    /// `1/accrual − displacement`, so that a period's growth is `accrual` times this plus the displaced rate.
    base: f64,
    /// The displaced rate today.
    initial: f64,
    /// `accrual` over today's growth in the period.
    scale: f64,
    /// The most that CEV may multiply its volatility by, as a logarithm.
    ceiling: f64,
}

impl Forward {
    /// Over its period at this displaced rate, as a multiple of today's.
    #[inline(always)]
    fn growth<V: Vector>(&self, rate: V) -> V {
        (V::splat(self.base) + rate) * V::splat(self.scale)
    }
}

/// The move to the next date, for the forwards that are not yet fixed.
struct Step {
    years: f64,
    first_unfixed: usize,
    starts_period: bool,
    /// For each batch of factors and then each forward, the loadings times the deviation over the step.
    loadings: Vec<[f64; BATCH]>,
    variances: Vec<f64>,
}

struct Observation {
    /// How many steps lead to it from today.
    steps: usize,
    /// Each maturity's place among the tenor's times, with a fraction where it is between two.
    places: ByBond<f64>,
}

/// The state of four paths, in parts with an entry for each forward.
struct State<'a> {
    /// Displaced. A forward is kept as it was fixed, so these also give the numeraire.
    rates: &'a mut [Lanes],
    /// For CEV: each rate's logarithm relative to today's.
    logs: &'a mut [Lanes],
    /// Each rate as the period before its own began.
    openings: &'a mut [Lanes],
    /// The rest is a step's working space.
    weights: &'a mut [Lanes],
    sums: &'a mut [Lanes],
    scales: &'a mut [Lanes],
}

impl<'a> State<'a> {
    const PARTS: usize = 6;
    const LOGS: usize = 1;
    const OPENINGS: usize = 2;

    /// The last `count` forwards. Each part's length is plain to see, which spares the loops their bounds checks.
    #[inline(always)]
    fn last(state: &'a mut [Lanes], count: usize) -> Self {
        let forwards = state.len() / Self::PARTS;
        let mut parts = state.chunks_exact_mut(forwards);
        let mut next = || &mut parts.next().unwrap_or_default()[forwards - count..][..count];
        Self {
            rates: next(),
            logs: next(),
            openings: next(),
            weights: next(),
            sums: next(),
            scales: next(),
        }
    }
}

pub(crate) struct LiborPaths {
    forwards: Vec<Forward>,
    steps: Vec<Step>,
    dates: Vec<Observation>,
    factors: usize,
    displacement: f64,
    /// CEV's exponent, less one.
    elasticity: f64,
}

impl LiborPaths {
    pub(crate) fn new(
        model: &Libor,
        tenor: &Tenor,
        curve: &DiscountCurve,
        grid: &TimeGrid,
    ) -> Result<Self> {
        let (times, factors) = (&tenor.times, tenor.reduction.factors.max(1));
        let elasticity = model.cev.map_or(0.0, |cev| cev.exponent - 1.0);
        let forward = |span: &[f64]| {
            let (accrual, (initial, growth)) =
                (span[1] - span[0], model.displaced_forward(curve, span)?);
            let limit = model.cev.and_then(|cev| cev.limit).filter(|_| initial > 0.0);
            let ceiling = limit
                .map_or(f64::INFINITY, |limit| elasticity * ln(limit / initial))
                .min(ln(MOST_AMPLIFICATION));
            Ok(Forward {
                base: 1.0 / accrual - model.displacement,
                initial,
                scale: accrual / growth,
                ceiling,
            })
        };
        let forwards: Vec<_> = times.windows(2).map(forward).collect::<Result<_>>()?;

        let mut step_times =
            sorted(grid.dates.iter().map(|date| date.time).chain(times.iter().copied()).collect());
        step_times.dedup();
        let step = |span: &[f64]| {
            let alive =
                times.partition_point(|time| *time <= span[0]).min(forwards.len())..forwards.len();
            let variance =
                |k: usize| model.surface.variance((times[k], times[k + 1]), span[0], span[1]);
            let variances: Vec<f64> = alive.clone().map(variance).collect();
            let mut loadings = Vec::new();
            for first in (0..factors).step_by(BATCH) {
                let loading = |k: usize, factor: usize| {
                    tenor.loadings[k - 1].get(first + factor).unwrap_or(&0.0)
                };
                loadings.extend(alive.clone().zip(&variances).map(|(k, variance)| {
                    std::array::from_fn(|factor| loading(k, factor) * variance.sqrt())
                }));
            }
            Step {
                years: span[1] - span[0],
                first_unfixed: alive.start,
                starts_period: times.contains(&span[0]),
                loadings,
                variances,
            }
        };
        let places: Vec<_> =
            times.iter().enumerate().map(|(index, time)| (*time, index as f64)).collect();
        let observation = |date: &ObservationDate| Observation {
            steps: step_times.partition_point(|time| *time < date.time),
            places: date.maturities.0.iter().map(|time| linear(&places, *time).0).collect(),
        };
        Ok(Self {
            steps: step_times.windows(2).map(step).collect(),
            dates: grid.dates.iter().map(observation).collect(),
            forwards,
            factors,
            displacement: model.displacement,
            elasticity,
        })
    }

    fn accrual(&self, k: usize) -> f64 {
        1.0 / (self.forwards[k].base + self.displacement)
    }

    fn amplification(&self, forward: &Forward, log: Lanes) -> Lanes {
        lanes::exp((splat(self.elasticity) * log).fast_min(splat(forward.ceiling)))
    }
}

/// One forward's `Σ_f bₖf·(start_f + Σ_(j≤k) wⱼ·bⱼf)` over a batch of factors: the shock, and the spot measure's drift.
/// `running` has the inner sums so far.
#[inline(always)]
fn drift<V: Vector>(loadings: &[f64; BATCH], weight: V, running: &mut [V; BATCH]) -> V {
    let [a, b, c, d] = [
        V::splat(loadings[0]),
        V::splat(loadings[1]),
        V::splat(loadings[2]),
        V::splat(loadings[3]),
    ];
    *running = [
        running[0] + weight * a,
        running[1] + weight * b,
        running[2] + weight * c,
        running[3] + weight * d,
    ];
    (running[0] * a + running[1] * b) + (running[2] * c + running[3] * d)
}

#[inline(always)]
fn shocks<V: Vector>(normals: &[Lanes]) -> [V; BATCH] {
    let mut shocks = [V::splat(0.0); BATCH];
    for (shock, normal) in shocks.iter_mut().zip(normals) {
        *shock = V::from(*normal);
    }
    shocks
}

/// `δ·φ(F)/(1 + δ·F)`, but for CEV's amplification.
#[inline(always)]
fn weight_of<V: Vector>(forward: &Forward, rate: V) -> V {
    rate / (V::splat(forward.base) + rate)
}

/// One step of four paths.
struct Advance<'a, const IS_CEV: bool> {
    paths: &'a LiborPaths,
    step: &'a Step,
    state: &'a mut [Lanes],
    normals: &'a [Lanes],
}

impl<const IS_CEV: bool> Vectorised for Advance<'_, IS_CEV> {
    #[inline(always)]
    fn run<V: Vector>(self) {
        let Step { first_unfixed, starts_period, loadings, variances, .. } = self.step;
        let forwards = &self.paths.forwards[*first_unfixed..];
        let (count, zero) = (forwards.len(), V::splat(0.0));
        if count == 0 {
            return;
        }
        let State { rates, logs, openings, weights, sums, scales } = State::last(self.state, count);
        if *starts_period {
            openings[0] = rates[0];
        }
        let (variances, (leading, others)) = (&variances[..count], loadings.split_at(count));

        let mut running = shocks::<V>(self.normals);
        for k in 0..count {
            let mut weight = weight_of(&forwards[k], V::from(rates[k]));
            if IS_CEV {
                scales[k] = self.paths.amplification(&forwards[k], logs[k]);
                weight = weight * scales[k].into();
            }
            (weights[k], sums[k]) =
                (weight.into(), drift(&leading[k], weight, &mut running).into());
        }
        for (loadings, normals) in
            others.chunks_exact(count).zip(self.normals.chunks(BATCH).skip(1))
        {
            let mut running = shocks::<V>(normals);
            for ((loadings, weight), sum) in loadings.iter().zip(&*weights).zip(&mut *sums) {
                *sum = (V::from(*sum) + drift(loadings, V::from(*weight), &mut running)).into();
            }
        }
        let (one, half) = (V::splat(1.0), V::splat(0.5));
        for k in 0..count {
            let scale = if IS_CEV { V::from(scales[k]) } else { one };
            let change = scale * (V::from(sums[k]) - V::splat(0.5 * variances[k]) * scale);
            // Rates can explode under this measure. By then the numeraire has made the path worthless.
            rates[k] =
                (V::from(rates[k]) * lanes::exp_of_step(change)).lesser(V::splat(1e4)).into();
            if IS_CEV {
                logs[k] += Into::<Lanes>::into(change);
            }
        }
        // Correct by half the change in drift. That is small enough for a short series, and for the leading factors alone.
        let mut running = [zero; BATCH];
        for k in 0..count {
            let (scale, predicted) =
                (if IS_CEV { V::from(scales[k]) } else { one }, V::from(rates[k]));
            let weight = half * (weight_of(&forwards[k], predicted) * scale - weights[k].into());
            let change = drift(&leading[k], weight, &mut running) * scale;
            rates[k] = (predicted * (one + change * (one + half * change))).into();
            if IS_CEV {
                logs[k] += Into::<Lanes>::into(change);
            }
        }
    }
}

/// One date's bonds on four paths.
struct Bonds<'a> {
    forwards: &'a [Forward],
    places: &'a ByBond<f64>,
    rates: &'a [Lanes],
    out: &'a mut ByBond<Lanes>,
}

impl Bonds<'_> {
    /// Two periods at a time, since one product alone would wait on its own multiplications.
    #[inline(always)]
    fn grown<V: Vector>(&self, mut product: V, periods: Range<usize>) -> V {
        let (forwards, rates) =
            (self.forwards[periods.clone()].as_chunks(), self.rates[periods].as_chunks());
        for ([first, second], [early, late]) in forwards.0.iter().zip(rates.0) {
            product = product * (first.growth(V::from(*early)) * second.growth(V::from(*late)));
        }
        if let ([last], [rate]) = (forwards.1, rates.1) {
            product = product * last.growth(V::from(*rate));
        }
        product.lesser(V::splat(1e200))
    }
}

impl Vectorised for Bonds<'_> {
    #[inline(always)]
    fn run<V: Vector>(self) {
        let passed = self.places[BondHandle::DEFLATOR] as u32 as usize;
        let numeraire = self.grown(V::splat(1.0), 0..passed);
        let (mut product, mut reached) = (numeraire, passed);
        for (index, place) in self.places.0.iter().enumerate().take(self.out.0.len()) {
            let whole = *place as u32 as usize;
            if whole < reached {
                (product, reached) = (numeraire, passed);
            }
            product = self.grown(product, std::mem::replace(&mut reached, whole)..whole);
            // Between dates, a blend of two martingales is a martingale.
            let blend = match place - f64::from(whole as u32) {
                0.0 => V::splat(1.0),
                share => {
                    V::splat(1.0 - share)
                        + V::splat(share) / self.forwards[whole].growth(V::from(self.rates[whole]))
                }
            };
            self.out.0[index] = (blend / product).into();
        }
    }
}

impl Paths for LiborPaths {
    fn brownian_factors(&self) -> usize {
        self.factors
    }

    fn steps(&self, date: usize) -> Range<usize> {
        self.dates[date.saturating_sub(1)].steps..self.dates[date].steps
    }

    fn start(&self) -> Vec<Lanes> {
        let mut state: Vec<_> =
            self.forwards.iter().map(|forward| splat(forward.initial)).collect();
        state.resize(State::PARTS * self.forwards.len(), splat(0.0));
        state
    }

    fn advance(&self, step: usize, state: &mut [Lanes], normals: &[Lanes]) {
        let step = &self.steps[step];
        match self.elasticity {
            0.0 => simd::run(Advance::<false> { paths: self, step, state, normals }),
            _ => simd::run(Advance::<true> { paths: self, step, state, normals }),
        }
    }

    fn bonds(&self, date: usize, state: &[Lanes], out: &mut ByBond<Lanes>) {
        simd::run(Bonds {
            forwards: &self.forwards,
            places: &self.dates[date].places,
            rates: state,
            out,
        });
    }

    /// Within a period, the bonds would blend in a forward that is already fixed, and so understate
    /// the rate's variance. Its logarithm instead moves with the next forward's, and closes the gap that
    /// it had to that evenly. So it is the same Brownian bridge whether or not a date lies between.
    fn deposit_discount(&self, date: usize, state: &[Lanes], bonds: &ByBond<Lanes>) -> Lanes {
        let place = self.dates[date].places[BondHandle::DEFLATOR];
        let (last, next) = (place as usize, place as usize + 1);
        if place == last as f64 || next >= self.forwards.len() {
            return bonds[BondHandle::DEPOSIT] / bonds[BondHandle::DEFLATOR];
        }
        let fixed =
            if last == 0 { splat(1.0) } else { state[last] / splat(self.forwards[last].initial) };
        let opening = state[State::OPENINGS * self.forwards.len() + next].fast_max(splat(1e-100));
        let gap = lanes::ln_coarse(fixed * splat(self.forwards[next].initial) / opening);
        let left = lanes::exp_coarse(splat(next as f64 - place) * gap);
        splat(1.0) / self.forwards[next].growth(state[next] * left)
    }

    /// The rest of the period is discounted at the deposit's rate, and not at the forward that is already fixed.
    fn quoted_bonds(
        &self,
        date: usize,
        state: &[Lanes],
        bonds: &ByBond<Lanes>,
    ) -> Option<ByBond<Lanes>> {
        let places = &self.dates[date].places;
        let (now, one) = (places[BondHandle::DEFLATOR], splat(1.0));
        let (last, passed) = (now as usize, now.fract());
        if passed == 0.0 || last + 1 >= self.forwards.len() {
            return None;
        }
        let per_period = (one - self.deposit_discount(date, state, bonds))
            * splat(self.accrual(last) / self.accrual(last + 1));
        let as_next_starts = bonds[BondHandle::DEFLATOR]
            / (splat(1.0 - passed) * self.forwards[last].growth(state[last]) + splat(passed));
        let quoted = |(place, bond): (&f64, &Lanes)| match place - now {
            periods if periods <= 1.0 - passed => one - splat(periods) * per_period,
            _ => {
                (one - splat(1.0 - passed) * per_period) * *bond
                    / as_next_starts.fast_max(splat(1e-250))
            }
        };
        Some(places.0.iter().zip(&bonds.0).map(quoted).collect())
    }

    fn years_held(&self, date: usize) -> f64 {
        let place = self.dates[date].places[BondHandle::DEFLATOR];
        self.accrual((place.ceil() as usize).clamp(1, self.forwards.len()) - 1)
    }

    fn rate_variance(&self, date: usize, state: &[Lanes], _: f64) -> RateVariance {
        let of_next_forward = |step: &Step| {
            let (per_year, k) = (step.variances.first()? / step.years, step.first_unfixed);
            if self.elasticity == 0.0 {
                return Some(splat(per_year));
            }
            let scale =
                self.amplification(&self.forwards[k], state[State::LOGS * self.forwards.len() + k]);
            Some(splat(per_year) * scale * scale)
        };
        let per_year = self.steps[..self.dates[date].steps].last().and_then(of_next_forward);
        RateVariance { shift: self.displacement, per_year: per_year.unwrap_or_default() }
    }

    fn work(&self) -> f64 {
        self.steps
            .iter()
            .map(|step| 32.0 * step.loadings.len() as f64 + 50.0 * step.variances.len() as f64)
            .sum()
    }
}
