//! A term with a hole, kept as the path from the hole out to the root.

use std::rc::Rc;

use crate::base::{Symbol, memory};
use crate::lang::{Mark, Shape, Term};

/// A subterm and what surrounds it.
#[derive(Clone)]
pub struct Place {
    pub context: Context,
    pub focus: Term,
}

#[derive(Clone, Default)]
pub struct Context(Option<Rc<Layer>>);

/// The hole is child number `index` of `parent` or, if `parent` is a top-level name, its definition.
pub struct Layer {
    pub parent: Term,
    pub index: usize,
    /// If `parent` is of a new form, the rule of its block that leads to the hole.
    pub congruence: Option<Symbol>,
    /// What was in the hole on the way in. If that comes back out, `parent` needs no rebuilding.
    child: Term,
    outer: Context,
    depth: usize,
    size: u32,
    /// Whether this layer or one further out binds a name.
    binds: bool,
}

impl Place {
    pub fn whole(focus: Term) -> Place {
        Place { context: Context::default(), focus }
    }

    pub fn enter(&mut self, index: usize, child: Term, congruence: Option<Symbol>) {
        let outer = std::mem::take(&mut self.context);
        let parent = std::mem::replace(&mut self.focus, child.clone());
        let (depth, size) =
            (outer.depth() + 1, outer.size().saturating_add(parent.size.saturating_sub(child.size)));
        let binds = outer.binds() || !parent.shape.binders_over(index).is_empty();
        memory::charge(memory::boxed::<Layer>());
        self.context =
            Context(Some(Rc::new(Layer { parent, index, congruence, child, outer, depth, size, binds })));
    }

    /// Moves out to the parent, and says which of its children the focus was.
    pub fn leave(&mut self) -> Option<usize> {
        let layer = self.context.0.take()?;
        (self.focus, self.context) = (layer.fill(self.focus.clone()), layer.outer.clone());
        Some(layer.index)
    }

    /// The place of a child, with this one left as it is.
    pub(super) fn inside(&self, index: usize, child: &Term, congruence: Option<Symbol>) -> Place {
        let mut inner = self.clone();
        inner.enter(index, child.clone(), congruence);
        inner
    }

    /// The child that is entered at each level, from the root in.
    pub fn path(&self) -> Vec<usize> {
        let mut path: Vec<usize> = self.context.layers().map(|layer| layer.index).collect();
        path.reverse();
        path
    }

    /// For two places of one term.
    pub fn is(&self, other: &Place) -> bool {
        self.context.depth() == other.context.depth()
            && self.focus.is(&other.focus)
            && self.path() == other.path()
    }

    pub fn whole_term(&self) -> Term {
        self.context.plug(self.focus.clone(), usize::MAX)
    }

    /// Whether the focus is what a top-level name stands for.
    pub fn is_in_declared_name(&self) -> bool {
        self.context.layers().next().is_some_and(|layer| matches!(layer.parent.shape, Shape::Global(..)))
    }

    /// The whole term, or as much as the nearest `layers` hold, with the focus marked.
    pub fn marked(&self, mark: Mark, layers: usize) -> Term {
        let mut place = self.clone();
        // A recursive macro reads better under its name than as its `fix`.
        if self.is_in_declared_name() && matches!(self.focus.shape, Shape::Mu(..)) {
            place.leave();
        }
        place.context.plug(place.focus.marked(mark), layers)
    }
}

impl Context {
    pub fn depth(&self) -> usize {
        self.0.as_ref().map_or(0, |layer| layer.depth)
    }

    pub fn size(&self) -> u32 {
        self.0.as_ref().map_or(0, |layer| layer.size)
    }

    pub fn binds(&self) -> bool {
        self.0.as_ref().is_some_and(|layer| layer.binds)
    }

    /// Innermost first.
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        std::iter::successors(self.0.as_deref(), |layer| layer.outer.0.as_deref())
    }

    pub fn plug(&self, inner: Term, layers: usize) -> Term {
        let plugged = self.layers().take(layers).fold(inner, |inner, layer| layer.fill(inner));
        if self.depth() > layers { plugged.inside_ellipsis() } else { plugged }
    }
}

impl Layer {
    fn fill(&self, inner: Term) -> Term {
        if inner.is(&self.child) {
            self.parent.clone()
        } else if let Shape::Global(..) = self.parent.shape {
            inner
        } else {
            self.parent.with_child(self.index, inner)
        }
    }
}

impl Drop for Layer {
    fn drop(&mut self) {
        memory::release(memory::boxed::<Layer>());
        while let Some(mut outer) = self.outer.0.take().and_then(Rc::into_inner) {
            self.outer = std::mem::take(&mut outer.outer);
        }
    }
}
