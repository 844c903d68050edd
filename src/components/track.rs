//! The values that a slider or a number box offers.

use std::ops::RangeInclusive;

use garchlab_charts::format;

use crate::typed::{self, Typed};
use crate::words;

/// The usual number of steps along a track that is not in whole numbers.
const STEPS: f64 = 200.0;

/// The values that a control offers, and how a slider spreads them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Track {
    low: f64,
    high: f64,
    whole: bool,
    logarithmic: bool,
    /// The number of steps, unless they are whole numbers.
    fineness: f64,
}

impl Track {
    /// Any value in `range`, spread by ratio if it spans more than tenfold.
    pub fn real(range: RangeInclusive<f64>) -> Self {
        let (low, high) = range.into_inner();
        Self {
            low,
            high,
            whole: false,
            logarithmic: low > 0.0 && high > 10.0 * low,
            fineness: STEPS,
        }
    }

    pub fn whole(range: RangeInclusive<usize>) -> Self {
        Self {
            low: *range.start() as f64,
            high: *range.end() as f64,
            whole: true,
            logarithmic: false,
            fineness: STEPS,
        }
    }

    pub fn logarithmic(self) -> Self {
        Self {
            logarithmic: true,
            ..self
        }
    }

    pub fn in_steps(self, count: u32) -> Self {
        Self {
            fineness: count.into(),
            ..self
        }
    }

    pub(super) fn steps(self) -> f64 {
        if self.whole && !self.logarithmic {
            self.high - self.low
        } else {
            self.fineness
        }
    }

    pub(super) fn position(self, value: f64) -> f64 {
        let warp = |x: f64| if self.logarithmic { x.ln() } else { x };
        (self.steps() * (warp(value) - warp(self.low)) / (warp(self.high) - warp(self.low))).round()
    }

    /// The value at a position, in few enough digits to read aloud.
    pub(super) fn value(self, position: f64) -> f64 {
        if self.whole && !self.logarithmic {
            return self.admit(self.low + position);
        }
        let share = position / self.fineness;
        if !self.logarithmic {
            let grain = 10_f64.powf(9.0 - (self.high - self.low).log10().floor().min(0.0));
            return self.admit(((self.low + share * (self.high - self.low)) * grain).round() / grain);
        }
        self.admit(words::rounded(self.low * (self.high / self.low).powf(share), 3))
    }

    /// The nearest value on offer.
    fn admit(self, value: f64) -> f64 {
        (if self.whole { value.round() } else { value }).clamp(self.low, self.high) + 0.0
    }

    /// The value one step up or down, for a `direction` of 1 or −1.
    pub(super) fn next(self, value: f64, direction: f64) -> f64 {
        if self.whole || (value.fract() == 0.0 && value.abs() >= 10.0) {
            self.admit(value + direction)
        } else {
            self.value(self.position(value) + direction)
        }
    }

    /// The keys that a phone should offer. Those for numbers may lack a minus sign.
    pub(super) fn keypad(self) -> &'static str {
        if self.low < 0.0 { "text" } else { "decimal" }
    }

    /// The value that a typed text gives, and a remark if that is not plainly what it says.
    pub(super) fn read(self, text: &str) -> (Option<f64>, Option<String>) {
        let Some(Typed { value, rival }) = typed::number(text, self.low..=self.high, self.whole) else {
            return (None, Some(self.advice()));
        };
        let admitted = self.admit(value);
        let remark = if !(self.low..=self.high).contains(&value) {
            Some(self.advice())
        } else if admitted != value {
            Some("Rounded to a whole number.".into())
        } else {
            rival.map(|rival| format!("Read as {value}. If you meant {rival}, type only its digits."))
        };
        (Some(admitted), remark)
    }

    fn advice(self) -> String {
        let say = |end: f64| {
            if end.fract() == 0.0 {
                format::fixed(end, 0)
            } else {
                end.to_string()
            }
        };
        format!("Enter a number from {} to {}.", say(self.low), say(self.high))
    }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Choice, Mean, Shocks, Spec, Variance};

    use super::*;
    use crate::state::{HORIZONS, LENGTHS};

    /// Otherwise an arrow key would be undone by the value it sets.
    #[test]
    fn every_position_has_a_value_of_its_own() {
        let specs = Variance::ALL
            .iter()
            .zip(Shocks::ALL.iter().cycle())
            .map(|(&variance, &shocks)| Spec::new(Mean::Constant, variance, shocks));
        let real = specs
            .flat_map(Spec::parameters)
            .map(|parameter| Track::real(parameter.role.explored()));
        for track in real.chain([Track::whole(LENGTHS).logarithmic(), Track::whole(HORIZONS)]) {
            assert_eq!([track.value(0.0), track.value(track.steps())], [track.low, track.high]);
            for position in (0..=track.steps() as u32).map(f64::from) {
                assert_eq!(track.position(track.value(position)), position, "{track:?}");
            }
        }
    }

    #[test]
    fn a_text_that_is_not_taken_as_it_stands_gets_a_remark() {
        let share = Track::real(0.0..=1.0);
        let advice = Some("Enter a number from 0 to 1.".to_string());
        assert_eq!(share.read("0,1"), (Some(0.1), None));
        assert_eq!(share.read("7"), (Some(1.0), advice.clone()));
        assert_eq!(share.read("a tenth"), (None, advice));
        assert_eq!(
            Track::whole(LENGTHS).read("99,6"),
            (Some(100.0), Some("Rounded to a whole number.".into()))
        );
        assert!(
            Track::real(1.0..=1e6)
                .read("8,760")
                .1
                .unwrap()
                .starts_with("Read as 8.76. If you meant 8760,")
        );
    }
}
