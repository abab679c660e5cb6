//! Text tables with aligned columns.

use std::fmt::{self, Display};

/// A table whose first column is set to the left and the others to the right.
#[derive(Debug)]
pub(crate) struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(header: impl IntoIterator<Item = impl Display>) -> Self {
        let mut table = Self { rows: Vec::new() };
        table.row(header);
        table
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = impl Display>) {
        self.rows.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            self.rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
        for row in &self.rows {
            let cells = row.iter().zip(&widths).enumerate();
            let line: String = cells
                .map(|(i, (cell, &width))| if i == 0 { format!("{cell:<width$}") } else { format!("  {cell:>width$}") })
                .collect();
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// A number to so many decimals, or a dash where it does not apply.
pub(crate) fn number(value: impl Into<Option<f64>>, decimals: usize) -> String {
    let text = value.into().map_or_else(|| "-".to_owned(), |value| format!("{value:.decimals$}"));
    if text.parse() == Ok(0.0) { text.replace('-', "") } else { text }
}
