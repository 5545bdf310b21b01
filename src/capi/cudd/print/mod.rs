//! Printing and dumping diagrams.
