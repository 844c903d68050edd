//! One option's price, and the volatility that it implies.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, spread, tex};
use garchlab_engine::labs::options::Contract;
use garchlab_engine::stats::Summary;

use crate::sheet::{digits, panel};
use crate::{Dial, Lack, Settings, Sheet};

const PATHS: usize = 20_000;
/// Beyond this σ√T, the expected share price rests on paths too rare for [`PATHS`] to hold enough of them.
const WIDEST_PLAIN_SPREAD: f64 = 1.5;

fn money(value: f64) -> String {
    format::significant(value, 5)
}

fn yearly(volatility: f64) -> String {
    format::fixed(100.0 * volatility, 2) + "%"
}

/// Why no volatility gives this price.
fn arbitrage(contract: Contract, price: f64) -> String {
    let ([least, most], name) = (contract.bounds(), if contract.is_call { "call" } else { "put" });
    let reason = match (price <= least, contract.is_call) {
        (true, _) if least == 0.0 => "an option that may pay is worth something",
        (true, true) => "one could buy it, sell the share and lend the strike, and never lose",
        (true, false) => "one could borrow the strike to buy it and the share, and never lose",
        (false, true) => "it cannot be worth as much as the share that it buys, less any dividends before expiry",
        (false, false) => "it cannot be worth as much as the strike, discounted to today",
    };
    format!(
        "No volatility gives a price of {}: {reason}. Choose a price for this {name} above {} and below {}.",
        money(price),
        money(least),
        money(most)
    )
}

pub fn sheet(settings: &Settings) -> Result<Sheet, Lack> {
    let [price, spot, strike, years, rate, dividends] = [
        Dial::Price,
        Dial::Spot,
        Dial::Strike,
        Dial::Expiry,
        Dial::Rate,
        Dial::Yield,
    ]
    .map(|dial| settings.get(dial));
    let contract = Contract {
        is_call: !settings.is_on(Dial::Option),
        spot,
        strike,
        years,
        rate: rate / 100.0,
        dividend_yield: dividends / 100.0,
    };
    let (implied, [least, most]) = (contract.implied_volatility(price), contract.bounds());
    let widest = implied.map_or(1.0, |volatility| (1.25 * volatility).ceil());
    let pin = implied.map(|volatility| Mark::Pin {
        x: 100.0 * volatility,
        y: price,
        below: true,
    });
    let figure = Figure::new(Scale::Continuous, "Volatility, % a year", "Price")
        .with("Least possible", Ink::Muted, Mark::Level(least))
        .with("Market price", Ink::Forecast, Mark::Level(price))
        .with(
            "Black-Scholes",
            Ink::Model,
            Mark::Curve(
                spread([0.0, widest], 150)
                    .map(|x| (100.0 * x, contract.price(x)))
                    .collect(),
            ),
        )
        .with_some(implied.map(yearly).unwrap_or_default(), Ink::Forecast, pin)
        .including([0.0]);
    let caption = implied.map_or(
        "The market price does not meet the curve at any positive volatility, so it implies none.".into(),
        |volatility| {
            format!(
                "The price rises with volatility, so only one value fits: {} implies {} a year.",
                money(price),
                yearly(volatility)
            )
        },
    );
    let at = |say: &dyn Fn(f64) -> String| [implied.map_or(format::NONE.into(), say)];
    let twin = Contract {
        is_call: !contract.is_call,
        ..contract
    };
    let rows = vec![
        Fact::new("Implied volatility", "a year", at(&yearly)),
        Fact::new(
            "Vega",
            "per point of volatility",
            at(&|volatility| digits(contract.vega(volatility) / 100.0)),
        ),
        Fact::new(
            if twin.is_call { "The call" } else { "The put" },
            "at that volatility",
            at(&|volatility| money(twin.price(volatility))),
        ),
        Fact::new("Least price", "at no volatility", [money(least)]),
        Fact::new("Greatest price", "at infinite volatility", [money(most)]),
    ];
    let sigma = implied.map_or(r"\sigma".into(), |volatility| {
        tex::labelled(Ink::Forecast, r"\sigma", &format::significant(volatility, 4))
    });
    let formulas = [
        if contract.is_call {
            r"C = S e^{-qT} \Phi(d_+) - K e^{-rT} \Phi(d_-)"
        } else {
            r"P = K e^{-rT} \Phi(-d_-) - S e^{-qT} \Phi(-d_+)"
        }
        .into(),
        format!(r"d_\pm = (\ln(S/K) + (r - q \pm \sigma^2/2) T) \,/\, ({sigma} \sqrt{{T}})"),
    ];
    let sheet = Sheet::new(&formulas)
        .warn(implied.is_none().then(|| arbitrage(contract, price)))
        .chart(
            "price",
            "wide taller",
            panel("Price against volatility", figure, caption),
        )
        .table("option", "narrow", "This option", &[""], rows, "");
    Ok(implied.into_iter().fold(sheet, |sheet, volatility| {
        sheet.chart("simulation", "", simulation(contract, volatility))
    }))
}

/// The average of the `payoffs` so far, at every hundredth path.
fn running_averages(payoffs: &[f64]) -> Vec<(f64, f64)> {
    let mut sum = 0.0;
    let average = |(count, payoff): (u32, &f64)| {
        sum += payoff;
        (count % 100 == 0).then_some((f64::from(count), sum / f64::from(count)))
    };
    (1..).zip(payoffs).filter_map(average).collect()
}

/// The price found again as an average pay-off: the plain one where that is reliable, and else a bounded one.
fn simulation(contract: Contract, volatility: f64) -> Panel {
    let price = contract.price(volatility);
    let [least, most] = contract.bounds();
    let mut payoffs = contract.payoffs(volatility, 1, PATHS);
    let is_plain = volatility * contract.years.sqrt() <= WIDEST_PLAIN_SPREAD
        && running_averages(&payoffs)
            .iter()
            .all(|(_, average)| (least..=most).contains(average));
    let method = if is_plain {
        format!(
            "Simulate the share at a volatility of {}, growing at r − q.",
            yearly(volatility)
        )
    } else {
        payoffs = contract.bounded_payoffs(volatility, 1, PATHS);
        "A plain average of pay-offs is unreliable here, and can pass the least or greatest price. So this simulates \
         whichever of the call and the put is out of the money, in a bounded form, and uses put-call parity."
            .into()
    };
    let averages: Vec<_> = running_averages(&payoffs)
        .into_iter()
        // Rounding in a long sum can carry it just past a bound.
        .map(|(count, average)| (count, average.clamp(least, most)))
        .collect();
    let error = Summary::of(&payoffs).map_or("every path gives the same".into(), |summary| {
        format!(
            "standard error {}",
            format::significant(summary.sd / (PATHS as f64).sqrt(), 2)
        )
    });
    let caption = format!(
        "{method} The discounted pay-offs average {} ({error}), against the price of {}.",
        money(averages.last().map_or(least, |&(_, average)| average)),
        money(price),
    );
    let figure = Figure::new(Scale::Count, "paths", "Average pay-off")
        .with("Price", Ink::Forecast, Mark::Level(price))
        .with("Average", Ink::Model, Mark::Curve(averages));
    panel("The same price by simulation", figure, caption)
}
