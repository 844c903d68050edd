//! European options under Black, Scholes and Merton (1973), and the forecasts that implied volatility competes with.

use std::f64::consts::TAU;

use super::solve::root;
use super::stream::{Purpose, Stream};
use crate::shocks::normal;
use crate::{Init, Model, Sample};

/// An option. Rates are continuously compounded fractions a year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contract {
    /// A call, or else a put.
    pub is_call: bool,
    /// S.
    pub spot: f64,
    /// K.
    pub strike: f64,
    /// T.
    pub years: f64,
    /// r.
    pub rate: f64,
    /// q.
    pub dividend_yield: f64,
}

impl Contract {
    fn sign(self) -> f64 {
        if self.is_call { 1.0 } else { -1.0 }
    }

    /// What the share and the strike at expiry are worth today.
    fn legs(self) -> [f64; 2] {
        [
            self.spot * (-self.dividend_yield * self.years).exp(),
            self.strike * (-self.rate * self.years).exp(),
        ]
    }

    /// The prices at no volatility and at infinite volatility. One outside them allows arbitrage.
    pub fn bounds(self) -> [f64; 2] {
        let [share, cash] = self.legs();
        [
            (self.sign() * (share - cash)).max(0.0),
            if self.is_call { share } else { cash },
        ]
    }

    /// d₁ and d₂.
    pub fn scores(self, volatility: f64) -> [f64; 2] {
        let ([share, cash], spread) = (self.legs(), volatility * self.years.sqrt());
        [0.5, -0.5].map(|half| (share / cash).ln() / spread + half * spread)
    }

    /// Its price at a `volatility` a year.
    pub fn price(self, volatility: f64) -> f64 {
        if volatility <= 0.0 {
            return self.bounds()[0];
        }
        let ([share, cash], [d1, d2], sign) = (self.legs(), self.scores(volatility), self.sign());
        (sign * (share * normal::tail(-sign * d1) - cash * normal::tail(-sign * d2))).max(self.bounds()[0])
    }

    /// The slope of the price in the volatility.
    pub fn vega(self, volatility: f64) -> f64 {
        self.legs()[0] * (self.years / TAU).sqrt() * (-0.5 * self.scores(volatility)[0].powi(2)).exp()
    }

    /// The volatility at which it has this `price`; `None` unless that is strictly within its [bounds](Self::bounds).
    pub fn implied_volatility(self, price: f64) -> Option<f64> {
        let ([least, most], widest) = (self.bounds(), 40.0 / self.years.sqrt());
        (least < price && price < most).then(|| root(|volatility| self.price(volatility) - price, [0.0, widest]))
    }

    /// The discounted pay-off of each of `count` simulated prices at expiry, whose mean tends to the price.
    pub fn payoffs(self, volatility: f64, seed: u64, count: usize) -> Vec<f64> {
        let ([share, cash], spread) = (self.legs(), volatility * self.years.sqrt());
        let mut shocks = Stream::new(seed, Purpose::Shocks);
        let payoff = |_| (self.sign() * (share * (spread * (shocks.normal() - 0.5 * spread)).exp() - cash)).max(0.0);
        (0..count).map(payoff).collect()
    }

    /// As [`Contract::payoffs`], but each value lies within the [bounds](Self::bounds), and so does any average.
    ///
    /// A call's pay-off has no upper limit, so a few paths can carry its average anywhere. This simulates whichever of
    /// the call and the put is out of the money, the call with the share as numeraire, and put-call parity gives the
    /// other. Either way the value is the lower bound plus a share of the smaller of the two discounted legs.
    pub fn bounded_payoffs(self, volatility: f64, seed: u64, count: usize) -> Vec<f64> {
        let [share, cash] = self.legs();
        let [least, most] = self.bounds();
        let spread = volatility * self.years.sqrt();
        let mut shocks = Stream::new(seed, Purpose::Shocks);
        let payoff = |_| {
            let larger = share.max(cash) * (spread * (shocks.normal() - 0.5 * spread)).exp();
            (least + (share.min(cash) - larger).max(0.0)).min(most)
        };
        (0..count).map(payoff).collect()
    }
}

/// For each of some rising `spans` of returns, the sum of their variances as a model forecasts it from all before.
pub fn forecast_totals(model: &Model, returns: &[f64], spans: &[std::ops::Range<usize>]) -> Vec<f64> {
    let (sample, mut seen) = (
        Sample::new(returns),
        spans.first().map_or(0, |span| span.start.min(returns.len())),
    );
    let mut origin = model.origin(&sample.part(0..seen), Init::default(), seen);
    let total = |span: &std::ops::Range<usize>| {
        while seen < span.start.min(returns.len()) {
            origin.process.observe(&sample, seen, 0.0, |_, _| ());
            seen += 1;
        }
        origin.forecast(span.len()).variances.iter().sum()
    };
    spans.iter().map(total).collect()
}
