//! The mean and variance equations run together.

use crate::Sample;
use crate::mean::Expectation;
use crate::number::Real;
use crate::variance::Recursion;

/// A model part-way through a series.
#[derive(Clone)]
pub(crate) struct Process<T> {
    pub mean: Expectation<T>,
    pub variance: Recursion<T>,
}

impl<T: Real> Process<T> {
    /// The expected value of the next return.
    #[inline(always)]
    pub fn expected(&self) -> T {
        self.mean.next(|| self.variance.log_variance())
    }

    /// Takes in one period of `sample`, and gives what `look` makes of its shock εₜ and of the variance equation as it
    /// stood before. `rounding` is as in [`Recursion::observe`].
    #[inline(always)]
    pub fn observe<R>(
        &mut self,
        sample: &Sample,
        period: usize,
        rounding: f64,
        look: impl FnOnce(&T, &Recursion<T>) -> R,
    ) -> R {
        let value = sample.returns()[period];
        let shock = T::from(value) - self.expected();
        let seen = look(&shock, &self.variance);
        self.mean.remember(value, &shock, sample.row(period));
        self.variance.observe(&shock, rounding);
        seen
    }
}
