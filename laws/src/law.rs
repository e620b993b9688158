//! A law: one definition, from which its test, listing and reference all come.

use std::sync::{Arc, LazyLock, OnceLock};

use crate::inputs::{IntoInputs, Space, Value};
use crate::{Check, Stop, Subject};

/// What `#[law]` records about a function.
pub struct Definition {
    /// The function's full path.
    pub path: &'static str,
    /// A path whose last segment is the first half of the id.
    pub area: &'static str,
    /// The file that defines it.
    pub file: &'static str,
    /// The function's doc comment.
    pub documentation: &'static str,
    /// Whether the claim is false, and the search must show it.
    pub refuted: bool,
    /// Whether it follows from other laws, and so is unlikely to find what they miss.
    pub corollary: bool,
    /// The subjects of the law's own test, if not the built-in ones.
    pub subjects: Option<fn() -> Vec<Subject>>,
    /// Builds the inputs and the check.
    pub body: fn() -> Body,
}

pub use gathered::LAWS;

#[allow(unsafe_code, reason = "linkme names a section")]
mod gathered {
    /// The linker gathers the laws of every crate here.
    #[linkme::distributed_slice]
    pub static LAWS: [super::Definition];
}

type Checker = dyn Fn(&Subject, &[Value]) -> Check + Send + Sync;
type Describer = dyn Fn(&[Value]) -> Vec<String> + Send + Sync;

/// A law's inputs and check, with their types erased.
pub struct Body {
    pub(crate) space: Space,
    pub parameters: &'static [&'static str],
    pub(crate) applies_to: fn(&Subject) -> bool,
    pub(crate) check: Box<Checker>,
    describe: Box<Describer>,
}

impl Body {
    /// Joins inputs to a check on subjects of kind `K`.
    pub fn new<K: ?Sized + 'static, I: IntoInputs>(
        inputs: I,
        parameters: &'static [&'static str],
        check: fn(&K, &I::Value) -> Check,
        describe: fn(&I::Value) -> Vec<String>,
    ) -> Self {
        let (space, build) = inputs.into_inputs().into_parts();
        let build_again = Arc::clone(&build);
        Self {
            space,
            parameters,
            applies_to: |subject| subject.view::<K>().is_some(),
            check: Box::new(move |subject, case| {
                check(subject.view().ok_or_else(|| Stop::lacks("the right kind"))?, &build(case))
            }),
            describe: Box::new(move |case| describe(&build_again(case))),
        }
    }

    /// Its inputs, in words.
    pub fn inputs(&self) -> &str {
        &self.space.description
    }

    /// The value of each parameter, as text.
    pub(crate) fn values(&self, case: &[Value]) -> Vec<String> {
        (self.describe)(case)
    }

    /// A case in the words of the law's parameters: `a = 1, b = 2`.
    pub(crate) fn describe(&self, case: &[Value]) -> String {
        let pairs = self.parameters.iter().zip(self.values(case));
        pairs.map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
    }
}

pub struct Law {
    pub id: String,
    pub statement: String,
    pub source: String,
    pub catches: String,
    /// What the theorem is usually called, where the id does not say.
    pub names: String,
    pub definition: &'static Definition,
    body: OnceLock<Body>,
}

impl Law {
    /// Every law linked into this program, by id.
    pub fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Law>> = LazyLock::new(|| {
            let mut laws: Vec<_> = LAWS.iter().map(Law::new).collect();
            laws.sort_by(|a, b| (&a.id, a.definition.path).cmp(&(&b.id, b.definition.path)));
            laws
        });
        &ALL
    }

    fn new(definition: &'static Definition) -> Self {
        let last_segment = |path: &'static str| path.rsplit("::").next().unwrap_or(path);
        let mut parts = [(); 4].map(|()| Vec::new());
        let mut part = 0;
        for mut line in definition.documentation.lines().map(str::trim) {
            for (label, labelled) in [("Source:", 1), ("Catches:", 2), ("Names:", 3)] {
                if let Some(rest) = line.strip_prefix(label) {
                    (part, line) = (labelled, rest);
                }
            }
            parts[part].extend(line.split_whitespace());
        }
        let [statement, source, catches, names] = parts.map(|words| words.join(" ").replace(['*', '\\'], ""));
        let id = format!("{}::{}", last_segment(definition.area), last_segment(definition.path));
        Self { id, statement, source, catches, names, definition, body: OnceLock::new() }
    }

    /// Whether `--law` or `--allow` picks this law by this pattern: a part of its id, or one of its names.
    ///
    /// What is part of no id may also be a name in the statement. Names are matched whatever their case and accents.
    pub fn matches(&self, pattern: &str) -> bool {
        if pattern.contains(':') || self.id.contains(pattern) {
            return self.id.contains(pattern);
        }
        let name = words(pattern);
        let is_in = |text: &str| name.len() > 4 && words(text).contains(&name);
        is_in(&self.names)
            || (is_in(&self.id) || is_in(&self.statement))
                && !Self::all().iter().any(|law| law.id.contains(pattern))
    }

    pub fn body(&self) -> &Body {
        self.body.get_or_init(self.definition.body)
    }
}

/// The words of a text in plain small letters, with a space on either side of each.
fn words(text: &str) -> String {
    let plain = text.to_lowercase().replace(['é', 'è'], "e").replace('ö', "o").replace('ü', "u");
    let words = plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !["", "s", "and"].contains(word));
    words.fold(String::from(" "), |text, word| text + word + " ")
}
