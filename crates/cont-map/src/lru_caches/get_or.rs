//! Finding a value or making it: the lru crate's method for each way to pass the key, to fail and to lend.

use alloc::borrow::ToOwned;
use core::convert::Infallible;

use cont_core::raw::{Allocator, OrRaise};

use super::{LruCache, Weigher};
use crate::Keying;

/// A value that was found or added, and the last entry that gave way to it.
type Found<'a, K, V> = (&'a mut V, Option<(K, V)>);

impl<K, V, S: Keying<K>, A: Allocator, W: Weigher<K, V>> LruCache<K, V, S, A, W> {
    #[inline]
    #[track_caller]
    fn find_or_make<E>(
        &mut self,
        key: K,
        make: impl FnOnce(&K) -> Result<V, E>,
    ) -> Result<Found<'_, K, V>, E> {
        let hash = self.map.hash_of(&key);
        if self.refresh(hash, &key).is_some() {
            return Ok((&mut self.newest_mut().0, None));
        }
        let value = make(&key)?;
        Ok(self.add(hash, key, value))
    }

    #[inline]
    #[track_caller]
    fn find_or_make_ref<Q: ToOwned<Owned = K> + ?Sized, E>(
        &mut self,
        key: &Q,
        make: impl FnOnce() -> Result<V, E>,
    ) -> Result<Found<'_, K, V>, E>
    where
        S: Keying<K, Q>,
    {
        let hash = self.map.hash_of(key);
        if self.refresh(hash, key).is_some() {
            return Ok((&mut self.newest_mut().0, None));
        }
        let value = make()?;
        Ok(self.add(hash, key.to_owned(), value))
    }

    #[inline]
    #[track_caller]
    fn add(&mut self, hash: u64, key: K, value: V) -> Found<'_, K, V> {
        let (weight, mut last) = (self.try_weigh(&key, &value).or_raise(), None);
        let evicted = |key, value| drop(last.replace((key, value)));
        self.try_add(hash, &mut Some(key), &mut Some(value), weight, evicted).or_raise_for::<A>();
        (&mut self.newest_mut().0, last)
    }
}

#[inline]
fn always<T>(Ok(value): Result<T, Infallible>) -> T {
    value
}

#[inline]
fn alone<K, V>((value, _): Found<'_, K, V>) -> &mut V {
    value
}

#[inline]
fn shared<K, V>((value, evicted): Found<'_, K, V>) -> (&V, Option<(K, V)>) {
    (value, evicted)
}

impl<K, V, S: Keying<K>, A: Allocator, W: Weigher<K, V>> LruCache<K, V, S, A, W> {
    /// The value under `key`, which counts as a use. If there is none, it puts what `make` returns.
    ///
    /// # Panics
    /// Where [`try_put`](Self::try_put) fails. So do all the `get_or` methods: as in the lru crate, their `try_`
    /// forms return only the error of `make`.
    #[inline]
    #[track_caller]
    pub fn get_or_insert<F: FnOnce() -> V>(&mut self, key: K, make: F) -> &V {
        alone(always(self.find_or_make(key, |_| Ok(make()))))
    }

    /// As [`get_or_insert`](Self::get_or_insert), and shows `make` the key.
    #[inline]
    #[track_caller]
    pub fn get_or_insert_with_key<F: FnOnce(&K) -> V>(&mut self, key: K, make: F) -> &V {
        alone(always(self.find_or_make(key, |key| Ok(make(key)))))
    }

    /// As [`get_or_insert`](Self::get_or_insert), and copies the key only if it is new.
    #[inline]
    #[track_caller]
    pub fn get_or_insert_ref<'a, Q: ToOwned<Owned = K> + ?Sized, F: FnOnce() -> V>(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> &'a V
    where
        S: Keying<K, Q>,
    {
        alone(always(self.find_or_make_ref(key, || Ok(make()))))
    }

    /// As [`get_or_insert`](Self::get_or_insert), with the value to change.
    #[inline]
    #[track_caller]
    pub fn get_or_insert_mut<F: FnOnce() -> V>(&mut self, key: K, make: F) -> &mut V {
        alone(always(self.find_or_make(key, |_| Ok(make()))))
    }

    /// As [`get_or_insert_with_key`](Self::get_or_insert_with_key), with the value to change.
    #[inline]
    #[track_caller]
    pub fn get_or_insert_mut_with_key<F: FnOnce(&K) -> V>(&mut self, key: K, make: F) -> &mut V {
        alone(always(self.find_or_make(key, |key| Ok(make(key)))))
    }

    /// As [`get_or_insert_ref`](Self::get_or_insert_ref), with the value to change.
    #[inline]
    #[track_caller]
    pub fn get_or_insert_mut_ref<'a, Q: ToOwned<Owned = K> + ?Sized, F: FnOnce() -> V>(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> &'a mut V
    where
        S: Keying<K, Q>,
    {
        alone(always(self.find_or_make_ref(key, || Ok(make()))))
    }

