//! The command line.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PathBufValueParser, PossibleValue, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use ratatui::layout::Size;
use strum::IntoEnumIterator;

use crate::lang::{Engine, ExtraRule, Scope, Strategy};
use crate::show::Locale;
use crate::syntax::{Names, Notation};
use crate::terminal::files;
use crate::verify::Stepping;

const EXAMPLES: &str = "\
Examples:
  pcfdb                                   pick a built-in example
  pcfdb sum.fd4                           step through a program; ? shows the keys
  pcfdb sum.fd4 --do 'break sum; c'       start at the first call of sum
  pcfdb --example lesson-fix --present    give a lesson at a projector
  pcfdb run -e 'print \"n = \" (1 + 2)'     run a term
  pcfdb reduce -e '(\\x y. x) y'           show each reduction
  pcfdb derive --example sum              show the typing derivation
  pcfdb export sum.fd4 -o sum.html        write a handout

Exit status:
  0 done, 1 an error in the program, 2 wrong usage or an unreadable file, 3 stuck,
  4 a limit was reached or a claim is undecided, 5 a claim is false";

/// A time-travel step debugger for PCF and FD4
#[derive(Parser)]
#[command(name = "pcfdb", version, after_help = EXAMPLES, max_term_width = 100)]
#[command(override_usage = "pcfdb [OPTIONS] [FILE]\n       pcfdb <COMMAND> [OPTIONS] [FILE]")]
pub struct Cli {
    #[command(subcommand)]
    pub task: Option<Task>,
    #[command(flatten)]
    pub debug: DebugArgs,
    #[command(flatten)]
    pub look: LookArgs,
}

#[derive(Subcommand)]
pub enum Task {
    /// Run a program: its printed lines, and the value of each bare term
    Run {
        #[command(flatten)]
        program: ProgramArgs,
        /// Without a bare term, show the value of the last declaration
        #[arg(long)]
        result: bool,
    },
    /// Show the type of each declaration
    Check(ProgramArgs),
    /// Show the machine's states
    Trace(SequenceArgs),
    /// Show the small-step reduction sequence
    Reduce(SequenceArgs),
    /// Show a derivation tree
    Derive(DeriveArgs),
    /// Show the denotation, or a recursive function's approximants
    Denote(DenoteArgs),
    /// Show the action that a program denotes
    Action(PageArgs),
    /// Check equations, reduction sequences and judgements
    Verify(VerifyArgs),
    /// Write a lesson, or a range of steps, as one offline HTML page
    Export(ExportArgs),
    /// List the built-in examples, or print one
    Examples { name: Option<String> },
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

#[derive(Args, Clone, Default, PartialEq)]
pub struct ProgramArgs {
    /// The program, or - for standard input
    #[arg(group = "input", value_hint = ValueHint::FilePath, value_parser = path())]
    pub file: Option<PathBuf>,
    /// The program's text, in place of a file
    #[arg(short = 'e', value_name = "TEXT", group = "input", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// A built-in example, in place of a file
    #[arg(long, value_name = "NAME", group = "input")]
    pub example: Option<String>,
    /// The notation [default: from a `# lang:` comment, the extension or the text]
    #[arg(long, value_parser = Named::<Notation>::new())]
    pub lang: Option<Notation>,
    /// Whether xy is one name or two [default: two, if that leaves fewer names free]
    #[arg(long, value_parser = Named::<Names>::new())]
    pub names: Option<Names>,
    /// Take a term a line
    #[arg(long)]
    pub lines: bool,
    /// The order of evaluation; cbv, eager, cbn, lazy and normal work too [default: the notation's]
    #[arg(long, value_parser = Named::<Strategy>::new().map(Stepping::By))]
    pub strategy: Option<Stepping>,
    /// Which environment a name is looked up in [default: lexical]
    #[arg(long, value_parser = Named::<Scope>::new())]
    pub scope: Option<Scope>,
    /// What runs the program [default: the machine, where it can]
    #[arg(long, value_parser = Named::<Engine>::new())]
    pub engine: Option<Engine>,
    /// Add a reduction rule: pred(zero) to zero, reducing under a lambda, or \x. f x to f
    #[arg(long, value_delimiter = ',', value_parser = Named::<ExtraRule>::new())]
    pub rule: Vec<ExtraRule>,
    /// Skip the type checker, and allow free variables
    #[arg(long)]
    pub untyped: bool,
    /// Give a free variable a type, as in 'x : Bool'
    #[arg(long, value_name = "NAME : TYPE")]
    pub assume: Vec<String>,
    /// Allow a run of exactly N steps
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Allow this much memory, as in 500M or 4G [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<usize>,
}

#[derive(Args)]
#[command(next_help_heading = "Appearance")]
pub struct LookArgs {
    /// Draw with ASCII only
    #[arg(long, global = true)]
    pub ascii: bool,
    /// When to use colours
    #[arg(long, global = true, value_name = "WHEN", default_value_t)]
    pub color: ColorChoice,
    /// The language of messages [default: the system's]
    #[arg(long, global = true, value_parser = Named::<Locale>::new())]
    pub locale: Option<Locale>,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Screen")]
pub struct ScreenArgs {
    /// default, dark, light, projector, colour-blind, mono, one of your own, or a file
    #[arg(long, value_name = "NAME|FILE")]
    pub theme: Option<String>,
    /// Lay the screen out for a projector
    #[arg(long)]
    pub present: bool,
    /// Debugger commands to run at the start, with ; between them
    #[arg(long = "do", value_name = "COMMANDS")]
    pub script: Vec<String>,
}

#[derive(Args, Default, PartialEq)]
pub struct DebugArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[command(flatten)]
    pub screen: ScreenArgs,
    /// Print the screen as it is after --do, and exit; needs no terminal
    #[arg(long, value_name = "COLSxROWS", value_parser = size)]
    pub screenshot: Option<Size>,
    /// The format of the screenshot [default: text]
    #[arg(long, requires = "screenshot")]
    pub format: Option<PictureFormat>,
}

#[derive(Args)]
pub struct RangeArgs {
    /// The first step to show [default: 0]
    #[arg(long, value_name = "N")]
    pub from: Option<u64>,
    /// The last step to show [default: the end]
    #[arg(long, value_name = "N")]
    pub to: Option<u64>,
}

#[derive(Args)]
pub struct SequenceArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// JSON is one object a line, and LaTeX is a whole document
    #[arg(long, default_value = "text")]
    pub format: SequenceFormat,
    #[command(flatten)]
    pub range: RangeArgs,
}

#[derive(Args)]
pub struct DeriveArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// The typing derivation, which is the default
    #[arg(long, conflicts_with = "big_step")]
    pub typing: bool,
    /// The evaluation derivation
    #[arg(long)]
    pub big_step: bool,
    /// Type inference: the equations, and each step of solving them
    #[arg(long, conflicts_with_all = ["typing", "big_step"])]
    pub inference: bool,
    /// LaTeX is a whole document that uses bussproofs
    #[arg(long, default_value = "text")]
    pub format: TreeFormat,
    /// The columns that a tree may take [default: the terminal's, or 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(30..))]
    pub width: Option<u16>,
}

