//! Running a command over many files, in parallel and with the output in their order.

use std::{
    collections::BTreeMap,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget};

use crate::{
    files::{self, File},
    interrupt,
    options::Options,
    outcome::{Outcome, Tally},
    output,
    status::Result,
};

/// A run that has taken this long gets a progress bar, if standard error is a terminal.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);

/// Of files with more bytes than this, one is worked on at a time, so that the peak of memory is
/// that of the largest, however many cores there are.
const LARGE_FILE: u64 = 4 << 20;

/// About what parsing ordinary code takes, with the allocator's overhead.
const LEAST_MEMORY_PER_BYTE: usize = 10;

/// What a command does with a file and its bytes. The error says why the file cannot be read.
pub(crate) trait Work: Fn(&File, Vec<u8>) -> Result<Outcome> + Sync {}

impl<W: Fn(&File, Vec<u8>) -> Result<Outcome> + Sync> Work for W {}

/// Runs `work` on each file, and prints what it gives. One that fails does not stop the others.
pub(crate) fn run(files: &[Result<File>], work: impl Work) -> Result<Tally> {
    run_into(files, work, |bytes| output::write(|out| out.write_all(bytes)))
}

/// As `run`, with `sink` in the place of standard output.
pub(crate) fn run_into(
    files: &[Result<File>],
    work: impl Work,
    mut sink: impl FnMut(&[u8]) -> Result<()> + Send,
) -> Result<Tally> {
    let printer = Mutex::new(Printer::new(files.len(), &mut sink));
    let large_file = Mutex::new(());
    let next = AtomicUsize::new(0);

    let take_turns = || {
        while let index = next.fetch_add(1, Ordering::Relaxed)
            && let Some(file) = files.get(index)
        {
            let outcome = process(file, &work, &large_file);
            lock(&printer).add(index, outcome);
        }
    };
    if files.len() > 1 {
        rayon::broadcast(|_| take_turns());
    } else {
        take_turns();
    }

    printer.into_inner().unwrap_or_else(PoisonError::into_inner).finish()
}

fn process(file: &Result<File>, work: &impl Work, large_file: &Mutex<()>) -> Outcome {
    if interrupt::has_come() {
        return Outcome { tally: Tally { skipped: 1, ..Tally::default() }, ..Outcome::default() };
    }

    let outcome = file.as_ref().map_err(String::clone).and_then(|file| {
        let bytes = files::read(file)?;
        if bytes.len() as u64 <= LARGE_FILE {
            return work(file, bytes);
        }

        let _alone = lock(large_file);
        check_memory(file, bytes.len())?;
        work(file, bytes)
    });
    outcome.unwrap_or_else(|message| Outcome::unreadable(&message))
}

/// A failed allocation ends the process without a name, so a hopeless file is refused first.
fn check_memory(file: &File, size: usize) -> Result<()> {
    let needed = size.saturating_mul(LEAST_MEMORY_PER_BYTE);
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(needed);
    std::hint::black_box(&probe);

    reserved.map_err(|_| {
        format!("cannot read {}: it needs more than {} MiB of memory", file.name(), needed >> 20)
    })
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Prints each outcome as soon as all before it are printed.
struct Printer<'p> {
    sink: &'p mut (dyn FnMut(&[u8]) -> Result<()> + Send),
    waiting: BTreeMap<usize, Outcome>,
    printed: usize,
    tally: Result<Tally>,
    bar: ProgressBar,
    /// When the bar is to appear, if it is still to.
    bar_time: Option<Instant>,
}

impl<'p> Printer<'p> {
    fn new(count: usize, sink: &'p mut (dyn FnMut(&[u8]) -> Result<()> + Send)) -> Self {
        let bar = ProgressBar::hidden();
        bar.set_length(count as u64);

        let wants_bar = count > 1 && !Options::current().quiet;
        let bar_time = wants_bar.then(|| Instant::now() + PROGRESS_DELAY);
        Printer {
            sink,
            waiting: BTreeMap::new(),
            printed: 0,
            tally: Ok(Tally::default()),
            bar,
            bar_time,
        }
    }

    fn add(&mut self, index: usize, outcome: Outcome) {
        if self.bar_time.take_if(|time| *time <= Instant::now()).is_some() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(1);

        self.waiting.insert(index, outcome);
        while let Some(outcome) = self.waiting.remove(&self.printed) {
            self.printed += 1;
            self.print(outcome);
        }
    }

    fn print(&mut self, outcome: Outcome) {
        let Ok(tally) = &mut self.tally else { return };
        *tally += outcome.tally;
        if outcome.stdout.is_empty() && outcome.stderr.is_empty() {
            return;
        }

        let written = self.bar.suspend(|| {
            let written = (self.sink)(&outcome.stdout);
            output::tell(&outcome.stderr);
            written
        });
        if let Err(error) = written {
            self.tally = Err(error);
        }
    }

    fn finish(self) -> Result<Tally> {
        self.bar.finish_and_clear();
        self.tally
    }
}
