//! Boolean expressions over a cell's pins, and the tables made from them.

const MAX_NESTING: usize = 100;
/// Tables grow as two to the power of this.
pub const MAX_TABLE_INPUTS: usize = 16;

#[derive(Clone, Debug)]
pub enum Expression {
    Constant(bool),
    /// A pin, or past the pins a state variable.
    Variable(usize),
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Xor(Vec<Expression>),
}

impl Expression {
    /// Reads Liberty's notation. From the tightest: `!a` and `a'`; `^`; `&`, `*` or a space; `|` or `+`.
    pub fn parse(text: &str, resolve: &dyn Fn(&str) -> Option<Expression>) -> Result<Expression, String> {
        let mut parser = Parser { rest: text, resolve };
        let parsed = parser.chain(0, 0).and_then(|expression| match parser.peek() {
            None => Ok(expression),
            Some(other) => Err(format!("unexpected '{other}'")),
        });
        parsed.map_err(|cause| format!("{cause} in \"{}\"", text.chars().take(80).collect::<String>()))
    }

    pub fn holds(&self, value: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Expression::Constant(constant) => *constant,
            Expression::Variable(variable) => value(*variable),
            Expression::Not(inner) => !inner.holds(value),
            Expression::And(parts) => parts.iter().all(|part| part.holds(value)),
            Expression::Or(parts) => parts.iter().any(|part| part.holds(value)),
            Expression::Xor(parts) => parts.iter().fold(false, |odd, part| odd != part.holds(value)),
        }
    }

    /// Its value in 64 states at once.
    pub fn in_lanes(&self, value: &dyn Fn(usize) -> u64) -> u64 {
        match self {
            Expression::Constant(constant) => u64::from(*constant).wrapping_neg(),
            Expression::Variable(variable) => value(*variable),
            Expression::Not(inner) => !inner.in_lanes(value),
            Expression::And(parts) => parts.iter().fold(u64::MAX, |all, part| all & part.in_lanes(value)),
            Expression::Or(parts) => parts.iter().fold(0, |any, part| any | part.in_lanes(value)),
            Expression::Xor(parts) => parts.iter().fold(0, |odd, part| odd ^ part.in_lanes(value)),
        }
    }

    /// Its value, if the variables whose values are known plainly decide it.
    pub fn decided(&self, value: &dyn Fn(usize) -> Option<bool>) -> Option<bool> {
        let any = |parts: &[Expression], dominant: bool| {
            let mut values = parts.iter().map(|part| part.decided(value));
            values
                .try_fold(Some(!dominant), |all, own| (own != Some(dominant)).then(|| all.and(own)))
                .unwrap_or(Some(dominant))
        };
        match self {
            Expression::Constant(constant) => Some(*constant),
            Expression::Variable(variable) => value(*variable),
            Expression::Not(inner) => inner.decided(value).map(|value| !value),
            Expression::And(parts) => any(parts, false),
            Expression::Or(parts) => any(parts, true),
            Expression::Xor(parts) => parts.iter().try_fold(false, |odd, part| Some(odd != part.decided(value)?)),
        }
    }

    pub fn negated_if(self, is_negated: bool) -> Expression {
        if is_negated { Expression::Not(Box::new(self)) } else { self }
    }

    /// If it is one variable: that, and whether negated.
    pub fn literal(&self) -> Option<(usize, bool)> {
        match self {
            Expression::Variable(variable) => Some((*variable, false)),
            Expression::Not(inner) => inner.literal().map(|(variable, is_negated)| (variable, !is_negated)),
            _ => None,
        }
    }

    /// How many operands and operators it has.
    pub fn steps(&self) -> usize {
        match self {
            Expression::Constant(_) | Expression::Variable(_) => 1,
            Expression::Not(inner) => 1 + inner.steps(),
            Expression::And(parts) | Expression::Or(parts) | Expression::Xor(parts) => {
                1 + parts.iter().map(Expression::steps).sum::<usize>()
            }
        }
    }

    /// The expression with one variable fixed.
    pub fn with(&self, variable: usize, value: bool) -> Expression {
        let all = |parts: &[Expression]| parts.iter().map(|part| part.with(variable, value)).collect();
        match self {
            Expression::Variable(other) if *other == variable => Expression::Constant(value),
            Expression::Constant(_) | Expression::Variable(_) => self.clone(),
            Expression::Not(inner) => Expression::Not(Box::new(inner.with(variable, value))),
            Expression::And(parts) => Expression::And(all(parts)),
            Expression::Or(parts) => Expression::Or(all(parts)),
            Expression::Xor(parts) => Expression::Xor(all(parts)),
        }
    }

    /// Adds the variables that `found` lacks.
    pub fn collect_variables(&self, found: &mut Vec<usize>) {
        match self {
            Expression::Variable(variable) if !found.contains(variable) => found.push(*variable),
            Expression::Constant(_) | Expression::Variable(_) => {}
            Expression::Not(inner) => inner.collect_variables(found),
            Expression::And(parts) | Expression::Or(parts) | Expression::Xor(parts) => {
                parts.iter().for_each(|part| part.collect_variables(found))
            }
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    resolve: &'a dyn Fn(&str) -> Option<Expression>,
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_[].$<>:".contains(c)
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\\' || c == '"');
        self.rest.chars().next()
    }

    fn take(&mut self, any_of: &str) -> bool {
        let is_there = self.peek().is_some_and(|next| any_of.contains(next));
        self.rest = &self.rest[usize::from(is_there)..];
        is_there
    }

    /// Operands joined by the operator of this tightness.
    fn chain(&mut self, tightness: usize, depth: usize) -> Result<Expression, String> {
        let Some(operators) = ["|+", "&*", "^"].get(tightness) else { return self.operand(depth) };
        let mut parts = vec![self.chain(tightness + 1, depth)?];
        while self.take(operators) || tightness == 1 && self.peek().is_some_and(|c| is_in_name(c) || "(!~".contains(c))
        {
            self.take(operators);
            parts.push(self.chain(tightness + 1, depth)?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            [Expression::Or, Expression::And, Expression::Xor][tightness](parts)
        })
    }

    fn operand(&mut self, depth: usize) -> Result<Expression, String> {
        if depth > MAX_NESTING {
            return Err(format!("more than {MAX_NESTING} nested brackets"));
        }
        let mut is_negated = false;
        while self.take("!~") {
            is_negated ^= true;
        }
        let operand = if self.take("(") {
            let inner = self.chain(0, depth + 1)?;
            self.take(")").then_some(inner).ok_or("a missing ')'")?
        } else {
            let name;
            (name, self.rest) = self.rest.split_at(self.rest.find(|c| !is_in_name(c)).unwrap_or(self.rest.len()));
            match name {
                "" => return Err("a missing operand".into()),
                "0" | "1" => Expression::Constant(name == "1"),
                _ => (self.resolve)(name).ok_or_else(|| format!("unknown pin {name}"))?,
            }
        };
        while self.take("'") {
            is_negated ^= true;
        }
        Ok(operand.negated_if(is_negated))
    }
}

