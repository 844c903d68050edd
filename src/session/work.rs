//! A page's long work on the pool, which can be watched, cancelled and continued.

use std::rc::Rc;
use std::time::Duration;

use garchlab_worker::{Request, Response};
use leptos::prelude::*;

use super::Session;
use super::lane::WORKER_LOST;
use super::pool::{Job, Pool};

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Done,
    /// With this many tasks done, of so many.
    Running(usize, usize),
    /// For this reason.
    Stopped(&'static str),
}

/// A request, and what to do with its response.
pub type Task = (Request, Box<dyn Fn(Response)>);

/// Responses that have arrived, each ready to be taken in.
type Inbox = Vec<Box<dyn FnOnce()>>;

#[derive(Clone, Copy)]
pub struct Work {
    pub status: RwSignal<Status>,
    again: Trigger,
    pool: StoredValue<Pool, LocalStorage>,
    inbox: StoredValue<Inbox, LocalStorage>,
    pace: Duration,
}

impl Work {
    /// A pace at which results seem to stream in, while redrawing takes little from the workers.
    pub const STREAMING: Duration = Duration::from_millis(200);

    /// Runs the tasks that `plan` says are left, whenever what it read has changed, until its page is left. Responses
    /// wait up to `pace`, so that one redraw serves several.
    pub fn start(pace: Duration, plan: impl Fn() -> Vec<Task> + 'static) -> Self {
        let (pool, inbox) = (expect_context::<Session>().pool, StoredValue::new_local(vec![]));
        let work = Self {
            status: RwSignal::new(Status::Running(0, 1)),
            again: Trigger::new(),
            pool,
            inbox,
            pace,
        };
        Effect::new(move || {
            work.again.track();
            work.deliver();
            let jobs: Vec<Job> = plan().into_iter().map(|task| work.job(task)).collect();
            work.status.set(if jobs.is_empty() {
                Status::Done
            } else {
                Status::Running(0, jobs.len())
            });
            pool.read_value().run(jobs);
        });
        on_cleanup(move || pool.read_value().run(vec![]));
        work
    }

    fn job(self, (request, take): Task) -> Job {
        let take: Rc<dyn Fn(Response)> = take.into();
        let hear = move |response: Option<Response>| {
            let (Some(response), take) = (response, take.clone()) else {
                return self.stop(WORKER_LOST);
            };
            self.inbox.write_value().push(Box::new(move || take(response)));
            let waiting = self.inbox.read_value().len();
            let is_last = matches!(self.status.get_untracked(), Status::Running(done, all) if done + waiting == all);
            if is_last || self.pace.is_zero() {
                self.deliver();
            } else if waiting == 1 {
                set_timeout(move || self.deliver(), self.pace);
            }
        };
        (request, Box::new(hear))
    }

    fn deliver(self) {
        let Some(arrived) = self
            .inbox
            .try_update_value(std::mem::take)
            .filter(|arrived| !arrived.is_empty())
        else {
            return;
        };
        if let Status::Running(done, all) = self.status.get_untracked() {
            let done = done + arrived.len();
            self.status.set(if done == all {
                Status::Done
            } else {
                Status::Running(done, all)
            });
        }
        arrived.into_iter().for_each(|take| take());
    }

    fn stop(self, reason: &'static str) {
        self.pool.read_value().run(vec![]);
        self.deliver();
        self.status.set(Status::Stopped(reason));
    }

    pub fn cancel(self) {
        self.stop("Cancelled.");
    }

    pub fn resume(self) {
        self.again.notify();
    }
}
