//! Tags, which tell the operators apart in the cache.

use crate::sys::error::Result;
use crate::sys::fallible::Fallible;
use std::cell::{Cell, RefCell};

/// Every tag is below this, which is therefore the smallest size of a cache.
pub const TAG_LIMIT: usize = 1024;
const FIRST_CLIENT_TAG: usize = 256;
const FIRST_FUNCTION_TAG: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(u16);

impl Tag {
    pub(crate) const BUILT_IN: usize = FIRST_CLIENT_TAG;

    /// The engine's operators. Each family numbers its own, up to the start of the next.
    #[inline]
    pub const fn bdd(number: u8) -> Tag {
        Tag::within(0..96, number)
    }

    #[inline]
    pub const fn add(number: u8) -> Tag {
        Tag::within(96..208, number)
    }

    #[inline]
    pub const fn zdd(number: u8) -> Tag {
        Tag::within(208..FIRST_CLIENT_TAG as u16, number)
    }

    #[inline]
    const fn within(family: std::ops::Range<u16>, number: u8) -> Tag {
        assert!(family.start + (number as u16) < family.end);
        Tag(family.start + number as u16)
    }

    #[inline(always)]
    pub(super) fn from_number(number: usize) -> Tag {
        Tag(number as u16)
    }

    #[inline(always)]
    pub(crate) fn number(self) -> usize {
        self.0.into()
    }

    /// For the 8-bit tags of clients' three-operand operators.
    #[inline]
    pub const fn client(tag: u8) -> Tag {
        Tag(FIRST_CLIENT_TAG as u16 + tag as u16)
    }
}

/// The tags of clients' operators that are known by the address of a function.
#[derive(Default)]
pub struct FunctionTags {
    /// Sorted by address.
    known: RefCell<Vec<(usize, Tag)>>,
    last: Cell<Option<(usize, Tag)>>,
}

impl FunctionTags {
    /// When the tags run out, it calls `flush_cache` and gives them out anew.
    #[inline]
    pub fn tag_of(&self, function: usize, flush_cache: impl FnOnce()) -> Result<Tag> {
        if let Some((_, tag)) = self.last.get().filter(|last| last.0 == function) {
            return Ok(tag);
        }
        let mut functions = self.known.borrow_mut();
        let position = match functions.binary_search_by_key(&function, |known| known.0) {
            Ok(position) => position,
            Err(mut position) => {
                if FIRST_FUNCTION_TAG + functions.len() == TAG_LIMIT {
                    // Nobody keeps a tag across a callback.
                    flush_cache();
                    functions.clear();
                    position = 0;
                }
                functions.room_for(1)?;
                let tag = Tag((FIRST_FUNCTION_TAG + functions.len()) as u16);
                functions.insert(position, (function, tag));
                position
            }
        };
        self.last.set(Some(functions[position]));
        Ok(functions[position].1)
    }
}
