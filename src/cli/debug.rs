//! Plain `pcfdb`: the debugger on a terminal, or a picture of its screen.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use clap::ColorChoice;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use super::args::{DebugArgs, PictureFormat, ProgramArgs, ScreenArgs};
use super::{Console, Fault, Outcome, Status};
use crate::debugger::{Command, Debugger, ScreenCommand, View, parse_script};
use crate::history::Slice;
use crate::lang::Checking;
use crate::screen::{App, Choice, Listing, Look, Marking, Mode, Picker, TerminalRequest, Theme, picture};
use crate::syntax::Source;
use crate::terminal::{Session, Workspace, abilities, files, themes};

/// `--do` runs for this long before the first frame, so that a mistake in it is reported as wrong usage.
const HEAD_START: Duration = Duration::from_millis(50);

pub fn debug(args: &DebugArgs, console: &mut Console) -> Outcome {
    let is_text = args.screenshot.is_some() && args.format != Some(PictureFormat::Svg);
    let look = look(&args.screen, if is_text { Marking::Brackets } else { Marking::Styles }, console)?;
    let script = script(&args.screen, console)?;
    let open = |source, console: &Console| {
        open(source, &args.program, &args.screen, script.clone(), look.clone(), u64::MAX, console)
    };
    let mut app =
        if args.program.is_given() { Some(open(args.program.source(console.say)?, console)?) } else { None };

    if let Some(size) = args.screenshot {
        let mut buffer = blank(size);
        match &mut app {
            Some((app, workspace)) => settle(app, workspace, console).map(|()| app.draw(&mut buffer))?,
            None => Picker::new(look.clone(), files::programs_here()).draw(&mut buffer),
        };
        let picture = match &app {
            _ if is_text => picture::text(&buffer),
            Some((app, _)) => picture::svg(&buffer, &app.look.theme),
            None => picture::svg(&buffer, &look.theme),
        };
        std::mem::forget(app);
        return Ok(console.write_all(picture.as_bytes())?);
    }

    if let Some((app, workspace)) = &mut app {
        workspace.work(app, &Slice::lasting(HEAD_START)).map_err(Fault::usage)?;
    }
    let (say, mut first_script) = (console.say, if app.is_none() { script.clone() } else { Vec::new() });
    if !io::stdout().is_terminal() || !abilities::takes_escapes() {
        return Err(Fault::usage(say.no_terminal()));
    }
    let failed = |error: io::Error| Fault::usage(say.terminal_failed(say.system_error(&error)));
    let mut session = Session::open().map_err(|_| Fault::usage(say.no_terminal()))?;
    loop {
        let (mut shown, mut workspace) = match app.take() {
            Some(given) => given,
            None => match session
                .pick(&mut Picker::new(look.clone(), files::programs_here()))
                .map_err(failed)?
            {
                Some(choice) => open_choice(choice, args, &look, std::mem::take(&mut first_script), console)?,
                None => return Ok(()),
            },
        };
        if let Some(problem) = console.settings_problem.take() {
            shown.complain(problem);
        }
        let request = session.debug(&mut shown, &mut workspace);
        if !matches!(request, Ok(TerminalRequest::Pick)) {
            // Freeing a long history would only delay the exit.
            std::mem::forget(shown);
            return request.map(drop).map_err(failed);
        }
    }
}

/// A file starts as an empty program and is then read in, so that one with an error opens too, ready to be mended.
fn open_choice(
    choice: Choice,
    args: &DebugArgs,
    look: &Look,
    script: Vec<Command>,
    console: &Console,
) -> Result<(App, Workspace), Fault> {
    let open = |source, file: Option<&String>, script| {
        let program = ProgramArgs { file: file.map(Into::into), ..args.program.clone() };
        open(source, &program, &args.screen, script, look.clone(), u64::MAX, console)
    };
    match choice {
        Choice::Example(example) => open(example.source(), None, script),
        Choice::New => open(
            Source::new(console.say.new_program(), ""),
            None,
            vec![Command::Screen(ScreenCommand::Insert)],
        ),
        Choice::File(name) => {
            let (mut app, mut workspace) = open(Source::new(&name, ""), Some(&name), Vec::new())?;
            workspace.reload(&mut app).unwrap_or_else(|message| app.complain(message));
            app.start_lesson();
            script.into_iter().for_each(|command| app.submit(command));
            Ok((app, workspace))
        }
    }
}

pub fn look(args: &ScreenArgs, marking: Marking, console: &mut Console) -> Result<Look, Fault> {
    let theme = match (&args.theme, console.colour, console.settings.theme.clone()) {
        (Some(name), ..) => themes::load(name, console.say).map_err(Fault::usage)?,
        (_, ColorChoice::Never, _) => Theme::mono(),
        // A mistake in the settings must not keep the debugger from opening.
        (_, _, Some(name)) => themes::load(&name, console.say).unwrap_or_else(|problem| {
            console.error(&problem);
            console.settings_problem = Some(problem);
            Theme::usual()
        }),
        _ => Theme::usual(),
    };
    Ok(Look { locale: console.say, charset: console.charset, theme, marking })
}

pub fn script(args: &ScreenArgs, console: &Console) -> Result<Vec<Command>, Fault> {
    let commands = parse_script(&args.script.join(";"))
        .map_err(|error| Fault::usage(format!("--do: {}", console.say.command_error(&error))))?;
    Ok(commands.into_iter().map(|(_, command)| command).collect())
}

/// `steps` is the limit that applies unless `--max-steps` is given.
pub fn open(
    source: Source,
    args: &ProgramArgs,
    screen: &ScreenArgs,
    script: Vec<Command>,
    look: Look,
    steps: u64,
    console: &Console,
) -> Result<(App, Workspace), Fault> {
    let (say, mut options) = (console.say, args.options(Checking::Typed));
    let program = args.read(source, &options, console).or_else(|failure| {
        // Asking for a view of types asks to see where an ill-typed program fails.
        let program = failure.ill_typed().filter(|_| {
            script.iter().any(|command| matches!(command, Command::View(View::Types | View::Inference)))
        });
        options.checking = Checking::Untyped;
        program.cloned().ok_or_else(|| Fault::of_failure(&failure, say))
    })?;
    let workspace = Workspace::new(args.path());
    let listing = Listing::new(&program, workspace.backing(), options, args.semantics(&program), say);
    let listing = listing.map_err(|diagnostic| Fault::Diagnostics(Status::Program, vec![*diagnostic]))?;
    let debugger = Debugger::new(args.start(&program, say)?, args.limits(steps));
    let mut app = App::new(
        debugger,
        listing,
        look,
        if screen.present || console.settings.present { Mode::Present } else { Mode::Desk },
    );
    script.into_iter().for_each(|command| app.submit(command));
    Ok((app, workspace))
}

/// Carries out every waiting command, with no terminal.
pub fn settle(app: &mut App, workspace: &mut Workspace, console: &mut Console) -> Outcome {
    loop {
        workspace
            .work(app, &Slice::lasting(Duration::from_millis(100)))
            .and_then(|()| app.check_unattended())
            .map_err(Fault::usage)?;
        if !app.has_work() {
            return Ok(());
        }
        console.progress(app.debugger.progress())?;
    }
}

pub fn blank(size: Size) -> Buffer {
    Buffer::empty(Rect::from((Position::ORIGIN, size)))
}
