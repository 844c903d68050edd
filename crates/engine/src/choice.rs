//! Fixed sets of options.

/// One of a fixed set of options, named once for menus, links and flags.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every option, in the order a menu shows them.
    const ALL: &'static [Self];

    /// The spelling in links and flags.
    fn key(self) -> &'static str;

    /// The spelling in menus.
    fn label(self) -> &'static str;

    /// The option that `key` spells.
    fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.key() == key)
    }
}

/// Declares an enum and its [`Choice`], from lines of `Variant = key, label;`.
macro_rules! choices {
    (
        $(#[$meta:meta])*
        pub enum $name:ident { $($(#[$doc:meta])* $variant:ident = $key:literal, $label:literal;)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$meta])*
        #[non_exhaustive]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $crate::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant,)*];

            fn key(self) -> &'static str {
                match self { $(Self::$variant => $key,)* }
            }

            fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)* }
            }
        }
    };
}
pub(crate) use choices;
