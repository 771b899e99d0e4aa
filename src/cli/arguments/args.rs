//! The command line. What each flag is for is said by `help.rs`, in each language.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use ratatui::layout::Size;

use super::values::{Named, bytes, number_in, path, size};
use crate::base::limits;
use crate::lang::{Engine, ExtraRule, Scope, Strategy};
use crate::show::Locale;
use crate::syntax::{Names, Notation};

/// The groups of flags that have a heading of their own.
pub const SCREEN: &str = "screen";
pub const APPEARANCE: &str = "appearance";

#[derive(Parser)]
#[command(name = "pcfdb", version, max_term_width = 100)]
#[command(disable_help_flag = true, disable_version_flag = true, disable_help_subcommand = true)]
#[command(mut_arg("strategy", with_any))]
pub struct Cli {
    #[command(subcommand)]
    pub task: Option<Task>,
    #[command(flatten)]
    pub debug: DebugArgs,
    #[command(flatten)]
    _look: LookArgs,
    #[arg(short, long, alias = "help-all", global = true, action = ArgAction::Help)]
    #[arg(help_heading = None, display_order = 100)]
    help: Option<bool>,
    #[arg(short = 'V', long, action = ArgAction::Version, help_heading = None, display_order = 101)]
    version: Option<bool>,
}

#[derive(Subcommand)]
pub enum Task {
    Run {
        #[command(flatten)]
        program: ProgramArgs,
        #[arg(long)]
        result: bool,
    },
    Check(ProgramArgs),
    Trace(SequenceArgs),
    Reduce(ReduceArgs),
    Derive(DeriveArgs),
    Denote(DenoteArgs),
    Action(PageArgs),
    Verify(VerifyArgs),
    Export(ExportArgs),
    Rules(PageArgs),
    Link(LinkArgs),
    Examples {
        name: Option<String>,
    },
    Completions {
        shell: clap_complete::Shell,
    },
    Man,
    Help {
        command: Option<String>,
    },
}

#[derive(Args, Clone, Default, PartialEq)]
pub struct ProgramArgs {
    #[arg(group = "input", value_hint = ValueHint::FilePath, value_parser = path())]
    pub file: Option<PathBuf>,
    #[arg(short = 'e', value_name = "TEXT", group = "input", allow_hyphen_values = true)]
    pub text: Option<String>,
    #[arg(long, value_name = "NAME", group = "input")]
    pub example: Option<String>,
    #[arg(long, value_parser = Named::<Notation>::new())]
    pub lang: Option<Notation>,
    #[arg(long, value_parser = Named::<Names>::new())]
    pub names: Option<Names>,
    #[arg(long)]
    pub lines: bool,
    #[arg(long, value_parser = Named::of(Strategy::fixed()))]
    pub strategy: Option<Strategy>,
    #[arg(long, value_parser = Named::<Scope>::new())]
    pub scope: Option<Scope>,
    #[arg(long, value_parser = Named::<Engine>::new())]
    pub engine: Option<Engine>,
    #[arg(long, value_delimiter = ',', value_parser = Named::<ExtraRule>::new())]
    pub rule: Vec<ExtraRule>,
    #[arg(long)]
    pub untyped: bool,
    #[arg(long, value_name = "NAME : TYPE")]
    pub assume: Vec<String>,
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<usize>,
}

#[derive(Args, Default)]
#[command(next_help_heading = APPEARANCE)]
pub struct LookArgs {
    #[arg(long, global = true)]
    pub ascii: bool,
    #[arg(long, global = true, default_value_t)]
    pub color: ColorChoice,
    #[arg(long, global = true, value_parser = Named::<Locale>::new())]
    pub locale: Option<Locale>,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = SCREEN)]
pub struct ScreenArgs {
    #[arg(long, value_name = "NAME|FILE")]
    pub theme: Option<String>,
    #[arg(long)]
    pub present: bool,
    #[arg(long = "do", value_name = "COMMANDS")]
    pub script: Vec<String>,
}

#[derive(Args, Default, PartialEq)]
pub struct DebugArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[command(flatten)]
    pub screen: ScreenArgs,
    #[arg(long, value_name = "COLSxROWS", value_parser = size)]
    pub screenshot: Option<Size>,
    #[arg(long, requires = "screenshot")]
    pub format: Option<PictureFormat>,
}

#[derive(Args, Clone)]
pub struct RangeArgs {
    #[arg(long, value_name = "N")]
    pub from: Option<u64>,
    #[arg(long, value_name = "N")]
    pub to: Option<u64>,
}

#[derive(Args)]
pub struct SequenceArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(long, default_value = "text")]
    pub format: SequenceFormat,
    #[command(flatten)]
    pub range: RangeArgs,
}

