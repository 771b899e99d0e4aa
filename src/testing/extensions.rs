//! Pairs, sums and lists, written as an extension, are the built-in ones.

use std::rc::Rc;

use proptest::prelude::*;

use super::{choices, config, program_in, verdicts};
use crate::lang::{BinOp, Binder, GlobalScope, Nameless, Program, Purpose, Semantics, Shape, Side, Strategy};
use crate::lang::{Sugar, Term, Type, TypeKind, UnOp};
use crate::rewrite::Rewriter;
use crate::show::{Printer, rule_names};
use crate::syntax::Notation;
use crate::verify::{Grade, Verdict};

/// Each step has the name that the built-in one has in JSON.
const DATA: &str = "extend
  τ ::= … | τ ⊗ τ | Either(σ, τ) | Seq_τ
  M ::= … | ⟪M, M⟫ | fst(M) | snd(M)
          | Left_τ(M) | Right_σ(M) | match M with Left(a) ⇝ M or Right(b) ⇝ M
          | Empty_σ | M • M | split M ▷ Empty ⇝ M; h • t ⇝ M | fold M ▷ Empty ⇝ M; h • r ⇝ M
  V ::= … | ⟪V, V⟫ | Left_τ(V) | Right_σ(V) | Empty_σ | V • V

  Γ ⊢ M : σ   Γ ⊢ N : τ
  --- T-Both
  Γ ⊢ ⟪M, N⟫ : σ ⊗ τ

  Γ ⊢ M : σ ⊗ τ
  ---
  Γ ⊢ fst(M) : σ

  Γ ⊢ M : σ ⊗ τ
  ---
  Γ ⊢ snd(M) : τ

  Γ ⊢ M : σ
  ---
  Γ ⊢ Left_τ(M) : Either(σ, τ)

  Γ ⊢ M : τ
  ---
  Γ ⊢ Right_σ(M) : Either(σ, τ)

  Γ ⊢ M : Either(σ, τ)   Γ, a : σ ⊢ N : ρ   Γ, b : τ ⊢ O : ρ
  ---
  Γ ⊢ match M with Left(a) ⇝ N or Right(b) ⇝ O : ρ

  Γ ⊢ Empty_σ : Seq_σ

  Γ ⊢ M : σ   Γ ⊢ N : Seq_σ
  --- T-More
  Γ ⊢ M • N : Seq_σ

  Γ ⊢ M : Seq_σ   Γ ⊢ N : τ   Γ, h : σ, t : Seq_σ ⊢ O : τ
  ---
  Γ ⊢ split M ▷ Empty ⇝ N; h • t ⇝ O : τ

  Γ ⊢ M : Seq_σ   Γ ⊢ N : τ   Γ, h : σ, r : τ ⊢ O : τ
  ---
  Γ ⊢ fold M ▷ Empty ⇝ N; h • r ⇝ O : τ

  --- proj
  fst(⟪V, W⟫) → V

  --- proj'
  snd(⟪V, W⟫) → W

  --- case-left
  match Left_τ(V) with Left(a) ⇝ N or Right(b) ⇝ O → N{a := V}

  --- case-right
  match Right_σ(V) with Left(a) ⇝ N or Right(b) ⇝ O → O{b := V}

  --- case-nil
  split Empty_σ ▷ Empty ⇝ N; h • t ⇝ O → N

  --- case-cons
  split V • W ▷ Empty ⇝ N; h • t ⇝ O → O{h := V, t := W}

  --- foldr-nil
  fold Empty_σ ▷ Empty ⇝ N; h • r ⇝ O → N

  --- foldr-cons
  fold V • W ▷ Empty ⇝ N; h • r ⇝ O → O{h := V}{r := fold W ▷ Empty ⇝ N; h • r ⇝ O}
end
";

const STEPS: usize = 60;
const NODES: u32 = 3000;

/// From the built-in forms and types to those of a program that starts with [`DATA`].
struct Translation<'a>(&'a Program);

