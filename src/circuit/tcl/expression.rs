//! Parses and evaluates the language of `expr`.

use super::interpreter::Interpreter;
use super::numbers::{Number, arithmetic, function};
use super::parser::{Parser, Word};
use super::stop::Run;
use super::value::{BYTES_PER_STEP, Parsed, Value, add_work};
use std::rc::Rc;

/// With their precedence. An operator comes before those that it starts with.
#[rustfmt::skip]
const OPERATORS: [(&str, u8); 23] = [
    ("**", 11), ("*", 10), ("/", 10), ("%", 10), ("+", 9), ("-", 9), ("<<", 8), (">>", 8),
    ("<=", 7), (">=", 7), ("<", 7), (">", 7), ("==", 6), ("!=", 6), ("eq", 6), ("ne", 6), ("in", 6), ("ni", 6),
    ("&&", 2), ("||", 1), ("&", 5), ("^", 4), ("|", 3),
];

pub enum Expression {
    Word(Word),
    Unary(char, Box<Expression>),
    /// Operators that apply from left to right. They are kept flat, so that a long sum is not deep.
    Chain(Box<Expression>, Vec<(&'static str, Expression)>),
    Choice(Box<[Expression; 3]>),
    Function(String, Vec<Expression>),
}

type Parse = Result<Expression, String>;

fn take(parser: &mut Parser, token: &str) -> bool {
    parser.skip(char::is_whitespace);
    parser.take(token)
}

fn expect(parser: &mut Parser, token: &str) -> Result<(), String> {
    take(parser, token).then_some(()).ok_or_else(|| format!("a missing '{token}'"))
}

fn whole(parser: &mut Parser) -> Parse {
    let expression = choice(parser)?;
    if parser.rest.is_empty() { Ok(expression) } else { Err(format!("unexpected '{:.20}'", parser.rest)) }
}

fn choice(parser: &mut Parser) -> Parse {
    let condition = chain(parser, 0)?;
    if !take(parser, "?") {
        return Ok(condition);
    }
    let first = parser.nested(choice)?;
    expect(parser, ":")?;
    Ok(Expression::Choice([condition, first, parser.nested(choice)?].into()))
}

fn chain(parser: &mut Parser, loosest: u8) -> Parse {
    let (first, mut others) = (operand(parser)?, Vec::new());
    loop {
        parser.skip(char::is_whitespace);
        let found = OPERATORS.iter().find(|operator| parser.rest.starts_with(operator.0));
        let Some(&(operator, precedence)) = found.filter(|operator| operator.1 >= loosest) else { break };
        parser.take(operator);
        others.push((operator, parser.nested(|parser| chain(parser, precedence + u8::from(operator != "**")))?));
    }
    Ok(if others.is_empty() { first } else { Expression::Chain(first.into(), others) })
}

fn operand(parser: &mut Parser) -> Parse {
    parser.skip(char::is_whitespace);
    match parser.peek().ok_or("a missing operand")? {
        sign @ ('-' | '+' | '!' | '~') => {
            parser.advance(1);
            Ok(Expression::Unary(sign, parser.nested(operand)?.into()))
        }
        '(' => {
            parser.advance(1);
            let inner = parser.nested(choice)?;
            expect(parser, ")").map(|()| inner)
        }
        '$' => parser.variable().map(Expression::Word),
        '[' => parser.bracket().map(Expression::Word),
        '"' => parser.quoted().map(Expression::Word),
        '{' => parser.braced(true).map(Word::Text).map(Expression::Word),
        _ => bare_word(parser),
    }
}

/// A number, a truth value or a call of a function.
fn bare_word(parser: &mut Parser) -> Parse {
    let (start, is_in_word) = (parser.rest, |c: char| c.is_ascii_alphanumeric() || c == '.' || c == '_');
    let mut word = parser.take_while(is_in_word).to_owned();
    let has_exponent = word.strip_suffix(['e', 'E']).is_some_and(|digits| digits.parse::<f64>().is_ok());
    if has_exponent && parser.rest.starts_with(['+', '-']) {
        word.extend([parser.advance(1), parser.take_while(is_in_word)]);
    }
    if word.starts_with(char::is_alphabetic) && take(parser, "(") {
        let mut arguments = Vec::new();
        while !take(parser, ")") {
            if !arguments.is_empty() && !take(parser, ",") {
                return Err("a missing ')'".into());
            }
            arguments.push(parser.nested(choice)?);
        }
        return Ok(Expression::Function(word, arguments));
    }
    let word = Value::from(word);
    word.boolean().map_err(|_| format!("expected a number at '{start:.20}'"))?;
    Ok(Expression::Word(Word::Text(word)))
}

impl Interpreter<'_> {
    pub fn expression(&mut self, text: &Value) -> Run {
        let value = self.evaluate_text(text)?;
        Ok(value.number().map_or(value, Value::of_number))
    }

    pub fn condition(&mut self, text: &Value) -> Run<bool> {
        self.evaluate_text(text)?.boolean()
    }

    fn evaluate_text(&mut self, text: &Value) -> Run {
        if let Some(Parsed::Expression(expression)) = text.parsed() {
            return self.evaluate(&expression);
        }
        self.spend_on_parsing(text.as_str())?;
        let parsed = whole(&mut Parser::new(text.as_str(), text.origin()));
        let expression = Rc::new(parsed.map_err(|cause| format!("expr {:.80}: {cause}", text.as_str()))?);
        text.remember(Parsed::Expression(expression.clone()));
        self.evaluate(&expression)
    }

    fn evaluate(&mut self, expression: &Expression) -> Run {
        match expression {
            Expression::Word(word) => self.substitute(word),
            Expression::Unary(sign, operand) => self.operation(|tcl| unary(*sign, &tcl.evaluate(operand)?)),
            Expression::Chain(first, others) => self.operation(|tcl| {
                others
                    .iter()
                    .try_fold(tcl.evaluate(first)?, |left, (operator, right)| tcl.binary(&left, operator, right))
            }),
            Expression::Choice(parts) => self.operation(|tcl| {
                let is_true = tcl.evaluate(&parts[0])?.boolean()?;
                tcl.evaluate(&parts[if is_true { 1 } else { 2 }])
            }),
            Expression::Function(name, arguments) => self.operation(|tcl| {
                add_work(arguments.len());
                let arguments = arguments.iter().map(|argument| tcl.evaluate(argument)).collect::<Run<Vec<_>>>()?;
                function(name, &arguments).map(Value::of_number)
            }),
        }
    }

    fn operation(&mut self, work: impl FnOnce(&mut Self) -> Run) -> Run {
        self.spend(1)?;
        self.nested(work)
    }

    fn binary(&mut self, left: &Value, operator: &str, right: &Expression) -> Run {
        self.spend(1)?;
        if let "&&" | "||" = operator {
            let is_or = operator == "||";
            let truth = if left.boolean()? == is_or { is_or } else { self.evaluate(right)?.boolean()? };
            return Ok(Value::of_integer(truth));
        }
        let right = &self.evaluate(right)?;
        let text_order = || {
            add_work(left.size().min(right.size()) / BYTES_PER_STEP);
            left.as_str().cmp(right.as_str())
        };
        let order = || left.number().zip(right.number()).map_or_else(text_order, |(x, y)| x.compare(y));
        Ok(Value::of_integer(match operator {
            "==" => order().is_eq(),
            "!=" => order().is_ne(),
            "<" => order().is_lt(),
            ">" => order().is_gt(),
            "<=" => order().is_le(),
            ">=" => order().is_ge(),
            "eq" => text_order().is_eq(),
            "ne" => text_order().is_ne(),
            "in" | "ni" => {
                self.spend(right.size() / (4 * BYTES_PER_STEP))?;
                right.items()?.iter().any(|item| item.as_str() == left.as_str()) == (operator == "in")
            }
            _ => return arithmetic(operator, left.numeric()?, right.numeric()?).map(Value::of_number),
        }))
    }
}

fn unary(sign: char, operand: &Value) -> Run {
    match sign {
        '!' => Ok(Value::of_integer(!operand.boolean()?)),
        '~' => Ok(Value::of_integer(!operand.integer()?)),
        '-' => arithmetic("*", Number::Integer(-1), operand.numeric()?).map(Value::of_number),
        _ => operand.numeric().map(Value::of_number),
    }
}
