#![no_main]

#[allow(dead_code)]
#[path = "../../crates/tdop-python/tests/support/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| properties::any_bytes(bytes));
