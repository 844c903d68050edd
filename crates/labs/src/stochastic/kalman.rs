//! Autoregressive stochastic volatility, by the Kalman filter.

use garchlab_charts::{Ink, Mark, format};
use garchlab_display::{Fact, percent, trace};
use garchlab_engine::labs::stochastic::{NOISE_MEAN, NOISE_VARIANCE, Stochastic};
use garchlab_engine::labs::together::correlation;

use crate::data::mean;
use crate::estimators::{Estimators, finds_effect};
use crate::sheet::{beside_truth, digits, hundredths, panel, value};
use crate::{Data, Dial, Lack, Settings, Sheet};

fn formulas(model: Stochastic, order: usize) -> [String; 2] {
    let term = |(lag, phi): (usize, f64)| {
        let sign = if phi < 0.0 {
            "-"
        } else if lag > 1 {
            "+"
        } else {
            ""
        };
        format!(
            r"{sign} {}\, u_{{t-{lag}}}",
            value(Dial::Persistence, &format!(r"\varphi_{lag}"), phi.abs())
        )
    };
    let terms: String = (1..=order).zip(model.phis).map(term).collect();
    [
        r"e_t = \sigma_t z_t, \quad \ln \sigma_t^2 = \mu + u_t".into(),
        format!(r"u_t = {terms} + {}\, \eta_t", value(Dial::Noise, r"\tau", model.noise)),
    ]
}

pub fn sheet(settings: &Settings, given: Option<&Data>, estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let order = settings.count(Dial::Order);
    let [second, third] =
        [(2, Dial::Phi2), (3, Dial::Phi3)].map(|(lag, dial)| if lag <= order { settings.get(dial) } else { 0.0 });
    let truth = Stochastic {
        mean: 0.0,
        phis: [settings.get(Dial::Persistence) - second - third, second, third],
        noise: settings.get(Dial::Noise),
    };
    let data = &*Data::or(given, || truth.simulate(settings.seed(), settings.count(Dial::Length)))?;
    let (logs, zeros) = super::observations(data, given.is_none())?;
    let estimated = estimators.stochastic(&logs, order)?;
    let fit = estimated.value;
    let states = fit.infer(&logs).ok_or_else(Lack::unworkable)?;
    let garch = estimators.garch(data).map(|garch| garch.variances);
    let [filtered, smoothed] = [0, 1].map(|i| {
        states
            .iter()
            .map(|at| [at.filtered, at.smoothed][i].exp())
            .collect::<Vec<_>>()
    });
    let band: Vec<[f64; 2]> = states
        .iter()
        .map(|at| [-1.96, 1.96].map(|z| (at.smoothed + z * at.variance.sqrt()).exp()))
        .collect();
    let ribbon = Mark::Ribbon(
        (1..)
            .map(f64::from)
            .zip(band.iter().map(|ends| ends.map(|end| data.annual(end))))
            .collect(),
    );
    let highest = band.iter().fold(0.0, |high: f64, ends| high.max(ends[1]));
    let mut smooth = data
        .axes(data.volatility_axes().y_label)
        .with("95% band", Ink::Envelope, ribbon)
        .including([0.0, data.annual(highest)]);
    smooth = smooth.with_some(
        "True",
        Ink::Forecast,
        data.truth.as_ref().map(|truth| data.line(0, truth)),
    );
    let reach = (1.96 * mean(states.iter().map(|at| at.variance.sqrt())) / 2.0).exp();
    let covered = data.truth.as_ref().map_or(String::new(), |truth| {
        let inside = truth
            .iter()
            .zip(&band)
            .map(|(truth, ends)| f64::from(u8::from((ends[0]..=ends[1]).contains(truth))));
        format!(" The band holds the truth {} of the time.", percent(mean(inside)))
    });
    let against = comparison(data, &filtered, &smoothed, garch.as_deref());
    let row =
        |name: &str, remark: &str, say: &dyn Fn(Stochastic) -> String| Fact::new(name, remark, [say(fit), say(truth)]);
    let mut rows = vec![row("μ", "mean of ln σ²", &|model| format::fixed(model.mean, 3))];
    rows.extend((0..order).map(|lag| {
        let is_held = estimated.unrestricted.is_some() && fit.phis[lag] == 0.0;
        row(
            ["φ₁", "φ₂", "φ₃"][lag],
            if is_held { "held" } else { "" },
            &|model| format::fixed(model.phis[lag], 4),
        )
    }));
    rows.extend((order > 1).then(|| {
        row("Σφ", "persistence", &|model| {
            format::fixed(model.phis.iter().sum(), 4)
        })
    }));
    rows.push(row("τ", "noise", &|model| digits(model.noise)));
    rows.push(row("Spread", "sd of ln σ²", &|model| digits(model.spread())));
    rows.push(row("Quasi-likelihood", "log", &|model| {
        hundredths(model.log_likelihood(&logs))
    }));
    let seen = logs
        .iter()
        .zip(&states)
        .map(|(log, at)| log.map_or(at.smoothed, |log| log - NOISE_MEAN));
    let noisy = data
        .axes("ln σ²")
        .with("ln e² + 1.27", Ink::Faint, trace(1, seen))
        .with("Smoothed", Ink::Model, trace(1, states.iter().map(|at| at.smoothed)));
    let noise = format!(
        "The noise ln z² has variance π²/2 = {}, and the signal ln σ² has {}.{zeros}",
        hundredths(NOISE_VARIANCE),
        hundredths(fit.spread().map(|sd| sd * sd))
    );
    let uncertain = if finds_effect(&estimated) {
        format!(
            "Volatility has noise of its own, so even hindsight knows it only to within a factor of {}.{covered}",
            hundredths(reach)
        )
    } else {
        format!("The fit finds no persistent volatility, so do not trust the line or its band.{covered}")
    };
    let footnote = estimated.unrestricted.map(|model| unrestricted(model, order, &logs));
    let rivals = data
        .volatility_axes()
        .with_some("GARCH(1,1)", Ink::Omega, garch.map(|garch| data.line(0, &garch)))
        .with("Filtered", Ink::Model, data.line(0, &filtered));
    Ok(Sheet::new(&formulas(fit, order))
        .chart(
            "smoothed",
            "tall timed",
            panel(
                "Smoothed volatility",
                smooth.with("Smoothed", Ink::Model, data.line(0, &smoothed)),
                uncertain,
            ),
        )
        .chart(
            "filtered",
            "timed",
            panel("Filtered volatility beside GARCH's", rivals, against),
        )
        .chart(
            "observations",
            "wide timed",
            panel("What the filter sees", noisy, noise),
        )
        .table(
            "estimates",
            "narrow",
            "Kalman fit",
            beside_truth(given.is_none()),
            rows,
            &footnote.unwrap_or_default(),
        ))
}

