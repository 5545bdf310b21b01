//! Technology-independent circuits.
