use design_wind_tests::{failure, json, text};

fn with_file<T>(content: &str, run: impl FnOnce(&str) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data.csv");
    std::fs::write(&path, content).unwrap();
    run(path.to_str().unwrap())
}

#[test]
fn each_error_names_the_option_that_settles_it() {
    with_file("date,ws10,ws80,dir\n01/02/2020 00:00,18,36,N\n01/02/2020 01:00,9,,S\n", |path| {
        assert!(failure(&["inspect", path]).contains("--column"));
        assert!(failure(&["inspect", path, "--column", "ws80"]).contains("--date-order"));
        let settled =
            ["inspect", path, "--column", "ws80", "--date-order", "dmy", "--unit", "km/h", "--time-zone", "-05:00"];
        let found = json(&settled);
        assert_eq!(
            (&found["format"], &found["records"], &found["max_speed"]),
            (&"table".into(), &1.into(), &10.0.into())
        );
        assert_eq!((&found["first"], &found["storms"]), (&"2020-02-01T05:00:00Z".into(), &().into()));
        let shown = text(&settled);
        for part in ["UTC-05 (as given)", "km/h (as given)", "1 missing", "2020-02-01 00:00"] {
            assert!(shown.contains(part), "{shown}");
        }
    });
}

#[test]
fn tracks_and_plain_columns_are_told_from_records() {
    let fixes = "id,time,lat,lon,pressure\nA,2020-09-01 00:00,20,130,960\nA,2020-09-01 06:00,21,129,950\n";
    let found = with_file(fixes, |path| json(&["inspect", path]));
    assert_eq!(
        (&found["storms"], &found["records"], &found["last"]),
        (&1.into(), &2.into(), &"2020-09-01T06:00:00Z".into())
    );
    let found = with_file("year,speed_kmh\n1990,72\n1991,108\n", |path| json(&["inspect", path]));
    assert_eq!((&found["max_speed"], &found["values"]["largest"][0]["year"]), (&30.0.into(), &1991.into()));
}
