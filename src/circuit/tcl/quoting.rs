//! The text form of lists, in both directions.

use super::parser::{Origin, Parser};
use super::value::{BYTES_PER_STEP, ITEM_SIZE, Value, add_work, check_size};

pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r')
}

pub fn list_items(text: &str, origin: Option<&Origin>) -> Result<Vec<Value>, String> {
    add_work(text.len() / 4);
    let (mut parser, mut items) = (Parser::new(text, origin), Vec::new());
    loop {
        parser.take_while(is_space);
        let Some(first) = parser.peek() else { return Ok(items) };
        add_work(1);
        check_size(text.len() + ITEM_SIZE * items.len())?;
        items.push(match first {
            '{' => parser.braced(false).map_err(|_| "unmatched open brace in list")?,
            '"' => {
                parser.take("\"");
                let item = unescaped(&mut parser, |c| c == '"');
                parser.take("\"").then_some(item).ok_or("unmatched open quote in list")?
            }
            _ => unescaped(&mut parser, is_space),
        });
        if parser.peek().is_some_and(|c| !is_space(c)) {
            return Err(format!("list element followed by \"{:.20}\" instead of space", parser.rest));
        }
    }
}

fn unescaped(parser: &mut Parser, is_end: fn(char) -> bool) -> Value {
    let mut item = String::new();
    loop {
        item += parser.take_while(|c| c != '\\' && !is_end(c));
        if parser.peek() != Some('\\') {
            return item.into();
        }
        item.push(parser.escape());
    }
}

/// Neither recurses nor keeps the text of inner lists, which would be quadratic in their depth.
pub fn list_text(items: &[Value]) -> String {
    let (mut text, mut open) = (String::new(), vec![(items, 0, 0)]);
    while let Some((items, position, closing)) = open.pop() {
        let Some(mut item) = items.get(position) else {
            text.extend(std::iter::repeat_n('}', closing));
            continue;
        };
        open.push((items, position + 1, closing));
        text += if position > 0 { " " } else { "" };
        let mut depth = 0;
        while let Some(Ok([only])) = item.is_list().then(|| item.items()) {
            (item, depth) = (only, depth + 1);
        }
        add_work(1 + depth);
        if let Some(Ok(inner)) = item.is_list().then(|| item.items()) {
            text.extend(std::iter::repeat_n('{', depth + 1));
            open.push((inner, 0, depth + 1));
        } else {
            quote(item.as_str(), position == 0 || depth > 0, depth, &mut text);
        }
    }
    add_work(text.len() / BYTES_PER_STEP);
    text
}

/// Writes an item that is wrapped in `depth` lists of one item.
fn quote(item: &str, is_first: bool, depth: usize, text: &mut String) {
    let is_special = |c| is_space(c) || matches!(c, '[' | '$' | ';' | '\\');
    let wants_braces = item.is_empty()
        || item.starts_with(['{', '"'])
        || is_first && item.starts_with('#')
        || item.contains(is_special);
    let can_brace = can_brace(item);
    if can_brace && !wants_braces && !item.contains([']', '"']) {
        return text.push_str(item);
    }
    text.extend(std::iter::repeat_n('{', depth));
    if can_brace && wants_braces {
        text.extend(["{", item, "}"]);
    } else {
        for (i, c) in item.char_indices() {
            let is_brace = matches!(c, '{' | '}');
            if is_special(c) || matches!(c, ']' | '"') || is_brace && !can_brace || c == '#' && i == 0 && is_first {
                text.push('\\');
            }
            text.push(if matches!(c, '\t'..='\r') { ['t', 'n', 'v', 'f', 'r'][c as usize - 9] } else { c });
        }
    }
    text.extend(std::iter::repeat_n('}', depth));
}

fn can_brace(item: &str) -> bool {
    let (mut depth, mut bytes) = (0usize, item.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' if matches!(bytes.next(), None | Some(b'\n')) => return false,
            b'{' => depth += 1,
            b'}' if depth == 0 => return false,
            b'}' => depth -= 1,
            _ => {}
        }
    }
    depth == 0
}
