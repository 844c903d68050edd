//! A web worker that answers only the latest request.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use garchlab_worker::{Request, Response};
use js_sys::{Date, Uint8Array};
use leptos::prelude::set_timeout_with_handle;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

/// Work that nobody wants any more may run this many milliseconds. Past that, a new worker is quicker than waiting.
const PATIENCE: f64 = 300.0;

/// What to tell the user when a listener is given `None`.
pub const WORKER_LOST: &str = "The background worker stopped or could not be loaded. Check the connection and try \
    again; if it keeps happening, reload the page.";

#[wasm_bindgen]
extern "C" {
    /// From `assets/boot.js`.
    #[wasm_bindgen(catch, js_name = startWorker)]
    fn start_worker() -> Result<Worker, JsValue>;
}

/// Hears each response, or `None` if the worker is lost.
type Listener = Rc<dyn Fn(Option<Response>)>;

#[derive(Clone, Default)]
pub struct Lane(Rc<RefCell<Inner>>);

#[derive(Default)]
struct Inner {
    /// Whether it has no worker until it is asked something.
    lazy: bool,
    worker: Option<Connection>,
    /// Whether a timer will look at the worker again.
    watched: bool,
    /// The latest request, until the worker is free to take it.
    waiting: Option<Vec<u8>>,
    /// Of the latest request, until that is answered or cancelled.
    listener: Option<Listener>,
}

struct Connection {
    worker: Worker,
    ready: bool,
    busy_since: Option<f64>,
    _handler: Closure<dyn Fn(Event)>,
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

impl Lane {
    pub fn lazy() -> Self {
        Self(Rc::new(RefCell::new(Inner {
            lazy: true,
            ..Inner::default()
        })))
    }

    /// Sends `request`. No earlier request's listener will be called again.
    pub fn ask(&self, request: &Request, listener: impl Fn(Option<Response>) + 'static) {
        {
            let mut inner = self.0.borrow_mut();
            inner.waiting = postcard::to_allocvec(request).ok();
            inner.listener = Some(Rc::new(listener));
        }
        self.advance();
    }

    pub fn cancel(&self) {
        {
            let mut inner = self.0.borrow_mut();
            (inner.waiting, inner.listener) = (None, None);
            if inner.lazy && inner.worker.is_none() {
                return;
            }
        }
        self.advance();
    }

    /// Drops a worker that is stuck on unwanted work, starts one if there is none, and feeds it if it is free.
    pub fn advance(&self) {
        let inner = &mut *self.0.borrow_mut();
        let unwanted = inner.waiting.is_some() || inner.listener.is_none();
        inner
            .worker
            .take_if(|link| unwanted && link.busy_since.is_some_and(|since| Date::now() - since > PATIENCE));
        if unwanted && !inner.watched && inner.worker.as_ref().is_some_and(|link| link.busy_since.is_some()) {
            // Work that reports no progress would otherwise be waited for to its end.
            let lane = self.clone();
            let look_again = move || {
                lane.0.borrow_mut().watched = false;
                lane.advance();
            };
            inner.watched = set_timeout_with_handle(look_again, Duration::from_millis(100)).is_ok();
        }
        if inner.worker.is_none() {
            inner.worker = self.connect();
        }
        let sent = match &mut inner.worker {
            Some(link) if link.ready && link.busy_since.is_none() => inner.waiting.take().is_none_or(|bytes| {
                link.busy_since = Some(Date::now());
                link.worker.post_message(&Uint8Array::from(&bytes[..])).is_ok()
            }),
            link => link.is_some(),
        };
        if !sent {
            let lane = self.clone();
            leptos::task::spawn_local(async move { lane.receive(None) });
        }
    }

    fn connect(&self) -> Option<Connection> {
        let worker = start_worker().ok()?;
        let lane = self.clone();
        let handler = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            let bytes = event
                .dyn_ref::<MessageEvent>()
                .map(|message| Uint8Array::new(&message.data()).to_vec());
            lane.clone()
                .receive(bytes.and_then(|bytes| postcard::from_bytes(&bytes).ok()));
        });
        worker.set_onmessage(Some(handler.as_ref().unchecked_ref()));
        worker.set_onerror(Some(handler.as_ref().unchecked_ref()));
        Some(Connection {
            worker,
            ready: false,
            busy_since: None,
            _handler: handler,
        })
    }

    fn receive(&self, response: Option<Response>) {
        let listener = self.0.borrow_mut().note(response.as_ref());
        if response.is_some() {
            self.advance();
        }
        if let Some(listener) = listener {
            listener(response);
        }
    }
}

impl Inner {
    /// Records what the worker is doing now, and says who should hear of it.
    fn note(&mut self, response: Option<&Response>) -> Option<Listener> {
        let (Some(response), Some(link)) = (response, &mut self.worker) else {
            (self.worker, self.waiting) = (None, None);
            return self.listener.take();
        };
        let current = self.waiting.is_none();
        match response {
            Response::Ready => {
                link.ready = true;
                None
            }
            Response::Progress(_) => self.listener.clone().filter(|_| current),
            _ => {
                link.busy_since = None;
                self.listener.take_if(|_| current)
            }
        }
    }
}
