//! A program that uses everything that was ever released. That it compiles is the test, so add to it and never
//! edit it. `crates/python/tests/test_released_api.py` does the same for Python.
#![allow(dead_code, deprecated, unused_imports, reason = "it only has to compile")]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// The traits that the compiler gives a type, and that a new private field can take away.
trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

/// Calls each function from one with its released signature. Generic parameters are in square brackets.
macro_rules! calls {
    ($($($path:ident)::+ $(<$given:ident>)? $([$($generics:tt)*])? ($($name:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        const _: () = {
            fn call $(<$($generics)*>)? ($($name: $type),*) $(-> $result)? {
                $($path)::+ $(::<$given>)? ($($name),*)
            }
        };
    )*};
}

/// Requires traits of each type.
macro_rules! implements {
    ($($type:ty: [$($traits:tt)*];)*) => {$(
        const _: () = {
            use crate::Auto;
            const fn check<T: $($traits)*>() {}
            check::<$type>();
        };
    )*};
}

/// Matches each type against its variants, and gives each field its type. Without a `_` arm, none can be added.
macro_rules! shapes {
    ($($type:ty { $($pattern:pat $(=> ($($field:ident: $field_type:ty),+))?,)* })*) => {$(
        const _: fn($type) = |value| match value {
            $($pattern => { $($(let _: $field_type = $field;)+)? })*
        };
    )*};
}

mod automata_api;
mod cases_api;
mod cli_api;
mod enumerator_api;
mod explorer_api;
mod formats_api;
mod hamilton_api;
mod partition_api;
mod sampler_api;
mod solver_api;
mod worddag_api;
