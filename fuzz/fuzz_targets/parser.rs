//! Any text is parsed, and its problems are located and can be shown.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| spinode_fuzz::spans_are_sound(text));
