//! Every workload at its smallest size.

use std::collections::HashSet;

use cont_bench::race::Role;
use cont_bench::text;
use cont_bench::workloads::{GROUPS, Inputs, Scale};

fn verify(inputs: &Inputs, groups: impl Fn(&str) -> bool) {
    for group in GROUPS.iter().filter(|group| groups(group.name)) {
        let mut names = HashSet::new();
        for workload in (group.workloads)(inputs) {
            let (name, race) = (format!("{}/{}", group.name, workload.name), workload.race());
            let has =
                |role: Role| race.contestants.iter().any(|contestant| contestant.role == role);
            assert!(has(Role::Ours) && has(Role::Peer), "{name} needs one of ours and a peer");
            race.verify().unwrap_or_else(|error| panic!("{name}: {error}"));
            assert!(names.insert(workload.name), "{name} appears twice");
        }
    }
}

#[test]
fn contestants_agree() {
    verify(&Inputs::new(Scale::Smoke), |_| true);
}

#[test]
fn a_text_of_one_word_is_enough() {
    let mut inputs = Inputs::new(Scale::Smoke);
    inputs.set_words(text::split("naïve".into()));
    verify(&inputs, |group| ["words", "str"].contains(&group));
}

#[test]
fn each_pairing_that_is_set_aside_still_races() {
    let inputs = Inputs::new(Scale::Smoke);
    let workloads = Vec::from_iter(GROUPS.iter().flat_map(|group| (group.workloads)(&inputs)));
    for aside in cont_bench::results::standing::ASIDES {
        let named = workloads.iter().filter(|workload| workload.name.starts_with(aside.workload));
        let meets = |race: cont_bench::race::Race| {
            race.contestants.iter().any(|ours| ours.name == aside.ours)
                && race.contestants.iter().any(|peer| peer.name.starts_with(aside.peer))
        };
        assert!(named.map(|workload| workload.race()).any(meets), "{aside:?}");
    }
}
