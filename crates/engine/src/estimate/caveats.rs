//! Which notes a fit gets.

use super::note::{COMFORTABLE_LENGTH, Note};
use super::region::Limit;
use crate::{Filtered, Model, Role, Variance, stats};

/// Above this share of equal returns, a fit carries [`Note::ManyTies`].
const MANY_TIES: f64 = 0.1;

/// What the notes are judged from.
pub(super) struct Evidence<'a> {
    pub model: &'a Model,
    pub returns: &'a [f64],
    pub filtered: Filtered,
    /// The limits that the estimates lie on.
    pub limits: Vec<Limit>,
    /// Whether any α, γ or β was held fixed.
    pub holds_weights: bool,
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

    /// Whether only a bound keeps the likelihood finite: some returns are fitted exactly, and the density at them has
    /// become a spike, because their variance has collapsed or the distribution has.
    pub fn is_unbounded(&self, converged: bool) -> bool {
        let Filtered { residuals, variances } = &self.filtered;
        let sizes = residuals.iter().map(|residual| residual * residual);
        let floor = 1e-7 * self.filtered.mean_square();
        let exact = |(square, variance): &(f64, &f64)| *square < 1e-4 * **variance;
        let collapsed = sizes
            .zip(variances)
            .filter(exact)
            .any(|(_, variance)| *variance < floor);
        let floored = [Role::Omega, Role::Drift]
            .iter()
            .any(|&role| self.bound(role).is_some());
        let no_floor = self.model.spec().variance() == Variance::Egarch || self.model.value(Role::Drift) == Some(0.0);
        let spiked = self.bound(Role::GedShape).is_some_and(|nu| nu < 0.5) && self.ties_above(0.02).is_some();
        (collapsed && (floored || no_floor || !converged)) || spiked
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
            (_, true, _) => Note::HeldNonstationary,
            (.., true) => Note::PersistenceCapped,
            _ => Note::Nonstationary,
        };
        let candidates = [
            (
                spec.arch_lags() > 0 && !model.reacts() && !self.holds_weights,
                Note::NoClustering,
            ),
            (self.limits.contains(&Limit::Stability), Note::BarelyStable),
            (persistence >= 1.0 && spec.variance() != Variance::Igarch, unit_root),
            (persistence < 1.0 && long_run.is_none(), Note::InfiniteVariance),
            (far_off && persistence > 0.95, Note::UncertainLongRun),
            (self.bound(Role::Nu).is_some_and(|nu| nu > 100.0), Note::NormalTails),
            (self.bound(Role::Nu).is_some_and(|nu| nu < 3.0), Note::ExtremeTails),
            (self.bound(Role::Premium).is_some(), Note::VaguePremium),
            (self.bound(Role::Ma).is_some(), Note::UnitRootInMa),
            (
                one_sided && sides[0] < 1e-3 * sides[1] && !bound.is_empty(),
                Note::OnlyFalls,
            ),
            (!bound.is_empty(), Note::OnBound(bound)),
            (flat, Note::Flat),
            (pointed && !flat, Note::Corner),
        ];
        candidates
            .into_iter()
            .filter_map(|(applies, note)| applies.then_some(note))
            .collect()
    }

    /// The notes on the series itself.
    pub fn on_sample(&self) -> impl Iterator<Item = Note> {
        let ties = self
            .ties_above(MANY_TIES)
            .map(|ties| Note::ManyTies((100.0 * ties).round() as usize));
        let count = self.returns.len();
        ties.into_iter()
            .chain((count < COMFORTABLE_LENGTH).then_some(Note::ShortSample(count)))
    }
}