#[derive(Args)]
pub struct DenoteArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// Tabulate the approximants of this function, which may have leading arguments: 'mul 5'
    #[arg(long, value_name = "FUNCTION")]
    pub of: Option<String>,
    /// The last approximant
    #[arg(long, value_name = "K", default_value_t = 6, requires = "of", value_parser = clap::value_parser!(u64).range(..=1000))]
    pub depth: u64,
    /// The last argument
    #[arg(long, value_name = "N", default_value_t = 5, requires = "of", value_parser = clap::value_parser!(u64).range(..=1000))]
    pub upto: u64,
    /// JSON is a row of the table a line, and LaTeX is a whole document
    #[arg(long, default_value = "text", requires_if("json", "of"))]
    pub format: SequenceFormat,
}

#[derive(Args)]
pub struct PageArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// LaTeX is a whole document
    #[arg(long, default_value = "text")]
    pub format: TreeFormat,
}

#[derive(Args)]
#[command(mut_arg("strategy", |arg| arg.value_parser(Named::of(Strategy::iter().map(Stepping::By).chain([Stepping::Any])))))]
pub struct VerifyArgs {
    #[command(flatten)]
    pub page: PageArgs,
    /// Show each proof as a derivation
    #[arg(long)]
    pub tree: bool,
}

#[derive(Args)]
pub struct ExportArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// The page to write, or - for standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, value_parser = path())]
    pub output: PathBuf,
    #[command(flatten)]
    pub range: RangeArgs,
    /// The size of each screen
    #[arg(long, value_name = "COLSxROWS", value_parser = size, default_value = "100x30")]
    pub size: Size,
    #[command(flatten)]
    pub screen: ScreenArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SequenceFormat {
    Text,
    Json,
    Latex,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum TreeFormat {
    Text,
    Latex,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum PictureFormat {
    Text,
    Svg,
}

/// Reads an enum of a lower layer, which knows its names but not clap.
#[derive(Clone)]
struct Named<T>(Vec<T>);

impl<T: IntoEnumIterator> Named<T> {
    fn new() -> Self {
        Named::of(T::iter())
    }
}

impl<T> Named<T> {
    fn of(choices: impl Iterator<Item = T>) -> Self {
        Named(choices.collect())
    }
}

impl<T: FromStr + Display + Clone + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<T, clap::Error> {
        let choices = self.0.iter().map(T::to_string).collect::<Vec<_>>().join(", ");
        let read = move |text: &str| text.parse().map_err(|_| format!("the choices are {choices}"));
        read.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|choice| PossibleValue::new(choice.to_string()))))
    }
}

fn path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().map(files::expanded)
}

fn bytes(text: &str) -> Result<usize, String> {
    let upper = text.trim().to_ascii_uppercase();
    let text = upper.trim_end_matches('B').trim_end_matches('I');
    let shift = ['K', 'M', 'G', 'T']
        .iter()
        .position(|&unit| text.ends_with(unit))
        .map_or(0, |index| 10 * (index + 1));
    let amount: Option<f64> = text[..text.len() - shift.min(1)].trim().parse().ok();
    let bytes =
        amount.filter(|&amount| amount > 0.0).map(|amount| (amount * (1_u64 << shift) as f64) as usize);
    bytes.ok_or_else(|| "write a size such as 500M or 4G".into())
}

fn size(text: &str) -> Result<Size, String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=1000).contains(side));
    let size = text
        .split_once(['x', 'X', '×'])
        .and_then(|(columns, rows)| Some(Size::new(side(columns)?, side(rows)?)));
    size.ok_or_else(|| "write columns and rows, each from 1 to 1000, such as 80x24".into())
}
