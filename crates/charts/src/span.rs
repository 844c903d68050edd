//! A stretch of an axis.

/// A closed interval with finite ends. plotters loops for ever on an infinite limit, so none can be made.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Span {
    low: f64,
    high: f64,
}

impl Span {
    pub(crate) const UNIT: Self = Self { low: 0.0, high: 1.0 };

    /// The smallest span that holds every value, passing over NaN and those too large to subtract.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for value in values.into_iter().filter(|value| value.abs() < 1e300) {
            // `min` and `max` are library calls in WebAssembly, for the sake of NaN.
            low = if value < low { value } else { low };
            high = if value > high { value } else { high };
        }
        (low <= high).then_some(Self { low, high })
    }

    /// The lower end.
    pub fn low(self) -> f64 {
        self.low
    }

    /// The upper end.
    pub fn high(self) -> f64 {
        self.high
    }

    /// Both ends.
    pub fn ends(self) -> [f64; 2] {
        [self.low, self.high]
    }

    /// The distance between the ends.
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// Whether `value` lies inside or on an end.
    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// The part that is also in `other`, if that is more than a sliver.
    pub fn within(self, other: Self) -> Option<Self> {
        let shared = Self {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        };
        (shared.width() > 1e-7 * other.width()).then_some(shared)
    }

    /// Wider by `share` at each end, except at an end that is zero. A single point is given some width.
    pub(crate) fn padded(self, share: f64) -> Self {
        let size = self.low.abs().max(self.high.abs());
        if self.width() <= 1e-9 * size || size < 1e-300 {
            let margin = if size < 1e-300 { 1.0 } else { 0.1 * size };
            return Self {
                low: self.low - margin,
                high: self.high + margin,
            };
        }
        let push = |end: f64, by: f64| if end == 0.0 { end } else { end + by };
        Self {
            low: push(self.low, -share * self.width()),
            high: push(self.high, share * self.width()),
        }
    }

    /// The axis to show in place of this one when the data need `needed`.
    ///
    /// It holds still while a slider moves, so that the eye sees the data change and not the axis. It gives way, with
    /// room to spare, only when the data leave it or shrink to under a fifth of it.
    pub fn held_for(self, needed: Self) -> Self {
        let roomy = needed.padded(0.15);
        if needed.width() < 0.2 * self.width() {
            return needed.padded(0.3);
        }
        let rounding = 1e-9 * self.width();
        let low = if needed.low < self.low - rounding {
            roomy.low
        } else {
            self.low
        };
        Self {
            low,
            high: if needed.high > self.high + rounding {
                roomy.high
            } else {
                self.high
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Span;

    fn span(low: f64, high: f64) -> Span {
        Span::of([low, high]).unwrap()
    }

    #[test]
    fn an_axis_holds_until_the_data_leave_it_or_vanish() {
        let axis = span(0.0, 10.0);
        assert_eq!(axis.held_for(span(0.0, 4.0)), axis);
        assert_eq!(axis.held_for(span(0.0, 20.0)), span(0.0, 23.0));
        assert_eq!(axis.held_for(span(0.0, 1.0)), span(0.0, 1.3));
    }

    #[test]
    fn limits_are_always_finite_and_apart() {
        assert_eq!(Span::of([f64::NAN, f64::INFINITY]), None);
        assert_eq!(Span::of([f64::NAN, 2.0, f64::NEG_INFINITY, 1.0]), Some(span(1.0, 2.0)));
        assert!(span(0.0, 0.0).padded(0.0).width() > 0.0 && span(5.0, 5.0).padded(0.0).width() > 0.0);
    }
}
