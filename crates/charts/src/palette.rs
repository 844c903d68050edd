//! Colours, named by what they stand for. The page's style sheet reads the same table.

/// White for projecting and printing, or dark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// Dark on white.
    #[default]
    Light,
    /// Light on near-black.
    Dark,
}

macro_rules! inks {
    ($($(#[$doc:meta])* $ink:ident $name:literal $light:literal $dark:literal)*) => {
        /// A colour by its meaning. Inks that share a figure differ in lightness or shape as well as in hue.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum Ink { $($(#[$doc])* $ink,)* }

        impl Ink {
            /// Every ink.
            pub const ALL: &'static [Self] = &[$(Self::$ink,)*];

            /// The name of its CSS variable, without the dashes.
            pub fn name(self) -> &'static str {
                match self { $(Self::$ink => $name,)* }
            }

            /// The colour as `0xRRGGBB`.
            pub fn rgb(self, theme: Theme) -> u32 {
                match self { $(Self::$ink => if theme == Theme::Light { $light } else { $dark },)* }
            }
        }
    };
}

inks! {
    /// The background.
    Paper "paper" 0xffffff 0x14161c
    /// Text, and lines that state a result.
    Text "text" 0x1b1f2a 0xe9ebf1
    /// Axis labels and reference lines.
    Muted "muted" 0x5b6372 0xa2a9b8
    /// Grid lines and stripes.
    Grid "grid" 0xe6e8ee 0x2a2e39
    /// Observed or simulated data.
    Data "data" 0x4d5668 0xb4bccd
    /// Data that stay in the background.
    Faint "faint" 0xb4bac7 0x555d6e
    /// What a model says.
    Model "model" 0x5437c4 0xb0a0ff
    /// The area that a model expects the data in.
    Envelope "envelope" 0xdad3f8 0x393166
    /// An area that ranks below the envelope.
    Mist "mist" 0xefecfc 0x25223f
    /// An area to be wary of.
    Caution "caution" 0xfdf0d5 0x3a3120
    /// An area where things break down.
    Danger "danger" 0xf7cdbb 0x55291c
    /// What has not happened yet.
    Forecast "forecast" 0xad5b00 0xffb340
    /// μ, and the other terms of the mean.
    Mu "mu" 0x77650a 0xd9c65c
    /// ω.
    Omega "omega" 0x00795a 0x3fd1a5
    /// α.
    Alpha "alpha" 0xc4400e 0xff9166
    /// β.
    Beta "beta" 0x0a68b4 0x66b8ff
    /// ν.
    Nu "nu" 0xad3583 0xf48fd0
    /// γ.
    Gamma "gamma" 0x8430ce 0xd3a4ff
    /// δ.
    Delta "delta" 0x00707f 0x52d6e6
    /// ξ.
    Xi "xi" 0x85502a 0xe0b48c
}
