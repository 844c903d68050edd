//! Keeps the current model fitted to the current series.

use garchlab_engine::{Filtered, Fit};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::Dataset;
use super::lane::{Lane, WORKER_LOST};
use crate::shared::Shared;
use crate::state::Store;

/// A fit together with the series it belongs to, so that the two can never be mismatched on screen.
pub struct Fitted {
    pub data: Shared<Dataset>,
    pub fit: Fit,
    pub filtered: Filtered,
}

impl Fitted {
    /// The period, counted from 1, of the first entry of `filtered`.
    pub fn first(&self) -> usize {
        self.fit.model.spec().skipped() + 1
    }

    /// The number of returns that have been seen at the `origin` which the user chose, if any.
    pub fn seen(&self, origin: Option<usize>) -> usize {
        origin
            .unwrap_or(usize::MAX)
            .clamp(self.first(), self.data.returns.len())
    }
}

/// Why there is no fit.
#[derive(Clone, PartialEq)]
pub struct Setback {
    pub message: String,
    pub worth_retrying: bool,
}

#[derive(Clone, Copy)]
pub struct Fitting {
    /// The latest finished fit. It stays while the next is under way, so that the page does not blink.
    pub current: RwSignal<Option<Shared<Fitted>>>,
    pub setback: RwSignal<Option<Setback>>,
    /// The share done of the fit under way.
    pub progress: RwSignal<Option<f64>>,
    again: Trigger,
    lane: StoredValue<Lane, LocalStorage>,
}

impl Fitting {
    pub(super) fn start(store: Store, series: RwSignal<Option<Shared<Dataset>>>) -> Self {
        let fitting = Self {
            current: RwSignal::new(None),
            setback: RwSignal::new(None),
            progress: RwSignal::new(None),
            again: Trigger::new(),
            lane: StoredValue::new_local(Lane::default()),
        };
        let model = store.watch(|state| {
            (
                state.source.clone(),
                state.spec(),
                state.options,
                state.fixed().to_vec(),
            )
        });
        Effect::new(move || {
            fitting.again.track();
            let (source, spec, options, fixed) = model.get();
            let Some(data) = series.get() else {
                return fitting.stop(None);
            };
            fitting.setback.set(None);
            // After Back, the model can be a step ahead of the series that brings its regressors.
            if data.source != source {
                fitting.lane.read_value().cancel();
                return fitting.progress.set(None);
            }
            fitting.progress.set(Some(0.0));
            let request = Request::FitSample {
                sample: data.sample.clone(),
                spec,
                options,
                fixed,
            };
            fitting
                .lane
                .read_value()
                .ask(&request, move |response| fitting.hear(&data, response));
        });
        fitting
    }

    pub fn cancel(self) {
        self.stop(Some(Setback {
            message: "The fit was cancelled.".into(),
            worth_retrying: true,
        }));
    }

    pub fn retry(self) {
        self.again.notify();
    }

    fn stop(self, setback: Option<Setback>) {
        self.lane.read_value().cancel();
        self.end(None, setback);
    }

    fn hear(self, data: &Shared<Dataset>, response: Option<Response>) {
        match response {
            Some(Response::Progress(share)) => self.progress.set(Some(share)),
            Some(Response::Fit(Ok(fit))) => {
                let filtered = fit.model.filter_sample(&data.sample, fit.options.init);
                self.end(
                    Some(Shared::new(Fitted {
                        data: data.clone(),
                        fit,
                        filtered,
                    })),
                    None,
                );
            }
            Some(Response::Fit(Err(error))) => self.end(
                None,
                Some(Setback {
                    message: error.to_string(),
                    worth_retrying: false,
                }),
            ),
            _ => self.end(
                None,
                Some(Setback {
                    message: WORKER_LOST.into(),
                    worth_retrying: true,
                }),
            ),
        }
    }

    fn end(self, fitted: Option<Shared<Fitted>>, setback: Option<Setback>) {
        self.current.set(fitted);
        self.setback.set(setback);
        self.progress.set(None);
    }
}
