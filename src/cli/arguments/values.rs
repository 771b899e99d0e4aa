//! Reading the value of a flag.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PathBufValueParser, PossibleValue, TypedValueParser};
use ratatui::layout::Size;
use strum::IntoEnumIterator;

use crate::show::Locale;
use crate::terminal::files;

/// What a value that was refused should have been.
#[derive(Debug)]
pub enum Wanted {
    OneOf(String),
    Number(RangeInclusive<u64>),
    Bytes,
    Screen,
}

impl Wanted {
    pub fn in_words(&self, say: Locale) -> String {
        match self {
            Wanted::OneOf(choices) => say.choices_are(choices),
            Wanted::Number(range) => say.write_number_in(range.start(), range.end()),
            Wanted::Bytes => say.write_bytes(),
            Wanted::Screen => say.write_screen(),
        }
    }
}

impl Display for Wanted {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.in_words(Locale::En))
    }
}

impl std::error::Error for Wanted {}

/// Reads an enum of a lower layer, which knows its names but not clap.
#[derive(Clone)]
pub struct Named<T>(Vec<T>);

impl<T: IntoEnumIterator> Named<T> {
    pub fn new() -> Self {
        Named::of(T::iter())
    }
}

impl<T> Named<T> {
    pub fn of(choices: impl Iterator<Item = T>) -> Self {
        Named(choices.collect())
    }
}

impl<T: FromStr + Display + PartialEq + Clone + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<T, clap::Error> {
        let (choices, listed) =
            (self.0.clone(), self.0.iter().map(T::to_string).collect::<Vec<_>>().join(", "));
        let read = move |text: &str| {
            text.parse()
                .ok()
                .filter(|choice| choices.contains(choice))
                .ok_or_else(|| Wanted::OneOf(listed.clone()))
        };
        read.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|choice| PossibleValue::new(choice.to_string()))))
    }
}

pub fn path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().map(files::expanded)
}

pub fn bytes(text: &str) -> Result<usize, Wanted> {
    let upper = text.trim().to_ascii_uppercase();
    let text = upper.trim_end_matches('B').trim_end_matches('I');
    let shift = ['K', 'M', 'G', 'T']
        .iter()
        .position(|&unit| text.ends_with(unit))
        .map_or(0, |index| 10 * (index + 1));
    let amount: Option<f64> = text[..text.len() - shift.min(1)].trim().parse().ok();
    let bytes =
        amount.filter(|&amount| amount > 0.0).map(|amount| (amount * (1_u64 << shift) as f64) as usize);
    bytes.ok_or(Wanted::Bytes)
}

pub fn size(text: &str) -> Result<Size, Wanted> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=1000).contains(side));
    let size = text
        .split_once(['x', 'X', '×'])
        .and_then(|(columns, rows)| Some(Size::new(side(columns)?, side(rows)?)));
    size.ok_or(Wanted::Screen)
}

pub fn number_in(range: RangeInclusive<u64>) -> impl TypedValueParser<Value = u64> {
    move |text: &str| {
        text.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| Wanted::Number(range.clone()))
    }
}
