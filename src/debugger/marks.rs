//! Marks: steps that the user has named, with all that it takes to see each again.

use super::job::Job;
use super::{Debugger, Notice, Refusal, Variant, View};
use crate::lang::{Engine, Scope, Semantics};

#[derive(Clone)]
pub struct Bookmark {
    pub name: String,
    pub step: u64,
    pub caption: Option<String>,
    semantics: Semantics,
    view: View,
    /// Among claims, the term that was selected.
    term: Option<usize>,
    /// With how many reductions the other run has made since this one ended.
    compared: Option<(Variant, u64)>,
}

impl Debugger {
    pub fn marks(&self) -> &[Bookmark] {
        &self.marks
    }

    /// What `save` keeps: the marks, and then this step if the user has made choices that none of them has.
    pub fn stops(&self) -> Vec<Bookmark> {
        let here = self.bookmark(String::new(), None);
        let is_kept = self.marks.iter().any(|mark| mark.has_run_of(&here));
        let path = (self.has_chosen && !is_kept).then_some(here);
        self.marks.iter().cloned().chain(path).collect()
    }

    /// For when they have become stops of the text.
    pub fn forget_stops(&mut self) {
        (self.marks, self.has_chosen) = (Vec::new(), false);
    }

    pub(super) fn mark(&mut self, name: Option<String>, caption: Option<String>) {
        let is_free = |name: &String| self.marks.iter().all(|mark| mark.name != *name);
        let name =
            name.or_else(|| (1..).map(|number: usize| number.to_string()).find(is_free)).unwrap_or_default();
        self.marks.retain(|mark| mark.name != name);
        self.marks.push(self.bookmark(name.clone(), caption));
        self.notice = Some(Notice::Marked(name));
    }

    /// A mark that was made among other choices takes those up again.
    pub(super) fn jump(&mut self, name: String) -> Result<(), Refusal> {
        let mark = self.marks.iter().find(|mark| mark.name == name).ok_or(Refusal::NoMark(name))?.clone();
        if let Some(term) = mark.term {
            self.run_term(term)?;
            if [self.view, mark.view].contains(&View::Claims) {
                self.open_view(mark.view)?;
            }
        }
        let semantics = self.moment.now.semantics().clone();
        if semantics.strategy == mark.semantics.strategy {
            self.switch_to(&Semantics { choices: mark.semantics.choices, ..semantics })?;
        }
        self.job = Some(Job::Seek(mark.step));
        Ok(())
    }

    fn bookmark(&self, name: String, caption: Option<String>) -> Bookmark {
        let now = &self.moment.now;
        let compared = self
            .comparison
            .as_ref()
            .map(|compared| (compared.variant, compared.position.saturating_sub(now.reductions())));
        Bookmark {
            name,
            step: now.step(),
            caption,
            semantics: now.semantics().clone(),
            view: self.view,
            term: self.homework().map(|homework| homework.at),
            compared,
        }
    }
}

impl Bookmark {
    fn has_run_of(&self, other: &Bookmark) -> bool {
        (&self.semantics, self.term) == (&other.semantics, other.term)
    }

    /// The commands that get here from the mark before, or from anywhere.
    pub(super) fn commands_after(&self, before: Option<&Bookmark>) -> Vec<String> {
        let Semantics { strategy, scope, engine, choices, .. } = &self.semantics;
        let mut commands: Vec<String> =
            self.term.iter().flat_map(|term| ["view claims".into(), format!("goto {}", term + 1)]).collect();
        if before.is_none_or(|before| !before.has_run_of(self) || before.view == View::Claims) {
            let before = before.map(|before| &before.semantics);
            // Every strategy goes with the machine and lexical scope, so passing through them is never refused.
            commands.extend(
                before.filter(|before| before.engine != Engine::Machine).map(|_| "engine machine".into()),
            );
            commands.extend(
                before.filter(|before| before.scope != Scope::Lexical).map(|_| "scope lexical".into()),
            );
            commands.extend([format!("strategy {strategy}"), format!("scope {scope}")]);
            commands.extend((*engine != Engine::Machine).then(|| format!("engine {engine}")));
            let mut reached = None;
            for (step, number) in choices.all().filter(|_| self.view != View::Claims) {
                commands.extend(self.term.filter(|_| reached.is_none()).map(|_| "view machine".into()));
                commands.extend((reached != Some(step)).then(|| format!("goto {step}")));
                commands.push(format!("choose {number}"));
                reached = Some(step + 1);
            }
        }
        if self.view != View::Claims {
            commands.extend([format!("view {}", self.view), format!("goto {}", self.step)]);
        }
        if let Some((variant, ahead)) = self.compared {
            commands.push(format!("compare {variant}"));
            commands.extend((ahead > 0).then(|| format!("step {ahead}")));
        }
        commands
    }
}
