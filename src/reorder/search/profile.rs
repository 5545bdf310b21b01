//! An order with the width of each level, and the best of several such.
//!
//! A level's width depends only on its variable and on the set of variables above it. So wherever two orders have the
//! same set on top, the upper part of one and the lower part of the other make a third, whose size is known without
//! building it. That keeps the gains of orders that are worse as a whole.

use crate::workspace::Workspace;
use kernel::{Fallible, Result, filled};

#[derive(Default, PartialEq, Debug)]
pub struct Profile {
    /// Variables from the top down.
    pub order: Vec<u32>,
    pub widths: Vec<u32>,
}

impl Profile {
    pub fn of(workspace: &Workspace) -> Result<Profile> {
        let mut profile = Profile::default();
        profile.read(workspace).map(|()| profile)
    }

    /// Like `of`, in memory that is already there.
    pub fn read(&mut self, workspace: &Workspace) -> Result<()> {
        self.order.try_copy_from(&workspace.diagram.order)?;
        self.widths.try_resize(self.order.len(), 0)?;
        self.widths.iter_mut().enumerate().for_each(|(level, width)| *width = workspace.width(level) as u32);
        Ok(())
    }

    /// Inner nodes.
    pub fn size(&self) -> usize {
        self.widths.iter().map(|&width| width as usize).sum()
    }

    /// Takes over each stretch of levels that `other` fills with the same variables and fewer nodes. Returns the gain.
    pub fn merge(&mut self, other: &Profile) -> Result<usize> {
        // Marks the variables that only one of the two has had so far.
        let mut is_open = filled(self.order.len(), false)?;
        let (mut open, mut start, mut saving, mut gain) = (0, 0, 0, 0);
        for level in 0..self.order.len() {
            for variable in [self.order[level], other.order[level]] {
                is_open[variable as usize] ^= true;
                open += if is_open[variable as usize] { 1 } else { -1 };
            }
            saving += i64::from(self.widths[level]) - i64::from(other.widths[level]);
            if open == 0 {
                if saving > 0 {
                    self.order[start..=level].copy_from_slice(&other.order[start..=level]);
                    self.widths[start..=level].copy_from_slice(&other.widths[start..=level]);
                    gain += saving as usize;
                }
                (start, saving) = (level + 1, 0);
            }
        }
        Ok(gain)
    }
}
