//! Monte Carlo experiments: simulate from a known model, and estimate it again.

use serde::{Deserialize, Serialize};

use crate::{Draws, Ending, ErrorKind, Fit, Model, Options, Path, Role, Sample, Shocks, estimate, stats};

/// The periods that are simulated and dropped before a sample, so that it does not always start at the long-run level.
const BURN_IN: usize = 500;
/// The length of the one path that stands in for an endless sample.
const LONG_PATH: usize = 100_000;

/// What to simulate, and how to estimate it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Experiment {
    /// The model that makes the samples.
    pub truth: Model,
    /// The distribution that the estimator assumes. The rest of its model is the true one.
    pub assumed: Shocks,
    /// The number of returns in a sample.
    pub length: usize,
    /// The seed, from which each sample has its own draws.
    pub seed: u32,
    /// The lags of the ARCH-LM test.
    pub test_lags: usize,
}

/// What came of one sample.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Replication {
    /// `None` if the path exploded or the fit failed.
    pub fit: Option<Fit>,
    /// The p-value of the ARCH-LM test on the sample's shocks ε.
    pub with_arch: Option<f64>,
    /// The same on its z, which have constant variance.
    pub without_arch: Option<f64>,
}

impl Experiment {
    /// Samples of `length` from `truth`, fitted with the right distribution and tested at five lags.
    pub fn new(truth: Model, length: usize, seed: u32) -> Self {
        Self {
            assumed: truth.spec.shocks(),
            truth,
            length,
            seed,
            test_lags: 5,
        }
    }

    fn path(&self, number: u32, length: usize) -> Option<Path> {
        let draws = Draws::new(u64::from(number) << 32 | u64::from(self.seed), BURN_IN + length);
        Some(self.truth.simulate(&draws)).filter(|path| !path.exploded)
    }

    fn fit(&self, path: &Path) -> Option<Fit> {
        let alone = Sample::new(&path.returns[BURN_IN..]);
        let sample = path
            .regressors
            .iter()
            .try_fold(alone, |sample, x| sample.with_regressor(&x[BURN_IN..]))
            .ok()?;
        let options = Options {
            allow_nonstationary: self.truth.persistence() > 1.0,
            ..Options::default()
        };
        let fit = estimate::fit_briefly(&sample, self.truth.spec.with_shocks(self.assumed), options);
        fit.ok().filter(|fit| fit.ending != Ending::Failed)
    }

    /// The sample with this number, which is the same whenever and wherever it is made.
    pub fn replicate(&self, index: u32) -> Replication {
        let Some(path) = self.path(index.saturating_add(1), self.length) else {
            return Replication {
                fit: None,
                with_arch: None,
                without_arch: None,
            };
        };
        let shocks: Vec<f64> = path.shocks().skip(BURN_IN).collect();
        let scaled: Vec<f64> = shocks
            .iter()
            .zip(&path.variances[BURN_IN..])
            .map(|(e, v)| e / v.sqrt())
            .collect();
        let [with_arch, without_arch] =
            [shocks, scaled].map(|values| stats::arch_lm(&values, self.test_lags).map(|test| test.p_value));
        Replication {
            fit: self.fit(&path),
            with_arch,
            without_arch,
        }
    }

    /// Why the estimates are not normal even in large samples, if there is such a reason (Andrews, 2001; Hall and Yao,
    /// 2003).
    pub fn irregularity(&self) -> Option<&'static str> {
        let is_on_bound = self
            .truth
            .parameters()
            .any(|(p, value)| matches!(p.role, Role::Alpha | Role::Beta | Role::Drift) && value == 0.0);
        let is_light = |shocks| matches!(shocks, Shocks::Normal | Shocks::SkewNormal);
        let is_t = matches!(self.assumed, Shocks::StudentT | Shocks::SkewT);
        [
            (is_on_bound, "a true value of 0 lies on a bound"),
            (
                is_light(self.assumed) && self.truth.distribution().kurtosis().is_none(),
                "a normal likelihood needs shocks with a fourth moment",
            ),
            (
                is_t && is_light(self.truth.spec.shocks()),
                "the true ν is infinite, which is a bound",
            ),
        ]
        .into_iter()
        .find_map(|(applies, reason)| applies.then_some(reason))
    }

    /// The spread of each estimate by large-sample theory: its robust standard error on one very long path, scaled to
    /// the length of a sample. It is `None` on a bound, and the list is empty if that path cannot be fitted or
    /// there is an [`Experiment::irregularity`].
    pub fn asymptotic_errors(&self) -> Vec<Option<f64>> {
        let fit = self
            .path(0, LONG_PATH)
            .filter(|_| self.irregularity().is_none())
            .and_then(|path| self.fit(&path));
        let rows = fit.iter().flat_map(|fit| fit.estimates(ErrorKind::Robust));
        rows.map(|row| Some(row.standard_error? * (LONG_PATH as f64 / self.length as f64).sqrt()))
            .collect()
    }
}
