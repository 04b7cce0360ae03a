//! The words in time stamps.

/// In English, German, Dutch, French, Spanish, Italian and Portuguese.
const MONTHS: [&str; 12] = [
    "january januar januari janvier enero gennaio janeiro",
    "february februar februari février febrero febbraio fevereiro",
    "march märz mrz maart mrt mars marzo março",
    "april avril abril aprile",
    "may mai mei mayo maggio maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august augustus août agosto",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dicembre dezembro",
];

/// By the minutes that they are ahead of UTC. Of two zones with one name, the commoner in logs.
const ZONES: [(&str, i32); 25] = [
    ("HST", -600),
    ("AKST", -540),
    ("PST AKDT", -480),
    ("MST PDT", -420),
    ("CST MDT", -360),
    ("EST CDT", -300),
    ("AST EDT", -240),
    ("NST", -210),
    ("ADT BRT", -180),
    ("NDT", -150),
    ("Z UT UTC GMT WET", 0),
    ("CET MEZ BST WEST", 60),
    ("CEST MESZ EET SAST", 120),
    ("EEST MSK", 180),
    ("PKT", 300),
    ("IST", 330),
    ("ICT WIB", 420),
    ("HKT SGT PHT AWST", 480),
    ("JST KST", 540),
    ("ACST", 570),
    ("AEST", 600),
    ("ACDT", 630),
    ("AEDT", 660),
    ("NZST", 720),
    ("NZDT", 780),
];

/// From 1, for a name or its first three letters or more.
pub fn month(word: &str) -> Option<u32> {
    if word.len() < 3 {
        return None;
    }
    let word = word.to_lowercase();
    let has_it = |names: &&str| names.split(' ').any(|name| name.starts_with(&word));
    Some(MONTHS.iter().position(has_it)? as u32 + 1)
}

/// From 0 for Monday, for an English name or its first three letters or more.
pub fn weekday(word: &str) -> Option<u32> {
    const NAMES: &str = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";
    let mut names = NAMES.split(' ');
    Some(names.position(|name| word.len() >= 3 && name.starts_with(word))? as u32)
}

/// The minutes by which a zone is ahead of UTC.
pub fn zone(word: &str) -> Option<i32> {
    let has_it = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(word));
    ZONES.iter().find(|zone| has_it(zone.0)).map(|zone| zone.1)
}

/// Whether a word starts the name of a zone in the IANA database.
pub fn is_region(word: &str) -> bool {
    const REGIONS: &str = "Africa America Asia Atlantic Australia Canada Europe Indian Pacific US";
    REGIONS.split(' ').any(|region| region == word)
}

/// Chinese, Japanese and Korean put the half of the day before the time. True for the afternoon.
pub fn leading_meridiem(word: &str) -> Option<bool> {
    match word {
        "上午" | "午前" | "오전" | "AM" => Some(false),
        "下午" | "午後" | "오후" | "PM" => Some(true),
        _ => None,
    }
}

/// Whether this is a word of a time stamp, such as `Jun`, `Sun`, `PM` or `CEST`, with its capital.
pub fn is_calendar_word(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
        && (weekday(word).is_some()
            || matches!(word, "AM" | "PM")
            || month(word).is_some()
            || zone(word).is_some())
}

/// A number with no unit, or an ordinal's ending, counts as it stands.
pub fn unit_seconds(unit: &str) -> Option<f64> {
    Some(match unit {
        "ns" => 1e-9,
        "us" | "µs" | "μs" => 1e-6,
        "ms" => 1e-3,
        "" | "s" | "sec" | "secs" | "second" | "seconds" | "st" | "nd" | "rd" | "th" => 1.0,
        "m" | "min" | "mins" | "minute" | "minutes" => 60.0,
        "h" | "hr" | "hrs" | "hour" | "hours" => super::HOUR,
        "d" | "day" | "days" => super::DAY,
        _ => return None,
    })
}
