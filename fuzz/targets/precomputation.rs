#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| escalier_fuzz::precomputation(bytes));
