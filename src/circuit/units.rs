//! Quantities as files write them.

/// A finite number.
pub fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite())
}

/// The value of a text such as `10 ps` or `pF` in `base` units, here `s` or `f`. Case is ignored.
pub fn quantity(text: &str, base: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    let text = text.strip_suffix(base)?;
    let prefixes = [('f', 1e-15), ('p', 1e-12), ('n', 1e-9), ('u', 1e-6), ('m', 1e-3), ('k', 1e3)];
    let (count, scale) =
        prefixes.iter().find_map(|&(prefix, scale)| Some((text.strip_suffix(prefix)?, scale))).unwrap_or((text, 1.0));
    Some(if count.is_empty() { 1.0 } else { number(count)? } * scale).filter(|&value| value > 0.0)
}

pub fn nanoseconds(text: &str) -> Option<f64> {
    quantity(text, "s").map(|seconds| seconds * 1e9)
}

pub fn femtofarads(text: &str) -> Option<f64> {
    quantity(text, "f").map(|farads| farads * 1e15)
}

/// In ns for each fF, of which an ohm is a millionth.
pub fn resistance(text: &str) -> Option<f64> {
    quantity(text, "ohm").map(|ohms| ohms * 1e-6)
}
