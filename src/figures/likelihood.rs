//! The likelihood's surface and profiles, and each day's part of it.

use std::sync::Arc;

use garchlab_charts::{Field, Figure, Ink, Mark, Scale, format};
use garchlab_engine::{Others, Parameter, Role, Spot};

use super::time::axes;
use super::{Panel, argmax, hand, spread};
use crate::session::Fitted;
use crate::units::Units;
use crate::words;

/// The lines of the surface's grid, each way.
pub const KNOTS: usize = 49;
/// Half the 95% points of chi-square with one and with two degrees of freedom.
const INTERVAL_DROP: f64 = 1.920_729;
const REGION_DROP: f64 = 2.995_732;
/// Where the shades change.
const DROPS: [f64; 6] = [REGION_DROP, 10.0, 30.0, 100.0, 300.0, 1000.0];

/// The values of one parameter that are surveyed.
#[derive(Clone)]
pub struct Axis {
    pub parameter: Parameter,
    symbol: String,
    estimate: f64,
    /// The classical standard error.
    error: Option<f64>,
    /// That, or a guess at it where there is none.
    scale: f64,
    range: [f64; 2],
}

impl Axis {
    pub fn new(fitted: &Fitted, parameter: Parameter) -> Option<Self> {
        let ((estimate, error), (low, high)) = (
            hand::estimate(&fitted.fit, parameter)?,
            hand::range(fitted, parameter).into_inner(),
        );
        let guess = (high - low)
            * if matches!(parameter.role, Role::Omega | Role::Drift) {
                0.1
            } else {
                1.0
            }
            / (fitted.fit.nobs as f64).sqrt();
        let scale = error
            .filter(|_| estimate <= high)
            .unwrap_or(guess)
            .clamp(1e-6 * (high - low), 0.25 * (high - low));
        let symbol = words::symbol(fitted.fit.model.spec(), parameter);
        Some(Self {
            parameter,
            symbol,
            estimate,
            error,
            scale,
            range: [low, high],
        })
    }

    fn centre(&self) -> f64 {
        self.estimate.min(self.range[1])
    }

    /// The values within so many standard errors of the estimate.
    fn within(&self, errors: f64) -> [f64; 2] {
        [
            (self.centre() - errors * self.scale).max(self.range[0]),
            (self.centre() + errors * self.scale).min(self.range[1]),
        ]
    }

    fn window(&self, close: bool) -> [f64; 2] {
        self.within(if close { 5.0 } else { 25.0 })
    }

    /// Where the optimiser starts until the user says otherwise: far enough off for its way to show.
    pub fn afar(&self) -> f64 {
        let [low, high] = self.window(false);
        let end = if self.centre() - low > high - self.centre() {
            low
        } else {
            high
        };
        words::rounded(self.centre() + 0.7 * (end - self.centre()), 2).clamp(low, high)
    }

    /// `count` values between `ends`, closest together near the estimate.
    fn gathered(&self, ends: [f64; 2], count: usize) -> Vec<f64> {
        let (centre, reach) = (self.centre(), 2.0 * self.scale);
        let inner = spread(ends.map(|end| ((end - centre) / reach).asinh()), count as u32)
            .skip(1)
            .take(count - 2);
        [ends[0]]
            .into_iter()
            .chain(inner.map(|warped| centre + reach * warped.sinh()))
            .chain([ends[1]])
            .collect()
    }

    pub fn knots(&self) -> Vec<f64> {
        self.gathered(self.window(false), KNOTS)
    }

    pub fn profile_knots(&self) -> Vec<f64> {
        self.gathered(self.within(4.5), 33)
    }

    fn of(&self, spot: &Spot) -> f64 {
        spot.model
            .parameters()
            .find(|pair| pair.0 == self.parameter)
            .map_or(f64::NAN, |pair| pair.1)
    }
}

pub struct Surface {
    axes: [Axis; 2],
    others: Others,
    /// How far below the maximum each point is.
    drops: Arc<Field>,
    region: Vec<Vec<(f64, f64)>>,
    /// Where persistence is 1.
    border: Vec<Vec<(f64, f64)>>,
    /// The points of the grid so far.
    pub points: usize,
    /// How far the highest of them is above the fit.
    pub beyond: f64,
}

