//! What one period is, what a return is measured in, and how to say so.

use garchlab_charts::format;
use garchlab_engine::{Choice, Compounding};
use garchlab_import::{Change, Series, Unit};

/// Trading days in a year: the frequency of a simulated path, and of a file without dates.
pub const TRADING_DAYS: f64 = 252.0;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Units {
    pub unit: Unit,
    /// How the returns were made from prices, if they were.
    pub change: Option<Change>,
    pub periods_per_year: f64,
}

/// A way to show a variance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Measure {
    #[default]
    Annualised,
    Volatility,
    Variance,
}

impl Choice for Measure {
    const ALL: &'static [Self] = &[Self::Annualised, Self::Volatility, Self::Variance];

    fn key(self) -> &'static str {
        match self {
            Self::Annualised => "annualised",
            Self::Volatility => "volatility",
            Self::Variance => "variance",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Annualised => "Annualised",
            Self::Volatility => "Per period",
            Self::Variance => "Variance",
        }
    }
}

impl Units {
    pub const DAILY_PERCENT: Self = Self {
        unit: Unit::Percent,
        change: None,
        periods_per_year: TRADING_DAYS,
    };

    /// Whether variances in the two are comparable: in one known unit, and over periods of about one length.
    pub fn is_same_scale(self, other: Self) -> bool {
        let ratio = self.periods_per_year / other.periods_per_year;
        self.unit == other.unit && self.unit != Unit::Plain && (1.0 / 1.5..=1.5).contains(&ratio)
    }

    pub fn period(self) -> &'static str {
        match self.periods_per_year {
            240.0..=366.0 => "day",
            52.0 => "week",
            12.0 => "month",
            4.0 => "quarter",
            1.0 => "year",
            _ => "period",
        }
    }

    /// "1 day", "3.1 days", "53 days".
    pub fn duration(self, periods: f64) -> String {
        let number = format::fixed(periods, usize::from(periods < 9.95 && periods.fract() != 0.0));
        format!("{number} {}{}", self.period(), if periods == 1.0 { "" } else { "s" })
    }

    /// "day" or "10 days", as after "the next".
    pub fn span(self, periods: usize) -> String {
        if periods == 1 {
            self.period().into()
        } else {
            self.duration(periods as f64)
        }
    }

    /// An axis label for something else that is in the unit of the returns.
    pub fn named(self, name: &str) -> String {
        self.return_label()
            .split_once(',')
            .map_or(name.into(), |(_, unit)| format!("{name},{unit}"))
    }

    /// Three spans to headline a forecast with, as a name and a number of periods.
    pub fn headline_spans(self) -> [(&'static str, usize); 3] {
        match self.period() {
            "day" if self.periods_per_year > 300.0 => [("day", 1), ("week", 7), ("month", 30)],
            "day" => [("day", 1), ("week", 5), ("month", 21)],
            "week" => [("week", 1), ("month", 4), ("quarter", 13)],
            "month" => [("month", 1), ("quarter", 3), ("year", 12)],
            "quarter" => [("quarter", 1), ("half year", 2), ("year", 4)],
            "year" => [("year", 1), ("2 years", 2), ("5 years", 5)],
            _ => [("period", 1), ("5 periods", 5), ("20 periods", 20)],
        }
    }

    /// How the returns of a `file` compound. A column of returns does not say: most sources publish simple returns, so
    /// it is taken as those unless its header mentions logarithms or it falls below −100%. Without a file they are
    /// log returns, as a simulated path's are.
    pub fn compounding(self, file: Option<&Series>) -> Compounding {
        let whole = 100.0 / self.to_percent();
        let holds_logs = |file: &Series| {
            file.header.as_deref().is_some_and(mentions_logs) || file.returns.iter().any(|&value| value < -whole)
        };
        match (self.unit, self.change) {
            (Unit::Plain, _) | (_, Some(Change::Difference)) => Compounding::Differences,
            (_, Some(Change::Simple)) => Compounding::Simple { whole },
            (_, None) if !file.is_none_or(holds_logs) => Compounding::Simple { whole },
            _ => Compounding::Log { whole },
        }
    }

    fn to_percent(self) -> f64 {
        if self.unit == Unit::Fraction { 100.0 } else { 1.0 }
    }

    /// A return or a standard deviation, in percent with its sign, unless it is in a unit of its own.
    pub fn percent(self, value: f64) -> String {
        format::significant(value * self.to_percent(), 3) + if self.unit == Unit::Plain { " units" } else { "%" }
    }

    pub fn return_label(self) -> &'static str {
        match (self.unit, self.change) {
            (Unit::Fraction, _) => "Return, fraction",
            (Unit::Percent, Some(Change::Log)) => "Log return, %",
            (Unit::Percent, Some(Change::Simple)) => "Simple return, %",
            (Unit::Percent, _) => "Return, %",
            _ => "Difference",
        }
    }

    /// A variance of one period, as `measure` shows it.
    pub fn measure(self, measure: Measure, variance: f64) -> f64 {
        match measure {
            Measure::Annualised => (variance * self.periods_per_year).sqrt() * self.to_percent(),
            Measure::Volatility => variance.sqrt(),
            Measure::Variance => variance,
        }
    }

    /// The axis label for [`Units::measure`].
    pub fn label(self, measure: Measure) -> String {
        match (measure, self.unit != Unit::Percent) {
            (Measure::Annualised, _) if self.unit == Unit::Plain => "σ, units a year".into(),
            (Measure::Annualised, _) => "σ, % a year".into(),
            (Measure::Volatility, false) => format!("σ, % a {}", self.period()),
            (Measure::Volatility, true) => format!("σ per {}", self.period()),
            (Measure::Variance, false) => format!("σ², %² a {}", self.period()),
            (Measure::Variance, true) => format!("σ² per {}", self.period()),
        }
    }

    /// A variance of one period in a sentence, as `measure` shows it.
    pub fn say(self, measure: Measure, variance: f64) -> String {
        match measure {
            Measure::Annualised => format!("{} a year", self.percent((variance * self.periods_per_year).sqrt())),
            Measure::Volatility => format!("{} a {}", self.percent(variance.sqrt()), self.period()),
            Measure::Variance => format::significant(variance, 3),
        }
    }
}

