//! A surface known on a grid.

use crate::painter::Point;

/// Heights of zero or more on a grid whose lines need not be evenly spaced, with NaN where there is none.
///
/// Between the lines it is their square root that is taken as straight, which suits a bowl: the distance below a
/// maximum, say.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Field {
    pub(crate) xs: Vec<f64>,
    ys: Vec<f64>,
    /// The square roots of the heights, row by row.
    roots: Vec<f64>,
}

/// The gap between `knots` that holds `value`, and how far along it that is.
fn bracket(knots: &[f64], value: f64) -> Option<(usize, f64)> {
    let index = knots
        .partition_point(|&knot| knot <= value)
        .checked_sub(1)?
        .min(knots.len().checked_sub(2)?);
    let share = (value - knots[index]) / (knots[index + 1] - knots[index]);
    (share <= 1.0).then_some((index, share))
}

impl Field {
    /// The x, y and height of each point of the grid.
    pub fn knots(&self) -> impl Iterator<Item = [f64; 3]> {
        let places = self.ys.iter().flat_map(|&y| self.xs.iter().map(move |&x| (x, y)));
        places.zip(&self.roots).map(|((x, y), root)| [x, y, root * root])
    }

    /// The field with `height(i, j)` at `xs[i]` and `ys[j]`. Both lists must rise. A negative height counts as zero.
    pub fn new(xs: Vec<f64>, ys: Vec<f64>, height: impl Fn(usize, usize) -> f64) -> Self {
        let heights = (0..xs.len() * ys.len()).map(|index| height(index % xs.len(), index / xs.len()));
        Self {
            roots: heights
                .map(|height| if height < 0.0 { 0.0 } else { height.sqrt() })
                .collect(),
            xs,
            ys,
        }
    }

    /// The square root of the height at each of `xs`, along the line at `y`.
    pub(crate) fn row(&self, y: f64) -> Option<Vec<f64>> {
        let ((row, share), count) = (bracket(&self.ys, y)?, self.xs.len());
        let (below, above) = self.roots[row * count..].split_at(count);
        Some(
            below
                .iter()
                .zip(above)
                .map(|(below, above)| below + share * (above - below))
                .collect(),
        )
    }

    /// The height at a point, if there is one.
    pub fn at(&self, x: f64, y: f64) -> Option<f64> {
        let ((index, share), row) = (bracket(&self.xs, x)?, self.row(y)?);
        Some((row[index] + share * (row[index + 1] - row[index])).powi(2)).filter(|height| height.is_finite())
    }

    /// The pieces of the contour at `level`, by marching squares.
    pub fn contour(&self, level: f64) -> Vec<Vec<(f64, f64)>> {
        let (count, level) = (self.xs.len(), level.sqrt());
        let corner = |i: usize, j: usize| (self.xs[i], self.ys[j], self.roots[j * count + i] - level);
        let crossing = |from: (f64, f64, f64), to: (f64, f64, f64)| {
            let share = from.2 / (from.2 - to.2);
            let crosses = (from.2 < 0.0) != (to.2 < 0.0) && share.is_finite();
            crosses.then_some((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)))
        };
        let mut pieces = vec![];
        for (i, j) in (1..self.ys.len()).flat_map(|j| (1..count).map(move |i| (i, j))) {
            let corners = [corner(i - 1, j - 1), corner(i, j - 1), corner(i, j), corner(i - 1, j)];
            let mut points: Vec<Point> = (0..4)
                .filter_map(|k| crossing(corners[k], corners[(k + 1) % 4]))
                .collect();
            // At a saddle, the two corners that differ from the centre are cut off.
            if points.len() == 4 && (corners.iter().map(|corner| corner.2).sum::<f64>() < 0.0) != (corners[0].2 < 0.0) {
                points.rotate_left(1);
            }
            pieces.extend(points.chunks_exact(2).map(<[Point]>::to_vec));
        }
        pieces
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contour of x² + y² at 4 is the circle of radius 2, whose length is 4π.
    #[test]
    fn a_bowl_has_round_contours() {
        let knots: Vec<f64> = (-20..=20).map(|step| (f64::from(step) / 10.0).sinh()).collect();
        let field = Field::new(knots.clone(), knots.clone(), |i, j| knots[i].powi(2) + knots[j].powi(2));
        let pieces = field.contour(4.0);
        assert!(pieces.iter().flatten().all(|(x, y)| (x.hypot(*y) - 2.0).abs() < 0.005));
        let length: f64 = pieces
            .iter()
            .map(|piece| (piece[0].0 - piece[1].0).hypot(piece[0].1 - piece[1].1))
            .sum();
        assert!((length / (4.0 * std::f64::consts::PI) - 1.0).abs() < 0.005);
        assert!((field.at(1.0, -2.0).unwrap() - 5.0).abs() < 0.02);
        assert_eq!((field.at(4.0, 0.0), field.at(0.0, f64::NAN)), (None, None));
    }
}
