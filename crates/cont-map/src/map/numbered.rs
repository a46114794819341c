//! The methods of the maps and sets whose entries keep their index.

use cont_core::raw::OrRaise;
use cont_core::{Error, Rejected};

use super::table::{NextIndex, Numbered, Occupied};
use crate::{Entry, Keying, MapBase, SetBase, Table, VacantEntry};

/// Only on a [`StableMap`](crate::StableMap), a [`LinkedMap`](crate::LinkedMap) or a [`SteadyMap`](crate::SteadyMap).
impl<K, V, S, T: Numbered<K, V>> MapBase<K, V, S, T> {
    /// The first entry of the iteration: in a stable or steady map, that with the lowest index.
    /// O(1) without gaps, and a few steps across any gap.
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let steps = StableMap::from([("fetch", 1), ("build", 2)]);
    /// assert_eq!((steps.first(), steps.last()), (Some((&"fetch", &1)), Some((&"build", &2))));
    /// ```
    #[inline]
    pub fn first(&self) -> Option<(&K, &V)> {
        self.iter().next()
    }

    /// The last entry of the iteration. It costs what [`first`](Self::first) does.
    #[inline]
    pub fn last(&self) -> Option<(&K, &V)> {
        self.iter().last()
    }

    /// Removes the [`last`](Self::last) entry. A `StableMap` without gaps stays so. Amortised O(1).
    ///
    /// ```
    /// let mut pending = cont_map::StableMap::from([("parse", 1), ("link", 2)]);
    /// assert_eq!(pending.pop(), Some(("link", 2)));
    /// assert_eq!(pending.as_value_slice(), Some(&[1][..]));
    /// ```
    pub fn pop(&mut self) -> Option<(K, V)>
    where
        S: Keying<K>,
    {
        self.table.pop()
    }

    /// Closes every gap, keeping the order, and calls `moved(from, to)` after each entry that moves.
    /// The handles of those entries expire. It allocates nothing. O(capacity).
    ///
    /// ```
    /// let mut map = cont_map::StableMap::from([('a', 1), ('b', 2), ('c', 3)]);
    /// map.remove(&'a');
    /// let mut moves = Vec::new();
    /// map.compact(|from, to| moves.push((from, to)));
    /// assert_eq!(moves, [(1, 0), (2, 1)]);
    /// ```
    pub fn compact(&mut self, moved: impl FnMut(usize, usize))
    where
        S: Keying<K>,
    {
        self.table.close_gaps(moved);
    }

    /// Gives the entry at `index` another key, and returns the old one. Its index, its handle and its place in
    /// the order stay, and nothing is allocated. O(1).
    ///
    /// ```
    /// let mut files = cont_map::StableMap::from([("draft", 7), ("notes", 2)]);
    /// assert_eq!(files.replace_key(0, "final"), Ok("draft"));
    /// assert_eq!(files.get_full("final"), Some((0, &"final", &7)));
    /// assert_eq!(files.replace_key(0, "notes").unwrap_err().value, "notes"); // taken
    /// ```
    ///
    /// # Errors
    /// Hands `key` back on [`Error::VacantIndex`], or on [`Error::DuplicateKey`] if another entry has it.
    /// Only a `SteadyMap` in which thousands of keys collide can need memory, and be refused it.
    pub fn replace_key(&mut self, index: usize, key: K) -> Result<K, Rejected<K>>
    where
        S: Keying<K>,
    {
        let hash = self.hash_of(&key);
        let holder = self.table.find(hash, |stored| self.keying.matches_key(&key, stored));
        let error = match holder {
            Some((first, ..)) if first != index && self.get_index(index).is_some() => {
                Error::DuplicateKey { first, second: index }
            }
            _ => match self.table.try_rekey(index, hash) {
                Ok(Some(stored)) => return Ok(core::mem::replace(stored, key)),
                Ok(None) => Error::VacantIndex { index, bound: self.index_bound() },
                Err(error) => error,
            },
        };
        Err(Rejected { value: key, error })
    }
}

