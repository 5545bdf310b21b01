//! Values: strings that remember the list, number or script that they were made or read as.

use super::expression::Expression;
use super::numbers::Number;
use super::parser::{Origin, Script};
use super::quoting;
use super::stack::with_stack;
use hashbrown::HashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

pub const TOO_LARGE: &str = "a value has grown too large (over 128 MB)";
pub const BYTES_PER_STEP: usize = 16;
/// What a list item adds to the size of a list, besides its own.
pub const ITEM_SIZE: usize = 24;
const MAX_SIZE: usize = 128 << 20;

thread_local! {
    /// Steps owed for making and converting values, which happens where no interpreter is at hand.
    static WORK: Cell<usize> = const { Cell::new(0) };
}

pub fn add_work(steps: usize) {
    WORK.set(WORK.get().saturating_add(steps));
}

pub fn take_work() -> usize {
    WORK.replace(0)
}

pub fn check_size(bytes: usize) -> Result<(), String> {
    if bytes > MAX_SIZE { Err(TOO_LARGE.into()) } else { Ok(()) }
}

/// A Tcl value, which is cheap to clone.
#[derive(Clone, Default)]
pub struct Value(Rc<Forms>);

#[derive(Default)]
struct Forms {
    text: OnceCell<String>,
    items: OnceCell<Vec<Value>>,
    number: Cell<Option<Number>>,
    parsed: RefCell<Option<Parsed>>,
    origin: Option<Box<Origin>>,
    /// An estimate of the bytes, in which a shared item counts each time it appears.
    size: usize,
    is_list: bool,
}

#[derive(Clone)]
pub(super) enum Parsed {
    Script(Rc<Script>),
    Expression(Rc<Expression>),
    /// For each key of a dictionary, the position of its value among the items.
    Keys(Rc<HashMap<String, usize>>),
}

impl Drop for Forms {
    /// Takes nested lists apart in a loop, as they can be millions deep.
    fn drop(&mut self) {
        if let Some(parsed) = self.parsed.get_mut().take() {
            with_stack(|| drop(parsed));
        }
        let Some(mut pending) = self.items.take() else { return };
        while let Some(mut item) = pending.pop() {
            pending.extend(Rc::get_mut(&mut item.0).and_then(|forms| forms.items.take()).into_iter().flatten());
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        text.to_owned().into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value::located(text, None)
    }
}

fn size_of_list(items: &[Value]) -> usize {
    items.iter().fold(0, |sum, item| sum.saturating_add(item.size()).saturating_add(ITEM_SIZE))
}

impl Value {
    pub fn list(items: Vec<Value>) -> Value {
        add_work(items.len());
        let mut forms = Forms::default();
        (forms.size, forms.is_list) = (size_of_list(&items), true);
        forms.items = items.into();
        Value(Rc::new(forms))
    }

    pub fn as_str(&self) -> &str {
        self.0.text.get_or_init(|| match (self.0.items.get(), self.0.number.get()) {
            (Some(items), _) => quoting::list_text(items),
            (_, Some(number)) => number.text(),
            _ => String::new(),
        })
    }

    pub fn items(&self) -> Result<&[Value], String> {
        if let Some(items) = self.0.items.get() {
            return Ok(items);
        }
        let items = quoting::list_items(self.as_str(), self.origin())?;
        Ok(self.0.items.get_or_init(|| items))
    }

    /// Whether it was made as a list, so that `items` costs nothing.
    pub fn is_list(&self) -> bool {
        self.0.is_list
    }

    pub(super) fn located(text: String, origin: Option<Origin>) -> Value {
        add_work(text.len() / BYTES_PER_STEP);
        let mut forms = Forms::default();
        (forms.size, forms.origin) = (text.len(), origin.map(Box::new));
        forms.text = text.into();
        Value(Rc::new(forms))
    }

    pub(super) fn of_number(number: Number) -> Value {
        let mut forms = Forms::default();
        (forms.size, forms.number) = (8, Some(number).into());
        Value(Rc::new(forms))
    }

    pub(super) fn of_integer(integer: impl TryInto<i64>) -> Value {
        Value::of_number(Number::Integer(integer.try_into().unwrap_or(i64::MAX)))
    }

