//! The files at hand: the bytes that this tab holds, the uploads that the browser keeps, and the settings of each.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::storage::{self, Failure, Record};
use crate::state::{Bundled, Provenance, SeriesSettings, Source};

/// An upload that has given a series or a question.
#[derive(Clone, PartialEq)]
pub struct Upload {
    /// How it was last read, so that its questions are not asked twice.
    pub settings: SeriesSettings,
    /// Whether it will be there after a reload. `None` while it is being stored.
    pub stored: Option<bool>,
}

impl Upload {
    pub fn provenance(&self) -> &Provenance {
        &self.settings.source.provenance
    }
}

/// An upload that has left storage. The tab holds it until it is closed, so that this can be undone.
#[derive(Clone)]
pub struct Forgotten {
    settings: SeriesSettings,
    bytes: Arc<[u8]>,
}

/// An upload that had to be stored under another name, because another tab had taken its own.
#[derive(Clone)]
pub struct Renaming {
    pub from: Provenance,
    pub to: Provenance,
}

#[derive(Clone, Copy)]
pub struct Files {
    pub uploads: RwSignal<Vec<Upload>>,
    pub forgotten: RwSignal<Vec<Forgotten>>,
    /// Whether storage timed out when it was asked for its uploads.
    pub is_unlisted: RwSignal<bool>,
    /// Whether the browser has promised to keep them.
    pub is_persistent: RwSignal<bool>,
    has_asked_for_persistence: StoredValue<bool>,
    pub(super) renaming: RwSignal<Option<Renaming>>,
    /// The settings of bundled series, which last as long as the tab.
    bundled: StoredValue<Vec<SeriesSettings>>,
    /// Uploads, and bundled files once fetched.
    held: StoredValue<Vec<(Provenance, Arc<[u8]>)>>,
}

/// `name`, `name (2)`, `name (3)` and so on.
fn numbered(name: &str, number: u32) -> Provenance {
    Provenance::Upload(if number == 1 {
        name.into()
    } else {
        format!("{name} ({number})")
    })
}

impl Files {
    pub(super) fn start() -> Self {
        let files = Self {
            uploads: RwSignal::new(vec![]),
            forgotten: RwSignal::new(vec![]),
            is_unlisted: RwSignal::new(false),
            is_persistent: RwSignal::new(false),
            has_asked_for_persistence: StoredValue::new(false),
            renaming: RwSignal::new(None),
            bundled: StoredValue::new(vec![]),
            held: StoredValue::new(vec![]),
        };
        files.list_stored();
        spawn_local(async move { files.is_persistent.set(storage::is_persistent().await) });
        files
    }

    pub fn list_stored(self) {
        self.is_unlisted.set(false);
        spawn_local(async move {
            match storage::links().await {
                Ok(links) => links.iter().for_each(|link| self.list(link)),
                Err(failure) => self.is_unlisted.set(failure == Failure::TimedOut),
            }
        });
    }

    /// Adds the upload of a stored link, unless the tab knows it.
    fn list(self, link: &str) {
        let upload = Upload {
            settings: SeriesSettings::from_link(link),
            stored: Some(true),
        };
        if matches!(upload.provenance(), Provenance::Upload(_)) && self.listed(upload.provenance()).is_none() {
            self.uploads.write().push(upload);
        }
    }

    fn listed(self, provenance: &Provenance) -> Option<Upload> {
        self.uploads
            .read_untracked()
            .iter()
            .find(|upload| upload.provenance() == provenance)
            .cloned()
    }

    fn edit(self, provenance: &Provenance, change: impl FnOnce(&mut Upload)) {
        self.uploads
            .write()
            .iter_mut()
            .find(|upload| upload.provenance() == provenance)
            .map(change);
    }

    /// The series that a menu offers: the uploads, and then the bundled ones.
    pub fn offered(self) -> Vec<Provenance> {
        let uploads = self.uploads.get().into_iter().map(|upload| upload.provenance().clone());
        uploads.chain(Bundled::all().map(Provenance::Bundled)).collect()
    }

