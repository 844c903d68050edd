//! One file to a route.

mod check;
mod data;
mod fit;
mod forecast;
mod likelihood;
mod sampling;
mod simulate;
mod steps;
mod theory;

pub use check::Check;
pub use data::Data;
pub use fit::Fit;
pub use forecast::Forecast;
pub use likelihood::Likelihood;
pub use sampling::Sampling;
pub use simulate::Simulate;
pub use steps::Steps;
pub use theory::Theory;
