//! What all the variance equations have in common.
//!
//! Each is linear in a *level*, some function of σ, and in the *news*, some function of a shock:
//! levelₜ = base + Σ wᵢ newsₜ₋ᵢ + Σ βⱼ levelₜ₋ⱼ, where wᵢ depends on whether the shock was a rise or a fall.

use crate::Shocks;
use crate::number::{Real, sum};
use crate::shocks::half_moments;

/// Which functions the level and the news are.
#[derive(Clone, Copy)]
pub(crate) enum Form<T> {
    /// σ² and ε².
    Square,
    /// σ and |ε|.
    Absolute,
    /// σ^δ and |ε|^δ, for this δ.
    Power(T),
    /// ln σ² and |z|, which has this mean.
    Log(T),
}

/// The weight of one lag's news.
#[derive(Clone, Copy)]
pub(crate) struct Reaction<T> {
    /// After a rise, and after a fall.
    pub sides: [T; 2],
    /// After a shock from before the sample, whose sign is unknown.
    pub blind: T,
}

#[derive(Clone)]
pub(crate) struct Weights<T> {
    pub omega: T,
    pub reactions: Vec<Reaction<T>>,
    pub betas: Vec<T>,
    pub form: Form<T>,
    /// Whether the sides can differ.
    pub sided: bool,
}

impl<T: Real> Form<T> {
    /// The power of a shock's size that is the news.
    pub fn power(&self) -> T {
        match *self {
            Self::Square => T::from(2.0),
            Self::Absolute | Self::Log(_) => T::from(1.0),
            Self::Power(delta) => delta,
        }
    }

    pub fn is_log(&self) -> bool {
        matches!(self, Self::Log(_))
    }

    pub fn level(&self, variance: T) -> T {
        match self {
            Self::Square => variance,
            Self::Absolute => variance.sqrt(),
            Self::Power(delta) => variance.raised(&(*delta * 0.5)),
            Self::Log(_) => variance.ln(),
        }
    }

    /// The news in a shock, passed to `take` with its side: 0 for a rise and 1 for a fall.
    ///
    /// `rounding` smooths the corner at zero, by sharing the news of a shock that small between the sides.
    #[inline(always)]
    pub fn news(&self, shock: &T, rounding: f64, mut take: impl FnMut(usize, &T)) {
        let mut news = match self {
            Self::Square => shock.square(),
            _ => shock.size(rounding),
        };
        let size = news;
        if let Self::Power(delta) = self {
            news = news.raised(delta);
        }
        let mut side = usize::from(shock.value() < 0.0);
        let mut other = None;
        if rounding > 0.0 && !matches!(self, Self::Square) {
            let rises = share_of_rises(&news, shock, &size);
            (side, other, news) = (1, Some(rises), news - rises);
        }
        loop {
            take(side, &news);
            let Some(rises) = other.take() else { return };
            (side, news) = (0, rises);
        }
    }
}

#[inline(never)]
fn share_of_rises<T: Real>(news: &T, shock: &T, size: &T) -> T {
    *news * ((*shock / *size + 1.0) * 0.5)
}

impl Form<f64> {
    /// The inverse of [`Form::level`].
    pub fn variance(&self, level: f64) -> f64 {
        match self {
            Self::Square => level,
            Self::Absolute => level * level,
            Self::Power(delta) => level.powf(2.0 / delta),
            Self::Log(_) => level.exp(),
        }
    }
}

impl<T: Real> Reaction<T> {
    /// The weighted news, given its parts from rises and from falls. A side with no weight ignores an infinite part.
    pub fn to(&self, news: &[T; 2]) -> T {
        let counts = |side: &usize| self.sides[*side].value() != 0.0 || news[*side].value().is_finite();
        (0..2)
            .filter(counts)
            .fold(T::from(0.0), |sum, side| sum + self.sides[side] * news[side])
    }
}

impl<T: Real> Weights<T> {
    /// The number of periods that the equation remembers.
    pub fn order(&self) -> usize {
        self.reactions.len().max(self.betas.len()).max(1)
    }

    /// The constant term: ω, less the α E|z| of EGARCH.
    pub fn base(&self) -> T {
        let Form::Log(centre) = self.form else {
            return self.omega;
        };
        self.reactions
            .iter()
            .fold(self.omega, |base, reaction| base - reaction.blind * centre)
    }

    /// The mean news from rises and from falls, where σ is 1.
    pub fn expected_news(&self, family: Shocks, shape: &[T]) -> [T; 2] {
        match self.form {
            Form::Log(centre) => [centre * 0.5; 2],
            Form::Square if !(self.sided && family.is_skewed()) => [T::from(0.5); 2],
            Form::Square => {
                // The parts add up to 1, which makes up for what the integration misses of a very long tail.
                let [rises, falls] = half_moments(family, shape, T::from(2.0));
                [rises / (rises + falls), falls / (rises + falls)]
            }
            form => half_moments(family, shape, form.power()),
        }
    }

    /// The share of the level that is expected to carry over, all lags together.
    pub fn persistence(&self, family: Shocks, shape: &[T]) -> T {
        self.persistence_given(&self.expected_news(family, shape))
    }

    /// The same from [`Weights::expected_news`].
    pub fn persistence_given(&self, news: &[T; 2]) -> T {
        let lasting = if self.form.is_log() { &[] } else { &self.reactions[..] };
        lasting
            .iter()
            .fold(sum(&self.betas), |total, reaction| total + reaction.to(news))
    }
}

impl Weights<f64> {
    /// Whether any shock moves the variance.
    pub fn reacts(&self) -> bool {
        self.reactions.iter().any(|reaction| reaction.sides != [0.0; 2])
    }
}
