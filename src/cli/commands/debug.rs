//! Plain `pcfdb`: the debugger on a terminal, or a picture of its screen.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use clap::ColorChoice;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use crate::cli::arguments::args::{DebugArgs, PictureFormat, ProgramArgs, ScreenArgs};
use crate::cli::{Console, Fault, Outcome, Status};
use crate::debugger::{Command, parse_script};
use crate::lang::{self, Checking, Loaded};
use crate::screen::{
    App, Choice, Document, HostRequest, Launch, Link, Look, Marking, Mode, Theme, Unopenable, picture,
};
use crate::show::Locale;
use crate::syntax::Source;
use crate::terminal::{Recovery, Session, Workspace, abilities, slice_of, themes};

/// `--do` runs for this long before the first frame, so that a mistake in it is reported as wrong usage.
const HEAD_START: Duration = Duration::from_millis(50);

pub fn debug(args: &DebugArgs, console: &mut Console) -> Outcome {
    let is_text = args.screenshot.is_some() && args.format != Some(PictureFormat::Svg);
    let marking = if is_text { Marking::Brackets } else { Marking::Styles };
    let mut launch = launch(&args.program, &args.screen, marking, console)?;
    let (say, look, mut workspace) = (console.say, launch.look.clone(), Workspace::default());
    let has_terminal = io::stdout().is_terminal() && abilities::takes_escapes();
    workspace.base = console.settings.base.clone();
    workspace.recovery = Recovery::of_user().filter(|_| has_terminal && args.screenshot.is_none());
    let mut app = match args.program.path().filter(|path| workspace.has_recovered(path)) {
        // What was saved before a crash may well be half written, and must not stand in the way of the rest.
        Some(path) => Some(
            workspace.open(Choice::File(path), launch.for_next_program()).map_err(|why| fault(why, say))?,
        ),
        None if args.program.is_given() => {
            let mut app = open_given(&args.program, launch.for_next_program(), console)?;
            workspace.offer_recovered(&mut app);
            Some(app)
        }
        None => None,
    };

    if let Some(size) = args.screenshot {
        let mut buffer = blank(size);
        match &mut app {
            Some(app) => settle(app, &mut workspace, console).map(|()| app.draw(&mut buffer))?,
            None => workspace.picker(look.clone()).draw(&mut buffer),
        };
        let picture = match &app {
            _ if is_text => picture::text(&buffer),
            Some(app) => picture::svg(&buffer, &app.look.theme),
            None => picture::svg(&buffer, &look.theme),
        };
        std::mem::forget(app);
        return Ok(console.write_all(picture.as_bytes())?);
    }

    if let Some(app) = &mut app {
        workspace.work_unchecked(app, &slice_of(HEAD_START)).map_err(Fault::usage)?;
    }
    if !has_terminal {
        return Err(Fault::usage(say.no_terminal()));
    }
    let failed = |error: io::Error| Fault::usage(say.terminal_failed(say.system_error(&error)));
    let mut session = Session::open().map_err(|_| Fault::usage(say.no_terminal()))?;
    loop {
        let mut shown = match app.take() {
            Some(given) => given,
            None => match session.pick(&workspace, look.clone()).map_err(failed)? {
                Some(choice) => {
                    workspace.open(choice, launch.for_next_program()).map_err(|why| fault(why, say))?
                }
                None => return Ok(()),
            },
        };
        if let Some(problem) = console.settings_problem.take() {
            shown.complain(problem);
        }
        let request = session.debug(&mut shown, &mut workspace);
        if !matches!(request, Ok(HostRequest::Pick)) {
            // Freeing a long history would only delay the exit.
            std::mem::forget(shown);
            return request.map(drop).map_err(failed);
        }
    }
}

pub fn launch(
    program: &ProgramArgs,
    screen: &ScreenArgs,
    marking: Marking,
    console: &mut Console,
) -> Result<Launch, Fault> {
    Ok(Launch {
        options: program.options(Checking::Typed),
        overrides: program.overrides(),
        limits: program.limits(u64::MAX),
        claim_steps: program.max_steps,
        look: look(screen, marking, console)?,
        mode: if screen.present || console.settings.present { Mode::Present } else { Mode::Desk },
        script: script(screen, console)?,
    })
}

fn look(args: &ScreenArgs, marking: Marking, console: &mut Console) -> Result<Look, Fault> {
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

fn script(args: &ScreenArgs, console: &Console) -> Result<Vec<Command>, Fault> {
    let commands = parse_script(&args.script.join(";"))
        .map_err(|error| Fault::usage(format!("--do: {}", console.say.command_error(&error))))?;
    Ok(commands.into_iter().map(|(_, command)| command).collect())
}

/// In place of a file there may be a link.
pub fn open_given(args: &ProgramArgs, launch: Launch, console: &Console) -> Result<App, Fault> {
    let say = console.say;
    let Some(address) = args.address() else { return open(args.source(say)?, args, launch, console) };
    let link = Link::read(&address).map_err(|error| Fault::of_link(&error, say))?;
    launch.following(&link).open_to_mend(Document::new(link.source(), None)).map_err(|why| fault(why, say))
}

pub fn open(source: Source, args: &ProgramArgs, launch: Launch, console: &Console) -> Result<App, Fault> {
    // What is no plain file, such as a pipe, cannot be read again.
    let document = Document::new(source, args.path().filter(|path| path.is_file()));
    let loaded = lang::load_either(document.source(), &launch.options);
    args.note_guesses(loaded.as_ref().map(Loaded::first), console);
    loaded.iter().try_for_each(|loaded| args.refuse_named_machine(loaded.first(), console.say))?;
    launch.open(document, loaded).map_err(|why| fault(why, console.say))
}

fn fault(why: Unopenable, say: Locale) -> Fault {
    match why {
        Unopenable::Program(failure) => Fault::of_failure(&failure, say),
        Unopenable::Lesson(diagnostic) => Fault::Diagnostics(Status::Program, vec![*diagnostic]),
        Unopenable::Unrunnable(why) => Fault::of_unrunnable(why, say),
    }
}

/// Carries out every waiting command, with no terminal.
pub fn settle(app: &mut App, workspace: &mut Workspace, console: &mut Console) -> Outcome {
    loop {
        workspace
            .work(app, &slice_of(Duration::from_millis(100)))
            .and_then(|()| app.check_unattended().map_err(|refusal| console.say.refusal(&refusal)))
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
