//! Results that outlive a job, so that a slider repeats only the work that it changes.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

const MOST_KEPT: usize = 12;

struct Entry {
    name: String,
    inputs: Vec<f64>,
    result: Rc<dyn Any>,
}

thread_local! {
    static KEPT: RefCell<Vec<Entry>> = const { RefCell::new(vec![]) };
}

/// The result of `work`, which must depend on nothing but its `name` and `inputs`.
pub fn remembered<T: 'static>(name: &str, inputs: &[&[f64]], work: impl FnOnce() -> T) -> Rc<T> {
    let inputs = inputs.concat();
    let known = KEPT.with_borrow_mut(|kept| {
        let place = kept
            .iter()
            .position(|entry| entry.name == name && entry.inputs == inputs)?;
        kept.remove(place).result.downcast().ok()
    });
    let result = known.unwrap_or_else(|| Rc::new(work()));
    KEPT.with_borrow_mut(|kept| {
        kept.insert(
            0,
            Entry {
                name: name.into(),
                inputs,
                result: result.clone(),
            },
        );
        kept.truncate(MOST_KEPT);
    });
    result
}
