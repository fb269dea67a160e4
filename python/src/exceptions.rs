//! The library's errors as Python's exceptions.

use std::cell::Cell;
use std::io::ErrorKind as Io;
use std::rc::Rc;

use adjoin::{Error, ErrorKind};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

/// The flags that a message may name, each with its keyword in Python.
const KEYWORDS: [(&str, &str); 9] = [
    (" --chart", " Grammar.chart"),
    (" --encoding", " encoding="),
    (" --id-field", " id_field="),
    (" --input ", " form="),
    (" --keep-fields", " keep_fields="),
    (" --max-chart", " max_chart="),
    (" --max-table", " max_table="),
    (" --sheet", " sheet="),
    (" --text-field", " text_field="),
];

fn message(error: &Error) -> String {
    let reword = |text: String, (flag, keyword): (&str, &str)| text.replace(flag, keyword);
    KEYWORDS.into_iter().fold(format!("{error:#}"), reword)
}

/// Does work on a grammar without the GIL, and ends it if a signal's handler raises an exception.
pub(crate) fn until_interrupted<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> adjoin::Result<T> + Send,
) -> PyResult<T> {
    py.detach(|| {
        let raised = Rc::new(Cell::new(None));
        let kept = Rc::clone(&raised);
        let should_stop = move || {
            let checked = Python::attach(|py| py.check_signals());
            checked.map_err(|error| kept.set(Some(error))).is_err()
        };
        let outcome = adjoin::interruptible(should_stop, work);
        outcome.map_err(|error| raised.take().unwrap_or_else(|| exception(error)))
    })
}

pub(crate) fn exception(error: Error) -> PyErr {
    if error.kind() != ErrorKind::Io {
        return PyValueError::new_err(message(&error));
    }
    let name = error.io_kind().and_then(errno_name);
    let specific = name.and_then(|name| Python::attach(|py| os_error(py, name, &error)).ok());
    specific.unwrap_or_else(|| PyOSError::new_err(error.to_string()))
}

/// Given a number, `OSError` makes the subclass that belongs to it.
fn os_error(py: Python<'_>, name: &str, error: &Error) -> PyResult<PyErr> {
    let number = py.import("errno")?.getattr(name)?;
    let text = error.to_string();
    // For a model that is not installed, the library says how to get it.
    let words: String = match text.find("no such file, and ") {
        Some(advice) => text[advice..].to_owned(),
        None => (py.import("os")?.call_method1("strerror", (&number,))?).extract()?,
    };
    let class = py.get_type::<PyOSError>();
    Ok(PyErr::from_value(class.call1((
        number,
        words,
        error.file(),
    ))?))
}

/// By name, since the numbers differ between systems.
fn errno_name(kind: Io) -> Option<&'static str> {
    Some(match kind {
        Io::NotFound => "ENOENT",
        Io::PermissionDenied => "EACCES",
        Io::IsADirectory => "EISDIR",
        Io::NotADirectory => "ENOTDIR",
        Io::AlreadyExists => "EEXIST",
        Io::BrokenPipe => "EPIPE",
        Io::Interrupted => "EINTR",
        Io::TimedOut => "ETIMEDOUT",
        Io::WouldBlock => "EAGAIN",
        Io::StorageFull => "ENOSPC",
        Io::ReadOnlyFilesystem => "EROFS",
        Io::InvalidFilename => "ENAMETOOLONG",
        _ => return None,
    })
}
