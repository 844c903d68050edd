//! A page's long work on the pool, which can be watched, cancelled and continued.

use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::Session;
use super::lane::WORKER_LOST;
use super::pool::{Job, Pool};

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Done,
    /// With this many jobs done, of so many.
    Running(usize, usize),
    /// For this reason.
    Stopped(&'static str),
}

/// A request, and what to do with its response.
pub type Task = (Request, Box<dyn Fn(Response)>);

#[derive(Clone, Copy)]
pub struct Work {
    pub status: RwSignal<Status>,
    again: Trigger,
    pool: StoredValue<Pool, LocalStorage>,
}

impl Work {
    /// Runs the tasks that `plan` says are left, whenever what it read has changed, until its page is left.
    pub fn start(plan: impl Fn() -> Vec<Task> + 'static) -> Self {
        let pool = expect_context::<Session>().pool;
        let work = Self { status: RwSignal::new(Status::Running(0, 1)), again: Trigger::new(), pool };
        Effect::new(move || {
            work.again.track();
            let jobs: Vec<Job> = plan().into_iter().map(|task| work.job(task)).collect();
            work.status.set(if jobs.is_empty() { Status::Done } else { Status::Running(0, jobs.len()) });
            pool.read_value().run(jobs);
        });
        on_cleanup(move || pool.read_value().run(vec![]));
        work
    }

    fn job(self, (request, take): Task) -> Job {
        let hear = move |response: Option<Response>| {
            let Some(response) = response else { return self.stop(WORKER_LOST) };
            take(response);
            if let Status::Running(done, all) = self.status.get_untracked() {
                self.status.set(if done + 1 == all { Status::Done } else { Status::Running(done + 1, all) });
            }
        };
        (request, Box::new(hear))
    }

    fn stop(self, reason: &'static str) {
        self.pool.read_value().run(vec![]);
        self.status.set(Status::Stopped(reason));
    }

    pub fn cancel(self) {
        self.stop("Cancelled.");
    }

    pub fn resume(self) {
        self.again.notify();
    }
}
