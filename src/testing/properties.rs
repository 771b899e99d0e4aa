//! What must hold for every program.

use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::select;
use strum::IntoEnumIterator;

use super::{choices, config, fingerprint, finish, program_in, start, states};
use crate::base::Limits;
use crate::examples;
use crate::history::{History, Slice, Snapshot, Watch};
use crate::lang::{
    self, ExtraRule, Halt, LoadOptions, Presentation, Program, Scope, Semantics, Site, Strategy,
};
use crate::lang::{Term, TermId, nameless};
use crate::machine::{Folding, Plan, Reader};
use crate::show::{Diagnostic, Locale, Paint, Printer};
use crate::syntax::{self, Notation, Source};

const TYPED: [Notation; 5] = [Notation::Fd4, Notation::Pcf0, Notation::Stlc, Notation::Pcf, Notation::Curry];
const STRATEGIES: [Strategy; 2] = [Strategy::Value, Strategy::Name];
const LIMITS: Limits = Limits { steps: 3000, memory: usize::MAX };

/// Without `pred0`, well-typed `stlc` can get stuck.
fn semantics(strategy: Strategy) -> Semantics {
    Semantics { strategy, extra: vec![ExtraRule::Pred0], ..Semantics::usual(Notation::Fd4) }
}

fn engines(program: &Rc<Program>, strategy: Strategy) -> [Snapshot; 2] {
    [Snapshot::start, Snapshot::start_rewriting]
        .map(|start| start(program, &semantics(strategy)).ok().unwrap())
}

/// With no top-level name left in it.
fn expand(term: &Term, program: &Program) -> Term {
    let presentation = Presentation {
        program,
        scope: Scope::Lexical,
        site: Site::START,
        keeps: &|_| false,
        nodes: u32::MAX,
    };
    presentation.of(term, &mut |id| Some(program[id].term.clone())).term
}

