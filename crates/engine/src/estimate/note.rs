//! What a user should know about a fit, in the words that the page and the command both show.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Below this many returns a fit carries [`Note::ShortSample`].
pub(super) const COMFORTABLE_LENGTH: usize = 500;

/// A caveat on a fit. `Display` gives the sentence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Note {
    /// The search stopped short of a maximum.
    NotConverged,
    /// The likelihood grows without limit as the density at some equal returns becomes a spike.
    Unbounded,
    /// These parameters, by symbol, lie on a bound.
    OnBound(Vec<String>),
    /// Every α is zero.
    NoClustering,
    /// ν is at the top of its range.
    NormalTails,
    /// The cap on persistence binds.
    PersistenceCapped,
    /// Persistence is 1 or more, with the cap lifted.
    Nonstationary,
    /// Persistence is so near 1 that the long-run variance is far from the sample's.
    UncertainLongRun,
    /// The Hessian cannot be inverted.
    Flat,
    /// The series has only this many returns.
    ShortSample(usize),
    /// This many percent of the returns have the same value.
    ManyTies(usize),
    /// The estimates are held where the filter only just forgets its start.
    BarelyStable,
    /// Persistence is below 1, yet the long-run variance is infinite.
    InfiniteVariance,
    /// ν is at the bottom of its range.
    ExtremeTails,
    /// The MA part is on the edge of invertibility.
    UnitRootInMa,
    /// κ is at an end of its range.
    VaguePremium,
    /// Persistence is 1 or more in an APARCH with δ > 2, whose variance may be finite all the same.
    PowerHasNoMean,
    /// Persistence is 1 or more, and some of the weights were held fixed.
    HeldNonstationary,
    /// The coefficient with this symbol rests on fewer than five periods, and has only the Hessian's standard error.
    SparseRegressor(String),
    /// The weight of a rise is zero.
    OnlyFalls,
    /// The likelihood has a corner at its maximum.
    Corner,
    /// The likelihood grows without limit as the variance of some returns, which are not equal, goes to zero.
    VarianceCollapsed,
    /// Part of the series is over a thousand times less volatile than the whole.
    UnevenScale,
}

impl Note {
    /// Whether it is a reason to distrust the fit, and so must be shown with anything that is computed from it. The
    /// other notes explain a valid result.
    pub fn is_serious(&self) -> bool {
        self.warning_label().is_some()
    }

