//! The budget that a thread or a task gives to containers that name none.

use core::cell::Cell;
use core::mem::ManuallyDrop;
use core::pin::Pin;
use core::task::{Context, Poll};

use super::SharedBudget;

std::thread_local! {
    /// It has no destructor, so it is still there when those of other thread-locals run. Each scope takes
    /// its own budget out again.
    static INNERMOST: ManuallyDrop<Cell<Option<SharedBudget>>> =
        const { ManuallyDrop::new(Cell::new(None)) };
}

fn replace_innermost(budget: Option<SharedBudget>) -> Option<SharedBudget> {
    INNERMOST.with(|innermost| innermost.replace(budget))
}

impl SharedBudget {
    /// Runs `work` with this budget as the thread's [`default`](Self::default) one, so that `collect`
    /// and derived `Default` and `Deserialize` can make containers on it.
    ///
    /// Scopes nest, and end also on a panic. What `work` makes stays on the budget afterwards. Other
    /// threads are outside the scope. For a future, see [`scope_future`](Self::scope_future).
    ///
    /// ```
    /// use cont_core::SharedBudget;
    ///
    /// let (outer, inner) = (SharedBudget::new(100), SharedBudget::new(10));
    /// let limit = || SharedBudget::default().limit();
    /// assert_eq!(outer.scope(|| (inner.scope(limit), limit())), (10, 100));
    /// ```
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

    /// Wraps `future`, so that it is inside this budget's [`scope`](Self::scope) whenever it is polled or
    /// dropped, on any thread and any runtime. Tasks that it spawns are outside.
    ///
    /// ```
    /// use cont_core::SharedBudget;
    /// use std::task::{Context, Poll, Waker};
    ///
    /// let task = SharedBudget::new(100).scope_future(async { SharedBudget::default().limit() });
    /// let polled = std::pin::pin!(task).poll(&mut Context::from_waker(Waker::noop()));
    /// assert_eq!(polled, Poll::Ready(100));
    /// ```
    pub fn scope_future<F: Future>(&self, future: F) -> impl Future<Output = F::Output> + use<F> {
        Scoped { budget: self.clone(), future: ManuallyDrop::new(future) }
    }
}

/// The budget of the thread's innermost [`scope`](Self::scope). It panics outside any.
impl Default for SharedBudget {
    #[track_caller]
    fn default() -> Self {
        let innermost = replace_innermost(None);
        replace_innermost(innermost.clone());
        innermost.expect("no default budget: this thread is not inside `SharedBudget::scope`")
    }
}

struct Scoped<F> {
    budget: SharedBudget,
    /// Pinned whenever the whole is: it is never moved, and is dropped where it lies.
    future: ManuallyDrop<F>,
}

impl<F: Future> Future for Scoped<F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        // SAFETY: `future` is pinned with the whole, and nothing here moves it.
        let (budget, future) = unsafe {
            let this = self.get_unchecked_mut();
            (&this.budget, Pin::new_unchecked(&mut *this.future))
        };
        budget.scope(|| future.poll(context))
    }
}

/// A cancelled task runs its destructors here, and they may count on the scope like the rest of it.
impl<F> Drop for Scoped<F> {
    fn drop(&mut self) {
        // SAFETY: `future` is dropped once, where it lies.
        self.budget.scope(|| unsafe { ManuallyDrop::drop(&mut self.future) });
    }
}
