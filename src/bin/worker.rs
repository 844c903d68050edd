//! The worker's entry point: postcard messages in and out.

use garchlab_worker::{Request, Response};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

// Whatever is thrown here reaches the page as the worker's `error` event.
fn send(response: Response) {
    let bytes = postcard::to_allocvec(&response).expect_throw("a response could not be encoded");
    scope()
        .post_message(&Uint8Array::from(&bytes[..]))
        .expect_throw("a response could not be sent");
}

fn main() {
    console_error_panic_hook::set_once();
    let receive = move |event: MessageEvent| {
        let bytes = Uint8Array::new(&event.data()).to_vec();
        let request: Request = postcard::from_bytes(&bytes).expect_throw("the page and its worker differ");
        drop(bytes);
        request.answer(&mut send);
    };
    scope().set_onmessage(Some(
        Closure::<dyn Fn(MessageEvent)>::new(receive)
            .into_js_value()
            .unchecked_ref(),
    ));
    send(Response::Ready);
}
