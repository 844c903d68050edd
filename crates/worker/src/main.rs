//! The worker that fits models and reads the bundled files.

fn main() {
    garchlab_worker::serve::main_worker();
}
