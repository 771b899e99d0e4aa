//! From a value back to a term. A closure is its function, with the values of its bindings put in.

use super::{Bindings, Performer, State, Value};
use crate::base::{Budget, Symbol, deep};
use crate::lang::{
    BinOp, GlobalId, GlobalScope, Presentation, Presented, Referent, Scope, Shape, Spelling, Term,
};

struct Reader<'a> {
    performer: &'a Performer,
    budget: Budget,
}

impl Performer {
    /// What a finished performance gave, in which the declarations that it `keeps` stay under their names.
    pub fn result(
        &self,
        state: &State,
        global_scope: GlobalScope,
        keeps: &dyn Fn(GlobalId) -> bool,
        nodes: u32,
    ) -> Presented {
        let mut reader = Reader { performer: self, budget: Budget::of(nodes) };
        let term = state.transients().map_or_else(Term::elided, |value| reader.value(value));
        let mut definition = |id| {
            let declared = state
                .declared
                .iter()
                .find(|binding| binding.token.referent == Some(Referent::Declaration(id)));
            Some(
                declared
                    .map_or_else(|| self.program[id].term.clone(), |binding| reader.value(&binding.value)),
            )
        };
        let presentation =
            Presentation { program: &self.program, scope: Scope::Lexical, global_scope, keeps, nodes };
        let presented = presentation.of(&term, &mut definition);
        Presented { is_cut: presented.is_cut || reader.budget.is_cut, ..presented }
    }
}

impl Reader<'_> {
    fn value(&mut self, value: &Value) -> Term {
        let shape = match value {
            Value::Closure(closure) => {
                return self.term(
                    &self.performer.program[closure.abstraction.code],
                    &closure.bindings,
                    &mut Vec::new(),
                );
            }
            _ if !self.budget.spend() => return Term::elided(),
            Value::Nat(number) => Shape::Num(number.clone(), Spelling::Digits),
            Value::Truth(truth) => Shape::Bool(*truth),
            Value::Pair(pair) => {
                deep(|| Shape::Binary(BinOp::Pair, self.value(&pair.0[0]), self.value(&pair.0[1])))
            }
        };
        Term::synthetic(shape)
    }

    /// The names that are `bound` inside the function stay as they are.
    fn term(&mut self, term: &Term, bindings: &Bindings, bound: &mut Vec<Symbol>) -> Term {
        if let Shape::Var(name) = term.shape
            && !bound.contains(&name)
            && let Some(binding) = bindings.look_up(name)
        {
            return deep(|| self.value(&binding.value));
        }
        if !self.budget.spend() {
            return Term::elided();
        }
        term.map_parts(|_, part| {
            let outside = bound.len();
            bound.extend(part.binders.iter().map(|binder| binder.name));
            *part.term = self.term(part.term, bindings, bound);
            bound.truncate(outside);
        })
    }
}
