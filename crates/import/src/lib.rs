//! Turns the bytes of a file into a series of returns with notes, a question, or a refusal.
//!
//! ```
//! use garchlab_import::{Input, Options, read};
//!
//! let rows: String = (1..=40).map(|day| format!("{}\n", 100 + day + day % 3)).collect();
//! let series = read(format!("Close\n{rows}").as_bytes(), &Options::default())?;
//! assert_eq!((series.input, series.returns.len()), (Input::Prices, 39));
//! # Ok::<(), garchlab_import::Error>(())
//! ```

mod cells;
mod columns;
mod container;
mod doubts;
mod error;
mod examine;
mod grid;
mod layout;
mod limits;
mod meaning;
mod midpoints;
mod options;
mod preview;
mod reading;
mod regressors;
mod repeats;
mod returns;
mod rows;
mod series;
mod sheets;
mod stacked;
mod stamp;
mod time;
mod unused;
mod words;

pub use cells::number::Decimal;
pub use container::{ENCODINGS, Separator};
pub use doubts::Jump;
pub use error::Error;
pub use examine::{Examination, column_names, examine, read};
pub use limits::MAX_BYTES;
pub use meaning::{Change, Input, Unit};
pub use options::Options;
pub use preview::{Preview, PreviewRow};
pub use regressors::Regressor;
pub use repeats::Repeats;
pub use rows::Fate;
pub use series::{Bars, Series};
pub use stamp::Stamp;
pub use time::DateOrder;
