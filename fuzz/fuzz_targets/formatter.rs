//! Formatting is idempotent, and keeps comments and meaning.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| spinode_fuzz::formatting_is_safe(text));
