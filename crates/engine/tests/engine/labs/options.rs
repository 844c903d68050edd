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