    /// What the user last said about a series.
    pub fn settings(self, provenance: Provenance) -> SeriesSettings {
        let is_its = |settings: &&SeriesSettings| settings.source.provenance == provenance;
        let of_bundled = self.bundled.read_value().iter().find(is_its).cloned();
        let of_upload = self.listed(&provenance).map(|upload| upload.settings);
        of_upload
            .or(of_bundled)
            .unwrap_or_else(|| Source::from(provenance).into())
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

    /// `name`, numbered if an upload with other content is known to have it. A file that is stored already gets the
    /// name that it has, and is listed with its settings.
    pub(super) async fn name_for(self, name: &str, bytes: &[u8]) -> Provenance {
        let mut number = 1;
        while !self.may_take(&numbered(name, number), bytes).await {
            number += 1;
        }
        numbered(name, number)
    }

    async fn may_take(self, provenance: &Provenance, bytes: &[u8]) -> bool {
        if let Some(held) = self.listed(provenance).and(self.held(provenance)) {
            return *held == *bytes;
        }
        match storage::get(provenance.name()).await {
            Ok(Some(record)) => {
                self.list(&record.link);
                *record.bytes == *bytes
            }
            Ok(None) => true,
            // If storage does hold another file of this name, storing this one finds that out.
            Err(_) => self.listed(provenance).is_none(),
        }
    }

    /// Lists and stores an upload that has raised a question, unless it has settings already.
    pub(super) fn keep_unanswered(self, provenance: &Provenance) {
        if self.listed(provenance).is_none() {
            self.keep(Source::from(provenance.clone()).into());
        }
    }

    /// Remembers the settings of a series. An upload is listed and stored.
    pub(super) fn keep(self, settings: SeriesSettings) {
        let provenance = settings.source.provenance.clone();
        if let Provenance::Bundled(_) = provenance {
            let mut bundled = self.bundled.write_value();
            bundled.retain(|own| own.source.provenance != provenance);
            return bundled.push(settings);
        }
        // A simulated path has no bytes.
        let Some(bytes) = self.held(&provenance) else {
            return;
        };
        let record = Record {
            bytes,
            link: settings.to_link(),
        };
        let replaces_link = match self.listed(&provenance) {
            Some(before) if before.settings == settings && before.stored != Some(false) => return,
            Some(_) => {
                self.edit(&provenance, |upload| upload.settings = settings.clone());
                true
            }
            None => {
                self.uploads.write().push(Upload {
                    settings: settings.clone(),
                    stored: None,
                });
                !settings.are_defaults()
            }
        };
        spawn_local(async move {
            match storage::claim(provenance.name(), &record, replaces_link).await {
                Ok(true) => {
                    self.edit(&provenance, |upload| upload.stored = Some(true));
                    self.ask_for_persistence().await;
                }
                Ok(false) => self.rename(provenance, record.bytes).await,
                Err(_) => self.edit(&provenance, |upload| upload.stored = Some(false)),
            }
        });
    }

    async fn ask_for_persistence(self) {
        if !std::mem::replace(&mut *self.has_asked_for_persistence.write_value(), true) {
            self.is_persistent.set(storage::ask_for_persistence().await);
        }
    }

    /// Gives up a name that another file has in storage.
    async fn rename(self, from: Provenance, bytes: Arc<[u8]>) {
        let mut number = 2;
        while !self.may_take(&numbered(from.name(), number), &bytes).await {
            number += 1;
        }
        let to = numbered(from.name(), number);
        // It may have been renamed or forgotten meanwhile.
        let Some(Upload { mut settings, .. }) = self.listed(&from).filter(|_| self.held(&from).is_some()) else {
            return;
        };
        self.uploads.write().retain(|upload| *upload.provenance() != from);
        self.hold(&to, bytes);
        settings.source.provenance = to.clone();
        self.keep(settings);
        self.renaming.set(Some(Renaming { from, to }));
        self.list_stored();
    }

    /// Takes uploads out of the list and out of storage. One that storage will not give up stays.
    pub(super) fn forget(self, uploads: Vec<Upload>) {
        let held: Vec<_> = uploads.iter().map(|upload| self.held(upload.provenance())).collect();
        let is_gone = |provenance: &Provenance| uploads.iter().any(|upload| upload.provenance() == provenance);
        self.held.write_value().retain(|file| !is_gone(&file.0));
        self.uploads.write().retain(|upload| !is_gone(upload.provenance()));
        spawn_local(async move {
            // Where an upload was not stored, its name may be another file's.
            let stored = uploads.iter().filter(|upload| upload.stored != Some(false));
            let names: Vec<&str> = stored.map(|upload| upload.provenance().name()).collect();
            let taken = storage::take(&names).await;
            for (upload, held) in uploads.iter().zip(held) {
                let place = names.iter().position(|name| *name == upload.provenance().name());
                let bytes = match (&taken, place) {
                    (Err(_), Some(_)) if upload.stored == Some(true) => {
                        self.uploads.write().push(upload.clone());
                        continue;
                    }
                    (Ok(taken), Some(place)) => held.or(taken[place].clone()),
                    _ => held,
                };
                let settings = upload.settings.clone();
                self.forgotten
                    .write()
                    .extend(bytes.map(|bytes| Forgotten { settings, bytes }));
            }
        });
    }

    /// Brings back all that was forgotten in this tab, and gives the name that each had and has.
    pub(super) async fn restore(self) -> Vec<Renaming> {
        let forgotten = std::mem::take(&mut *self.forgotten.write());
        let mut names = vec![];
        for Forgotten { mut settings, bytes } in forgotten {
            let to = self.name_for(settings.source.provenance.name(), &bytes).await;
            let from = std::mem::replace(&mut settings.source.provenance, to.clone());
            self.hold(&to, bytes);
            self.keep(settings);
            names.push(Renaming { from, to });
        }
        names
    }
}
