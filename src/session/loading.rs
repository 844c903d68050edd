//! Getting the current series. A choice is tried before it is kept, so a refused file leaves the old series in place.

use std::sync::Arc;

use garchlab_import::{Error, MAX_BYTES, Options, Preview};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::Dataset;
use super::files::{Files, Renaming, Upload};
use super::lane::{Lane, WORKER_LOST};
use super::obtain::{Unobtained, bytes_of, obtain};
use crate::shared::Shared;
use crate::state::{Provenance, Route, SeriesSettings, Source, State, Store};

const READER_LOST: &str = "The file reader could not be loaded, or stopped on this file. Check the connection and try \
    again; if it keeps happening, save the columns you need as CSV.";

/// Why a source gave no series.
#[derive(Clone, PartialEq)]
pub struct Problem {
    pub source: Source,
    pub message: String,
    /// The reader's refusal or question, if it got as far as reading.
    pub refusal: Option<Error>,
    pub preview: Shared<Preview>,
    pub worth_retrying: bool,
}

impl Problem {
    fn unread(source: Source, message: &str, worth_retrying: bool) -> Self {
        Self {
            source,
            message: message.into(),
            refusal: None,
            preview: Shared::new(Preview::default()),
            worth_retrying,
        }
    }
}

/// A file as it was last read, whether or not that gave a series.
#[derive(Clone, PartialEq)]
pub struct Examined {
    pub source: Source,
    pub preview: Shared<Preview>,
}

#[derive(Clone, Copy)]
pub struct Loading {
    pub current: RwSignal<Option<Shared<Dataset>>>,
    pub problem: RwSignal<Option<Problem>>,
    pub busy: RwSignal<bool>,
    pub files: Files,
    store: Store,
    /// Counts attempts, so that a slow one cannot replace a newer one.
    attempt: StoredValue<u64>,
    /// The source that is being read.
    pending: StoredValue<Option<Source>>,
    /// The upload that was the current series when it was forgotten.
    forgotten: StoredValue<Option<Provenance>>,
    lane: StoredValue<Lane, LocalStorage>,
}

impl Loading {
    pub(super) fn start(store: Store) -> Self {
        let loading = Self {
            current: RwSignal::new(None),
            problem: RwSignal::new(None),
            busy: RwSignal::new(true),
            files: Files::start(),
            store,
            attempt: StoredValue::new(0),
            pending: StoredValue::new(None),
            forgotten: StoredValue::new(None),
            lane: StoredValue::new_local(Lane::default()),
        };
        // A link or the Back button changes the state first, and the series follows.
        let source = store.watch(|state| state.source.clone());
        Effect::watch(
            move || source.get(),
            move |source, _, _| loading.open(source.clone()),
            true,
        );
        loading.remember_settings();
        Effect::new(move || {
            if let Some(renaming) = loading.files.renaming.get() {
                untrack(|| loading.follow(renaming));
            }
        });
        loading
    }

    /// Keeps what the user says about each series that could be read, so that it comes back as they left it.
    fn remember_settings(self) {
        let own = self.store.watch(|state| {
            let is_prepared =
                state.showing.place.is_some() && !matches!(state.source.provenance, Provenance::Upload(_));
            (!is_prepared).then(|| state.series_settings())
        });
        Effect::new(move || {
            let current = self.current.get();
            if let Some(settings) = own
                .get()
                .filter(|own| current.is_some_and(|data| data.source == own.source))
            {
                self.files.keep(settings);
            }
        });
    }

    /// Goes on showing an upload under its new name.
    fn follow(self, Renaming { from, to }: Renaming) {
        let mut shown = self.store.peek(|state| state.source.clone());
        let refused = self.problem.get_untracked().map(|problem| problem.source);
        if shown.provenance == from {
            shown.provenance = to;
            self.store.amend(|state| state.source = shown);
        } else if let Some(mut source) = refused.filter(|source| source.provenance == from) {
            source.provenance = to;
            self.open(source);
        }
    }

    /// `shown`, or the same file with the choices that are still being applied, so that the next does not undo them.
    pub fn latest(self, shown: Source) -> Source {
        let pending = self.pending.get_value().filter(|_| self.busy.get_untracked());
        pending
            .filter(|pending| pending.provenance == shown.provenance)
            .unwrap_or(shown)
    }

    /// Makes `source` the current series, if it gives one.
    pub fn open(self, source: Source) {
        let attempt = self.begin();
        self.pending.set_value(Some(source.clone()));
        if self
            .current
            .with_untracked(|current| current.as_ref().is_some_and(|data| data.source == source))
        {
            return self.settle(source, true);
        }
        match (&source.provenance, self.files.held(&source.provenance)) {
            (Provenance::Path(simulation), _) => self.accept(Dataset::simulated(simulation.clone())),
            (_, Some(bytes)) => self.read(source, bytes),
            (provenance, None) => {
                // The worker starts while the bytes are on their way.
                self.lane.read_value().advance();
                let provenance = provenance.clone();
                spawn_local(async move { self.arrived(attempt, source, obtain(&provenance).await) });
            }
        }
    }

    /// Opens a file from the user's computer, or pasted text.
    pub fn upload(self, name: String, content: web_sys::Blob) {
        let attempt = self.begin();
        self.lane.read_value().advance();
        spawn_local(async move {
            let bytes = if content.size() > MAX_BYTES as f64 {
                Err(Unobtained::lasting(&Error::TooLarge.to_string()))
            } else {
                let failure = "The browser could not read it. Check that it is a file, not a folder, and try again.";
                bytes_of(content.array_buffer())
                    .await
                    .map_err(|_| Unobtained::lasting(failure))
            };
            let provenance = self.files.name_for(&name, bytes.as_deref().unwrap_or_default()).await;
            let wanted = self.store.peek(|state| state.source.clone());
            // The file that a link was waiting for is read as the link says, on the link's page.
            let awaited = wanted.provenance == provenance && self.current.with_untracked(Option::is_none);
            if !awaited && attempt == self.attempt.get_value() {
                self.store.choose(|state| state.set_route(Route::Data));
            }
            self.arrived(
                attempt,
                if awaited {
                    wanted
                } else {
                    self.files.settings(provenance).source
                },
                bytes,
            );
        });
    }

