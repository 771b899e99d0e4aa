//! Lessons: a title and a list of stops, written in comments so that the file is still a program.
//!
//! ```text
//! #: lesson TITLE
//! #: stop COMMAND; COMMAND
//! #: say CAPTION
//! ```

use super::{Bookmark, Command, CommandError, Target, commands_in, parse_script};
use crate::syntax::{self, Source, Span};

const PREFIX: &str = "#:";

#[derive(Default)]
pub struct Lesson {
    pub title: String,
    pub stops: Vec<Stop>,
    /// The last line that is not part of the lesson. The rest would give the captions away.
    pub last_program_line: usize,
}

pub struct Stop {
    /// They carry on from where the stop before left off.
    pub commands: Vec<Command>,
    pub caption: String,
}

pub struct LessonError {
    pub span: Span,
    pub problem: LessonProblem,
}

pub enum LessonProblem {
    Command(CommandError),
    UnknownLine,
    CaptionWithoutStop,
}

impl Lesson {
    /// A program that has no `#: lesson` line gives a lesson with no stops.
    pub fn read(source: &Source) -> Result<Lesson, LessonError> {
        let is_lesson_line = |line: &usize| {
            source.line(*line).trim_start().starts_with(PREFIX) || source.line(*line).trim().is_empty()
        };
        let mut lesson = Lesson { last_program_line: source.line_count(), ..Lesson::default() };
        for LessonLine { span, word, rest } in lines_of(&source.text) {
            let error = |problem| LessonError { span, problem };
            match (word, lesson.stops.last_mut()) {
                ("", _) => {}
                ("lesson", _) => {
                    lesson.title = rest.into();
                    lesson.last_program_line =
                        (1..=source.line_count()).rfind(|line| !is_lesson_line(line)).unwrap_or(1);
                }
                ("stop", _) => {
                    let commands =
                        Lesson::commands(rest).map_err(|problem| error(LessonProblem::Command(problem)))?;
                    // In a text with a block, that waits until the stop is reached.
                    if let Some(unknown) = commands
                        .iter()
                        .find_map(unknown_rule)
                        .filter(|_| syntax::find_block(source).is_none())
                    {
                        return Err(error(LessonProblem::Command(unknown)));
                    }
                    lesson.stops.push(Stop { commands, caption: String::new() });
                }
                ("say", Some(stop)) => stop.caption = format!("{} {rest}", stop.caption).trim().into(),
                ("say", None) => return Err(error(LessonProblem::CaptionWithoutStop)),
                _ => return Err(error(LessonProblem::UnknownLine)),
            }
        }
        Ok(lesson)
    }

    /// Those of one stop, if a lesson may use them all.
    pub fn commands(text: &str) -> Result<Vec<Command>, CommandError> {
        let checked = |(verb, command): (_, Command)| {
            if command.suits_a_lesson() { Ok(command) } else { Err(CommandError::NotInLesson(verb)) }
        };
        parse_script(text)?.into_iter().map(checked).collect()
    }

    /// `program` with a stop added at its end for each mark. It need not be one that runs.
    pub fn with_stops(program: &str, title: &str, marks: &[Bookmark]) -> String {
        let one_line =
            |text: &str| text.replace(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c), " ");
        let mut text = program.trim_end().to_owned();
        if lines_of(program).next().is_none() {
            text += &format!("\n\n{PREFIX} lesson {}", one_line(title));
        }
        let mut before: Option<&Bookmark> = None;
        for mark in marks {
            text += &format!("\n{PREFIX} stop {}", mark.commands_after(before).join("; "));
            let caption = one_line(mark.caption.as_ref().unwrap_or(&mark.name));
            text.extend((!caption.is_empty()).then(|| format!("\n{PREFIX} say {caption}")));
            before = Some(mark);
        }
        text + "\n"
    }

    /// `program` under a new first line. The stops that name a line still name the same one.
    pub fn under(first_line: &str, program: &str) -> String {
        let (mut text, mut copied) = (format!("{first_line}\n"), 0);
        for stop in lines_of(program).filter(|line| line.word == "stop") {
            let commands: Vec<String> = commands_in(stop.rest).map(one_line_lower).collect();
            text += &program[copied..stop.span.start as usize];
            text += &program[stop.span.range()].replacen(stop.rest, &commands.join(";"), 1);
            copied = stop.span.end as usize;
        }
        text + &program[copied..]
    }
}

fn unknown_rule(command: &Command) -> Option<CommandError> {
    if let Command::Break(Target::Rule(rule), ..) = command {
        CommandError::of_rule(*rule, &[])
    } else {
        None
    }
}

/// `#: WORD REST`
struct LessonLine<'a> {
    span: Span,
    word: &'a str,
    rest: &'a str,
}

/// From `#: lesson` on.
fn lines_of(text: &str) -> impl Iterator<Item = LessonLine<'_>> {
    let comments = if text.contains(PREFIX) { syntax::lex(text).comments } else { Vec::new() };
    let lines = comments.into_iter().filter_map(|span| {
        let line = text[span.range()].strip_prefix(PREFIX)?.trim();
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        Some(LessonLine { span, word, rest: rest.trim() })
    });
    lines.skip_while(|line| line.word != "lesson")
}

fn one_line_lower(command: &str) -> String {
    let line = match parse_script(command).as_deref() {
        Ok([(_, Command::Until(line) | Command::Break(Target::Line(line), ..))]) => *line,
        Ok([(_, Command::Break(Target::Subterm(position), ..))]) => position.line,
        Ok(_) | Err(_) => return command.into(),
    };
    // The line is the first number of these commands.
    command.replacen(&line.to_string(), &line.saturating_add(1).to_string(), 1)
}
