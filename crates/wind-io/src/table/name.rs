/// Replaces full-width forms and typographic signs by their ASCII twins.
pub(crate) fn fold(text: &str) -> String {
    let twin = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        '\u{2212}' | '\u{2010}'..='\u{2015}' => '-',
        c if c.is_whitespace() => ' ',
        c => c,
    };
    text.chars().map(twin).collect()
}

/// A column's name, cut up so that case, spacing and punctuation do not matter.
///
/// The tests take their choices as one string, parted by `|`.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    /// `Spd80mNMax (m/s)` as `spd80mnmaxms`.
    letters: String,
    /// As ` spd80m n max m s `.
    parts: String,
    /// As `spd`, `80`, `m`, `n`, `max`, `m`, `s`.
    words: Vec<String>,
    /// The letters before any bracket.
    stem: String,
}

impl Name {
    pub(crate) fn new(text: &str) -> Self {
        let chars: Vec<char> = fold(text).chars().take(200).collect();
        let (mut parts, mut words) = (String::from(" "), String::new());
        for (index, &c) in chars.iter().enumerate() {
            let before = index.checked_sub(1).map_or(' ', |index| chars[index]);
            let lower_next = chars.get(index + 1).is_some_and(|next| next.is_lowercase());
            let hump = c.is_uppercase() && (before.is_lowercase() || (before.is_uppercase() && lower_next));
            if (!c.is_alphanumeric() || hump || c.is_ascii() != before.is_ascii()) && !parts.ends_with(' ') {
                parts.push(' ');
            }
            if parts.ends_with(' ') || c.is_ascii_digit() != before.is_ascii_digit() {
                words.push(' ');
            }
            if c.is_alphanumeric() {
                parts.extend(c.to_lowercase());
                words.extend(c.to_lowercase());
            }
        }
        let stem = chars.iter().take_while(|c| !"([".contains(**c)).filter(|c| c.is_alphanumeric());
        Self {
            letters: parts.replace(' ', ""),
            parts: parts + " ",
            words: words.split_whitespace().map(str::to_owned).collect(),
            stem: stem.flat_map(|c| c.to_lowercase()).collect(),
        }
    }

    pub(crate) fn letters(&self) -> &str {
        &self.letters
    }

    pub(crate) fn words(&self) -> &[String] {
        &self.words
    }

    /// Whether the name, without a bracketed unit, is one of these.
    pub(crate) fn is(&self, choices: &str) -> bool {
        choices.split('|').any(|choice| self.stem == choice)
    }

    /// Whether one of these is anywhere in its letters.
    pub(crate) fn contains(&self, choices: &str) -> bool {
        choices.split('|').any(|choice| self.letters.contains(choice))
    }

    /// Whether one of these is a word of it.
    pub(crate) fn has_word(&self, choices: &str) -> bool {
        choices.split('|').any(|choice| self.words.iter().any(|word| word == choice))
    }

    /// Whether one of these stands apart in it, not joined to a digit.
    pub(crate) fn has_phrase(&self, choices: &str) -> bool {
        choices.split('|').any(|choice| self.parts.contains(&format!(" {choice} ")))
    }

    /// The first number in it, which is usually a height.
    pub(crate) fn number(&self) -> Option<u32> {
        self.words.iter().find_map(|word| word.parse().ok())
    }
}
