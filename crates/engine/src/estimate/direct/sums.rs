//! Derivatives by hand, by the quantities that the recursion is written in.
//!
//! The level L follows L′ = F(L, θ), and each return adds a term l(L, θ). The slopes d = ∂L/∂θ run forwards. The
//! level's second derivatives are never needed: with λ = ∂l/∂L + λ′ ∂F/∂L run backwards and G = l + λ′F, the Hessian is
//! Σ (G_LL d dᵀ + d G_Lθᵀ + G_Lθ dᵀ + G_θθ). This is the second-order adjoint (Griewank and Walther, 2008, chapter 5).

use std::array::from_fn;
use std::ops::Range;

use wide::f64x2;

use super::{Direct, mapped, peak};
use crate::Role;
use crate::estimate::likelihood::Curvature;
use crate::jet::Jet;
use crate::variance::Form;

/// The variables θ, in pairs that are worked on together: μ and the base; the weight of a rise and β; the first level
/// and the extra weight of a fall; ν and δ.
pub(super) const SIZE: usize = 8;
const MU: usize = 0;
const RISE: usize = 2;
const FIRST: usize = 4;
const FALL: usize = 5;
const NU: usize = 6;
const DELTA: usize = 7;

/// Keeps the fading slope by the first level from becoming a subnormal number, on which processors are slow.
const TINY: f64 = 1e-60;
/// Below this, that slope is lost in rounding.
const FORGOTTEN: f64 = 1e-14;

/// The gradient, and the lower triangle of the Hessian or of the outer product.
pub(super) type Sums = ([f64; SIZE], [[f64; SIZE]; SIZE]);

/// The news N in one return, with its derivatives by μ and δ.
#[derive(Clone, Copy, Default)]
pub(super) struct News {
    /// 1 after a fall, and otherwise 0.
    pub fell: f64,
    pub size: f64,
    pub by_mu: f64,
    pub by_delta: f64,
    /// By μμ, μδ and δδ.
    pub bends: [f64; 3],
}

/// One return. Here x is ln σ², and w is 1/σ².
struct Period {
    news: News,
    /// The weight of its news, and ∂F/∂L.
    weight: f64,
    carried: f64,
    /// ε w and z².
    pull: f64,
    square: f64,
    /// For the t, τ = 1 / (ν − 2 + z²) and ρ = (ν + 1) τ. For the normal they are 0 and 1.
    tau: f64,
    rho: f64,
    l_x: f64,
    x_level: f64,
    x_delta: f64,
}

/// The first `P` pairs of the variables.
#[inline(always)]
fn pairs<const P: usize>(all: [f64; SIZE]) -> [f64x2; P] {
    from_fn(|p| f64x2::from([all[2 * p], all[2 * p + 1]]))
}

/// Adds a bᵀ, or unless `WHOLE` its lower triangle.
#[inline(always)]
fn add_outer<const P: usize, const WHOLE: bool>(matrix: &mut [[f64x2; P]; SIZE], a: &[f64x2; P], b: &[f64x2; P]) {
    for p in 0..P {
        let [even, odd] = a[p].to_array().map(f64x2::splat);
        for q in 0..if WHOLE { P } else { p + 1 } {
            matrix[2 * p][q] += even * b[q];
            matrix[2 * p + 1][q] += odd * b[q];
        }
    }
}

