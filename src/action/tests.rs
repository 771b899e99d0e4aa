use crate::history::Snapshot;
use crate::lang::{self, Checking, Engine, Halt, LoadOptions, Semantics, Strategy, Stuck};
use crate::syntax::Source;

fn performance(text: &str) -> (String, Halt) {
    let options = LoadOptions { checking: Checking::Untyped, ..LoadOptions::default() };
    let program = lang::load(Source::new("test", text), &options).ok().unwrap();
    let semantics =
        Semantics { engine: Engine::Action, strategy: Strategy::Value, ..Semantics::usual(program.notation) };
    let mut run = Snapshot::start(&program, &semantics).ok().unwrap();
    let rules: Vec<String> = std::iter::from_fn(|| Some(run.advance().ok()?.rule.to_string())).collect();
    (rules.join(" "), run.halt().unwrap())
}

#[test]
fn and_goes_left_to_right_and_then_passes_both_values_on() {
    assert_eq!(performance("1 + 2").0, "then and give and-next give complete then-next give");
}

#[test]
fn or_tries_its_second_alternative_when_the_first_fails() {
    let rules = "then give then-next or then check fail or-next then check then-next give";
    assert_eq!(performance("ifz 1 then 2 else 3"), (rules.into(), Halt::Finished));
}

#[test]
fn a_function_is_enacted_and_binds_its_parameter() {
    let rules = "then give then-next enact hence furthermore bind complete hence-next give";
    assert_eq!(performance("(fun (x : Nat) -> x) 1").0, rules);
}

#[test]
fn an_action_fails_on_data_of_the_wrong_sort() {
    for text in ["1 2", "ifz (fun (x : Nat) -> x) then 1 else 2", "y + 1", "print \"a\" (fun (x : Nat) -> x)"]
    {
        assert_eq!(performance(text).1, Halt::Stuck(Stuck::ActionFails), "{text}");
    }
}
