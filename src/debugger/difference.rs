//! Finding the first point where two runs of a program differ, and what differs there.

use std::ops::ControlFlow;

use crate::base::Symbol;
use crate::history::Snapshot;
use crate::lang::{Rule, Shape, Strategy, Term, TermId};
use crate::machine::Value;

pub struct Difference {
    pub position: u64,
    /// The variable or the argument in question.
    pub term: TermId,
    pub kind: DifferenceKind,
}

pub enum DifferenceKind {
    Lookup(Symbol, [Meaning; 2]),
    /// By value this is evaluated now, and by name it waits.
    Order(Waiting, Effect),
    Fix,
}

#[derive(Clone)]
pub enum Meaning {
    Value(Value),
    Suspended(TermId),
    Rerun,
    Unbound,
}

#[derive(Clone, Copy)]
pub enum Waiting {
    Argument,
    Binding,
    Part,
}

#[derive(Clone, Copy)]
pub enum Effect {
    Prints,
    Computes,
}

/// `Break(None)` means that both runs have ended alike.
type Round = ControlFlow<Option<Difference>>;

/// Under two scopes, the machines take the very same steps until a variable means something else.
pub fn compare_lookups(probes: &mut [Snapshot; 2]) -> Round {
    let (position, term) = (probes[0].reductions(), probes[0].term());
    let evaluating = probes[0].on_machine().is_some_and(|(_, state)| state.value().is_none());
    let steps = probes.each_mut().map(|probe| probe.advance().map(|event| event.rule));
    if let (Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name), true) =
        (&probes[0].program()[term].shape, evaluating)
    {
        let meanings = [0, 1].map(|side| {
            match (steps[side], probes[side].on_machine().and_then(|(_, state)| state.value())) {
                (Err(_), _) => Meaning::Unbound,
                (Ok(Rule::Rerun), _) => Meaning::Rerun,
                (_, Some(value)) => Meaning::Value(value.clone()),
                (_, None) => Meaning::Suspended(probes[side].term()),
            }
        });
        if !meanings[0].agrees_with(&meanings[1]) {
            return ControlFlow::Break(Some(Difference {
                position,
                term,
                kind: DifferenceKind::Lookup(*name, meanings),
            }));
        }
    }
    if steps.iter().any(Result::is_err) { ControlFlow::Break(None) } else { ControlFlow::Continue(()) }
}

/// Under two strategies, the runs reduce the same terms until one evaluates what the other leaves waiting.
pub fn compare_reductions(probes: &mut [Snapshot; 2]) -> Round {
    let position = probes[0].reductions();
    let mut next = probes.each_mut().map(next_redex);
    if next[0].as_ref().map(|(redex, _)| redex.id) == next[1].as_ref().map(|(redex, _)| redex.id) {
        return if next[0].is_some() { ControlFlow::Continue(()) } else { ControlFlow::Break(None) };
    }
    if probes[0].semantics().strategy != Strategy::Value {
        next.reverse();
    }
    let [by_value, by_name] = next;
    let order = |term: &Term, waiting| {
        let prints = by_value.as_ref().is_some_and(|(_, rule)| *rule == Rule::PrintOut);
        (term.id, DifferenceKind::Order(waiting, if prints { Effect::Prints } else { Effect::Computes }))
    };
    let (term, kind) = match (by_name.as_ref().map(|(redex, _)| (redex, &redex.shape)), &by_value) {
        (Some((redex, Shape::FixConstant(_))), _) => (redex.id, DifferenceKind::Fix),
        (Some((_, Shape::App(_, argument))), _) => order(argument, Waiting::Argument),
        (Some((_, Shape::Let(_, value, _))), _) => order(value, Waiting::Binding),
        (_, Some((redex, _))) | (Some((redex, _)), None) => order(redex, Waiting::Part),
        (None, None) => return ControlFlow::Break(None),
    };
    ControlFlow::Break(Some(Difference { position, term, kind }))
}

/// Steps just past the next reduction, and gives the term that it reduced.
fn next_redex(probe: &mut Snapshot) -> Option<(Term, Rule)> {
    loop {
        let redex = probe.redex();
        let rule = probe.advance().ok()?.rule;
        if rule.is_reduction() {
            return Some((probe.program()[redex].clone(), rule));
        }
    }
}

impl Meaning {
    /// Closures agree if their code does. A difference in what they captured shows when it is looked up.
    fn agrees_with(&self, other: &Meaning) -> bool {
        match (self, other) {
            (Meaning::Value(a), Meaning::Value(b)) => match (a, b) {
                (Value::Closure(a, _), Value::Closure(b, _)) => a == b,
                (Value::Bool(a), Value::Bool(b)) => a == b,
                _ => std::mem::discriminant(a) == std::mem::discriminant(b) && a.nat() == b.nat(),
            },
            (Meaning::Suspended(a), Meaning::Suspended(b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}
