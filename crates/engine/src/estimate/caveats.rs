//! Which notes a fit gets.

use super::note::{COMFORTABLE_LENGTH, Note};
use super::region::Limit;
use crate::{Filtered, Model, Role, Variance, stats};

/// Above this share of equal returns, a fit carries [`Note::ManyTies`].
const MANY_TIES: f64 = 0.1;
/// A variance below this share of the residuals' mean square has collapsed.
const COLLAPSED_VARIANCE: f64 = 1e-7;
/// A return whose z² is below this is fitted exactly. By chance, about one in a hundred is.
const EXACT_FIT: f64 = 1e-4;
/// A collapse raises the likelihood only if a good share of its returns are fitted exactly, as the others pay for it.
const EXACT_SHARE: f64 = 0.25;
/// A fit carries [`Note::UnevenScale`] if a run of returns has less than this share of the whole series' variance.
const UNEVEN_SCALE: f64 = 1e-6;
/// The returns in such a run.
const RUN_LENGTH: usize = 20;

/// What the notes are judged from.
pub(super) struct Evidence<'a> {
    pub model: &'a Model,
    pub returns: &'a [f64],
    pub filtered: Filtered,
    /// The limits that the estimates lie on.
    pub limits: Vec<Limit>,
    /// Whether any α, γ or β was held fixed.
    pub holds_weights: bool,
    /// Whether any α, γ or β was estimated.
    pub estimates_weights: bool,
    /// Whether any α was estimated.
    pub estimates_alpha: bool,
}

