//! The recursive function that a state is running, as the approximants view needs it.

use crate::denote::Recursive;
use crate::lang::{GlobalScope, Program, Shape, Term};
use crate::machine::{Call, Env, Folding, Machine, Reader, State};

const FRAMES: usize = 200;
const NODES: u32 = 2000;

pub struct Recursion<'a> {
    pub call: Call<'a>,
    /// One that belongs to the call.
    pub env: &'a Env,
    /// With the call's arguments, but for the last.
    pub function: Recursive,
    pub last: Term,
}

/// For the innermost call of a recursive function that has all its arguments.
pub fn recursion<'a>(machine: &'a Machine, state: &'a State) -> Option<Recursion<'a>> {
    let program = &machine.program;
    let envs = [&state.env].into_iter().chain(state.kont.frames().take(FRAMES).map(|frame| &frame.env));
    let calls = envs
        .filter_map(|env| Some((env, env.call(program)?)))
        .filter(|(_, call)| call.function.takes_last_param());
    let recursive =
        calls.filter_map(|(env, call)| Some((env, call, fixed_point(program, call.closure(program).0)?)));
    // A suspended argument runs in an older environment than that of the call that needs it.
    let (env, call, fixed_point) = recursive.max_by_key(|(_, call, _)| call.step())?;
    let mut reader = Reader::new(machine, Folding::Only(&|_| true), GlobalScope::END, NODES);
    let mut arguments: Vec<Term> =
        call.arguments(program).into_iter().map(|value| reader.value(value)).collect();
    let last = arguments.pop()?;
    let function = reader.term(fixed_point.id(), call.closure(program).1);
    let function =
        if let Shape::Global(_, id) = function.shape { program[id].term.clone() } else { function };
    Some(Recursion { call, env, function: Recursive::new(function, arguments)?, last })
}

/// The `fix f x. t`, `μf. λx. t` or `fix (λf. λx. t)` that `function` is, or is the body of.
fn fixed_point<'a>(program: &'a Program, function: &'a Term) -> Option<&'a Term> {
    let mut around = program.ancestors(function.id()).zip(0..3);
    let (found, _) = around.find(|(term, levels)| {
        let own_levels = [
            matches!(term.shape, Shape::Fix(..)),
            matches!(term.shape, Shape::Mu(..)),
            matches!(term.shape, Shape::App(..)),
        ];
        own_levels[*levels] && Recursive::knot(term).is_some_and(|(_, own)| own.is_some())
    })?;
    Some(found)
}
