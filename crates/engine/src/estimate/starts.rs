//! Points to climb from.

use nalgebra::DVector;

use super::problem::Problem;
use super::space::Slot;
use crate::{Mean, Parameter, Premium, Role, Shocks, Variance, stats};

/// A start, in terms that mean the same for every model.
#[derive(Clone, Copy, Default)]
pub(super) struct Sketch {
    /// The part of the persistence that comes from shocks, and the part that comes from past variances.
    pub news: f64,
    pub memory: f64,
    /// From −1 (only rises count) to 1 (only falls).
    pub tilt: f64,
    /// Which ARCH lag and which GARCH lag has most of the weight, from 0 to 1; `None` to spread it evenly.
    pub focus: [Option<f64>; 2],
    /// The logarithm of the long-run variance, where the residuals have 0.
    pub level: f64,
    /// δ less 1.5.
    pub power: f64,
    /// From −1 (nearly normal) to 1 (very fat tails).
    pub tails: f64,
    /// ln ξ.
    pub skew: f64,
    /// Added to μ, in standard deviations.
    pub shift: f64,
    /// A root that the AR and MA parts share, and so nearly cancel.
    pub root: f64,
    pub premium: f64,
}

impl Problem<'_> {
    /// The logarithm of the variance that the bulk of the residuals suggests, where all of them have 0.
    pub fn bulk_level(&self) -> f64 {
        2.0 * (1.5 * self.typical / self.space.scale).ln()
    }

    /// The shift that puts μ at the median.
    pub fn median_shift(&self) -> f64 {
        stats::median(self.setting.residuals.clone()).unwrap_or(0.0) / self.space.scale
    }

    pub fn start(&self, sketch: Sketch) -> Option<DVector<f64>> {
        let (spec, space) = (self.spec(), &self.space);
        let fixed = |role| {
            space.index(role).and_then(|i| {
                if let Slot::Fixed(value) = space.slots[i] {
                    Some(value)
                } else {
                    None
                }
            })
        };
        let power = match spec.variance() {
            Variance::Tarch | Variance::Egarch => 1.0,
            Variance::Aparch => fixed(Role::Delta).unwrap_or(1.5 + sketch.power),
            _ => 2.0,
        };
        let share = |lag: usize, lags: usize, focus: Option<f64>| match focus.filter(|_| lags > 1) {
            Some(focus) => 0.1 / lags as f64 + 0.9 * f64::from(lag == 1 + (0.999 * focus * lags as f64) as usize),
            None => 1.0 / lags as f64,
        };
        let log = spec.variance() == Variance::Egarch;
        let (news, memory) = (
            sketch.news * f64::from(spec.arch_lags() > 0),
            sketch.memory * f64::from(spec.garch_lags() > 0),
        );
        // E|z|ᵖ is about 0.8 up to a power of 1, and 1 at 2. ln σ² needs about twice the weight of σ.
        let weight = news
            * if log {
                2.0
            } else {
                1.0 / (0.8 + 0.2 * (power - 1.0).max(0.0).powi(2))
            };
        let persistence = if log {
            (news.max(0.0) + memory).min(0.999)
        } else {
            news + memory
        };
        let coefficients = |lag: usize| {
            let weight = weight * share(lag, spec.arch_lags(), sketch.focus[0]);
            spec.coefficients(
                [weight - weight.abs() * sketch.tilt, weight + weight.abs() * sketch.tilt],
                power,
            )
        };
        let risk = spec.premium().risk(0.0);
        let mut least_squares = self.setting.least_squares.iter().flatten();
        let root = if spec.ar().min(spec.ma()) > 0 { sketch.root } else { 0.0 };
        let standard = |(&Parameter { role, lag }, unit): (&Parameter, &f64)| {
            let lag = lag.unwrap_or(1);
            let linear = matches!(role, Role::Mu | Role::Ar | Role::Regressor);
            let fitted = linear.then(|| least_squares.next()).flatten().unwrap_or(&0.0) / unit;
            match role {
                Role::Mu => (fitted + sketch.shift) * (1.0 - root) - sketch.premium * risk,
                Role::Ar if root != 0.0 => root * f64::from(lag == 1),
                Role::Ar | Role::Regressor => fitted,
                Role::Ma => -0.99 * root * f64::from(lag == 1),
                Role::Premium => sketch.premium,
                Role::Omega | Role::Drift => (0.5 * power * sketch.level).exp() * (1.0 - persistence).max(0.02 * news),
                Role::LogOmega => sketch.level * (1.0 - persistence),
                Role::Alpha | Role::Size => coefficients(lag)[0],
                Role::Threshold | Role::Sign | Role::Tilt => coefficients(lag)[1],
                Role::Beta => share(lag, spec.garch_lags(), sketch.focus[1]) * if log { persistence } else { memory },
                Role::Delta => power,
                Role::Nu => power.max(2.0) + (1.4 - 2.2 * sketch.tails).exp(),
                Role::GedShape => 1.4 - 0.7 * sketch.tails,
                Role::Xi => sketch.skew.exp(),
            }
        };
        let standard: Vec<f64> = space.parameters.iter().zip(&space.units).map(standard).collect();
        self.settle(space.point(&standard), &[])
    }

    /// The likeliest start of each of a few groups, which may lead to different maxima.
    pub fn usual_starts(&self) -> Vec<DVector<f64>> {
        let spec = self.spec();
        let robust = !matches!(spec.shocks(), Shocks::Normal | Shocks::SkewNormal);
        let shift = if robust { self.median_shift() } else { 0.0 };
        let plain = Sketch {
            shift,
            tilt: 0.3,
            level: if robust {
                self.bulk_level().max(-12.0) + 0.4
            } else {
                0.0
            },
            ..Sketch::default()
        };
        let group = |pairs: &[(f64, f64)], sketch: Sketch| {
            let starts = pairs
                .iter()
                .filter_map(|&(news, memory)| self.start(Sketch { news, memory, ..sketch }));
            starts
                .map(|start| (self.height(&start), start))
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .map(|best| best.1)
        };
        let usual = [(0.05, 0.9), (0.1, 0.88), (0.2, 0.7)];
        let last = Sketch {
            focus: [Some(1.0); 2],
            ..plain
        };
        let mut starts = match (spec.arch_lags(), spec.garch_lags()) {
            (0, _) => vec![group(&usual[..1], plain)],
            (_, 0) => vec![
                group(&[(0.05, 0.0), (0.2, 0.0), (0.5, 0.0)], plain),
                group(&[(0.9, 0.0)], last),
            ],
            (_, lags) => vec![
                group(&usual, plain),
                group(
                    &[(0.003, 0.99), (0.01, 0.985), (0.03, 0.965)],
                    Sketch { tilt: 0.0, ..plain },
                ),
                group(&[(0.05, 0.5), (0.3, 0.4), (0.6, 0.2)], Sketch { tilt: -0.3, ..plain }),
                (lags > 1).then(|| group(&usual, last)).flatten(),
            ],
        };
        if spec.ar().min(spec.ma()) > 0 {
            starts.extend([0.97, 0.7, -0.9].map(|root| group(&usual, Sketch { root, ..plain })));
        }
        starts.into_iter().flatten().collect()
    }

    /// The start with this index in an endless sequence that covers the region evenly, corners included.
    pub fn scattered_start(&self, index: usize) -> Option<DVector<f64>> {
        // Multiples of the roots of primes fill the unit cube without clumps (Richtmyer, 1951).
        let primes = [
            2.0_f64, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0, 31.0, 37.0, 41.0, 43.0,
        ];
        let u = primes.map(|prime| (prime.sqrt() * (index + 1) as f64).fract());
        let wide = |u: f64| 2.0 * u - 1.0;
        let egarch = self.spec().variance() == Variance::Egarch;
        let persistence = match index % 4 {
            0 => 1.0 - (-2.0 - 5.0 * u[0]).exp(),
            1 => u[0],
            2 => 1.0,
            _ => 1.0 - (-1.0 - 3.0 * u[0]).exp(),
        };
        let news = persistence
            * if self.spec().garch_lags() == 0 {
                1.0
            } else {
                (1.1 * u[1]).powi(3).min(1.0)
            };
        let bulk = self.bulk_level().min(0.0);
        let median = self.median_shift();
        self.start(Sketch {
            news: if egarch && u[13] < 0.3 {
                -0.3 * news
            } else {
                news * if egarch { 0.6 } else { 1.0 }
            },
            memory: if egarch && u[13] < 0.3 {
                persistence
            } else {
                persistence - news
            },
            tilt: (1.4 * wide(u[2])).clamp(-1.0, 1.0),
            focus: [u[3], u[4]].map(|u| (u > 0.2).then_some((u - 0.2) / 0.8)),
            level: (bulk - 1.0) * u[5] + 0.5,
            power: 0.3 * (2.5 * u[6]).exp() - 1.5,
            tails: wide(u[7]),
            skew: 0.3 * wide(u[8]),
            shift: median * u[9] + wide(u[10]).powi(3) * self.typical / self.space.scale,
            root: 0.99 * (1.5 * wide(u[11])).sin(),
            premium: 4.0 * wide(u[12]).powi(5),
        })
    }

    /// A seeded point near `point`: each coordinate is moved by up to a third of its size, or of its distance from 1.
    pub fn shaken(&self, point: &DVector<f64>, seed: usize) -> Option<DVector<f64>> {
        let mut uniform = crate::simulate::uniforms(seed as u64, 1);
        let reach = uniform() / 3.0;
        self.settle(
            point.map(|x| x + reach * (2.0 * uniform() - 1.0) * x.abs().min((1.0 - x.abs()).abs() + 0.02)),
            &[],
        )
    }

    /// The point at which this model is the `nested` one at `point`.
    pub fn embed(&self, nested: &Self, point: &DVector<f64>) -> Option<DVector<f64>> {
        let (spec, theirs) = (self.spec(), nested.space.standard(point.as_slice()));
        let weights = nested.spec().weights(&theirs);
        let known = |wanted: Parameter| {
            nested
                .space
                .parameters
                .iter()
                .position(|&p| p == wanted)
                .map(|i| theirs[i])
        };
        let power = weights.form.power();
        // Constant variance is the only model that changes form on the way.
        let omega = match (nested.spec().variance(), spec.variance()) {
            (Variance::Constant, Variance::Tarch) => weights.omega.sqrt(),
            (Variance::Constant, Variance::Egarch) => weights.omega.ln(),
            _ => weights.omega,
        };
        let coefficients = |lag: Option<usize>| {
            let reaction = lag.and_then(|lag| weights.reactions.get(lag - 1));
            spec.coefficients(reaction.map_or([0.0; 2], |reaction| reaction.sides), power)
        };
        let log_premium = known(Parameter::single(Role::Premium)).filter(|_| spec.premium() == Premium::LogVariance);
        let standard = |&parameter: &Parameter| match (known(parameter), parameter.role) {
            (_, Role::Omega | Role::Drift | Role::LogOmega) => omega,
            (Some(value), role) if role != Role::Alpha || spec.variance() == nested.spec().variance() => value,
            (_, Role::Alpha | Role::Size) => coefficients(parameter.lag)[0],
            (_, Role::Threshold | Role::Sign | Role::Tilt) => coefficients(parameter.lag)[1],
            (_, Role::Delta) => power,
            (_, Role::GedShape) if nested.spec().shocks() == Shocks::Laplace => 1.0,
            (_, Role::Mu) if nested.spec().mean() == Mean::Zero => {
                log_premium.unwrap_or(0.0) * 2.0 * self.space.scale.ln()
            }
            (_, role) => role.declaration().neutral,
        };
        let standard: Vec<f64> = self.space.parameters.iter().map(standard).collect();
        self.settle(self.space.point(&standard), &[])
    }
}
