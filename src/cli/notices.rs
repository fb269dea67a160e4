//! Prints the library's notices, which it sends to `log::warn!`, on standard error.

use std::io::Write;

use log::{Level, LevelFilter, Log, Metadata, Record};

struct Notices;

impl Log for Notices {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.level() <= Level::Warn
    }

    fn log(&self, record: &Record) {
        // A closed standard error is no reason to stop.
        let _ = writeln!(std::io::stderr(), "adjoin: {}", record.args());
    }

    fn flush(&self) {}
}

pub(super) fn print_from_now_on() {
    if log::set_logger(&Notices).is_ok() {
        log::set_max_level(LevelFilter::Warn);
    }
}
