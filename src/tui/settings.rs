//! The user's defaults, in the platform's config folder.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};

use super::files;
use crate::show::Locale;
use crate::syntax::Source;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub theme: Option<String>,
    pub locale: Option<Named<Locale>>,
    pub ascii: bool,
    pub present: bool,
}

/// A value that a TOML file gives by its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Named<T>(pub T);

impl Settings {
    pub fn folder() -> Option<PathBuf> {
        dirs::config_dir().map(|folder| folder.join("pcfdb"))
    }

    pub fn load(say: Locale) -> Result<Settings, String> {
        match Settings::folder().map(|folder| folder.join("config.toml")).filter(|path| path.exists()) {
            Some(path) => read_toml(&path, say),
            None => Ok(Settings::default()),
        }
    }
}

pub fn read_toml<T: DeserializeOwned>(path: &Path, say: Locale) -> Result<T, String> {
    let source = files::read_file(path).map_err(|why| why.message(&path.display().to_string(), say))?;
    parse_toml(&source, say)
}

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
