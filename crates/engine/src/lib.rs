//! The statistics of GARCH Lab. This crate knows no browser, file or chart.
//!
//! A [`Spec`] names a model as mean × variance × shocks. With values for its parameters it is a [`Model`], which
//! simulates, filters and forecasts; [`fit`] finds those values from data.
//!
//! ```
//! use garchlab_engine::{Draws, Model, Options, Spec, fit};
//!
//! let truth = Model::new(Spec::default(), vec![0.0, 0.1, 0.1, 0.8])?;
//! let path = truth.simulate(&Draws::new(1, 5000));
//! let fitted = fit(&path.returns, truth.spec(), Options::default())?;
//! assert!((fitted.model.persistence() - 0.9).abs() < 0.05);
//! # Ok::<(), garchlab_engine::Error>(())
//! ```

pub mod backtest;
pub mod checks;
mod choice;
pub mod compare;
mod compounding;
mod error;
mod estimate;
mod experiment;
mod futures;
mod gamma;
mod jet;
pub mod labs;
mod mean;
mod model;
mod number;
mod parameter;
mod presample;
mod process;
pub mod risk;
mod sample;
mod shocks;
mod simulate;
mod spec;
pub mod stats;
mod theory;
mod variance;

pub use choice::Choice;
pub use compounding::Compounding;
pub use error::Error;
pub use estimate::{Ending, ErrorKind, Estimate, Fit, Note, Options, Others, Spot, fit, fit_sample, fit_with_progress};
pub use experiment::{Experiment, Replication};
pub use futures::{Origin, Outlook};
pub use mean::{Mean, Premium};
pub use model::{Filtered, Kurtosis, Model};
pub use parameter::{Parameter, Role};
pub use presample::Init;
pub use sample::Sample;
pub use shocks::{Distribution, Shocks};
pub use simulate::{Draws, Path};
pub use spec::Spec;
pub use theory::{Dice, Fan, Forecast, Method, NewsImpact, Plane, Regime};
pub use variance::{RiskMetrics, Variance};