    pub(super) fn size(&self) -> usize {
        self.0.size
    }

    pub(super) fn origin(&self) -> Option<&Origin> {
        self.0.origin.as_deref()
    }

    pub(super) fn parsed(&self) -> Option<Parsed> {
        self.0.parsed.borrow().clone()
    }

    pub(super) fn remember(&self, parsed: Parsed) {
        self.0.parsed.replace(Some(parsed));
    }

    pub(super) fn number(&self) -> Option<Number> {
        if self.0.number.get().is_none() {
            add_work(self.size() / BYTES_PER_STEP);
            self.0.number.set(Number::parse(self.as_str()));
        }
        self.0.number.get()
    }

    /// Appends text, in place unless the value is shared.
    pub(super) fn push_str(&mut self, more: &str) -> Result<(), String> {
        check_size(self.as_str().len() + more.len())?;
        add_work(more.len() / BYTES_PER_STEP);
        let mut text = Rc::get_mut(&mut self.0).and_then(|forms| forms.text.take()).unwrap_or_else(|| {
            add_work(self.size() / BYTES_PER_STEP);
            self.as_str().to_owned()
        });
        text += more;
        let mut forms = Forms::default();
        forms.size = text.len();
        forms.text = text.into();
        self.0 = Rc::new(forms);
        Ok(())
    }

    /// Replaces an item, or adds one if `position` is the length; in place unless the value is shared.
    pub(super) fn put(&mut self, position: usize, item: Value) -> Result<(), String> {
        if !self.is_list() || Rc::strong_count(&self.0) > 1 {
            *self = Value::list(self.items()?.to_vec());
        }
        let Some(forms) = Rc::get_mut(&mut self.0) else { return Ok(()) };
        let Some(items) = forms.items.get_mut() else { return Ok(()) };
        forms.size = forms.size.saturating_add(item.size() + ITEM_SIZE);
        match items.get_mut(position) {
            Some(old) => forms.size -= std::mem::replace(old, item).size() + ITEM_SIZE,
            None => items.push(item),
        }
        (forms.text, forms.number, forms.parsed) = Default::default();
        check_size(forms.size)
    }

    pub(super) fn push(&mut self, item: Value) -> Result<(), String> {
        self.put(self.items()?.len(), item)
    }

    pub(super) fn keys(&self) -> Result<Rc<HashMap<String, usize>>, String> {
        if let Some(Parsed::Keys(keys)) = self.parsed() {
            return Ok(keys);
        }
        let (pairs, []) = self.items()?.as_chunks::<2>() else { return Err("missing value to go with key".into()) };
        add_work(pairs.iter().map(|[key, _]| 2 + key.size() / BYTES_PER_STEP).sum());
        let positions = pairs.iter().enumerate().map(|(i, [key, _])| (key.as_str().to_owned(), 2 * i + 1));
        let keys = Rc::new(positions.collect::<HashMap<_, _>>());
        self.remember(Parsed::Keys(keys.clone()));
        Ok(keys)
    }

    pub(super) fn entry(&self, key: &Value) -> Result<Option<&Value>, String> {
        add_work(key.size() / BYTES_PER_STEP);
        let items = self.items()?;
        Ok(self.keys()?.get(key.as_str()).map(|&position| &items[position]))
    }

    pub(super) fn put_entry(&mut self, key: &Value, value: Value) -> Result<(), String> {
        add_work(1 + key.size() / BYTES_PER_STEP);
        let mut keys = self.keys()?;
        if let Some(&position) = keys.get(key.as_str()) {
            self.put(position, value)?;
        } else {
            self.push(key.clone())?;
            self.push(value)?;
            Rc::make_mut(&mut keys).insert(key.as_str().to_owned(), self.items()?.len() - 1);
        }
        self.remember(Parsed::Keys(keys));
        Ok(())
    }
}

pub fn join(values: &[Value], separator: &str) -> Result<Value, String> {
    add_work(values.len());
    let mut size = 0;
    for value in values {
        size += value.as_str().len() + separator.len();
        check_size(size)?;
    }
    Ok(values.iter().map(Value::as_str).collect::<Vec<_>>().join(separator).into())
}
