//! Each optional library, used as a program would use it, on every container beside its std twin.

mod with_arbitrary;
mod with_borsh;
mod with_schemars;
// It reads padding and free slots, which Miri forbids.
#[cfg(not(miri))]
#[allow(unsafe_code)]
mod with_zeroize;

/// The policy of every capped container here.
type Two = cont::Capped<2>;
type Hasher = cont::DefaultHashBuilder;
