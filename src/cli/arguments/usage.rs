//! Reading the arguments, and saying what is wrong with them in the user's language.

use std::error::Error;
use std::ffi::OsString;

use clap::FromArgMatches;
use clap::error::{ContextKind, ErrorKind};

use super::args::{Cli, DebugArgs};
use super::help;
use super::values::Wanted;
use crate::cli::{Console, Fault, Outcome};
use crate::show::Locale;

/// There is nothing more to do if they only asked for the help or the version.
pub fn parse(arguments: &[OsString], console: &mut Console) -> Result<Option<Cli>, Fault> {
    let say = console.say;
    let is_brief = arguments.iter().any(|argument| argument.as_encoded_bytes().starts_with(b"-h"));
    let command = if is_brief { help::in_brief(say) } else { help::in_full(say) };
    let matches = command.try_get_matches_from(arguments);
    match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) if cli.task.is_some() && cli.debug != DebugArgs::default() => {
            return Err(Fault::Arguments(say.subcommand_first()));
        }
        Ok(cli) => return Ok(Some(cli)),
        Err(error) if error.use_stderr() => return Err(Fault::Arguments(complaint(&error, say))),
        Err(answer) => console.styled(&answer.render())?,
    }
    Ok(None)
}

/// `pcfdb help run` is `pcfdb run --help`.
pub fn help_of(task: Option<String>, console: &mut Console) -> Outcome {
    let tasks: Vec<String> =
        help::in_full(console.say).get_subcommands().map(|task| task.get_name().into()).collect();
    if let Some(name) = task.as_ref().filter(|name| !tasks.contains(name)) {
        return Err(Fault::Arguments(console.say.no_task(name, tasks.join(", "))));
    }
    let arguments = ["pcfdb"].into_iter().chain(task.as_deref()).chain(["--help"]);
    parse(&arguments.map(OsString::from).collect::<Vec<_>>(), console).map(drop)
}

fn complaint(error: &clap::Error, say: Locale) -> String {
    let told = |kind| error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty());
    let (flag, value) = (told(ContextKind::InvalidArg).unwrap_or_default(), told(ContextKind::InvalidValue));
    let (what, how) = match (error.kind(), value) {
        (ErrorKind::UnknownArgument, _) => (
            say.unexpected_argument(flag),
            told(ContextKind::SuggestedArg).map(|near| say.did_you_mean(near)),
        ),
        (ErrorKind::InvalidValue, value) => (
            value.map_or(say.needs_value(&flag), |value| say.invalid_value(value, &flag)),
            told(ContextKind::ValidValue).map(|choices| say.choices_are(choices)),
        ),
        (ErrorKind::ValueValidation, value) => {
            let wanted = error.source().and_then(|source| source.downcast_ref::<Wanted>());
            let how = wanted.map_or(say.write_number(), |wanted| wanted.in_words(say));
            (say.invalid_value(value.unwrap_or_default(), flag), Some(how))
        }
        (ErrorKind::TooManyValues, _) => (say.takes_no_value(flag), None),
        (ErrorKind::ArgumentConflict, _) => match told(ContextKind::PriorArg) {
            Some(other) if other == flag => (say.given_twice(flag), None),
            Some(others) => (say.cannot_be_used_with(flag, others), None),
            None => (say.wrong_usage(), None),
        },
        (ErrorKind::MissingRequiredArgument, _) => (say.is_required(flag), None),
        (ErrorKind::InvalidUtf8, _) => (say.not_unicode(), None),
        _ => (say.wrong_usage(), None),
    };
    [what].into_iter().chain(how).collect::<Vec<_>>().join("; ")
}
