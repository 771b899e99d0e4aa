//! Every sentence that a user reads, in English and in Spanish.
//!
//! Each entry becomes a method of [`Locale`]. One that lacks a language, or whose languages do not
//! use the same arguments, does not compile. Backticks quote code.

use strum::{Display, EnumIter, EnumString};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumIter, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Locale {
    #[default]
    En,
    Es,
}

macro_rules! words {
    ($($name:ident($($argument:ident),*) = $english:literal | $spanish:literal;)*) => {
        impl super::Locale {
            $(pub fn $name(self $(, $argument: impl std::fmt::Display)*) -> String {
                match self {
                    Self::En => format!($english $(, $argument = $argument)*),
                    Self::Es => format!($spanish $(, $argument = $argument)*),
                }
            })*
        }
    };
}

mod errors;
mod help;
mod screen;
mod steps;
