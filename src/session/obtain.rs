//! Getting the bytes of a file, from the site or from the browser's storage.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::window;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;

use super::storage::{self, Failure};
use crate::state::Provenance;

/// Why there are no bytes.
pub(super) struct Unobtained {
    pub message: String,
    pub worth_retrying: bool,
}

impl Unobtained {
    pub fn lasting(message: &str) -> Self {
        Self {
            message: message.into(),
            worth_retrying: false,
        }
    }

    fn passing(message: &str) -> Self {
        Self {
            message: message.into(),
            worth_retrying: true,
        }
    }
}

pub(super) async fn obtain(provenance: &Provenance) -> Result<Arc<[u8]>, Unobtained> {
    if let Provenance::Bundled(bundled) = provenance {
        return fetch(&format!("data/{}", bundled.file))
            .await
            .map_err(Unobtained::passing);
    }
    match storage::get(provenance.name()).await {
        Ok(Some(record)) => Ok(record.bytes),
        Err(Failure::TimedOut) => Err(Unobtained::passing(
            "The browser’s storage did not answer in time. Try again, or upload the file to get the same view.",
        )),
        _ => Err(Unobtained::lasting(
            "This view needs that file, which this browser does not hold. Upload it to get the same view.",
        )),
    }
}

/// A file of the site as the host has it today, whatever the browser's cache holds, or else why there is none. The
/// download starts at once, so that several can run together.
pub(super) fn fetch(address: &str) -> impl Future<Output = Result<Arc<[u8]>, &'static str>> + use<> {
    const FAILED: &str = "It could not be downloaded. Check the connection and try again.";
    const ABSENT: &str = "This site does not have that file. Choose another, or tell whoever hosts the site.";
    let options = web_sys::RequestInit::new();
    options.set_cache(web_sys::RequestCache::NoCache);
    let started = JsFuture::from(window().fetch_with_str_and_init(address, &options));
    async {
        let response: web_sys::Response = started.await.and_then(JsCast::dyn_into).or(Err(FAILED))?;
        match response.status() {
            _ if response.ok() => bytes_of(response.array_buffer().or(Err(FAILED))?).await.or(Err(FAILED)),
            404 | 410 => Err(ABSENT),
            _ => Err(FAILED),
        }
    }
}

pub(super) async fn bytes_of(buffer: js_sys::Promise) -> Result<Arc<[u8]>, JsValue> {
    Ok(Uint8Array::new(&JsFuture::from(buffer).await?).to_vec().into())
}
