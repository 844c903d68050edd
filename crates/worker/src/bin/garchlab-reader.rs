//! The worker that opens uploads.

fn main() {
    garchlab_worker::serve::reader();
}
