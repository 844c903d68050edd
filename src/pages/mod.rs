//! One file to a route.

mod check;
mod data;
mod fit;
mod forecast;
mod simulate;

pub use check::Check;
pub use data::Data;
pub use fit::Fit;
pub use forecast::Forecast;
pub use simulate::Simulate;
