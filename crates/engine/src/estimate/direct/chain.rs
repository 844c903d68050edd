//! The chain rule, from the variables of `sums` to the coordinates of the search.

use nalgebra::{DMatrix, DVector};

use super::Direct;
use super::sums::{News, SIZE};
use crate::Role;
use crate::estimate::likelihood::{Curvature, Expansion};
use crate::jet::Jet;
use crate::number::Real;

impl Direct<'_> {
    /// The derivatives by the coordinates of `point`, at which this was made.
    pub fn expansion(&self, point: &[f64], curvature: Curvature) -> Expansion {
        let (gradient, matrix) = self.sums(curvature);
        let (slopes, bends) = match curvature {
            Curvature::Exact => {
                let variables = self.variables::<36>(point);
                let whole = (0..SIZE).fold(Jet::from(0.0), |sum, k| sum + variables[k] * gradient[k]);
                (variables.map(|variable| variable.gradient), Some(whole))
            }
            Curvature::OuterProduct => (self.variables::<0>(point).map(|variable| variable.gradient), None),
        };
        let size = point.len();
        let along = |row: &dyn Fn(usize) -> f64, i: usize| (0..SIZE).map(|k| row(k) * slopes[k][i]).sum::<f64>();
        let half = DMatrix::from_fn(SIZE, size, |k, j| along(&|l| matrix[k.max(l)][k.min(l)], j));
        let entry = |i, j| {
            let chained = along(&|k| half[(k, j)], i);
            bends
                .as_ref()
                .map_or(chained, |bends| -chained - bends.second_derivative(i, j))
        };
        Expansion {
            gradient: DVector::from_fn(size, |i, _| along(&|k| gradient[k], i)),
            information: DMatrix::from_fn(size, size, entry),
        }
    }

    fn variables<const M: usize>(&self, point: &[f64]) -> [Jet<8, M>; SIZE] {
        let values = self
            .problem
            .space
            .values(&Jet::variables(point, &Vec::from_iter(0..point.len())));
        let process = self
            .problem
            .setting
            .start_given(&values, |mu, power| self.mean_news_near(mu, power));
        let (weights, zero) = (&process.variance.weights, Jet::from(0.0));
        let ([rise, fall], beta) = (
            weights.reactions[0].sides,
            weights.betas.first().copied().unwrap_or(zero),
        );
        let nu = self.problem.space.index(Role::Nu).map_or(zero, |index| values[index]);
        let first = process.variance.pending[0];
        [
            process.mean.intercept,
            weights.base(),
            rise,
            beta,
            first,
            fall - rise,
            nu,
            weights.form.power(),
        ]
    }

    /// [`Direct::mean_news`] as a function of μ and δ, to the second order.
    fn mean_news_near<const M: usize>(&self, mu: Jet<8, M>, power: Jet<8, M>) -> [Jet<8, M>; 2] {
        let mut sums = [[0.0; 6]; 2];
        for t in 0..self.returns.len() {
            let News {
                fell,
                size,
                by_mu,
                by_delta,
                bends,
            } = self.news_at(self.form, t);
            for (i, part) in [size, by_mu, by_delta, bends[0], bends[1], bends[2]]
                .into_iter()
                .enumerate()
            {
                (sums[0][i], sums[1][i]) = (sums[0][i] + part * (1.0 - fell), sums[1][i] + part * fell);
            }
        }
        Real::through([mu, power, Jet::from(0.0)], |[mu, power, _]| {
            let (m, d) = (mu - mu.value(), power - power.value());
            let parabola =
                |s: [f64; 6]| m * (m * (0.5 * s[3]) + d * s[4] + s[1]) + d * (d * (0.5 * s[5]) + s[2]) + s[0];
            sums.map(|side| parabola(side) * self.problem.count().recip())
        })
    }
}
