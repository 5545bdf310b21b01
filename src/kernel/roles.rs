//! What a model checker has said about its variables, for lazy sifting.

use super::codes::*;
use super::{Fallible, Manager, Result};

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

impl Manager {
    pub fn role(&self, index: usize) -> Role {
        self.roles.borrow().get(index).copied().unwrap_or(INPUT)
    }

    pub fn set_role(&self, index: usize, role: Role) -> Result<()> {
        let mut roles = self.roles.borrow_mut();
        if roles.len() <= index {
            roles.try_resize(index + 1, INPUT)?;
        }
        roles[index] = role;
        Ok(())
    }
}
