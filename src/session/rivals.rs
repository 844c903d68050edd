//! Keeps several models fitted to the current series.

use garchlab_engine::compare::Entry;
use garchlab_engine::{Error, Options, Spec};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::work::{Task, Work};
use super::{Dataset, Fitted};
use crate::shared::{Derived, Shared};
use crate::state::Store;

/// The fits so far. One is kept for as long as its series, its options and the lags of its tests stay the same.
pub struct Rivals {
    pub data: Shared<Dataset>,
    settings: (Options, usize),
    entries: Vec<(Spec, Result<Entry, Error>)>,
}

impl Rivals {
    /// `None` until it has been fitted.
    pub fn get(&self, spec: Spec) -> Option<&Result<Entry, Error>> {
        self.entries.iter().find(|entry| entry.0 == spec).map(|entry| &entry.1)
    }

    /// Fits the models that are `wanted` as the current one was fitted, but with nothing held.
    pub fn follow(fitted: Derived<Fitted>, wanted: Memo<Vec<Spec>>) -> (RwSignal<Self>, Work) {
        let lags = expect_context::<Store>().watch(|state| state.test_lags);
        let plan = Memo::new(move |_| {
            (
                fitted.get().data.clone(),
                (fitted.get().fit.options, lags.get()),
                wanted.get(),
            )
        });
        let (data, settings, _) = plan.get_untracked();
        let rivals = RwSignal::new(Self {
            data,
            settings,
            entries: vec![],
        });
        let work = Work::start(Work::STREAMING, move || {
            let ((data, settings, wanted), known) = (plan.get(), &mut *rivals.write());
            if (&known.data, known.settings) != (&data, settings) {
                *known = Self {
                    data,
                    settings,
                    entries: vec![],
                };
            }
            let is_new =
                |&(index, &spec): &(usize, &Spec)| known.get(spec).is_none() && !wanted[..index].contains(&spec);
            let task = |spec: Spec| -> Task {
                let take = move |response| {
                    if let Response::Entered(entry) = response {
                        rivals.write().entries.push((spec, entry));
                    }
                };
                (
                    Request::Enter {
                        sample: known.data.sample.clone(),
                        spec,
                        options: settings.0,
                        lags: settings.1,
                    },
                    Box::new(take),
                )
            };
            wanted
                .iter()
                .enumerate()
                .filter(is_new)
                .map(|(_, &spec)| task(spec))
                .collect()
        });
        (rivals, work)
    }
}
