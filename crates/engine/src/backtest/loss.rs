//! How wrong forecasts were, and whether one's lead over another is more than chance.

use crate::choice::choices;
use crate::stats::{self, Test};

choices! {
    /// A penalty for forecasting f when the target is y. With a noisy target, only the first two rank forecasts as the
    /// true variance would (Patton, 2011).
    #[derive(Default)]
    pub enum Loss {
        /// ln f + y / f.
        #[default]
        Qlike = "qlike", "QLIKE";
        /// (y − f)².
        Mse = "mse", "MSE";
        /// |y − f|.
        Mae = "mae", "MAE";
        /// 100 |y − f| / y, which leaves out a y of zero.
        Mape = "mape", "MAPE";
    }
}

impl Loss {
    fn of(self, outcome: f64, forecast: f64) -> f64 {
        match self {
            Self::Qlike => forecast.ln() + outcome / forecast,
            Self::Mse => (outcome - forecast) * (outcome - forecast),
            Self::Mae => (outcome - forecast).abs(),
            Self::Mape => 100.0 * (outcome - forecast).abs() / outcome,
        }
    }
}

/// Judges forecasts on the origins where every one of them exists.
pub struct Scoreboard {
    outcomes: Vec<f64>,
    judged: Vec<usize>,
    horizon: usize,
}

impl Scoreboard {
    /// For the `outcomes` of a race with this `horizon`, and all its contenders' `forecasts`.
    pub fn new(outcomes: Vec<f64>, forecasts: &[&[f64]], horizon: usize) -> Self {
        let is_shared = |&origin: &usize| {
            forecasts
                .iter()
                .all(|own| own.get(origin).is_some_and(|value| !value.is_nan()))
        };
        Self {
            judged: (0..outcomes.len()).filter(is_shared).collect(),
            outcomes,
            horizon,
        }
    }

    /// The origins that a loss is taken over, numbered from 0.
    pub fn origins(&self, loss: Loss) -> impl Iterator<Item = usize> {
        self.judged
            .iter()
            .copied()
            .filter(move |&origin| loss != Loss::Mape || self.outcomes[origin] > 0.0)
    }

    /// A contender's loss at each of those.
    pub fn losses(&self, loss: Loss, forecasts: &[f64]) -> Vec<f64> {
        self.origins(loss)
            .map(|origin| loss.of(self.outcomes[origin], *forecasts.get(origin).unwrap_or(&f64::NAN)))
            .collect()
    }

    /// Their mean, if there is one.
    pub fn mean(&self, loss: Loss, forecasts: &[f64]) -> Option<f64> {
        Some(stats::mean(&self.losses(loss, forecasts))).filter(|mean| mean.is_finite())
    }

    /// Diebold and Mariano (1995), against the normal. The null is equal expected loss, and a negative statistic
    /// favours `forecasts`. The long-run variance is Newey and West's, with the horizon less 1 plus ⌊4 (n/100)^(2/9)⌋
    /// lags.
    pub fn diebold_mariano(&self, loss: Loss, forecasts: &[f64], benchmark: &[f64]) -> Option<Test> {
        let gaps: Vec<f64> = self
            .losses(loss, forecasts)
            .iter()
            .zip(self.losses(loss, benchmark))
            .map(|(a, b)| a - b)
            .collect();
        let (count, mean) = (gaps.len() as f64, stats::mean(&gaps));
        let lags = self.horizon.saturating_sub(1) + (4.0 * (count / 100.0).powf(2.0 / 9.0)) as usize;
        let weighted = (1..)
            .zip(stats::acf(&gaps, lags)?)
            .map(|(lag, r)| (1.0 - f64::from(lag) / (lags + 1) as f64) * r);
        let statistic = mean / (stats::mean_square(&gaps, mean) * (1.0 + 2.0 * weighted.sum::<f64>()) / count).sqrt();
        Test::new(statistic, 0, stats::chi_square_tail(statistic * statistic, 1))
    }
}
