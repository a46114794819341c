//! Each optional library, used as a program would use it, on every container beside its std twin.

/// Makes a newtype a key whose values are all equal, and which borsh reads as its field.
macro_rules! all_equal {
    ($key:ident) => {
        impl Ord for $key {
            fn cmp(&self, _: &Self) -> std::cmp::Ordering {
                std::cmp::Ordering::Equal
            }
        }

        impl PartialOrd for $key {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $key {
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }

        impl Eq for $key {}

        impl std::hash::Hash for $key {
            fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
        }

        impl borsh::BorshDeserialize for $key {
            fn deserialize_reader<R: std::io::Read>(reader: &mut R) -> std::io::Result<Self> {
                borsh::BorshDeserialize::deserialize_reader(reader).map(Self)
            }
        }
    };
}

#[allow(unsafe_code)]
mod heap;
mod nested;
mod survivors;
mod with_arbitrary;
mod with_borsh;
mod with_fmt;
mod with_schemars;
// It reads padding and free slots, which Miri forbids.
#[cfg(not(miri))]
#[allow(unsafe_code)]
mod with_zeroize;

cont_testkit::exhaustive! {
    mod formats;
}

/// The policy of every capped container here.
type Two = cont::Capped<2>;
type Hasher = cont::DefaultHashBuilder;
