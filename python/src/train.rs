//! Training, on a thread of its own, so that Python's thread can report and hear Ctrl-C.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use adjoin::{Profile, Progress, RankerKind, Trainer};
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;

use crate::exception;
use crate::parser::Parser;
use crate::treebank::Treebank;

const BETWEEN_SIGNALS: Duration = Duration::from_millis(50);
const STACK_BYTES: usize = 8 << 20;

/// Python's names for the fields of [`Trainer`].
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    ranker: String,
    profile: Option<PathBuf>,
    dev: Option<Py<Treebank>>,
    silver: Option<Py<Treebank>>,
    from_model: Option<Py<Parser>>,
    max_trees: Option<usize>,
    vocabulary: Option<usize>,
    vectors: Option<PathBuf>,
    epochs: Option<usize>,
    width: Option<usize>,
    layers: Option<usize>,
    beam: Option<usize>,
    networks: Option<usize>,
    untagged: Option<f32>,
    recased: Option<f32>,
    sparsity: Option<f32>,
    seed: u64,
    checkpoint: Option<PathBuf>,
    threads: Option<usize>,
}

impl Settings {
    fn trainer(self) -> PyResult<Trainer> {
        let mut it = Trainer::default();
        it.ranker = match &*self.ranker {
            "counts" => RankerKind::Counts,
            "fast" => RankerKind::Fast,
            "accurate" => RankerKind::Accurate,
            name => {
                let cause =
                    format!("no ranker is called {name:?}; choose from counts, fast, accurate");
                return Err(PyValueError::new_err(cause));
            }
        };
        it.profile = (self.profile.map(Profile::load).transpose()).map_err(exception)?;
        it.dev = self.dev.map(|trees| trees.get().to_train_on());
        it.silver = self.silver.map(|trees| trees.get().to_train_on());
        it.from = self.from_model.map(|parser| parser.get().0.clone());
        (it.max_trees, it.vocabulary, it.vectors) = (self.max_trees, self.vocabulary, self.vectors);
        (it.epochs, it.width, it.networks) = (self.epochs, self.width, self.networks);
        (it.layers, it.beam) = (self.layers, self.beam);
        (it.untagged, it.recased, it.sparsity) = (self.untagged, self.recased, self.sparsity);
        (it.seed, it.checkpoint) = (self.seed, self.checkpoint);
        Ok(it)
    }
}

enum News {
    Progress(Progress),
    Done(adjoin::Result<adjoin::Parser>),
}

#[pyfunction]
pub(crate) fn train(
    treebank: &Treebank,
    settings: Settings,
    report: &Bound<'_, PyAny>,
) -> PyResult<Parser> {
    let pool = ThreadPoolBuilder::new().num_threads(settings.threads.unwrap_or(0).min(64));
    let pool = (pool.stack_size(STACK_BYTES).build())
        .map_err(|error| PyOSError::new_err(error.to_string()))?;
    let (mut trainer, treebank) = (settings.trainer()?, treebank.to_train_on());
    let stop = Arc::new(AtomicBool::new(false));
    trainer.stop = Some(stop.clone());
    // With no room in the channel, training never runs far ahead of a callback that stops it.
    let (sender, news) = sync_channel(0);
    thread::Builder::new().spawn(move || {
        let report = |it| drop(sender.send(News::Progress(it)));
        let trained = pool.install(|| trainer.train_with_progress(&treebank, report));
        drop(sender.send(News::Done(trained)));
    })?;
    // The thread is not waited for: it ends by itself, at its next step.
    follow(Mutex::new(news), report).inspect_err(|_| stop.store(true, Ordering::Relaxed))
}

fn follow(news: Mutex<Receiver<News>>, report: &Bound<'_, PyAny>) -> PyResult<Parser> {
    let py = report.py();
    let next = || {
        let news = news.lock().unwrap_or_else(PoisonError::into_inner);
        news.recv_timeout(BETWEEN_SIGNALS)
    };
    loop {
        match py.detach(next) {
            Ok(News::Done(trained)) => return trained.map(Parser).map_err(exception),
            Ok(News::Progress(it)) => {
                report.call1((
                    it.epoch,
                    it.epochs,
                    it.done,
                    it.loss,
                    it.ends_epoch,
                    it.dev_f1,
                ))?;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("training ended without a model"));
            }
        }
        py.check_signals()?;
    }
}
