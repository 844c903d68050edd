//! Series that a lab needs beside the current one. They are read one at a time, and never become current.

use garchlab_worker::Response;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::lane::Lane;
use super::loading::request;
use super::obtain::obtain;
use super::{Dataset, Loading};
use crate::shared::Shared;
use crate::state::{Provenance, Source};

/// A series, or why there is none.
pub type Loaded = Result<Shared<Dataset>, String>;

const MOST_KEPT: usize = 8;

#[derive(Clone, Copy)]
pub struct Shelf {
    series: Loading,
    loaded: RwSignal<Vec<(Source, Loaded)>>,
    busy: StoredValue<bool>,
    lane: StoredValue<Lane, LocalStorage>,
}

impl Shelf {
    pub(super) fn start(series: Loading) -> Self {
        let lane = StoredValue::new_local(Lane::lazy());
        let shelf = Self {
            series,
            loaded: RwSignal::new(vec![]),
            busy: StoredValue::new(false),
            lane,
        };
        // A name may now stand for another file, or for one that was missing.
        let is_bundled = |entry: &(Source, Loaded)| matches!(entry.0.provenance, Provenance::Bundled(_));
        Effect::watch(
            move || series.files.uploads.track(),
            move |(), _, _| shelf.loaded.write().retain(is_bundled),
            false,
        );
        shelf
    }

    /// `None` until it has been read, which this call sets off. Whoever asks is woken then.
    pub fn get(self, source: &Source) -> Option<Loaded> {
        let found = self
            .loaded
            .read()
            .iter()
            .find(|entry| entry.0 == *source)
            .map(|entry| entry.1.clone());
        if found.is_none() && !std::mem::replace(&mut *self.busy.write_value(), true) {
            spawn_local(self.load(source.clone()));
        }
        found
    }

    /// Forgets the failures, so that they are tried again.
    pub fn retry(self) {
        self.loaded.write().retain(|entry| entry.1.is_ok());
    }

    async fn load(self, source: Source) {
        let bytes = match self.series.files.held(&source.provenance) {
            Some(bytes) => bytes,
            None => match obtain(&source.provenance).await {
                Ok(bytes) => bytes,
                Err(failure) => return self.keep(source, Err(failure.message)),
            },
        };
        let (request, lost) = request(&source, bytes);
        self.lane.get_value().ask(&request, move |response| {
            let Some(Response::Examined(found)) = response else {
                return self.keep(source.clone(), Err(lost.into()));
            };
            let (message, found) = (found.message().unwrap_or_default(), *found);
            let data = found
                .series
                .map(|series| Shared::new(Dataset::from_file(source.clone(), series, found.preview)));
            self.keep(source.clone(), data.map_err(|_| message));
        });
    }

    fn keep(self, source: Source, loaded: Loaded) {
        let loaded = loaded.map_err(|message| format!("{}: {message}", source.provenance.name()));
        self.busy.set_value(false);
        self.loaded.update(|all| {
            all.insert(0, (source, loaded));
            all.truncate(MOST_KEPT);
        });
    }
}
