//! The current series and the current fit, which all pages share, and the work of keeping them up to date.

mod dataset;
mod files;
mod fitting;
mod lane;
mod loading;
mod storage;

use leptos::prelude::*;

pub use self::dataset::Dataset;
pub use self::fitting::{Fitted, Fitting};
pub use self::loading::{Examined, Loading, Problem};
use crate::state::Store;
use crate::units::Units;

#[derive(Clone, Copy)]
pub struct Session {
    store: Store,
    pub series: Loading,
    pub fit: Fitting,
}

impl Session {
    pub fn start(store: Store) -> Self {
        let series = Loading::start(store);
        Self { store, series, fit: Fitting::start(store, series.current) }
    }

    /// Whether what is on screen is about to be replaced.
    pub fn busy(self) -> bool {
        self.series.busy.get() || self.fit.progress.with(Option::is_some)
    }

    /// The units of a series: as detected, unless the user has said otherwise.
    pub fn units(self, detected: impl Fn() -> Units + Send + Sync + 'static) -> Memo<Units> {
        self.store.watch(move |state| {
            let detected = detected();
            Units {
                unit: state.unit.unwrap_or(detected.unit),
                periods_per_year: state.periods_per_year.unwrap_or(detected.periods_per_year),
                ..detected
            }
        })
    }
}
