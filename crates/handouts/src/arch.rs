//! A fit as a script for Python's arch. `docs/models.md` has the maps between the two.

use garchlab_engine::stats::Summary;
use garchlab_engine::{ErrorKind, Init, Mean, Parameter, Premium, Role, Shocks, Variance};

use crate::Subject;
use crate::script::{comparison, heading, held, listed, quoted};

fn lacks<T>(what: &str) -> Result<T, String> {
    Err(format!(
        "Python's arch {what}, so it cannot repeat this fit. Change the model, or try R."
    ))
}

fn volatility(subject: &Subject) -> Result<String, String> {
    let (spec, held) = (subject.fit.model.spec(), held(subject));
    let (p, q) = (spec.arch_lags(), spec.garch_lags());
    let held: Vec<_> = held.iter().map(|(name, value)| (name.as_str(), *value)).collect();
    Ok(match (spec.variance(), &held[..]) {
        (Variance::Igarch, [("omega", 0.0)]) if (p, q) == (1, 1) => "EWMAVariance(None)".into(),
        (Variance::Igarch, [("omega", 0.0), ("beta1", decay)]) if (p, q) == (1, 1) => {
            format!("EWMAVariance({decay:?})")
        }
        (Variance::Igarch, _) => return lacks("has no IGARCH other than RiskMetrics"),
        (Variance::Aparch, [("delta", power)]) => format!("APARCH({p}, {p}, {q}, delta={power:?})"),
        (_, [_, ..]) => return lacks("cannot hold these parameters fixed"),
        (Variance::Constant, _) => "ConstantVariance()".into(),
        (Variance::Gjr, _) => format!("GARCH({p}, {p}, {q})"),
        (Variance::Tarch, _) => format!("GARCH({p}, {p}, {q}, power=1.0)"),
        (Variance::Egarch, _) => format!("EGARCH({p}, {p}, {q})"),
        (Variance::Aparch, _) => format!("APARCH({p}, {p}, {q})"),
        _ => format!("GARCH({p}, 0, {q})"),
    })
}

