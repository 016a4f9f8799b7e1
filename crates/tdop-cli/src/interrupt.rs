//! Ctrl-C while files are being written: those under way are finished first.

use std::sync::{
    Arc, LazyLock,
    atomic::{AtomicUsize, Ordering},
};

use signal_hook::{consts::TERM_SIGNALS, flag, low_level};

/// The signal that has come, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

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
