//! A service whose tenants parse and keep documents, each within its own part of one process budget.

use cont::{Boxed, DeepClone, Error, Failure, HeapSize, Shared, SharedBudget, Str, Vector};

#[derive(serde::Deserialize, DeepClone, HeapSize)]
#[serde(rename_all = "lowercase")]
enum Doc {
    Text(Str<SharedBudget>),
    Quote(Boxed<Doc, SharedBudget>),
    Section { title: Shared<str, SharedBudget>, parts: Vector<Doc, SharedBudget> },
}

const TENANT_BYTES: usize = 2000;
const NOTE: &str = r#"{"quote": {"text": "a line that is too long to be kept inline"}}"#;

fn section(parts: usize) -> String {
    format!(r#"{{"section": {{"title": "notes", "parts": [{}]}}}}"#, vec![NOTE; parts].join(","))
}

/// The bytes that a tenant's documents came to, or why it was turned away.
pub(crate) type Outcome = Result<usize, Failure<serde_json::Error>>;

/// Keeps the document and a backup of it.
fn keep(kept: &mut Vector<Doc, SharedBudget>, doc: Doc) -> Result<(), Error> {
    kept.try_push(doc.try_deep_clone()?)?;
    Ok(kept.try_push(doc)?)
}

/// Runs inside its tenant's scope, so every container that it makes is on that tenant's budget.
async fn session(requests: Vec<String>) -> Outcome {
    let (tenant, mut kept) = (SharedBudget::default(), Vector::default());
    for body in requests {
        // The body lies in the network layer's memory, and counts all the same.
        let _body = tenant.try_reserve(body.len()).map_err(Failure::Full)?;
        tokio::task::yield_now().await;
        let doc = tenant.try_scope(|| serde_json::from_str(&body))?;
        keep(&mut kept, doc).map_err(Failure::Full)?;
    }
    Ok(kept.deep_heap_bytes())
}

/// Serves four tenants at once, and returns each one's name, budget and outcome.
pub(crate) async fn serve(process: &SharedBudget) -> Vec<(&'static str, SharedBudget, Outcome)> {
    let tenants = [
        ("ada", vec![section(2), NOTE.into()]),
        ("greedy", vec![NOTE.into(), section(20)]),
        ("garbled", vec![section(2).replace("]", ",")]),
        ("grace", vec![NOTE.into(), section(1)]),
    ];
    let tasks = tenants.map(|(name, requests)| {
        let budget = process.child(TENANT_BYTES);
        (name, tokio::spawn(budget.scope_future(session(requests))), budget)
    });
    let mut outcomes = Vec::new();
    for (name, task, budget) in tasks {
        outcomes.push((name, budget, task.await.expect("no session panics")));
    }
    outcomes
}

#[tokio::main]
async fn main() {
    let process = SharedBudget::new(3 * TENANT_BYTES);
    for (name, budget, outcome) in serve(&process).await {
        match outcome {
            Ok(bytes) => println!("{name}: served, kept {bytes} bytes"),
            Err(Failure::Full(error)) => println!("{name}: too large ({error})"),
            Err(Failure::Other(error)) => println!("{name}: malformed ({error})"),
        }
        println!("  at most {} bytes in use, now {}", budget.peak(), budget.used());
    }
    println!("the process: at most {} bytes in use, now {}", process.peak(), process.used());
}
