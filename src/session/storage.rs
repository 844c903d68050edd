//! Uploads in the browser's IndexedDB. `docs/links.md` describes the format.

use std::sync::Arc;
use std::time::Duration;

use js_sys::{Array, Function, Promise, Uint8Array};
use leptos::prelude::{set_timeout, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const DATABASE: &str = "garchlab";
const VERSION: u32 = 1;
/// Each upload's bytes, by its name.
const FILES: &str = "files";
/// The link that opens each upload as it was last read, by its name. They are kept apart so that a list is quick.
const LINKS: &str = "links";
/// Some browsers never answer when storage is blocked.
const PATIENCE: Duration = Duration::from_secs(4);

async fn open() -> Result<IdbDatabase, JsValue> {
    let request = window()
        .indexed_db()?
        .ok_or(JsValue::NULL)?
        .open_with_u32(DATABASE, VERSION)?;
    let upgrading = request.clone();
    let upgrade = Closure::once_into_js(move || {
        if let Ok(database) = upgrading.result().map(IdbDatabase::unchecked_from_js) {
            _ = [FILES, LINKS].map(|name| database.create_object_store(name));
        }
    });
    request.set_onupgradeneeded(Some(upgrade.unchecked_ref()));
    let mut listen = |resolve: Function, reject: Function| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
        set_timeout(move || _ = reject.call0(&JsValue::NULL), PATIENCE);
    };
    JsFuture::from(Promise::new(&mut listen)).await?;
    Ok(request.result()?.unchecked_into())
}

/// Does `work` on the files and the links as one transaction, and gives the result of the request that it returns.
async fn transact(
    mode: IdbTransactionMode,
    work: &dyn Fn(&IdbObjectStore, &IdbObjectStore) -> Result<IdbRequest, JsValue>,
) -> Result<JsValue, JsValue> {
    let database = open().await?;
    let transaction = database.transaction_with_str_sequence_and_mode(&Array::of2(&FILES.into(), &LINKS.into()), mode);
    // It closes once the transaction ends. An open connection would block a later version's upgrade in another tab.
    database.close();
    let transaction = transaction?;
    let request = work(&transaction.object_store(FILES)?, &transaction.object_store(LINKS)?)?;
    let mut listen = |resolve: Function, reject: Function| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    };
    JsFuture::from(Promise::new(&mut listen)).await?;
    request.result()
}

/// None if storage is blocked.
pub async fn links() -> Vec<String> {
    let all = transact(IdbTransactionMode::Readonly, &|_, links| links.get_all()).await;
    all.map(|all| Array::from(&all).iter().filter_map(|link| link.as_string()).collect())
        .unwrap_or_default()
}

pub async fn bytes(name: &str) -> Option<Arc<[u8]>> {
    let found = transact(IdbTransactionMode::Readonly, &|files, _| files.get(&name.into()))
        .await
        .ok()?;
    Some(found.dyn_ref::<Uint8Array>()?.to_vec().into())
}

/// Stores the link, and the bytes if they are given. Says whether that worked.
pub async fn save(name: &str, link: &str, bytes: Option<&[u8]>) -> bool {
    let put = |files: &IdbObjectStore, links: &IdbObjectStore| {
        bytes
            .map(|bytes| files.put_with_key(&Uint8Array::from(bytes), &name.into()))
            .transpose()?;
        links.put_with_key(&link.into(), &name.into())
    };
    transact(IdbTransactionMode::Readwrite, &put).await.is_ok()
}

/// Says whether that worked.
pub async fn remove(names: &[String]) -> bool {
    let delete = |files: &IdbObjectStore, links: &IdbObjectStore| {
        for name in names {
            files.delete(&name.into())?;
            links.delete(&name.into())?;
        }
        links.count()
    };
    transact(IdbTransactionMode::Readwrite, &delete).await.is_ok()
}
