//! The keys that belong to one page.

use garchlab_engine::Choice;

use super::read::Reader;
use super::write::{flag, values};
use crate::state::{SEEDS, Sampling, State, Step, SurfaceView, Theory};

/// Sets them in a `state` that has its models, and the defaults of these.
pub fn read(reader: &mut Reader, state: &mut State) {
    let (
        spec,
        State {
            step, theory, sampling, ..
        },
    ) = (state.spec(), &*state);
    let step = Step {
        day: reader.number("step", Step::DAYS).unwrap_or(step.day),
        drawn: reader.flag("drawn"),
    };
    let theory = Theory {
        claim: reader.choice("claim").unwrap_or(theory.claim),
        days: reader.number("days", Theory::DAYS).unwrap_or(theory.days),
        lag: reader.number("lag", Theory::LAGS).unwrap_or(theory.lag),
        shuffle: reader.number("shuffle", SEEDS).unwrap_or(theory.shuffle),
        phi: reader.number("phi", Theory::PHIS).unwrap_or(theory.phi),
    };
    let sampling = Sampling {
        size: reader.number("size", Sampling::SIZES).unwrap_or(sampling.size),
        samples: reader.number("samples", Sampling::SAMPLES).unwrap_or(sampling.samples),
        assumed: reader.choice("assumed"),
        intervals: reader
            .text("intervals")
            .and_then(|name| state.simulation.spec().parameter(&name).ok()),
    };
    (state.step, state.theory, state.sampling) = (step, theory, sampling);
    state.plane_close = reader.flag("plane-close");
    state.hand = reader.flag("by-hand").then(|| reader.values("hand", spec));
    state.surface = SurfaceView {
        pair: reader.read("pair", |text| {
            let (across, up) = text.split_once('_')?;
            Some([spec.parameter(across).ok()?, spec.parameter(up).ok()?]).filter(|pair| pair[0] != pair[1])
        }),
        others: reader.choice("others").unwrap_or_default(),
        close: reader.flag("surface-close"),
        start: reader.read("climb-from", |text| {
            let (across, up) = text.split_once('_')?;
            Some((across.parse().ok()?, up.parse().ok()?)).filter(|(x, y): &(f64, f64)| (x + y).is_finite())
        }),
    };
}

pub fn pairs(state: &State) -> [(&'static str, Option<String>); 18] {
    let State {
        step,
        theory,
        sampling,
        surface,
        ..
    } = state;
    let count = |count: usize| Some(count.to_string());
    [
        ("plane-close", flag(state.plane_close)),
        ("step", count(step.day)),
        ("drawn", flag(step.drawn)),
        ("claim", Some(theory.claim.key().into())),
        ("days", count(theory.days)),
        ("lag", count(theory.lag)),
        ("shuffle", count(theory.shuffle)),
        ("phi", Some(theory.phi.to_string())),
        ("by-hand", flag(state.hand.is_some())),
        ("hand", state.hand.as_deref().and_then(values)),
        (
            "pair",
            surface
                .pair
                .map(|[across, up]| format!("{}_{}", across.name(), up.name())),
        ),
        ("others", Some(surface.others.key().into())),
        ("surface-close", flag(surface.close)),
        ("climb-from", surface.start.map(|(x, y)| format!("{x}_{y}"))),
        ("size", count(sampling.size)),
        ("samples", count(sampling.samples)),
        ("assumed", sampling.assumed.map(|shocks| shocks.key().into())),
        ("intervals", sampling.intervals.map(|parameter| parameter.name())),
    ]
}
