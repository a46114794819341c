//! borsh and arbitrary make std's sorted containers by `collect`, where serde inserts.

use cont_core::raw::Allocator;
use cont_core::{Error, Growth};

use crate::tree::Keep;
use crate::{Compare, SortedMap};

impl<K, V, C: Compare<K>, A: Allocator, G: Growth> SortedMap<K, V, C, A, G> {
    /// Adds one entry as `collect` would: it takes the place of an equal key too.
    pub(super) fn try_overwrite(&mut self, key: K, value: V) -> Result<(), Error> {
        self.tree.try_extend([(key, value)].into_iter(), &self.order, Keep::NewEntry, &mut None)
    }
}
