//! Long numbers, against an independent implementation.

use crate::world::*;
use num_bigint::BigUint;
use std::ffi::CStr;

fn big(digits: &[u32]) -> BigUint {
    BigUint::new(digits.iter().rev().copied().collect())
}

#[test]
fn large_counts_match_tables() {
    for flavour in [Flavour::Bdd, Flavour::Add] {
        explore(flavour, |w| unsafe {
            let (f, extra, mut len) = (w.pick(), w.random.usize(..3000), 0);
            w.expect(f.node, |p| f.table[p]);
            let (count, variables) = (w.points().filter(|&p| f.holds(p)).count(), (w.variables + extra) as c_int);
            let exact = Cudd_ApaCountMinterm(w.dd, f.node, variables, &mut len);
            assert_eq!(big(std::slice::from_raw_parts(exact, len as usize)), BigUint::from(count) << extra);
            Cudd_FreeApaNumber(exact);
            let epd = EpdAlloc();
            assert_eq!(Cudd_EpdCountMinterm(w.dd, f.node, variables, epd), 0);
            let exponent = if count == 0 { 0 } else { (*epd).exponent - extra as c_int };
            assert_eq!((*epd).r#type.value * 2f64.powi(exponent), count as f64);
            EpdFree(epd);
        });
    }
}

#[test]
fn long_arithmetic_matches_big_integers() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let len = random.usize(1..6);
        let mut digit = || [0, 1, u32::MAX, random.u32(..)][random.usize(..4)];
        let [a, b]: [Vec<u32>; 2] = [(); 2].map(|()| (0..len).map(|_| digit()).collect());
        let (divisor, other_divisor, carry) = (digit().max(1), digit().max(1), digit() & 1);
        let (x, y, limit, n) = (big(&a), big(&b), BigUint::from(1u8) << (32 * len), len as c_int);
        let (a, b, result) = (a.as_ptr(), b.as_ptr(), Cudd_NewApaNumber(n));
        unsafe {
            let found = || big(std::slice::from_raw_parts(result, len));
            Cudd_ApaCopy(n, a, result);
            assert_eq!(Cudd_ApaAdd(n, result, b, result) * &limit + found(), &x + &y);
            assert_eq!(Cudd_ApaSubtract(n, a, b, result), if x < y { u32::MAX } else { 0 });
            assert_eq!(found(), (&limit + &x - &y) % &limit);
            for divide in [Cudd_ApaShortDivision, Cudd_ApaIntDivision] {
                assert_eq!((divide(n, a, divisor, result).into(), found()), (&x % divisor, &x / divisor));
            }
            Cudd_ApaCopy(n, a, result);
            Cudd_ApaShiftRight(n, carry, result, result);
            assert_eq!(found(), (carry * &limit + &x) >> 1);
            assert_eq!(Cudd_ApaCompare(n, a, n - 1, b), x.cmp(&(&y >> 32)) as c_int);
            let order = (&x * other_divisor).cmp(&(&y * divisor));
            assert_eq!(Cudd_ApaCompareRatios(n, a, divisor, n, b, other_divisor), order as c_int);
            Cudd_ApaSetToLiteral(n, result, divisor);
            assert_eq!(found(), divisor.into());
            let power = random.i32(0..200);
            Cudd_ApaPowerOfTwo(n, result, power);
            assert_eq!(found(), (BigUint::from(1u8) << power) % &limit);
            assert_eq!(Cudd_ApaNumberOfDigits(power + 1) <= n, found() != BigUint::ZERO);
            let text = Cudd_ApaStringDecimal(n, a);
            assert_eq!(CStr::from_ptr(text).to_str().unwrap(), x.to_string());
            libc::free(text.cast());
            Cudd_FreeApaNumber(result);
        }
    }
}
