//! The forecast on its way to the long-run level.

use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_engine::Model;

use super::Panel;
use crate::units::{Measure, Units};
use crate::words;

/// A round horizon that shows the forecast settle: about five half-lives.
pub fn horizon_for(model: &Model) -> usize {
    let enough = |periods: f64| [20, 50, 100, 250].into_iter().find(|&horizon| horizon as f64 >= 4.5 * periods);
    model.half_life().map_or(100, |periods| enough(periods).unwrap_or(500))
}

/// A forecast and what surrounds it.
pub struct Outlook<'a> {
    pub model: &'a Model,
    /// The conditional variances up to the origin.
    pub before: &'a [f64],
    /// Those after it, where the series goes on.
    pub after: &'a [f64],
    /// The expected variances from the period after the origin on. There is at least one.
    pub forecast: &'a [f64],
    /// The date or number of the origin.
    pub origin: String,
    pub units: Units,
    pub measure: Measure,
}

impl Outlook<'_> {
    pub fn panel(&self) -> Panel {
        let (units, horizon) = (self.units, self.forecast.len());
        let shown = |variance: &f64| units.measure(self.measure, *variance);
        let past = &self.before[self.before.len().saturating_sub(horizon / 4 + 1)..];
        let first = 1.0 - past.len() as f64;
        let later = (!self.after.is_empty())
            .then(|| Mark::Trace { first: 1.0, values: self.after.iter().take(horizon).map(shown).collect() });
        let half_life = self.halfway();
        let name = if self.has_one_lag() { "Half-life" } else { "Gap halved" };
        let label = half_life.map(|(periods, _)| format!("{name}: {}", units.duration(periods)));
        // The label goes on the side that the curve is leaving.
        let pin = half_life.map(|(periods, at)| Mark::Pin {
            x: 1.0 + periods,
            y: shown(&at),
            below: self.falls() == Some(false),
        });
        let x_label = format!("{}s after {}", words::capitalised(units.period()), self.origin);
        let figure = Figure::new(Scale::Count, x_label, units.label(self.measure))
            .with("", Ink::Faint, Mark::Rule(0.0))
            .with_some("Fitted later", Ink::Faint, later)
            .with_some("Long run", Ink::Text, self.model.long_run_variance().map(|level| Mark::Level(shown(&level))))
            .with(
                "",
                Ink::Model,
                Mark::Trace { first, values: past.iter().chain(&self.forecast[..1]).map(shown).collect() },
            )
            .with(
                "Forecast",
                Ink::Forecast,
                Mark::Curve((1..).map(f64::from).zip(self.forecast.iter().map(shown)).collect()),
            )
            .with_some(label.unwrap_or_default(), Ink::Forecast, pin)
            .including([0.0]);
        Panel { title: "Forecast".into(), figure, caption: self.sentence() }
    }

    /// Whether the forecast starts noticeably above (`true`) or below the long-run level.
    fn falls(&self) -> Option<bool> {
        let ratio = self.forecast[0] / self.model.long_run_variance()?;
        ((ratio - 1.0).abs() > 0.005).then_some(ratio > 1.0)
    }

    /// With several lags the gap closes unevenly at first, and the half-life describes only what comes later.
    fn has_one_lag(&self) -> bool {
        self.model.spec().arch_lags().max(self.model.spec().garch_lags()) <= 1
    }

    /// The periods in which the first forecast's gap halves for good, and the variance drawn there, if that is in view.
    fn halfway(&self) -> Option<(f64, f64)> {
        self.falls()?;
        let level = self.model.long_run_variance()?;
        let left = |step: usize| (self.forecast[step] - level) / (self.forecast[0] - level);
        let step = (0..self.forecast.len()).rfind(|&step| left(step) > 0.5)?;
        let [here, next] = *self.forecast[step..].first_chunk()?;
        let crossing = step as f64 + (left(step) - 0.5) / (left(step) - left(step + 1));
        let periods = self.model.half_life().filter(|_| self.has_one_lag()).unwrap_or(crossing);
        Some((periods, here + (next - here) * (periods - step as f64)))
    }

    fn sentence(&self) -> String {
        let say = |variance: f64| self.units.say(self.measure, variance);
        let subject = if self.measure == Measure::Variance { "Variance" } else { "Volatility" };
        let first = say(self.forecast[0]);
        match (self.model.long_run_variance().zip(self.model.half_life()), self.falls()) {
            (Some((level, periods)), Some(falls)) => format!(
                "{subject} {} from {first} towards {}. The gap in variance {}halves every {}.",
                if falls { "falls" } else { "rises" },
                say(level),
                if self.has_one_lag() { "" } else { "eventually " },
                self.units.duration(periods),
            ),
            (Some((level, _)), None) => format!("{subject} starts at its long-run level, {}.", say(level)),
            (None, _) if self.model.persistence() == 1.0 => {
                format!(
                    "{subject} starts at {first} and has no level to return to: the variance climbs in a straight line."
                )
            }
            (None, _) => format!("{subject} starts at {first} and has no level to return to: it grows ever faster."),
        }
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::Spec;

    use super::*;

    #[test]
    fn the_pin_marks_where_half_the_gap_has_closed() {
        // Persistence 0.5 and long-run variance 1, so a variance of 9 falls to 5 in one period.
        let model = Model::new(Spec::default(), vec![0.0, 0.5, 0.25, 0.25]).unwrap();
        let (units, measure) = (Units::DAILY_PERCENT, Measure::Variance);
        let forecast = &[9.0, 5.0, 3.0, 2.0];
        let panel =
            Outlook { model: &model, before: &[4.0], after: &[], forecast, origin: "day 1".into(), units, measure }
                .panel();
        let Mark::Pin { x, y, .. } = panel.figure.layers.last().unwrap().mark else { panic!("the pin is drawn last") };
        assert!((x - 2.0).abs() < 1e-9 && (y - 5.0).abs() < 1e-9);
        assert!(panel.caption.starts_with("Variance falls from 9.00 towards 1.00."));
    }
}
