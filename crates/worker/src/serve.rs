//! The workers' entry points: postcard messages in and out.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::{Request, Response};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

// Whatever is thrown here reaches the page as the worker's `error` event.
fn send(response: Response) {
    let bytes = postcard::to_allocvec(&response).expect_throw("a response could not be encoded");
    scope().post_message(&Uint8Array::from(&bytes[..])).expect_throw("a response could not be sent");
}

fn serve(work: fn(Request, &mut dyn FnMut(Response))) {
    console_error_panic_hook::set_once();
    let receive = move |event: MessageEvent| {
        let bytes = Uint8Array::new(&event.data()).to_vec();
        let request = postcard::from_bytes(&bytes).expect_throw("the page and its worker differ");
        drop(bytes);
        work(request, &mut send);
    };
    scope().set_onmessage(Some(Closure::<dyn Fn(MessageEvent)>::new(receive).into_js_value().unchecked_ref()));
    send(Response::Ready);
}

pub fn main_worker() {
    serve(Request::compute);
}

pub fn reader() {
    serve(Request::open);
}
