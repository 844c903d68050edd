//! Short animations.

use std::rc::Rc;

use js_sys::Date;
use leptos::prelude::*;

use crate::state::Store;

/// Runs one animation at a time, until it ends, another starts, or its component is gone.
#[derive(Clone, Copy)]
pub struct Motion {
    /// Counts the starts and stops.
    turn: StoredValue<usize>,
}

impl Motion {
    pub fn new() -> Self {
        let motion = Self {
            turn: StoredValue::new(0),
        };
        // An animation must not write into the view that Back or a lesson has just put in place.
        expect_context::<Store>().on_replaced(move || motion.stop());
        motion
    }

    /// Calls `frame` with shares from 0 to exactly 1, or with 1 alone for a user who has asked for less motion.
    pub fn play(self, milliseconds: f64, frame: impl Fn(f64) + 'static) {
        self.stop();
        let still = window()
            .match_media("(prefers-reduced-motion: reduce)")
            .ok()
            .flatten()
            .is_some_and(|query| query.matches());
        self.advance(
            self.turn.get_value(),
            (Date::now(), if still { 0.0 } else { milliseconds }),
            Rc::new(frame),
        );
    }

    pub fn stop(self) {
        *self.turn.write_value() += 1;
    }

    fn advance(self, turn: usize, (start, length): (f64, f64), frame: Rc<dyn Fn(f64)>) {
        if self.turn.try_get_value() == Some(turn) {
            let share = if length > 0.0 {
                ((Date::now() - start) / length).clamp(0.0, 1.0)
            } else {
                1.0
            };
            frame(share);
            if share < 1.0 {
                request_animation_frame(move || self.advance(turn, (start, length), frame));
            }
        }
    }
}

/// The value this `share` of the way through a move that starts and ends gently.
pub fn eased(from: f64, to: f64, share: f64) -> f64 {
    if share >= 1.0 {
        to
    } else {
        from + (to - from) * share * share * (3.0 - 2.0 * share)
    }
}
