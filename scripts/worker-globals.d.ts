/** Defined by the script that wasm-bindgen generates for the worker, which assets/worker.js imports. */
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;
