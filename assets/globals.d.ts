/** Defined by the script that wasm-bindgen generates for the worker, which assets/worker.js imports. */
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;

/** Put before sw.js by scripts/release/finish.js. */
declare const RELEASE: string;
declare const FILES: string[];

/** Set by course.js. */
declare var course: { version: number; lessons: string[]; series: { key: string; file: string }[] } | undefined;
