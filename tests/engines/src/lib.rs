//! Each dialect against its real engine.

#![cfg(test)]

#[path = "../../src/agreement.rs"]
mod agreement;
mod collection;
#[allow(dead_code)]
#[path = "../../src/dialects.rs"]
mod dialects;
mod judge;
mod labels;
mod masks;
#[allow(dead_code)]
#[path = "../../src/oracle.rs"]
mod oracle;
mod patterns;
mod tables;
mod written;
