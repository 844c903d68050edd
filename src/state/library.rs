//! The bundled series. `assets/data/README.md` has their terms.

#[derive(Debug, PartialEq)]
pub struct Bundled {
    /// The spelling in links.
    pub key: &'static str,
    pub name: &'static str,
    pub file: &'static str,
    /// The column read unless the user picks another.
    pub column: &'static str,
    pub interest: &'static str,
    pub credit: &'static str,
}

const ARCH_PACKAGE: &str = "From the Python package arch.";
const ECB: &str = "Source: European Central Bank; returns calculated by this app.";

/// The first is the default series.
pub static LIBRARY: [Bundled; 11] = [
    Bundled {
        key: "sp500",
        name: "S&P 500",
        file: "sp500_ohlc.csv",
        column: "close",
        interest: "The textbook case: the dot-com bust, the crash of 2008, and long calms between.",
        credit: ARCH_PACKAGE,
    },
    Bundled {
        key: "nasdaq",
        name: "NASDAQ Composite",
        file: "nasdaq_ohlc.csv",
        column: "close",
        interest: "Technology shares, for which 2000 was as stormy as 2008.",
        credit: ARCH_PACKAGE,
    },
    Bundled {
        key: "dem2gbp",
        name: "Mark/pound (benchmark)",
        file: "dem2gbp.csv",
        column: "return",
        interest: "The series on which GARCH software is tested. Daily returns from 1984 to 1991, without dates.",
        credit: "Bollerslev and Ghysels (1996), from the R package fGarch.",
    },
    Bundled {
        key: "eurusd",
        name: "Euro in dollars",
        file: "ecb_euro_rates.csv",
        column: "usd",
        interest: "A major currency: a mild reaction to news, and a very long memory.",
        credit: ECB,
    },
    Bundled {
        key: "eurchf",
        name: "Euro in Swiss francs",
        file: "ecb_euro_rates.csv",
        column: "chf",
        interest: "A floor was dropped in January 2015. That one jump hides the ARCH effect from the tests.",
        credit: ECB,
    },
    Bundled {
        key: "eurgbp",
        name: "Euro in pounds",
        file: "ecb_euro_rates.csv",
        column: "gbp",
        interest: "Watch a single shock, the Brexit vote of June 2016, arrive and fade.",
        credit: ECB,
    },
    Bundled {
        key: "wti",
        name: "Crude oil (WTI)",
        file: "wti.csv",
        column: "price",
        interest: "Very fat tails: the price fell by a third on one day in January 1991.",
        credit: "FRED, series DCOILWTICO, from the Python package arch.",
    },
    Bundled {
        key: "vix",
        name: "VIX",
        file: "vix.csv",
        column: "vix",
        interest: "The volatility of volatility. The index doubled on 5 February 2018.",
        credit: "Cboe, from the Python package arch.",
    },
    Bundled {
        key: "us-market",
        name: "US market, monthly",
        file: "us_factors_monthly.csv",
        column: "mkt_rf",
        interest: "Simple excess returns since 1926. Clustering survives at a monthly step, above all in the 1930s.",
        credit: "Kenneth French’s data library, from the Python package arch.",
    },
    Bundled {
        key: "core-cpi",
        name: "US core prices, monthly",
        file: "core_cpi_monthly.csv",
        column: "cpi",
        interest: "ARCH was invented for inflation. Here the mean is persistent too, which a constant cannot capture.",
        credit: "FRED, series CPILFESL, from the Python package arch.",
    },
    Bundled {
        key: "bond-yields",
        name: "Bond yields, monthly",
        file: "corporate_yields_monthly.csv",
        column: "baa",
        interest: "A century of corporate yields, whose quiet and stormy spells last for years.",
        credit: ARCH_PACKAGE,
    },
];
