//! The current series and the current fit, which all pages share, and the work of keeping them up to date.

mod bench;
mod dataset;
mod files;
mod fitting;
mod lane;
mod lessons;
mod loading;
mod obtain;
mod pool;
mod racing;
mod rivals;
mod sampling;
mod shelf;
mod storage;
mod survey;
mod work;

use garchlab_handouts::Handout;
use garchlab_worker::{Request, Response};
use leptos::prelude::*;

pub use self::bench::{Bench, Hitch};
pub use self::dataset::Dataset;
pub use self::fitting::{Fitted, Fitting};
pub use self::lane::WORKER_LOST;
pub use self::loading::{Examined, Loading, Problem};
pub use self::racing::{Course, Mishaps, Racing};
pub use self::rivals::Rivals;
pub use self::sampling::Samples;
pub use self::survey::{Climb, Survey};
pub use self::work::{Status, Work};
use crate::state::{Route, Store};
use crate::units::Units;

#[derive(Clone, Copy)]
pub struct Session {
    store: Store,
    pub series: Loading,
    pub fit: Fitting,
    pub lessons: lessons::Lessons,
    pool: StoredValue<pool::Pool, LocalStorage>,
    samples: RwSignal<Samples>,
    climber: StoredValue<lane::Lane, LocalStorage>,
    shelf: shelf::Shelf,
    scribe: StoredValue<lane::Lane, LocalStorage>,
    bencher: StoredValue<lane::Lane, LocalStorage>,
}

impl Session {
    pub fn start(store: Store) -> Self {
        let series = Loading::start(store);
        let (fit, pool) = (
            Fitting::start(store, series.current),
            StoredValue::new_local(pool::Pool::new()),
        );
        let climber = StoredValue::new_local(lane::Lane::lazy());
        // Workers that are started a page ahead let the next one answer at once.
        let section = store.watch(|state| state.route.section());
        Effect::new(move || {
            if !matches!(
                section.get(),
                Route::Simulate | Route::Data | Route::Lab(_) | Route::Lessons
            ) && fit.current.with(Option::is_some)
            {
                pool.read_value().wake();
                if section.get() == Route::Fit {
                    climber.read_value().advance();
                }
            }
        });
        let samples = RwSignal::new(store.peek(|state| Samples::new(state.experiment(), state.sampling.samples)));
        let (shelf, bencher) = (shelf::Shelf::start(series), StoredValue::new_local(lane::Lane::lazy()));
        let (lessons, scribe) = (
            lessons::Lessons::start(store),
            StoredValue::new_local(lane::Lane::lazy()),
        );
        Self {
            store,
            series,
            fit,
            pool,
            samples,
            climber,
            shelf,
            bencher,
            lessons,
            scribe,
        }
    }

    /// Has a worker write a handout. Only the latest is answered.
    pub fn hand_out(self, handout: Handout, done: impl Fn(Result<String, String>) + 'static) {
        self.scribe
            .read_value()
            .ask(&Request::Handout(handout.into()), move |response| {
                done(if let Some(Response::Text(text)) = response {
                    text
                } else {
                    Err(WORKER_LOST.into())
                });
            });
    }

    /// Whether what is on screen is about to be replaced.
    pub fn busy(self) -> bool {
        self.series.busy.get() || self.fit.progress.with(Option::is_some)
    }

    /// The units of a series: as detected, unless the user has said otherwise.
    pub fn units(self, detected: impl Fn() -> Units + Send + Sync + 'static) -> Memo<Units> {
        self.store
            .watch(move |state| state.series_settings().applied_to(detected()))
    }
}
