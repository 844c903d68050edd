//! Round numbers along an axis.

use crate::{Span, format};

pub(crate) struct Tick {
    pub at: f64,
    pub label: String,
}

/// At most about `most` ticks, 1, 2 or 5 times a power of ten apart, and no closer than `finest`.
pub(crate) fn round(span: Span, most: f64, finest: f64) -> Vec<Tick> {
    let least = (span.width() / most.clamp(2.0, 12.0)).max(finest);
    let power = 10_f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power);
    let places = (-(step.log10() + 1e-9).floor()).max(0.0) as usize;
    // Long labels would not fit the margin, which has one width so that stacked charts line up.
    let long = places > 4 || span.low().abs().max(span.high().abs()) >= 2e5;
    let label = |at: f64| match at {
        0.0 => "0".into(),
        _ if long => format!("{:e}", format!("{at:.6e}").parse().unwrap_or(at)).replace('-', "−"),
        _ => format::fixed(at, places),
    };
    let first = (span.low() / step).ceil();
    let positions = (0..=12)
        .map(|i| (first + f64::from(i)) * step)
        .take_while(|&at| at <= span.high());
    positions.map(|at| Tick { at, label: label(at) }).collect()
}

/// Ticks for an axis that holds powers of ten. A short one also gets them at 2 and 5 times a power.
pub(crate) fn powers(span: Span, most: f64) -> Vec<Tick> {
    let tick = |digit: f64, power: f64| {
        let plain = (-3.0..4.0)
            .contains(&power)
            .then(|| format::fixed(digit * 10_f64.powf(power), -power as usize));
        Tick {
            at: power + digit.log10(),
            label: plain.unwrap_or_else(|| format!("{digit}e{power}").replace('-', "−")),
        }
    };
    if span.width() > 2.0 {
        return round(span, most, 1.0)
            .into_iter()
            .map(|whole| tick(1.0, whole.at + 0.0))
            .collect();
    }
    let all = (0..4).flat_map(|i| [1.0, 2.0, 5.0].map(|digit| tick(digit, span.low().floor() + f64::from(i))));
    all.filter(|tick| span.contains(tick.at)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logarithmic_axis_is_labelled_with_the_values() {
        let labels = |low, high| {
            powers(Span::of([low, high]).unwrap(), 6.0)
                .into_iter()
                .map(|tick| tick.label)
                .collect::<Vec<_>>()
        };
        assert_eq!(labels(-4.2, 0.1), ["1e−4", "0.001", "0.01", "0.1", "1"]);
        assert_eq!(labels(-1.4, -0.2), ["0.05", "0.1", "0.2", "0.5"]);
    }

    #[test]
    fn ticks_are_round_and_short() {
        let labels = |low, high, finest| {
            round(Span::of([low, high]).unwrap(), 5.0, finest)
                .into_iter()
                .map(|tick| tick.label)
                .collect::<Vec<_>>()
        };
        assert_eq!(labels(-0.11, 0.32, 0.0), ["−0.1", "0", "0.1", "0.2", "0.3"]);
        assert_eq!(labels(0.5, 2.5, 1.0), ["1", "2"]);
        assert_eq!(labels(0.0, 7e-6, 0.0), ["0", "2e−6", "4e−6", "6e−6"]);
    }
}
