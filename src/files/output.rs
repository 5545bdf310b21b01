//! Output files are whole or untouched.

use super::{Failure, Outcome, Temporary};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

/// Has `write` fill a new file, which then takes the place of `path` in one step.
pub fn replace_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::new(file);
        write(&mut out).and_then(|()| out.flush())
    };
    let replace = || {
        let old = fs::metadata(path).ok();
        // A device or a pipe cannot be replaced.
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fill(&File::create(path)?);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mode = old.map_or(0o666, |old| old.mode());
        let (new, file) =
            Temporary::new(folder, |name| File::options().write(true).create_new(true).mode(mode).open(name))?;
        fill(&file)?;
        file.sync_all()?;
        fs::rename(new.path(), &target)
    };
    replace().map_err(|error| Failure::io(path, error))
}

/// Refuses an output that would replace one of the inputs.
pub fn spare_inputs<'a>(
    inputs: impl Iterator<Item = &'a PathBuf> + Clone,
    mut outputs: impl Iterator<Item = &'a PathBuf>,
) -> Outcome<()> {
    let identity = |path| fs::metadata(path).ok().filter(|file| file.is_file()).map(|file| (file.dev(), file.ino()));
    let is_input = |file| inputs.clone().any(|input| identity(input) == Some(file));
    match outputs.find(|output| identity(output).is_some_and(is_input)) {
        Some(output) => {
            Err(Failure::new(format!("{} is an input file; choose another name for the output", output.display())))
        }
        None => Ok(()),
    }
}
