//! The limits, the stack and the clock of a worker, and the functions that its script calls.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::time::Duration;

use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::tab::Tab;
use crate::base::Host;

/// How many drops may be under way, one inside another, before the next has to wait.
const NESTED_DROPS: u32 = 32;

thread_local! {
    static UNDER_WAY: Cell<u32> = const { Cell::new(0) };
    static DROPS: Cell<u32> = const { Cell::new(0) };
    static WAITING: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// What it takes and gives is the JSON of `messages`.
#[wasm_bindgen]
pub struct Worker(Tab);

impl Host for Worker {
    const NESTING: u32 = 250;
    const LEVELS: u32 = 600;
    const MEMORY_BYTES: usize = 512 << 20;
    const SOURCE_BYTES: usize = 1 << 20;
    const HAS_FLAGS: bool = false;

    /// A browser's stack cannot grow.
    #[inline]
    fn with_stack<R>(level: impl FnOnce() -> R) -> R {
        UNDER_WAY.set(UNDER_WAY.get() + 1);
        let result = level();
        UNDER_WAY.set(UNDER_WAY.get() - 1);
        result
    }

    fn has_stack() -> bool {
        UNDER_WAY.get() < Worker::LEVELS
    }

    fn discard<T: 'static>(part: T) {
        let outer = DROPS.get();
        if outer == NESTED_DROPS {
            return WAITING.with_borrow_mut(|waiting| waiting.push(Box::new(part)));
        }
        DROPS.set(outer + 1);
        drop(part);
        while let Some(part) = WAITING.with_borrow_mut(|waiting| waiting.pop_if(|_| outer == 0)) {
            drop(part);
        }
        DROPS.set(outer);
    }
}

#[wasm_bindgen]
impl Worker {
    #[wasm_bindgen(constructor)]
    pub fn new(start: &str) -> Result<Worker, JsError> {
        Ok(Worker(Tab::new(serde_json::from_str(start)?, || Duration::from_secs_f64(now() / 1000.0))))
    }

    pub fn handle(&mut self, event: &str) -> Result<(), JsError> {
        self.0.handle(serde_json::from_str(event)?);
        Ok(())
    }

    pub fn open_file(&mut self, name: &str, bytes: &[u8]) {
        self.0.open_file(name, bytes);
    }

    pub fn keep(&mut self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.0.keep())?)
    }

    pub fn turn(&mut self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.0.turn())?)
    }
}

#[wasm_bindgen]
extern "C" {
    /// In milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}
