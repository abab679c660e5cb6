//! The load factors of wind with waves.

use wind_study::combine::WindWithWaves;

use super::markup::{Kind, Page, Table};
use crate::draw::Figure;
use crate::plots::waves;
use crate::text::{brief, capitalised, fixed};

pub(super) fn section(page: &mut Page, found: &WindWithWaves) {
    page.section("Wind with waves");
    let load = &found.load_effect;
    page.paragraph(&format!(
        "{} The load is {} times the wind's factor plus {} times the wave's. Methods 1 and 2 have a tolerance of {}%. \
         Each level is exceeded within {} years with a probability of {:.2}.",
        waves::about(found),
        brief(load.wind_weight),
        brief(load.wave_weight),
        brief(100.0 * found.tolerance),
        brief(found.life_years),
        found.encounter_probability
    ));
    let methods = found.factors.by_method().map(|(method, pair)| {
        let own = load.methods.iter().find(|own| own.method == method);
        (capitalised(method), pair, own.map(|own| (own.ratio, own.period_years)))
    });
    let truth =
        ("Likeliest pair of the true load".to_owned(), Some(load.design_point), Some((1.0, Some(found.period_years))));
    let rows: Vec<_> = methods.chain([truth]).collect();
    page.table(
        Table::of(&rows)
            .text("Factors", |(name, ..)| name.clone())
            .number("Wind", 2, |(_, pair, _)| pair.map(|pair| pair.wind))
            .number("Wave", 2, |(_, pair, _)| pair.map(|pair| pair.wave))
            .number("Of the true load (%)", 0, |(.., load)| load.map(|(ratio, _)| 100.0 * ratio))
            .number("Its return period (years)", 1, |(.., load)| load.and_then(|(_, years)| years)),
    );
    if let Some(record) = &found.record {
        page.paragraph("These levels rest on the recorded storms alone, and do not replace those of the design table.");
        page.table(
            Table::of(&record.causes)
                .text("Storms", |cause| capitalised(cause.cause))
                .column("Count", Kind::Number, |cause| cause.fit.count.to_string())
                .number("A year", 2, |cause| cause.fit.per_year)
                .number("Correlation of peaks", 2, |cause| cause.fit.dependence.correlation())
                .column("95% interval", Kind::Number, |cause| {
                    [cause.fit.lower, cause.fit.upper].map(|end| fixed(end.correlation(), 2)).join(" to ")
                }),
        );
    }
    page.figure(waves::rows(Figure::new(), found), "The factors, and what they mean for the load.");
}
