//! `epd.h`
