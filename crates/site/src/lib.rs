//! The explorer's answers as WebAssembly. `crates/explorer/site/worker.js` calls it.

#![cfg(target_arch = "wasm32")]

use std::cell::Cell;

use explorer::language::Budget;
use explorer::{Answerer, Setup};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// The browser's clock, in milliseconds. The standard library has none here.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

thread_local! {
    static ANSWERER: Answerer = Answerer::new(Setup::new());
    static DEADLINE: Cell<f64> = const { Cell::new(0.0) };
}

/// From the JSON of a question to that of its reply, within so many bytes and milliseconds.
#[wasm_bindgen]
pub fn reply(question: &str, memory: usize, patience: f64) -> String {
    DEADLINE.set(now() + patience);
    let budget = Budget::default().with_max_memory(memory).with_interrupt(|| now() > DEADLINE.get());
    ANSWERER.with(|answerer| answerer.reply_to(question, budget))
}
