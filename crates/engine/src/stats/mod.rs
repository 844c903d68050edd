//! Descriptive statistics and tests for any series.
//!
//! A function returns `None` where its answer does not exist: the series is too short, or does not vary.

mod correlation;
mod dependence;
mod goodness;
mod moments;
mod regression;
mod shape;

pub use self::correlation::{acf, autoregressive_order, decay_rate, pacf, partial_correlations, white_noise_band};
pub(crate) use self::dependence::chi_square_tail;
pub use self::dependence::{SignBias, Test, arch_lm, arch_lm_f, ljung_box, sign_bias};
pub use self::goodness::{
    SHAPIRO_WILK_LIMIT, jarque_bera, kolmogorov_smirnov, percentile_counts, percentiles, shapiro_wilk, uniformity,
};
pub use self::moments::{Summary, quantile, squared_deviations};
pub(crate) use self::moments::{mean, mean_square, median, sorted};
pub(crate) use self::regression::Regression;
pub use self::shape::{Histogram, qq_band, qq_points};
