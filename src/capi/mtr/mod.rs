//! `mtr.h`