impl Translation<'_> {
    fn of_type(&self, built_in: &Type) -> Type {
        let built_in = built_in.meaning().map_parts(|part| self.of_type(part));
        #[expect(clippy::wildcard_enum_match_arm, reason = "the other types stay")]
        let number = match built_in.kind() {
            TypeKind::Product(..) => 0,
            TypeKind::Sum(..) => 1,
            TypeKind::List(_) => 2,
            _ => return built_in,
        };
        let production = self.0.extension.as_ref().unwrap().grammar.types[number].clone();
        Type::new(TypeKind::Extended(production, built_in.kind().parts().cloned().collect()))
    }

    fn of_term(&self, built_in: &Term) -> Term {
        let mut shape = built_in.map_children(|_, child| self.of_term(child)).shape.clone();
        shape.subscripts_mut().iter_mut().flatten().for_each(|written| *written = self.of_type(written));
        for binder in shape.binders_mut() {
            let annotation = binder.annotation.as_ref().map(|written| self.of_type(written));
            *binder = Rc::new(Binder { annotation, sugar: Sugar::None, ..(**binder).clone() });
        }
        #[expect(clippy::wildcard_enum_match_arm, reason = "the other forms stay")]
        let number = match shape {
            Shape::Binary(BinOp::Pair, ..) => 0,
            Shape::Unary(UnOp::First, _) => 1,
            Shape::Unary(UnOp::Second, _) => 2,
            Shape::Inject(Side::Left, ..) => 3,
            Shape::Inject(Side::Right, ..) => 4,
            Shape::SumCase(..) => 5,
            Shape::Nil(_) => 6,
            Shape::Binary(BinOp::Cons, ..) => 7,
            Shape::ListCase(..) => 8,
            Shape::Fold(..) => 9,
            _ => return Term::synthetic(shape),
        };
        let form = &self.0.extension.as_ref().unwrap().forms[number];
        let mut new = form.applied_to(|index| shape.children().nth(index).unwrap().clone());
        new.subscripts_mut().clone_from_slice(shape.subscripts());
        new.binders_mut()
            .zip(shape.parts().flat_map(|part| part.binders))
            .for_each(|(new, old)| *new = old.clone());
        Term::synthetic(new)
    }

    /// Its declarations and its last term.
    fn text_of(&self, built_in: &Program) -> String {
        let printer = Printer::exact(self.0);
        let declarations = built_in.declarations().map(|(_, global)| {
            let annotation = global
                .binder
                .annotation
                .iter()
                .map(|written| format!(" : {}", printer.type_line(&self.of_type(written))));
            format!(
                "let {}{} = {};\n",
                global.binder.name,
                String::from_iter(annotation),
                printer.flat(&self.of_term(&global.term))
            )
        });
        format!(
            "{DATA}{}{}",
            String::from_iter(declarations),
            printer.flat(&self.of_term(built_in.result().unwrap()))
        )
    }
}

/// A term of the reduction of a program's last term, with no declared name in it, and the step that gave it.
struct Reached {
    term: Term,
    rule: &'static str,
    all_rules: String,
}

/// With whether it ends at a value.
fn reduction(program: &Rc<Program>) -> (Vec<Reached>, bool) {
    let rewriter = Rewriter::new(program.clone(), Semantics::usual(program.notation));
    let mut state =
        rewriter.start_query(program.result().unwrap().clone(), rewriter.start(Purpose::Results).task);
    let unfolded = |term: Term| {
        Some(rewriter.present(&term, GlobalScope::END, &|_| false, NODES)).filter(|whole| !whole.is_cut)
    };
    let mut sequence = Vec::from_iter(unfolded(state.place.whole_term()).map(|whole| Reached {
        term: whole.term,
        rule: "",
        all_rules: String::new(),
    }));
    while (1..STEPS).contains(&sequence.len())
        && let Ok(event) = rewriter.step(&mut state)
        && let Some(whole) = unfolded(state.place.whole_term())
    {
        let all_rules =
            rule_names::reduction(program.notation, &state.last.as_ref().unwrap().redex, event.rule);
        sequence.push(Reached { term: whole.term, rule: event.rule.name(), all_rules });
    }
    (sequence, state.is_done())
}

/// The program of `text`, and the same with the block's forms.
fn both(text: &str) -> [Rc<Program>; 2] {
    let built_in = program_in(Some(Notation::Plp), text);
    let translated = Translation(&program_in(None, DATA)).text_of(&built_in);
    [built_in, program_in(None, &translated)]
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn data_in_a_block_has_the_types_steps_and_values_of_the_built_in(choices in choices()) {
        let [built_in, extended] = both(&choices.program(Notation::Plp));
        let translation = Translation(&extended);
        let type_of = |program: &Program| program.type_of(program.result().unwrap().id()).unwrap().clone();
        let [wanted, found] = [translation.of_type(&type_of(&built_in)), type_of(&extended)]
            .map(|each| Printer::exact(&extended).type_line(&each).to_string());
        prop_assert_eq!(wanted, found, "{}", extended.source.text);

        let [(wanted, is_value), (found, is_own_value)] = [&built_in, &extended].map(reduction);
        prop_assert_eq!((wanted.len(), is_value), (found.len(), is_own_value), "{}", extended.source.text);
        for (wanted, found) in wanted.iter().zip(&found) {
            let [one, other] = [&translation.of_term(&wanted.term), &found.term]
                .map(|term| Nameless::of(term, |_| None, u32::MAX).unwrap());
            prop_assert_eq!(wanted.rule, found.rule.trim_end_matches('\''));
            prop_assert!(one.is(&other), "{}\n{}\n{}", extended.source.text, one.text, other.text);
        }
    }

    #[test]
    fn a_reduction_by_a_block_verifies_as_it_is_printed(choices in choices()) {
        let [_, extended] = both(&choices.program(Notation::Plp));
        let (sequence, _) = reduction(&extended);
        let written = sequence.iter().take(8).map(|Reached { term, all_rules, .. }| {
            let sign = if all_rules.is_empty() { String::new() } else { format!("\n→_{{{all_rules}}} ") };
            format!("{sign}{}", Printer::exact(&extended).flat(term))
        });
        let claim = format!("{DATA}{}", String::from_iter(written));
        if sequence.len() > 1 {
            let grades = Vec::from_iter(verdicts(Notation::Plp, Strategy::Value, &claim).iter().map(Verdict::grade));
            prop_assert_eq!(grades, vec![Grade::Holds; sequence.len().min(8) - 1], "{}", &claim[DATA.len()..]);
        }
    }
}
