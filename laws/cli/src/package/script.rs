//! A failing chain as a program that needs nothing of Porism.

use super::calls::{Answers, Argument, Handle, Stop};
use super::chain::Chain;
use super::judge::{Failure, Sign};
use super::meaning::Expected;
use super::registry::{Line, Package};
use crate::hosts::{Type, Value};

pub(super) struct Script {
    imports: Vec<String>,
    lines: Vec<Line>,
    /// Its calls as a report shows them, the last with what came of it.
    pub(super) shown: Vec<String>,
    /// The right value, as source.
    pub(super) right: Option<String>,
}

struct Writer<'w> {
    package: &'w Package,
    chain: &'w Chain,
    answers: &'w Answers,
    /// The variable of each call that has one.
    variables: Vec<Option<String>>,
}

impl Writer<'_> {
    fn call(&self, index: usize) -> String {
        let call = &self.chain.calls.0[index];
        let door = &self.package.doors[call.door];
        let argument = |(place, argument): (usize, &Argument)| match argument {
            Argument::Plain(value) => self.package.scripts.literal(value, door.declared(place).flatten()),
            Argument::Earlier(handle) => self.value(*handle, true),
        };
        door.spell(&call.arguments.iter().enumerate().map(argument).collect::<Vec<_>>())
    }

    fn value(&self, handle: Handle, is_opened: bool) -> String {
        let (scripts, door) =
            (&self.package.scripts, &self.package.doors[self.chain.calls.0[handle.call].door]);
        let whole = self.variables[handle.call].clone().unwrap_or_else(|| self.call(handle.call));
        let whole = if is_opened || handle.item.is_some() { scripts.content(whole, door) } else { whole };
        let shape = self.answers.values.get(handle.call).unwrap_or(&Value::None);
        handle.item.map_or(whole.clone(), |item| scripts.item(&whole, shape, item))
    }

    fn literal(&self, handle: Handle, value: &Value) -> String {
        let mut declared = self.package.doors[self.chain.calls.0[handle.call].door].result.as_ref();
        if let Some(item) = handle.item {
            let whole = if let Some(Type::Optional(inner)) = declared { Some(&**inner) } else { declared };
            declared = if let Some(Type::Tuple(types)) = whole { types.get(item) } else { None };
        }
        self.package.scripts.literal(value, declared)
    }
}

impl Script {
    /// Unless `is_whole`, it leaves out the looks that found nothing.
    pub(super) fn new(
        package: &Package,
        chain: &Chain,
        answers: &Answers,
        failure: &Failure,
        is_whole: bool,
    ) -> Self {
        let ends = match &failure.sign {
            Sign::Wrong(handle, ..) | Sign::Changed(handle, ..) => vec![handle.call],
            Sign::Invalid(seen) => seen.iter().map(|(handle, _)| handle.call).collect(),
            Sign::Hashes(got, fresh) => vec![got.call, fresh.call],
            Sign::Stopped(call, _) => vec![*call],
        };
        let last = ends.iter().copied().max().unwrap_or(0);
        let is_stop = matches!(failure.sign, Sign::Stopped(..));
        let is_whole = is_whole || matches!(failure.sign, Sign::Stopped(_, Stop::Hung | Stop::Crashed(_)));
        let is_step = |call: usize| chain.steps.iter().any(|planned| planned.call == call);
        // How often each call is mentioned; `None` if it is left out.
        let mut uses: Vec<_> = (0..=last).map(|call| (is_whole || is_step(call)).then_some(0)).collect();
        ends.iter().for_each(|&call| *uses[call].get_or_insert(0) += usize::from(!is_stop));
        for call in (0..=last).rev() {
            for argument in
                chain.calls.0[call].arguments.iter().filter(|_| uses[call].is_some()).collect::<Vec<_>>()
            {
                if let Argument::Earlier(handle) = argument {
                    *uses[handle.call].get_or_insert(0) += 1;
                }
            }
        }
        let planned = &chain.steps[failure.step];
        let may_throw = planned.question.expected == Expected::Nothing;
        let mut writer = Writer { package, chain, answers, variables: vec![None; last + 1] };
        let mut script = Self { imports: Vec::new(), lines: Vec::new(), shown: Vec::new(), right: None };
        for (call, uses) in uses.into_iter().enumerate().filter_map(|(call, uses)| Some((call, uses?))) {
            let door = &package.doors[chain.calls.0[call].door];
            script.imports.extend(
                door.imports
                    .iter()
                    .filter(|line| !script.imports.contains(line))
                    .cloned()
                    .collect::<Vec<_>>(),
            );
            let is_tried = may_throw && call >= planned.call;
            let is_operator = door.spelling.replace(", ", "").replace("new ", "").contains(' ');
            let is_final = ends == [call] && !is_operator;
            if uses == 1
                && !is_tried
                && !is_whole
                && !chain.operands.contains(&call)
                && (!is_step(call) || is_final)
            {
                continue;
            }
            let count = writer.variables.iter().flatten().count();
            let variable =
                if count < 26 { char::from(b'a' + count as u8).to_string() } else { format!("v{count}") };
            let expression = writer.call(call);
            script.shown.push(if uses == 0 {
                expression.clone()
            } else {
                format!("{variable} = {expression}")
            });
            writer.variables[call] = Some(variable.clone());
            script.lines.push(if is_tried {
                Line::Attempt { variable, expression }
            } else {
                Line::Bind { variable, expression }
            });
        }
        script.conclude(&writer, &failure.sign, may_throw.then_some(planned.call));
        script
    }

    /// `hopeless` is the call that should have given no answer, if one should.
    fn conclude(&mut self, writer: &Writer, sign: &Sign, hopeless: Option<usize>) {
        let pair =
            |(handle, seen): &(Handle, Value)| (writer.value(*handle, false), writer.literal(*handle, seen));
        match sign {
            Sign::Wrong(handle, seen, right) | Sign::Changed(handle, seen, right) => {
                let ((expression, seen), expected) =
                    (pair(&(*handle, seen.clone())), writer.literal(*handle, right));
                self.shown.push(format!("{expression} is {seen}"));
                self.right = Some(expected.clone());
                self.lines.push(Line::Equal { expression, expected });
            }
            Sign::Invalid(seen) => {
                let pairs: Vec<_> = seen.iter().map(pair).collect();
                self.shown.extend(pairs.iter().map(|(expression, seen)| format!("{expression} is {seen}")));
                let is_option = |call: &usize| {
                    matches!(
                        writer.package.doors[writer.chain.calls.0[*call].door].result,
                        Some(Type::Optional(_))
                    )
                };
                let line = match hopeless.filter(|call| is_option(call) && !writer.package.is_interpreted) {
                    Some(call) => {
                        self.lines.retain(|line| !matches!(line, Line::Attempt { .. }));
                        let expected = writer.literal(Handle { call, item: None }, &Value::None);
                        Line::Equal { expression: writer.call(call), expected }
                    }
                    None => Line::Differ(pairs),
                };
                self.lines.push(line);
            }
            Sign::Hashes(got, fresh) => {
                let (expression, expected) = (writer.value(*got, false), writer.value(*fresh, false));
                self.shown.push(format!("{expression} is not {expected}"));
                self.lines.push(Line::Equal { expression, expected });
            }
            Sign::Stopped(..) => {}
        }
    }

    pub(super) fn text(&self, package: &Package, comment: &str) -> String {
        package.scripts.program(&comment.replace(|c: char| c.is_control(), " "), &self.imports, &self.lines)
    }
}