impl Surface {
    /// From every `stride`-th line of a grid of log-likelihoods and persistences, around a fit of this `height`. A
    /// stride of [`KNOTS`] gives bare axes.
    pub fn new(axes: &[Axis; 2], others: Others, height: f64, grid: &[[f64; 2]], stride: usize) -> Self {
        let [xs, ys] = axes
            .each_ref()
            .map(|axis| axis.knots().into_iter().step_by(stride).collect::<Vec<_>>());
        let (points, at) = (
            xs.len() * ys.len() * usize::from(stride < KNOTS),
            |i: usize, j: usize| grid[(j * KNOTS + i) * stride],
        );
        // A model that is held at a persistence of 1 has no border to show.
        let varies = grid.iter().any(|point| point[1] > 1.0);
        let border =
            Field::new(xs.clone(), ys.clone(), |i, j| at(i, j)[1].powi(2)).contour(if varies { 1.0 } else { f64::NAN });
        let top = grid.iter().fold(height, |top, point| top.max(point[0]));
        let drops = Field::new(xs, ys, |i, j| top - at(i, j)[0]);
        Self {
            axes: axes.clone(),
            others,
            region: drops.contour(REGION_DROP),
            border,
            drops: drops.into(),
            points,
            beyond: top - height,
        }
    }

    /// The surface, with the optimiser's `steps` as far as the one `reached`, from the `start` that the user chose.
    pub fn panel(&self, close: bool, start: Option<(f64, f64)>, steps: &[Spot], reached: f64) -> Panel {
        let [across, up] = &self.axes;
        let all: Vec<(f64, f64)> = steps.iter().map(|spot| (across.of(spot), up.of(spot))).collect();
        let mut path: Vec<(f64, f64)> = all.iter().copied().take((reached as usize).saturating_add(1)).collect();
        let stops = path.iter().map(|&(x, y)| (x, y, String::new())).collect();
        if let Some((&(x, y), next)) = path.last().zip(all.get(path.len())) {
            path.push((x + reached.fract() * (next.0 - x), y + reached.fract() * (next.1 - y)));
        }
        let region = if self.others == Others::Held {
            "95%, others known"
        } else {
            "95% region"
        };
        let (x, y) = start.unwrap_or((across.afar(), up.afar()));
        let gap = |axis: &Axis, from: f64, to: f64| (to - from).abs() > 1e-3 * axis.scale;
        let moved = all
            .first()
            .copied()
            .filter(|to| gap(across, x, to.0) || gap(up, y, to.1));
        let shown = up.estimate <= up.range[1];
        let figure = Figure::new(Scale::Continuous, &across.symbol, &up.symbol)
            .across(across.window(close))
            .up(up.window(close))
            .with(
                "Below the top",
                Ink::Model,
                Mark::Shades {
                    field: self.drops.clone(),
                    levels: DROPS.into(),
                },
            )
            .with(region, Ink::Text, Mark::Lines(self.region.clone()))
            .with_some(
                "Persistence 1",
                Ink::Omega,
                (!self.border.is_empty()).then(|| Mark::Lines(self.border.clone())),
            )
            .with_some(
                "",
                Ink::Text,
                shown.then_some(Mark::Pin {
                    x: across.estimate,
                    y: up.estimate,
                    below: false,
                }),
            )
            .with_some("", Ink::Muted, moved.map(|to| Mark::Lines(vec![vec![(x, y), to]])))
            .with("Optimiser", Ink::Forecast, Mark::Lines(vec![path]))
            .with("", Ink::Forecast, Mark::Landmarks(stops))
            .with("", Ink::Forecast, Mark::Handle { x, y });
        Panel {
            title: "Log-likelihood".into(),
            figure,
            caption: story(steps, reached, moved.is_some()),
        }
    }
}

fn story(steps: &[Spot], reached: f64, moved: bool) -> String {
    let height = |spot: &Spot| format::fixed(spot.log_likelihood, 2);
    match (
        steps,
        steps
            .get(reached as usize)
            .filter(|_| reached + 1.0 < steps.len() as f64),
    ) {
        (_, Some(spot)) => {
            format!(
                "Step {} of {}: the log-likelihood is {}.",
                reached.floor(),
                steps.len() - 1,
                height(spot)
            )
        }
        ([first, .., last], _) => format!(
            "{} from {} to {} in {}.{}",
            if moved {
                "Moved back within its limits, it climbs"
            } else {
                "The optimiser climbs"
            },
            height(first),
            height(last),
            words::counted(steps.len() - 1, "step"),
            if moved { "" } else { " Drag its start." }
        ),
        _ => "The optimiser has no step to take from here. Click or drag to start it elsewhere.".into(),
    }
}

