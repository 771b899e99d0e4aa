//! Reading the TOML of themes and settings.

use std::str::FromStr;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};

use crate::show::Locale;
use crate::syntax::Source;

/// A value that a TOML file gives by its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Named<T>(pub T);

/// A mistake is reported as `file:line:column: what`.
pub fn parse_toml<T: DeserializeOwned>(source: &Source, say: Locale) -> Result<T, String> {
    toml::from_str(&source.text).map_err(|error| {
        let at = source.position(error.span().map_or(0, |span| span.start as u32));
        format!("{}:{}:{}: {}", source.name, at.line, at.column, say.bad_settings(error.message().trim()))
    })
}

impl<'de, T: FromStr> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        let kind = std::any::type_name::<T>().rsplit("::").next().unwrap_or_default().to_lowercase();
        name.parse().map(Named).map_err(|_| D::Error::custom(format!("unknown {kind} `{name}`")))
    }
}
