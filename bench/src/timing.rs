//! Timing on a noisy machine.

use std::time::Instant;

/// The seconds that `work` takes. It runs on a new thread, so no cache of an earlier run is warm.
pub fn cold(work: impl FnOnce() + Send) -> f64 {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(256 << 20);
        thread
            .spawn_scoped(scope, || seconds(work))
            .expect("a thread starts")
            .join()
            .expect("no panic")
    })
}

pub fn seconds(work: impl FnOnce()) -> f64 {
    let began = Instant::now();
    work();
    began.elapsed().as_secs_f64()
}

pub fn percentile(values: &[f64], percent: usize) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() * percent / 100).min(sorted.len() - 1)]
}

/// The medians of paired runs.
pub struct Paired {
    pub ours: f64,
    pub theirs: f64,
    /// Of `theirs / ours`: above 1, ours is faster.
    pub ratio: f64,
}

/// Runs the two in turn, swapping which goes first. Each gives its own time.
pub fn paired(
    rounds: usize,
    mut ours: impl FnMut() -> f64,
    mut theirs: impl FnMut() -> f64,
) -> Paired {
    let round = |index: usize| match index % 2 {
        0 => (ours(), theirs()),
        _ => {
            let first = theirs();
            (ours(), first)
        }
    };
    let times: Vec<_> = (0..rounds).map(round).collect();
    let median =
        |of: fn(&(f64, f64)) -> f64| percentile(&times.iter().map(of).collect::<Vec<_>>(), 50);
    Paired { ours: median(|it| it.0), theirs: median(|it| it.1), ratio: median(|it| it.1 / it.0) }
}
