//! Short ways to store and load.

pub use crate::streams::*;
pub use crate::world::*;
pub use libc::FILE;
use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
pub use std::ptr::null_mut;

/// Has `read` take `bytes` from a stream.
pub fn reading<T>(bytes: &[u8], read: impl FnOnce(*mut FILE) -> T) -> T {
    unsafe {
        let file = libc::fmemopen(bytes.as_ptr().cast_mut().cast(), bytes.len(), c"r".as_ptr());
        let result = read(file);
        libc::fclose(file);
        result
    }
}

/// Frees an array that the library gave.
pub fn taken<T: Copy>(start: *mut T, len: c_int) -> Vec<T> {
    let items = (0..len as usize).map(|i| unsafe { *start.add(i) }).collect();
    unsafe { libc::free(start.cast()) };
    items
}

pub fn c_path(path: &Path) -> CString {
    CString::new(path.as_os_str().as_bytes()).unwrap()
}

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/dddmp/fixtures").join(name)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Bdds,
    Adds,
    Clauses,
}

impl Holds {
    /// By the file's extension.
    pub fn of(path: &Path) -> Holds {
        match path.extension().unwrap().as_bytes() {
            b"add" => Holds::Adds,
            b"cnf" => Holds::Clauses,
            _ => Holds::Bdds,
        }
    }
}

pub enum From<'a> {
    Path(&'a Path),
    Stream(*mut FILE),
}

/// A manager that shows, when it is dropped, that nothing has leaked.
pub struct Session {
    pub dd: *mut DdManager,
    roots: Vec<Node>,
}

impl Session {
    pub fn new(variables: usize) -> Session {
        Session { dd: Cudd_Init(variables as u32, 0, 8, 1024, 0), roots: Vec::new() }
    }

    /// Matches the variables by `names`, or else by index. The error is what the library printed.
    pub fn load(&mut self, holds: Holds, from: From, names: Option<&Strings>) -> Result<Vec<Node>, String> {
        let (path, fp) = match from {
            From::Path(path) => (c_path(path), null_mut()),
            From::Stream(fp) => (CString::default(), fp),
        };
        let (matching, names) =
            names.map_or((DDDMP_VAR_MATCHIDS, null_mut()), |names| (DDDMP_VAR_MATCHNAMES, names.array()));
        let (dd, list, file, none) = (self.dd, DDDMP_ROOT_MATCHLIST, path.as_ptr().cast_mut(), null_mut());
        let (mut array, mut count) = (null_mut(), 0);
        let message = written(|errors| unsafe {
            let before = Cudd_ReadStderr(dd);
            Cudd_SetStderr(dd, errors);
            if holds == Holds::Clauses {
                let mode = DDDMP_CNF_MODE_CONJ_QUANT;
                Dddmp_cuddBddArrayLoadCnf(
                    dd,
                    list,
                    null_mut(),
                    matching,
                    names,
                    none,
                    none,
                    mode,
                    file,
                    fp,
                    &mut array,
                    &mut count,
                );
            } else {
                let load = if holds == Holds::Adds { Dddmp_cuddAddArrayLoad } else { Dddmp_cuddBddArrayLoad };
                count =
                    load(dd, list, null_mut(), matching, names, none, none, DDDMP_MODE_DEFAULT, file, fp, &mut array);
            }
            Cudd_SetStderr(dd, before);
        });
        let roots = taken(array, count);
        self.roots.extend(roots.iter().filter(|root| !root.is_null()));
        if count > 0 { Ok(roots) } else { Err(String::from_utf8(message).unwrap()) }
    }

    pub fn load_bytes(&mut self, holds: Holds, bytes: &[u8]) -> Result<Vec<Node>, String> {
        reading(bytes, |fp| self.load(holds, From::Stream(fp), None))
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        unsafe {
            self.roots.iter().for_each(|&root| Cudd_RecursiveDeref(self.dd, root));
            assert!(std::thread::panicking() || (Cudd_CheckZeroRef(self.dd), Cudd_DebugCheck(self.dd)) == (0, 0));
            Cudd_Quit(self.dd);
        }
    }
}

/// The value of a BDD or an ADD where variable `i` is bit `i` of `point`.
pub fn value(dd: *mut DdManager, f: Node, point: usize) -> f64 {
    unsafe {
        let mut inputs: Vec<c_int> =
            (0..Cudd_ReadSize(dd) as usize).map(|i| (i < 64 && bit(point, i)).into()).chain([0]).collect();
        let leaf = Cudd_Eval(dd, f, inputs.as_mut_ptr());
        if leaf == Cudd_ReadLogicZero(dd) { 0.0 } else { Cudd_V(leaf) }
    }
}
