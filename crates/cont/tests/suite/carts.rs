//! The shopping carts example, on every budget from nothing to enough.

use cont::SharedBudget;
use cont_testkit::sampled;

#[expect(dead_code, reason = "its `main` is not called")]
#[path = "../../examples/carts.rs"]
mod example;

#[test]
fn no_budget_aborts_it_or_keeps_a_byte() {
    let ample = SharedBudget::new(20_000);
    assert_eq!(example::run(&ample, 20).unwrap().shed, 0);
    let (mut refused, mut with_shedding) = (0, 0);
    for bytes in sampled(0..=ample.peak(), ample.peak() / 3) {
        let budget = SharedBudget::new(bytes);
        match example::run(&budget, 20) {
            Ok(day) => {
                assert_eq!(day.shed > 0, day.used_at_first_refusal.is_some(), "{bytes} bytes");
                with_shedding += usize::from(day.shed > 0);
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

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn it_sheds_only_at_the_ceiling_and_comes_back_down() {
    let day = example::run(&SharedBudget::new(300_000), 5000).unwrap();
    assert!(day.used_at_first_refusal > Some(299_000), "{day:?}");
    assert!(day.used_at_night < 4000 && day.backed_up == 3, "{day:?}");
}
