//! A date, with a time of day where the data have one.

use std::fmt;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use serde::{Deserialize, Serialize};

pub(crate) const DAY: i64 = 86_400;
const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);

/// A date and time as written in the file, never moved to another time zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Stamp(i64);

impl Stamp {
    pub(crate) fn new(year: i16, month: i8, day: i8, [hour, minute, second]: [i8; 3]) -> Option<Self> {
        let moment = DateTime::new(year, month, day, hour, minute, second, 0).ok()?;
        Some(Self(moment.duration_since(EPOCH).as_secs()))
    }

    /// The inverse of [`Stamp::seconds`].
    pub fn from_seconds(seconds: i64) -> Self {
        Self(seconds)
    }

    pub(crate) fn later(self, seconds: i64) -> Self {
        Self(self.0 + seconds)
    }

    /// Year, month and day.
    pub(crate) fn fields(self) -> [i16; 3] {
        let moment = self.moment();
        [moment.year(), moment.month().into(), moment.day().into()]
    }

    /// Reads `YYYY-MM-DD`.
    pub fn from_iso(text: &str) -> Option<Self> {
        let (year, rest) = text.split_once('-').filter(|(year, _)| year.len() == 4)?;
        let (month, day) = rest.split_once('-')?;
        Self::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?, [0; 3])
    }

    /// Seconds since the start of 1970.
    pub fn seconds(self) -> i64 {
        self.0
    }

    /// The start of the same day.
    pub fn day(self) -> Self {
        Self(self.0 - self.0.rem_euclid(DAY))
    }

    /// `YYYY-MM-DDTHH:MM:SS`, even at midnight.
    pub fn to_iso_with_time(self) -> String {
        let moment = self.moment();
        format!(
            "{}T{:02}:{:02}:{:02}",
            self.day(),
            moment.hour(),
            moment.minute(),
            moment.second()
        )
    }

    fn moment(self) -> DateTime {
        Offset::UTC.to_datetime(Timestamp::from_second(self.0).unwrap_or(if self.0 < 0 {
            Timestamp::MIN
        } else {
            Timestamp::MAX
        }))
    }
}

/// `YYYY-MM-DD`, followed by `THH:MM:SS` unless it is midnight.
impl fmt::Display for Stamp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self != self.day() {
            return out.write_str(&self.to_iso_with_time());
        }
        let moment = self.moment();
        write!(out, "{:04}-{:02}-{:02}", moment.year(), moment.month(), moment.day())
    }
}
