//! Which moments a model with one lag has.
//!
//! Each period multiplies its σ^δ by c = α(z) |z|^δ + β, where α(z) may depend on the sign of z. Then E σᵖ is finite
//! exactly if E c^(p/δ) < 1, and the process is strictly stationary exactly if E ln c < 0 (Nelson, 1990; Ling and
//! McAleer, 2002).

use crate::choice::choices;
use crate::model::UNIT_ROOT_MARGIN;
use crate::{Choice, Model, Role, Variance};

choices! {
    /// How tame a process is. Each of the first three has the properties of those after it.
    pub enum Regime {
        /// The shocks ε have a fourth moment, and so a kurtosis.
        FourthMoment = "fourth-moment", "Finite 4th moment";
        /// They have a variance.
        Variance = "variance", "Finite variance";
        /// Their distribution settles, though it has no variance.
        Stationary = "stationary", "Strictly stationary";
        /// Volatility grows without bound.
        Explosive = "explosive", "Explosive";
    }
}

/// The power of ε whose mean each of the first three regimes needs, with 0 for the logarithm.
const MOMENTS: [f64; 3] = [4.0, 2.0, 0.0];

/// The number of pieces in a border.
const PIECES: u32 = 28;

/// The (α, β) plane of a model, with its other parameters as they are.
pub struct Plane {
    /// The weights on a rise and on a fall where α is 0, and what each unit of α adds to them.
    sides: [[f64; 2]; 2],
    conditions: [Option<Condition>; 3],
}

/// What E cˢ needs of the shocks.
enum Condition {
    /// s is 1: the mean news from rises and from falls.
    Mean([f64; 2]),
    /// s is 2: those, and the same of its square.
    Square([f64; 2], [f64; 2]),
    /// Any s: the side, news and weight of each point of an integration rule.
    Integral(f64, Vec<(usize, f64, f64)>),
}

impl Model {
    /// The model's plane; `None` for EGARCH, constant variance, and more than one lag of either kind.
    pub fn plane(&self) -> Option<Plane> {
        if self.spec.variance() == Variance::Egarch || self.spec.arch_lags() != 1 || self.spec.garch_lags() > 1 {
            return None;
        }
        let sides_at = |alpha: f64| {
            let values = self
                .parameters()
                .map(|(p, value)| if p.role == Role::Alpha { alpha } else { value });
            self.spec.weights(&values.collect::<Vec<_>>()).reactions[0].sides
        };
        let (base, unit) = (sides_at(0.0), sides_at(1.0));
        let (weights, distribution) = (self.spec.weights(&self.values), self.distribution());
        let (law, power) = (distribution.law(), weights.form.power());
        let (news, nodes) = (
            weights.expected_news(distribution.family, &distribution.shape),
            law.nodes(),
        );
        let condition = |moment: f64| {
            let halves = law.half_moments(moment)?;
            Some(match moment / power {
                1.0 => Condition::Mean(news),
                2.0 => Condition::Square(news, halves),
                s => {
                    let counts = nodes
                        .iter()
                        .filter(|(z, weight)| weight * (1.0 + z.abs()).powf(moment) > 1e-11);
                    let point = |&(z, weight): &(f64, f64)| (usize::from(z < 0.0), z.abs().powf(power), weight);
                    Condition::Integral(s, counts.map(point).collect())
                }
            })
        };
        Some(Plane {
            sides: [base, [unit[0] - base[0], unit[1] - base[1]]],
            conditions: MOMENTS.map(condition),
        })
    }
}

impl Plane {
    /// (E cˢ)^(1/s) for one of the conditions, which is nearly linear in α and β. No weight goes below zero.
    fn growth(&self, condition: usize, (alpha, beta): (f64, f64)) -> f64 {
        let sides = [0, 1].map(|side| (self.sides[0][side] + alpha * self.sides[1][side]).max(0.0));
        let weighted = |news: &[f64; 2], power| sides[0].powi(power) * news[0] + sides[1].powi(power) * news[1];
        match &self.conditions[condition] {
            None => f64::INFINITY,
            Some(Condition::Mean(news)) => beta + weighted(news, 1),
            Some(Condition::Square(news, squares)) => {
                (beta * beta + 2.0 * beta * weighted(news, 1) + weighted(squares, 2)).sqrt()
            }
            Some(Condition::Integral(s, nodes)) => {
                let factors = nodes
                    .iter()
                    .map(|&(side, news, weight)| (beta + sides[side] * news, weight));
                if *s == 0.0 {
                    factors.map(|(factor, weight)| weight * factor.ln()).sum::<f64>().exp()
                } else {
                    factors
                        .map(|(factor, weight)| weight * factor.powf(*s))
                        .sum::<f64>()
                        .powf(s.recip())
                }
            }
        }
    }

    /// The regime at an α and a β.
    pub fn regime(&self, point: (f64, f64)) -> Regime {
        let holds = (0..MOMENTS.len()).position(|condition| self.growth(condition, point) < 1.0 - UNIT_ROOT_MARGIN);
        holds.map_or(Regime::Explosive, |index| Regime::ALL[index])
    }

    /// E ln c at an α and a β: the rate at which the start is forgotten, or if positive, at which σ^δ explodes.
    pub fn lyapunov_exponent(&self, point: (f64, f64)) -> f64 {
        self.growth(2, point).ln()
    }

    /// The upper edge of each of the first three regimes as points (α, β), from α = 0 until it meets β = 0 or
    /// α = `widest`. It is empty where no α and β give that regime.
    pub fn borders(&self, widest: f64) -> [Vec<(f64, f64)>; 3] {
        [0, 1, 2].map(|condition| {
            let excess = |alpha, beta| self.growth(condition, (alpha, beta)) - 1.0;
            if excess(0.0, 0.0) >= 0.0 {
                return vec![];
            }
            let end = root(|alpha| excess(alpha, 0.0), widest);
            let alphas = (0..=PIECES).map(|piece| end * f64::from(piece) / f64::from(PIECES));
            alphas
                .map(|alpha| (alpha, root(|beta| excess(alpha, beta), 1.0)))
                .collect()
        })
    }
}

/// Where a rising function crosses zero between 0 and `high`, or else the nearer end. The Illinois method.
fn root(function: impl Fn(f64) -> f64, high: f64) -> f64 {
    let (mut other, mut last) = ((0.0, function(0.0)), (high, function(high)));
    if other.1 >= 0.0 || last.1 <= 0.0 {
        return if other.1 >= 0.0 { 0.0 } else { high };
    }
    for _ in 0..40 {
        let x = last.0 - last.1 * (last.0 - other.0) / (last.1 - other.1);
        let next = (x, function(x));
        other = if next.1 * last.1 < 0.0 {
            last
        } else {
            (other.0, 0.5 * other.1)
        };
        last = next;
        if last.1.abs() < 1e-6 {
            break;
        }
    }
    last.0
}
