//! Long-memory stochastic volatility, by Whittle's method.

use std::f64::consts::TAU;

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, spikes};
use garchlab_engine::labs::long_memory::{self, Spectrum};
use garchlab_engine::labs::stochastic::NOISE_VARIANCE;
use garchlab_engine::stats;

use crate::data::mean;
use crate::estimators::{Estimators, finds_effect};
use crate::sheet::{beside_truth, digits, hundredths, panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

pub fn sheet(settings: &Settings, given: Option<&Data>, estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let [d, noise] = [Dial::Memory, Dial::MemoryNoise].map(|dial| settings.get(dial));
    let data = &*Data::or(given, || {
        long_memory::simulate(settings.seed(), settings.count(Dial::Length), d, noise)
    })?;
    let (logs, zeros) = super::observations(data, given.is_none())?;
    let estimated = estimators.long_memory(&logs)?;
    let fit = estimated.value;
    let logs = long_memory::centred(&logs);
    let powers = long_memory::periodogram(&logs);
    let error = fit
        .standard_error(&powers)
        .filter(|&error| error < 1.0 && finds_effect(&estimated));
    let rows = vec![
        Fact::new(
            "d",
            error.map_or("not identified".into(), |error| {
                format!("standard error {}", digits(error))
            }),
            [digits(fit.d), digits(d)],
        ),
        Fact::new("τ", "noise in ln σ²", [digits(fit.signal.sqrt()), digits(noise)]),
        Fact::new(
            "Var ln z²",
            if estimated.unrestricted.is_some() {
                "held"
            } else {
                "π²/2 if normal"
            },
            [digits(fit.noise), digits(NOISE_VARIANCE)],
        ),
        Fact::new("Naive d", "ignoring ln z²", [digits(Estimators::naive_memory(&powers))]),
    ];
    let beyond = if fit.d >= 0.5 && finds_effect(&estimated) {
        "From d = 0.5 on, ln σ² is not stationary. Shifts in its level look the same."
    } else {
        ""
    };
    let formulas = [
        r"e_t = \sigma_t z_t, \quad \ln \sigma_t^2 = \mu + u_t".into(),
        format!(
            r"(1 - L)^d\, u_t = {}\, \eta_t, \quad d = {}",
            value(Dial::MemoryNoise, r"\tau", fit.signal.sqrt()),
            value(Dial::Memory, "", fit.d)
        ),
    ];
    let waves = if finds_effect(&estimated) {
        format!("With long memory, volatility changes on every time scale at once.{zeros}")
    } else {
        format!("The fit finds no long memory in these returns.{zeros}")
    };
    let persistence = estimators.garch(data).map(|garch| garch.model().persistence());
    Ok(Sheet::new(&formulas)
        .chart("acf", "half tall", memory(&logs, fit, persistence))
        .chart("periodogram", "half tall", periodogram(&powers, fit, data))
        .chart("returns", "wide timed", panel("Returns", data.figure(), waves))
        .table(
            "estimates",
            "narrow",
            "Whittle's fit",
            beside_truth(given.is_none()),
            rows,
            beyond,
        ))
}

fn memory(logs: &[f64], fit: Spectrum, persistence: Option<f64>) -> Panel {
    let lags = (logs.len() / 10).clamp(10, 400);
    let model = fit.sample_acf(logs.len(), lags);
    let geometric = |rate: f64| {
        (0..lags)
            .map(|lag| model[0] * rate.powi(lag as i32))
            .collect::<Vec<_>>()
    };
    let middle = lags / 2;
    let sample = stats::acf(logs, lags).unwrap_or_default();
    let far = |acf: &[f64]| format::fixed(mean(acf.iter().skip(middle).copied()), 3);
    let fading = persistence.map(|rate| {
        format!(
            " Fading at GARCH's rate of {} gives {}.",
            digits(rate),
            far(&geometric(rate))
        )
    });
    let caption = format!(
        "Beyond lag {middle} the sample averages {}, and long memory {}.{}",
        far(&sample),
        far(&model),
        fading.unwrap_or_default(),
    );
    let curve = |values: Vec<f64>| Mark::Curve((1..).map(f64::from).zip(values).collect());
    let figure = Figure::new(Scale::Count, "lag", "Autocorrelation")
        .with("Sample", Ink::Faint, spikes(sample))
        .with_some("Geometric", Ink::Alpha, persistence.map(geometric).map(curve))
        .with("Long memory", Ink::Model, curve(model));
    panel("Memory of ln e²", figure, caption)
}

fn periodogram(powers: &[(f64, f64)], fit: Spectrum, data: &Data) -> Panel {
    // Bands that widen by 6% leave the lowest frequencies alone, and tame the crowd at the highest.
    let edges: Vec<usize> = std::iter::successors(Some(0), |edge| Some(edge + 1 + edge / 16))
        .take_while(|&edge| edge < powers.len())
        .chain([powers.len()])
        .collect();
    let band = |ends: &[usize]| {
        let band = &powers[ends[0]..ends[1]];
        (
            mean(band.iter().map(|point| point.0)),
            mean(band.iter().map(|point| point.1)),
        )
    };
    let bands: Vec<_> = edges.windows(2).map(band).filter(|band| band.1 > 0.0).collect();
    let across = |frequency: f64| (frequency / TAU).log10();
    let figure = Figure::new(
        Scale::Continuous,
        format!("log₁₀ of cycles a {}", data.units.period()),
        "Power",
    )
    .with(
        "Periodogram",
        Ink::Data,
        Mark::Dots(bands.iter().map(|band| (across(band.0), band.1)).collect()),
    )
    .with_some(
        "ln z² alone",
        Ink::Muted,
        (fit.noise > 0.01).then_some(Mark::Level(fit.noise / TAU)),
    )
    .with(
        "Fitted",
        Ink::Model,
        Mark::Curve(bands.iter().map(|band| (across(band.0), fit.at(band.0))).collect()),
    );
    let caption = format!(
        "The fit adds a line of slope −2d = {} to a flat floor of noise. Close frequencies are averaged.",
        hundredths(-2.0 * fit.d)
    );
    panel("Periodogram of ln e²", figure.logarithmic(), caption)
}
