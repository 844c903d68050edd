//! Volatility against trading volume.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::units::Measure;
use garchlab_display::{Fact, tex, trace};
use garchlab_engine::labs::together::{self, correlation, ranks};
use garchlab_engine::stats::white_noise_band;

use super::LAGS;
use crate::data::mean;
use crate::estimators::Estimators;
use crate::sheet::{hundredths, panel};
use crate::{Data, Dial, Lack, Settings, Sheet};

/// Volume grows over the years, so each is judged against this many periods on either side.
const NEIGHBOURS: usize = 125;

/// Log volume less its local average, with 0 where there is no volume; `None` if most periods have none.
fn unusual(volumes: &[Option<f64>]) -> Option<Vec<f64>> {
    let logs: Vec<_> = volumes
        .iter()
        .map(|volume| volume.filter(|&volume| volume > 0.0).map(f64::ln))
        .collect();
    let near = |period: usize| &logs[period.saturating_sub(NEIGHBOURS)..logs.len().min(period + NEIGHBOURS + 1)];
    let excess = |period: usize| logs[period].map_or(0.0, |log| log - mean(near(period).iter().flatten().copied()));
    let values: Vec<f64> = (0..logs.len()).map(excess).collect();
    (2 * values.iter().filter(|value| value.abs() > 1e-9).count() > values.len()).then_some(values)
}

pub fn sheet(settings: &Settings, given: Option<&Data>, estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let (path, made) = together::with_volume(settings.seed(), settings.count(Dial::Length), settings.get(Dial::Link));
    let data = &*Data::or(given, || Some(path))?;
    let volumes = given.map_or_else(
        || Some(made.iter().copied().map(Some).collect()),
        |data| data.bars.volume.clone(),
    );
    let lack = || {
        Lack::new(
            format!("{} has no column of trading volume, or little in it.", data.name),
            "nasdaq",
        )
    };
    let busy = volumes.as_deref().and_then(unusual).ok_or_else(lack)?;
    let garch = estimators.garch(data).map(|garch| garch.variances);
    let sizes: Vec<f64> = data.returns.iter().map(|value| value.abs()).collect();
    let (correlations, lagged) = super::lagged(&busy, &sizes, Ink::Omega)?;
    let tenths = super::tenths(busy.iter().zip(&sizes).map(|(&log, size)| (log, size * size)));
    let [quiet, loud] = [tenths[0].1, tenths[9].1].map(|variance| data.say(variance));
    let curve: Vec<_> = tenths
        .into_iter()
        .map(|(log, variance)| (log.exp(), data.annual(variance)))
        .collect();
    let rising = Figure::new(
        Scale::Continuous,
        "Volume over its usual level",
        data.units.label(Measure::Annualised),
    )
    .with("", Ink::Omega, Mark::Dots(curve.clone()))
    .with("Volatility", Ink::Omega, Mark::Curve(curve))
    .including([0.0]);
    let row = |name: &str, values: &[f64]| {
        Fact::new(
            name,
            "",
            [correlation(&busy, values), correlation(&ranks(&busy), &ranks(values))].map(hundredths),
        )
    };
    let logs = |variances: &[f64]| variances.iter().map(|variance| variance.ln()).collect::<Vec<_>>();
    let mut rows = vec![row("Return", &data.returns), row("Size of the return", &sizes)];
    rows.extend(garch.as_ref().map(|garch| row("GARCH's ln σ²", &logs(garch))));
    rows.extend(data.truth.as_ref().map(|truth| row("True ln σ²", &logs(truth))));
    let formulas = [
        format!(
            r"\operatorname{{Corr}}(v_t, |r_{{t+k}}|) = {}",
            tex::labelled(Ink::Omega, "k = 0", &hundredths(correlations[LAGS]))
        ),
        r"v_t = \ln(\text{volume} / \text{its usual level})".into(),
    ];
    let level = data
        .axes("Times usual")
        .with("Volume", Ink::Omega, trace(1, busy.iter().map(|log| log.exp())))
        .including([0.0]);
    let volatility =
        data.volatility_axes()
            .with_some("GARCH(1,1)", Ink::Model, garch.map(|garch| data.line(0, &garch)));
    let link = if correlations[LAGS] > white_noise_band(busy.len()) {
        "At k = 0 it is above the band: high volume and large returns come together."
    } else {
        "At k = 0 it is not above the band: there is no evidence that high volume comes with large returns."
    };
    let usual = format!(
        "The usual level is the geometric mean of the {} periods around. Removing it also removes the slowest swings.",
        format::count(2 * NEIGHBOURS + 1)
    );
    Ok(Sheet::new(&formulas)
        .chart(
            "by-volume",
            "half",
            panel(
                "Volatility in each tenth of volume",
                rising,
                format!("From {quiet} in the quietest tenth to {loud} in the busiest."),
            ),
        )
        .chart(
            "lags",
            "half",
            panel("Volume and the size of the return k later", lagged, link),
        )
        .chart("volume", "wide low timed", panel("Volume", level, usual))
        .table(
            "correlations",
            "narrow long",
            "With volume",
            &["Pearson", "Ranks"],
            rows,
            "",
        )
        .chart(
            "volatility",
            "wide low timed",
            panel(
                "Volatility",
                volatility,
                "Drag across either chart to compare a stretch.",
            ),
        ))
}
