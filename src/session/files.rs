//! The files at hand: the bytes that this tab holds, and the uploads that the browser keeps.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::storage;
use crate::state::{Provenance, Source, State};

/// An upload that has given a series or a question.
#[derive(Clone, PartialEq)]
pub struct Upload {
    /// How it was last read, so that its questions are not asked twice.
    pub source: Source,
    /// Whether it will be there after a reload. `None` while it is being stored.
    pub stored: Option<bool>,
}

#[derive(Clone, Copy)]
pub struct Files {
    pub uploads: RwSignal<Vec<Upload>>,
    /// Uploads, and bundled files once fetched.
    held: StoredValue<Vec<(Provenance, Arc<[u8]>)>>,
}

impl Files {
    pub(super) fn start() -> Self {
        let files = Self {
            uploads: RwSignal::new(vec![]),
            held: StoredValue::new(vec![]),
        };
        spawn_local(async move {
            let sources = storage::links()
                .await
                .into_iter()
                .map(|link| State::from_link(&link).0.source);
            for source in sources.filter(|source| matches!(source.provenance, Provenance::Upload(_))) {
                if files.listed(&source.provenance).is_none() {
                    files.uploads.write().push(Upload {
                        source,
                        stored: Some(true),
                    });
                }
            }
        });
        files
    }

    fn listed(self, provenance: &Provenance) -> Option<Upload> {
        self.uploads
            .read_untracked()
            .iter()
            .find(|upload| upload.source.provenance == *provenance)
            .cloned()
    }

    /// The source that opens a series as it was last read.
    pub fn source(self, provenance: Provenance) -> Source {
        self.listed(&provenance)
            .map_or_else(|| provenance.into(), |upload| upload.source)
    }

    pub(super) fn held(self, provenance: &Provenance) -> Option<Arc<[u8]>> {
        self.held
            .read_value()
            .iter()
            .find(|file| file.0 == *provenance)
            .map(|file| file.1.clone())
    }

    /// A refused upload is held only until the next file, so that it can be tried another way.
    pub(super) fn hold(self, provenance: &Provenance, bytes: Arc<[u8]>) {
        let refused = |other: &Provenance| matches!(other, Provenance::Upload(_)) && self.listed(other).is_none();
        self.held.update_value(|held| {
            held.retain(|file| file.0 != *provenance && !refused(&file.0));
            held.push((provenance.clone(), bytes));
        });
    }

    /// `name`, numbered if an upload with other content has it, here or in another tab.
    pub(super) async fn free_name(self, name: &str, bytes: &[u8]) -> String {
        let mut candidate = name.to_string();
        for number in 2_u32.. {
            let provenance = Provenance::Upload(candidate.clone());
            let theirs = match self.listed(&provenance).and(self.held(&provenance)) {
                Some(held) => Some(held),
                None => storage::bytes(&candidate).await,
            };
            if theirs.is_none_or(|theirs| *theirs == *bytes) {
                break;
            }
            candidate = format!("{name} ({number})");
        }
        candidate
    }

    /// Lists and stores an upload. A date range and regressors belong to a view, not to the file.
    pub(super) fn keep(self, mut source: Source) {
        let Provenance::Upload(name) = source.provenance.clone() else {
            return;
        };
        (source.reading.from, source.reading.to, source.reading.regressors) = (None, None, vec![]);
        let before = self.listed(&source.provenance);
        if before.as_ref().is_some_and(|before| before.source == source) {
            return;
        }
        let stored = before.and_then(|before| before.stored).filter(|&stored| stored);
        let bytes = self.held(&source.provenance).filter(|_| stored.is_none());
        self.uploads.update(|uploads| {
            match uploads
                .iter_mut()
                .find(|upload| upload.source.provenance == source.provenance)
            {
                Some(upload) => upload.source = source.clone(),
                None => uploads.push(Upload {
                    source: source.clone(),
                    stored,
                }),
            }
        });
        spawn_local(async move {
            let mut state = State::default();
            state.set_source(source);
            let saved = storage::save(&name, &state.to_link(), bytes.as_deref()).await;
            let this = |upload: &&mut Upload| upload.source.provenance == state.source.provenance;
            self.uploads
                .write()
                .iter_mut()
                .filter(this)
                .for_each(|upload| upload.stored = stored.or(Some(saved)));
        });
    }

    /// Takes uploads out of the tab and out of storage. One that storage will not give up stays in the list.
    pub(super) fn forget(self, uploads: Vec<Upload>) {
        let is_gone = |provenance: &Provenance| uploads.iter().any(|upload| upload.source.provenance == *provenance);
        self.held.write_value().retain(|file| !is_gone(&file.0));
        self.uploads
            .write()
            .retain(|upload| !is_gone(&upload.source.provenance));
        spawn_local(async move {
            let names: Vec<String> = uploads
                .iter()
                .map(|upload| upload.source.provenance.name().into())
                .collect();
            if !storage::remove(&names).await {
                self.uploads
                    .write()
                    .extend(uploads.into_iter().filter(|upload| upload.stored == Some(true)));
            }
        });
    }
}
