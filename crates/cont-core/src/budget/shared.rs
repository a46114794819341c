//! A budget that its containers own together, and the tree of such budgets.

use alloc::sync::Arc;
use core::fmt;
use core::mem::ManuallyDrop;
use core::ops::Deref;

use super::Budget;

/// A [`Budget`] that lasts as long as any clone or [`child`](Self::child) of it, so that a struct can own
/// both it and its containers. It is one word, and an allocator.
///
/// ```
/// use cont_core::SharedBudget;
///
/// let budget = SharedBudget::new(1 << 20);
/// let for_a_worker = budget.clone();
/// assert_eq!(std::thread::spawn(move || for_a_worker.remaining()).join().unwrap(), 1 << 20);
/// ```
#[derive(Clone)]
pub struct SharedBudget(Arc<Node>);

const _: () = assert!(size_of::<Option<SharedBudget>>() == size_of::<usize>());

/// Lets go of its budget's parent, as a `Budget` has no destructor to do.
struct Node(Budget);

impl Drop for Node {
    /// A loop, since recursion would overflow the stack on a long chain.
    fn drop(&mut self) {
        let mut parent = self.0.parent.take();
        while let Some(mut unused) = parent.and_then(|handle| Arc::into_inner(handle.0)) {
            parent = unused.0.parent.take();
        }
    }
}

impl SharedBudget {
    /// A ceiling of `bytes`, with nothing used. Its own few words come from the global allocator.
    #[must_use]
    pub fn new(bytes: usize) -> Self {
        Self(Arc::new(Node(Budget::new(bytes))))
    }

    /// A ceiling of `bytes` under this one: a request needs room at every level, and counts at each, so it
    /// takes time in proportion to the depth.
    ///
    /// Nothing is set aside, and the children's limits may add up to more than their parent's.
    ///
    /// ```
    /// use cont_core::SharedBudget;
    /// use cont_vec::Vector;
    ///
    /// let process = SharedBudget::new(1000);
    /// let (first, second) = (process.child(800), process.child(800));
    /// let _kept = Vector::<u8, _>::with_capacity_in(700, first.clone());
    /// assert_eq!((process.used(), first.remaining(), second.remaining()), (700, 100, 300));
    /// ```
    #[must_use]
    pub fn child(&self, bytes: usize) -> Self {
        let parent = ManuallyDrop::new(Some(self.clone()));
        Self(Arc::new(Node(Budget { parent, ..Budget::new(bytes) })))
    }
}

impl Deref for SharedBudget {
    type Target = Budget;

    #[inline]
    fn deref(&self) -> &Budget {
        &self.0.0
    }
}

impl fmt::Debug for SharedBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SharedBudget").field(&**self).finish()
    }
}

crate::allocate_from!(SharedBudget, |this| this);
