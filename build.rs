//! Has the linker keep the relocations, by which the release build splits the page in two.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_wasm = std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm");
    if is_wasm && cfg!(feature = "split") {
        println!("cargo::rustc-link-arg-bin=garchlab-app=--emit-relocs");
    }
}
