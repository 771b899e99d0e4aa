//! Where the debugger stands, as the commands that get there.

use super::breakpoints::places;
use super::{Author, Breakpoint, Debugger, Lifetime, Switch, Target, View};
use crate::syntax::Position;

impl Debugger {
    /// From any state of the same text, apart from the user's breakpoints and displays, which it must not have yet.
    pub fn script(&self) -> Vec<String> {
        // Every strategy goes with these, so nothing that follows is refused.
        let engine = if self.program().extension.is_some() { "engine rewriter" } else { "engine machine" };
        let mut script: Vec<String> = [engine, "scope lexical", "grain machine"].map(String::from).into();
        if self.is_both() && self.homework().is_none() {
            script.extend(["view claims", "goto 0"].map(String::from));
        }
        script.extend(self.bookmark_in(self.view).commands_after(None));

        let can_be_set = |breakpoint: &&Breakpoint| {
            breakpoint.id.author == Author::User
                && places::resolve(breakpoint.trigger.target, &self.moment.now).is_ok()
        };
        let settings =
            self.breakpoints.all().iter().filter(can_be_set).filter_map(|one| Some((one, setting(one)?)));
        for ((breakpoint, setting), number) in settings.zip(1..) {
            script.push(setting);
            script.extend((breakpoint.switch == Switch::Off).then(|| format!("disable {number}")));
        }
        let displays = self.displays.all().iter().filter(|display| display.id.author == Author::User);
        script.extend(displays.map(|display| format!("display {}", display.query.text)));
        script.push(format!("grain {}", self.grain));
        // Either also takes away the notice of the command before.
        script.push(match self.view == View::Claims {
            true => "view claims".into(),
            false => format!("frame {}", self.frame.map_or(0, |frame| frame + 1)),
        });
        script
    }
}

/// The command that sets it. That of an `until` has none.
fn setting(Breakpoint { lifetime, trigger, .. }: &Breakpoint) -> Option<String> {
    let verb = match lifetime {
        Lifetime::Lasting => "break",
        Lifetime::OneHit => "tbreak",
        Lifetime::OneRun => return None,
    };
    let target = match trigger.target {
        Target::Line(line) => line.to_string(),
        Target::Subterm(Position { line, column }) => format!("{line}:{column}"),
        Target::Function(name) => name.to_string(),
        Target::Print => "print".into(),
        Target::Rule(rule) => format!("rule {rule}"),
        Target::Depth(depth) => format!("depth {depth}"),
    };
    let condition = trigger.condition.as_ref().map(|condition| format!(" if {}", condition.text));
    Some(format!("{verb} {target}{}", condition.unwrap_or_default()))
}
