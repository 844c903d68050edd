// Starts the WebAssembly of the main worker, or with `?reader` of the reader. Trunk's own loader would leave a failed
// download as a rejected promise, which the page never hears of; reported as an error, it reaches the page and the user.
const program = location.search === "?reader" ? "garchlab-reader" : "garchlab-worker";
importScripts(`${program}.js`);
wasm_bindgen({ module_or_path: `${program}_bg.wasm` }).catch(reportError);
