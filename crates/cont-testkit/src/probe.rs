//! Elements that notice being dropped twice, used after their drop, or leaked.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::{off_the_books, tick};

#[derive(Default)]
struct Ledger {
    /// Whether each probe ever made on this thread is alive, by its id.
    alive: Vec<bool>,
    live: usize,
    leaks_allowed: bool,
    /// Kept for the audit, since a panic inside `Drop` could abort the run.
    first_fault: Option<&'static str>,
}

thread_local! {
    static LEDGER: RefCell<Ledger> = RefCell::default();
}

/// The number of [`Probe`]s and [`ZstProbe`]s alive on this thread.
#[must_use]
pub fn live_probes() -> usize {
    LEDGER.with_borrow(|ledger| ledger.live)
}

/// Excuses leaks in the current [`audited`] run. Call it before `mem::forget`.
pub fn allow_leaks() {
    LEDGER.with_borrow_mut(|ledger| ledger.leaks_allowed = true);
}

pub(crate) fn leaks_allowed() -> bool {
    LEDGER.with_borrow(|ledger| ledger.leaks_allowed)
}

/// Runs `work`, then asserts that each probe it made was dropped once and not used afterwards.
#[track_caller]
pub fn audited(work: impl FnOnce()) {
    let outer = LEDGER.take();
    work();
    let ledger = LEDGER.replace(outer);
    assert_eq!(ledger.first_fault, None);
    assert!(ledger.leaks_allowed || ledger.live == 0, "{} probes leaked", ledger.live);
}

/// An element that compares and hashes like its `u32`, and calls [`tick`] in each trait method.
pub struct Probe {
    id: usize,
    value: u32,
}

impl Probe {
    /// A live probe.
    #[must_use]
    pub fn new(value: u32) -> Self {
        LEDGER.with_borrow_mut(|ledger| {
            off_the_books(|| ledger.alive.push(true));
            ledger.live += 1;
            Self { id: ledger.alive.len() - 1, value }
        })
    }

    /// Its number. Panics if the probe was dropped already.
    #[must_use]
    #[track_caller]
    pub fn value(&self) -> u32 {
        let alive = LEDGER.with_borrow(|ledger| ledger.alive.get(self.id) == Some(&true));
        assert!(alive, "a probe was used after its drop");
        self.value
    }

    /// Changes its number.
    pub fn set(&mut self, value: u32) {
        self.value = value;
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        LEDGER.with_borrow_mut(|ledger| match ledger.alive.get_mut(self.id) {
            Some(alive @ true) => {
                *alive = false;
                ledger.live -= 1;
            }
            _ => ledger.first_fault = Some("a probe was dropped twice, or never made"),
        });
        tick();
    }
}

impl From<u32> for Probe {
    fn from(value: u32) -> Self {
        Self::new(value)
    }
}

impl Default for Probe {
    fn default() -> Self {
        tick();
        Self::new(0)
    }
}

impl Clone for Probe {
    fn clone(&self) -> Self {
        tick();
        Self::new(self.value())
    }
}

impl PartialEq for Probe {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Probe {}

impl PartialOrd for Probe {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Probe {
    fn cmp(&self, other: &Self) -> Ordering {
        tick();
        self.value().cmp(&other.value())
    }
}

impl Hash for Probe {
    fn hash<H: Hasher>(&self, state: &mut H) {
        tick();
        self.value().hash(state);
    }
}

impl fmt::Debug for Probe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

/// A zero-sized element whose drops are counted.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ZstProbe(());

impl ZstProbe {
    /// A live probe.
    #[must_use]
    pub fn new() -> Self {
        LEDGER.with_borrow_mut(|ledger| ledger.live += 1);
        Self(())
    }
}

impl Default for ZstProbe {
    fn default() -> Self {
        tick();
        Self::new()
    }
}

impl Clone for ZstProbe {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Drop for ZstProbe {
    fn drop(&mut self) {
        LEDGER.with_borrow_mut(|ledger| match ledger.live.checked_sub(1) {
            Some(live) => ledger.live = live,
            None => ledger.first_fault = Some("more zero-sized probes were dropped than made"),
        });
        tick();
    }
}

/// A value aligned to 128 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(align(128))]
pub struct Aligned<T>(pub T);
