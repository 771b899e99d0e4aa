//! `pcfdb man`: one page, with each command's own flags after those of the debugger.

use clap::{Arg, Command};
use roff::{Roff, bold, italic, roman};

use super::help;
use crate::show::Locale;

pub fn page(say: Locale) -> String {
    let (root, mut page) = (help::in_full(say), Roff::new());
    let section = |page: &mut Roff, title: String| _ = page.control("SH", [title.to_uppercase().as_str()]);
    page.control("TH", ["PCFDB", "1", "\"\"", concat!("pcfdb ", env!("CARGO_PKG_VERSION"))]);
    section(&mut page, say.name_heading());
    page.text([roman(format!("pcfdb - {}", say.about()))]);
    section(&mut page, say.usage_heading());
    page.text([roman(help::synopsis(&root, say))]);
    section(&mut page, say.options_heading());
    root.get_arguments().for_each(|arg| entry(&mut page, arg));
    section(&mut page, say.commands_heading());
    for task in root.get_subcommands() {
        page.control("SS", [help::synopsis(task, say).as_str()]);
        page.text([roman(format!("{}.", task.get_about().unwrap_or_default()))]);
        task.get_arguments().filter(|arg| !is_common(arg, &root)).for_each(|arg| entry(&mut page, arg));
    }
    section(&mut page, say.examples_heading());
    page.control("nf", []).text([roman(help::example_lines(say).join("\n"))]).control("fi", []);
    section(&mut page, say.status_heading());
    page.text([roman(say.exit_statuses())]).render()
}

fn is_common(arg: &Arg, root: &Command) -> bool {
    root.get_arguments().any(|common| common.get_help() == arg.get_help())
}

fn entry(page: &mut Roff, arg: &Arg) {
    let spellings =
        [arg.get_short().map(|short| format!("-{short}")), arg.get_long().map(|long| format!("--{long}"))];
    let flag = spellings.into_iter().flatten().collect::<Vec<_>>().join(", ");
    let value = arg.get_value_names().and_then(<[_]>::first).filter(|_| arg.get_action().takes_values());
    let gap = if flag.is_empty() || value.is_none() { "" } else { " " };
    page.control("TP", []).text([bold(flag), roman(gap), italic(value.map_or("", |value| value.as_str()))]);
    page.text([roman(arg.get_help().unwrap_or_default().to_string())]);
}
