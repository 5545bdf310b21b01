//! The client's functions that run before and after collection and reordering.

use super::codes::{CUDD_PRE_GC_HOOK, Cudd_HookType};
use super::layout::DD_HFP;
use super::{Error, Fallible, Manager, Result};
use std::cell::{Cell, RefCell};
use std::ffi::CStr;

#[derive(Default)]
pub struct Hooks {
    lists: [RefCell<Vec<DD_HFP>>; 4],
    in_callback: Cell<bool>,
}

fn address(hook: DD_HFP) -> usize {
    hook.map_or(0, |hook| hook as usize)
}

impl Manager {
    fn hook_list(&self, when: Cudd_HookType) -> Result<&RefCell<Vec<DD_HFP>>> {
        self.hook_lists.lists.get(when as usize).ok_or(Error::InvalidArgument)
    }

    fn hook_position(&self, when: Cudd_HookType, hook: DD_HFP) -> Option<usize> {
        self.hook_list(when).ok()?.borrow().iter().position(|&other| address(other) == address(hook))
    }

    pub fn has_hook(&self, when: Cudd_HookType, hook: DD_HFP) -> bool {
        self.hook_position(when, hook).is_some()
    }

    /// Appends `hook`, or returns false if it is there already.
    pub fn add_hook(&self, when: Cudd_HookType, hook: DD_HFP) -> Result<bool> {
        hook.ok_or(Error::InvalidArgument)?;
        let is_new = !self.has_hook(when, hook);
        if is_new {
            self.hook_list(when)?.borrow_mut().try_push(hook)?;
        }
        Ok(is_new)
    }

    pub fn remove_hook(&self, when: Cudd_HookType, hook: DD_HFP) -> bool {
        let position = self.hook_position(when, hook);
        position.map(|i| self.hook_lists.lists[when as usize].borrow_mut().remove(i)).is_some()
    }

    /// Calls the hooks in the order in which they were added, up to the first that returns 0.
    pub fn run_hooks(&self, when: Cudd_HookType, label: &CStr, data: usize) -> Result<()> {
        let list = self.hook_list(when)?;
        let mut next = 0;
        while let Some(hook) = { list.borrow().get(next).copied().flatten() } {
            if when == CUDD_PRE_GC_HOOK {
                self.count_dead_chained_constants();
            }
            // SAFETY: the client registered a function of this type.
            let call = || unsafe { hook(self.as_pointer(), label.as_ptr(), std::ptr::without_provenance_mut(data)) };
            if self.as_callback(call)? == 0 {
                return Err(Error::Declined);
            }
            // A hook may remove itself or others.
            next = self.hook_position(when, Some(hook)).map_or(next, |position| position + 1);
        }
        Ok(())
    }

    /// Runs client code, which may build diagrams, from a place that may go on to read reference counts.
    pub(super) fn as_callback<T>(&self, callback: impl FnOnce() -> T) -> Result<T> {
        let had_pending_work = self.pending.has_work();
        let answer = self.without_upkeep(|| self.call_client(callback));
        if !had_pending_work {
            self.catch_up();
        }
        answer
    }

    /// Runs code that may build diagrams, without letting that start another collection or reordering.
    pub(super) fn without_upkeep<T>(&self, callback: impl FnOnce() -> T) -> T {
        let outer = self.hook_lists.in_callback.replace(true);
        let answer = callback();
        self.hook_lists.in_callback.set(outer);
        answer
    }

    #[inline(always)]
    pub(super) fn is_in_callback(&self) -> bool {
        self.hook_lists.in_callback.get()
    }
}
