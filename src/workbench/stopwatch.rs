//! Times a parse, where there is a clock.

use std::time::{Duration, Instant};

/// In a browser's WebAssembly, to ask the standard library for the time is to panic.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

pub(super) struct Stopwatch(Option<Instant>);

impl Stopwatch {
    pub(super) fn start() -> Self {
        Self(HAS_CLOCK.then(Instant::now))
    }

    /// Zero if there is no clock.
    pub(super) fn elapsed(&self) -> Duration {
        self.0.map(|began| began.elapsed()).unwrap_or_default()
    }
}
