//! `dddmp.h`
