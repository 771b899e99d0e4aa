//! The command line with its help, in one language.

use std::fmt::Write;

use clap::builder::{PossibleValuesParser, StyledStr, Styles};
use clap::{Arg, Command, CommandFactory};

use super::args::{APPEARANCE, Cli, SCREEN};
use crate::examples;
use crate::screen::Theme;
use crate::show::{Line, Locale, Role};
use crate::terminal::themes;

/// The summary fits a terminal of this width and 24 rows.
const COLUMNS: usize = 80;
/// In the summary, only the commands that work on a program get a line each.
const MAIN_TASKS: usize = 9;
const MAIN_EXAMPLES: usize = 3;
const STYLES: Styles = Styles::styled();

/// With a summary of one screen in place of its own help.
pub fn in_brief(say: Locale) -> Command {
    let whole = in_full(say);
    let summary = summary(&whole, say);
    whole.override_help(summary)
}

pub fn in_full(say: Locale) -> Command {
    let after = [
        (say.examples_heading(), example_lines(say).join("\n  ")),
        (say.status_heading(), say.exit_statuses()),
    ];
    let after = after.map(|(title, body)| format!("{}\n  {body}", heading(&title)));
    let root = described(Cli::command(), say)
        .after_help(after.join("\n\n"))
        .subcommand_help_heading(say.commands_heading());
    root.mut_subcommands(|task| described(task, say))
}

/// Here the names of examples and themes are offered, though other values are taken too.
pub fn for_completion(say: Locale) -> Command {
    let offering = |arg: Arg| match arg.get_id().as_str() {
        "example" | "name" => {
            arg.value_parser(PossibleValuesParser::new(examples::ALL.iter().map(|example| example.name())))
        }
        "theme" => arg.value_parser(PossibleValuesParser::new(themes::names())),
        _ => arg,
    };
    in_full(say).mut_args(offering).mut_subcommands(|task| task.mut_args(offering))
}

/// Each is a command line and what it does.
pub fn example_lines(say: Locale) -> Vec<String> {
    let examples = [
        ("pcfdb".into(), say.example_pick()),
        ("pcfdb sum.fd4 --do 'break sum; c'".into(), say.example_break()),
        (r"pcfdb reduce -e '(\x y. x) y'".into(), say.example_reduce()),
        (format!("pcfdb --example {} --present", say.first_lesson()), say.example_lesson()),
        ("pcfdb export sum.fd4 -o sum.html".into(), say.example_export()),
    ];
    examples.map(|(typed, what): (String, String)| format!("{typed:<36}  {what}")).into()
}

pub fn synopsis(task: &Command, say: Locale) -> String {
    let words = match task.get_name() {
        "pcfdb" => "[COMMAND] [OPTIONS] [FILE]".into(),
        "export" => "export [OPTIONS] -o FILE [FILE]".into(),
        "verify" => "verify [OPTIONS] [FILE]...".into(),
        "examples" => "examples [NAME]".into(),
        "completions" => "completions NAME".into(),
        "man" => "man".into(),
        "help" => "help [COMMAND]".into(),
        name => format!("{name} [OPTIONS] [FILE]"),
    };
    format!("pcfdb {}", say.with_placeholders(&words))
}

fn summary(whole: &Command, say: Locale) -> StyledStr {
    let (mut text, bold) = (String::new(), STYLES.get_literal());
    let mut line = |line: String| writeln!(text, "{line}").unwrap_or_default();
    line(say.about());
    line(format!("{} {}", heading(&say.usage_heading()), synopsis(whole, say)));
    line(format!("\n{} {}", heading(&say.commands_heading()), say.with_no_command()));
    for task in whole.get_subcommands().take(MAIN_TASKS) {
        line(format!("  {bold}{:<8}{bold:#}{}", task.get_name(), task.get_about().unwrap_or_default()));
    }
    let others: Vec<&str> = whole.get_subcommands().skip(MAIN_TASKS).map(Command::get_name).collect();
    line(format!("  {bold}{}{bold:#}", others.join("  ")));
    line(format!("\n{} {}", heading(&say.options_heading()), say.options_are_explained()));
    let mut flags: Vec<&Arg> = whole.get_arguments().filter(|arg| arg.get_id() != "help").collect();
    flags.sort_by_key(|arg| arg.get_display_order());
    let flags = flags.into_iter().filter_map(|arg| {
        arg.get_long().map(|long| format!("--{long}")).or(arg.get_short().map(|short| format!("-{short}")))
    });
    for row in Line::of(Role::Text, flags.collect::<Vec<_>>().join(" ")).wrapped(COLUMNS - 2, usize::MAX) {
        line(format!("  {bold}{}{bold:#}", row.to_string().trim_end()));
    }
    line(format!("\n{}", heading(&say.examples_heading())));
    example_lines(say).into_iter().take(MAIN_EXAMPLES).for_each(|example| line(format!("  {example}")));
    text.into()
}

