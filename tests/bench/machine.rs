//! Names the hardware, which every figure depends on.

use std::env::consts::{ARCH, OS};
use std::{fs, thread};

pub fn describe() -> String {
    let processor = field("/proc/cpuinfo", "model name");
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let memory = field("/proc/meminfo", "MemTotal")
        .and_then(|total| total.trim_end_matches(" kB").parse::<f64>().ok())
        .map(|kibibytes| format!("{:.0} GiB", kibibytes / f64::from(1 << 20)));
    format!(
        "Processor: {}. Cores: {cores}. Memory: {}. System: {OS} on {ARCH}.",
        processor.as_deref().unwrap_or("unknown"),
        memory.as_deref().unwrap_or("unknown"),
    )
}

fn field(path: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim().to_owned())
}
