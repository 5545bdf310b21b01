//! Finding the design's instance among the scopes of a recording.

use super::Signals;
use crate::names::some_of;
use files::{Failure, Outcome, Warnings};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

#[derive(Clone, Copy, Default)]
struct Fit {
    count: usize,
    /// The sum of the hashes of the bits that fit, which is equal for scopes that are aliases of each other.
    digest: u64,
}

/// The best first.
fn scopes_by_fit(signals: &Signals, fits: &dyn Fn(&str) -> bool) -> Vec<(String, Fit)> {
    let mut scopes = BTreeMap::<String, Fit>::new();
    signals.for_each_bit("", |path, bit| {
        let splits = path.match_indices('/').map(|(at, _)| (&path[..at], &path[at + 1..])).chain([("", path)]);
        for (scope, _) in splits.filter(|split| fits(split.1)) {
            let fit = match scopes.get_mut(scope) {
                Some(fit) => fit,
                None => scopes.entry(scope.into()).or_default(),
            };
            fit.count += 1;
            fit.digest = fit.digest.wrapping_add(BuildHasherDefault::<DefaultHasher>::new().hash_one(bit));
        }
    });
    let mut ranked: Vec<_> = scopes.into_iter().collect();
    ranked.sort_by_key(|scope| Reverse(scope.1.count));
    ranked
}

/// The given scope (written with `/` or `.`), or the one where most signals fit. `fits` is asked about paths from a
/// scope; `file` and `design` are for messages.
pub fn choose_scope(
    signals: &Signals,
    given: Option<&str>,
    fits: &dyn Fn(&str) -> bool,
    (file, design): (&str, &str),
    warnings: &mut Warnings,
) -> Outcome<String> {
    let fail = |cause: String| Failure::new(format!("{file}: {cause}"));
    let Some(given) = given.map(|scope| scope.trim_matches('/')) else {
        let ranked = scopes_by_fit(signals, fits);
        let (first, best) =
            ranked.first().ok_or_else(|| fail(format!("no signal has the name of a net of {design}")))?;
        let tied = || ranked.iter().take_while(|scope| scope.1.count == best.count);
        if let Some((second, _)) = tied().find(|scope| scope.1.digest != best.digest) {
            return Err(fail(format!("name the scope: both '{first}' and '{second}' fit")));
        }
        // Of a test bench and its design, the design is the deeper.
        let depth = |scope: &str| scope.split_terminator('/').count();
        let deepest = tied().map(|scope| &scope.0).min_by_key(|scope| Reverse(depth(scope))).unwrap_or(first);
        warnings.push(format!("{file}: no scope is given; taking '{deepest}'"));
        return Ok(deepest.clone());
    };
    let plain = |scope: &str| scope.replace('.', "/").replace(['\\', ' '], "");
    for scope in [given.to_owned(), plain(given)] {
        let mut has_net = false;
        signals.for_each_bit(&scope, |path, _| has_net = has_net || fits(path));
        if has_net {
            return Ok(scope);
        }
    }
    // The file's own names may have dots too.
    let ranked = scopes_by_fit(signals, fits);
    let names = || ranked.iter().map(|scope| &scope.0);
    names().find(|scope| plain(scope) == plain(given)).cloned().ok_or_else(|| {
        fail(format!("scope '{given}' has no net of {design}; scopes that have some: {}", some_of(names())))
    })
}
