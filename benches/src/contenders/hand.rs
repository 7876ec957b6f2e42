//! Tuned recursive descent over bytes: no tokens, no backtracking, no error details.
//! Each rule takes a position and returns the next, so the cursor stays in a register.

use crate::{Contender, Json, Role, Tree, int, text};

pub const CONTENDER: Contender =
    Contender { name: "hand", role: Role::Hand, tree: Tree::Shared(tree), check, expr: Some(expr) };

const MAX_DEPTH: u32 = 1024;

/// The byte at `i`, or past the end 0, which no rule accepts.
#[inline(always)]
fn at(s: &[u8], i: usize) -> u8 {
    s.get(i).copied().unwrap_or(0)
}

/// Each skips whole blocks and stops at, or before, the first byte outside its class.
#[cfg(target_arch = "x86_64")]
mod wide {
    use std::arch::x86_64::*;

    // SAFETY, for the whole module: SSE2 is part of x86_64, and `skip` loads only
    // blocks that lie inside `s`.

    #[inline(always)]
    fn skip(s: &[u8], mut i: usize, stops: impl Fn(__m128i) -> i32) -> usize {
        while i + 16 <= s.len() {
            let mask = stops(unsafe { _mm_loadu_si128(s.as_ptr().add(i).cast()) });
            if mask != 0 {
                return i + mask.trailing_zeros() as usize;
            }
            i += 16;
        }
        i
    }

    #[inline(always)]
    pub fn plain(s: &[u8], i: usize) -> usize {
        skip(s, i, |v| unsafe {
            let quote = _mm_cmpeq_epi8(v, _mm_set1_epi8(b'"' as i8));
            let slash = _mm_cmpeq_epi8(v, _mm_set1_epi8(b'\\' as i8));
            let control = _mm_cmpeq_epi8(v, _mm_min_epu8(v, _mm_set1_epi8(0x1f)));
            _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(quote, slash), control))
        })
    }

    #[inline(always)]
    pub fn blanks(s: &[u8], i: usize) -> usize {
        skip(s, i, |v| unsafe {
            let space = _mm_cmpeq_epi8(v, _mm_set1_epi8(b' ' as i8));
            let newline = _mm_cmpeq_epi8(v, _mm_set1_epi8(b'\n' as i8));
            _mm_movemask_epi8(_mm_or_si128(space, newline)) ^ 0xffff
        })
    }

    #[inline(always)]
    pub fn digits(s: &[u8], i: usize) -> usize {
        skip(s, i, |v| unsafe {
            let low = _mm_cmplt_epi8(v, _mm_set1_epi8(b'0' as i8));
            let high = _mm_cmpgt_epi8(v, _mm_set1_epi8(b'9' as i8));
            _mm_movemask_epi8(_mm_or_si128(low, high))
        })
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod wide {
    pub fn plain(_: &[u8], i: usize) -> usize {
        i
    }
    pub use {plain as blanks, plain as digits};
}

#[inline(always)]
fn ws(s: &[u8], mut i: usize) -> usize {
    // Most gaps are empty or one space.
    if at(s, i) > b' ' {
        return i;
    }
    if at(s, i) == b' ' && at(s, i + 1) > b' ' {
        return i + 1;
    }
    i = wide::blanks(s, i);
    while matches!(at(s, i), b' ' | b'\t' | b'\n' | b'\r') {
        i += 1;
    }
    i
}

/// From just after the opening quote to just after the closing one.
#[inline(always)]
fn string(s: &[u8], mut i: usize) -> Option<usize> {
    loop {
        i = wide::plain(s, i);
        i += match at(s, i) {
            b'"' => return Some(i + 1),
            b'\\' => match at(s, i + 1) {
                b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => 2,
                b'u' if s.get(i + 2..i + 6)?.iter().all(u8::is_ascii_hexdigit) => 6,
                _ => return None,
            },
            0..0x20 => return None,
            _ => 1,
        };
    }
}

#[inline(always)]
fn digits(s: &[u8], start: usize) -> Option<usize> {
    let mut i = start;
    while at(s, i).is_ascii_digit() {
        i += 1;
    }
    (i > start).then_some(i)
}

#[inline(always)]
fn number(s: &[u8], mut i: usize) -> Option<usize> {
    if at(s, i) == b'-' {
        i += 1;
    }
    i = if at(s, i) == b'0' { i + 1 } else { digits(s, i)? };
    if at(s, i) == b'.' {
        if !at(s, i + 1).is_ascii_digit() {
            return None;
        }
        i = wide::digits(s, i + 2);
        i = digits(s, i).unwrap_or(i);
    }
    if at(s, i) | 0x20 == b'e' {
        i = digits(s, i + 1 + usize::from(matches!(at(s, i + 1), b'+' | b'-')))?;
    }
    Some(i)
}

#[inline(always)]
fn word<const N: usize>(s: &[u8], i: usize, word: &[u8; N]) -> Option<usize> {
    (s.get(i..i + N)? == word).then_some(i + N)
}

/// Comma-separated items, from just after the opening bracket to just after `close`.
macro_rules! list {
    ($s:ident, $i:ident, $close:literal, $item:block) => {
        $i = ws($s, $i);
        if at($s, $i) != $close {
            loop {
                $item
                $i = ws($s, $i);
                match at($s, $i) {
                    b',' => $i = ws($s, $i + 1),
                    $close => break,
                    _ => return None,
                }
            }
        }
        $i += 1;
    };
}

/// Returns the end of the key and the start of its value.
#[inline(always)]
fn key(s: &[u8], i: usize) -> Option<(usize, usize)> {
    let end = string(s, word(s, i, b"\"")?)?;
    Some((end, ws(s, word(s, ws(s, end), b":")?)))
}

// json-tree

fn tree(src: &str) -> Option<Json<'_>> {
    let s = src.as_bytes();
    let (json, i) = value(s, ws(s, 0), MAX_DEPTH)?;
    (ws(s, i) == s.len()).then_some(json)
}