impl Direct<'_> {
    /// The news of period `t`. `form` is the model's own, passed so that a loop can be compiled for it alone.
    #[inline(always)]
    pub(super) fn news_at(&self, form: Form<f64>, t: usize) -> News {
        let (shock, size) = (self.returns[t] - self.mu, self.size_at(form, t));
        let fell = f64::from(shock < 0.0);
        let plain = News {
            fell,
            size,
            ..News::default()
        };
        match form {
            Form::Square => News {
                by_mu: -2.0 * shock,
                bends: [2.0, 0.0, 0.0],
                ..plain
            },
            Form::Absolute => News {
                by_mu: 2.0 * fell - 1.0,
                ..plain
            },
            Form::Log(_) => News {
                by_mu: (2.0 * fell - 1.0) * self.precisions[t].sqrt(),
                ..plain
            },
            Form::Power(delta) => {
                let (over, log) = (if shock == 0.0 { 0.0 } else { shock.recip() }, self.log_sizes[t]);
                let by_mu = -delta * size * over;
                let bends = [
                    (1.0 - delta) * by_mu * over,
                    by_mu * log - size * over,
                    size * log * log,
                ];
                News {
                    by_mu,
                    by_delta: size * log,
                    bends,
                    ..plain
                }
            }
        }
    }

    #[inline(always)]
    fn period(&self, form: Form<f64>, nu: Option<f64>, t: usize) -> Period {
        let (news, shock) = (self.news_at(form, t), self.returns[t] - self.mu);
        let (weight, pull) = (self.sides[usize::from(shock < 0.0)], shock * self.precisions[t]);
        let square = shock * pull;
        let tau = nu.map_or(0.0, |nu| (nu - 2.0 + square).recip());
        let rho = nu.map_or(1.0, |nu| (nu + 1.0) * tau);
        let (x_level, x_delta) = match form {
            Form::Square => (self.precisions[t], 0.0),
            Form::Absolute => (2.0 / self.levels[t], 0.0),
            Form::Power(delta) => (2.0 / delta / self.levels[t], self.log_variances[t] * -delta.recip()),
            Form::Log(_) => (1.0, 0.0),
        };
        let carried = if form.is_log() {
            self.beta - 0.5 * weight * news.size
        } else {
            self.beta
        };
        Period {
            news,
            weight,
            carried,
            pull,
            square,
            tau,
            rho,
            l_x: 0.5 * (rho * square - 1.0),
            x_level,
            x_delta,
        }
    }

    pub(super) fn sums(&self, curvature: Curvature) -> Sums {
        match curvature {
            Curvature::OuterProduct => self.sums_of::<false>(),
            Curvature::Exact => self.sums_of::<true>(),
        }
    }

    fn sums_of<const EXACT: bool>(&self) -> Sums {
        let (form, nu, count) = (self.form, self.nu, self.levels.len());
        let (mut sums, mut slopes) = (Sums::default(), from_fn(|i| f64::from(i == FIRST)));
        let is_plain =
            matches!((form, nu), (Form::Square, None)) && self.problem.space.index(Role::Threshold).is_none();
        let adjoints = match (EXACT, is_plain) {
            (false, _) => vec![],
            (true, true) => self.adjoints(Form::Square, None),
            (true, false) => self.adjoints(form, nu),
        };
        // Plain GARCH has a loop of its own, with only the first two pairs once the first level is forgotten.
        let forgotten = FORGOTTEN.ln() / self.beta.ln();
        let split = if self.beta < 1.0 {
            (forgotten as usize).saturating_add(1).min(count)
        } else {
            count
        };
        if is_plain {
            self.add::<3, EXACT>(Form::Square, None, 0..split, &adjoints, &mut slopes, &mut sums);
            self.add::<2, EXACT>(Form::Square, None, split..count, &adjoints, &mut slopes, &mut sums);
        } else {
            self.add::<4, EXACT>(form, nu, 0..count, &adjoints, &mut slopes, &mut sums);
        }
        sums
    }

    /// Each period's λ′.
    #[inline(always)]
    fn adjoints(&self, form: Form<f64>, nu: Option<f64>) -> Vec<f64> {
        let (mut adjoints, mut later) = (vec![0.0; self.levels.len()], 0.0);
        for (t, adjoint) in adjoints.iter_mut().enumerate().rev() {
            let period = self.period(form, nu, t);
            (*adjoint, later) = (later, period.l_x * period.x_level + period.carried * later);
        }
        adjoints
    }

    /// Adds these periods to `sums`, for the first `P` pairs. `reached` holds the level's slopes before them, and
    /// after.
    #[inline(always)]
    fn add<const P: usize, const EXACT: bool>(
        &self,
        form: Form<f64>,
        nu: Option<f64>,
        periods: Range<usize>,
        adjoints: &[f64],
        reached: &mut [f64; SIZE],
        sums: &mut Sums,
    ) {
        let peak = peak(nu.map(|nu| Jet::<3, 6>::variable(nu, 0)));
        let (spread, over_delta) = (nu.map_or(0.0, |nu| (nu - 2.0).recip()), form.power().recip());
        let log_tails = nu.map_or(vec![], |_| {
            let tail = |(value, precision): (&f64, &f64)| 1.0 + (value - self.mu).powi(2) * precision * spread;
            mapped(
                &Vec::from_iter(self.returns.iter().zip(&self.precisions).map(tail)),
                |tail| tail.ln(),
            )
        });
        let mut slopes = pairs::<P>(*reached);
        let (mut gradient, mut matrix, mut own) = ([f64x2::ZERO; P], [[f64x2::ZERO; P]; SIZE], [[0.0; SIZE]; SIZE]);
        // Said once, this spares the loop its checks.
        let end = periods.end;
        assert!(end <= self.returns.len() && end <= self.levels.len() && end <= self.precisions.len());
        assert!(!EXACT || end <= adjoints.len());
        for t in periods {
            let Period {
                news,
                weight,
                carried,
                pull,
                square,
                tau,
                rho,
                l_x,
                x_level,
                x_delta,
            } = self.period(form, nu, t);
            let l_nu = nu.map_or(0.0, |_| peak.gradient[0] + 0.5 * (rho * square * spread - log_tails[t]));
            let mut score = slopes.map(|slope| slope * (l_x * x_level));
            score[0] += f64x2::from([rho * pull, 0.0]);
            if let Some(last) = score.get_mut(NU / 2) {
                *last += f64x2::from([l_nu, l_x * x_delta]);
            }
            (0..P).for_each(|p| gradient[p] += score[p]);
            if EXACT {
                let (adjoint, damped, rho_nu) = (adjoints[t], rho * (1.0 - tau * square), tau * (1.0 - rho));
                let (l_xx, l_x_mu, l_x_nu) = (-0.5 * damped * square, -damped * pull, 0.5 * rho_nu * square);
                // EGARCH's news fades with the level, and its x is the level.
                let (fading, x_bend) = match form {
                    Form::Log(_) => (-0.5 * adjoint, 0.0),
                    _ => (0.0, -0.5 * form.power() * x_level * x_level),
                };
                let g_levels = l_xx * x_level * x_level + l_x * x_bend - 0.5 * fading * weight * news.size;
                let g_mixed = pairs::<P>([
                    l_x_mu * x_level + fading * weight * news.by_mu,
                    0.0,
                    fading * news.size,
                    adjoint,
                    0.0,
                    fading * news.size * news.fell,
                    l_x_nu * x_level,
                    (l_xx * x_delta - l_x * over_delta) * x_level,
                ]);
                let halves = from_fn(|p| slopes[p] * (0.5 * g_levels) + g_mixed[p]);
                add_outer::<P, true>(&mut matrix, &slopes, &halves);
                own[MU][MU] += (rho - 2.0 * damped) * self.precisions[t] + adjoint * weight * news.bends[0];
                own[RISE][MU] += adjoint * news.by_mu;
                own[FALL][MU] += adjoint * news.by_mu * news.fell;
                if nu.is_some() {
                    own[NU][MU] += rho_nu * pull;
                    own[NU][NU] += peak.second_derivative(0, 0) + 0.5 * square * spread * (tau + rho_nu - rho * spread);
                }
                if matches!(form, Form::Power(_)) {
                    own[DELTA][MU] += l_x_mu * x_delta + adjoint * weight * news.bends[1];
                    own[DELTA][RISE] += adjoint * news.by_delta;
                    own[DELTA][FALL] += adjoint * news.by_delta * news.fell;
                    own[DELTA][NU] += l_x_nu * x_delta;
                    own[DELTA][DELTA] +=
                        (l_xx * x_delta - 2.0 * l_x * over_delta) * x_delta + adjoint * weight * news.bends[2];
                }
            } else {
                add_outer::<P, false>(&mut matrix, &score, &score);
            }
            let News {
                fell,
                size,
                by_mu,
                by_delta,
                ..
            } = news;
            let pushes = pairs::<P>([
                weight * by_mu,
                1.0,
                size,
                self.levels[t],
                TINY,
                size * fell,
                0.0,
                weight * by_delta,
            ]);
            (0..P).for_each(|p| slopes[p] = slopes[p] * carried + pushes[p]);
        }
        let entry = |row: [f64x2; P], i: usize| row[i / 2].to_array()[i % 2];
        for i in 0..2 * P {
            (reached[i], sums.0[i]) = (entry(slopes, i), sums.0[i] + entry(gradient, i));
            let mirrored = |j: usize| if EXACT { entry(matrix[j], i) } else { 0.0 };
            (0..=i).for_each(|j| sums.1[i][j] += entry(matrix[i], j) + mirrored(j) + own[i][j]);
        }
    }
}
