//! One file to a route.

mod check;
mod compare;
mod data;
mod fit;
mod forecast;
mod lab;
mod lessons;
mod likelihood;
mod out_of_sample;
mod report;
mod risk;
mod sampling;
mod simulate;
mod steps;
mod theory;

pub use check::Check;
pub use compare::Compare;
pub use data::Data;
pub use fit::Fit;
pub use forecast::Forecast;
pub use lab::lab;
pub use lessons::Lessons;
pub use likelihood::Likelihood;
pub use out_of_sample::OutOfSample;
pub use report::Report;
pub use risk::Risk;
pub use sampling::Sampling;
pub use simulate::Simulate;
pub use steps::Steps;
pub use theory::Theory;
