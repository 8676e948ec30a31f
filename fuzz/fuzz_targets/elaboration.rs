//! Name resolution gives every statement a closed job, or a reason why not.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| spinode_fuzz::tasks_are_sound(text));
