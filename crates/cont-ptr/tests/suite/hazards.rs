//! Odd layouts, panics and lies, on both pointers.

use std::fmt::Debug;

use cont_ptr::{Boxed, HeapSize, Shared, unsize};
use cont_testkit::{Aligned, Probe, TestAlloc, ZstProbe, audited, panic_at};

/// Runs `work` with a panic at each call of a probe in turn. Nothing may leak or be dropped twice.
fn survives_every_panic(work: fn(&TestAlloc)) {
    let panics = (0..).take_while(|&n| {
        let (alloc, mut panicked) = (TestAlloc::new(), false);
        audited(|| panicked = panic_at(n, || work(&alloc)));
        assert_eq!(alloc.live_bytes(), 0, "after a panic at call {n}");
        panicked
    });
    assert!(panics.count() > 0);
}

macro_rules! on_both {
    ($module:ident, $pointer:ident) => {
        mod $module {
            use super::*;

            #[test]
            fn every_layout_is_aligned_and_freed_as_it_was_allocated() {
                fn check<T: Clone + Debug + Default + 'static>() {
                    let (alloc, shown) = (TestAlloc::new(), format!("{:?}", T::default()));
                    let one = $pointer::new_in(T::default(), alloc.clone());
                    assert!((&raw const *one).is_aligned());
                    assert_eq!(format!("{:?}", unsize!(one, dyn Debug)), shown);
                    let pair = unsize!($pointer::new_in(<[T; 2]>::default(), alloc.clone()), [T]);
                    for len in 0..=2 {
                        let copy =
                            $pointer::try_from_slice_in(&pair[..len], alloc.clone()).unwrap();
                        let collected: $pointer<[T], TestAlloc> =
                            copy.iter().filter(|_| true).cloned().collect();
                        assert!(
                            copy[..].as_ptr().is_aligned() && collected[..].as_ptr().is_aligned()
                        );
                        assert_eq!((copy.len(), collected.len()), (len, len));
                    }
                }
                audited(|| {
                    check::<u8>();
                    check::<Probe>();
                    check::<ZstProbe>();
                    check::<Aligned<u8>>();
                    check::<Aligned<ZstProbe>>();
                });
            }

            #[test]
            fn a_panic_in_clone_drop_or_an_iterator_leaks_nothing() {
                survives_every_panic(|alloc| {
                    let one = $pointer::new_in(Probe::new(1), alloc.clone());
                    let _both = (one.clone(), unsize!(one, dyn Debug));
                });
                survives_every_panic(|alloc| {
                    let probes = [1, 2, 3].map(Probe::new);
                    let slice = $pointer::try_from_slice_in(&probes, alloc.clone()).unwrap();
                    drop(slice.clone());
                });
                survives_every_panic(|_| {
                    drop((0..6).map(|_| Probe::default()).collect::<$pointer<[_], TestAlloc>>());
                });
            }

            #[test]
            fn a_false_size_hint_changes_nothing() {
                struct Hinting(std::ops::Range<u8>, usize);
                impl Iterator for Hinting {
                    type Item = u8;

                    fn next(&mut self) -> Option<u8> {
                        self.0.next()
                    }

                    fn size_hint(&self) -> (usize, Option<usize>) {
                        (self.1, Some(self.1))
                    }
                }
                for hint in [0, 1, 9, 1 << 31, usize::MAX] {
                    assert_eq!(
                        *Hinting(0..3, hint).collect::<$pointer<[u8], TestAlloc>>(),
                        [0, 1, 2]
                    );
                }
            }

            #[test]
            fn it_knows_its_bytes() {
                let alloc = TestAlloc::new();
                let text = $pointer::try_from_str_in("odd", alloc.clone()).unwrap();
                let outer = $pointer::new_in((1_u128, text), alloc.clone());
                assert_eq!(outer.deep_heap_bytes(), alloc.live_bytes());
            }
        }
    };
}

on_both!(boxed, Boxed);
on_both!(shared, Shared);

#[test]
fn a_panic_in_make_mut_or_beside_a_weak_pointer_leaks_nothing() {
    survives_every_panic(|alloc| {
        let mut shared = Shared::new_in(Probe::new(1), alloc.clone());
        let (_weak, other) = (Shared::downgrade(&shared), shared.clone());
        Shared::make_mut(&mut shared).set(2);
        assert_eq!(other.value(), 1);
    });
}

#[test]
fn an_over_aligned_allocator_lies_aligned_in_the_block() {
    use std::alloc::Layout;
    use std::ptr::NonNull;

    use cont_core::{AllocError, Allocator};

    struct Wide(Aligned<TestAlloc>);

    #[allow(unsafe_code)]
    // SAFETY: the blocks are those of the allocator inside.
    unsafe impl Allocator for Wide {
        fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
            self.0.0.allocate(layout)
        }

        unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
            // SAFETY: the caller's promise.
            unsafe { self.0.0.deallocate(block, layout) }
        }
    }
    let shared = Shared::new_in(7_u8, Wide(Aligned::default()));
    assert!(std::ptr::from_ref(Shared::allocator(&shared)).is_aligned() && *shared == 7);
}

#[test]
fn unsize_calls_no_method_of_the_users() {
    #[allow(dead_code, reason = "being called would be the fault")]
    trait Hijack: Sized {
        fn rejoin<T>(self, _: T) -> ! {
            panic!("called inside the macro's unsafe block")
        }
    }
    impl<T> Hijack for T {}
    fn widen<P: cont_ptr::RawParts<Value = [u8; 2]>>(pointer: P) -> impl Sized {
        unsize!(pointer, [u8])
    }
    assert_eq!(size_of_val(&widen(Boxed::new([1, 2]))), size_of::<Box<[u8]>>());
}
