//! A request handler whose every byte comes from one `Budget`.
//!
//! A burst fills the budget, and the rest of it gets "busy" for an answer. A request that could never fit gets
//! "too large", so that it is not sent again. Nothing aborts, and the memory goes back afterwards.

use cont::{Budget, DefaultHashBuilder, Error, Policy, Queue, StableMap, Str, Vector};

struct Request<'b> {
    headers: StableMap<Str<&'b Budget>, Str<&'b Budget>, DefaultHashBuilder, &'b Budget>,
    body: Vector<u8, &'b Budget>,
}

impl<'b> Request<'b> {
    /// On failure, what was parsed so far is dropped and goes back to the budget.
    fn parse(text: &str, budget: &'b Budget) -> Result<Self, Error> {
        let (head, body) = text.split_once("\n\n").unwrap_or((text, ""));
        let mut request = Self { headers: StableMap::new_in(budget), body: Vector::new_in(budget) };
        for (name, value) in head.lines().filter_map(|line| line.split_once(": ")) {
            let (name, value) =
                (Str::try_from_str_in(name, budget)?, Str::try_from_str_in(value, budget)?);
            request.headers.try_insert(name, value)?;
        }
        request.body.try_extend_from_slice(body.as_bytes())?;
        Ok(request)
    }
}

#[derive(Debug, PartialEq)]
enum Refusal {
    Busy,
    TooLarge,
}

struct Server<'b> {
    budget: &'b Budget,
    waiting: Queue<Request<'b>, &'b Budget, Policy>,
    used_when_first_busy: Option<usize>,
}

impl Server<'_> {
    fn accept(&mut self, text: &str) -> Result<(), Refusal> {
        if text.len() > self.budget.limit() {
            return Err(Refusal::TooLarge);
        }
        let queued = Request::parse(text, self.budget)
            .and_then(|request| Ok(self.waiting.try_push(request)?));
        match queued {
            Ok(()) => Ok(()),
            // No wait would free more than is free now.
            Err(_) if self.waiting.is_empty() => Err(Refusal::TooLarge),
            Err(_) => {
                self.used_when_first_busy.get_or_insert(self.budget.used());
                Err(Refusal::Busy)
            }
        }
    }

    /// Returns the number of body bytes served.
    fn serve_all(&mut self) -> usize {
        let signed = std::iter::from_fn(|| self.waiting.pop())
            .filter(|request| request.headers.contains_key("User"));
        signed.map(|request| request.body.len()).sum()
    }
}

fn main() {
    let budget = Budget::new(1_000_000);
    let waiting = Queue::with_growth_in(Policy::new().with_shrink(), &budget);
    let mut server = Server { budget: &budget, waiting, used_when_first_busy: None };
    let request = |bytes: usize| format!("User: guest\nType: text/plain\n\n{}", "x".repeat(bytes));

    for (count, bytes) in [(5000, 10), (500, 4000), (5, 4000)] {
        let accepted = (0..count).filter(|_| server.accept(&request(bytes)).is_ok()).count();
        assert_eq!(server.accept(&request(2_000_000)), Err(Refusal::TooLarge));
        assert_eq!(server.serve_all(), accepted * bytes);
        print!("{accepted} of {count} requests of {bytes} bytes served");
        if let Some(used) = server.used_when_first_busy.take() {
            print!(", busy from {:.1}% of the budget", 100.0 * used as f64 / budget.limit() as f64);
        }
        println!("; {} bytes in use afterwards", budget.used());
    }
}
