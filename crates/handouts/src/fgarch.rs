//! A fit as a script for R's fGarch. `docs/models.md` has the maps between the two.

use garchlab_engine::{ErrorKind, Init, Mean, Parameter, Premium, Role, Shocks, Variance};

use crate::Subject;
use crate::script::{comparison, heading, held, listed, quoted};

fn lacks<T>(what: &str) -> Result<T, String> {
    Err(format!(
        "R's fGarch {what}, so it cannot repeat this fit. Change the model, or try Python."
    ))
}

/// R for our `parameter`, from fGarch's estimates `p`.
fn converted(variance: Variance, parameter: Parameter) -> String {
    let [a, g] = ["alpha", "gamma"].map(|name| format!("p${name}{}", parameter.lag.unwrap_or(1)));
    match (parameter.role.name(), variance) {
        ("alpha", Variance::Gjr) => format!("{a} * (1 - {g})^2"),
        ("gamma", Variance::Gjr) => format!("4 * {a} * {g}"),
        ("alpha", Variance::Tarch) => format!("{a} * (1 - {g})"),
        ("gamma", Variance::Tarch) => format!("2 * {a} * {g}"),
        ("nu", _) => "p$shape".into(),
        ("xi", _) => "p$skew".into(),
        _ => format!("p${}", parameter.name()),
    }
}

fn differences(subject: &Subject) -> Vec<&'static str> {
    let (model, options) = (&subject.fit.model, subject.fit.options);
    let spec = model.spec();
    let is_plain = spec.arch_lags() == 1
        && spec.garch_lags() <= 1
        && spec.ar() + spec.ma() == 0
        && !spec.variance().is_asymmetric();
    let all = [
        (
            options.init != Init::Sample,
            "fGarch starts the variance from the sample's, and this fit from a backcast. Choose the Sample start in \
             GARCH Lab to match.",
        ),
        (
            !is_plain,
            "With more lags, ARMA terms or asymmetry, fGarch treats the first returns in its own way, which moves the \
             log-likelihood by a few units.",
        ),
        (
            !options.allow_nonstationary,
            "fGarch lets persistence pass 1, and this fit does not. That matters only at the limit.",
        ),
        (
            matches!(spec.variance(), Variance::Gjr | Variance::Tarch),
            "fGarch writes this model as APARCH with a fixed power. The comparison turns its alpha and gamma into \
             ours.",
        ),
        (
            model.value(Role::Nu).is_some(),
            "fGarch keeps the t's degrees of freedom at 10 or below.",
        ),
        (
            subject.errors != ErrorKind::Hessian,
            "Its standard errors come from a numerical Hessian. Choose Hessian errors in GARCH Lab to compare.",
        ),
        (
            true,
            "fGarch climbs once from one start, so the last digits differ, and on awkward data it may stop lower or \
             fail.",
        ),
    ];
    all.into_iter().filter(|entry| entry.0).map(|entry| entry.1).collect()
}

pub fn script(subject: &Subject) -> Result<String, String> {
    let (spec, held) = (subject.fit.model.spec(), held(subject));
    if spec.premium() != Premium::None || spec.regressors() > 0 {
        return lacks("has no risk premium and no regressors");
    }
    let (family, power) = match (spec.variance(), &held[..]) {
        (Variance::Constant | Variance::Igarch | Variance::Egarch, _) => {
            return lacks("has no constant variance, IGARCH or EGARCH");
        }
        (Variance::Aparch, [(name, power)]) if name == "delta" => ("aparch", Some(*power)),
        (_, [_, ..]) => return lacks("cannot hold these parameters fixed"),
        (Variance::Gjr, _) => ("aparch", Some(2.0)),
        (Variance::Tarch, _) => ("aparch", Some(1.0)),
        (Variance::Aparch, _) => ("aparch", None),
        _ => ("garch", None),
    };
    let distribution = match spec.shocks() {
        Shocks::Normal => r#""norm""#,
        Shocks::StudentT => r#""std""#,
        Shocks::Ged => r#""ged""#,
        Shocks::SkewNormal => r#""snorm""#,
        Shocks::SkewT => r#""sstd""#,
        Shocks::SkewGed => r#""sged""#,
        _ => r#""ged", shape = 1, include.shape = FALSE"#,
    };
    // A density with a cusp gives fGarch's usual Hessian no inverse, which stops it.
    let hessian = if distribution.contains("ged") {
        ", hessian = \"rcd\""
    } else {
        ""
    };
    let line = |name: &str, ours: f64, theirs: &str| format!("compare({name}, {ours:?}, {theirs})\n");
    Ok(format!(
        r#"{heading}
library(fGarch)

series <- {series}
returns <- c(
{returns}
)

fit <- garchFit(
    ~ {arma}{family}({p}, {q}), data = returns, include.mean = {constant}{power},
    cond.dist = {distribution}{hessian}, trace = FALSE
)
p <- as.list(coef(fit))
print(fit@fit$matcoef)

compare <- function(name, ours, theirs) cat(sprintf("%-8s %18.10g %18.10g\n", name, ours, theirs))
cat(sprintf("\n%s\n%-8s %18s %18s\n", series, "", "GARCH Lab", "fGarch"))
{comparison}"#,
        heading = heading(
            subject,
            r#"R's fGarch (install.packages("fGarch"))"#,
            &differences(subject)
        ),
        series = quoted(&subject.series),
        returns = listed(subject.sample.returns()),
        arma = if spec.ar() + spec.ma() > 0 {
            format!("arma({}, {}) + ", spec.ar(), spec.ma())
        } else {
            String::new()
        },
        p = spec.arch_lags(),
        q = spec.garch_lags(),
        constant = if spec.mean() == Mean::Constant { "TRUE" } else { "FALSE" },
        power = power
            .map(|power| format!(", delta = {power}, include.delta = FALSE"))
            .unwrap_or_default(),
        comparison = comparison(
            subject,
            "-fit@fit$llh",
            |parameter| converted(spec.variance(), parameter),
            line
        ),
    ))
}
