//! The manual and the examples keep up with the tables.

use strum::IntoEnumIterator;

use super::{finish, program_in, start};
use crate::base::Limits;
use crate::debugger::View;
use crate::examples;
use crate::lang::{Halt, Rule, Strategy};
use crate::show::{Explainer, Locale};
use crate::syntax::Notation;

const LANGUAGES: &str = include_str!("../../docs/languages.md");

#[test]
fn the_manual_has_every_notation_strategy_rule_and_view() {
    let notations = Notation::iter().map(|notation| format!("\n## {notation}\n"));
    let strategies = Strategy::iter().map(|strategy| format!("\n| `{strategy}` |"));
    for wanted in notations.chain(strategies).chain(Rule::iter().map(|rule| format!("`{rule}`"))) {
        assert!(LANGUAGES.contains(&wanted), "docs/languages.md lacks {wanted:?}");
    }
    let views: Vec<String> = View::iter().map(|view| view.to_string()).collect();
    assert!(
        include_str!("../../docs/views.md").contains(&format!("`:view {}`", views.join("|"))),
        "{views:?}"
    );
}

#[test]
fn the_blocks_of_the_manual_run() {
    for (page, result) in
        [(include_str!("../../docs/own-rules.md"), "7"), (include_str!("../../docs/inicio.md"), "4")]
    {
        let mut run = start(page.split("```").find(|code| code.starts_with("\nextend")).unwrap());
        assert_eq!(finish(&mut run, Limits::default()).0, Halt::Finished);
        assert_eq!(Explainer::new(&run, Locale::En).result(&run), result);
    }
}

#[test]
fn every_notation_has_an_example() {
    let used: Vec<Notation> = examples::ALL
        .iter()
        .filter(|example| example.topic != examples::Topic::Claims)
        .map(|example| program_in(None, example.text).notation)
        .collect();
    for notation in Notation::iter() {
        assert!(used.contains(&notation), "examples/ has none in {notation}");
    }
}

#[test]
fn the_manual_has_every_name_that_pierce_gives_a_rule() {
    for (name, _) in crate::verify::vocabulary::PIERCE {
        assert!(include_str!("../../docs/claims.md").contains(&format!("`{name}`")), "{name}");
    }
}
