//! The bundled series. `assets/data/README.md` has their terms.

#[derive(Debug, PartialEq)]
pub struct Bundled {
    /// The spelling in links.
    pub key: &'static str,
    pub name: &'static str,
    pub file: &'static str,
    /// The column read unless the user picks another; empty to detect it.
    pub column: &'static str,
    pub interest: &'static str,
    pub credit: &'static str,
    /// A short name, and the α and β of its default fit. They are stored to spare the landing page every download.
    pub landmark: (&'static str, f64, f64),
}

impl Bundled {
    /// The site's own series, and then the library.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        super::Course::get().series.iter().chain(&LIBRARY)
    }

    pub fn with_key(key: &str) -> Option<&'static Self> {
        Self::all().find(|entry| entry.key == key)
    }

    /// Whether its file holds log returns under a header that does not say so.
    pub fn holds_log_returns(&self) -> bool {
        self.file == "dem2gbp.csv"
    }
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
        landmark: ("S&P 500", 0.102, 0.885),
    },
    Bundled {
        key: "nasdaq",
        name: "NASDAQ Composite",
        file: "nasdaq_ohlc.csv",
        column: "close",
        interest: "Technology shares, for which 2000 was as stormy as 2008.",
        credit: ARCH_PACKAGE,
        landmark: ("NASDAQ", 0.086, 0.905),
    },
    Bundled {
        key: "dem2gbp",
        name: "Mark/pound (benchmark)",
        file: "dem2gbp.csv",
        column: "return",
        interest: "The series on which GARCH software is tested. Daily returns from 1984 to 1991, without dates.",
        credit: "Bollerslev and Ghysels (1996), from the R package fGarch.",
        landmark: ("Mark/pound", 0.153, 0.806),
    },
    Bundled {
        key: "eurusd",
        name: "Euro in dollars",
        file: "ecb_euro_rates.csv",
        column: "usd",
        interest: "A major currency: a mild reaction to news, and a very long memory.",
        credit: ECB,
        landmark: ("Euro/dollar", 0.029, 0.968),
    },
    Bundled {
        key: "eurchf",
        name: "Euro in Swiss francs",
        file: "ecb_euro_rates.csv",
        column: "chf",
        interest: "A floor was dropped in January 2015. That one jump hides the ARCH effect from the tests.",
        credit: ECB,
        landmark: ("Euro/franc", 0.061, 0.829),
    },
    Bundled {
        key: "eurgbp",
        name: "Euro in pounds",
        file: "ecb_euro_rates.csv",
        column: "gbp",
        interest: "Watch a single shock, the Brexit vote of June 2016, arrive and fade.",
        credit: ECB,
        landmark: ("Euro/pound", 0.05, 0.948),
    },
    Bundled {
        key: "wti",
        name: "Crude oil (WTI)",
        file: "wti.csv",
        column: "price",
        interest: "Very fat tails: the price fell by a third on one day in January 1991.",
        credit: "FRED, series DCOILWTICO, from the Python package arch.",
        landmark: ("Oil", 0.087, 0.908),
    },
    Bundled {
        key: "vix",
        name: "VIX",
        file: "vix.csv",
        column: "vix",
        interest: "The volatility of volatility. The index doubled on 5 February 2018.",
        credit: "Cboe, from the Python package arch.",
        landmark: ("VIX", 0.202, 0.566),
    },
    Bundled {
        key: "us-market",
        name: "US market, monthly",
        file: "us_factors_monthly.csv",
        column: "mkt_rf",
        interest: "Simple excess returns since 1926. Clustering survives at a monthly step, above all in the 1930s.",
        credit: "Kenneth French’s data library, from the Python package arch.",
        landmark: ("US monthly", 0.136, 0.843),
    },
    Bundled {
        key: "core-cpi",
        name: "US core prices, monthly",
        file: "core_cpi_monthly.csv",
        column: "cpi",
        interest: "ARCH was invented for inflation. Here the mean is persistent too, which a constant cannot capture.",
        credit: "FRED, series CPILFESL, from the Python package arch.",
        landmark: ("Core prices", 0.186, 0.805),
    },
    Bundled {
        key: "bond-yields",
        name: "Bond yields, monthly",
        file: "corporate_yields_monthly.csv",
        column: "baa",
        interest: "A century of corporate yields, whose quiet and stormy spells last for years.",
        credit: ARCH_PACKAGE,
        landmark: ("Bond yields", 0.167, 0.833),
    },
];

#[cfg(test)]
mod tests {
    use garchlab_engine::{Options, Role, Spec, fit};

    #[test]
    fn the_landmarks_are_the_estimates() {
        for series in &super::LIBRARY {
            let mut reading = garchlab_import::Options::default();
            reading.column = Some(series.column.into());
            let bytes = std::fs::read(format!("assets/data/{}", series.file)).unwrap();
            let returns = garchlab_import::read(&bytes, &reading).unwrap().returns;
            let model = fit(&returns, Spec::default(), Options::default()).unwrap().model;
            let [alpha, beta] = [Role::Alpha, Role::Beta].map(|role| (model.value(role).unwrap() * 1e3).round() / 1e3);
            assert_eq!(series.landmark, (series.landmark.0, alpha, beta));
        }
    }
}
