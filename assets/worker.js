// A worker's first message is its WebAssembly, from boot.js. A failure to start is reported as an error, which the page
// hears of, as it would not of a rejected promise.
importScripts("garchlab-worker.js");
onmessage = ({ data }) => wasm_bindgen({ module_or_path: data }).catch(reportError);
