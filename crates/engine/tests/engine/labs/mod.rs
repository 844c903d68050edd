//! The labs' estimators against peers, closed forms and simulated truth.

mod fat_tails;
mod measures;
mod options;
mod stochastic;
mod warnings;

use serde_json::Value;

fn returns(case: &Value) -> Vec<f64> {
    crate::cases::sample(case).unwrap().returns().to_vec()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
