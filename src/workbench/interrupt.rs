//! Lets a caller end long work on a grammar, as Python does at Ctrl-C.

use std::cell::{Cell, RefCell};

use crate::{Error, Result};

/// A step takes well under a microsecond, so the caller is asked many times a second.
const STEPS_BETWEEN_QUESTIONS: u32 = 1 << 16;

type Question = Box<dyn FnMut() -> bool>;

thread_local! {
    static SHOULD_STOP: RefCell<Option<Question>> = const { RefCell::new(None) };
    static STEPS_LEFT: Cell<u32> = const { Cell::new(0) };
    static IS_STOPPED: Cell<bool> = const { Cell::new(false) };
}

/// Does some work with a [`Grammar`](crate::Grammar) on this thread, and asks `should_stop` many
/// times a second while a chart or a table is being built.
///
/// ```
/// let grammar: adjoin::Grammar = "a: (S a)".parse()?;
/// let stopped = adjoin::interruptible(|| true, || grammar.parse(&["a"]));
/// assert!(stopped.is_err_and(|error| error.kind() == adjoin::ErrorKind::Stopped));
/// # Ok::<(), adjoin::Error>(())
/// ```
///
/// # Errors
/// [`Stopped`](crate::ErrorKind::Stopped), once `should_stop` has given true.
pub fn interruptible<T>(
    should_stop: impl FnMut() -> bool + 'static,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let _outer = Outer(SHOULD_STOP.replace(Some(Box::new(should_stop))));
    STEPS_LEFT.set(0);
    let outcome = work();
    match IS_STOPPED.get() {
        true => Err(Error::stopped()),
        false => outcome,
    }
}

/// Puts back the question of an enclosing call, even after a panic.
struct Outer(Option<Question>);

impl Drop for Outer {
    fn drop(&mut self) {
        SHOULD_STOP.set(self.0.take());
        IS_STOPPED.set(false);
    }
}

/// Counts a step of work, and fails if the caller wants no more.
#[inline]
pub(crate) fn step() -> Result<()> {
    match STEPS_LEFT.get().checked_sub(1) {
        Some(left) => STEPS_LEFT.set(left),
        None => ask()?,
    }
    Ok(())
}

#[cold]
fn ask() -> Result<()> {
    // Taken out while it runs, since it may itself use a grammar.
    if !IS_STOPPED.get()
        && let Some(mut should_stop) = SHOULD_STOP.take()
    {
        IS_STOPPED.set(should_stop());
        SHOULD_STOP.set(Some(should_stop));
    }
    if IS_STOPPED.get() {
        STEPS_LEFT.set(0);
        return Err(Error::stopped());
    }
    STEPS_LEFT.set(STEPS_BETWEEN_QUESTIONS);
    Ok(())
}
