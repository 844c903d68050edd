//! Several workers that share a queue of small jobs.

use std::cell::RefCell;
use std::rc::Rc;

use garchlab_worker::{Request, Response};
use leptos::prelude::window;

use super::lane::Lane;

const MOST_WORKERS: usize = 8;

/// A request, and what hears its response, or `None` if the worker is lost.
pub type Job = (Request, Box<dyn Fn(Option<Response>)>);

type Queue = Rc<RefCell<std::vec::IntoIter<Job>>>;

pub struct Pool(Vec<Lane>);

impl Pool {
    /// A worker to a core, but for one that is left to the page where there are more than two.
    pub fn new() -> Self {
        let cores = window().navigator().hardware_concurrency() as usize;
        Self(
            (0..(cores - usize::from(cores > 2)).clamp(1, MOST_WORKERS))
                .map(|_| Lane::lazy())
                .collect(),
        )
    }

    pub fn wake(&self) {
        self.0.iter().for_each(Lane::advance);
    }

    /// Starts `jobs` in their order. No earlier job will be heard of again.
    pub fn run(&self, jobs: Vec<Job>) {
        let queue = Rc::new(RefCell::new(jobs.into_iter()));
        self.0.iter().for_each(|lane| feed(lane, &queue));
    }
}

fn feed(lane: &Lane, queue: &Queue) {
    let Some((request, hear)) = queue.borrow_mut().next() else {
        return lane.cancel();
    };
    let (free, queue) = (lane.clone(), queue.clone());
    lane.ask(&request, move |response| {
        // The worker gets its next job before the page draws this one's answer.
        if response.is_some() {
            feed(&free, &queue);
        }
        hear(response);
    });
}
