//! Descriptive statistics and tests for any series.
//!
//! A function returns `None` where its answer does not exist: the series is too short, or does not vary.

mod correlation;
mod hypothesis;
mod moments;
mod shape;

pub use self::correlation::{acf, decay_rate, pacf, white_noise_band};
pub(crate) use self::hypothesis::chi_square_tail;
pub use self::hypothesis::{Test, arch_lm, jarque_bera, ljung_box};
pub use self::moments::{Summary, squared_deviations};
pub(crate) use self::moments::{mean, mean_square};
pub use self::shape::{Histogram, qq_points};
