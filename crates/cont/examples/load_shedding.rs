//! A request handler whose every byte comes from one `Budget`.
//!
//! A burst, or one huge request, gets "busy" for an answer. Nothing aborts, the requests already
//! accepted are served, and the memory is free again afterwards.

use cont::{Budget, Capped, DefaultHashBuilder, Error, Queue, StableMap, Str, Vector};

const MOST_WAITING: usize = 64;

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

struct Server<'b> {
    budget: &'b Budget,
    waiting: Queue<Request<'b>, &'b Budget, Capped<MOST_WAITING>>,
}

impl Server<'_> {
    fn accept(&mut self, text: &str) -> Result<(), Error> {
        Ok(self.waiting.try_push(Request::parse(text, self.budget)?)?)
    }

    /// Returns the number of body bytes served.
    fn serve_all(&mut self) -> usize {
        let signed = std::iter::from_fn(|| self.waiting.pop())
            .filter(|request| request.headers.contains_key("User"));
        signed.map(|request| request.body.len()).sum()
    }
}

fn main() {
    let budget = Budget::new(64 * 1024);
    let mut server = Server { budget: &budget, waiting: Queue::with_growth_in(Capped, &budget) };
    let request = |bytes: usize| format!("User: guest\nType: text/plain\n\n{}", "x".repeat(bytes));

    for (count, bytes) in [(1, 1_000_000), (100, 4000), (100, 10), (5, 4000)] {
        let refusals: Vec<Error> =
            (0..count).filter_map(|_| server.accept(&request(bytes)).err()).collect();
        let accepted = count - refusals.len();
        assert_eq!(server.serve_all(), accepted * bytes);
        assert_eq!(budget.used(), server.waiting.heap_bytes());
        let reason = refusals
            .first()
            .map_or(String::new(), |error| format!("; the rest were busy ({error})"));
        println!("{accepted} of {count} requests of {bytes} bytes served{reason}");
    }
    println!("peak: {} of {} bytes", budget.peak(), budget.limit());
}