    /// As [`get_or_insert`](Self::get_or_insert), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_insert<F: FnOnce() -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<&V, E> {
        Ok(alone(self.find_or_make(key, |_| make())?))
    }

    /// As [`get_or_insert_with_key`](Self::get_or_insert_with_key), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_insert_with_key<F: FnOnce(&K) -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<&V, E> {
        Ok(alone(self.find_or_make(key, make)?))
    }

    /// As [`get_or_insert_ref`](Self::get_or_insert_ref), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_insert_ref<
        'a,
        Q: ToOwned<Owned = K> + ?Sized,
        F: FnOnce() -> Result<V, E>,
        E,
    >(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> Result<&'a V, E>
    where
        S: Keying<K, Q>,
    {
        Ok(alone(self.find_or_make_ref(key, make)?))
    }

    /// As [`get_or_insert_mut`](Self::get_or_insert_mut), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_insert_mut<F: FnOnce() -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<&mut V, E> {
        self.find_or_make(key, |_| make()).map(alone)
    }

    /// As [`get_or_insert_mut_with_key`](Self::get_or_insert_mut_with_key), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_insert_mut_with_key<F: FnOnce(&K) -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<&mut V, E> {
        self.find_or_make(key, make).map(alone)
    }

    /// As [`get_or_insert_mut_ref`](Self::get_or_insert_mut_ref), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_insert_mut_ref<
        'a,
        Q: ToOwned<Owned = K> + ?Sized,
        F: FnOnce() -> Result<V, E>,
        E,
    >(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> Result<&'a mut V, E>
    where
        S: Keying<K, Q>,
    {
        self.find_or_make_ref(key, make).map(alone)
    }
}

/// Only without a weigher, where at most one entry gives way.
impl<K, V, S: Keying<K>, A: Allocator> LruCache<K, V, S, A> {
    /// As [`get_or_insert`](Self::get_or_insert), and returns the entry that it evicts.
    #[inline]
    #[track_caller]
    pub fn get_or_push<F: FnOnce() -> V>(&mut self, key: K, make: F) -> (&V, Option<(K, V)>) {
        shared(always(self.find_or_make(key, |_| Ok(make()))))
    }

    /// As [`get_or_insert_with_key`](Self::get_or_insert_with_key), and returns the entry that it evicts.
    #[inline]
    #[track_caller]
    pub fn get_or_push_with_key<F: FnOnce(&K) -> V>(
        &mut self,
        key: K,
        make: F,
    ) -> (&V, Option<(K, V)>) {
        shared(always(self.find_or_make(key, |key| Ok(make(key)))))
    }

    /// As [`get_or_insert_ref`](Self::get_or_insert_ref), and returns the entry that it evicts.
    #[inline]
    #[track_caller]
    pub fn get_or_push_ref<'a, Q: ToOwned<Owned = K> + ?Sized, F: FnOnce() -> V>(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> (&'a V, Option<(K, V)>)
    where
        S: Keying<K, Q>,
    {
        shared(always(self.find_or_make_ref(key, || Ok(make()))))
    }

    /// As [`get_or_insert_mut`](Self::get_or_insert_mut), and returns the entry that it evicts.
    #[inline]
    #[track_caller]
    pub fn get_or_push_mut<F: FnOnce() -> V>(
        &mut self,
        key: K,
        make: F,
    ) -> (&mut V, Option<(K, V)>) {
        always(self.find_or_make(key, |_| Ok(make())))
    }

    /// As [`get_or_insert_mut_with_key`](Self::get_or_insert_mut_with_key), and returns the entry that it evicts.
    #[inline]
    #[track_caller]
    pub fn get_or_push_mut_with_key<F: FnOnce(&K) -> V>(
        &mut self,
        key: K,
        make: F,
    ) -> (&mut V, Option<(K, V)>) {
        always(self.find_or_make(key, |key| Ok(make(key))))
    }

    /// As [`get_or_insert_mut_ref`](Self::get_or_insert_mut_ref), and returns the entry that it evicts.
    #[inline]
    #[track_caller]
    pub fn get_or_push_mut_ref<'a, Q: ToOwned<Owned = K> + ?Sized, F: FnOnce() -> V>(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> (&'a mut V, Option<(K, V)>)
    where
        S: Keying<K, Q>,
    {
        always(self.find_or_make_ref(key, || Ok(make())))
    }

    /// As [`get_or_push`](Self::get_or_push), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_push<F: FnOnce() -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<(&V, Option<(K, V)>), E> {
        self.find_or_make(key, |_| make()).map(shared)
    }

    /// As [`get_or_push_with_key`](Self::get_or_push_with_key), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_push_with_key<F: FnOnce(&K) -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<(&V, Option<(K, V)>), E> {
        self.find_or_make(key, make).map(shared)
    }

    /// As [`get_or_push_ref`](Self::get_or_push_ref), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_push_ref<'a, Q: ToOwned<Owned = K> + ?Sized, F: FnOnce() -> Result<V, E>, E>(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> Result<(&'a V, Option<(K, V)>), E>
    where
        S: Keying<K, Q>,
    {
        self.find_or_make_ref(key, make).map(shared)
    }

    /// As [`get_or_push_mut`](Self::get_or_push_mut), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_push_mut<F: FnOnce() -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<(&mut V, Option<(K, V)>), E> {
        self.find_or_make(key, |_| make())
    }

    /// As [`get_or_push_mut_with_key`](Self::get_or_push_mut_with_key), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_push_mut_with_key<F: FnOnce(&K) -> Result<V, E>, E>(
        &mut self,
        key: K,
        make: F,
    ) -> Result<(&mut V, Option<(K, V)>), E> {
        self.find_or_make(key, make)
    }

    /// As [`get_or_push_mut_ref`](Self::get_or_push_mut_ref), with a `make` that may fail.
    ///
    /// # Errors
    /// That of `make`, after which nothing has changed.
    #[inline]
    #[track_caller]
    pub fn try_get_or_push_mut_ref<
        'a,
        Q: ToOwned<Owned = K> + ?Sized,
        F: FnOnce() -> Result<V, E>,
        E,
    >(
        &'a mut self,
        key: &Q,
        make: F,
    ) -> Result<(&'a mut V, Option<(K, V)>), E>
    where
        S: Keying<K, Q>,
    {
        self.find_or_make_ref(key, make)
    }
}
