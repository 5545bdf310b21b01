//! Tcl's `expr`, for numbers. As in Tcl, dividing whole numbers rounds down.

const MAX_NESTING: usize = 64;

#[derive(Clone, Copy)]
struct Number {
    value: f64,
    is_whole: bool,
}

type Checked<T> = Result<T, String>;

pub fn evaluate(text: &str) -> Checked<String> {
    let mut rest = text;
    match chain(&mut rest, 0, 0) {
        Ok(number) if !number.value.is_finite() => Err("the result is not a finite number".into()),
        Ok(number) if rest.trim().is_empty() => {
            Ok(if number.is_whole { format!("{}", number.value) } else { format!("{:?}", number.value) })
        }
        Ok(_) => Err(format!("unexpected '{:.20}'", rest.trim())),
        Err(cause) => Err(cause),
    }
    .map_err(|cause| format!("expr {text:.80}: {cause}"))
}

fn take<'a>(rest: &mut &str, options: &[&'a str]) -> Option<&'a str> {
    let found = options.iter().find(|option| rest.trim_start().starts_with(**option))?;
    *rest = &rest.trim_start()[found.len()..];
    Some(found)
}

fn chain(rest: &mut &str, tightness: usize, depth: usize) -> Checked<Number> {
    let levels: [&[&str]; 3] = [&["+", "-"], &["*", "/", "%"], &["**"]];
    let Some(operators) = levels.get(tightness) else { return operand(rest, depth) };
    let mut left = chain(rest, tightness + 1, depth)?;
    while let Some(operator) = take(rest, operators) {
        let right = chain(rest, tightness + 1, depth)?;
        let (x, y, is_whole) = (left.value, right.value, left.is_whole && right.is_whole);
        let value = match operator {
            "+" => x + y,
            "-" => x - y,
            "*" => x * y,
            "/" => x / y,
            "%" => x - y * (x / y).floor(),
            _ => x.powf(y),
        };
        left = Number { value: if is_whole { value.floor() } else { value }, is_whole };
    }
    Ok(left)
}

fn operand(rest: &mut &str, depth: usize) -> Checked<Number> {
    if depth > MAX_NESTING {
        return Err(format!("more than {MAX_NESTING} nested brackets"));
    }
    if let Some(sign) = take(rest, &["-", "+"]) {
        return operand(rest, depth + 1)
            .map(|number| Number { value: if sign == "-" { -number.value } else { number.value }, ..number });
    }
    let text = rest.trim_start();
    let is_in_word = |(i, c): (usize, char)| {
        c.is_ascii_alphanumeric() || c == '.' || "+-".contains(c) && text[..i].ends_with(['e', 'E'])
    };
    let word = &text[..text.char_indices().take_while(|&at| is_in_word(at)).count()];
    *rest = &text[word.len()..];
    if take(rest, &["("]).is_none() {
        let value = word.parse().map_err(|_| format!("expected a number at '{text:.20}'"))?;
        return Ok(Number { value, is_whole: word.bytes().all(|byte| byte.is_ascii_digit()) });
    }
    let mut arguments = vec![chain(rest, 0, depth + 1)?];
    while take(rest, &[","]).is_some() {
        arguments.push(chain(rest, 0, depth + 1)?);
    }
    take(rest, &[")"]).ok_or("a missing ')'")?;
    let by_value = |first: &Number, second: &Number| first.value.total_cmp(&second.value);
    let (value, is_whole) = match (word, &arguments[..]) {
        ("", &[only]) => return Ok(only),
        ("min", _) => return arguments.into_iter().min_by(by_value).ok_or_else(String::new),
        ("max", _) => return arguments.into_iter().max_by(by_value).ok_or_else(String::new),
        ("abs", [x]) => (x.value.abs(), x.is_whole),
        ("double", [x]) => (x.value, false),
        ("int", [x]) => (x.value.trunc(), true),
        ("round", [x]) => (x.value.round(), true),
        ("floor", [x]) => (x.value.floor(), false),
        ("ceil", [x]) => (x.value.ceil(), false),
        ("sqrt", [x]) => (x.value.sqrt(), false),
        ("pow", [x, y]) => (x.value.powf(y.value), false),
        _ => return Err(format!("unknown function {word} of {} arguments", arguments.len())),
    };
    Ok(Number { value, is_whole })
}
