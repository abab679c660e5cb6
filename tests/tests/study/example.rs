//! The built-in study, `init`, and study files as they are stored.

use approx::assert_abs_diff_eq;
use design_wind::Study;
use design_wind_tests::{failure, json, number, root, text, write};

#[test]
fn choshi_gives_the_design_speed_of_the_reference() {
    let result = json(&["assess", "--example", "choshi"]);
    let (fifty, tropical) = (&result["design"][1], &result["tropical"]["return_levels"][1]);
    assert_eq!(fifty["period_years"], 50.0);
    // Three times the spread between seeds, where the simulation enters.
    for (key, expected, within) in [
        ("extratropical", 33.3, 0.1),
        ("sigma_extratropical", 1.9, 0.05),
        ("tropical", 49.27, 0.7),
        ("combined", 49.27, 0.7),
        ("weight", 0.0, 0.001),
        ("sigma", 1.83, 0.05),
        ("design_speed", 51.1, 0.7),
        ("direction", 200.0, 20.0),
        ("exponent", 0.1, 0.0),
        ("turbulence_intensity", 0.11, 0.0),
    ] {
        assert_abs_diff_eq!(number(&fifty[key]), expected, epsilon = within);
    }
    assert_abs_diff_eq!(number(&tropical["sigma_sampling"]), 0.34, epsilon = 0.015);
    assert!(result["record_only"].is_null());
    assert!(text(&["assess", "--example", "choshi"]).contains(&format!("{:.1}", number(&fifty["design_speed"]))));
}

#[test]
fn init_writes_the_example_and_overwrites_nothing() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("new/site");
    let (study, model) = (folder.join("study.toml"), folder.join("choshi-model.toml"));
    text(&["init", folder.to_str().unwrap()]);
    assert_eq!(
        json(&["assess", study.to_str().unwrap()])["design"],
        json(&["assess", "--example", "choshi"])["design"]
    );

    std::fs::remove_file(&model).unwrap();
    std::fs::write(&study, "mine").unwrap();
    assert!(failure(&["init", folder.to_str().unwrap()]).contains("there already"));
    assert!(std::fs::read_to_string(&study).unwrap() == "mine" && !model.exists());
}

#[test]
fn the_study_in_a_result_repeats_it_with_the_settings_of_the_command_line() {
    let folder = tempfile::tempdir().unwrap();
    let study = Study::write_example(folder.path()).unwrap()[0].display().to_string();
    let first = json(&["assess", &study, "--seed", "18446744073709551615", "--years", "3000", "--periods", "2.5,50"]);
    let again =
        json(&["assess", &write(folder.path(), "again.toml", first["study"].as_str().unwrap()), "--threads", "7"]);
    assert_eq!(first["design"], again["design"]);
    assert_eq!(first["inputs"][1], again["inputs"][1]);
    assert_eq!(first["inputs"][1]["path"], "choshi-model.toml");
}

#[test]
fn a_study_saved_on_windows_is_the_same_study() {
    let folder = tempfile::tempdir().unwrap();
    let path = &Study::write_example(folder.path()).unwrap()[0];
    let (clean, text) = (Study::load(path).unwrap(), std::fs::read_to_string(path).unwrap().replace('\n', "\r\n"));
    let marked = format!("\u{feff}{text}");
    for bytes in [marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), marked.into_bytes()] {
        std::fs::write(path, bytes).unwrap();
        assert_eq!(Study::load(path).unwrap(), clean);
    }
}

#[test]
fn every_key_of_format_1_is_still_known() {
    Study::load(root().join("tests/formats/1/every-key.toml")).unwrap();
    let stored = Study::load(root().join("tests/formats/1/study.toml")).unwrap().assess().unwrap();
    let fifty = stored.at(50.0).unwrap();
    // (30 + 2.5923 × 3) × (100/10)^0.1
    assert_abs_diff_eq!(fifty.extratropical.unwrap(), 47.558, epsilon = 0.002);
    assert_abs_diff_eq!(fifty.design_speed, fifty.combined + 1.5 * fifty.sigma, epsilon = 1e-9);
    assert!(fifty.combined > fifty.tropical.unwrap() && (0.05..0.95).contains(&fifty.weight));
}

#[test]
fn studies_and_results_cross_threads() {
    fn shared<T: Send + Sync + 'static>(value: T) -> T {
        std::thread::spawn(|| value).join().unwrap()
    }
    assert_eq!(shared(shared(Study::choshi()).assess().unwrap()).design.len(), 4);
}

#[test]
fn a_cancelled_study_can_be_told_from_a_failed_one() {
    assert!(Study::choshi().assess_with(|_| std::ops::ControlFlow::Break(())).unwrap_err().is_cancelled());
    assert!(!Study::choshi().years(10).assess().unwrap_err().is_cancelled());
}

#[test]
fn settings_are_stored_whole_or_not_at_all() {
    use design_wind::study::transfer::RecordFiles;

    let from_keys: RecordFiles = serde_json::from_str(r#"{"files": "a.csv", "column": "top"}"#).unwrap();
    assert_eq!(serde_json::to_value(from_keys).unwrap()["column"], "top");
    let from_options = RecordFiles::new(["a.csv"], design_wind::io::RecordOptions::new().column("top"));
    assert!(serde_json::to_value(from_options).unwrap_err().to_string().contains("cannot be stored"));
}

/// `Assessment` holds most other results. This fails by not compiling.
const _: () = {
    use design_wind::study::{extremes, inspect, map, sectors, transfer};

    const fn shareable<T: Send + Sync + design_wind::serde::Serialize>() {}
    shareable::<design_wind::Assessment>();
    shareable::<extremes::Extremes>();
    shareable::<sectors::SectorStudy>();
    shareable::<map::HazardMap>();
    shareable::<inspect::Inspection>();
    shareable::<transfer::Converted>();
    shareable::<transfer::Coefficients>();
};
