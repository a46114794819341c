//! A build graph over interned names.
//!
//! The map is the interner and the node table at once: a name's index is its node, and stays so when
//! other nodes are removed. Edges are therefore plain numbers, and walking them hashes nothing.

use cont::{BitSet, Queue, SmallVector, StableMap, Str};

type Node = usize;

#[derive(Default)]
struct Graph {
    /// Each target with the targets that depend on it.
    dependents: StableMap<Str, SmallVector<Node, 2>>,
}

impl Graph {
    /// Copies `name` only the first time it is seen.
    fn intern(&mut self, name: &str) -> Node {
        let entry = self.dependents.entry_ref(name);
        let node = entry.index();
        entry.or_default();
        node
    }

    fn depend(&mut self, target: &str, on: &str) {
        let (target, on) = (self.intern(target), self.intern(on));
        self.dependents[on].push(target);
    }

    /// Its index may go to a later name, so the edges that lead to it go too.
    fn remove(&mut self, name: &str) {
        if let Some((node, _, _)) = self.dependents.remove_full(name) {
            self.dependents.values_mut().for_each(|edges| edges.retain(|&edge| edge != node));
        }
    }

    /// What must be rebuilt when `changed` changes, nearest first.
    fn affected_by(&self, changed: Node) -> Vec<&str> {
        let (mut seen, mut waiting) = (BitSet::from_iter([changed]), Queue::from([changed]));
        let mut names = Vec::new();
        while let Some((name, edges)) =
            waiting.pop().and_then(|node| self.dependents.get_index(node))
        {
            names.push(name.as_str());
            waiting.extend(edges.iter().filter(|&&edge| seen.insert(edge)));
        }
        names
    }
}

fn main() {
    let mut graph = Graph::default();
    for (target, on) in
        [("docs", "parser"), ("parser", "lexer"), ("app", "parser"), ("tests", "app")]
    {
        graph.depend(target, on);
    }
    let lexer = graph.intern("lexer");
    assert_eq!(graph.affected_by(lexer), ["lexer", "parser", "docs", "app", "tests"]);

    graph.remove("docs");
    let affected = graph.affected_by(lexer);
    assert_eq!(affected, ["lexer", "parser", "app", "tests"]);
    println!("a change to the lexer rebuilds {affected:?}");
}
