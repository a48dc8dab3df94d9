//! One fuzzer for every target of `graphc::fuzz`; `GRAPHC_FUZZ` names which.

#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("GRAPHC_FUZZ").expect("GRAPHC_FUZZ names no target"));

libfuzzer_sys::fuzz_target!(|data: &[u8]| graphc::fuzz::run(&TARGET, data));
