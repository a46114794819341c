use cont_core::raw::Stamper;

#[test]
fn each_process_has_stamps_of_its_own() {
    let stamp = Stamper::new().issue().get();
    assert!(stamp < 1 << 53, "{stamp}");
    if std::env::var_os("CONT_PRINT_STAMP").is_some() {
        return eprint!("{stamp}");
    }
    let first_stamp = || {
        let output = std::process::Command::new(std::env::current_exe().unwrap())
            .args(["each_process_has_stamps_of_its_own", "--nocapture"])
            .env("CONT_PRINT_STAMP", "")
            .output();
        String::from_utf8(output.unwrap().stderr).unwrap().parse::<u64>().unwrap()
    };
    assert_ne!(first_stamp(), first_stamp());
}