/// Only on a [`StableSet`](crate::StableSet), a [`LinkedSet`](crate::LinkedSet) or a [`SteadySet`](crate::SteadySet).
impl<T, S, B: Numbered<T, ()>> SetBase<T, S, B> {
    /// The first element of the iteration: in a stable or steady set, that with the lowest index.
    /// O(1) without gaps, and a few steps across any gap.
    #[inline]
    pub fn first(&self) -> Option<&T> {
        self.iter().next()
    }

    /// The last element of the iteration. It costs what [`first`](Self::first) does.
    #[inline]
    pub fn last(&self) -> Option<&T> {
        self.iter().last()
    }

    /// Removes the [`last`](Self::last) element. A `StableSet` without gaps stays so. Amortised O(1).
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let mut scope = StableSet::from(["x", "y"]);
    /// assert_eq!(scope.pop(), Some("y"));
    /// assert_eq!((scope.first(), scope.last()), (Some(&"x"), Some(&"x")));
    /// ```
    pub fn pop(&mut self) -> Option<T>
    where
        S: Keying<T>,
    {
        self.map.pop().map(|(element, ())| element)
    }

    /// The index of the element that matches `query`, which is made with `From` only if it is new.
    /// Amortised O(1).
    ///
    /// ```
    /// let mut symbols = cont_map::StableSet::<String>::new();
    /// let ids = ["x", "y", "x"].map(|name| symbols.intern(name));
    /// assert_eq!((ids, symbols[1].as_str()), ([0, 1, 0], "y"));
    /// ```
    ///
    /// # Panics
    /// Where [`try_intern`](Self::try_intern) fails.
    #[inline]
    #[track_caller]
    pub fn intern<'q, Q: ?Sized>(&mut self, query: &'q Q) -> usize
    where
        S: Keying<T> + Keying<T, Q>,
        T: From<&'q Q>,
    {
        self.try_intern(query).or_raise_for::<B::Alloc>()
    }

    /// As [`intern`](Self::intern).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the element is new and an overflow, the cap or the allocator stops growth.
    #[inline]
    pub fn try_intern<'q, Q: ?Sized>(&mut self, query: &'q Q) -> Result<usize, Error>
    where
        S: Keying<T> + Keying<T, Q>,
        T: From<&'q Q>,
    {
        Ok(self.try_find_or_add(query, |_| T::from(query))?.index())
    }

    /// Closes every gap, as [`MapBase::compact`](MapBase::compact) does. O(capacity).
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let (mut names, mut moves) = (StableSet::from(["a", "b"]), Vec::new());
    /// names.remove("a");
    /// names.compact(|from, to| moves.push((from, to)));
    /// assert_eq!((names[0], moves), ("b", vec![(1, 0)]));
    /// ```
    pub fn compact(&mut self, moved: impl FnMut(usize, usize))
    where
        S: Keying<T>,
    {
        self.map.compact(moved);
    }
}

impl<'a, K, V, S, T: Table<K, V, Vacant<'a>: NextIndex>, P> VacantEntry<'a, K, V, S, T, P> {
    /// The index that the entry will get. A `FlatMap` does not know it beforehand.
    ///
    /// ```
    /// use cont_map::{Entry, StableMap};
    ///
    /// let mut nodes = StableMap::new();
    /// if let Entry::Vacant(place) = nodes.entry("root") {
    ///     let own_index = place.index(); // a root is its own parent
    ///     place.insert(own_index);
    /// }
    /// assert_eq!(nodes["root"], 0);
    /// ```
    #[inline]
    pub fn index(&self) -> usize {
        self.place.next_index()
    }
}

impl<'a, K, V, S, T: Table<K, V, Vacant<'a>: NextIndex>, P> Entry<'a, K, V, S, T, P> {
    /// The index that the entry has, or will get. A `FlatMap` does not know it beforehand.
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut ids = StableMap::from([("a", ())]);
    /// assert_eq!((ids.entry("a").index(), ids.entry("b").index()), (0, 1));
    /// ```
    #[inline]
    pub fn index(&self) -> usize {
        match self {
            Self::Occupied(entry) => entry.index(),
            Self::Vacant(entry) => entry.index(),
        }
    }
}