/// A function's value in each state; bit `i` of a state is input `i`.
pub type TruthTable = Vec<bool>;

/// A number for each state of some pins.
#[derive(Clone)]
pub struct StateTable {
    pins: Vec<usize>,
    values: Vec<f32>,
}

impl StateTable {
    /// `value` is told the value of each pin. With too many pins, the last ones are taken as 0.
    pub fn new(mut pins: Vec<usize>, value: impl Fn(&dyn Fn(usize) -> bool) -> f32) -> StateTable {
        pins.truncate(MAX_TABLE_INPUTS);
        let in_state = |state: usize| {
            value(&|pin| pins.iter().position(|&other| other == pin).is_some_and(|i| state >> i & 1 != 0))
        };
        StateTable { values: (0..1 << pins.len()).map(in_state).collect(), pins }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.values)
    }

    pub fn scale(&mut self, factor: f32) {
        self.values.iter_mut().for_each(|value| *value *= factor);
    }

    /// The mean value when each pin is 1 with its probability, independently.
    pub fn mean(&self, probability: impl Fn(usize) -> f32 + Copy) -> f32 {
        mean_of(&self.values, |value| value, self.pins.len(), |i| probability(self.pins[i]))
    }
}

/// The mean of a table over `inputs` independent inputs.
pub fn mean_of<T: Copy>(
    values: &[T],
    weight: impl Fn(T) -> f32 + Copy,
    inputs: usize,
    probability: impl Fn(usize) -> f32 + Copy,
) -> f32 {
    let Some(last) = inputs.checked_sub(1) else { return weight(values[0]) };
    let (low, high) = values.split_at(values.len() / 2);
    let [low, high] = match last {
        0 => [weight(low[0]), weight(high[0])],
        _ => [low, high].map(|half| mean_of(half, weight, last, probability)),
    };
    low + (high - low) * probability(last)
}
