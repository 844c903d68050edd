//! The keys of the labs.

use garchlab_labs::Dial;

use super::Pairs;
use super::read::Reader;
use crate::state::{Companion, State};

/// Sets them in a `state` that has their defaults.
pub fn read(reader: &mut Reader, state: &mut State) {
    for &dial in Dial::ALL {
        if let Some(value) = reader.read(dial.names()[0], |text| dial.read(text)) {
            state.labs.set(dial, value);
        }
    }
    state.companions = Companion::KEYS.map(|key| reader.read(key, Companion::from_text));
}

pub fn pairs(state: &State) -> Pairs {
    let defaults = garchlab_labs::Settings::default();
    let moved = Dial::ALL
        .iter()
        .filter(|&&dial| state.labs.get(dial) != defaults.get(dial));
    let companions = Companion::KEYS.into_iter().zip(&state.companions);
    let companions = companions.filter_map(|(key, companion)| Some((key.into(), companion.as_ref()?.text())));
    moved
        .map(|&dial| (dial.names()[0].into(), state.labs.text(dial)))
        .chain(companions)
        .collect()
}