#[inline(always)]
fn value(s: &[u8], i: usize, depth: u32) -> Option<(Json<'_>, usize)> {
    // SAFETY, here and in `object`: strings are cut at their quotes, numbers are ASCII.
    Some(match at(s, i) {
        b'"' => {
            let end = string(s, i + 1)?;
            (Json::Str(unsafe { text(&s[i + 1..end - 1]) }), end)
        }
        b'[' => {
            let mut items = Vec::new();
            let end = array(s, i + 1, depth.checked_sub(1)?, &mut items)?;
            (Json::Arr(items), end)
        }
        b'{' => {
            let mut members = Vec::new();
            let end = object(s, i + 1, depth.checked_sub(1)?, &mut members)?;
            (Json::Obj(members), end)
        }
        b't' => (Json::Bool(true), word(s, i, b"true")?),
        b'f' => (Json::Bool(false), word(s, i, b"false")?),
        b'n' => (Json::Null, word(s, i, b"null")?),
        _ => {
            let end = number(s, i)?;
            (Json::Num(unsafe { text(&s[i..end]) }.parse().ok()?), end)
        }
    })
}

fn array<'a>(s: &'a [u8], mut i: usize, depth: u32, out: &mut Vec<Json<'a>>) -> Option<usize> {
    list!(s, i, b']', {
        let (item, next) = value(s, i, depth)?;
        out.push(item);
        i = next;
    });
    Some(i)
}

fn object<'a>(
    s: &'a [u8],
    mut i: usize,
    depth: u32,
    out: &mut Vec<(&'a str, Json<'a>)>,
) -> Option<usize> {
    list!(s, i, b'}', {
        let (end, start) = key(s, i)?;
        let (item, next) = value(s, start, depth)?;
        out.push((unsafe { text(&s[i + 1..end - 1]) }, item));
        i = next;
    });
    Some(i)
}

// json-check

fn check(src: &str) -> bool {
    let s = src.as_bytes();
    skip_value(s, ws(s, 0), MAX_DEPTH).is_some_and(|i| ws(s, i) == s.len())
}

#[inline(always)]
fn skip_value(s: &[u8], i: usize, depth: u32) -> Option<usize> {
    match at(s, i) {
        b'"' => string(s, i + 1),
        b'[' => skip_array(s, i + 1, depth.checked_sub(1)?),
        b'{' => skip_object(s, i + 1, depth.checked_sub(1)?),
        b't' => word(s, i, b"true"),
        b'f' => word(s, i, b"false"),
        b'n' => word(s, i, b"null"),
        _ => number(s, i),
    }
}

fn skip_array(s: &[u8], mut i: usize, depth: u32) -> Option<usize> {
    list!(s, i, b']', { i = skip_value(s, i, depth)? });
    Some(i)
}

fn skip_object(s: &[u8], mut i: usize, depth: u32) -> Option<usize> {
    list!(s, i, b'}', { i = skip_value(s, key(s, i)?.1, depth)? });
    Some(i)
}

// expr

fn expr(src: &str) -> Option<i64> {
    let (n, i) = sum(src.as_bytes(), 0, MAX_DEPTH)?;
    (i == src.len()).then_some(n)
}

/// The number at `i`, which is a digit. Up to seven digits take no branch on their count.
#[inline(always)]
fn integer(s: &[u8], i: usize) -> (i64, usize) {
    if let Some(block) = s[i..].first_chunk() {
        let v = u64::from_le_bytes(*block) ^ 0x3030_3030_3030_3030;
        let others = (v | v.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
        if others != 0 {
            let len = others.trailing_zeros() / 8;
            let v = v << (64 - 8 * len);
            let v = (v * 10 + (v >> 8)) & 0x00ff_00ff_00ff_00ff;
            let v = (v * 100 + (v >> 16)) & 0x0000_ffff_0000_ffff;
            let v = (v & 0xffff) * 10_000 + (v >> 32);
            return (v as i64, i + len as usize);
        }
    }
    let end = digits(s, i).unwrap_or(i);
    (int(&s[i..end]), end)
}

/// One loop for all precedence levels; only parentheses recurse.
fn sum(s: &[u8], mut i: usize, depth: u32) -> Option<(i64, usize)> {
    let (mut total, mut product) = (0i64, 1i64);
    loop {
        let n;
        match at(s, i) {
            b'0'..=b'9' => (n, i) = integer(s, i),
            b'(' => {
                (n, i) = sum(s, i + 1, depth.checked_sub(1)?)?;
                i = word(s, i, b")")?;
            }
            b'-' => {
                product = product.wrapping_neg();
                i += 1;
                continue;
            }
            b' ' => {
                i += 1;
                continue;
            }
            _ => return None,
        }
        product = product.wrapping_mul(n);
        while at(s, i) == b' ' {
            i += 1;
        }
        match at(s, i) {
            b'*' => {}
            b'+' => (total, product) = (total.wrapping_add(product), 1),
            b'-' => (total, product) = (total.wrapping_add(product), -1),
            _ => return Some((total.wrapping_add(product), i)),
        }
        i += 1;
    }
}
