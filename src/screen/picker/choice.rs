//! What the picker offers, and the words by which each is listed and found.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::examples::{Example, Topic};
use crate::screen::document::Recovered;
use crate::show::Locale;

#[derive(Clone)]
pub enum Choice {
    Recovered(Rc<Recovered>),
    New,
    File(PathBuf),
    Example(&'static Example),
}

impl Choice {
    /// The heading that it comes under, its name, and a line about it.
    pub(super) fn words(&self, say: Locale) -> [String; 3] {
        match self {
            Choice::Recovered(recovered) => {
                let name = Path::new(&recovered.unsaved.name).file_name().unwrap_or_default();
                [say.unsaved_text(), name.to_string_lossy().into(), say.about_unsaved_text()]
            }
            Choice::New => [say.this_folder(), say.new_program(), say.about_new_program()],
            Choice::File(name) => [say.this_folder(), name.to_string_lossy().into(), String::new()],
            Choice::Example(example) => {
                let topic = match example.topic {
                    Topic::Recursion => say.topic_recursion(),
                    Topic::Scope => say.topic_scope(),
                    Topic::Order => say.topic_order(),
                    Topic::Lessons => say.topic_lessons(),
                    Topic::Types => say.topic_types(),
                    Topic::Lambda => say.topic_lambda(),
                    Topic::Claims => say.topic_claims(),
                };
                [topic, example.name().into(), example.about(say).into()]
            }
        }
    }

    pub(super) fn passes(&self, filter: &str, say: Locale) -> bool {
        plain(&self.words(say).join(" ")).contains(&plain(filter))
    }
}

/// With no accents and no capitals.
fn plain(text: &str) -> String {
    text.nfd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect()
}
