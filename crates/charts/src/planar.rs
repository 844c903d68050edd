//! Draws the marks of maps and scatter plots, which lie anywhere in the plane.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use crate::painter::{Drawn, Painter, Point};
use crate::{Field, Ink};

/// The share of its ink in a surface's strongest shade.
const STRONGEST: f64 = 0.62;

impl<B: DrawingBackend> Painter<'_, B> {
    fn shows(&self, (x, y): Point) -> bool {
        self.frame.x.contains(x) && self.frame.y.contains(y)
    }

    /// Squares, because a browser fills thousands of those in the time that it takes for hundreds of circles.
    pub fn cloud(&self, points: &[Point], ink: Ink) -> Drawn<B> {
        let side = self.snap(0.15 * self.em()).max(self.pixel());
        points
            .iter()
            .filter(|&&point| self.shows(point))
            .try_for_each(|&point| {
                let (x, y) = self.position(point);
                let (left, top) = (self.snap(x - 0.5 * side), self.snap(y - 0.5 * side));
                self.block((left, top), (left + side, top + side), ink)
            })
    }

    /// The part of a straight line that lies within the axes (Liang and Barsky, 1984).
    fn cut(&self, from: Point, to: Point) -> Option<[Point; 2]> {
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for (span, start, run) in [
            (self.frame.x, from.0, to.0 - from.0),
            (self.frame.y, from.1, to.1 - from.1),
        ] {
            if !run.is_finite() || (run == 0.0 && !span.contains(start)) {
                return None;
            }
            if run != 0.0 {
                let [low, high] = span.ends().map(|edge| (edge - start) / run);
                (enters, leaves) = (enters.max(low.min(high)), leaves.min(low.max(high)));
            }
        }
        let at = |share: f64| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
        (enters <= leaves).then(|| [at(enters), if leaves == 1.0 { to } else { at(leaves) }])
    }

    pub fn wandering_line(&self, points: &[Point], ink: Ink) -> Drawn<B> {
        let mut runs: Vec<Vec<Point>> = vec![];
        for [from, to] in points.windows(2).filter_map(|pair| self.cut(pair[0], pair[1])) {
            match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                Some(run) => run.push(to),
                None => runs.push(vec![from, to]),
            }
        }
        runs.iter()
            .try_for_each(|run| self.line(run.iter().map(|&point| self.position(point)), 0.12 * self.em(), ink))
    }

    /// Each row of pixels is filled in runs, from one crossing of a level to the next.
    pub fn shades(&self, field: &Field, levels: &[f64], ink: Ink) -> Drawn<B> {
        let (frame, height) = (self.frame, self.snap(1.0).max(self.pixel()));
        let roots: Vec<f64> = levels.iter().map(|level| level.sqrt()).collect();
        let band = |root: f64| (!root.is_nan()).then(|| roots.partition_point(|&level| level <= root));
        let tops = (0..)
            .map(|row| frame.top + f64::from(row) * height)
            .take_while(|&top| top < frame.bottom);
        // Changing colour is dear, so the blocks of each band are drawn together.
        let mut blocks: Vec<Vec<[Point; 2]>> = vec![vec![]; levels.len() + 1];
        for top in tops {
            let Some(row) = field.row(frame.y_at(top + 0.5 * height)) else {
                continue;
            };
            // Where each run starts, and its band.
            let mut runs: Vec<(f64, Option<usize>)> = vec![];
            for (xs, ends) in field.xs.windows(2).zip(row.windows(2)) {
                let bands = band(ends[0]).zip(band(ends[1]));
                runs.push((xs[0], bands.map(|bands| bands.0)));
                let Some((mut now, last)) = bands else { continue };
                while now != last {
                    let (level, next) = if now < last {
                        (roots[now], now + 1)
                    } else {
                        (roots[now - 1], now - 1)
                    };
                    runs.push((
                        xs[0] + (xs[1] - xs[0]) * (level - ends[0]) / (ends[1] - ends[0]),
                        Some(next),
                    ));
                    now = next;
                }
            }
            runs.dedup_by_key(|run| run.1);
            runs.extend(field.xs.last().map(|&end| (end, None)));
            for pair in runs.windows(2) {
                let [left, right] =
                    [0, 1].map(|end| self.snap(frame.across(pair[end].0).clamp(frame.left, frame.right)));
                if let Some(band) = pair[0].1.filter(|_| left < right) {
                    blocks[band].push([(left, top), (right, (top + height).min(frame.bottom))]);
                }
            }
        }
        blocks.iter().enumerate().try_for_each(|(band, blocks)| {
            let share = STRONGEST * (1.0 - band as f64 / (levels.len() as f64 + 0.6)).powf(1.3);
            blocks
                .iter()
                .try_for_each(|&[from, to]| self.wash(from, to, ink, share))
        })
    }

    /// Each name goes to the right or left of its point, unless it would cover another name or point.
    pub fn landmarks(&self, places: &[(f64, f64, String)], ink: Ink) -> Drawn<B> {
        let (frame, em) = (self.frame, self.em());
        let shown = places.iter().filter(|place| self.shows((place.0, place.1)));
        let shown: Vec<(Point, &str)> = shown
            .map(|(x, y, name)| (self.position((*x, *y)), name.as_str()))
            .collect();
        // The left end, right end and middle height of what is drawn.
        let mut taken: Vec<[f64; 3]> = shown
            .iter()
            .map(|&((x, y), _)| [x - 0.2 * em, x + 0.2 * em, y])
            .collect();
        let crowded = frame.x.width() > 0.75;
        for &((x, y), name) in &shown {
            self.dot((x, y), 0.2 * em, ink)?;
            let (width, row) = (0.9 * self.text_width(name), y.max(frame.top + 0.3 * em));
            let is_free = |&left: &f64| {
                let clear =
                    |other: &[f64; 3]| other[1] < left || other[0] > left + width || (other[2] - row).abs() > 0.85 * em;
                !crowded && left > frame.left && left + width < frame.right && taken.iter().all(clear)
            };
            if let Some(left) = [x + 0.5 * em, x - 0.5 * em - width].into_iter().find(is_free) {
                let (anchor, align) = if left > x {
                    (left, HPos::Left)
                } else {
                    (left + width, HPos::Right)
                };
                self.text(name, (anchor, row), align, ink)?;
                taken.push([left, left + width, row]);
            }
        }
        Ok(())
    }

    pub fn label(&self, text: &str, at: Point, reach: f64, ink: Ink) -> Drawn<B> {
        let ((x, y), words) = (self.position(at), text.split(' ').collect::<Vec<_>>());
        let room = 2.0 * (self.frame.across(at.0 + reach) - x);
        if !self.shows(at) || words.iter().any(|word| 0.8 * self.text_width(word) > room) {
            return Ok(());
        }
        let row = |index: usize| y + (index as f64 - 0.5 * (words.len() - 1) as f64) * 1.1 * self.em();
        words
            .iter()
            .enumerate()
            .try_for_each(|(index, word)| self.text(word, (x, row(index)), HPos::Center, ink))
    }

    /// One that is off the axes waits at their edge, faintly.
    pub fn handle(&self, at: Point, ink: Ink) -> Drawn<B> {
        let (x, y) = self.position((at.0.clamp(self.frame.x.low(), self.frame.x.high()), at.1));
        let rings = [
            (0.72, Ink::Paper),
            (0.6, if self.shows(at) { ink } else { Ink::Faint }),
            (0.22, Ink::Paper),
        ];
        rings
            .into_iter()
            .try_for_each(|(radius, ink)| self.dot((x, y), radius * self.em(), ink))
    }
}
