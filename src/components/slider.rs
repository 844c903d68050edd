//! A slider with its number box.

use std::ops::RangeInclusive;

use garchlab_charts::{Ink, format};
use leptos::prelude::*;

use crate::state::{State, Store};
use crate::theme::css;
use crate::words;

/// The usual number of steps along a track that is not in whole numbers.
const STEPS: f64 = 200.0;

/// The values that a control offers, and how a slider spreads them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Track {
    low: f64,
    high: f64,
    whole: bool,
    logarithmic: bool,
    /// The number of steps, unless they are whole numbers.
    fineness: f64,
}

impl Track {
    /// Any value in `range`, spread by ratio if it spans more than tenfold.
    pub fn real(range: RangeInclusive<f64>) -> Self {
        let (low, high) = range.into_inner();
        Self {
            low,
            high,
            whole: false,
            logarithmic: low > 0.0 && high > 10.0 * low,
            fineness: STEPS,
        }
    }

    pub fn whole(range: RangeInclusive<usize>) -> Self {
        Self {
            low: *range.start() as f64,
            high: *range.end() as f64,
            whole: true,
            logarithmic: false,
            fineness: STEPS,
        }
    }

    pub fn logarithmic(self) -> Self {
        Self {
            logarithmic: true,
            ..self
        }
    }

    pub fn in_steps(self, count: u32) -> Self {
        Self {
            fineness: count.into(),
            ..self
        }
    }

    fn steps(self) -> f64 {
        if self.whole && !self.logarithmic {
            self.high - self.low
        } else {
            self.fineness
        }
    }

    fn position(self, value: f64) -> f64 {
        let warp = |x: f64| if self.logarithmic { x.ln() } else { x };
        (self.steps() * (warp(value) - warp(self.low)) / (warp(self.high) - warp(self.low))).round()
    }

    /// The value at a position, in few enough digits to read aloud.
    fn value(self, position: f64) -> f64 {
        if self.whole && !self.logarithmic {
            return self.admit(self.low + position);
        }
        let share = position / self.fineness;
        if !self.logarithmic {
            let grain = 10_f64.powf(9.0 - (self.high - self.low).log10().floor().min(0.0));
            return self.admit(((self.low + share * (self.high - self.low)) * grain).round() / grain);
        }
        self.admit(words::rounded(self.low * (self.high / self.low).powf(share), 3))
    }

    /// The nearest value on offer.
    fn admit(self, value: f64) -> f64 {
        (if self.whole { value.round() } else { value }).clamp(self.low, self.high) + 0.0
    }

    fn advice(self) -> String {
        let say = |end: f64| {
            if end.fract() == 0.0 {
                format::fixed(end, 0)
            } else {
                end.to_string()
            }
        };
        format!("Enter a number from {} to {}.", say(self.low), say(self.high))
    }
}

/// A number as it can be typed, with a power of ten where zeros would fill the box.
fn briefly(value: f64) -> String {
    if value != 0.0 && value.abs() < 1e-3 {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}

/// A labelled box for a number. One out of range is moved to the nearest end, and the box says why.
#[component]
pub fn NumberBox(
    label: &'static str,
    #[prop(optional, into)] symbol: String,
    #[prop(into)] track: Signal<Track>,
    #[prop(into)] value: Signal<f64>,
    #[prop(into)] on_change: Callback<(f64,)>,
) -> impl IntoView {
    // The value that the box was corrected to. The advice shows for as long as that stands.
    let corrected = RwSignal::new(None);
    let change = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        let (typed, track) = (input.value_as_number(), track.get_untracked());
        let admitted = if typed.is_nan() {
            value.get_untracked()
        } else {
            track.admit(typed)
        };
        corrected.set((!(track.low..=track.high).contains(&typed)).then_some(admitted));
        input.set_value(&admitted.to_string());
        on_change.run((admitted,));
    };
    let advice = move || {
        (corrected.get()? == value.get()).then(|| {
            view! {
                <p class="advice" role="alert">
                    {track.get().advice()}
                </p>
            }
        })
    };
    view! {
        <label class="number">
            <span>
                {(!symbol.is_empty())
                    .then(|| {
                        view! {
                            <var>{symbol}</var>
                            " "
                        }
                    })}{label}
            </span>
            <input type="number" step="any" prop:value=move || briefly(value.get()) on:change=change />
        </label>
        {advice}
    }
}

#[component]
pub fn Slider(
    label: &'static str,
    /// The parameter's letter, if it has one.
    #[prop(optional, into)]
    symbol: String,
    #[prop(default = Ink::Muted)] ink: Ink,
    #[prop(into)] track: Signal<Track>,
    /// What the box accepts, if that is more than the slider covers.
    #[prop(optional)]
    typed: Option<Track>,
    #[prop(into)] value: Signal<f64>,
    #[prop(into)] on_change: Callback<(f64,)>,
) -> impl IntoView {
    let position = move || track.get().position(value.get());
    let slide = move |event| {
        let position = event_target::<web_sys::HtmlInputElement>(&event).value_as_number();
        on_change.run((track.get_untracked().value(position),));
    };
    view! {
        <div class="slider" style=("--ink", css(ink))>
            <NumberBox label symbol=symbol.clone() track=typed.map_or(track, Into::into) value on_change />
            <input
                type="range"
                aria-label=format!("{symbol} {label}").trim().to_string()
                aria-valuetext=move || value.get().to_string()
                max=move || track.get().steps()
                prop:value=position
                style=("--filled", move || format!("{:.1}%", 100.0 * position() / track.get().steps()))
                on:input=slide
            />
        </div>
    }
}

/// A slider for a number in the state.
pub fn real_slider(
    label: &'static str,
    ink: Ink,
    track: Track,
    get: fn(&State) -> f64,
    set: fn(&mut State, f64),
) -> impl IntoView {
    let store = expect_context::<Store>();
    view! {
        <Slider
            label
            ink
            track
            value=store.watch(get)
            on_change=move |value: f64| store.adjust(|state| set(state, value))
        />
    }
}

/// The same for a count.
pub fn count_slider(
    label: &'static str,
    track: Track,
    get: fn(&State) -> usize,
    set: fn(&mut State, usize),
) -> impl IntoView {
    let store = expect_context::<Store>();
    let on_change = move |value: f64| store.adjust(|state| set(state, value as usize));
    view! { <Slider label track value=store.watch(move |state| get(state) as f64) on_change /> }
}

#[cfg(test)]
mod tests {
    use garchlab_engine::{Choice, Mean, Shocks, Spec, Variance};

    use super::*;
    use crate::state::{HORIZONS, LENGTHS};

    /// Otherwise an arrow key would be undone by the value it sets.
    #[test]
    fn every_position_has_a_value_of_its_own() {
        let specs = Variance::ALL
            .iter()
            .zip(Shocks::ALL.iter().cycle())
            .map(|(&variance, &shocks)| Spec::new(Mean::Constant, variance, shocks));
        let real = specs
            .flat_map(Spec::parameters)
            .map(|parameter| Track::real(parameter.role.explored()));
        for track in real.chain([Track::whole(LENGTHS).logarithmic(), Track::whole(HORIZONS)]) {
            assert_eq!([track.value(0.0), track.value(track.steps())], [track.low, track.high]);
            for position in (0..=track.steps() as u32).map(f64::from) {
                assert_eq!(track.position(track.value(position)), position, "{track:?}");
            }
        }
    }
}
