//! Tests a student's own MVD, and names what is wrong with it.
#![allow(dead_code, unused_imports)]

pub mod catalogue;
