//! Uploads in the browser's IndexedDB. `docs/links.md` describes the format.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use js_sys::{Array, Function, Promise, Reflect, Uint8Array};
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

/// Why storage gave no answer. Neither says anything about what it holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    TimedOut,
    /// It is blocked or full.
    Refused,
}

impl From<JsValue> for Failure {
    fn from(_: JsValue) -> Self {
        Self::Refused
    }
}

/// An upload as it is stored.
#[derive(Clone)]
pub struct Record {
    pub bytes: Arc<[u8]>,
    pub link: String,
}

/// Waits for the callback of success or of failure that `listen` sets, but for no longer than `patience`.
async fn outcome(patience: Option<Duration>, listen: impl Fn(&Function, &Function)) -> Result<(), Failure> {
    let mut start = |resolve: Function, reject: Function| {
        listen(&resolve, &reject);
        if let Some(patience) = patience {
            set_timeout(move || _ = reject.call0(&JsValue::NULL), patience);
        }
    };
    match JsFuture::from(Promise::new(&mut start)).await {
        Ok(_) => Ok(()),
        Err(event) if event.is_undefined() => Err(Failure::TimedOut),
        Err(_) => Err(Failure::Refused),
    }
}

async fn open() -> Result<IdbDatabase, Failure> {
    let request = window()
        .indexed_db()?
        .ok_or(Failure::Refused)?
        .open_with_u32(DATABASE, VERSION)?;
    let with_database = |act: fn(IdbDatabase)| {
        let request = request.clone();
        Closure::once_into_js(move || _ = request.result().map(|database| act(database.unchecked_into())))
    };
    let upgrade = with_database(|database| _ = [FILES, LINKS].map(|name| database.create_object_store(name)));
    request.set_onupgradeneeded(Some(upgrade.unchecked_ref()));
    let opened = outcome(Some(PATIENCE), |success, failure| {
        request.set_onsuccess(Some(success));
        request.set_onerror(Some(failure));
    });
    if let Err(failure) = opened.await {
        request.set_onsuccess(Some(with_database(|late| late.close()).unchecked_ref()));
        return Err(failure);
    }
    Ok(request.result()?.unchecked_into())
}

type Requests = Result<Vec<IdbRequest>, JsValue>;

/// Does `work` on the files and the links as one transaction, and gives the results of the requests that it returns.
async fn transact(
    mode: IdbTransactionMode,
    work: &dyn Fn(&IdbObjectStore, &IdbObjectStore) -> Requests,
) -> Result<Vec<JsValue>, Failure> {
    let database = open().await?;
    let transaction = database.transaction_with_str_sequence_and_mode(&Array::of2(&FILES.into(), &LINKS.into()), mode);
    // It closes once the transaction ends. An open connection would block a later version's upgrade in another tab.
    database.close();
    let transaction = transaction?;
    let requests = work(&transaction.object_store(FILES)?, &transaction.object_store(LINKS)?)?;
    // A write that is given up could still take effect.
    let patience = (mode == IdbTransactionMode::Readonly).then_some(2 * PATIENCE);
    outcome(patience, |success, failure| {
        transaction.set_oncomplete(Some(success));
        transaction.set_onabort(Some(failure));
    })
    .await?;
    Ok(requests.iter().map(IdbRequest::result).collect::<Result<_, _>>()?)
}

fn bytes_in(value: &JsValue) -> Option<Arc<[u8]>> {
    Some(value.dyn_ref::<Uint8Array>()?.to_vec().into())
}

pub async fn links() -> Result<Vec<String>, Failure> {
    let found = transact(IdbTransactionMode::Readonly, &|_, links| Ok(vec![links.get_all()?])).await?;
    Ok(Array::from(&found[0])
        .iter()
        .filter_map(|link| link.as_string())
        .collect())
}

pub async fn get(name: &str) -> Result<Option<Record>, Failure> {
    let name = JsValue::from(name);
    let read = |files: &IdbObjectStore, links: &IdbObjectStore| Ok(vec![files.get(&name)?, links.get(&name)?]);
    let found = transact(IdbTransactionMode::Readonly, &read).await?;
    Ok(bytes_in(&found[0]).map(|bytes| Record {
        bytes,
        link: found[1].as_string().unwrap_or_default(),
    }))
}

/// Stores a record unless a different file has its name, and says whether it did. One transaction looks and writes, so
/// no other tab can come between. The link of a file that is there already changes only if it `replaces_link`.
pub async fn claim(name: &str, record: &Record, replaces_link: bool) -> Result<bool, Failure> {
    let is_ours = Rc::new(Cell::new(false));
    let work = |files: &IdbObjectStore, links: &IdbObjectStore| {
        let name = JsValue::from(name);
        let lookup = files.get(&name)?;
        let (files, links, found) = (files.clone(), links.clone(), lookup.clone());
        let (record, is_ours) = (record.clone(), is_ours.clone());
        let write = Closure::once_into_js(move || {
            let theirs = found.result().ok().as_ref().and_then(bytes_in);
            is_ours.set(theirs.as_ref().is_none_or(|theirs| *theirs == record.bytes));
            let put_link = || links.put_with_key(&record.link.as_str().into(), &name);
            let written = match theirs {
                None => files
                    .put_with_key(&Uint8Array::from(&*record.bytes), &name)
                    .and_then(|_| put_link()),
                Some(_) if is_ours.get() && replaces_link => put_link(),
                Some(_) => return,
            };
            if written.is_err() {
                _ = files.transaction().abort();
            }
        });
        lookup.set_onsuccess(Some(write.unchecked_ref()));
        Ok(vec![])
    };
    transact(IdbTransactionMode::Readwrite, &work).await?;
    Ok(is_ours.get())
}

/// Removes these uploads, and gives the bytes that each had.
pub async fn take(names: &[&str]) -> Result<Vec<Option<Arc<[u8]>>>, Failure> {
    let work = |files: &IdbObjectStore, links: &IdbObjectStore| {
        let take = |&name: &&str| {
            let read = files.get(&name.into())?;
            files.delete(&name.into())?;
            links.delete(&name.into())?;
            Ok(read)
        };
        names.iter().map(take).collect()
    };
    Ok(transact(IdbTransactionMode::Readwrite, &work)
        .await?
        .iter()
        .map(bytes_in)
        .collect())
}

/// Whether the browser has promised not to erase the site's storage by itself.
pub async fn is_persistent() -> bool {
    ask_storage_manager("persisted")
        .await
        .is_ok_and(|answer| answer.is_truthy())
}

/// Asks for that promise, which Firefox puts to the user.
pub async fn ask_for_persistence() -> bool {
    ask_storage_manager("persist")
        .await
        .is_ok_and(|answer| answer.is_truthy())
}

/// Fails over plain HTTP, where there is no `navigator.storage`.
async fn ask_storage_manager(method: &str) -> Result<JsValue, JsValue> {
    let manager = Reflect::get(&window().navigator(), &"storage".into())?;
    let method: Function = Reflect::get(&manager, &method.into())?.dyn_into()?;
    JsFuture::from(Promise::resolve(&method.call0(&manager)?)).await
}
