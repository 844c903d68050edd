//! The standings of an out-of-sample race.

use garchlab_charts::{Ink, Mark, format};
use garchlab_engine::backtest::{Loss, Predictor, Scoreboard, Tuning};
use garchlab_engine::stats::{self, Test};
use garchlab_engine::{Choice, Spec, compare};

use garchlab_import::Unit;

use super::ranking::INKS;
use super::time::axes;
use super::{Panel, warnings};
use crate::session::{Course, Mishaps, Racing};
use crate::shared::Shared;
use crate::units::{Measure, Units};
use crate::words;

/// Above this share of the mean square, the squared mean is worth a sentence.
const LARGE_SQUARED_MEAN: f64 = 0.02;

pub struct Contender {
    pub key: String,
    pub name: String,
    pub forecasts: Shared<Vec<f64>>,
    /// `None` for a simple predictor.
    pub mishaps: Option<Mishaps>,
    /// The serious warnings of its fits, in a few words.
    pub warning: Option<String>,
}

impl Contender {
    pub fn model(racing: &Racing, spec: Spec) -> Self {
        let (forecasts, mishaps) = racing.of(spec);
        Self {
            key: spec.key(),
            name: spec.to_string(),
            forecasts: Shared::new(forecasts),
            mishaps: Some(mishaps),
            warning: racing.warning_summary(spec),
        }
    }

    fn marked_name(&self) -> String {
        warnings::marked(&self.name, self.warning.as_deref())
    }

    /// Whether it has failed in every window so far, and so must not keep the others from being judged.
    fn is_out(&self) -> bool {
        self.mishaps
            .is_some_and(|mishaps| mishaps.windows > 0 && mishaps.failed == mishaps.windows)
    }

    pub fn simple(
        predictor: Predictor,
        Tuning {
            periods, decay, lags, ..
        }: Tuning,
        forecasts: Shared<Vec<f64>>,
    ) -> Self {
        let settings = match predictor {
            Predictor::Moving => format!(", m = {periods}"),
            Predictor::Exponential => format!(", λ = {decay}"),
            Predictor::Weighted => format!(", m = {periods}, λ = {decay}"),
            Predictor::Regression => format!(" 1 to {lags}"),
            _ => String::new(),
        };
        Self {
            key: predictor.key().into(),
            name: format!("{}{settings}", predictor.label()),
            forecasts,
            mishaps: None,
            warning: None,
        }
    }
}

pub struct Standing {
    pub contender: Contender,
    /// In the order of [`Loss::ALL`].
    pub losses: Vec<Option<f64>>,
    /// Against the benchmark.
    pub test: Option<Test>,
    pub is_benchmark: bool,
    /// The colour of its line, if it has one.
    pub ink: Option<Ink>,
}

pub struct Standings {
    course: Shared<Course>,
    board: Scoreboard,
    loss: Loss,
    /// The best first.
    pub rows: Vec<Standing>,
}

impl Standings {
    /// The last contender stands in for a `benchmark` that is not among them.
    pub fn new(course: Shared<Course>, mut contenders: Vec<Contender>, loss: Loss, benchmark: &str) -> Self {
        let of = |predictor: Predictor| contenders.iter().position(|own| own.key == predictor.key());
        if let Some((regression, average)) = of(Predictor::Regression).zip(of(Predictor::Historical))
            && contenders[regression].forecasts[..] == contenders[average].forecasts[..]
        {
            contenders[regression].name = "Regression: too few rows, so the average".into();
        }
        let forecasts: Vec<&[f64]> = contenders
            .iter()
            .filter(|own| !own.is_out())
            .map(|own| &own.forecasts[..])
            .collect();
        let board = Scoreboard::new(course.race.outcomes(), &forecasts, course.race.design().horizon);
        let benchmark = contenders
            .iter()
            .position(|own| own.key == benchmark && !own.is_out())
            .unwrap_or(contenders.len() - 1);
        let rival = contenders[benchmark].forecasts.clone();
        let standing = |(index, contender): (usize, Contender)| Standing {
            losses: Loss::ALL
                .iter()
                .map(|&loss| board.mean(loss, &contender.forecasts))
                .collect(),
            test: board.diebold_mariano(loss, &contender.forecasts, &rival),
            is_benchmark: index == benchmark,
            ink: None,
            contender,
        };
        let mut rows: Vec<Standing> = contenders.into_iter().enumerate().map(standing).collect();
        let score = |row: &Standing| {
            Loss::ALL
                .iter()
                .zip(&row.losses)
                .find(|pair| *pair.0 == loss)
                .and_then(|pair| *pair.1)
        };
        rows.sort_by(|a, b| {
            score(a)
                .unwrap_or(f64::INFINITY)
                .total_cmp(&score(b).unwrap_or(f64::INFINITY))
        });
        let others = rows.iter_mut().filter(|row| !row.is_benchmark && score(row).is_some());
        others.zip(INKS).for_each(|(row, ink)| row.ink = Some(ink));
        Self {
            course,
            board,
            loss,
            rows,
        }
    }

