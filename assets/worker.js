// Starts a worker's WebAssembly. A failed download would be a rejected promise, which the page never hears of; reported as
// an error, it reaches the page and the user.
importScripts("garchlab-worker.js");
wasm_bindgen({ module_or_path: "garchlab-worker_bg.wasm" }).catch(reportError);
