//! Keeps a Monte Carlo experiment running.

use garchlab_engine::{Experiment, Replication};
use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::Session;
use super::work::{Task, Work};

/// A job has about this many returns, so that results arrive many times a second.
const RETURNS_PER_JOB: usize = 10_000;

/// What has come of an experiment so far. Each sample has its own place, so the order of arrival changes nothing.
pub struct Samples {
    pub experiment: Experiment,
    /// How many are wanted.
    pub count: usize,
    arrived: Vec<Option<Replication>>,
    /// Each parameter's spread in theory, once that is known.
    pub asymptotic: Option<Vec<Option<f64>>>,
}

impl Samples {
    pub fn new(experiment: Experiment, count: usize) -> Self {
        Self {
            experiment,
            count,
            arrived: vec![],
            asymptotic: None,
        }
    }

    /// Those that are done, with their numbers from 0.
    pub fn done(&self) -> impl Iterator<Item = (usize, &Replication)> {
        self.arrived
            .iter()
            .take(self.count)
            .enumerate()
            .filter_map(|(index, sample)| Some((index, sample.as_ref()?)))
    }

    pub fn record(&mut self, first: usize, samples: Vec<Replication>) {
        self.arrived.resize(self.arrived.len().max(first + samples.len()), None);
        self.arrived[first..]
            .iter_mut()
            .zip(samples)
            .for_each(|(place, sample)| *place = Some(sample));
    }

    /// Follows the experiment and the count of samples that are `wanted`. A larger count adds to what is there,
    /// and what is there outlives the page.
    pub fn follow(wanted: Memo<(Experiment, usize)>) -> (RwSignal<Self>, Work) {
        let samples = expect_context::<Session>().samples;
        let work = Work::start(Work::STREAMING, move || {
            let ((experiment, count), known) = (wanted.get(), &mut *samples.write());
            if known.experiment != experiment {
                *known = Self::new(experiment, count);
            }
            known.count = count;
            known.tasks(samples)
        });
        (samples, work)
    }

    fn tasks(&self, signal: RwSignal<Self>) -> Vec<Task> {
        let missing: Vec<usize> = (0..self.count)
            .filter(|&i| self.arrived.get(i).is_none_or(Option::is_none))
            .collect();
        let size = (RETURNS_PER_JOB / self.experiment.length).clamp(1, 10);
        let replicate = |batch: &[usize]| -> Task {
            let (first, experiment) = (batch[0], self.experiment.clone());
            let take = move |response| {
                if let Response::Replicated(samples) = response {
                    signal.write().record(first, samples);
                }
            };
            (
                Request::Replicate {
                    experiment,
                    samples: first as u32..(first + batch.len()) as u32,
                },
                Box::new(take),
            )
        };
        let mut tasks: Vec<Task> = missing
            .chunk_by(|a, b| a + 1 == *b)
            .flat_map(|run| run.chunks(size))
            .map(replicate)
            .collect();
        if self.asymptotic.is_none() {
            let take = move |response| {
                if let Response::Asymptotic(errors) = response {
                    signal.write().asymptotic = Some(errors);
                }
            };
            tasks.insert(
                tasks.len().min(1),
                (Request::Asymptotic(self.experiment.clone()), Box::new(take)),
            );
        }
        tasks
    }
}