    /// A few words for a table, if the note is serious. There is no wildcard, so that each new note must be judged.
    pub(crate) fn warning_label(&self) -> Option<&'static str> {
        match self {
            Self::NotConverged => Some("not converged"),
            Self::Unbounded | Self::VarianceCollapsed => Some("unbounded likelihood"),
            Self::ManyTies(_) => Some("many equal returns"),
            Self::UnevenScale => Some("extreme range of volatility"),
            Self::BarelyStable => Some("filter at its stability limit"),
            Self::NoClustering => Some("α at zero"),
            Self::ExtremeTails => Some("ν at its lower bound"),
            Self::Flat => Some("flat likelihood"),
            Self::UnitRootInMa => Some("unit root in the MA part"),
            Self::VaguePremium => Some("κ at its bound"),
            Self::OnBound(_)
            | Self::NormalTails
            | Self::PersistenceCapped
            | Self::Nonstationary
            | Self::HeldNonstationary
            | Self::PowerHasNoMean
            | Self::UncertainLongRun
            | Self::InfiniteVariance
            | Self::ShortSample(_)
            | Self::OnlyFalls
            | Self::SparseRegressor(_)
            | Self::Corner => None,
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NO_LONG_RUN: &str = "The long-run variance and half-life do not exist. A break in the level of \
            volatility or one huge return often causes this; try a shorter date range.";
        match self {
            Self::NotConverged => out.write_str(
                "The fit did not converge: these numbers are where the search stopped, not estimates. Try fewer lags \
                 or other shocks, and look for a wrong value in the data.",
            ),
            Self::Unbounded => out.write_str(
                "The likelihood has no maximum: so many returns are equal that it grows without limit as the model \
                 closes in on them. Leave out the stale stretch, use less frequent data, or try other shocks.",
            ),
            Self::VarianceCollapsed => out.write_str(
                "The likelihood has no maximum: the mean equation predicts some returns exactly, so their variance \
                 goes to zero. Look for interpolated values, or try fewer terms in the mean.",
            ),
            Self::UnevenScale => out.write_str(
                "Part of the series is over 1,000 times less volatile than the whole, as with an explosive variance or \
                 a huge wrong value. The first variance and the smallest ω allowed are set from the whole series, so \
                 the estimates may be biased. Try a shorter part of it.",
            ),
            Self::OnBound(symbols) => write!(
                out,
                "On a bound: {}. That is a valid result, but a standard error and p-value do not apply there; the \
                 other errors treat it as fixed.",
                symbols.join(", ")
            ),
            Self::NoClustering => out.write_str(
                "The fit finds no volatility clustering. With α at zero, any β means nothing, even near 1. Constant \
                 variance is the model to compare with.",
            ),
            Self::NormalTails => out.write_str(
                "ν is as large as allowed, so the shocks' tails are no fatter than normal. Use normal shocks.",
            ),
            Self::PersistenceCapped => write!(
                out,
                "Persistence is held at its cap of 1, and the standard errors take that as given. {NO_LONG_RUN}"
            ),
            Self::Nonstationary => write!(out, "Persistence is at or above 1. {NO_LONG_RUN}"),
            Self::UncertainLongRun => out.write_str(
                "Persistence is so near 1 that the long-run level and half-life are unreliable. Trust only short \
                 forecasts.",
            ),
            Self::Flat => out.write_str(
                "The likelihood is flat in some direction, so the data do not fix every parameter and there are no \
                 Hessian or robust standard errors. Try fewer lags.",
            ),
            Self::ManyTies(percent) => write!(
                out,
                "{percent}% of the returns are exactly equal, which no continuous distribution allows. The likelihood \
                 can grow without limit on them, so distrust the tail estimates, or use less frequent data."
            ),
            Self::BarelyStable => out.write_str(
                "The estimates are held where the recursion only just forgets its first variance. Beyond that, \
                 the likelihood is chaotic and its maxima mean nothing. Try GJR without a premium, or a longer series.",
            ),
            Self::InfiniteVariance => out.write_str(
                "Shocks fade, but the tails are so fat that rare storms make this model’s long-run variance infinite. \
                 Go by its typical level and by quantiles.",
            ),
            Self::ExtremeTails => out.write_str(
                "ν is as small as allowed: the shocks behave as if they had no variance, so σ is poorly fixed. Look \
                 for a wrong value or many equal returns.",
            ),
            Self::UnitRootInMa => out.write_str(
                "The MA part has a unit root. It probably cancels the AR part, or the series was differenced once too \
                 often. Try fewer ARMA terms.",
            ),
            Self::VaguePremium => out.write_str(
                "The variance moves too little to tell a risk premium from the constant. Leave the premium out.",
            ),
            Self::PowerHasNoMean => out.write_str(
                "Persistence is at or above 1, so σ to the power δ has no long-run mean and no half-life. With δ above \
                 2 the variance may still have a long-run level, which is not computed.",
            ),
            Self::HeldNonstationary => out.write_str(
                "With the values held fixed, persistence is at or above 1, so the long-run variance and half-life do \
                 not exist.",
            ),
            Self::SparseRegressor(symbol) => write!(
                out,
                "{symbol} rests on fewer than five periods, as for a one-day dummy. The fit matches those returns \
                 almost exactly, so robust and outer-product standard errors are not valid for it, and are left out. \
                 Use the Hessian’s, which assumes the chosen distribution."
            ),
            Self::OnlyFalls => out.write_str("A rise has no weight: in this fit only falls raise the variance."),
            Self::Corner => out.write_str(
                "The likelihood comes to a point at its maximum, so the standard errors use its smoothed curvature and \
                 are approximate.",
            ),
            Self::ShortSample(count) => write!(
                out,
                "With only {count} returns the estimates are imprecise. About {COMFORTABLE_LENGTH} or more is \
                 advisable."
            ),
        }
    }
}
