//! The tests, with their null hypotheses and verdicts in words.

use crate::choice::choices;
use crate::stats::{SHAPIRO_WILK_LIMIT, Test};

/// The level at which a verdict is given.
const LEVEL: f64 = 0.05;

choices! {
    /// A test that is put to a series or to a model's residuals.
    pub enum Question {
        /// Autocorrelation in the values.
        Correlation = "ljung_box", "Ljung-Box";
        /// Autocorrelation in their squares.
        SquaresCorrelation = "ljung_box_squares", "Ljung-Box on squares";
        /// Engle's test, as nR².
        ArchEffect = "arch_lm", "ARCH-LM (nR²)";
        /// The same as an F ratio.
        ArchEffectF = "arch_lm_f", "ARCH-LM (F)";
        /// Engle and Ng's joint test.
        Asymmetry = "engle_ng", "Engle-Ng, joint";
        /// Its term for the sign of a shock.
        SignBias = "sign_bias", "Sign bias";
        /// Its term for the size of a fall.
        NegativeSizeBias = "negative_size_bias", "Negative size bias";
        /// Its term for the size of a rise.
        PositiveSizeBias = "positive_size_bias", "Positive size bias";
        /// Normal skewness and kurtosis.
        JarqueBera = "jarque_bera", "Jarque-Bera";
        /// Normality, by the straightness of the QQ plot.
        ShapiroWilk = "shapiro_wilk", "Shapiro-Wilk";
        /// The fitted distribution, by its largest gap from the sample's.
        KolmogorovSmirnov = "kolmogorov_smirnov", "Kolmogorov-Smirnov";
        /// The fitted distribution, by a histogram of percentiles.
        Uniformity = "uniform_percentiles", "Percentile χ²";
    }
}

impl Test {
    /// Whether the null hypothesis is rejected at the 5% level.
    pub fn rejects(self) -> bool {
        self.p_value < LEVEL
    }
}

impl Question {
    /// The null hypothesis, for a series of `count` values.
    pub fn null(self, lags: usize, count: usize) -> String {
        match self {
            Self::Correlation => format!("no autocorrelation up to lag {lags}"),
            Self::SquaresCorrelation => format!("squares uncorrelated up to lag {lags}"),
            Self::ArchEffect | Self::ArchEffectF => format!("past squares to lag {lags} predict nothing"),
            Self::Asymmetry => "the next three terms predict nothing".into(),
            Self::SignBias => "a fall says nothing of the next square".into(),
            Self::NegativeSizeBias => "nor does the size of a fall".into(),
            Self::PositiveSizeBias => "nor does the size of a rise".into(),
            Self::JarqueBera => "normal skewness and kurtosis".into(),
            Self::ShapiroWilk if count > SHAPIRO_WILK_LIMIT => "the latest 5,000 are normal".into(),
            Self::ShapiroWilk => "the values are normal".into(),
            Self::KolmogorovSmirnov => "the fitted distribution is right".into(),
            Self::Uniformity => "the fitted percentiles are uniform".into(),
        }
    }

    /// The statistic's symbol with its degrees of freedom, such as `χ²(10)`.
    pub fn symbol(self, test: Test) -> String {
        match (self, test.denominator_df) {
            (_, Some(second)) => format!("F({}, {second})", test.df),
            (Self::SignBias | Self::NegativeSizeBias | Self::PositiveSizeBias, _) => "t".into(),
            (Self::ShapiroWilk, _) => "W".into(),
            (Self::KolmogorovSmirnov, _) => "D".into(),
            _ => format!("χ²({})", test.df),
        }
    }

    /// What the outcome means.
    pub(super) fn verdict(self, test: Option<Test>) -> &'static str {
        let (rejected, kept) = match self {
            Self::Correlation => ("Rejected: autocorrelated", "No sign of autocorrelation"),
            Self::SquaresCorrelation => ("Rejected: volatility clusters", "No sign of clustering"),
            Self::ArchEffect | Self::ArchEffectF => ("Rejected: an ARCH effect", "No sign of an ARCH effect"),
            Self::Asymmetry => ("Rejected: sign or size matters", "No sign of bias"),
            Self::SignBias => ("Rejected: the sign matters", "No sign of bias"),
            Self::NegativeSizeBias => ("Rejected: a fall’s size matters", "No sign of bias"),
            Self::PositiveSizeBias => ("Rejected: a rise’s size matters", "No sign of bias"),
            Self::JarqueBera | Self::ShapiroWilk => ("Rejected: not normal", "Consistent with normal"),
            Self::KolmogorovSmirnov | Self::Uniformity => ("Rejected: the wrong shape", "No sign of a wrong shape"),
        };
        let lagged = matches!(
            self,
            Self::Correlation | Self::SquaresCorrelation | Self::ArchEffect | Self::ArchEffectF
        );
        let absent = if lagged {
            "Cannot be computed; try other lags"
        } else {
            "Cannot be computed"
        };
        test.map_or(absent, |test| if test.rejects() { rejected } else { kept })
    }
}
