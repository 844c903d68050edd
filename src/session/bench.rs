//! Keeps a lab's sheet in step with its controls and its series.

use std::sync::Arc;

use garchlab_import::Change;
use garchlab_labs::{Data, Job, Lab, Lack, Need, Sheet};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::lane::WORKER_LOST;
use super::{Dataset, Session};
use crate::shared::Shared;
use crate::state::{Bundled, Companion, Provenance, Source};
use crate::units::Units;

/// Why a lab shows nothing.
#[derive(Clone, PartialEq)]
pub enum Hitch {
    Lack(Lack),
    /// A file or a worker failed, and may not next time.
    Failure(String),
}

#[derive(Clone, Copy)]
pub struct Bench {
    /// The latest answer. It stays while the next is under way, so that the page does not blink.
    pub outcome: RwSignal<Option<Result<Shared<Sheet>, Hitch>>>,
    /// Whether that is not yet the answer to the controls as they stand.
    pub busy: RwSignal<bool>,
    again: Trigger,
    session: Session,
}

fn prepared(data: &Dataset, name: String, units: Units) -> Arc<Data> {
    let truth = data.truth.as_ref().map(|truth| truth.1.as_slice());
    let compounding = data.compounding(units);
    Arc::new(Data::new(
        name,
        &data.returns,
        units,
        compounding,
        data.file.as_ref(),
        truth,
    ))
}

impl Session {
    /// Where a companion of the current series comes from.
    fn source_of(self, companion: &Companion, current: &Source) -> Source {
        match companion {
            // It is read whole, and then cut to the dates that the series have in common.
            Companion::Series(provenance @ Provenance::Bundled(_)) => provenance.clone().into(),
            Companion::Series(provenance) => {
                let mut source = self.series.files.settings(provenance.clone()).source;
                source.reading.from = None;
                source.reading.to = None;
                source.reading.regressors.clear();
                source
            }
            Companion::Column(column) => {
                let mut source = current.clone();
                (source.reading.column, source.reading.regressors) = (Some(column.clone()), vec![]);
                source
            }
        }
    }

    /// The series that meet a need; `None` while one is being read.
    fn meet(
        self,
        need: Need,
        companions: Memo<[Option<Companion>; 2]>,
        units: Memo<Units>,
    ) -> Option<Result<Vec<Arc<Data>>, String>> {
        let fetch = |source: Source, name: Option<&str>| {
            Some(
                self.shelf
                    .get(&source)?
                    .map(|data| prepared(&data, name.map_or(data.name(), Into::into), data.units)),
            )
        };
        let bundled = |key: &str| Some(Source::from(Provenance::Bundled(Bundled::with_key(key)?)));
        let one = match need {
            Need::Current => self
                .series
                .current
                .get()
                .map(|data| Ok(prepared(&data, data.name(), units.get())))?,
            Need::Bundled { key, name } => fetch(bundled(key)?, Some(name))?,
            Need::Yield { column, name } => {
                let mut source = bundled("bond-yields")?;
                (source.reading.column, source.reading.change) = (Some(column.into()), Change::Difference);
                fetch(source, Some(name))?
            }
            Need::Companions => {
                let current = self.series.current.get()?;
                let each = |companion: &Companion| fetch(self.source_of(companion, &current.source), None);
                return companions.read().iter().flatten().map(each).collect();
            }
        };
        Some(one.map(|data| vec![data]))
    }

    /// Works on `lab` for as long as the caller lives.
    pub fn bench(self, lab: Lab) -> Bench {
        let bench = Bench {
            outcome: RwSignal::new(None),
            busy: RwSignal::new(true),
            again: Trigger::new(),
            session: self,
        };
        let settings = self.store.watch(|state| state.labs.clone());
        let (needs, companions) = (
            self.store.watch(move |state| lab.needs(&state.labs)),
            self.store.watch(|state| state.companions.clone()),
        );
        let units = self.units(move || {
            self.series
                .current
                .get()
                .map_or(Units::DAILY_PERCENT, |data| data.units)
        });
        let data = Memo::new(move |_| {
            let met = needs.get().into_iter().map(|need| self.meet(need, companions, units));
            Some(Shared::new(
                met.collect::<Option<Result<Vec<_>, _>>>()?.map(|all| all.concat()),
            ))
        });
        // One job runs at a time, and the latest waits, so a drag shows every answer that it has time for.
        let (running, asked) = (RwSignal::new(false), StoredValue::new(None));
        Effect::new(move || {
            let (settings, data, is_running) = (settings.get(), data.get(), running.get());
            let Some(data) = data else {
                let is_refused = needs.read().contains(&Need::Current)
                    && !self.series.busy.get()
                    && self.series.current.read().is_none();
                if is_refused {
                    bench.outcome.set(None);
                }
                asked.set_value(None);
                return bench.busy.set(!is_refused);
            };
            let wanted = Some((settings.clone(), data.clone()));
            let is_asked = *asked.read_value() == wanted;
            bench.busy.set(is_running || (!is_asked && data.is_ok()));
            if is_running || is_asked {
                return;
            }
            asked.set_value(wanted);
            let data = match &*data {
                Ok(data) => data.clone(),
                Err(message) => return bench.outcome.set(Some(Err(Hitch::Failure(message.clone())))),
            };
            running.set(true);
            self.bencher
                .read_value()
                .ask(&Request::Lab(Job { lab, settings, data }), move |response| {
                    bench.outcome.try_set(Some(match response {
                        Some(Response::Sheet(sheet)) => sheet.map(Shared::new).map_err(Hitch::Lack),
                        _ => Err(Hitch::Failure(WORKER_LOST.into())),
                    }));
                    running.try_set(false);
                });
        });
        Effect::watch(
            move || bench.again.track(),
            move |(), _, _| {
                asked.set_value(None);
                running.notify();
            },
            false,
        );
        bench
    }
}

impl Bench {
    pub fn retry(self) {
        self.session.shelf.retry();
        self.again.notify();
    }
}
