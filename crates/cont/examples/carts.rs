//! Shopping carts in one budget: loaded from JSON, filled to the ceiling, shed when memory runs out, and
//! given back once the rush is over.

use cont::{DeepClone, DefaultHashBuilder, Error, LinkedMap, Policy, SharedBudget, Str, Vector};

type Text = Str<SharedBudget>;

#[derive(serde::Deserialize, DeepClone)]
struct Cart {
    note: Option<Text>,
    lines: Vector<(Text, u32), SharedBudget>,
}

/// The cart that has been idle for longest comes first.
type Carts = LinkedMap<Text, Cart, DefaultHashBuilder, SharedBudget, Policy>;

const SAVED: &str = r#"{
    "guest-1": {"note": "leave it at the side door, please", "lines": [["tea", 2], ["oats", 1]]},
    "guest-2": {"lines": [["a cast-iron pan with a glass lid", 1]]}
}"#;

fn add(carts: &mut Carts, user: &str, product: &str) -> Result<(), Error> {
    let budget = carts.allocator().clone();
    let line = (Str::try_from_str_in(product, budget.clone())?, 1);
    if let Some(cart) = carts.get_refresh(user) {
        return Ok(cart.lines.try_push(line)?);
    }
    let cart = Cart { note: None, lines: Vector::try_from_iter_in([line], budget.clone())? };
    Ok(carts.try_insert(Str::try_from_str_in(user, budget)?, cart).map(drop)?)
}

/// Sheds idle carts until the product fits, unless it would not fit even into an empty shop.
fn add_or_shed(carts: &mut Carts, user: &str, product: &str, day: &mut Day) -> Result<(), Error> {
    let budget = carts.allocator().clone();
    while let Err(refusal) = add(carts, user, product) {
        add(
            &mut Carts::with_growth_in(*carts.growth(), SharedBudget::new(budget.limit())),
            user,
            product,
        )?;
        day.used_at_first_refusal.get_or_insert(budget.used());
        carts.pop_front().ok_or(refusal)?;
        day.shed += 1;
        if carts.is_empty() {
            carts.shrink_to_fit();
        }
    }
    Ok(())
}

#[derive(Debug, Default)]
pub(crate) struct Day {
    pub(crate) used_at_first_refusal: Option<usize>,
    pub(crate) shed: usize,
    pub(crate) used_at_night: usize,
    pub(crate) backed_up: usize,
}

pub(crate) fn run(budget: &SharedBudget, rush: usize) -> Result<Day, Box<dyn std::error::Error>> {
    const COFFEE: &str = "a kilogram of coffee, freshly roasted";
    let (mut carts, mut day): (Carts, _) =
        (budget.scope(|| serde_json::from_str(SAVED))?, Day::default());
    carts.set_growth(Policy::new().with_shrink())?;

    let before = carts.len();
    let too_large = add_or_shed(&mut carts, "guest-1", &"x".repeat(budget.limit() + 1), &mut day);
    assert!(too_large.is_err() && carts.len() == before);

    for guest in 0..rush {
        add_or_shed(&mut carts, &format!("guest-{guest}"), COFFEE, &mut day)?;
    }
    // In the evening guests leave faster than they come, and memory follows them down.
    for guest in rush..rush + 10 {
        while carts.len() > 2 {
            carts.pop_front();
        }
        add_or_shed(&mut carts, &format!("guest-{guest}"), COFFEE, &mut day)?;
    }
    day.used_at_night = budget.used();
    day.backed_up = carts.try_deep_clone()?.len();
    Ok(day)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for limit in [50_000, 300_000] {
        let Day { used_at_first_refusal, shed, used_at_night, backed_up } =
            run(&SharedBudget::new(limit), 5000)?;
        let share = 100 * used_at_first_refusal.unwrap_or(0) / limit;
        println!(
            "{limit} bytes were {share}% in use at the first refusal, and {shed} carts were shed"
        );
        println!("    at night {backed_up} carts took {used_at_night} bytes");
    }
    Ok(())
}
