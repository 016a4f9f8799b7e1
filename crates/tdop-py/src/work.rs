//! Running work without the GIL, on enough stack, and so that Ctrl-C is noticed.

use std::{
    sync::{Mutex, MutexGuard, PoisonError, mpsc},
    time::Duration,
};

use pyo3::{exceptions::PyRuntimeError, prelude::*};

/// Work on a longer text gets a thread of its own, so that the caller can stop waiting for it.
const LONG_TEXT: usize = 1 << 20;
const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// Rowan drops and compares trees by recursion, and a Python thread may have a small stack.
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    const NEEDED: usize = if cfg!(debug_assertions) { 3 << 20 } else { 900 << 10 };
    stacker::maybe_grow(NEEDED, 8 << 20, work)
}

/// For work on about `text_len` bytes that does not call Python. After Ctrl-C it is abandoned, and
/// comes to its end in the background.
pub(crate) fn detached<T: Send + 'static>(
    py: Python<'_>,
    text_len: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    if text_len < LONG_TEXT {
        return Ok(py.detach(|| with_room(work)));
    }

    let (sender, mut receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || with_room(|| _ = sender.send(work())))?;

    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(TIME_BETWEEN_LOOKS)) {
            Ok(result) => return Ok(result),
            Err(mpsc::RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(_) => return Err(PyRuntimeError::new_err("tdop has failed; this is a bug")),
        }
    }
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A value that holds trees, and so is dropped [with room](with_room).
pub(crate) struct Deep<T>(Option<T>);

impl<T> Deep<T> {
    pub(crate) fn new(value: T) -> Self {
        Deep(Some(value))
    }
}

impl<T> std::ops::Deref for Deep<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("only dropping takes the value")
    }
}

impl<T> Drop for Deep<T> {
    fn drop(&mut self) {
        with_room(|| self.0 = None);
    }
}
