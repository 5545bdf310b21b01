//! Trees as nested ranges of levels.

use super::pointers::{pointer_from, tree};
use crate::capi::boundary::text::read_text;
use crate::capi::boundary::*;
use arrayvec::ArrayString;
use formats::reordering;
use kernel::Stream;
use kernel::groups::{MTR_DEFAULT, MTR_FIXED, MTR_NEWNODE, MTR_SOFT, MTR_TERMINAL, MtrNode};
use kernel::groups::{Relocation, link_to};

const MAX_WORD: usize = 32;

/// The next run of characters other than white space; empty at the end of the file.
fn read_word(bytes: &mut dyn Iterator<Item = u8>) -> Result<ArrayString<MAX_WORD>> {
    let word = bytes.skip_while(u8::is_ascii_whitespace).take_while(|byte| !byte.is_ascii_whitespace());
    let mut text = ArrayString::new();
    word.map(char::from).try_for_each(|letter| text.try_push(letter)).map_err(|_| Error::InvalidArgument)?;
    Ok(text)
}

fn parse_flags(letters: &str) -> Option<u32> {
    let known = [('D', MTR_DEFAULT), ('F', MTR_FIXED), ('N', MTR_NEWNODE), ('S', MTR_SOFT), ('T', MTR_TERMINAL)];
    let flag = |letter: char| known.iter().find(|known| known.0 == letter).map(|known| known.1);
    letters.chars().try_fold(0, |flags, letter| Some(flags | flag(letter)?)).filter(|_| !letters.is_empty())
}

fn read_groups(bytes: &mut dyn Iterator<Item = u8>, root: &MtrNode) -> Result<()> {
    let mut previous = root;
    loop {
        let [low, size, flags] = [read_word(bytes)?, read_word(bytes)?, read_word(bytes)?];
        previous = match (low.parse(), size.parse(), parse_flags(&flags)) {
            (Ok(low), Ok(size), Some(flags)) => root.add_group_after(previous, low, size, flags)?,
            _ if low.is_empty() => return Ok(()),
            _ => return Err(Error::InvalidArgument),
        };
    }
}

/// Makes a tree whose one group has the `size` levels from `lower` on. Free it with Mtr_FreeTree. Returns NULL if
/// an argument is negative or memory runs out.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Mtr_InitGroupTree(lower: c_int, size: c_int) -> *mut MtrNode {
    pointer_from(|| MtrNode::new(natural(lower)? as u32, natural(size)? as u32, MTR_DEFAULT))
}

/// Adds a group of the `size` levels from `low` on, inside the innermost group that contains them. Groups within
/// those levels become its children. `flags` is MTR_DEFAULT, or flags such as MTR_FIXED. Returns the group, which
/// the tree owns; or NULL if it would be empty, reach outside `root`, cut another group or lie in a terminal one.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_MakeGroup(
    root: *mut MtrNode,
    low: c_uint,
    size: c_uint,
    flags: c_uint,
) -> *mut MtrNode {
    unsafe { pointer_from(|| tree(root)?.add_group(low, size, flags)) }
}

/// Frees `group` and puts its children in its place. Returns its parent. For a root, or a group without children,
/// it does nothing and returns NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_DissolveGroup(group: *mut MtrNode) -> *mut MtrNode {
    let parent = link_to(unsafe { group.as_ref() }.and_then(MtrNode::dissolve));
    if !parent.is_null() {
        unsafe { libc::free(group.cast()) };
    }
    parent
}

/// Returns the outermost group at or below `root` that has just the `size` levels from `low` on, or NULL if there
/// is none. The tree still owns it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_FindGroup(root: *mut MtrNode, low: c_uint, size: c_uint) -> *mut MtrNode {
    let levels = low as usize..low as usize + size as usize;
    link_to(unsafe { root.as_ref() }.and_then(|root| root.enclosing(levels).find(|group| group.size.get() == size)))
}

/// Exchanges two neighbouring children of one parent, given in either order. Each moves, with its subgroups, by the
/// size of the other. It changes only the tree, not a manager's order. Returns 1, or 0 with nothing changed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_SwapGroups(first: *mut MtrNode, second: *mut MtrNode) -> c_int {
    let pass = |(elder, younger): (*mut MtrNode, *mut MtrNode)| {
        unsafe { elder.as_ref() }.filter(|elder| elder.younger.get() == younger).and_then(MtrNode::pass_younger)
    };
    pass((first, second)).or_else(|| pass((second, first))).is_some().into()
}

/// Fits a tree to a new order: sets `low` to `permutation[index]` in `treenode`, its siblings and all their
/// descendants, and sorts each list of siblings by it. `permutation` has the new level for each variable index.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_ReorderGroups(treenode: *mut MtrNode, permutation: *mut c_int) {
    call_unmanaged((), || {
        let eldest = std::iter::successors(unsafe { treenode.as_ref() }, |node| node.elder()).last();
        let nodes = eldest.into_iter().flat_map(MtrNode::onwards).flat_map(MtrNode::subtree);
        Relocation::new(nodes, |node| unsafe { item(permutation.cast(), node.index.get() as usize) })?.apply();
        Ok(())
    })
}

/// Prints to stdout the first and the last level of each group, in nested parentheses, with flags after a bar. It
/// also prints a line on stderr for each group that is badly linked or lies outside its parent. If `silent` is not
/// 0, it prints only those lines.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_PrintGroups(root: *const MtrNode, silent: c_int) {
    call_unmanaged((), || {
        let root = unsafe { tree(root) }?;
        reordering::faulty_groups(Stream::stderr(), root)?;
        if silent == 0 { reordering::group_levels(Stream::stdout(), root) } else { Ok(()) }
    })
}

/// Prints to `fp` the variable order, with parentheses around each group. `invperm` has the variable's index for
/// each level of `root`. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_PrintGroupedOrder(
    root: *const MtrNode,
    invperm: *const c_int,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        call_unmanaged(0, || {
            reordering::grouped_order(Stream::new(fp), tree(root)?, |level| item(invperm, level)).map(|()| 1)
        })
    }
}

/// Reads groups to the end of `fp`, under a new root of `nleaves` levels. Each group is its first level, its size,
/// and a word of the flags D (none), F (fixed), N (new), S (soft) and T (terminal), with white space between.
/// Returns the tree, for Mtr_FreeTree; or NULL if the text is malformed or Mtr_MakeGroup would refuse a group.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_ReadGroups(fp: *mut FILE, nleaves: c_int) -> *mut MtrNode {
    pointer_from(|| {
        let root = MtrNode::new(0, natural(nleaves)? as u32, MTR_DEFAULT)?;
        unsafe {
            read_text(fp, |bytes| read_groups(bytes, root))
                .map(|()| root)
                .inspect_err(|_| MtrNode::free_all(link_to(Some(root))))
        }
    })
}
