//! What an export says of the series, the fit and the run that it comes from.

use garchlab_charts::format;
use garchlab_display::About;
use garchlab_engine::{Choice, ErrorKind, Fit, Init, Mean, Model, Options, Premium, Spec};

use super::dater;
use crate::figures::race::Standings;
use crate::session::{Dataset, Fitted, Status};
use crate::units::Units;
use crate::words;

pub fn series(data: &Dataset, units: Units) -> About {
    let count = data.returns.len();
    let is_dated = data.file.as_ref().is_some_and(|file| file.dates.is_some());
    let mut sample = format!("{} returns", format::count(count));
    if is_dated && count > 0 {
        let date = dater(data);
        sample += &format!(" from {} to {}", date(0), date(count - 1));
    }
    About {
        series: data.name(),
        sample,
        unit: units.return_label().replace(", ", " in "),
        ..About::default()
    }
    .with_warnings(data.misreading())
}

/// The name of each regressor.
pub fn regressors(data: &Dataset) -> Vec<String> {
    let name = |index: usize| {
        let regressor = data.source.reading.regressors.get(index);
        regressor.map_or("simulated".into(), ToString::to_string)
    };
    (0..data.sample.regressors().len()).map(name).collect()
}

fn parameters(model: &Model) -> String {
    let pairs = model
        .parameters()
        .map(|(parameter, value)| format!("{}={value}", parameter.name()));
    pairs.collect::<Vec<_>>().join(" ")
}

/// What a model's name leaves out: the details of its mean, and how it is estimated.
fn conventions(data: &Dataset, spec: Spec, options: Options) -> Vec<String> {
    let mut notes = vec![];
    if spec.mean() == Mean::Zero {
        notes.push("The mean has no constant.".into());
    }
    for (number, name) in (1..=spec.regressors()).zip(regressors(data)) {
        notes.push(format!("Regressor {number} is {name}, lagged."));
    }
    if spec.premium() != Premium::None {
        notes.push(format!("The in-mean term is in {}.", spec.premium().label()));
    }
    match spec.skipped() {
        0 => {}
        1 => notes.push("The first return serves only as a lag.".into()),
        count => notes.push(format!("The first {count} returns serve only as lags.")),
    }
    let start = match options.init {
        Init::Backcast => "a backcast",
        _ => "the sample variance",
    };
    notes.push(format!("The recursion starts from {start}."));
    if options.allow_nonstationary {
        notes.push("Persistence may exceed 1.".into());
    }
    notes
}

pub fn fit(Fitted { data, fit, .. }: &Fitted, units: Units) -> About {
    let spec = fit.model.spec();
    let mut notes = conventions(data, spec, fit.options);
    let estimates = fit.estimates(ErrorKind::default());
    let fixed = estimates.iter().filter(|estimate| estimate.fixed);
    let fixed: Vec<String> = fixed.map(|estimate| estimate.parameter.name()).collect();
    if !fixed.is_empty() {
        notes.push(format!("Held fixed: {}.", fixed.join(", ")));
    }
    About {
        model: spec.to_string(),
        parameters: parameters(&fit.model),
        notes,
        ..series(data, units)
    }
    .with_warnings(fit.warnings().map(ToString::to_string))
}

/// A `model` whose values were set by hand, beside the estimates that are `fitted`.
pub fn by_hand(fitted: &Fitted, model: &Model, units: Units) -> About {
    About {
        parameters: parameters(model),
        ..fit(fitted, units)
    }
    .with_note("The parameters were set by hand.")
}

/// A warning for as long as a run has not finished.
pub fn unfinished(status: Status) -> Option<String> {
    match status {
        Status::Done => None,
        Status::Running(..) => Some("This was saved while the run was under way, so results are missing.".into()),
        Status::Stopped(reason) => Some(format!("{reason} The run did not finish, so results are missing.")),
    }
}

/// A Monte Carlo experiment on samples from the `truth`.
pub fn experiment(truth: &Model, status: Status) -> About {
    About {
        model: truth.spec().to_string(),
        parameters: parameters(truth),
        ..About::default()
    }
    .with_note("The samples are simulated from this model.")
    .with_warnings(unfinished(status))
}

/// Models that share the mean and the options of the `current` fit.
fn models(current: &Fitted, status: Status, units: Units) -> About {
    About {
        notes: conventions(&current.data, current.fit.model.spec(), current.fit.options),
        ..series(&current.data, units)
    }
    .with_warnings(unfinished(status))
}

/// Several `fits` that are shown in place of the `current` one.
pub fn rivals<'a>(current: &Fitted, fits: impl IntoIterator<Item = &'a Fit>, status: Status, units: Units) -> About {
    models(current, status, units).with_warnings_of(fits)
}

/// An out-of-sample evaluation of models with the mean of the `current` one.
pub fn race(current: &Fitted, standings: &Standings, status: Status, units: Units) -> About {
    let mut about = models(current, status, units);
    for row in &standings.rows {
        let Some(mishaps) = &row.contender.mishaps else {
            continue;
        };
        let name = &row.contender.name;
        if let Some(warning) = &row.contender.warning {
            about.warnings.push(format!("{name}: {warning}."));
        }
        if mishaps.failed > 0 {
            let windows = words::counted(mishaps.windows, "window");
            about
                .warnings
                .push(format!("{name}: the fit failed in {} of {windows}.", mishaps.failed));
        }
        if mishaps.runaways > 0 {
            let forecasts = words::counted(mishaps.runaways, "forecast");
            about
                .warnings
                .push(format!("{name}: {forecasts} diverged, and had to be capped."));
        }
    }
    about
}
