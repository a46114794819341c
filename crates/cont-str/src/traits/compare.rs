//! Equality, order and hashing, all as `str`'s. Two inline strings compare as three words.

use alloc::borrow::Cow;
use alloc::string::String;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use crate::storage::compact::order_key;
use crate::{Storage, StrBase};

impl<S: Storage> StrBase<S> {
    /// The words of both strings, if both are inline.
    #[inline(always)]
    fn words_with<R: Storage>(&self, other: &StrBase<R>) -> Option<([u64; 3], [u64; 3])> {
        Some((self.storage().inline_words()?, other.storage().inline_words()?))
    }

    #[inline(always)]
    fn order<R: Storage>(&self, other: &StrBase<R>) -> Ordering {
        let Some((left, right)) = self.words_with(other) else { return self.order_bytes(other) };
        let ([a, b, c], [x, y, z]) = (order_key(left), order_key(right));
        (a, b, c).cmp(&(x, y, z))
    }

    /// A sort asks only this. It does not branch on the text, since the answer cannot be predicted.
    #[inline(always)]
    fn precedes<R: Storage>(&self, other: &StrBase<R>) -> bool {
        let Some((left, right)) = self.words_with(other) else {
            return self.order_bytes(other).is_lt();
        };
        let ([a, b, c], [x, y, z]) = (order_key(left), order_key(right));
        // Each word borrows from the one before it. UTF-8 has no 0xFF, so the sums cannot overflow.
        a < x + u64::from(b < y + u64::from(c < z))
    }

    /// Out of line, which keeps a comparison small enough to inline into a sort.
    #[inline(never)]
    fn order_bytes<R: Storage>(&self, other: &StrBase<R>) -> Ordering {
        let (left, right) = (self.as_bytes(), other.as_bytes());
        let head = |bytes: &[u8]| bytes.first_chunk().copied().map(u64::from_be_bytes);
        match (head(left), head(right)) {
            // The first word often decides, and then saves calling `memcmp`.
            (Some(left), Some(right)) if left != right => left.cmp(&right),
            _ => left.cmp(right),
        }
    }
}

impl<S: Storage, R: Storage> PartialEq<StrBase<R>> for StrBase<S> {
    #[inline]
    fn eq(&self, other: &StrBase<R>) -> bool {
        match self.words_with(other) {
            Some(([a, b, c], [x, y, z])) => (a ^ x) | (b ^ y) | (c ^ z) == 0,
            None => self.as_bytes() == other.as_bytes(),
        }
    }
}

impl<S: Storage> Eq for StrBase<S> {}

impl<S: Storage, R: Storage> PartialOrd<StrBase<R>> for StrBase<S> {
    #[inline]
    fn partial_cmp(&self, other: &StrBase<R>) -> Option<Ordering> {
        Some(self.order(other))
    }

    #[inline]
    fn lt(&self, other: &StrBase<R>) -> bool {
        self.precedes(other)
    }

    #[inline]
    fn le(&self, other: &StrBase<R>) -> bool {
        !other.precedes(self)
    }

    #[inline]
    fn gt(&self, other: &StrBase<R>) -> bool {
        other.precedes(self)
    }

    #[inline]
    fn ge(&self, other: &StrBase<R>) -> bool {
        !self.precedes(other)
    }
}

impl<S: Storage> Ord for StrBase<S> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.order(other)
    }
}

impl<S: Storage> Hash for StrBase<S> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

/// Equality in both directions with types that can be viewed as `$view`, as a string can.
macro_rules! equal_as {
    ($view:ty: $($other:ty),+) => {$(
        impl<S: Storage> PartialEq<$other> for StrBase<S> {
            #[inline]
            fn eq(&self, other: &$other) -> bool {
                AsRef::<$view>::as_ref(self) == AsRef::<$view>::as_ref(other)
            }
        }

        impl<S: Storage> PartialEq<StrBase<S>> for $other {
            #[inline]
            fn eq(&self, other: &StrBase<S>) -> bool {
                other == self
            }
        }
    )+};
}

equal_as!(str: str, &str, String, Cow<'_, str>);
#[cfg(feature = "std")]
equal_as!(std::path::Path: std::path::Path, std::path::PathBuf);
