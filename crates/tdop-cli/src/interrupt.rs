//! Ctrl-C while files are being written: those under way are finished first.

use std::{
    sync::{
        Arc, LazyLock, RwLock,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
    time::Duration,
};

use signal_hook::{consts::TERM_SIGNALS, flag, low_level};

/// The signal that has come, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Each write holds it for reading.
static WRITES: RwLock<()> = RwLock::new(());

/// How long the work on a file may go on after a signal. A codemod's may never end.
const GRACE: Duration = Duration::from_secs(2);

/// From now on a signal to end is only noted.
pub(crate) fn defer() {
    // With a handler, a limit on the size of files fails the write and does not end the process.
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());

    #[cfg(unix)]
    let others = [signal_hook::consts::SIGHUP];
    #[cfg(not(unix))]
    let others = [];

    for &signal in TERM_SIGNALS.iter().chain(&others) {
        // Without the handler the signal ends the process at once, as it would anyway.
        let _ = flag::register_usize(signal, SIGNAL.clone(), signal as usize);
    }

    // Without the thread, the run ends once its files are done.
    let _ = thread::Builder::new().spawn(|| {
        while !has_come() {
            thread::sleep(GRACE / 20);
        }
        thread::sleep(GRACE);

        let _no_write = WRITES.write();
        obey();
    });
}

/// No signal ends the process while `write` runs.
pub(crate) fn uninterrupted<T>(write: impl FnOnce() -> T) -> T {
    let _writing = WRITES.read();
    write()
}

pub(crate) fn has_come() -> bool {
    SIGNAL.load(Ordering::Relaxed) != 0
}

/// Ends the process by the signal, if one has come, so that a calling script stops too.
pub(crate) fn obey() {
    if has_come() {
        let _ = low_level::emulate_default_handler(SIGNAL.load(Ordering::Relaxed) as i32);
    }
}
