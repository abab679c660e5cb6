//! What the report says.

use design_wind::Study;
use design_wind::report::html;

use crate::files::{BY_MCP, DOWNSCALED, EVERY_PART, HOSTILE, assess, write_all};
use crate::markup::{pieces, texts};

#[test]
fn the_design_table_comes_first_and_every_part_follows() {
    let folder = tempfile::tempdir().unwrap();
    write_all(folder.path());
    let result = assess(folder.path(), HOSTILE, EVERY_PART);
    let page = html(&result);
    let sections = [
        "1. Design wind",
        "2. Inputs and settings",
        "3. Warnings and assumptions",
        "4. Return levels",
        "5. The record",
        "6. Tropical cyclones",
        "7. Transfer to the site",
        "8. Wind rose and speed frequency",
        "9. Wind with waves",
    ];
    assert_eq!(texts(&page, "h2"), sections);
    for (cells, row) in pieces(pieces(&page, "<tbody>", "</tbody>")[0], "<tr>", "</tr>").into_iter().zip(&result.design)
    {
        let speeds = [row.design_speed, row.combined, row.extratropical.unwrap(), row.tropical.unwrap()];
        assert_eq!(texts(cells, "td")[0], row.period_years.to_string());
        assert_eq!(texts(cells, "td")[1..5], speeds.map(|speed| format!("{speed:.1}")));
    }
    assert_eq!(result.inputs.len(), 4);
    assert!(result.inputs.iter().all(|input| page.contains(&input.sha256) && page.contains(&input.path)));
    assert!(page.contains(&format!("design-wind {} with seed 1", result.version)));
    let items = texts(&page, "li");
    assert!(!result.warnings.is_empty());
    assert!(result.warnings.iter().all(|warning| items.iter().any(|item| item.ends_with(warning.message()))));
    assert!(result.assumptions.iter().all(|sentence| items.contains(sentence)));

    assert_eq!(texts(&page, "h1"), [format!("Design wind speed: {HOSTILE}")]);
    assert!(!page.contains("<img") && !page.contains("<script") && !page.contains("NaN"));
}

/// The study with each line of the report's defaults put into its part.
fn with_defaults(study: &str, defaults: &str) -> String {
    let mut study = study.to_owned();
    for line in defaults.lines().filter(|line| !line.starts_with('#')) {
        let (key, value) = line.split_once(" = ").expect("a key and a value");
        let (part, name) = key.rsplit_once('.').expect("a part and a name");
        let heading = format!("[{part}]\n");
        if !study.contains(&heading) {
            study += &heading;
        }
        study = study.replace(&heading, &format!("{heading}{name} = {value}\n"));
    }
    study
}

#[test]
fn the_printed_study_repeats_the_run_and_the_printed_defaults_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    write_all(folder.path());
    let given = "[record]\nannual_maxima = { mean = 28, std_dev = 2, years = 13 }\n[waves]\ncorrelation = 0.7\n";
    let cases = [
        (EVERY_PART, "tropical.air_density_kg_m3 = 1.2"),
        (BY_MCP, "record.mcp.method = \"variance-ratio\""),
        (DOWNSCALED, "record.min_coverage = 0.8"),
        (given, "waves.wind = {"),
    ];
    for (parts, default) in cases {
        let first = assess(folder.path(), HOSTILE, parts);
        let [study, defaults] = &texts(&html(&first), "pre")[..] else { panic!("the study and its defaults") };
        assert!(defaults.contains(default), "{defaults}");
        let again = Study::parse(&with_defaults(study, defaults), folder.path()).unwrap().assess().unwrap();
        assert_eq!((&again.site, &again.design, &again.record_only), (&first.site, &first.design, &first.record_only));
        assert_eq!((&again.record_years, &again.frequency), (&first.record_years, &first.frequency));
        assert_eq!(again.waves, first.waves);
        assert_eq!(again.terrain.map(|tables| tables.sectors), first.terrain.map(|tables| tables.sectors));
    }
}

#[test]
fn a_study_with_few_parts_says_what_it_lacks() {
    let example = html(&Study::choshi().assess().unwrap());
    assert_eq!(example, html(&Study::choshi().threads(1).assess().unwrap()));
    assert!(
        example.contains("holds no tracks") && example.contains("no maxima to show") && !example.contains("Wind rose")
    );

    let folder = tempfile::tempdir().unwrap();
    write_all(folder.path());
    let storms = html(&assess(folder.path(), "", "[tropical]\ntracks = 'tracks.csv'\nresamples = 0\n"));
    assert_eq!(texts(&storms, "h1"), ["Design wind speed"]);
    assert!(storms.contains("The study has no record.") && !storms.contains("Which cause governs"));

    let downscaled = html(&assess(folder.path(), "Model", DOWNSCALED));
    assert!(!downscaled.contains("Tropical cyclones") && downscaled.contains("Daily means against the measurement"));
    assert!(["1.234", "0.987"].iter().all(|ratio| texts(&downscaled, "td").contains(&ratio.to_string())));
}
