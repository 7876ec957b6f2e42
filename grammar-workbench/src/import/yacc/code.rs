//! Finds the ends of code and of type tags, in C, C++, D, Go or Java.

/// For `then`: the rest of a block whose `{` has been read.
pub(super) fn block(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1usize, 0);
    while depth > 0 {
        let length = piece(&rest[at..])?;
        match &rest[at..at + length] {
            "{" | "<%" => depth += 1,
            "}" | "%>" => depth -= 1,
            _ => {}
        }
        at += length;
    }
    Some(at)
}

/// For `then`: the rest of the code whose `%{` has been read.
pub(super) fn prologue(_: &str, rest: &str) -> Option<usize> {
    let mut at = 0;
    while !rest[at..].starts_with("%}") {
        at += piece(&rest[at..])?;
    }
    Some(at + 2)
}

/// For `then`: the rest of a tag such as `<std::vector<int>>`.
pub(super) fn tag(_: &str, rest: &str) -> Option<usize> {
    let mut depth = 1usize;
    let closer = rest.match_indices(['<', '>']).find(|&(at, sign)| {
        match sign {
            "<" => depth += 1,
            _ if rest[..at].ends_with('-') => {}
            _ => depth -= 1,
        }
        depth == 0
    });
    Some(closer?.0 + 1)
}

/// The length of the comment, string or sign that the code starts with.
fn piece(code: &str) -> Option<usize> {
    let closed =
        |opener: usize, closer: &str| Some(opener + code[opener..].find(closer)? + closer.len());
    match code.as_bytes() {
        [b'/', b'*', ..] => closed(2, "*/"),
        [b'/', b'/', ..] => Some(code.find(['\n', '\r']).unwrap_or(code.len())),
        [b'`', ..] => closed(1, "`"),
        [b'R', b'"', ..] => raw_closer(code).map_or(Some(1), |closer| closed(2, &closer)),
        // An apostrophe may also stand in `#error don't`, or part digits as in `1'000`.
        [b'"' | b'\'', ..] => Some(quote(code).unwrap_or(1)),
        [b'0'..=b'9', b'\'', b'0'..=b'9', b'0'..=b'9', ..] => Some(3),
        [b'<', b'<' | b'%', ..] | [b'%', b'>', ..] | [b'\\', b'"' | b'\'', ..] => Some(2),
        _ => code.chars().next().map(char::len_utf8),
    }
}

/// What ends a raw string of C++, such as `R"x(…)x"`.
fn raw_closer(code: &str) -> Option<String> {
    let open = code.bytes().take(19).position(|byte| byte == b'(')?;
    let delimiter = Some(&code[2..open]).filter(|it| !it.contains([' ', '"', '\\', ')']))?;
    Some(format!("){delimiter}\""))
}

/// The length of a string or character, if it is closed on its line.
fn quote(code: &str) -> Option<usize> {
    let (bytes, mut at) = (code.as_bytes(), 1);
    loop {
        match bytes.get(at..)? {
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            [] | [b'\n' | b'\r', ..] => return None,
            [byte, ..] if *byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The text that a quoted character or string stands for, unless it has a bad escape.
pub(super) fn unquote(literal: &str) -> Option<String> {
    let (mut text, mut rest) = (String::new(), &literal[1..literal.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let number = |skipped: usize, radix: u32, most: usize| {
            let digits = escape[skipped..].chars().take(most).take_while(|c| c.is_digit(radix));
            let end = skipped + digits.count();
            Some((char::from_u32(u32::from_str_radix(&escape[skipped..end], radix).ok()?)?, end))
        };
        let (c, length) = match escape.chars().next()? {
            '0'..='7' => number(0, 8, 3)?,
            'x' => number(1, 16, 8)?,
            'u' => number(1, 16, 4)?,
            'U' => number(1, 16, 8)?,
            c @ ('\\' | '\'' | '"' | '?') => (c, 1),
            letter => ("\x07\x08\t\n\x0b\x0c\r".chars().nth("abtnvfr".find(letter)?)?, 1),
        };
        text += plain;
        text.push(c);
        rest = &escape[length..];
    }
    Some(text + rest)
}
