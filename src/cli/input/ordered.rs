//! Work shared among threads, with the results handed on in the order of the input.
//!
//! There is no reading thread and no writing thread. A worker takes the next job itself, and the
//! worker whose result is due delivers it, with any that were waiting behind it.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;

use crate::{Error, Result};

/// How many jobs a thread may be ahead of the slowest. It bounds the memory of waiting results.
const LEAD: usize = 16;

/// Where jobs come from.
pub(super) trait Source: Send + 'static {
    type Job;

    fn next_job(&mut self) -> Result<Option<Self::Job>>;
}

/// Where results go.
pub(in crate::cli) trait Sink: Send + 'static {
    type Done: Send;

    fn deliver(&mut self, done: Self::Done) -> Result<()>;
}

pub(super) struct Queue<S, K: Sink> {
    intake: Mutex<Intake<S>>,
    outlet: Mutex<Outlet<K>>,
    delivered: Condvar,
    window: usize,
}

struct Intake<S> {
    /// `None` after its end or its failure.
    source: Option<S>,
    taken: usize,
    failure: Option<Error>,
}

struct Outlet<K: Sink> {
    /// `None` after its failure.
    sink: Option<K>,
    due: usize,
    waiting: BTreeMap<usize, K::Done>,
}

/// Runs `worker` on each of `threads` threads, and gives back the sink when all is delivered.
///
/// If the source fails, what it gave before is still delivered. If the sink fails, this returns at
/// once, since another thread may be waiting for input that never comes.
pub(super) fn run<S: Source, K: Sink>(
    threads: usize,
    source: S,
    sink: K,
    worker: impl Fn(&Queue<S, K>) -> Result<()> + Send + Sync + 'static,
) -> Result<K> {
    let shared = Arc::new((Queue::new(source, sink, LEAD * threads), worker));
    let (queue, worker) = &*shared;
    if threads == 1 {
        worker(queue)?;
        return queue.finish();
    }
    let (sender, outcomes) = mpsc::channel();
    for started in 0..threads {
        let (shared, sender) = (Arc::clone(&shared), sender.clone());
        let work = move || sender.send(catch_unwind(AssertUnwindSafe(|| shared.1(&shared.0))));
        match thread::Builder::new().spawn(work) {
            Ok(_) => {}
            Err(error) if started == 0 => return Err(error.into()),
            Err(error) => {
                log::warn!("only {started} of {threads} threads could be started: {error}");
                break;
            }
        }
    }
    drop(sender);
    for outcome in outcomes {
        outcome.unwrap_or_else(|panic| resume_unwind(panic))?;
    }
    queue.finish()
}

impl<S: Source, K: Sink> Queue<S, K> {
    fn new(source: S, sink: K, window: usize) -> Self {
        Self {
            intake: Mutex::new(Intake {
                source: Some(source),
                taken: 0,
                failure: None,
            }),
            outlet: Mutex::new(Outlet {
                sink: Some(sink),
                due: 0,
                waiting: BTreeMap::new(),
            }),
            delivered: Condvar::new(),
            window,
        }
    }

    /// Does jobs until none is left.
    pub(super) fn work(&self, mut job_to_done: impl FnMut(S::Job) -> K::Done) -> Result<()> {
        while let Some((number, job)) = self.take() {
            self.give(number, job_to_done(job))?;
        }
        Ok(())
    }

    fn take(&self) -> Option<(usize, S::Job)> {
        let mut intake = lock(&self.intake);
        let number = intake.taken;
        match intake.source.as_mut()?.next_job() {
            Ok(Some(job)) => {
                intake.taken += 1;
                Some((number, job))
            }
            ended => {
                (intake.source, intake.failure) = (None, ended.err());
                None
            }
        }
    }

    fn give(&self, number: usize, done: K::Done) -> Result<()> {
        let is_ahead = |outlet: &mut Outlet<K>| number >= outlet.due + self.window;
        let outlet = self.delivered.wait_while(lock(&self.outlet), is_ahead);
        let outlet = &mut *outlet.unwrap_or_else(PoisonError::into_inner);
        outlet.waiting.insert(number, done);
        while let Some(sink) = &mut outlet.sink
            && let Some(done) = outlet.waiting.remove(&outlet.due)
        {
            sink.deliver(done).inspect_err(|_| outlet.sink = None)?;
            outlet.due += 1;
        }
        self.delivered.notify_all();
        Ok(())
    }

    fn finish(&self) -> Result<K> {
        let sink = lock(&self.outlet).sink.take();
        let sink = sink.expect("a failure of the sink has been returned");
        lock(&self.intake).failure.take().map_or(Ok(sink), Err)
    }
}

/// A panic in a worker ends the process through `run`, so the others need not mind it.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
