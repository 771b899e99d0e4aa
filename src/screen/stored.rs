//! Reading the TOML of themes, settings, links and unsaved text.

use std::str::FromStr;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::show::Locale;
use crate::syntax::Source;

/// A value that a TOML file gives by its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Named<T>(pub T);

/// A mistake is reported as `file:line:column: what`.
pub fn parse_toml<T: DeserializeOwned>(source: &Source, say: Locale) -> Result<T, String> {
    toml::from_str(&source.text).map_err(|error| {
        let at = source.position(error.span().map_or(0, |span| span.start as u32));
        format!(
            "{}:{}:{}: {}",
            source.name,
            at.line,
            at.column,
            say.bad_settings(reason(error.message().trim(), say))
        )
    })
}

/// The parser and serde speak only English, so their message is told by how it starts.
fn reason(message: &str, say: Locale) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let name = quoted.next().unwrap_or_default();
    match message {
        _ if message.starts_with("unknown field") => {
            say.unknown_setting(name, quoted.collect::<Vec<_>>().join(", "))
        }
        _ if message.starts_with("unknown role") => say.unknown_role(name),
        _ if message.starts_with("unknown color") => say.unknown_colour(name),
        _ if message.starts_with("unknown ") => say.unknown_value(name),
        _ if message.starts_with("invalid type") => say.wrong_kind_of_value(message),
        _ => say.not_toml(message),
    }
}

impl<'de, T: FromStr> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        let kind = std::any::type_name::<T>().rsplit("::").next().unwrap_or_default().to_lowercase();
        name.parse().map(Named).map_err(|_| D::Error::custom(format!("unknown {kind} `{name}`")))
    }
}

impl<T: std::fmt::Display> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}
