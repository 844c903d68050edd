//! One day of the recursion.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::Variance;

use super::simulated::Run;
use super::time::axes;
use super::{Panel, spread};
use crate::components::Fact;
use crate::state::Step;
use crate::units::{Measure, Units};
use crate::words;

const UNITS: Units = Units::DAILY_PERCENT;
/// The days in view.
const WINDOW: usize = 30;
/// The parts of the equation, with their places in [`garchlab_engine::Model::variance_terms`], from the bottom up.
const TERMS: [(&str, Ink, usize); 3] = [
    ("ω", Ink::Omega, 0),
    ("GARCH term", Ink::Beta, 2),
    ("ARCH term", Ink::Alpha, 1),
];

/// A path, as far as a day that it reaches.
pub struct Day<'a> {
    pub run: &'a Run,
    pub step: Step,
}

impl Day<'_> {
    fn first(&self) -> usize {
        (self.step.day + 2).saturating_sub(WINDOW).max(1)
    }

    fn axes(&self, label: impl Into<String>) -> Figure {
        axes(&Scale::Count, UNITS, label).across([self.first() as f64 - 0.5, (self.first() + WINDOW) as f64 - 0.5])
    }

    fn terms(&self, day: usize) -> Option<[f64; 3]> {
        self.run.model.variance_terms(&self.run.path, day - 1)
    }

    /// The σ of so many days ago, or of the first day.
    fn sigma(&self, ago: usize) -> f64 {
        self.run.path.variances[self.step.day.saturating_sub(ago + 1)].sqrt()
    }

    /// Each day's bar, split into its terms. Negative ones stack downwards.
    pub fn bars(&self) -> Panel {
        let (days, level) = (self.first()..=self.step.day, words::level(self.run.model.spec()));
        let terms: Vec<[f64; 3]> = days.map(|day| self.terms(day).unwrap_or([f64::NAN; 3])).collect();
        let mut tops = vec![[0.0; 2]; terms.len()];
        let mut figure = self.axes(level.map_or(UNITS.label(Measure::Variance), String::from));
        for (name, ink, index) in TERMS {
            let values: Vec<f64> = terms.iter().map(|terms| terms[index]).collect();
            let pile = |(tops, value): (&mut [f64; 2], &f64)| {
                let top = &mut tops[usize::from(*value < 0.0)];
                std::mem::replace(top, *top + value)
            };
            let bases = tops.iter_mut().zip(&values).map(pile).collect();
            figure = figure.with(
                name,
                ink,
                Mark::Stack {
                    first: self.first() as f64,
                    bases,
                    values,
                },
            );
        }
        let (day, surprise) = (
            self.step.day,
            self.run
                .path
                .shocks()
                .nth(self.step.day.saturating_sub(2))
                .unwrap_or(0.0),
        );
        let caption = match self.terms(day) {
            None => "The first days only start the recursion off.".into(),
            Some(_) if !self.run.model.reacts() => "No shock enters this equation, so nothing is ever new.".into(),
            Some(_) => format!(
                "Day {} brought a shock of {}σ, and the variance of day {day} is {} {}.",
                day - 1,
                format::fixed(surprise / self.sigma(1), 1),
                words::percent(((self.sigma(0) / self.sigma(1)).powi(2) - 1.0).abs()),
                if self.sigma(0) > self.sigma(1) {
                    "higher"
                } else {
                    "lower"
                },
            ),
        };
        Panel {
            title: format!("What {} is made of", level.unwrap_or("σ²")),
            figure,
            caption,
        }
    }

    /// The day's density, this `share` of the way from the day before's.
    pub fn density(&self, share: f64) -> Panel {
        let (path, index, law) = (&self.run.path, self.step.day - 1, self.run.model.distribution());
        let (mean, earlier) = (path.means[index], path.means[index.saturating_sub(1)]);
        let shape: Vec<(f64, f64)> = spread([-6.0, 6.0], 121).map(|z| (z, law.density(z))).collect();
        let curve =
            |mean: f64, sd: f64| Mark::Curve(shape.iter().map(|(z, height)| (mean + sd * z, height / sd)).collect());
        let [centre, sd] =
            [(earlier, mean), (self.sigma(1), self.sigma(0))].map(|(from, to)| from + share * (to - from));
        // The axis moves only when volatility is far from where it started.
        let usual = path.variances[0].sqrt() * 3_f64.powf((self.sigma(0) / path.variances[0].sqrt()).log(3.0).round());
        let (value, reach) = (path.returns[index], 4.0 * usual);
        let drawn = self.step.drawn.then_some(Mark::Pin {
            x: value,
            y: 0.0,
            below: false,
        });
        let far = if self.step.drawn { 1.1 * value } else { mean };
        let figure = Figure::new(Scale::Continuous, UNITS.return_label(), "Density")
            .across([(mean.min(0.0) - reach).min(far), (mean.max(0.0) + reach).max(far)])
            .with("Day before", Ink::Faint, curve(earlier, self.sigma(1)))
            .with(format!("Day {}", self.step.day), Ink::Model, curve(centre, sd))
            .with_some("", Ink::Forecast, drawn)
            .including([0.0]);
        let caption = if self.step.drawn {
            format!(
                "The draw is z = {}, so the return is {}.",
                format::fixed((value - mean) / self.sigma(0), 2),
                UNITS.percent(value)
            )
        } else {
            let [from, to] = [1, 0].map(|ago| UNITS.percent(self.sigma(ago)));
            match (from == to, self.sigma(0) > self.sigma(1)) {
                (true, _) => format!("σ stays at {to}. The return is not yet drawn."),
                (_, wider) => format!(
                    "σ {} from {from} to {to}. The return is not yet drawn.",
                    if wider { "widens" } else { "narrows" }
                ),
            }
        };
        Panel {
            title: "The density".into(),
            figure,
            caption,
        }
    }

    pub fn returns(&self) -> Panel {
        let (path, first, Step { day, drawn }) = (&self.run.path, self.first(), self.step);
        let band = |index: usize| [-2.0, 2.0].map(|sigmas| path.means[index] + sigmas * path.variances[index].sqrt());
        let bars = |from: usize, to: usize| Mark::Spikes {
            first: from as f64,
            values: path.returns[from - 1..to].into(),
        };
        let figure = self
            .axes(UNITS.return_label())
            .with(
                "±2σ",
                Ink::Envelope,
                Mark::Ranges {
                    first: first as f64,
                    ends: (first - 1..day).map(band).collect(),
                },
            )
            .with("Return", Ink::Data, bars(first, day - 1))
            .with_some("Return", Ink::Forecast, drawn.then(|| bars(day, day)));
        let caption = if drawn && !self.run.model.reacts() {
            format!("The return of day {day} is now known, but in this model it moves no later variance.")
        } else if drawn {
            format!(
                "The return of day {day} is now known, and goes into the variance of day {}.",
                day + 1
            )
        } else {
            format!("The band of day {day} is known before its return is: it uses only the past.")
        };
        Panel {
            title: "Returns so far".into(),
            figure,
            caption,
        }
    }

    /// The day's terms, with their shares where all are positive.
    pub fn facts(&self) -> Vec<Fact> {
        let Some(terms) = self.terms(self.step.day) else {
            let values = [format::significant(self.sigma(0).powi(2), 3), format::NONE.into()];
            return vec![Fact::new("σ²", "set, for want of a past", values)];
        };
        let (total, shared) = (
            terms.iter().sum::<f64>(),
            self.run.model.spec().variance() != Variance::Egarch,
        );
        let row = |name: &str, remark: &str, value: f64| {
            Fact::new(
                name,
                remark,
                [
                    format::significant(value, 3),
                    words::percent(if shared { value / total } else { f64::NAN }),
                ],
            )
        };
        vec![
            row("ARCH term", "the latest news", terms[1]),
            row("GARCH term", "what is remembered", terms[2]),
            row("ω", "the same every day", terms[0]),
            row("Sum", words::level(self.run.model.spec()).unwrap_or("σ²"), total),
        ]
    }
}