fn whole_term(snapshot: &Snapshot) -> Term {
    match snapshot {
        Snapshot::Machine(machine, state) => {
            Reader::new(machine, Folding::Only(&|_| false), Site::START, 30_000).whole(state, usize::MAX)
        }
        Snapshot::Rewriter(rewriter, state) => {
            let whole = state.place.context.plug(state.place.focus.clone(), usize::MAX);
            rewriter.present(&whole, Site::START, &|_| false, 30_000).term
        }
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_engines_never_get_stuck_and_agree(choices in choices(), notation in select(&TYPED), strategy in select(&STRATEGIES)) {
        let program = program_in(Some(notation), &choices.program(notation));
        let [mut machine, mut rewriter] = engines(&program, strategy);
        let [(halt, output), (other_halt, other_output)] = [finish(&mut machine, LIMITS), finish(&mut rewriter, LIMITS)];
        prop_assert!(!matches!(halt, Halt::Stuck(_)) && !matches!(other_halt, Halt::Stuck(_)));
        prop_assert!(output.starts_with(&other_output) || other_output.starts_with(&output));
        if halt == Halt::Finished {
            let [value, other_value] = [machine, rewriter].map(|last| last.full_result(LIMITS).ok().map(|result| nameless(&result, &program, u32::MAX)));
            prop_assert_eq!(output, other_output);
            // A part of a pair that has waited may never end.
            prop_assert!(value == other_value && value.is_some() || value.is_none() && strategy == Strategy::Name);
        }
    }

    #[test]
    fn printing_then_parsing_is_the_identity(choices in choices(), notation in select(Notation::iter().collect::<Vec<_>>()), width in 10_usize..200) {
        let program = program_in(Some(notation), &choices.program(notation));
        let term = expand(program.bare.as_ref().unwrap(), &program);
        let lines: Vec<String> = Printer::exact(&program).layout(&term, width).iter().map(ToString::to_string).collect();
        let again = program_in(Some(notation), &lines.join("\n"));
        let parsed = again.bare.as_ref().unwrap();
        prop_assert_eq!(nameless(parsed, &again, u32::MAX), nameless(&term, &program, u32::MAX));
        prop_assert_eq!(Printer::exact(&again).flat(parsed), Printer::exact(&program).flat(&term));
    }

    #[test]
    fn reduction_keeps_types(choices in choices(), notation in select(&TYPED), strategy in select(Strategy::iter().collect::<Vec<_>>())) {
        let program = program_in(Some(notation), &choices.number_program(notation));
        let start = Snapshot::start_rewriting(&program, &semantics(strategy)).ok().unwrap();
        for state in states(start, 12).iter().filter(|state| state.task() + 1 == program.tasks.len()) {
            let term = whole_term(state);
            if term.size > 20_000 {
                break;
            }
            // In `curry` a reduct's type may be more general, so it is used as a number.
            let text = Printer::exact(&program).flat(&term).to_string();
            let reduct = program_in(Some(notation), &if notation == Notation::Curry { format!("s({text})") } else { text });
            let found = Printer::exact(&reduct).type_line(reduct.type_of(reduct.bare.as_ref().unwrap().id()).unwrap());
            prop_assert_eq!(found.to_string(), notation.row().style.nat);
        }
    }

    #[test]
    fn the_term_view_follows_the_rewriter(choices in choices(), notation in select(&TYPED), strategy in select(&STRATEGIES)) {
        let program = program_in(Some(notation), &choices.program(notation));
        let [machine, rewriter] = engines(&program, strategy).map(|start| {
            let states = states(start, 150);
            let bare = states.iter().filter(|state| state.task() + 1 == program.tasks.len());
            let mut terms: Vec<_> = bare.map_while(|state| nameless(&whole_term(state), &program, 20_000)).collect();
            terms.dedup();
            (terms, states.len() < 150)
        });
        let shared = if machine.1 && rewriter.1 { usize::MAX } else { machine.0.len().min(rewriter.0.len()) };
        // A declaration before the bare term may take all the steps.
        prop_assume!(shared > 0);
        prop_assert_eq!(machine.0.iter().take(shared).collect::<Vec<_>>(), rewriter.0.iter().take(shared).collect::<Vec<_>>());
    }

    #[test]
    fn leaping_agrees_with_stepping_on_every_state_and_stop(
        choices in choices(),
        notation in select(&TYPED),
        watched in prop::collection::vec(any::<u32>(), 0..4),
        floor in 0_usize..3,
        stride in 1_u64..60,
    ) {
        let program = program_in(Some(notation), &choices.program(notation));
        let mut watched: Vec<TermId> = watched.iter().map(|id| TermId::at(*id as usize % program.terms.len())).collect();
        watched.sort();
        let is_stop = |snapshot: &Snapshot| match snapshot.on_machine().unwrap().1.value() {
            Some(_) => snapshot.depth() <= floor,
            None => watched.contains(&snapshot.term().unwrap()),
        };
        let [mut leaper, _] = engines(&program, Strategy::Value);
        let stepped = states(leaper.clone(), 500);
        let watch = Watch::Some { plan: Some(Rc::new(Plan::new(&program, leaper.semantics(), &watched))), floor };
        let (mut stops, last) = (Vec::new(), stepped.len() as u64 - 1);
        while leaper.step() < last {
            leaper.find((leaper.step() + stride).min(last), &watch, &Slice::endless(), |state, _| {
                assert_eq!(fingerprint(state), fingerprint(&stepped[state.step() as usize]));
                stops.extend(is_stop(state).then(|| state.step()));
                false
            });
        }
        prop_assert_eq!(stops, stepped[1..].iter().filter(|state| is_stop(state)).map(Snapshot::step).collect::<Vec<_>>());
    }

    #[test]
    fn no_bytes_panic_the_front_end(bytes in prop::collection::vec(any::<u8>(), 0..60), text in "(let|rec|fun|fix|ifz|in|type|print|[xyz01 ():=;,.<>λ\"\\\\{}#\n-]|\\PC){0,30}") {
        for text in syntax::decode(&bytes).into_iter().map(|(text, _)| text).chain([text]) {
            load_everywhere(&text);
        }
    }

    #[test]
    fn no_mutated_example_panics_the_front_end(example in 0..examples::ALL.len(), edits in prop::collection::vec(any::<(usize, usize, u8)>(), 1..4)) {
        let mut bytes = examples::ALL[example].text.as_bytes().to_vec();
        for (at, from, length) in edits {
            let (at, from) = (at % bytes.len(), from % bytes.len());
            let piece = bytes[from..bytes.len().min(from + 1 + usize::from(length % 8))].to_vec();
            bytes.splice(at..bytes.len().min(at + usize::from(length / 64)), piece);
        }
        load_everywhere(&String::from_utf8_lossy(&bytes));
    }
}

/// In every notation, a text is either a program or has errors that render with no control characters.
fn load_everywhere(text: &str) {
    for notation in Notation::iter().map(Some).chain([None]) {
        if let Err(failure) =
            lang::load(Source::new("test", text), &LoadOptions { notation, ..LoadOptions::default() })
        {
            let diagnostics = Diagnostic::all(Locale::Es, &failure);
            assert!(!diagnostics.is_empty());
            for rendered in diagnostics.iter().map(|diagnostic| diagnostic.render(Paint::Plain, 60)) {
                assert!(
                    rendered.contains("--> test:")
                        && !rendered.contains(|c: char| c.is_control() && c != '\n'),
                    "{rendered}"
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn any_walk_through_history_shows_the_state_of_a_fresh_run(
        choices in choices(),
        walk in prop::collection::vec((0_u64..30_000, 0_u64..4), 1..8),
    ) {
        // The loop makes the run cross checkpoints, and its stack cross chunks.
        let text = choices.number_program(Notation::Fd4);
        let (declarations, bare) = text.rsplit_once('\n').unwrap_or(("", &text));
        let first = start(&format!("{declarations}\nlet rec all (k : Nat) : Nat = ifz k then 0 else {bare} + all (k - 1); all 600"));
        let mut history = History::new(first.clone(), Limits::default());
        for step in walk.into_iter().flat_map(|(step, back)| (step.saturating_sub(back)..=step).rev()) {
            // A slice of no time is resumed as often as it can be.
            let moment = std::iter::repeat_with(|| history.moment_at(step, &Slice::lasting(Default::default()))).find_map(Result::ok).unwrap();
            let (mut fresh, mut output) = (first.clone(), Vec::new());
            while fresh.step() < step && let Ok(event) = fresh.advance() {
                output.extend(event.printed);
            }
            prop_assert_eq!(fingerprint(&moment.now), fingerprint(&fresh));
            prop_assert_eq!(history.output(moment.step()).iter().map(|line| line.printed.clone()).collect::<Vec<_>>(), output);
        }
    }
}

#[test]
fn history_stays_whole_when_memory_thins_it() {
    let first = start(
        "let rec f (n : Nat) : Nat = ifz n then 0 else 1 + f (n - 1)\nlet rec g (k : Nat) : Nat = ifz k then 0 else f 3000 + g (k - 1); g 60",
    );
    let mut history = History::new(first.clone(), Limits { steps: u64::MAX, memory: 2 << 20 });
    let last = history.explore(u64::MAX, &Slice::endless()).unwrap();
    assert_eq!(history.ending(), Some(Halt::Finished));
    let mut fresh = first;
    for step in [1, last / 3, last - 1] {
        fresh.run(step, Limits::NONE, &Slice::endless(), |_, _| {}).unwrap();
        assert_eq!(fingerprint(&history.state_at(step, &Slice::endless()).unwrap()), fingerprint(&fresh));
    }
}
