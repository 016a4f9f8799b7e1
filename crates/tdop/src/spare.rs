//! Values that a thread keeps from one parse to the next: at most one of each type.
//!
//! Fresh memory is slow to touch, so reusing the token and event buffers is worth a few percent.

use std::{any::Any, cell::RefCell};

/// A larger buffer is freed, so that one huge file does not cost memory for ever.
const MAX_BUFFER_BYTES: usize = 8 << 20;

thread_local! {
    static SPARE: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The `T` that this thread keeps. There is none while the thread is ending.
fn swap<T: 'static>(new: Option<T>) -> Option<T> {
    let swap = |spare: &RefCell<Vec<Box<dyn Any>>>| {
        let mut spare = spare.borrow_mut();
        match spare.iter_mut().find_map(|it| it.downcast_mut::<Option<T>>()) {
            Some(slot) => std::mem::replace(slot, new),
            None => {
                spare.push(Box::new(new));
                None
            }
        }
    };
    SPARE.try_with(swap).ok()?
}

pub(crate) fn take<T: 'static>() -> Option<T> {
    swap(None)
}

pub(crate) fn keep<T: 'static>(value: T) {
    swap(Some(value));
}

/// An empty buffer with room for at least `capacity` items.
pub(crate) fn take_buffer<T: 'static>(capacity: usize) -> Vec<T> {
    if !is_worth_keeping::<T>(capacity) {
        return Vec::with_capacity(capacity);
    }

    // With room to spare, it will also do for a somewhat longer text.
    let kept = take::<Vec<T>>().filter(|buffer| buffer.capacity() >= capacity);
    kept.unwrap_or_else(|| Vec::with_capacity(capacity.next_power_of_two()))
}

fn is_worth_keeping<T>(capacity: usize) -> bool {
    capacity.saturating_mul(size_of::<T>()) <= MAX_BUFFER_BYTES
}

pub(crate) fn keep_buffer<T: 'static>(mut buffer: Vec<T>) {
    if is_worth_keeping::<T>(buffer.capacity()) {
        buffer.clear();
        keep(buffer);
    }
}