/// Python for our `parameter`, from arch's estimates `p` for the returns times `scale`.
fn converted(subject: &Subject, parameter: Parameter, is_scaled: bool) -> String {
    let (model, lag) = (&subject.fit.model, parameter.lag.unwrap_or(1));
    let spec = model.spec();
    let sum = |name: &str, count: usize| {
        (1..=count)
            .map(|lag| format!("p[\"{name}[{lag}]\"]"))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let unscaled = |text: &str, how: &str| format!("{text}{}", if is_scaled { how } else { "" });
    match (parameter.role.name(), spec.variance()) {
        ("mu", _) if is_scaled && spec.premium() == Premium::LogVariance => {
            r#"(p["Const"] + 2 * p["kappa"] * np.log(scale)) / scale"#.into()
        }
        ("mu", _) => unscaled(r#"p["Const"]"#, " / scale"),
        ("ar", _) => format!("p[\"y[{lag}]\"]"),
        ("x", _) => unscaled(&format!("p[\"x{}\"]", lag - 1), " / scale"),
        ("kappa", _) => unscaled(
            r#"p["kappa"]"#,
            match spec.premium() {
                Premium::Variance => " * scale",
                Premium::LogVariance => " / scale",
                _ => "",
            },
        ),
        ("omega", Variance::Constant) => unscaled(r#"p["sigma2"]"#, " / scale**2"),
        ("omega", Variance::Tarch) => unscaled(r#"p["omega"]"#, " / scale"),
        ("omega", Variance::Aparch) => unscaled(
            r#"p["omega"]"#,
            &format!(
                " / scale ** p.get(\"delta\", {:?})",
                model.value(Role::Delta).unwrap_or(2.0)
            ),
        ),
        ("omega", Variance::Egarch) => {
            let size: f64 = model.distribution().half_moments(1.0).unwrap_or_default().iter().sum();
            let centred = format!(
                "p[\"omega\"] + ({}) * ({size:.8} - np.sqrt(2 / np.pi))",
                sum("alpha", spec.arch_lags())
            );
            unscaled(
                &centred,
                &format!(" - 2 * np.log(scale) * (1 - ({}))", sum("beta", spec.garch_lags())),
            )
        }
        ("omega", _) => unscaled(r#"p["omega"]"#, " / scale**2"),
        ("alpha", Variance::Igarch) => r#"1 - p["lam"]"#.into(),
        ("beta", Variance::Igarch) => r#"p["lam"]"#.into(),
        ("nu", _) if spec.shocks() == Shocks::SkewT => r#"p["eta"]"#.into(),
        ("xi", _) => r#"np.sqrt((1 + p["lambda"]) / (1 - p["lambda"]))"#.into(),
        (name @ ("nu" | "delta"), _) => format!("p[\"{name}\"]"),
        (name, _) => format!("p[\"{name}[{lag}]\"]"),
    }
}

fn differences(subject: &Subject, is_scaled: bool) -> Vec<&'static str> {
    let (spec, options) = (subject.fit.model.spec(), subject.fit.options);
    // This is the persistence of GARCH and GJR only.
    let share = |role| match role {
        Role::Alpha | Role::Beta => 1.0,
        Role::Threshold => 0.5,
        _ => 0.0,
    };
    let weight: f64 = subject
        .fit
        .model
        .parameters()
        .map(|(parameter, value)| share(parameter.role) * value)
        .sum();
    let all = [
        (
            options.init != Init::Backcast && spec.variance() != Variance::Constant,
            "arch starts the variance from a backcast, and this fit from the sample variance. That moves the \
             log-likelihood, most of all if the series opens with a storm. Choose the Backcast start in GARCH Lab to \
             match.",
        ),
        (
            weight > 1.0 + 1e-6,
            "arch holds a sum of the weights to 1, and these estimates are beyond that. It will stop there, with other \
             estimates and a lower log-likelihood.",
        ),
        (
            spec.variance() == Variance::Egarch && spec.shocks() != Shocks::Normal,
            "arch centres |z| on the normal's mean whatever the shocks, which shifts its omega. The comparison undoes \
             that.",
        ),
        (
            spec.shocks() == Shocks::SkewT,
            "arch writes the same skewed t with Hansen's lambda. The comparison turns it into xi.",
        ),
        (
            is_scaled,
            "arch's optimiser needs returns of about unit size, so they are scaled. The comparison undoes that.",
        ),
        (
            subject.errors == ErrorKind::Robust,
            "arch's robust standard errors are larger by sqrt(n / (n - 1)).",
        ),
        (
            subject.errors == ErrorKind::OuterProduct,
            "arch has no outer-product standard errors, and gives those from the Hessian.",
        ),
        (
            true,
            "arch climbs once from one start, so the last digits differ, and on awkward data it may stop lower.",
        ),
    ];
    all.into_iter().filter(|entry| entry.0).map(|entry| entry.1).collect()
}

pub fn script(subject: &Subject) -> Result<String, String> {
    let (spec, returns) = (subject.fit.model.spec(), subject.sample.returns());
    let distribution = match spec.shocks() {
        Shocks::Normal => "Normal",
        Shocks::StudentT => "StudentsT",
        Shocks::Ged => "GeneralizedError",
        Shocks::SkewT => "SkewStudent",
        Shocks::Laplace => return lacks("has no Laplace shocks"),
        _ => return lacks("has no skewed normal or skewed GED"),
    };
    if spec.ma() > 0 {
        return lacks("has no moving-average terms");
    }
    let (volatility, has_constant) = (volatility(subject)?, spec.mean() == Mean::Constant);
    let (class, form) = match spec.premium() {
        Premium::None => ("ARX", ""),
        _ if matches!(spec.variance(), Variance::Constant | Variance::Aparch) => {
            return lacks("has no risk premium with this variance equation");
        }
        Premium::Volatility => ("ARCHInMean", "    form=\"vol\",\n"),
        Premium::Variance => ("ARCHInMean", "    form=\"var\",\n"),
        _ => ("ARCHInMean", "    form=\"log\",\n"),
    };
    // Without a constant, a premium in ln σ² is another model in another unit.
    let sd = Summary::of(returns)
        .filter(|_| has_constant || spec.premium() != Premium::LogVariance)
        .map_or(1.0, |summary| summary.sd);
    let scale = if (0.3..30.0).contains(&sd) {
        1.0
    } else {
        10_f64.powi(-sd.log10().round() as i32)
    };
    let is_scaled = scale != 1.0;
    let column = |(name, values): (&String, &std::sync::Arc<[f64]>)| {
        format!("  ({}, [\n{}\n  ]),\n", quoted(name), listed(values))
    };
    let columns: String = subject
        .regressors
        .iter()
        .zip(subject.sample.regressors())
        .map(column)
        .collect();
    let (regressors, lagged) = match spec.regressors() {
        0 => (String::new(), ""),
        _ => (
            format!("regressors = [\n{columns}]\n"),
            "    x=np.column_stack([np.roll(values, 1) for _, values in regressors]),  # lagged by one period\n",
        ),
    };
    let [scaling, times, shift] = [
        format!("scale = {scale:?}\n"),
        "scale * ".into(),
        " + result.nobs * np.log(scale)".into(),
    ]
    .map(|text| if is_scaled { text } else { String::new() });
    let line = |name: &str, ours: f64, theirs: &str| format!("compare({name}, {ours:?}, {theirs})\n");
    Ok(format!(
        r#"{heading}
import numpy as np
from arch import univariate as models

series = {series}
returns = np.array([
{returns}
])
{regressors}{scaling}
model = models.{class}(
    {times}returns,
{lagged}    lags={lags},
    constant={constant},
    hold_back={skipped},
    volatility=models.{volatility},
    distribution=models.{distribution}(),
{form}    rescale=False,
)
result = model.fit(disp="off", cov_type="{errors}", tol=1e-10, options={{"maxiter": 2000}})
p = result.params
print(result.summary())


def compare(name: str, ours: float, theirs: float) -> None:
    print(f"{{name:<8}} {{ours:18.10g}} {{theirs:18.10g}}")


print(f"\n{{series!a}}\n{{'':<8}} {{'GARCH Lab':>18}} {{'arch':>18}}")
{comparison}"#,
        heading = heading(
            subject,
            "Python's arch (pip install arch)",
            &differences(subject, is_scaled)
        ),
        series = quoted(&subject.about.series),
        returns = listed(returns),
        lags = spec.ar(),
        constant = if has_constant { "True" } else { "False" },
        skipped = spec.skipped(),
        errors = if subject.errors == ErrorKind::Robust {
            "robust"
        } else {
            "classic"
        },
        comparison = comparison(
            subject,
            &format!("result.loglikelihood{shift}"),
            |parameter| converted(subject, parameter, is_scaled),
            line
        ),
    ))
}
