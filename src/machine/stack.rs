//! The continuation: a persistent stack of frames.
//!
//! The top frames are a plain vector, so pushing and popping allocate nothing. The rest are frozen
//! in chunks that clones share, so a clone copies a bounded number of frames at any depth.

use std::rc::Rc;

use super::{Env, Value};
use crate::base::memory;
use crate::lang::TermId;

const CHUNK: usize = 128;

/// A term with a hole.
///
/// | `term` | without `left` | with `left` |
/// |---|---|---|
/// | `t u` | `□ u` | `f □` |
/// | `t ⊕ u` | `□ ⊕ u` | `n ⊕ □` |
/// | `ifz c then t else u` | `ifz □ then t else u` | |
/// | `let x = t in u` | `let x = □ in u` | |
/// | `print m t` | `print m □` | |
#[derive(Clone)]
pub struct Frame {
    pub term: TermId,
    pub left: Option<Value>,
    pub env: Env,
    pub created_at: u64,
    /// The value for this hole is a call's result, though the call's environment has been left.
    pub awaits_call: bool,
}

#[derive(Clone, Default)]
pub struct Stack {
    /// Bottom first. Empty only if the whole stack is.
    top: Vec<Frame>,
    frozen: Option<Rc<Chunk>>,
    frozen_depth: usize,
}

struct Chunk {
    frames: Vec<Frame>,
    below: Option<Rc<Chunk>>,
}

const CHUNK_BYTES: usize = memory::boxed::<Chunk>() + CHUNK * size_of::<Frame>();

impl Frame {
    #[inline]
    pub fn new(term: TermId, left: Option<Value>, env: Env, created_at: u64) -> Frame {
        Frame { term, left, env, created_at, awaits_call: false }
    }

    /// Which child of `term` the hole stands for.
    pub fn hole(&self) -> usize {
        usize::from(self.left.is_some())
    }
}

impl Stack {
    #[inline]
    pub fn depth(&self) -> usize {
        self.frozen_depth + self.top.len()
    }

    #[inline]
    pub fn top(&self) -> Option<&Frame> {
        self.top.last()
    }

    #[inline]
    pub fn top_mut(&mut self) -> Option<&mut Frame> {
        self.top.last_mut()
    }

    #[inline]
    pub fn push(&mut self, frame: Frame) {
        if self.top.len() == 2 * CHUNK {
            self.freeze();
        }
        self.top.push(frame);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Frame> {
        if self.top.len() == 1 {
            self.thaw();
        }
        self.top.pop()
    }

    /// Innermost first.
    pub fn frames(&self) -> impl Iterator<Item = &Frame> {
        let chunks = std::iter::successors(self.frozen.as_deref(), |chunk| chunk.below.as_deref());
        self.top.iter().rev().chain(chunks.flat_map(|chunk| chunk.frames.iter().rev()))
    }

    #[cold]
    fn freeze(&mut self) {
        memory::charge(CHUNK_BYTES);
        let frames = self.top.drain(..CHUNK).collect();
        self.frozen = Some(Rc::new(Chunk { frames, below: self.frozen.take() }));
        self.frozen_depth += CHUNK;
    }

    #[cold]
    fn thaw(&mut self) {
        let Some(mut chunk) = self.frozen.take() else { return };
        let frames = match Rc::get_mut(&mut chunk) {
            Some(own) => std::mem::take(&mut own.frames),
            None => chunk.frames.clone(),
        };
        self.top.splice(..0, frames);
        self.frozen = chunk.below.clone();
        self.frozen_depth -= CHUNK;
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        memory::release(CHUNK_BYTES);
        while let Some(mut below) = self.below.take().and_then(Rc::into_inner) {
            self.below = below.below.take();
        }
    }
}