impl Evidence<'_> {
    /// The value of a parameter with this role that is on a bound.
    fn bound(&self, role: Role) -> Option<f64> {
        let mut all = self.model.parameters().enumerate();
        all.find(|(i, (parameter, _))| parameter.role == role && self.limits.contains(&Limit::Bound(*i)))
            .map(|row| row.1.1)
    }

    /// The share of the returns that have the commonest value, if it is above `least`.
    fn ties_above(&self, least: f64) -> Option<f64> {
        let share =
            |count: Option<usize>| Some(count? as f64 / self.returns.len() as f64).filter(|&share| share > least);
        // Equal values fall into one bucket, so where none is full there is no need to sort.
        let mut buckets = [0; 251];
        self.returns
            .iter()
            .for_each(|value| buckets[(value.abs().to_bits() % 251) as usize] += 1);
        share(buckets.into_iter().max())?;
        share(
            stats::sorted(self.returns)
                .chunk_by(|a, b| a == b)
                .map(<[f64]>::len)
                .max(),
        )
    }

    /// The reason, if only a bound keeps the likelihood finite: some returns are fitted exactly, and the density at
    /// them has become a spike, because their variance has collapsed or the distribution has.
    pub fn unbounded(&self, converged: bool) -> Option<Note> {
        if self.bound(Role::GedShape).is_some_and(|nu| nu < 0.5) && self.ties_above(0.02).is_some() {
            return Some(Note::Unbounded);
        }
        let floored = [Role::Omega, Role::Drift]
            .iter()
            .any(|&role| self.bound(role).is_some());
        let no_floor = self.model.spec().variance() == Variance::Egarch || self.model.value(Role::Drift) == Some(0.0);
        if converged && !floored && !no_floor {
            return None;
        }
        let Filtered { residuals, variances } = &self.filtered;
        let floor = COLLAPSED_VARIANCE * self.filtered.mean_square();
        let collapsed: Vec<usize> = (0..variances.len()).filter(|&t| variances[t] < floor).collect();
        let is_exact = |t: &usize| residuals[*t].powi(2) < EXACT_FIT * variances[*t];
        let exact: Vec<usize> = collapsed.iter().copied().filter(is_exact).collect();
        let last = self.returns[*exact.last()?];
        if self.ties_above(MANY_TIES).is_some() {
            return Some(Note::Unbounded);
        }
        // Chance gives a few in the calm start of an explosive path, whose variances are rightly tiny beside the rest.
        if (exact.len() as f64) < EXACT_SHARE * collapsed.len() as f64 {
            return None;
        }
        let is_tied = self.returns.iter().filter(|&&value| value == last).count() > 1;
        Some(if is_tied {
            Note::Unbounded
        } else {
            Note::VarianceCollapsed
        })
    }

    /// The serious notes that follow from the limits which a maximum lies on, the gravest first.
    pub fn on_limits(&self) -> impl Iterator<Item = Note> + use<> {
        let candidates = [
            (self.estimates_alpha && !self.model.reacts(), Note::NoClustering),
            (self.limits.contains(&Limit::Stability), Note::BarelyStable),
            (self.bound(Role::Nu).is_some_and(|nu| nu < 3.0), Note::ExtremeTails),
            (self.bound(Role::Premium).is_some(), Note::VaguePremium),
            (self.bound(Role::Ma).is_some(), Note::UnitRootInMa),
        ];
        candidates
            .into_iter()
            .filter_map(|(applies, note)| applies.then_some(note))
    }

    /// Whether some run of returns varies, but far less than the whole series does.
    fn has_uneven_scale(&self) -> bool {
        let variance = |values: &[f64]| stats::mean_square(values, stats::mean(values));
        let limit = UNEVEN_SCALE * variance(self.returns);
        let varies = |run: &[f64]| run.windows(2).filter(|pair| pair[0] != pair[1]).count() > RUN_LENGTH / 2;
        self.returns
            .chunks_exact(RUN_LENGTH)
            .any(|run| variance(run) < limit && varies(run))
    }

    /// The notes on a maximum, the gravest first.
    pub fn on_maximum(&self, pointed: bool, flat: bool) -> Vec<Note> {
        let (model, spec) = (self.model, self.model.spec());
        let (capped, persistence, long_run) = (
            self.limits.contains(&Limit::Persistence),
            model.persistence(),
            model.long_run_variance(),
        );
        let sample_variance = self.filtered.mean_square();
        let far_off = long_run.is_some_and(|level| !(0.5..2.0).contains(&(level / sample_variance)));
        let bound = model
            .parameters()
            .enumerate()
            .filter(|(i, _)| self.limits.contains(&Limit::Bound(*i)));
        let bound: Vec<String> = bound.map(|(_, (parameter, _))| parameter.symbol()).collect();
        let sides = spec
            .weights(&model.values)
            .reactions
            .first()
            .map_or([1.0; 2], |reaction| reaction.sides);
        let one_sided = spec.arch_lags() == 1 && spec.variance() != Variance::Egarch && model.reacts();
        let unit_root = match (model.value(Role::Delta) > Some(2.0), self.holds_weights, capped) {
            (true, ..) => Note::PowerHasNoMean,
            (.., true) if self.estimates_weights => Note::PersistenceCapped,
            (_, true, _) => Note::HeldNonstationary,
            _ => Note::Nonstationary,
        };
        let candidates = [
            (persistence >= 1.0 && spec.variance() != Variance::Igarch, unit_root),
            (persistence < 1.0 && long_run.is_none(), Note::InfiniteVariance),
            (far_off && persistence > 0.95, Note::UncertainLongRun),
            (self.bound(Role::Nu).is_some_and(|nu| nu > 100.0), Note::NormalTails),
            (
                one_sided && sides[0] < 1e-3 * sides[1] && !bound.is_empty(),
                Note::OnlyFalls,
            ),
            (!bound.is_empty(), Note::OnBound(bound)),
            (flat, Note::Flat),
            (pointed && !flat, Note::Corner),
        ];
        let others = candidates
            .into_iter()
            .filter_map(|(applies, note)| applies.then_some(note));
        self.on_limits().chain(others).collect()
    }

    /// The notes on the series itself.
    pub fn on_sample(&self) -> impl Iterator<Item = Note> + use<> {
        let ties = self
            .ties_above(MANY_TIES)
            .map(|ties| Note::ManyTies((100.0 * ties).round() as usize));
        let count = self.returns.len();
        ties.into_iter()
            .chain(self.has_uneven_scale().then_some(Note::UnevenScale))
            .chain((count < COMFORTABLE_LENGTH).then_some(Note::ShortSample(count)))
    }
}
