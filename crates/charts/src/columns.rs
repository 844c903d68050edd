//! A long series reduced to its extremes in each column of pixels.
//!
//! A browser takes a tenth of a second to stroke a noisy line of two thousand points, and a few milliseconds to fill
//! one bar to a column. The bars also lose no spike, however long the series.

use crate::Span;

/// What a series does between its whole-numbered positions.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Between {
    Line,
    Nearest,
}

/// The column, lowest and highest value for each of `count` equal columns over `x` that the series reaches.
pub(crate) fn reduce(
    first: f64,
    values: &[f64],
    x: Span,
    count: usize,
    between: Between,
) -> impl Iterator<Item = (usize, f64, f64)> {
    let (last, width) = (values.len() as f64 - 1.0, x.width() / count as f64);
    let overhang = if between == Between::Line { 0.0 } else { 0.5 };
    let on_line = move |at: f64| {
        let index = at as usize;
        let (here, next) = (values[index], values[(index + 1).min(values.len() - 1)]);
        here + (next - here) * (at - index as f64)
    };
    (0..count).filter_map(move |column| {
        let start = x.low() - first + column as f64 * width;
        if values.is_empty() || start + width < -overhang || start > last + overhang {
            return None;
        }
        let (start, end) = (start.clamp(0.0, last), (start + width).clamp(0.0, last));
        let inside = values[start.ceil() as usize..end as usize + 1].iter().copied();
        let span = match between {
            Between::Line => Span::of(inside.chain([on_line(start), on_line(end)])),
            Between::Nearest => Span::of(inside.chain([values[(0.5 * (start + end)).round() as usize]])),
        }?;
        Some((column, span.low(), span.high()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_extreme_is_lost() {
        let mut values = vec![0.0; 100_000];
        (values[12_345], values[99_999]) = (9.0, -7.0);
        for between in [Between::Line, Between::Nearest] {
            let bars: Vec<_> = reduce(1.0, &values, Span::of([0.5, 100_000.5]).unwrap(), 100, between).collect();
            assert_eq!(
                (bars.len(), bars[12], bars[99], bars[50]),
                (100, (12, 0.0, 9.0), (99, -7.0, 0.0), (50, 0.0, 0.0))
            );
        }
    }

    #[test]
    fn a_sparse_line_is_joined_up() {
        let bars: Vec<_> = reduce(0.0, &[0.0, 4.0], Span::of([0.0, 1.0]).unwrap(), 4, Between::Line).collect();
        assert_eq!(bars, [(0, 0.0, 1.0), (1, 1.0, 2.0), (2, 2.0, 3.0), (3, 3.0, 4.0)]);
    }
}
