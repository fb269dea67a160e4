//! Prints the library's notices, which it sends to `log::warn!`, on standard error.

use std::io::Write;

use log::{Level, LevelFilter, Log, Metadata, Record};

use crate::text::harmless;

struct Notices;

impl Log for Notices {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.level() <= Level::Warn
    }

    fn log(&self, record: &Record) {
        print(record.args().to_string());
    }

    fn flush(&self) {}
}

/// A message may quote the name of a file or a field, which is not to steer the terminal.
pub(super) fn print(message: String) {
    // A closed standard error is no reason to stop.
    let _ = writeln!(std::io::stderr(), "adjoin: {}", harmless(&message));
}

pub(super) fn print_from_now_on() {
    if log::set_logger(&Notices).is_ok() {
        log::set_max_level(LevelFilter::Warn);
    }
}
