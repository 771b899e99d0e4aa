//! The user's defaults, in the platform's config folder.

use std::path::PathBuf;

use serde::Deserialize;

use super::files;
use crate::screen::{Named, parse_toml};
use crate::show::Locale;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub theme: Option<String>,
    pub locale: Option<Named<Locale>>,
    pub ascii: bool,
    pub present: bool,
    /// The address of the page, for links.
    pub base: Option<String>,
}

impl Settings {
    pub fn folder() -> Option<PathBuf> {
        dirs::config_dir().map(|folder| folder.join("pcfdb"))
    }

    pub fn load(say: Locale) -> Result<Settings, String> {
        match Settings::folder().map(|folder| folder.join("config.toml")).filter(|path| path.exists()) {
            Some(path) => parse_toml(&files::read_or_explain(&path, say)?, say),
            None => Ok(Settings::default()),
        }
    }
}
