//! A budget that its containers own together.

use alloc::sync::Arc;
use core::ops::Deref;
#[cfg(feature = "std")]
use core::{cell::Cell, mem::ManuallyDrop};

use super::Budget;

/// A [`Budget`] that lasts as long as any clone of it, so that a struct can own both it and its
/// containers. It is one word, and an allocator.
///
/// ```
/// use cont_core::SharedBudget;
///
/// let budget = SharedBudget::new(1 << 20);
/// let for_a_worker = budget.clone();
/// assert_eq!(std::thread::spawn(move || for_a_worker.remaining()).join().unwrap(), 1 << 20);
/// ```
#[derive(Clone, Debug)]
pub struct SharedBudget(Arc<Budget>);

const _: () = assert!(size_of::<Option<SharedBudget>>() == size_of::<usize>());

#[cfg(feature = "std")]
std::thread_local! {
    /// It has no destructor, so it is still there when those of other thread-locals run. Each scope takes
    /// its own budget out again.
    static INNERMOST: ManuallyDrop<Cell<Option<SharedBudget>>> =
        const { ManuallyDrop::new(Cell::new(None)) };
}

#[cfg(feature = "std")]
fn replace_innermost(budget: Option<SharedBudget>) -> Option<SharedBudget> {
    INNERMOST.with(|innermost| innermost.replace(budget))
}

impl SharedBudget {
    /// A ceiling of `bytes`, with nothing used. Its own few words come from the global allocator.
    #[must_use]
    pub fn new(bytes: usize) -> Self {
        Self(Arc::new(Budget::new(bytes)))
    }

    /// Runs `work` with this budget as the thread's [`default`](Self::default) one, so that `collect`
    /// and derived `Default` and `Deserialize` can make containers on it.
    ///
    /// Scopes nest, and end also on a panic. What `work` makes stays on the budget afterwards. Other
    /// threads are outside the scope, and so is a future that `work` only returns.
    ///
    /// ```
    /// use cont_core::SharedBudget;
    ///
    /// let (outer, inner) = (SharedBudget::new(100), SharedBudget::new(10));
    /// let limit = || SharedBudget::default().limit();
    /// assert_eq!(outer.scope(|| (inner.scope(limit), limit())), (10, 100));
    /// ```
    #[cfg(feature = "std")]
    pub fn scope<R>(&self, work: impl FnOnce() -> R) -> R {
        struct Outer(Option<SharedBudget>);

        impl Drop for Outer {
            fn drop(&mut self) {
                replace_innermost(self.0.take());
            }
        }

        let _outer = Outer(replace_innermost(Some(self.clone())));
        work()
    }
}

/// The budget of the thread's innermost [`scope`](Self::scope). It panics outside any.
#[cfg(feature = "std")]
impl Default for SharedBudget {
    #[track_caller]
    fn default() -> Self {
        let innermost = replace_innermost(None);
        replace_innermost(innermost.clone());
        innermost.expect("no default budget: this thread is not inside `SharedBudget::scope`")
    }
}

impl Deref for SharedBudget {
    type Target = Budget;

    #[inline]
    fn deref(&self) -> &Budget {
        &self.0
    }
}

crate::allocate_from!(SharedBudget, |this| &this.0);
