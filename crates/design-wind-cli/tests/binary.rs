//! The binary starts. The commands are tested in the workspace's `tests` member.

#[test]
fn prints_its_version() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_design-wind")).arg("--version").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), concat!("design-wind ", env!("CARGO_PKG_VERSION")));
}
