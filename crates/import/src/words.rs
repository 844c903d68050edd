//! Small parts of messages.

use crate::cells::excerpt;

/// "1,234".
pub(crate) fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// "1 row", "1,234 rows".
pub(crate) fn count(number: usize, thing: &str) -> String {
    format!("{} {thing}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// The first few names.
pub(crate) fn list(names: &[String]) -> String {
    let shown: Vec<String> = names.iter().take(12).map(|name| excerpt(name)).collect();
    let more = if names.len() > shown.len() {
        format!(" and {} more", grouped(names.len() - shown.len()))
    } else {
        String::new()
    };
    shown.join(", ") + &more
}

/// "line 3", "lines 3, 8 and 9", "lines 3, 8, 9, …".
pub(crate) fn lines(lines: &[u64]) -> String {
    match lines {
        [] => "no line".into(),
        [only] => format!("line {only}"),
        [first, last] => format!("lines {first} and {last}"),
        [first, second, last] => format!("lines {first}, {second} and {last}"),
        [first, second, third, ..] => format!("lines {first}, {second}, {third}, …"),
    }
}
