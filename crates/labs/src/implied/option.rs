//! One option's price, and the volatility that it implies.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::{Fact, Panel, spread, tex};
use garchlab_engine::labs::options::Contract;

use crate::sheet::{digits, panel};
use crate::{Dial, Lack, Settings, Sheet};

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
        (true, true) => "any cheaper, and one could buy it, sell the share and lend the strike for a sure profit",
        (true, false) => "any cheaper, and one could borrow the strike to buy it and the share for a sure profit",
        (false, true) => "it cannot be worth as much as the share that it buys",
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
        "The market price never meets the curve, so it implies no volatility.".into(),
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

/// The price found again as an average pay-off.
fn simulation(contract: Contract, volatility: f64) -> Panel {
    let (price, mut sum) = (contract.price(volatility), 0.0);
    let average = |(count, payoff): (u32, f64)| {
        sum += payoff;
        (count % 100 == 0).then_some((f64::from(count), sum / f64::from(count)))
    };
    let averages: Vec<_> = (1..)
        .zip(contract.payoffs(volatility, 1, 20_000))
        .filter_map(average)
        .collect();
    let caption = format!(
        "Simulate the share at a volatility of {}, growing at r − q. The discounted pay-offs average {}, against the \
         price of {}.",
        yearly(volatility),
        money(sum / 2e4),
        money(price),
    );
    let figure = Figure::new(Scale::Count, "paths", "Average pay-off")
        .with("Price", Ink::Forecast, Mark::Level(price))
        .with("Average", Ink::Model, Mark::Curve(averages));
    panel("The same price by simulation", figure, caption)
}
