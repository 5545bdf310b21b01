//! Runs a reader in a process of its own, with 1 GB of address space.

use crate::readers::Reader;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

/// Far beyond what any case takes. It only turns a hang into a failure.
const MAX_SECONDS: u64 = 60;

/// The reader's text or its message. Anything else is a panic.
pub fn read(reader: &Reader, path: &Path, environment: &[(&str, &Path)]) -> Result<String, String> {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--ignored", "--exact", "--nocapture", "child::main"]).envs(environment.iter().copied());
    let cap = || {
        for (resource, limit) in [(libc::RLIMIT_AS, 1 << 30), (libc::RLIMIT_CPU, MAX_SECONDS)] {
            unsafe { libc::setrlimit(resource, &libc::rlimit { rlim_cur: limit, rlim_max: limit }) };
        }
        Ok(())
    };
    let output =
        unsafe { command.env("RUMEN_READER", reader.name).env("RUMEN_INPUT", path).pre_exec(cap) }.output().unwrap();
    let text = String::from_utf8_lossy(&output.stderr);
    match text.split_once('\n').filter(|_| output.status.success()) {
        Some(("read", text)) => Ok(text.to_owned()),
        Some(("refused", message)) => Err(message.to_owned()),
        _ => panic!("{}, {}: {}: {text}", reader.name, path.display(), output.status),
    }
}

#[test]
#[ignore = "the other tests run it"]
fn main() {
    let (Ok(name), Some(path)) = (std::env::var("RUMEN_READER"), std::env::var_os("RUMEN_INPUT")) else { return };
    if std::env::var_os("LOCPATH").is_some() {
        assert!(!unsafe { libc::setlocale(libc::LC_ALL, c"de_DE".as_ptr()) }.is_null());
        assert_eq!(unsafe { *(*libc::localeconv()).decimal_point } as u8, b',');
    }
    match (Reader::named(&name).read)(Path::new(&path)) {
        Ok(text) => eprint!("read\n{text}"),
        Err(failure) => eprint!("refused\n{failure}"),
    }
}
