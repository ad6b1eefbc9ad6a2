//! Numbers as people read and type them. Nothing here ever writes `-0`, `NaN` or `inf`.

/// Stands for a number that does not exist.
pub const NO_NUMBER: &str = "—";

/// A fixed number of decimals, so that digits keep their place. What would not fit, or would round
/// to nothing although it matters, is written with an exponent.
pub fn fixed(value: f64, decimals: usize) -> String {
    let size = value.abs();
    if !value.is_finite() {
        NO_NUMBER.to_owned()
    } else if size >= 1e5 && decimals > 0 || size >= 1e7 {
        exponent(value, 1)
    } else if size * 10f64.powi(decimals as i32) < 0.5 {
        format!("{:.decimals$}", 0.0)
    } else {
        format!("{value:.decimals$}")
    }
}

/// Up to `digits` significant digits and no trailing zeros. It is a valid literal in every language.
pub fn significant(value: f64, digits: usize) -> String {
    let size = value.abs();
    if !value.is_finite() {
        NO_NUMBER.to_owned()
    } else if size == 0.0 {
        "0".to_owned()
    } else if !(1e-4..1e7).contains(&size) {
        exponent(value, digits.saturating_sub(1))
    } else {
        let decimals = (digits as f64 - 1.0 - size.log10().floor()).max(0.0) as usize;
        without_trailing_zeros(&format!("{value:.decimals$}")).to_owned()
    }
}

/// A number inside a sentence or a call.
pub fn short(value: f64) -> String {
    significant(value, 4)
}

/// A computed vector as `(1, 2.5, -3)`. An entry that is only rounding error beside the others reads as 0.
pub fn tuple<'a>(values: impl IntoIterator<Item = &'a f64>) -> String {
    let values: Vec<f64> = values.into_iter().copied().collect();
    let noise = values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs())) * 1e-12;
    let entries: Vec<String> = values.iter().map(|v| short(if v.abs() < noise { 0.0 } else { *v })).collect();
    format!("({})", entries.join(", "))
}

/// A count with its thousands set off: `125,000`.
pub fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// Rounds to a number of significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value)
}

/// The nearest multiple of `step`, without the rounding error of binary fractions.
pub fn nearest_multiple(value: f64, step: f64) -> f64 {
    rounded((value / step).round() * step, 12)
}

/// The least and the greatest of some values.
pub fn min_max(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)])
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `size`.
pub fn round_step(size: f64) -> f64 {
    let power = 10f64.powf(size.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|step| step * power)
        .into_iter()
        .find(|step| *step >= size * 0.999)
        .unwrap_or(10.0 * power)
}

/// Reads a typed number: `-1.5`, `−1,5`, `1e-3`, `16/9` or `45°`. It is always finite.
pub fn parse(text: &str) -> Option<f64> {
    let plain = text.trim().trim_end_matches('°').replace(['−', '–'], "-").replace(',', ".");
    let number = |part: &str| part.trim().parse::<f64>().ok().filter(|value| value.is_finite());
    match plain.split_once('/') {
        Some((above, below)) => Some(number(above)? / number(below)?).filter(|value| value.is_finite()),
        None => number(&plain),
    }
}

fn exponent(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$e}");
    text.split_once('e')
        .map_or(text.clone(), |(digits, power)| format!("{}e{power}", without_trailing_zeros(digits)))
}

fn without_trailing_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_minus_zero_and_no_nan() {
        assert_eq!(fixed(-0.0004, 2), "0.00");
        assert_eq!(fixed(-0.0, 0), "0");
        assert_eq!(short(-0.0), "0");
        assert_eq!(fixed(f64::NAN, 2), "—");
        assert_eq!(short(f64::NEG_INFINITY), "—");
    }

    #[test]
    fn extremes_stay_short() {
        assert_eq!(fixed(-1.26e30, 3), "-1.3e30");
        assert_eq!(short(1e-30), "1e-30");
        assert_eq!(short(4.330127), "4.33");
        assert_eq!(short(12000.0), "12000");
        assert_eq!(grouped(1_000_050), "1,000,050");
    }

    #[test]
    fn typed_forms() {
        for (text, value) in [(" −1,5 ", -1.5), ("3/4", 0.75), ("45°", 45.0), ("1e-3", 0.001), (".5", 0.5)]
        {
            assert_eq!(parse(text), Some(value), "{text}");
        }
        for text in ["", "nan", "inf", "1/0", "1e999", "two"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
