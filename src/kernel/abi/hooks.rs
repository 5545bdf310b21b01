//! The client's functions that run before and after collection and reordering.

use crate::abi::codes::Cudd_HookType;
use crate::abi::layout::DD_HFP;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::Fallible;
use std::cell::{Cell, RefCell};

#[derive(Default)]
pub struct Hooks {
    /// By `Cudd_HookType`, each in the order in which the hooks were added.
    lists: [RefCell<Vec<DD_HFP>>; 4],
    in_callback: Cell<bool>,
}

fn address(hook: DD_HFP) -> usize {
    hook.map_or(0, |hook| hook as usize)
}

impl Hooks {
    fn list(&self, when: Cudd_HookType) -> Result<&RefCell<Vec<DD_HFP>>> {
        self.lists.get(when as usize).ok_or(Error::InvalidArgument)
    }

    pub(crate) fn position(&self, when: Cudd_HookType, hook: DD_HFP) -> Option<usize> {
        self.list(when).ok()?.borrow().iter().position(|&other| address(other) == address(hook))
    }

    pub fn contains(&self, when: Cudd_HookType, hook: DD_HFP) -> bool {
        self.position(when, hook).is_some()
    }

    /// Appends `hook`, or returns false if it is there already.
    pub fn add(&self, when: Cudd_HookType, hook: DD_HFP) -> Result<bool> {
        hook.ok_or(Error::InvalidArgument)?;
        let is_new = !self.contains(when, hook);
        if is_new {
            self.list(when)?.borrow_mut().try_push(hook)?;
        }
        Ok(is_new)
    }

    pub fn remove(&self, when: Cudd_HookType, hook: DD_HFP) -> bool {
        let position = self.position(when, hook);
        position.map(|i| self.lists[when as usize].borrow_mut().remove(i)).is_some()
    }

    /// Runs code that may build diagrams, without letting that start another collection or reordering.
    pub(crate) fn without_upkeep<T>(&self, callback: impl FnOnce() -> T) -> T {
        let outer = self.in_callback.replace(true);
        let answer = callback();
        self.in_callback.set(outer);
        answer
    }

    #[inline(always)]
    pub(crate) fn is_in_callback(&self) -> bool {
        self.in_callback.get()
    }

    /// The hook at `position` in its list, or `None` past the end.
    pub(crate) fn get(&self, when: Cudd_HookType, position: usize) -> Result<DD_HFP> {
        Ok(self.list(when)?.borrow().get(position).copied().flatten())
    }
}