/// The log-likelihood along one parameter, less its maximum.
#[derive(Clone)]
pub struct Profile {
    axis: Axis,
    top: f64,
    refitted: Vec<(f64, f64)>,
    held: Vec<(f64, f64)>,
}

impl Profile {
    pub fn new(axis: Axis, top: f64) -> Self {
        Self {
            axis,
            top,
            refitted: vec![],
            held: vec![],
        }
    }

    /// Takes in the answers for its axis's [`Axis::profile_knots`].
    pub fn record(&mut self, others: Others, spots: &[Option<Spot>]) {
        let top = spots
            .iter()
            .flatten()
            .fold(self.top, |top, spot| top.max(spot.log_likelihood));
        // The top is above a fit that the cap on persistence holds back.
        let rise = top - std::mem::replace(&mut self.top, top);
        self.held
            .iter_mut()
            .chain(&mut self.refitted)
            .for_each(|point| point.1 -= rise);
        let points = spots
            .iter()
            .flatten()
            .map(|spot| (self.axis.of(spot), spot.log_likelihood - top))
            .collect();
        *(if others == Others::Held {
            &mut self.held
        } else {
            &mut self.refitted
        }) = points;
    }

    /// The ends of the likelihood-ratio interval; `None` for one that is not reached.
    fn interval(&self) -> [Option<f64>; 2] {
        let root = |point: &(f64, f64)| (-point.1).max(0.0).sqrt() - INTERVAL_DROP.sqrt();
        let crossing = |pair: &[(f64, f64)]| {
            pair[0].0 + (pair[1].0 - pair[0].0) * root(&pair[0]) / (root(&pair[0]) - root(&pair[1]))
        };
        let enters = self
            .refitted
            .windows(2)
            .find(|pair| root(&pair[0]) > 0.0 && root(&pair[1]) <= 0.0);
        let leaves = self
            .refitted
            .windows(2)
            .rfind(|pair| root(&pair[0]) <= 0.0 && root(&pair[1]) > 0.0);
        [(enters, self.refitted.first()), (leaves, self.refitted.last())]
            .map(|(pair, end)| pair.filter(|_| end.is_some_and(|end| root(end) > 0.0)).map(crossing))
    }

    pub fn panel(&self) -> Panel {
        let Axis {
            symbol,
            estimate,
            error,
            parameter,
            ..
        } = &self.axis;
        let figure = Figure::new(Scale::Continuous, symbol, "From the top")
            .across(self.axis.within(4.5))
            .up([-8.0, 0.5])
            .with("", Ink::Muted, Mark::Level(-INTERVAL_DROP))
            .with("Held", Ink::Faint, Mark::Lines(vec![self.held.clone()]))
            .with(
                "Refitted",
                words::ink(parameter.role),
                Mark::Lines(vec![self.refitted.clone()]),
            );
        let say = |value: f64| format::significant(value, 3);
        let interval = match self.interval() {
            [Some(low), Some(high)] => format!("95%: {} to {}", say(low), say(high)),
            [Some(low), None] => format!("95%: above {}", say(low)),
            [None, Some(high)] => format!("95%: below {}", say(high)),
            _ => "The data rule out none of these".into(),
        };
        let wald = error.map(|error| {
            format!(
                "; ±1.96 classical errors give {} to {}",
                say(estimate - 1.96 * error),
                say(estimate + 1.96 * error)
            )
        });
        let caption = if self.refitted.is_empty() {
            String::new()
        } else {
            format!("{interval}{}.", wald.unwrap_or_default())
        };
        Panel {
            title: format!("Profile of {symbol}"),
            figure,
            caption,
        }
    }
}

pub fn contributions(fitted: &Fitted, units: Units) -> Panel {
    let (data, terms) = (&fitted.data, fitted.fit.model.contributions(&fitted.filtered));
    let worst = argmax(&terms, |term| -term);
    let caption = format!(
        "They add up to {}. The worst is {} ({}): a return of {} when σ was {}.",
        format::fixed(terms.iter().sum(), 2),
        format::fixed(terms[worst], 1),
        data.when(worst + fitted.first(), units),
        units.percent(data.returns[worst + fitted.first() - 1]),
        units.percent(fitted.filtered.variances[worst].sqrt()),
    );
    let bars = Mark::Spikes {
        first: fitted.first() as f64,
        values: terms.into(),
    };
    let figure = axes(&data.scale, units, "ln f(z) − ln σ").with("Contribution", Ink::Model, bars);
    Panel {
        title: format!("Each {}’s contribution", units.period()),
        figure,
        caption,
    }
}