/// As in `log_return`, `LnRet` and `dlog(price)`, but not `technology`.
fn mentions_logs(header: &str) -> bool {
    const STEMS: [&str; 7] = ["log", "ln", "dlog", "dln", "lr", "lret", "logarithmic"];
    const ENDINGS: [&str; 8] = ["", "r", "p", "ret", "rtn", "return", "returns", "diff"];
    let is_log = |word: &str| {
        let mut endings = STEMS.iter().filter_map(|stem| word.strip_prefix(stem));
        endings.any(|ending| ENDINGS.contains(&ending))
    };
    header
        .to_lowercase()
        .split(|letter: char| !letter.is_alphabetic())
        .any(is_log)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_of_returns_is_simple_unless_it_shows_otherwise() {
        let compounding = |header: &str, worst: f64| {
            let values = (0..60).map(|row| format!("{}\n", if row == 9 { worst } else { f64::from(row % 7 - 3) }));
            let text = format!("{header}\n{}", values.collect::<String>());
            let mut options = garchlab_import::Options::default();
            options.input = Some(garchlab_import::Input::Returns);
            Units::DAILY_PERCENT.compounding(Some(&garchlab_import::read(text.as_bytes(), &options).unwrap()))
        };
        let whole = 100.0;
        for header in ["return", "mkt_rf", "technology", "Logitech"] {
            assert_eq!(compounding(header, -9.0), Compounding::Simple { whole }, "{header}");
        }
        for header in ["log_return", "LnRet", "dlog(price)", "logreturns"] {
            assert_eq!(compounding(header, -9.0), Compounding::Log { whole }, "{header}");
        }
        assert_eq!(compounding("return", -120.0), Compounding::Log { whole });
        assert_eq!(Units::DAILY_PERCENT.compounding(None), Compounding::Log { whole });
    }

    #[test]
    fn fractions_and_percent_annualise_alike() {
        let fractions = Units {
            unit: Unit::Fraction,
            ..Units::DAILY_PERCENT
        };
        // √252 = 15.87.
        assert_eq!(Units::DAILY_PERCENT.say(Measure::Annualised, 1.0), "15.9% a year");
        assert_eq!(fractions.say(Measure::Annualised, 1e-4), "15.9% a year");
        assert_eq!(
            Units {
                unit: Unit::Plain,
                ..fractions
            }
            .say(Measure::Annualised, 1.0),
            "15.9 units a year"
        );
        assert_eq!(
            [1.0, 3.106, 53.2].map(|periods| fractions.duration(periods)),
            ["1 day", "3.1 days", "53 days"]
        );
    }
}
