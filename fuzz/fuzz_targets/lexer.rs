//! Any bytes are decoded or refused, and the text is cut into tokens and statements.

#![no_main]

use spinode_syntax::{decode, is_complete};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = decode(bytes) else { return };
    assert_eq!(decoded.encode(&decoded.text), bytes);
    assert!(is_complete(&format!("{}\n\n#*/*)\ngenus y", decoded.text)));
});
