//! Excel's dates, which are numbers of days in a cell whose format shows them as dates.

const DAY_SECONDS: i64 = 86_400;

/// Whether a format such as `d/m/yyyy` shows a date or a time. `[h]:mm` shows a length of time.
pub(super) fn is_date_format(code: &str) -> bool {
    let mut characters = code.chars().map(|it| it.to_ascii_lowercase());
    while let Some(character) = characters.next() {
        match character {
            '"' => _ = characters.find(|&it| it == '"'),
            '[' => {
                let inside = String::from_iter(characters.by_ref().take_while(|&it| it != ']'));
                if inside.chars().all(|it| "hms".contains(it)) {
                    return false;
                }
            }
            '\\' | '_' | '*' => _ = characters.next(),
            'd' | 'm' | 'y' | 'h' | 's' => return true,
            _ => {}
        }
    }
    false
}

/// `2020-01-02`, `10:30:00`, or both.
pub(super) fn date(number: f64, is_1904: bool) -> Option<String> {
    /// The year 10000.
    const END: f64 = 2_958_466.0;
    let seconds = (0.0..END)
        .contains(&number)
        .then(|| (number * DAY_SECONDS as f64).round() as i64)?;
    let (days, seconds) = (seconds / DAY_SECONDS, seconds % DAY_SECONDS);
    let time = format!(
        "{:02}:{:02}:{:02}",
        seconds / 3_600,
        seconds / 60 % 60,
        seconds % 60
    );
    let (year, month, day) = civil(match days {
        0 => return Some(time),
        _ if is_1904 => days + 1_460,
        // Excel has a 29 February 1900, which never was.
        ..=60 => days - 1,
        _ => days - 2,
    });
    let date = format!("{year}-{month:02}-{day:02}");
    Some(if seconds == 0 {
        date
    } else {
        format!("{date} {time}")
    })
}

/// The year, the month and the day, so many days after 1 January 1900.
fn civil(days: i64) -> (i64, i64, i64) {
    // Years are counted from 1 March 1600, which puts a leap day last and starts a cycle of 400.
    let days = days + 109_513;
    let (cycles, days) = (days / 146_097, days % 146_097);
    let years = (days - days / 1_460 + days / 36_524 - days / 146_096) / 365;
    let day_of_year = days - (365 * years + years / 4 - years / 100);
    let months = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * months + 2) / 5 + 1;
    (
        1_600 + 400 * cycles + years + months / 10,
        (months + 2) % 12 + 1,
        day,
    )
}