    fn benchmark(&self) -> &Contender {
        &self
            .rows
            .iter()
            .find(|row| row.is_benchmark)
            .unwrap_or(&self.rows[0])
            .contender
    }

    /// What must be said if the best has a serious warning.
    pub fn caution(&self) -> Option<String> {
        let is_scored = |row: &&Standing| self.board.mean(self.loss, &row.contender.forecasts).is_some();
        let scored = self.rows.iter().filter(is_scored).map(|row| &row.contender);
        compare::caution(scored.map(|own| (own.name.clone(), own.warning.clone())))
    }

    /// A sentence for a figure, if it does not cover every origin.
    fn coverage(&self) -> String {
        let judged = self.board.origins(Loss::Mse).count();
        let all = self.course.race.spans().len();
        if judged == all {
            return String::new();
        }
        format!(
            " Only {} of {} origins have a forecast from every model.",
            format::count(judged),
            format::count(all)
        )
    }

    /// A sentence, if the mean is so large that a mean square is far from a variance.
    fn on_the_mean(&self) -> String {
        let first = self.course.race.spans().next().map_or(0, |span| span.start);
        let returns = &self.course.data.returns[first..];
        let mean = returns.iter().sum::<f64>() / returns.len() as f64;
        let mean_square = returns.iter().map(|value| value * value).sum::<f64>() / returns.len() as f64;
        let share = mean * mean / mean_square;
        if share > LARGE_SQUARED_MEAN {
            format!(
                " Here the squared mean is {} of the mean square, so this is not volatility alone.",
                words::percent(share)
            )
        } else {
            String::new()
        }
    }

    /// How many origins are judged and how many windows failed.
    pub fn account(&self) -> String {
        let all = || self.rows.iter().filter_map(|row| row.contender.mishaps);
        let (tried, failed) = all().fold((0, 0), |sum, own| (sum.0 + own.windows, sum.1 + own.failed));
        let is_out = self.rows.iter().any(|row| row.contender.is_out());
        let advice = if is_out {
            " A model that always fails is left out: try a longer window or series."
        } else {
            ""
        };
        format!(
            "Judged on {} of {}, where all have a forecast. {}, {} failed.{advice}",
            format::count(self.board.origins(Loss::Mse).count()),
            words::counted(self.course.race.spans().len(), "origin"),
            words::counted(tried, "refit"),
            format::count(failed),
        )
    }

    /// What is forecast and in which unit, and what a target at or near zero does to MAPE.
    pub fn conventions(&self, units: Units) -> String {
        let zeros = self.board.origins(Loss::Mse).count() - self.board.origins(Loss::Mape).count();
        let zeros = if zeros > 0 {
            format!(" and leaves out {}", words::counted(zeros, "zero"))
        } else {
            String::new()
        };
        format!(
            "Each forecast is of the squared returns, summed over {}{}: the variance plus the squared mean.{} \
             Diebold-Mariano tests {}; below 0 beats the benchmark. MAE and MAPE favour low forecasts, and MAPE \
             divides by the target, so it is swamped by those near zero{zeros}.",
            self.ahead(units),
            if units.unit == Unit::Percent { ", in %²" } else { "" },
            self.on_the_mean(),
            self.loss.label(),
        )
    }

    /// "the next 5 days", or about that where the blocks are uneven.
    fn ahead(&self, units: Units) -> String {
        let lengths = || self.course.race.spans().map(|span| span.len());
        let about = if lengths().min() == lengths().max() {
            ""
        } else {
            "about "
        };
        format!(
            "{about}the next {}",
            units.span((lengths().sum::<usize>() as f64 / lengths().len() as f64).round() as usize)
        )
    }

