use std::io::Read;

use design_wind::io::{TrackOptions, Tracks, read_tracks};
use design_wind_tests::{data, data_files};

fn read(paths: &[String]) -> Tracks {
    read_tracks(paths, &TrackOptions::new()).unwrap()
}

/// Unpacks the CMA archive, in which each file follows a block of 512 bytes that gives its size in octal.
fn unpack_cma(folder: &std::path::Path) -> Vec<String> {
    let (mut archive, mut paths) = (Vec::new(), Vec::new());
    let packed = std::fs::File::open(data("tracks/cma-bst-1961-2019.tar.gz")).unwrap();
    flate2::read::GzDecoder::new(packed).read_to_end(&mut archive).unwrap();
    let mut rest = &archive[..];
    while rest[0] != 0 {
        let size = usize::from_str_radix(std::str::from_utf8(&rest[124..135]).unwrap(), 8).unwrap();
        let path = folder.join(paths.len().to_string());
        std::fs::write(&path, &rest[512..512 + size]).unwrap();
        paths.push(path.display().to_string());
        rest = &rest[512 + size.next_multiple_of(512)..];
    }
    paths
}

#[test]
#[ignore = "needs the public data files"]
fn track_files_have_their_known_storms_and_fixes() {
    for (name, storms, fixes) in [
        ("jma-bst-1951-2019.txt.gz", 1784, 65_275),
        ("jma-bst-excerpt-2015-on.txt.gz", 169, 6154),
        ("hurdat2-atlantic-1851-2024.txt.gz", 1991, 55_230),
        ("ibtracs-v04r00-south-atlantic.csv", 3, 119),
        ("ibtracs-v04r01-active-2025-09.csv", 5, 197),
        ("jtwc-bwp142019.dat", 1, 47),
        ("jtwc-bwp202019.dat", 1, 39),
        ("jtwc-bwp211991.txt", 1, 58),
    ] {
        let tracks = read(&[data(&format!("tracks/{name}"))]);
        assert_eq!((tracks.len(), tracks.iter().map(|track| track.fixes().len()).sum()), (storms, fixes), "{name}");
    }
    let atlantic = read(&data_files("tracks", "hurdat2"));
    let fixes = atlantic.iter().flat_map(|track| track.fixes());
    assert_eq!(fixes.filter(|fix| fix.pressure_hpa().is_none()).count(), 30_946);
}

#[test]
#[ignore = "needs the public data files"]
fn editions_and_agencies_merge_to_one_storm_each() {
    let editions = data_files("tracks", "jma");
    let jma = read(&editions);
    let ids: std::collections::HashSet<&str> = jma.iter().map(|track| track.id()).collect();
    assert_eq!(ids.len(), jma.len());
    assert_eq!(read(&[editions.clone(), data_files("tracks", "jtwc")].concat()).tracks, jma.tracks);

    let folder = tempfile::tempdir().unwrap();
    let cma = unpack_cma(folder.path());
    assert_eq!((cma.len(), read(&cma).len()), (59, 1959 - 39));
    // CMA adds depressions, but hardly a typhoon that JMA lacks.
    let both = read(&[editions, cma].concat());
    let added = both.iter().filter(|track| !jma.contains(track));
    let deep: Vec<_> = added.filter(|track| track.fixes().iter().any(|fix| fix.pressure_hpa() < Some(980.0))).collect();
    assert!(deep.is_empty(), "{:?}", deep.iter().map(|track| (track.id(), track.name())).collect::<Vec<_>>());
    assert!(jma.iter().all(|track| both.contains(track)));
}
