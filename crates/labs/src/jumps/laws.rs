//! Four laws for the same returns, none of which makes them cluster.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel};
use garchlab_engine::labs::laplace::Laplace;
use garchlab_engine::{Mean, Role, Shocks, Spec, Variance, stats};

use crate::estimators::{Estimators, Fitted};
use crate::sheet::{digits, panel};
use crate::{Data, Lack, Settings, Sheet};

struct Law {
    name: &'static str,
    ink: Ink,
    parameters: usize,
    log_likelihood: f64,
    /// Whether its fit has no warning.
    is_sound: bool,
    kurtosis: Option<f64>,
    density: Box<dyn Fn(f64) -> f64>,
    quantile: Box<dyn Fn(f64) -> f64>,
}

/// One of the engine's distributions, with a constant mean and variance.
fn steady(name: &'static str, ink: Ink, shocks: Shocks, returns: &[f64], estimators: &mut Estimators) -> Option<Law> {
    let spec = Spec::new(Mean::Constant, Variance::Constant, shocks);
    let Fitted { fit, is_sound, .. } = estimators.model(&format!("The {name} distribution"), spec, returns)?;
    let (mean, sd) = (fit.model.value(Role::Mu)?, fit.model.value(Role::Omega)?.sqrt());
    let [law, same] = [(); 2].map(|()| fit.model.distribution());
    Some(Law {
        name,
        ink,
        parameters: spec.parameters().len(),
        log_likelihood: fit.log_likelihood,
        is_sound,
        kurtosis: law.kurtosis(),
        density: Box::new(move |x| law.density((x - mean) / sd) / sd),
        quantile: Box::new(move |p| mean + sd * same.quantile(p).unwrap_or(0.0)),
    })
}

pub fn sheet(settings: &Settings, given: Option<&Data>, estimators: &mut Estimators) -> Result<Sheet, Lack> {
    let simulated = super::simulate(settings).1;
    let data = given.unwrap_or(&simulated);
    let returns = &data.returns;
    let steps = estimators.jumps(returns)?;
    let (jumps, log_likelihood) = *steps.value.last().ok_or_else(Lack::unworkable)?;
    let laplace = Laplace::by_likelihood(returns).map(|law| Law {
        name: "Laplace",
        ink: Ink::Omega,
        parameters: 2,
        log_likelihood: law.log_likelihood(returns),
        is_sound: true,
        kurtosis: Some(6.0),
        density: Box::new(move |x| law.density(x)),
        quantile: Box::new(move |p| law.quantile(p)),
    });
    let mixture = Law {
        name: "Jumps",
        ink: Ink::Model,
        parameters: 4,
        log_likelihood,
        is_sound: steps.warnings.is_empty(),
        kurtosis: Some(jumps.kurtosis()),
        density: Box::new(move |x| jumps.density(x)),
        quantile: Box::new(move |p| jumps.quantile(p)),
    };
    let all = [
        steady("Normal", Ink::Faint, Shocks::Normal, returns, estimators),
        laplace,
        steady("t", Ink::Alpha, Shocks::StudentT, returns, estimators),
        Some(mixture),
    ];
    let laws: Vec<Law> = all.into_iter().flatten().collect();
    let aic = |law: &Law| 2.0 * (law.parameters as f64 - law.log_likelihood);
    let best = laws
        .iter()
        .min_by(|a, b| aic(a).total_cmp(&aic(b)))
        .ok_or_else(Lack::unworkable)?;
    let row = |law: &Law| {
        let (kurtosis, worst) = (
            law.kurtosis.map_or("∞".into(), digits),
            data.units.percent((law.quantile)(0.001)),
        );
        Fact::new(
            law.name,
            if law.is_sound { "" } else { "see the warning" },
            [
                law.parameters.to_string(),
                format::fixed(law.log_likelihood, 2),
                format::fixed(aic(law) - aic(best), 1),
                kurtosis,
                worst,
            ],
        )
    };
    let density = super::densities(
        data,
        &laws
            .iter()
            .map(|law| (law.name, law.ink, &*law.density))
            .collect::<Vec<_>>(),
    );
    let qq = super::quantiles(
        data,
        &laws
            .iter()
            .map(|law| (law.name, law.ink, &*law.quantile))
            .collect::<Vec<_>>(),
    );
    let copy = Data {
        returns: jumps.simulate(!settings.seed(), returns.len()).0,
        ..data.clone()
    };
    let reach = returns
        .iter()
        .chain(&copy.returns)
        .fold(0.0, |reach: f64, value| reach.max(value.abs()));
    let [own, drawn] = [data, &copy].map(|data| data.figure().including([-reach, reach]));
    let formulas = [
        r"r_t \text{ independent, each with density } f".into(),
        r"\operatorname{Corr}(r_t^2, r_{t-k}^2) = 0".into(),
    ];
    let doubt = if best.is_sound {
        ""
    } else {
        ", but see the warning on its fit"
    };
    Ok(Sheet::new(&formulas)
        .chart(
            "density",
            "half tall",
            panel(
                "Densities, logarithmic",
                density,
                format!("By AIC the best is “{}”{doubt}.", best.name),
            ),
        )
        .chart(
            "qq",
            "half tall",
            panel(
                "QQ plots",
                qq,
                "A law that fits follows the diagonal; a steeper line has too thin a tail.",
            ),
        )
        .table(
            "laws",
            "",
            "Fitted laws",
            &[
                "Parameters",
                "Log-likelihood",
                "AIC, over best",
                "Kurtosis",
                "Worst in 1,000",
            ],
            laws.iter().map(row).collect(),
            "",
        )
        .chart(
            "returns",
            "half low timed",
            panel(&data.name, own, "Do the large returns come together?"),
        )
        .chart(
            "copy",
            "half low timed",
            panel(
                "Drawn from the fitted jumps",
                drawn,
                format!(
                    "The model’s kurtosis is {}, against the normal’s 3, but its large returns do not cluster.",
                    digits(jumps.kurtosis())
                ),
            ),
        )
        .chart("clustering", "", clustering(data, &copy)))
}

fn clustering(data: &Data, copy: &Data) -> Panel {
    let [own, drawn] = [data, copy].map(|data| {
        stats::acf(
            &stats::squared_deviations(&data.returns),
            30.min(data.returns.len() / 3),
        )
        .unwrap_or_default()
    });
    let band = stats::white_noise_band(data.returns.len());
    let [seen, made] = [&own, &drawn].map(|acf| acf.iter().filter(|value| value.abs() > band).count());
    let caption = format!(
        "Lags outside the band: {seen} of {} for these returns, and {made} for the jump model. Fat tails alone give no \
         clustering.",
        own.len()
    );
    let figure = Figure::new(Scale::Count, "lag", "Autocorrelation")
        .with("95% band", Ink::Grid, Mark::Stripe(band))
        .with("These returns", Ink::Faint, garchlab_display::spikes(own))
        .with(
            "Jump model",
            Ink::Model,
            Mark::Curve((1..).map(f64::from).zip(drawn).collect()),
        );
    panel("Autocorrelation of the squares", figure, caption)
}