    /// The period, counted from 1, in which each forecast's span begins.
    fn periods(&self) -> Vec<f64> {
        self.course.race.spans().map(|span| (span.start + 1) as f64).collect()
    }

    fn axes(&self, units: Units, label: String) -> garchlab_charts::Figure {
        let periods = self.periods();
        axes(&self.course.data.scale, units, label).across([periods[0], periods[periods.len() - 1]])
    }

    pub fn cumulative(&self, units: Units) -> Panel {
        let (periods, base) = (
            self.periods(),
            self.board.losses(self.loss, &self.benchmark().forecasts),
        );
        let mut figure = self
            .axes(units, format!("Extra {}", self.loss.label()))
            .with("", Ink::Text, Mark::Level(0.0));
        for (row, ink) in self.rows.iter().rev().filter_map(|row| Some((row, row.ink?))) {
            let gaps = self
                .board
                .losses(self.loss, &row.contender.forecasts)
                .into_iter()
                .zip(&base)
                .map(|(own, base)| own - base);
            let add = |sum: &mut f64, (origin, gap): (usize, f64)| {
                *sum += gap;
                Some((periods[origin], *sum))
            };
            let mut points: Vec<_> = self.board.origins(self.loss).zip(gaps).scan(0.0, add).collect();
            points = points
                .iter()
                .rev()
                .step_by(points.len().div_ceil(500).max(1))
                .rev()
                .copied()
                .collect();
            figure = figure.with(row.contender.marked_name(), ink, Mark::Curve(points));
        }
        let benchmark = self.benchmark().marked_name();
        let caption = match self
            .rows
            .iter()
            .find(|row| row.ink.is_some())
            .and_then(|row| Some((row.contender.marked_name(), row.test?)))
        {
            Some((name, test)) => format!(
                "Below zero is better. {name} ends {} {benchmark}, {}: {}.",
                if test.statistic < 0.0 { "ahead of" } else { "behind" },
                if test.rejects() {
                    "by more than chance explains"
                } else {
                    "but chance could explain it"
                },
                words::p_equals(test.p_value),
            ),
            None => "Below zero is better.".into(),
        };
        Panel {
            title: "Cumulative loss, less the benchmark’s".into(),
            figure,
            caption: caption + &self.coverage(),
        }
    }

    /// The best forecasts over what happened, both as an annualised root mean square.
    pub fn leader(&self, units: Units) -> Panel {
        let (race, best, periods) = (&self.course.race, &self.rows[0].contender, self.periods());
        let (outcomes, is_even) = (
            race.outcomes(),
            periods[periods.len() - 1] - periods[0] == (periods.len() - 1) as f64,
        );
        let line = |sums: &[f64]| {
            let values = sums
                .iter()
                .zip(race.spans())
                .map(|(sum, span)| units.measure(Measure::Annualised, sum / span.len() as f64));
            match is_even {
                true => Mark::Trace {
                    first: periods[0],
                    values: values.collect(),
                },
                false => Mark::Curve(
                    periods
                        .iter()
                        .copied()
                        .zip(values)
                        .filter(|point| !point.1.is_nan())
                        .collect(),
                ),
            }
        };
        let label = units.label(Measure::Annualised).replace('σ', "RMS");
        let figure = self
            .axes(units, label)
            .with("Target", Ink::Faint, line(&outcomes))
            .with(best.marked_name(), Ink::Model, line(&best.forecasts));
        let judged: Vec<f64> = self.board.origins(Loss::Mse).map(|origin| outcomes[origin]).collect();
        let spread = stats::squared_deviations(&judged).iter().sum::<f64>() / judged.len() as f64;
        let caption = match self
            .board
            .mean(Loss::Mse, &best.forecasts)
            .map(|error| 1.0 - error / spread)
        {
            Some(explained @ 0.0..) => format!(
                "It explains {} of the target’s variance. A noisy target makes even the true model look poor.",
                words::percent(explained)
            ),
            Some(_) => "It does worse on MSE than the target’s own average, known only afterwards.".into(),
            None => String::new(),
        };
        Panel {
            title: format!("The leader’s forecasts for {}, and what happened", self.ahead(units)),
            figure: figure.including([0.0]),
            caption: format!(
                "Both lines are root mean squares (RMS).{} {caption}{}",
                self.on_the_mean(),
                self.coverage()
            ),
        }
    }
}