    /// Removes uploads from the tab and from the browser. If the current series is one, the default takes its place.
    pub fn forget(self, uploads: Vec<Upload>) {
        let current = self.store.peek(|state| state.source.provenance.clone());
        if uploads.iter().any(|upload| *upload.provenance() == current) {
            self.forgotten.set_value(Some(current));
            self.current.set(None);
            self.store.choose(|state| state.set_source(State::default().source));
        }
        self.problem.set(None);
        self.files.forget(uploads);
    }

    /// Undoes all that [`Loading::forget`] has done in this tab.
    pub fn restore(self) {
        spawn_local(async move {
            let was_current = self.forgotten.write_value().take();
            let names = self.files.restore().await;
            if let Some(renaming) = names
                .into_iter()
                .find(|renaming| Some(&renaming.from) == was_current.as_ref())
            {
                self.open(self.files.settings(renaming.to).source);
            }
        });
    }

    /// The refused file if there is one, and otherwise the current series' own.
    pub fn examined(self) -> Option<Examined> {
        match self.problem.get() {
            Some(Problem { source, preview, .. }) => {
                let is_blank =
                    preview.rows.is_empty() && preview.sheets.is_empty() && source.reading == Options::default();
                (!is_blank && self.files.held(&source.provenance).is_some()).then_some(Examined { source, preview })
            }
            None => self.current.get().and_then(|data| {
                Some(Examined {
                    source: data.source.clone(),
                    preview: data.preview.clone()?,
                })
            }),
        }
    }

    fn begin(self) -> u64 {
        if self.busy.get_untracked() && self.attempt.get_value() > 0 {
            self.lane.read_value().cancel();
        }
        // A problem stays until the outcome is known, so that the controls that mend it keep their place and focus.
        self.busy.set(true);
        self.pending.set_value(None);
        *self.attempt.write_value() += 1;
        self.attempt.get_value()
    }

    fn arrived(self, attempt: u64, source: Source, bytes: Result<Arc<[u8]>, Unobtained>) {
        if attempt != self.attempt.get_value() {
            return;
        }
        match bytes {
            Ok(bytes) => {
                self.files.hold(&source.provenance, bytes.clone());
                self.read(source, bytes);
            }
            Err(failure) => self.refuse(Problem::unread(source, &failure.message, failure.worth_retrying)),
        }
    }

    fn read(self, source: Source, bytes: Arc<[u8]>) {
        let (request, lost) = request(&source, bytes);
        self.lane.get_value().ask(&request, move |response| {
            let source = source.clone();
            let Some(Response::Examined(examination)) = response else {
                return self.refuse(Problem::unread(source, lost, true));
            };
            let message = examination.message().unwrap_or_default();
            match examination.series {
                Ok(series) => self.accept(Dataset::from_file(source, series, examination.preview)),
                Err(error) => {
                    // The answer may come after a reload.
                    if error.is_question() {
                        self.files.keep_unanswered(&source.provenance);
                    }
                    let preview = Shared::new(examination.preview);
                    self.refuse(Problem {
                        source,
                        message,
                        refusal: Some(error),
                        preview,
                        worth_retrying: false,
                    });
                }
            }
        });
    }

    fn accept(self, data: Dataset) {
        let source = data.source.clone();
        let is_same_scale = self.current.get_untracked().is_some_and(|old| {
            let old_units = self.store.peek(State::series_settings).applied_to(old.units);
            let new_units = self
                .settings_on_return(&source)
                .map_or(data.units, |own| own.applied_to(data.units));
            source.has_returns_of(&old.source) || new_units.is_same_scale(old_units)
        });
        self.current.set(Some(Shared::new(data)));
        self.settle(source, is_same_scale);
    }

    /// The settings that a series had when it was left, if the user is coming back to it.
    fn settings_on_return(self, source: &Source) -> Option<SeriesSettings> {
        let is_other = self.store.peek(|state| state.source.provenance != source.provenance);
        Some(self.files.settings(source.provenance.clone())).filter(|settings| is_other && settings.source == *source)
    }

    fn settle(self, source: Source, is_same_scale: bool) {
        self.problem.set(None);
        self.busy.set(false);
        let settings = self.settings_on_return(&source);
        self.store.choose(|state| {
            if is_same_scale {
                state.set_source_of_same_scale(source);
            } else {
                state.set_source(source);
            }
            if let Some(settings) = settings {
                state.unit = settings.unit;
                state.periods_per_year = settings.periods_per_year;
            }
        });
    }

    fn refuse(self, problem: Problem) {
        // Where the address itself asks for this source, another series must not be shown under its name.
        if self.store.peek(|state| state.source == problem.source) {
            self.current.set(None);
        }
        self.problem.set(Some(problem));
        self.busy.set(false);
    }
}

/// The request that reads a file, and what to say if it gets no answer.
pub(super) fn request(source: &Source, bytes: Arc<[u8]>) -> (Request, &'static str) {
    let mut options = source.reading.clone();
    if let Provenance::Bundled(bundled) = source.provenance {
        options.column = options
            .column
            .or((!bundled.column.is_empty()).then(|| bundled.column.into()));
        (Request::Examine { bytes, options }, WORKER_LOST)
    } else {
        (Request::Examine { bytes, options }, READER_LOST)
    }
}
