//! `pcfdb link`: the address that `:link` would give after `--do`.

use std::io::Write;

use super::debug;
use crate::cli::arguments::args::{LinkArgs, ScreenArgs};
use crate::cli::{Console, Fault, Outcome};
use crate::screen::Marking;
use crate::terminal::Workspace;

pub fn link(args: &LinkArgs, console: &mut Console) -> Outcome {
    let screen = ScreenArgs { script: args.script.clone(), ..ScreenArgs::default() };
    let launch = debug::launch(&args.program, &screen, Marking::Styles, console)?;
    let mut app = debug::open_given(&args.program, launch, console)?;
    debug::settle(&mut app, &mut Workspace::default(), console)?;
    let base = args.base.clone().or(console.settings.base.clone());
    let address = app.link().address(base.as_deref()).map_err(|error| Fault::of_link(&error, console.say))?;
    writeln!(console, "{address}")?;
    Ok(base.map_or_else(|| console.remark(&console.say.link_has_no_base()), |_| Ok(()))?)
}
