//! What each function and each top-level statement of a module is, and which names it uses.

use std::collections::BTreeSet;

use oxc_ast::AstKind;
use oxc_ast::ast::{
    BindingPatternKind, Expression, FormalParameters, FunctionBody, Program, SimpleAssignmentTarget, TSType,
    TSTypeAnnotation,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};

use crate::hosts::listing::{Need, Parameter, Type};

pub(super) type Names = BTreeSet<String>;

#[derive(Default)]
pub(super) struct Scope {
    /// `None` for a top-level statement. Those come first, in order.
    pub(super) parent: Option<usize>,
    pub(super) span: Span,
    /// The variable that holds a function.
    pub(super) variable: Option<String>,
    /// The same, or the property.
    pub(super) name: Option<String>,
    /// Where its body starts, and its first statement unless it is an expression.
    pub(super) body: (u32, Option<u32>),
    pub(super) is_async: bool,
    pub(super) parameters: Vec<Parameter>,
    pub(super) result: Option<Type>,
    pub(super) doc: String,
    pub(super) binds: Names,
    /// The names from outside that it uses, and those of them that it assigns to or fills.
    pub(super) uses: Names,
    pub(super) writes: Names,
    pub(super) properties: Names,
    pub(super) calls: Names,
    /// What it passes to `require`.
    pub(super) requires: Names,
    /// Its `await`s, outside its inner functions, and its `import.meta`s.
    pub(super) awaits: Vec<Span>,
    pub(super) metas: Vec<Span>,
}

pub(super) fn of(program: &Program) -> Vec<Scope> {
    let statements =
        program.body.iter().map(|statement| Scope { span: statement.span(), ..Scope::default() });
    let mut reader = Reader { program, scopes: statements.collect(), current: 0, holder: None };
    for (index, statement) in program.body.iter().enumerate() {
        reader.current = index;
        reader.visit_statement(statement);
    }
    reader.scopes
}

struct Reader<'r, 'a> {
    program: &'r Program<'a>,
    scopes: Vec<Scope>,
    current: usize,
    /// The value that is about to be named, its name, and whether that is a variable.
    holder: Option<(Span, String, bool)>,
}

fn root<'e>(expression: &'e Expression) -> Option<&'e str> {
    match expression.get_inner_expression() {
        Expression::Identifier(id) => Some(&id.name),
        other => root(other.as_member_expression()?.object()),
    }
}

/// The type in a comment's `@param {number} a` or `@returns {number}`.
fn documented(doc: &str, tag: &str, name: &str) -> Option<Type> {
    doc.split(tag).skip(1).find_map(|entry| {
        let (spelling, rest) =
            entry.trim_start_matches('s').trim_start().strip_prefix('{')?.split_once('}')?;
        let word = rest.split(|c: char| !c.is_alphanumeric() && c != '_').find(|word| !word.is_empty());
        let spelling = spelling.to_lowercase();
        let spelling = if matches!(&*spelling, "int" | "integer") { "number" } else { &spelling };
        (name.is_empty() || word == Some(name)).then(|| Type::spelt(spelling))?
    })
}

impl Reader<'_, '_> {
    fn scope(&mut self) -> &mut Scope {
        &mut self.scopes[self.current]
    }

    /// The comments that end just above the line of a place.
    fn comment_above(&self, at: u32) -> String {
        let source = self.program.source_text;
        let line = source[..at as usize].rfind('\n').map_or(0, |end| end + 1);
        let mut start = line;
        let earlier = self.program.comments.partition_point(|comment| comment.span.end as usize <= line);
        for comment in self.program.comments[..earlier].iter().rev() {
            let gap = &source[comment.span.end as usize..start];
            if !gap.trim().is_empty() || gap.matches('\n').count() > 2 {
                break;
            }
            start = comment.span.start as usize;
        }
        source[start..line].trim().into()
    }

