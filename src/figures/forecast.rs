//! The forecast on its way to the long-run level.

use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_engine::{Choice, Method, Model, Role};

use super::Panel;
use crate::units::{Measure, Units};
use crate::words;

/// A round horizon that shows the forecast settle: about five half-lives.
pub fn horizon_for(model: &Model) -> usize {
    let enough = |periods: f64| {
        [20, 50, 100, 250]
            .into_iter()
            .find(|&horizon| horizon as f64 >= 4.5 * periods)
    };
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
    pub method: Method,
    /// The 5%, 50% and 95% points of a simulated forecast, for at least as many periods.
    pub quantiles: &'a [[f64; 3]],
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
        let later = (!self.after.is_empty()).then(|| Mark::Trace {
            first: 1.0,
            values: self.after.iter().take(horizon).map(shown).collect(),
        });
        let (level_name, level) = words::resting_variance(self.model).unzip();
        let target = self
            .model
            .long_run_variance()
            .filter(|_| self.method != Method::SimulatedMedian);
        let half_life = target.and_then(|target| self.halfway(target));
        let ranges = (1..).map(f64::from).zip(
            self.quantiles
                .iter()
                .take(horizon)
                .map(|[low, _, high]| [low, high].map(shown)),
        );
        let ranges: Vec<_> = ranges.collect();
        let name = if self.closes_evenly() {
            "Half-life"
        } else {
            "Gap halved"
        };
        let label = half_life.map(|(periods, _)| format!("{name}: {}", units.duration(periods)));
        // The label goes on the side that the curve is leaving.
        let pin = half_life.map(|(periods, at)| Mark::Pin {
            x: 1.0 + periods,
            y: shown(&at),
            below: target.and_then(|target| self.falls(target)) == Some(false),
        });
        let x_label = format!("{}s after {}", words::capitalised(units.period()), self.origin);
        let figure = Figure::new(Scale::Count, x_label, units.label(self.measure))
            .including(ranges.iter().map(|range| range.1[1]))
            .with_some(
                "90% of paths",
                Ink::Grid,
                (!ranges.is_empty()).then_some(Mark::Ribbon(ranges)),
            )
            .with("", Ink::Faint, Mark::Rule(0.0))
            .with_some("Fitted later", Ink::Data, later)
            .with_some(
                level_name.unwrap_or_default(),
                Ink::Text,
                level.map(|level| Mark::Level(shown(&level))),
            )
            .with(
                "",
                Ink::Model,
                Mark::Trace {
                    first,
                    values: past.iter().chain(&self.forecast[..1]).map(shown).collect(),
                },
            )
            .with(
                if self.method == Method::SimulatedMedian {
                    "Median"
                } else {
                    "Forecast"
                },
                Ink::Forecast,
                Mark::Curve((1..).map(f64::from).zip(self.forecast.iter().map(shown)).collect()),
            )
            .with_some(label.unwrap_or_default(), Ink::Forecast, pin)
            .including([0.0]);
        let (title, how) = match self.method {
            Method::Exact => ("Forecast", String::new()),
            method => ("Simulated forecast", format!(" The line is {}.", method.label())),
        };
        Panel {
            title: title.into(),
            figure,
            caption: self.sentence(target) + &how,
        }
    }

    /// Whether the forecast starts noticeably above (`true`) or below `target`.
    fn falls(&self, target: f64) -> Option<bool> {
        let ratio = self.forecast[0] / target;
        ((ratio - 1.0).abs() > 0.005).then_some(ratio > 1.0)
    }

    /// With several lags, or an equation for something other than the variance, the gap closes unevenly at first, and
    /// the half-life describes only what comes later.
    fn closes_evenly(&self) -> bool {
        let spec = self.model.spec();
        spec.arch_lags().max(spec.garch_lags()) <= 1 && words::level(spec).is_none()
    }

    /// The periods in which the first forecast's gap halves for good, and the variance drawn there, if that is in view.
    fn halfway(&self, target: f64) -> Option<(f64, f64)> {
        self.falls(target)?;
        let left = |step: usize| (self.forecast[step] - target) / (self.forecast[0] - target);
        let step = (0..self.forecast.len()).rfind(|&step| left(step) > 0.5)?;
        let [here, next] = *self.forecast[step..].first_chunk()?;
        let crossing = step as f64 + (left(step) - 0.5) / (left(step) - left(step + 1));
        let periods = self
            .model
            .half_life()
            .filter(|_| self.closes_evenly())
            .unwrap_or(crossing);
        Some((periods, here + (next - here) * (periods - step as f64)))
    }

    fn sentence(&self, target: Option<f64>) -> String {
        let say = |variance: f64| self.units.say(self.measure, variance);
        let subject = if self.measure == Measure::Variance {
            "Variance"
        } else {
            "Volatility"
        };
        let (model, first) = (self.model, say(self.forecast[0]));
        if let Some((level, periods)) = target.zip(model.half_life()) {
            let Some(falls) = self.falls(level) else {
                return format!("{subject} starts at its long-run level, {}.", say(level));
            };
            let direction = if falls { "falls" } else { "rises" };
            if periods == 0.0 {
                return format!("{subject} {direction} from {first} to {}, and stays there.", say(level));
            }
            return format!(
                "{subject} {direction} from {first} towards {}. The gap in variance {}halves every {}.",
                say(level),
                if self.closes_evenly() { "" } else { "eventually " },
                self.units.duration(periods),
            );
        }
        let in_line = model.persistence() == 1.0 && words::level(model.spec()).is_none();
        let course = match model.typical_variance() {
            Some(level) if self.method == Method::SimulatedMedian => format!("settles near {}", say(level)),
            Some(level) => format!("is typically {}, but rare storms keep its mean growing", say(level)),
            None if words::is_undecided(model) => "may or may not have a level to return to".into(),
            None if model.value(Role::Drift) == Some(0.0) => format!(
                "has no level to return to: with ω = 0 the forecast {} flat",
                if self.closes_evenly() { "is" } else { "ends up" }
            ),
            None if in_line && self.closes_evenly() => {
                "has no level to return to: the variance climbs in a straight line, by ω a period".into()
            }
            None if in_line => "has no level to return to: the variance ends up climbing in a straight line".into(),
            None if words::level(model.spec()).is_some() => "has no level to return to".into(),
            None => "has no level to return to: it grows ever faster".into(),
        };
        format!("{subject} starts at {first} and {course}.")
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
        let panel = Outlook {
            model: &model,
            before: &[4.0],
            after: &[],
            forecast,
            method: Method::Exact,
            quantiles: &[],
            origin: "day 1".into(),
            units,
            measure,
        }
        .panel();
        let Mark::Pin { x, y, .. } = panel.figure.layers.last().unwrap().mark else {
            panic!("the pin is drawn last")
        };
        assert!((x - 2.0).abs() < 1e-9 && (y - 5.0).abs() < 1e-9);
        assert!(panel.caption.starts_with("Variance falls from 9.00 towards 1.00."));
    }
}
