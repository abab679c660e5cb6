//! The short cut for plain rows against the general reader, which a blank before each line calls for.

use proptest::prelude::*;

use crate::*;

fn row() -> impl Strategy<Value = String> {
    let time = prop_oneof![
        60 => "2020-0[1-9]-[0-2][1-8][ T][01][0-9]:[0-5]0(:[0-5][0-9])?(Z|\\+09:00)?",
        1 => "2020-02-(29|30) 24:[01]0",
    ];
    let number = || prop_oneof![20 => "[0-9]{1,3}(\\.[0-9]{0,16})?", 2 => "|NA|-999|1e1|5 |\\.5|99.9|\"7,5\""];
    (time, number(), "[a-c]{0,2}|\"x,y\"", number(), number(), "\n|\r\n|\r|\n\n")
        .prop_map(|(time, speed, note, direction, wave, end)| format!("{time},{speed},{note},{direction},{wave}{end}"))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn plain_rows_read_as_any_others(rows in prop::collection::vec(row(), 2..25)) {
        let saved = files(&[""]);
        let read = |indent: &str| {
            let body: String = rows.iter().map(|row| format!("{indent}{row}")).collect();
            std::fs::write(&saved.paths[0], format!("time,speed_kmh,note,direction,wave_m\n{body}")).unwrap();
            read_record(&saved.paths, &RecordOptions::new()).map_err(|error| error.to_string())
        };
        prop_assert_eq!(read(""), read(" "));
    }
}