#[derive(Args)]
#[command(mut_arg("strategy", with_any))]
pub struct ReduceArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(long, default_value = "text", requires_ifs([("dot", "graph"), ("svg", "graph")]))]
    pub format: ReduceFormat,
    #[command(flatten)]
    pub range: RangeArgs,
    #[arg(long, conflicts_with_all = ["from", "to"])]
    pub graph: bool,
    #[arg(long, value_name = "N", requires = "graph")]
    #[arg(default_value_t = limits::GRAPH_TERMS, value_parser = number_in(1..=100_000))]
    pub max_terms: u64,
}

#[derive(Args)]
pub struct DeriveArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(long, conflicts_with = "big_step")]
    pub typing: bool,
    #[arg(long)]
    pub big_step: bool,
    #[arg(long, conflicts_with_all = ["typing", "big_step"])]
    pub inference: bool,
    #[arg(long, conflicts_with_all = ["typing", "big_step", "inference"])]
    pub syntax: bool,
    #[arg(long, default_value = "text")]
    pub format: TreeFormat,
    #[arg(long, value_name = "N", value_parser = number_in(30..=u16::MAX.into()))]
    pub width: Option<u64>,
}

#[derive(Args)]
pub struct DenoteArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(long, value_name = "FUNCTION")]
    pub of: Option<String>,
    #[arg(long, value_name = "K", default_value_t = 6, requires = "of", value_parser = number_in(0..=1000))]
    pub depth: u64,
    #[arg(long, value_name = "N", default_value_t = 5, requires = "of", value_parser = number_in(0..=1000))]
    pub upto: u64,
    #[arg(long, default_value = "text", requires_if("json", "of"))]
    pub format: SequenceFormat,
}

#[derive(Args)]
pub struct PageArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(long, default_value = "text")]
    pub format: TreeFormat,
}

#[derive(Args)]
#[command(mut_arg("strategy", with_any))]
pub struct VerifyArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, value_parser = path())]
    pub more: Vec<PathBuf>,
    #[arg(long, default_value = "text")]
    pub format: SequenceFormat,
    #[arg(long)]
    pub tree: bool,
    #[arg(long)]
    pub finished: bool,
}

#[derive(Args)]
#[command(mut_arg("strategy", with_any))]
pub struct ExportArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, value_parser = path())]
    pub output: PathBuf,
    #[command(flatten)]
    pub range: RangeArgs,
    #[arg(long, value_name = "COLSxROWS", value_parser = size, default_value = "100x30")]
    pub size: Size,
    #[command(flatten)]
    pub screen: ScreenArgs,
}

#[derive(Args)]
#[command(mut_arg("strategy", with_any))]
pub struct LinkArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[arg(long = "do", value_name = "COMMANDS")]
    pub script: Vec<String>,
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url)]
    pub base: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SequenceFormat {
    Text,
    Json,
    Latex,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ReduceFormat {
    Text,
    Json,
    Latex,
    Dot,
    Svg,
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

/// For where somebody chooses each redex.
fn with_any(strategy: Arg) -> Arg {
    strategy.value_parser(Named::<Strategy>::new())
}

impl ReduceArgs {
    pub fn of_sequence(&self) -> SequenceArgs {
        let format = match self.format {
            ReduceFormat::Text => SequenceFormat::Text,
            ReduceFormat::Json => SequenceFormat::Json,
            ReduceFormat::Latex => SequenceFormat::Latex,
            ReduceFormat::Dot | ReduceFormat::Svg => unreachable!("these require `--graph`"),
        };
        SequenceArgs { program: self.program.clone(), format, range: self.range.clone() }
    }
}

impl SequenceFormat {
    /// For what is not written as JSON.
    pub fn of_page(self) -> TreeFormat {
        match self {
            SequenceFormat::Text | SequenceFormat::Json => TreeFormat::Text,
            SequenceFormat::Latex => TreeFormat::Latex,
        }
    }
}

impl LookArgs {
    /// Read ahead of the rest, so that they apply to the help and to a usage error too. A wrong value is skipped.
    pub fn among(arguments: &[OsString]) -> LookArgs {
        let mut words = arguments
            .iter()
            .skip(1)
            .map(|word| word.to_str().unwrap_or_default())
            .take_while(|&word| word != "--");
        let mut look = LookArgs::default();
        while let Some(word) = words.next() {
            let (flag, joined) =
                word.split_once('=').map_or((word, None), |(flag, value)| (flag, Some(value)));
            let mut value = || joined.or_else(|| words.next()).unwrap_or_default();
            match flag {
                "--ascii" => look.ascii = true,
                "--color" => look.color = value().parse().unwrap_or_default(),
                "--locale" => look.locale = value().parse().ok(),
                // Only a program may start with a hyphen.
                "-e" => _ = value(),
                _ => {}
            }
        }
        look
    }
}
