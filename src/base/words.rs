//! Small helps for writing sentences.

/// `a, b and c`, with a long list cut short.
pub fn listed(items: &[String], conjunction: &str) -> String {
    const SHOWN: usize = 6;
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] if items.len() <= SHOWN => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => format!(
            "{} {conjunction} {} others",
            items[..SHOWN - 1].join(", "),
            items.len() + 1 - SHOWN
        ),
    }
}

pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .collect()
}

pub fn shortened(mut text: String, most_characters: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(most_characters) {
        text.replace_range(end.., "…");
    }
    text
}
