//! Shopping carts in one budget: loaded from JSON, edited, copied, and shed when memory runs out.

use cont::{DeepClone, DefaultHashBuilder, Error, SharedBudget, StableMap, Str, Vector};

type Text = Str<SharedBudget>;

#[derive(serde::Deserialize)]
struct Cart {
    note: Option<Text>,
    lines: Vector<(Text, u32), SharedBudget>,
}

impl DeepClone for Cart {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Ok(Self { note: self.note.try_deep_clone()?, lines: self.lines.try_deep_clone()? })
    }
}

type Carts = StableMap<Text, Cart, DefaultHashBuilder, SharedBudget>;

const SAVED: &str = r#"{
    "guest-1": {"note": "leave it at the side door, please", "lines": [["tea", 2], ["oats", 1]]},
    "guest-2": {"lines": [["a cast-iron pan with a glass lid", 1]]}
}"#;

fn add(carts: &mut Carts, user: &str, product: &str) -> Result<(), Error> {
    let budget = carts.allocator().clone();
    let line = (Str::try_from_str_in(product, budget.clone())?, 1);
    if let Some(cart) = carts.get_mut(user) {
        return Ok(cart.lines.try_push(line)?);
    }
    let cart = Cart { note: None, lines: Vector::try_from_iter_in([line], budget.clone())? };
    Ok(carts.try_insert(Str::try_from_str_in(user, budget)?, cart).map(drop)?)
}

/// Returns how many carts made it into the snapshot, and how many were shed on the way.
pub(crate) fn run(budget: &SharedBudget) -> Result<(usize, usize), Box<dyn std::error::Error>> {
    let mut carts: Carts = budget.scope(|| serde_json::from_str(SAVED))?;
    let mut shed = 0;
    // When memory is refused, the cart with the highest index makes way.
    let mut make_way = |carts: &mut Carts, refusal| carts.pop().map(|_| shed += 1).ok_or(refusal);
    for user in ["guest-2", "guest-3", "guest-4", "guest-3", "guest-5"] {
        while let Err(refusal) = add(&mut carts, user, "a kilogram of coffee, freshly roasted") {
            make_way(&mut carts, refusal)?;
        }
    }
    loop {
        match carts.try_deep_clone() {
            Ok(snapshot) => return Ok((snapshot.len(), shed)),
            Err(refusal) => make_way(&mut carts, refusal)?,
        }
    }
}

fn main() {
    for bytes in [300, 2500, 10_000] {
        println!("(saved, shed) in {bytes} bytes: {:?}", run(&SharedBudget::new(bytes)));
    }
}
