//! Text that is safe in HTML and SVG, numbers as text, and the room that text takes.

/// Makes any text plain in an element or a quoted attribute.
///
/// XML forbids most control characters, and a bidirectional override could reverse the figures after it, so those are
/// replaced.
pub(crate) fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\n' | '\t' => safe.push(letter),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => safe.push('\u{fffd}'),
            _ if letter.is_control() => safe.push('\u{fffd}'),
            _ => safe.push(letter),
        }
    }
    safe
}

/// A number to so many decimals, or a dash where it does not apply.
pub(crate) fn fixed(value: impl Into<Option<f64>>, decimals: usize) -> String {
    let Some(value) = value.into().filter(|value| value.is_finite()) else { return "–".to_owned() };
    let digits = format!("{:.decimals$}", value.abs());
    if value < 0.0 && digits.contains(|digit| matches!(digit, '1'..='9')) { format!("−{digits}") } else { digits }
}

/// A round number in few characters, without the noise of a product such as 3 × 0.1.
pub(crate) fn brief(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    let plain = rounded == 0.0 || (1e-4..1e6).contains(&rounded.abs());
    (if plain { (rounded + 0.0).to_string() } else { format!("{rounded:e}") }).replace('-', "−")
}

/// A count with its noun.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// With a capital first letter.
pub(crate) fn capitalised(text: impl ToString) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// At most `most` characters, the last of them an ellipsis if there were more.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most { text.to_owned() } else { text.chars().take(most - 1).chain(['…']).collect() }
}

/// The width in font sizes. The reader's font is not known, so this is for DejaVu Sans, the widest of the usual ones.
pub(crate) fn width_em(text: &str) -> f64 {
    let width = |letter: char| match letter {
        ' ' | '.' | ',' | 'i' | 'j' | 'l' | 'I' | 'J' | '\'' => 0.32,
        ':' | ';' | '(' | ')' | '-' | '/' | 'f' | 'r' | 't' | '·' => 0.41,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 1.0,
        'a'..='z' | '0'..='9' | '°' | '–' | 'α' | 'σ' => 0.64,
        'A'..='Z' => 0.79,
        '\0'..='\u{7f}' | '±' | '−' => 0.84,
        '\u{80}'..='\u{52f}' | '\u{3000}'..='\u{d7af}' | '\u{ff00}'..='\u{ffef}' | '…' => 1.1,
        _ => 1.4,
    };
    text.chars().map(width).sum()
}

/// Breaks text into lines at blanks, and within a word that is longer than a line, as Japanese is. A unit stays with
/// its number.
pub(crate) fn wrapped(text: &str, line_em: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let words: Vec<&str> = text.split_whitespace().collect();
    let is_unit = |word: &str| matches!(word.trim_end_matches([',', '.']), "m" | "m/s");
    for word in words.chunk_by(|_, next| is_unit(next)).map(|words| words.join(" ")) {
        match lines.last_mut() {
            Some(line) if width_em(&format!("{line} {word}")) <= line_em => line.push(' '),
            _ => lines.push(String::new()),
        }
        for letter in word.chars() {
            match lines.last_mut() {
                Some(line) if width_em(&format!("{line}{letter}")) <= line_em => line.push(letter),
                _ => lines.push(letter.into()),
            }
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_and_control_characters_do_not_survive() {
        assert_eq!(escape("<a b=\"&\">\u{0}\u{202e}銚子"), "&lt;a b=&quot;&amp;&quot;&gt;\u{fffd}\u{fffd}銚子");
    }

    #[test]
    fn numbers_have_no_noise_and_no_negative_zero() {
        assert_eq!([fixed(-0.04, 1), fixed(-0.06, 1), fixed(None, 1), fixed(f64::NAN, 1)], ["0.0", "−0.1", "–", "–"]);
        assert_eq!([3.0 * 0.1, -0.0, 2e6, -5e-7, 1500.0].map(brief), ["0.3", "0", "2e6", "−5e−7", "1500"]);
    }

    #[test]
    fn wrapping_keeps_every_letter_within_the_line() {
        let text = format!("a site off {} and more", "銚子沖".repeat(20));
        let lines = wrapped(&text, 12.0);
        assert!(lines.iter().all(|line| width_em(line) <= 12.0));
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
}
