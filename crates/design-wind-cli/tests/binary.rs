//! The examples in the README run. The commands are tested in the workspace's `tests` member.

#[test]
fn the_examples_in_the_readme_run() {
    let examples: Vec<&str> =
        include_str!("../README.md").lines().filter_map(|line| line.strip_prefix("design-wind ")).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let run =
            std::process::Command::new(env!("CARGO_BIN_EXE_design-wind")).args(example.split(' ')).output().unwrap();
        assert!(run.status.success() && !run.stdout.is_empty(), "{example}: {}", String::from_utf8_lossy(&run.stderr));
    }
}
