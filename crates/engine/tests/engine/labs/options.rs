use garchlab_engine::labs::options::{Contract, forecast_totals};
use garchlab_engine::stats::Summary;
use garchlab_engine::{Draws, Init};

use crate::cases::{list, number, reference};
use crate::{assert_close, assert_within, garch};

#[test]
fn prices_match_the_reference_and_invert() {
    for case in list(&reference("statistics")["black_scholes"], 6) {
        let [spot, strike, years, rate, dividend_yield, volatility] =
            ["spot", "strike", "years", "rate", "dividend_yield", "volatility"].map(|field| number(&case[field]));
        for (is_call, field) in [(true, "call"), (false, "put")] {
            let (contract, price) = (
                Contract {
                    is_call,
                    spot,
                    strike,
                    years,
                    rate,
                    dividend_yield,
                },
                number(&case[field]),
            );
            assert_close(contract.price(volatility), price, 1e-10, field);
            assert_close(contract.vega(volatility), number(&case["vega"]), 1e-10, "vega");
            assert_close(contract.implied_volatility(price).unwrap(), volatility, 1e-8, "implied");
            assert_eq!(
                contract.bounds().map(|bound| contract.implied_volatility(bound)),
                [None; 2]
            );
            let simulated = Summary::of(&contract.payoffs(volatility, 1, 250_000)).unwrap();
            assert_within(simulated.mean, price, 4.0 * simulated.sd / 500.0, "simulated");
        }
    }
}

#[test]
fn forecast_totals_see_nothing_after_their_origins() {
    let model = garch(0.05, &[0.1], &[0.85], None);
    let returns = model.simulate(&Draws::new(1, 1000)).returns;
    let spans = [600..621, 601..620, 990..1011];
    for (span, total) in spans.iter().zip(forecast_totals(&model, &returns, &spans)) {
        let alone = model.forecast(&returns[..span.start], Init::default(), span.start, span.len());
        assert_close(total, alone.iter().sum(), 1e-10, "total");
    }
}

/// The price is Black and Scholes's.
#[test]
fn bounded_payoffs_average_to_the_price_within_its_bounds() {
    for (is_call, strike) in [(true, 60.0), (true, 140.0), (false, 60.0), (false, 140.0)] {
        let contract = Contract {
            is_call,
            spot: 100.0,
            strike,
            years: 2.0,
            rate: 0.05,
            dividend_yield: 0.02,
        };
        let [least, most] = contract.bounds();
        for volatility in [0.2, 1.0, 4.0] {
            let payoffs = contract.bounded_payoffs(volatility, 1, 90_000);
            assert!(payoffs.iter().all(|payoff| (least..=most).contains(payoff)));
            let summary = Summary::of(&payoffs).unwrap();
            assert_within(
                summary.mean,
                contract.price(volatility),
                4.0 * summary.sd / 300.0,
                "price",
            );
        }
    }
}
