//! Lessons: a title and a list of stops, written in comments so that the file is still a program.
//!
//! ```text
//! #: lesson TITLE
//! #: stop COMMAND; COMMAND
//! #: say CAPTION
//! ```

use super::{Bookmark, Command, CommandError, parse_script};
use crate::lang::{Engine, Scope};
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
        let lines =
            if source.text.contains(PREFIX) { syntax::lex(&source.text).comments } else { Vec::new() };
        let lines = lines.into_iter().filter_map(|span| {
            let text = source.slice(span).strip_prefix(PREFIX)?.trim();
            let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            Some((span, word, rest.trim()))
        });
        for (span, word, rest) in lines.skip_while(|&(_, word, _)| word != "lesson") {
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
                        stop_commands(rest).map_err(|problem| error(LessonProblem::Command(problem)))?;
                    lesson.stops.push(Stop { commands, caption: String::new() });
                }
                ("say", Some(stop)) => stop.caption = format!("{} {rest}", stop.caption).trim().into(),
                ("say", None) => return Err(error(LessonProblem::CaptionWithoutStop)),
                _ => return Err(error(LessonProblem::UnknownLine)),
            }
        }
        Ok(lesson)
    }

    /// The program as it is, with a stop added at its end for each mark.
    pub fn written_with(&self, source: &Source, title: &str, marks: &[Bookmark]) -> String {
        let one_line =
            |text: &str| text.replace(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c), " ");
        let mut text = source.as_written().trim_end().to_owned();
        if self.stops.is_empty() && self.title.is_empty() {
            text += &format!("\n\n{PREFIX} lesson {}", one_line(title));
        }
        let mut before: Option<&Bookmark> = None;
        for mark in marks {
            text += &format!("\n{PREFIX} stop {}", mark.commands_after(before).join("; "));
            text += &format!("\n{PREFIX} say {}", one_line(mark.caption.as_ref().unwrap_or(&mark.name)));
            before = Some(mark);
        }
        text + "\n"
    }
}

fn stop_commands(text: &str) -> Result<Vec<Command>, CommandError> {
    let checked = |(verb, command): (_, Command)| {
        if command.suits_a_lesson() { Ok(command) } else { Err(CommandError::NotInLesson(verb)) }
    };
    parse_script(text)?.into_iter().map(checked).collect()
}

impl Bookmark {
    /// The commands that get here from the mark before, or from anywhere.
    fn commands_after(&self, before: Option<&Bookmark>) -> Vec<String> {
        let mut commands = Vec::new();
        let way = |mark: &Bookmark| (mark.strategy, mark.scope, mark.engine);
        if before.is_none_or(|before| way(before) != way(self)) {
            // Every strategy goes with the machine and lexical scope, so passing through them is never refused.
            commands.extend(
                before.filter(|before| before.engine != Engine::Machine).map(|_| "engine machine".into()),
            );
            commands.extend(
                before.filter(|before| before.scope != Scope::Lexical).map(|_| "scope lexical".into()),
            );
            commands.extend([format!("strategy {}", self.strategy), format!("scope {}", self.scope)]);
            commands.extend((self.engine != Engine::Machine).then(|| format!("engine {}", self.engine)));
        }
        commands.extend([format!("view {}", self.view), format!("goto {}", self.step)]);
        if let Some((variant, ahead)) = self.compared {
            commands.push(format!("compare {variant}"));
            commands.extend((ahead > 0).then(|| format!("step {ahead}")));
        }
        commands
    }
}
