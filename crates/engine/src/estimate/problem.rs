//! One model to be fitted to one sample.

use std::cell::{Cell, RefCell};

use nalgebra::DVector;

use super::space::Space;
use crate::presample::Setting;
use crate::{Options, Parameter, Premium, Role, Sample, Shocks, Spec, Variance};

pub(super) struct Problem<'a> {
    pub setting: Setting<'a>,
    pub space: Space,
    /// Whether persistence must stay at or below 1.
    pub capped: bool,
    /// Whether the filter must be kept where it forgets its start.
    pub stable: Cell<bool>,
    /// The median size of the least-squares residuals that are not zero, which no outlier moves.
    pub typical: f64,
    /// The effort so far, in likelihood terms without derivatives. It stands in for time, and is the same everywhere.
    pub work: Cell<f64>,
    /// The points that the climbs have stepped to, if they are being recorded.
    pub trail: RefCell<Option<Vec<DVector<f64>>>>,
}

impl<'a> Problem<'a> {
    pub fn new(sample: &'a Sample, spec: Spec, options: Options, fixed: &[(Parameter, f64)], scale: f64) -> Self {
        let setting = Setting::new(spec, sample, options.init);
        let sizes = setting
            .residuals
            .iter()
            .map(|residual| residual.abs())
            .filter(|&size| size > 1e-6 * scale);
        Self {
            space: Space::new(&setting, fixed, scale),
            capped: !options.allow_nonstationary && !matches!(spec.variance(), Variance::Igarch | Variance::Constant),
            stable: Cell::new(spec.variance() == Variance::Egarch || spec.premium() != Premium::None),
            typical: crate::stats::median(sizes.collect()).unwrap_or(scale),
            work: Cell::new(0.0),
            trail: RefCell::default(),
            setting,
        }
    }

    pub fn spec(&self) -> Spec {
        self.setting.spec
    }

    /// The number of returns in the likelihood.
    pub fn count(&self) -> f64 {
        self.setting.returns().len() as f64
    }

    /// Notes a pass over the returns that costs `weight` times a plain one.
    pub fn charge(&self, weight: f64) {
        let spec = self.spec();
        let extras = [
            spec.ar() + spec.ma() + spec.regressors() > 0,
            spec.arch_lags().max(spec.garch_lags()) > 1,
        ];
        let form = if spec.variance() == Variance::Aparch { 1.5 } else { 1.0 };
        self.charge_once(
            weight * self.count() * form * (1.0 + 0.7 * extras.iter().filter(|extra| **extra).count() as f64),
        );
    }

    /// Whether so much work has gone into this model that only what is essential should follow.
    pub fn is_exhausted(&self) -> bool {
        self.work.get() > 5e7 + 3000.0 * self.count()
    }

    /// Notes work that does not grow with the number of returns.
    pub fn charge_once(&self, work: f64) {
        self.work.set(self.work.get() + work);
    }

    /// Notes that the values were turned into a recursion or a persistence, in numbers of type `T`.
    pub fn charge_setup<T>(&self) {
        let integrated = self.spec().shocks().is_skewed() && self.spec().variance().is_asymmetric();
        self.charge_once(if integrated { 600.0 } else { 30.0 } * if size_of::<T>() > 8 { 4.0 } else { 1.0 });
    }

    /// The lowest power of a residual's size in the density and in the variance equation at a point. At 1 the
    /// likelihood has a corner wherever a residual is zero, and below 1 a cusp. It is 2 where no residual can move.
    pub fn powers(&self, point: &[f64]) -> [f64; 2] {
        let (spec, values) = (self.spec(), self.space.standard(point));
        let value = |role: Role| self.space.index(role).map(|index| values[index]);
        let mean_moves = self
            .space
            .free
            .first()
            .is_some_and(|&index| index < spec.split(&values).mean.len());
        let density = if spec.shocks() == Shocks::Laplace {
            Some(1.0)
        } else {
            value(Role::GedShape)
        };
        let absolute = matches!(spec.variance(), Variance::Tarch | Variance::Egarch);
        let variance = if absolute { Some(1.0) } else { value(Role::Delta) };
        [
            density.filter(|_| mean_moves || spec.shocks().is_skewed()),
            variance.filter(|_| mean_moves),
        ]
        .map(|p| p.unwrap_or(2.0))
    }

    /// A [`Form::news`](crate::variance::Form::news) rounding of this many standard deviations.
    pub fn news_rounding(&self, rounding: f64) -> f64 {
        if self.spec().variance() == Variance::Egarch {
            rounding
        } else {
            rounding * self.typical
        }
    }
}
