//! The shopping carts example, on every budget from nothing to enough.

use cont::SharedBudget;
use cont_testkit::sampled;

#[expect(dead_code, reason = "its `main` is not called")]
#[path = "../../examples/carts.rs"]
mod example;

#[test]
fn no_budget_aborts_it_or_keeps_a_byte() {
    let ample = SharedBudget::new(usize::MAX);
    assert_eq!(example::run(&ample).unwrap(), (5, 0));
    let (mut refused, mut with_shedding) = (0, 0);
    for bytes in sampled(0..=ample.peak(), ample.peak() / 3) {
        let budget = SharedBudget::new(bytes);
        match example::run(&budget) {
            Ok((_, shed)) => {
                assert_eq!(shed == 0, bytes == ample.peak(), "{bytes} bytes");
                with_shedding += usize::from(shed > 0);
            }
            Err(error) => {
                assert!(error.to_string().starts_with("allocation failed"), "{error}");
                refused += 1;
            }
        }
        assert_eq!(budget.used(), 0, "{bytes} bytes");
    }
    assert!(cfg!(miri) || refused > 100 && with_shedding > 100, "{refused}, {with_shedding}");
}