fn heading(title: &str) -> String {
    let style = STYLES.get_header();
    format!("{style}{title}:{style:#}")
}

/// clap's own words are English, so each is replaced or hidden.
fn described(task: Command, say: Locale) -> Command {
    let (name, usage) = (task.get_name().to_owned(), synopsis(&task, say));
    let template =
        format!("{{about}}\n\n{} {{usage}}\n\n{{all-args}}{{after-help}}", heading(&say.usage_heading()));
    task.about(about(&name, say)).override_usage(usage).help_template(template).mut_args(|arg| {
        let heading = match arg.get_help_heading() {
            _ if arg.is_positional() => say.arguments_heading(),
            Some(SCREEN) => say.screen_heading(),
            Some(APPEARANCE) => say.appearance_heading(),
            Some(_) | None => say.options_heading(),
        };
        let purpose = purpose(&name, arg.get_id().as_str(), say);
        match arg.get_action().takes_values() {
            true => with_values(arg, purpose, say),
            false => arg.help(purpose),
        }
        .help_heading(heading)
    })
}

fn with_values(arg: Arg, purpose: String, say: Locale) -> Arg {
    let choices: Vec<String> =
        arg.get_possible_values().iter().map(|choice| choice.get_name().into()).collect();
    let default = arg.get_default_values().first().map(|value| say.default_is(value.display()));
    let notes: Vec<String> =
        (!choices.is_empty()).then(|| choices.join(", ")).into_iter().chain(default).collect();
    let help = if notes.is_empty() { purpose } else { format!("{purpose} [{}]", notes.join("; ")) };
    let written = arg
        .get_value_names()
        .and_then(<[_]>::first)
        .filter(|_| choices.is_empty())
        .map_or("NAME", |name| name.as_str());
    let placeholder = say.with_placeholders(written);
    arg.help(help).value_name(placeholder).hide_possible_values(true).hide_default_value(true)
}

fn about(task: &str, say: Locale) -> String {
    match task {
        "pcfdb" => say.about(),
        "run" => say.task_run(),
        "check" => say.task_check(),
        "trace" => say.task_trace(),
        "reduce" => say.task_reduce(),
        "derive" => say.task_derive(),
        "denote" => say.task_denote(),
        "action" => say.task_action(),
        "verify" => say.task_verify(),
        "export" => say.task_export(),
        "rules" => say.task_rules(),
        "link" => say.task_link(),
        "examples" => say.task_examples(),
        "completions" => say.task_completions(),
        "man" => say.task_man(),
        "help" => say.task_help(),
        _ => unreachable!("the command `{task}` needs its words here"),
    }
}

/// `field` is the flag's name in `args.rs`.
fn purpose(task: &str, field: &str, say: Locale) -> String {
    match field {
        "file" => say.flag_file(),
        "text" => say.flag_text(),
        "example" => say.flag_example(),
        "lang" => say.flag_lang(),
        "names" => say.flag_names(),
        "lines" => say.flag_lines(),
        "strategy" => say.flag_strategy(),
        "scope" => say.flag_scope(),
        "engine" => say.flag_engine(),
        "rule" => say.flag_rule(),
        "untyped" => say.flag_untyped(),
        "assume" => say.flag_assume(),
        "max_steps" => say.flag_max_steps(),
        "max_memory" => say.flag_max_memory(),
        "ascii" => say.flag_ascii(),
        "color" => say.flag_color(),
        "locale" => say.flag_locale(),
        "theme" => say.flag_theme(Theme::built_in_names().collect::<Vec<_>>().join(", ")),
        "present" => say.flag_present(),
        "script" => say.flag_do(),
        "screenshot" => say.flag_screenshot(),
        "format" if task == "pcfdb" => say.flag_picture_format(),
        "format" => say.flag_format(),
        "result" => say.flag_result(),
        "from" => say.flag_from(),
        "to" => say.flag_to(),
        "graph" => say.flag_graph(),
        "max_terms" => say.flag_max_terms(),
        "typing" => say.flag_typing(),
        "big_step" => say.flag_big_step(),
        "inference" => say.flag_inference(),
        "syntax" => say.flag_syntax(),
        "width" => say.flag_width(),
        "of" => say.flag_of(),
        "depth" => say.flag_depth(),
        "upto" => say.flag_upto(),
        "finished" => say.flag_finished(),
        "more" => say.flag_more_files(),
        "tree" => say.flag_tree(),
        "output" => say.flag_output(),
        "base" => say.flag_base(),
        "size" => say.flag_size(),
        "name" => say.flag_example_name(),
        "shell" => say.flag_shell(),
        "command" => say.flag_command(),
        "help" => say.flag_help(),
        "version" => say.flag_version(),
        _ => unreachable!("the flag `{field}` needs its words here"),
    }
}
