//! A fit as a script for R's fGarch. `docs/models.md` has the maps between the two.

use garchlab_engine::stats::Summary;
use garchlab_engine::{ErrorKind, Init, Mean, Model, Parameter, Premium, Role, Shocks, Variance};

use crate::Subject;
use crate::fgarch_bounds::{self, MEAN_REACH};
use crate::script::{comparison, heading, held, listed, quoted};

fn lacks<T>(what: &str) -> Result<T, String> {
    Err(format!(
        "R's fGarch {what}, so it cannot repeat this fit. Change the model, or try Python."
    ))
}

/// The change of unit and origin after which fGarch can fit the returns: it sees `scale * returns + shift`.
struct Recoding {
    /// The standard deviation of the returns.
    sd: f64,
    is_scaled: bool,
    is_shifted: bool,
}

impl Recoding {
    fn of(subject: &Subject) -> Self {
        let (mean, sd) = Summary::of(subject.sample.returns()).map_or((0.0, 1.0), |summary| (summary.mean, summary.sd));
        // fGarch starts σ^δ at the variance of the returns, which is right only if δ is 2 or that variance is 1.
        let workable = if fgarch_bounds::power(&subject.fit.model) == 2.0 {
            0.1..30.0
        } else {
            0.4..2.5
        };
        // The sample mean also sets the size of fGarch's steps in μ, so one near zero stalls it within the bound too.
        let is_cramped = |mu: f64| mu.abs().max(0.01 * sd) > 0.5 * MEAN_REACH * mean.abs();
        Self {
            sd,
            is_scaled: !workable.contains(&sd),
            is_shifted: subject.fit.model.value(Role::Mu).is_some_and(is_cramped),
        }
    }

    /// R that defines `scale` and `shift`, if they are needed.
    fn definitions(&self) -> String {
        let scale = self.is_scaled.then(|| "scale <- 1 / sd(returns)\n".to_string());
        let shift = self.is_shifted.then(|| format!("shift <- sd({})\n", self.scaled()));
        [scale, shift].into_iter().flatten().collect()
    }

    fn scaled(&self) -> &'static str {
        if self.is_scaled { "scale * returns" } else { "returns" }
    }

    fn data(&self) -> String {
        format!("{}{}", self.scaled(), if self.is_shifted { " + shift" } else { "" })
    }

    fn log_likelihood(&self) -> &'static str {
        if self.is_scaled {
            "-fit@fit$llh + length(returns) * log(scale)"
        } else {
            "-fit@fit$llh"
        }
    }

    /// R for our `parameter`, from fGarch's estimates `p`.
    fn converted(&self, model: &Model, parameter: Parameter) -> String {
        let [a, g] = ["alpha", "gamma"].map(|name| format!("p${name}{}", parameter.lag.unwrap_or(1)));
        let unscaled = if self.is_scaled { " / scale" } else { "" };
        match (parameter.role.name(), model.spec().variance()) {
            ("mu", _) if self.is_shifted => {
                let ar: String = (1..=model.spec().ar()).map(|lag| format!(" - p$ar{lag}")).collect();
                format!("(p$mu - shift * (1{ar})){unscaled}")
            }
            ("mu", _) => format!("p$mu{unscaled}"),
            ("omega", _) if self.is_scaled => r#"p$omega / scale^fit@fit$params$params[["delta"]]"#.into(),
            ("alpha", Variance::Gjr) => format!("{a} * (1 - {g})^2"),
            ("gamma", Variance::Gjr) => format!("4 * {a} * {g}"),
            ("alpha", Variance::Tarch) => format!("{a} * (1 - {g})"),
            ("gamma", Variance::Tarch) => format!("2 * {a} * {g}"),
            ("nu", _) => "p$shape".into(),
            ("xi", _) => "p$skew".into(),
            _ => format!("p${}", parameter.name()),
        }
    }
}

fn differences(subject: &Subject, recoding: &Recoding) -> Vec<&'static str> {
    let (model, options) = (&subject.fit.model, subject.fit.options);
    let spec = model.spec();
    let is_plain = spec.arch_lags() == 1
        && spec.garch_lags() <= 1
        && spec.ar() + spec.ma() == 0
        && !spec.variance().is_asymmetric();
    let all = [
        (
            recoding.is_shifted,
            "The sample mean is so near zero that fGarch's bound on mu is in the way, so a constant is added to the \
             returns. Its own table includes that, and the comparison undoes it.",
        ),
        (
            recoding.is_scaled,
            "fGarch needs returns of about unit size, so they are scaled. Its own table is for the scaled returns, and \
             the comparison undoes that.",
        ),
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
    // fGarch's own first shape, 4, gives a GED such thin tails that a large return has no density, and the search
    // stalls.
    let distribution = match spec.shocks() {
        Shocks::Normal => r#""norm""#,
        Shocks::StudentT => r#""std""#,
        Shocks::Ged => r#""ged", shape = 1.5"#,
        Shocks::SkewNormal => r#""snorm""#,
        Shocks::SkewT => r#""sstd""#,
        Shocks::SkewGed => r#""sged", shape = 1.5"#,
        _ => r#""ged", shape = 1, include.shape = FALSE"#,
    };
    let recoding = Recoding::of(subject);
    let estimates = subject.fit.estimates(subject.errors);
    let free = estimates.iter().filter(|estimate| !estimate.fixed);
    let free: Vec<_> = free.map(|estimate| (estimate.parameter, estimate.value)).collect();
    let bounds = fgarch_bounds::differences(&subject.fit.model, &free, recoding.sd);
    let notes: Vec<&str> = bounds
        .iter()
        .map(String::as_str)
        .chain(differences(subject, &recoding))
        .collect();
    let line = |name: &str, ours: f64, theirs: &str| format!("compare({name}, {ours:?}, {theirs})\n");
    Ok(format!(
        r#"{heading}
library(fGarch)

series <- {series}
returns <- c(
{returns}
)
{definitions}
# garchFit stops if it cannot invert its Hessian, so its other methods are tried in turn.
attempt <- function(algorithm, hessian) garchFit(
    ~ {arma}{family}({p}, {q}), data = {data}, include.mean = {constant}{power},
    cond.dist = {distribution}, algorithm = algorithm, hessian = hessian, trace = FALSE
)
fit <- NULL
for (algorithm in c("nlminb", "lbfgsb")) for (hessian in c("ropt", "rcd")) {{
    if (is.null(fit)) fit <- tryCatch(attempt(algorithm, hessian), error = function(error) {{
        message(algorithm, " with ", hessian, " failed: ", conditionMessage(error))
    }})
}}
if (is.null(fit)) stop("fGarch cannot fit this model to these returns. Try fewer lags, or the Python script.")
p <- as.list(coef(fit))
print(fit@fit$matcoef)

compare <- function(name, ours, theirs) cat(sprintf("%-8s %18.10g %18.10g\n", name, ours, theirs))
cat(sprintf("\n%s\n%-8s %18s %18s\n", series, "", "GARCH Lab", "fGarch"))
{comparison}"#,
        heading = heading(subject, r#"R's fGarch (install.packages("fGarch"))"#, &notes),
        definitions = recoding.definitions(),
        data = recoding.data(),
        series = quoted(&subject.about.series),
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
            recoding.log_likelihood(),
            |parameter| recoding.converted(&subject.fit.model, parameter),
            line
        ),
    ))
}
