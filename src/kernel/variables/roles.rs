//! What a model checker has said about its variables, for lazy sifting.

use crate::abi::codes::{
    CUDD_LAZY_HARD_GROUP, CUDD_LAZY_NONE, CUDD_LAZY_SOFT_GROUP, CUDD_VAR_PRIMARY_INPUT, Cudd_LazyGroupType,
    Cudd_VariableType,
};
use crate::sys::error::Result;
use crate::sys::fallible::Fallible;
use std::cell::RefCell;

#[derive(Clone, Copy)]
pub struct Role {
    pub variable_type: Cudd_VariableType,
    /// The index of the other variable of a pair of present and next state, if one was given.
    pub partner: Option<i32>,
    pub grouping: Cudd_LazyGroupType,
}

const INPUT: Role = Role { variable_type: CUDD_VAR_PRIMARY_INPUT, partner: None, grouping: CUDD_LAZY_NONE };

impl Role {
    pub fn wants_group(&self) -> bool {
        matches!(self.grouping, CUDD_LAZY_SOFT_GROUP | CUDD_LAZY_HARD_GROUP)
    }
}

/// By BDD variable, up to the last that was given a role.
#[derive(Default)]
pub struct Roles(RefCell<Vec<Role>>);

impl Roles {
    pub fn get(&self, index: usize) -> Role {
        self.0.borrow().get(index).copied().unwrap_or(INPUT)
    }

    pub fn set(&self, index: usize, role: Role) -> Result<()> {
        let mut roles = self.0.borrow_mut();
        if roles.len() <= index {
            roles.try_resize(index + 1, INPUT)?;
        }
        roles[index] = role;
        Ok(())
    }

    /// Forgets the roles of all but the first `count` variables.
    pub(crate) fn truncate(&self, count: usize) {
        self.0.borrow_mut().truncate(count);
    }
}