    fn open(
        &mut self,
        span: Span,
        list: &FormalParameters,
        result: Option<&TSTypeAnnotation>,
        body: &FunctionBody,
    ) {
        let (source, doc) = (self.program.source_text, self.comment_above(span.start));
        let declared =
            |it: Option<&TSTypeAnnotation>| Type::spelt(it?.type_annotation.span().source_text(source));
        let mut parameters = Vec::new();
        for item in &list.items {
            let (pattern, need) = match &item.pattern.kind {
                BindingPatternKind::AssignmentPattern(it) => {
                    (&it.left, Need::Optional(it.right.span().source_text(source).into()))
                }
                _ if item.pattern.optional => (&item.pattern, Need::Optional(String::new())),
                _ => (&item.pattern, Need::Required),
            };
            let name = pattern.get_identifier_name().map_or_else(String::new, |name| name.to_string());
            let declared =
                declared(pattern.type_annotation.as_deref()).or_else(|| documented(&doc, "@param", &name));
            parameters.push(Parameter { name, need, declared });
        }
        if list.rest.is_some() {
            parameters.push(Parameter { name: "rest".into(), need: Need::Variadic, declared: None });
        }
        let holder = self.holder.take().filter(|(value, ..)| *value == span);
        let is_block = source[body.span.start as usize..].starts_with('{');
        self.scopes.push(Scope {
            parent: Some(self.current),
            span,
            variable: holder.clone().and_then(|(_, name, is_variable)| is_variable.then_some(name)),
            name: holder.map(|(_, name, _)| name),
            body: (
                body.span.start,
                body.statements.first().filter(|_| is_block).map(|first| first.span().start),
            ),
            parameters,
            result: declared(result).or_else(|| documented(&doc, "@return", "")),
            doc,
            ..Scope::default()
        });
        self.current = self.scopes.len() - 1;
    }

    fn close(&mut self) {
        let scope = self.scope();
        if scope.uses.remove("arguments") && scope.parameters.is_empty() {
            scope.parameters.push(Parameter {
                name: "arguments".into(),
                need: Need::Variadic,
                declared: None,
            });
        }
        (scope.uses, scope.writes) = (&scope.uses - &scope.binds, &scope.writes - &scope.binds);
        let (uses, properties, calls) = (scope.uses.clone(), scope.properties.clone(), scope.calls.clone());
        let writes = scope.writes.clone();
        self.current = scope.parent.unwrap_or_default();
        let parent = self.scope();
        parent.uses.extend(uses);
        parent.writes.extend(writes);
        parent.properties.extend(properties);
        parent.calls.extend(calls);
    }

    fn hold(&mut self, value: Span, name: Option<impl ToString>, is_variable: bool) {
        self.holder = name.map(|name| (value, name.to_string(), is_variable));
    }
}

impl<'a> Visit<'a> for Reader<'_, 'a> {
    fn visit_ts_type(&mut self, _: &TSType<'a>) {}

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        let name = it.as_member_expression().map_or(it.get_identifier_name(), |member| root(member.object()));
        self.scope().writes.extend(name.map(String::from));
        walk::walk_simple_assignment_target(self, it);
    }

    fn enter_node(&mut self, kind: AstKind<'a>) {
        match kind {
            AstKind::Function(it) => {
                let Some(body) = &it.body else { return };
                if it.is_declaration() {
                    self.scope().binds.extend(it.name().map(String::from));
                    self.hold(it.span, it.name(), true);
                }
                self.open(it.span, &it.params, it.return_type.as_deref(), body);
                self.scope().is_async = it.r#async;
            }
            AstKind::ArrowFunctionExpression(it) => {
                self.open(it.span, &it.params, it.return_type.as_deref(), &it.body);
                self.scope().is_async = it.r#async;
            }
            AstKind::VariableDeclarator(it) => {
                self.hold(it.init.as_ref().map_or(it.span, GetSpan::span), it.id.get_identifier_name(), true);
            }
            AstKind::AssignmentExpression(it) => {
                self.hold(it.right.span(), it.left.get_identifier_name(), false)
            }
            AstKind::ObjectProperty(it) => self.hold(it.value.span(), it.key.name(), false),
            AstKind::MethodDefinition(it) => self.hold(it.value.span, it.key.name(), false),
            AstKind::PropertyDefinition(it) => {
                self.hold(it.value.as_ref().map_or(it.span, GetSpan::span), it.key.name(), false);
            }
            AstKind::BindingIdentifier(it) => _ = self.scope().binds.insert(it.name.into()),
            AstKind::IdentifierReference(it) => _ = self.scope().uses.insert(it.name.into()),
            AstKind::StaticMemberExpression(it) => {
                _ = self.scope().properties.insert(it.property.name.into())
            }
            AstKind::AwaitExpression(it) => self.scope().awaits.push(it.span),
            AstKind::MetaProperty(it) if it.meta.name == "import" => self.scope().metas.push(it.span),
            AstKind::CallExpression(it) => {
                let scope = self.scope();
                scope.calls.extend(it.callee_name().map(String::from));
                scope.requires.extend(it.common_js_require().map(|path| path.value.to_string()));
                if matches!(it.callee_name(), Some("push" | "unshift" | "set" | "add" | "fill")) {
                    scope.writes.extend(root(&it.callee).map(String::from));
                }
            }
            _ => {}
        }
    }

    fn leave_node(&mut self, kind: AstKind<'a>) {
        match kind {
            AstKind::Function(it) if it.body.is_some() => self.close(),
            AstKind::ArrowFunctionExpression(_) => self.close(),
            _ => {}
        }
    }
}
