//! Keeps the models' out-of-sample forecasts coming.

use std::sync::Arc;

use garchlab_engine::backtest::{self, Race, Stretch};
use garchlab_engine::{Note, Options, Spec};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::Dataset;
use super::work::{Task, Work};
use crate::shared::{Derived, Shared};

/// A race, the series that it is run on, and how its models are estimated.
pub struct Course {
    pub data: Shared<Dataset>,
    pub race: Arc<Race>,
    pub options: Options,
}

/// The counts of a [`Stretch`], added up.
#[derive(Clone, Copy, Default)]
pub struct Mishaps {
    pub windows: usize,
    pub failed: usize,
    pub runaways: usize,
}

/// The stretches that have been run. They are kept for as long as the course stays the same.
pub struct Racing {
    pub course: Shared<Course>,
    /// Each with its model and its first origin.
    done: Vec<(Spec, usize, Stretch)>,
}

impl Racing {
    /// A model's forecasts, with NaN where there is none yet, and how its fits have gone.
    pub fn of(&self, spec: Spec) -> (Vec<f64>, Mishaps) {
        let (mut forecasts, mut mishaps) = (vec![f64::NAN; self.course.race.spans().len()], Mishaps::default());
        for (_, first, stretch) in self.done.iter().filter(|done| done.0 == spec) {
            forecasts[*first..]
                .iter_mut()
                .zip(&stretch.forecasts)
                .for_each(|(place, forecast)| *place = *forecast);
            mishaps.windows += stretch.windows;
            mishaps.failed += stretch.failed;
            mishaps.runaways += stretch.runaways;
        }
        (forecasts, mishaps)
    }

    /// The serious warnings of a model's fits so far, in a few words.
    pub fn warning_summary(&self, spec: Spec) -> Option<String> {
        let stretches = || self.done.iter().filter(|done| done.0 == spec).map(|done| &done.2);
        let warnings: Vec<Note> = stretches().flat_map(|stretch| stretch.warnings.clone()).collect();
        backtest::warning_summary(&warnings, stretches().map(|stretch| stretch.windows).sum())
    }

    /// Runs the models that are `wanted`, all through the earliest stretch first.
    pub fn follow(course: Derived<Course>, wanted: Memo<Vec<Spec>>) -> (RwSignal<Self>, Work) {
        let racing = RwSignal::new(Self {
            course: course.get_untracked(),
            done: vec![],
        });
        let plan = Memo::new(move |_| (course.get(), wanted.get()));
        let work = Work::start(Work::STREAMING, move || {
            let ((course, wanted), known) = (plan.get(), &mut *racing.write());
            if known.course != course {
                *known = Self {
                    course: course.clone(),
                    done: vec![],
                };
            }
            let all = course
                .race
                .stretches()
                .into_iter()
                .flat_map(|stretch| wanted.iter().map(move |&spec| (spec, stretch.clone())));
            let left =
                all.filter(|(spec, stretch)| !known.done.iter().any(|done| (done.0, done.1) == (*spec, stretch.start)));
            let tasks = left.map(|(spec, stretch)| -> Task {
                let first = stretch.start;
                let take = move |response| {
                    if let Response::Ran(stretch) = response {
                        racing.write().done.push((spec, first, stretch));
                    }
                };
                (
                    Request::Run {
                        race: course.race.clone(),
                        spec,
                        options: course.options,
                        stretch,
                    },
                    Box::new(take),
                )
            });
            tasks.collect()
        });
        (racing, work)
    }
}
