use crate::math::statistics::{mean, variance};

/// An approximate number, in a form that keeps its error through sums and differences.
#[derive(Clone, Debug)]
pub(super) enum Figure {
    /// Its value in each replicate of a simulation.
    Sampled(Vec<f64>),
    /// Its value, and a bound on its error.
    Bounded(f64, f64),
}

impl Figure {
    pub(super) fn value(&self) -> f64 {
        match self {
            Self::Sampled(values) => mean(values),
            Self::Bounded(value, _) => *value,
        }
    }

    pub(super) fn error(&self) -> f64 {
        match self {
            Self::Sampled(values) => (variance(values) / (values.len() - 1) as f64).sqrt(),
            Self::Bounded(_, error) => *error,
        }
    }

    /// The weighted sum of figures of one kind.
    pub(super) fn sum<'a>(terms: impl IntoIterator<Item = (f64, &'a Self)>) -> Self {
        let (mut samples, mut value, mut error) = (Vec::new(), 0.0, 0.0);
        for (weight, figure) in terms {
            match figure {
                Self::Sampled(values) => {
                    samples.resize(values.len(), 0.0);
                    samples.iter_mut().zip(values).for_each(|(sum, each)| *sum += weight * each);
                }
                Self::Bounded(each, bound) => {
                    (value, error) = (value + weight * each, error + weight.abs() * bound)
                }
            }
        }
        if samples.is_empty() { Self::Bounded(value, error) } else { Self::Sampled(samples) }
    }
}
