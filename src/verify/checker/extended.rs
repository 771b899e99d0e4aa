//! The checker's own reading of a step of an `extend` block. It takes the interpreter's word that each `V` is a
//! value and that each typing premise holds.

use super::tree::{Form, Tree, leaf, node};
use crate::base::{Symbol, deep};
use crate::lang::{Schema, StepRule, UnOp};

/// What a metavariable stands for, under the binders that the rule has around it.
struct Capture {
    metavariable: Symbol,
    binders: Vec<Symbol>,
    abstraction: Tree,
}

pub fn right_side(rule: &StepRule, tree: &Tree) -> Option<Tree> {
    let mut captures = Vec::new();
    fit(&rule.left, tree, &[], &mut captures)?;
    instance(&rule.right, &captures, &[], 0)
}

fn fit(pattern: &Schema, tree: &Tree, binders: &[Symbol], captures: &mut Vec<Capture>) -> Option<()> {
    let (term, patterns) = match pattern {
        &Schema::Metavariable(metavariable, _) => {
            let abstraction = under_binders(binders.len(), tree.clone());
            let agrees = captures
                .iter()
                .all(|other| other.metavariable != metavariable || other.abstraction.is(&abstraction));
            return agrees
                .then(|| captures.push(Capture { metavariable, binders: binders.to_vec(), abstraction }));
        }
        Schema::Form(term, patterns) => (term, patterns),
        Schema::Bound(_) | Schema::Substitution(..) => return None,
    };
    let form = Form::of(term)?;
    let parts = match form == Form::Unary(UnOp::Succ) && tree.numeral().is_some() {
        true => vec![tree.predecessor()?],
        false => (form == tree.form).then(|| tree.parts.clone())?,
    };
    term.shape.parts().zip(patterns).zip(&parts).try_for_each(|((part, pattern), tree)| {
        let body = part.binders.iter().fold(tree, |binder, _| &binder.parts[0]);
        let inside: Vec<Symbol> =
            binders.iter().copied().chain(part.binders.iter().map(|binder| binder.name)).collect();
        deep(|| fit(pattern, body, &inside, captures))
    })
}

/// Under `depth` binders of the right side, where each variable of the rule has the last of its `meanings`.
fn instance(
    schema: &Schema,
    captures: &[Capture],
    meanings: &[(Symbol, Tree)],
    depth: usize,
) -> Option<Tree> {
    let meaning = |name: &Symbol| meanings.iter().rfind(|(own, _)| own == name).map(|(_, meaning)| meaning);
    deep(|| match schema {
        Schema::Bound(name) => meaning(name).cloned(),
        Schema::Metavariable(name, _) => {
            let Capture { binders, abstraction, .. } =
                captures.iter().find(|capture| capture.metavariable == *name)?;
            Some(abstraction.shifted(depth).with(&binders.iter().map(meaning).collect::<Option<Vec<_>>>()?))
        }
        Schema::Substitution(body, replacements) => {
            let added = replacements
                .iter()
                .rev()
                .map(|(name, new)| Some((*name, instance(new, captures, meanings, depth)?)));
            instance(
                body,
                captures,
                &meanings.iter().cloned().map(Some).chain(added).collect::<Option<Vec<_>>>()?,
                depth,
            )
        }
        Schema::Form(term, schemas) => {
            let parts = term.shape.parts().zip(schemas).map(|(part, schema)| {
                let count = part.binders.len();
                let outer = meanings.iter().map(|(name, meaning)| (*name, meaning.shifted(count)));
                let own = part
                    .binders
                    .iter()
                    .zip((0..count).rev())
                    .map(|(binder, index)| (binder.name, leaf(Form::Bound(index))));
                Some(under_binders(
                    count,
                    instance(schema, captures, &outer.chain(own).collect::<Vec<_>>(), depth + count)?,
                ))
            });
            Some(node(Form::of(term)?, parts.collect::<Option<Vec<_>>>()?))
        }
    })
}

fn under_binders(count: usize, body: Tree) -> Tree {
    (0..count).fold(body, |inside, _| node(Form::Binder, [inside]))
}