/// How the filter's variances compare with the truth if that is known, and with GARCH's if it could be fitted.
fn comparison(data: &Data, filtered: &[f64], smoothed: &[f64], garch: Option<&[f64]>) -> String {
    let Some(truth) = &data.truth else {
        let logged = |variances: &[f64]| variances.iter().map(|variance| variance.ln()).collect::<Vec<_>>();
        return match garch.and_then(|garch| correlation(&logged(filtered), &logged(garch))) {
            Some(correlation) => format!(
                "Neither looks ahead. Their logarithms have a correlation of {}. GARCH responds to e², and the filter \
                 to ln e².",
                hundredths(correlation)
            ),
            None => "The filter does not look ahead.".into(),
        };
    };
    let error = |variances: &[f64]| {
        let errors = variances.iter().zip(truth).map(|(got, truth)| 0.5 * (got / truth).ln());
        percent(mean(errors.map(|error| error * error)).sqrt())
    };
    format!(
        "The typical error in σ is {} filtered{} and {} smoothed with hindsight. The filter treats ln z² as normal, \
         so it is not the best possible.",
        error(filtered),
        garch.map_or(String::new(), |garch| format!(", {} for GARCH,", error(garch))),
        error(smoothed)
    )
}

/// The maximum with no lag held, for those who need to match another program.
fn unrestricted(model: Stochastic, order: usize, logs: &[Option<f64>]) -> String {
    let phis: Vec<String> = model.phis[..order].iter().map(|&phi| format::fixed(phi, 3)).collect();
    format!(
        "With no lag held, the maximum is {}, at φ = ({}) and τ = {}. Do not rely on those.",
        hundredths(model.log_likelihood(logs)),
        phis.join(", "),
        digits(model.noise)
    )
}
