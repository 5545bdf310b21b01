//! The entry point for libFuzzer. `tests/readers/fuzz` builds and runs it.

#[allow(dead_code)]
mod readers;

use readers::Reader;
use std::sync::LazyLock;
use tempfile::NamedTempFile;

static SETTING: LazyLock<(&Reader, NamedTempFile)> = LazyLock::new(|| {
    // The library would turn a panic into an error code. The FST reader later puts its own hook in front of this
    // one, so the panics that it catches never get here.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        std::process::abort();
    }));
    (Reader::named(&std::env::var("RUMEN_READER").unwrap()), NamedTempFile::new().unwrap())
});

/// Writes the samples of the reader into the folder `RUMEN_SAMPLES`.
#[unsafe(export_name = "LLVMFuzzerInitialize")]
extern "C" fn plant_samples() -> i32 {
    if let Some(folder) = std::env::var_os("RUMEN_SAMPLES") {
        for (number, sample) in SETTING.0.sample_bytes().enumerate() {
            std::fs::write(std::path::Path::new(&folder).join(format!("sample{number}")), sample).unwrap();
        }
    }
    0
}

#[unsafe(export_name = "LLVMFuzzerTestOneInput")]
unsafe extern "C" fn try_input(start: *const u8, len: usize) -> i32 {
    use std::os::unix::fs::FileExt;
    let (reader, file) = &*SETTING;
    // SAFETY: libFuzzer passes an array of this length.
    file.as_file().write_all_at(unsafe { std::slice::from_raw_parts(start, len) }, 0).unwrap();
    file.as_file().set_len(len as u64).unwrap();
    let _ = (reader.read)(file.path());
    0
}
