//! Ordering jobs as the command-line programs see them.
