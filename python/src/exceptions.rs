//! The library's errors as Python's exceptions.

use std::io::ErrorKind as Io;

use adjoin::{Error, ErrorKind};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

pub(crate) fn exception(error: Error) -> PyErr {
    if error.kind() != ErrorKind::Io {
        return PyValueError::new_err(error.to_string());
    }
    let name = error.io_kind().and_then(errno_name);
    let specific = name.and_then(|name| Python::attach(|py| os_error(py, name, &error)).ok());
    specific.unwrap_or_else(|| PyOSError::new_err(error.to_string()))
}

/// Given a number, `OSError` makes the subclass that belongs to it.
fn os_error(py: Python<'_>, name: &str, error: &Error) -> PyResult<PyErr> {
    let number = py.import("errno")?.getattr(name)?;
    let words = py.import("os")?.call_method1("strerror", (&number,))?;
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
