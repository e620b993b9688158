//! Rewrites a script or a module of any kind as one that `load.cjs` can run a statement at a time.
//!
//! A top-level statement that throws or never ends is left behind, and the rest goes on. Each function gets a
//! comment with its number, by which the host tells which definition a value came from.

use std::path::{Path, PathBuf};

use oxc_allocator::Allocator;
use oxc_ast::ast::{
    Declaration, ExportDefaultDeclarationKind, Expression, ImportDeclarationSpecifier, Statement,
    TSModuleReference,
};
use oxc_ast_visit::Visit;
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, SourceType, Span};

use super::edits::Edits;
use super::scopes::{self, Names, Scope};
use super::types::{Eraser, declared, is_only_type};

pub(super) struct Module {
    pub(super) path: PathBuf,
    pub(super) source: String,
    pub(super) code: String,
    pub(super) scopes: Vec<Scope>,
}

impl Module {
    /// Module 0 is the one that is audited.
    pub(super) fn rewrite(path: &Path, source: String, number: usize) -> Result<Self, String> {
        let allocator = Allocator::default();
        let mut is_typed =
            path.extension().is_some_and(|extension| extension.as_encoded_bytes().ends_with(b"ts"));
        let options = ParseOptions { allow_return_outside_function: true, ..ParseOptions::default() };
        let parse = |kind| Parser::new(&allocator, &source, kind).with_options(options).parse();
        let mut parsed = parse(if is_typed { SourceType::ts() } else { SourceType::mjs() });
        if !is_typed && !parsed.errors.is_empty() {
            // Flow's annotations are mostly TypeScript's too.
            let mut others = [SourceType::cjs(), SourceType::ts()].into_iter().map(parse);
            parsed = others.find(|other| other.errors.is_empty()).unwrap_or(parsed);
            is_typed = parsed.program.source_type.is_typescript();
        }
        if let Some(error) = parsed.errors.first() {
            let at = error.labels.iter().flatten().next().map_or(0, |label| label.offset());
            return Err(format!("line {}: SyntaxError: {}", line_of(&source, at as u32), error.message));
        }
        let program = parsed.program;
        let mut rewriter = Rewriter { scopes: scopes::of(&program), ..Rewriter::default() };
        program.hashbang.iter().for_each(|line| rewriter.edits.replace(line.span, ""));
        program.body.iter().enumerate().for_each(|(index, statement)| rewriter.statement(index, statement));
        rewriter.mark(number);
        if is_typed {
            Eraser { source: &source, edits: &mut rewriter.edits }.visit_program(&program);
        }
        let is_module = program.body.iter().any(Statement::is_module_declaration);
        let mut code =
            String::from(if is_module || program.has_use_strict_directive() { "'use strict';" } else { "" });
        if !rewriter.exports.is_empty() {
            code += &format!("__porism.publish({{{}}});", rewriter.exports.concat());
        }
        if number == 0 {
            let statements = &rewriter.scopes[..program.body.len()];
            code += &offer("", statements.iter().flat_map(|scope| scope.binds.union(&scope.uses)));
        }
        code += &rewriter.edits.apply(&source, Span::sized(0, source.len() as u32));
        if number == 0 {
            code.extend(
                (program.body.len()..rewriter.scopes.len()).map(|outer| rewriter.lifted(outer, &source)),
            );
        }
        let scopes = rewriter.scopes;
        Ok(Self { path: path.into(), source, code, scopes })
    }
}

pub(super) fn line_of(source: &str, at: u32) -> u32 {
    1 + source.bytes().take(at as usize).filter(|&byte| byte == b'\n').count() as u32
}

/// Code that shows the host some variables.
fn offer<'n>(prefix: &str, names: impl Iterator<Item = &'n String>) -> String {
    let getters: Names = names.map(|name| format!("[{name:?}]: () => {name},")).collect();
    format!(";__porism.offer({prefix:?}, {{{}}});", getters.into_iter().collect::<String>())
}

#[derive(Default)]
struct Rewriter {
    scopes: Vec<Scope>,
    edits: Edits,
    exports: Vec<String>,
}

impl Rewriter {
    fn export(&mut self, name: &str, value: &str) {
        self.exports.push(format!("{name:?}: () => {value},"));
    }

    /// Replaces a statement by one that runs `setting` on `__names`, the exports of another module.
    fn import(&mut self, index: usize, from: &str, variables: &[String], setting: &str) {
        let variables: String = variables.iter().map(|name| format!("var {name};")).collect();
        let binding = format!("__porism.bind({from:?}, (__names) => {{{setting}}})");
        self.edits.replace(
            self.scopes[index].span,
            format!(";{variables}__porism.value({index}, () => {binding});"),
        );
        self.scopes[index].requires.insert(from.into());
    }

    fn statement(&mut self, index: usize, statement: &Statement) {
        let span = statement.span();
        let up_to = |inner: Span| Span::new(span.start, inner.start);
        match statement {
            Statement::ImportDeclaration(it) if it.import_kind.is_value() => {
                let (mut variables, mut setting) = (Vec::new(), String::new());
                for specifier in it.specifiers.iter().flatten() {
                    let value = match specifier {
                        ImportDeclarationSpecifier::ImportSpecifier(it) => {
                            format!("[{:?}]", &*it.imported.name())
                        }
                        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => ".default".into(),
                        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => String::new(),
                    };
                    setting += &format!("{} = __names{value};", specifier.name());
                    variables.push(specifier.name().into());
                }
                self.import(index, &it.source.value, &variables, &setting);
            }
            Statement::ExportAllDeclaration(it) => {
                let setting = it.exported.as_ref().map_or("__porism.forward(__names)".into(), |name| {
                    format!("__porism.publish({{{:?}: () => __names}})", &*name.name())
                });
                self.import(index, &it.source.value, &[], &setting);
            }
            Statement::ExportNamedDeclaration(it) => {
                let pairs = it.specifiers.iter().map(|one| (one.exported.name(), one.local.name()));
                if let Some(declaration) = &it.declaration {
                    self.edits.replace(up_to(declaration.span()), ";");
                    declared(declaration).iter().for_each(|name| self.export(name, name));
                    self.declaration(index, declaration);
                } else if let Some(from) = &it.source {
                    let getters =
                        pairs.map(|(name, local)| format!("{:?}: () => __names[{:?}],", &*name, &*local));
                    self.import(
                        index,
                        &from.value,
                        &[],
                        &format!("__porism.publish({{{}}})", String::from_iter(getters)),
                    );
                } else {
                    pairs.for_each(|(name, local)| self.export(&name, &local));
                    self.edits.replace(span, ";");
                }
            }
            Statement::ExportDefaultDeclaration(it) => {
                let name = match &it.declaration {
                    _ if it.is_typescript_syntax() => return self.edits.replace(span, ";"),
                    ExportDefaultDeclarationKind::FunctionDeclaration(function) => function.name(),
                    ExportDefaultDeclarationKind::ClassDeclaration(class) => class.name(),
                    _ => None,
                };
                let opening = if name.is_some() { ";" } else { ";var __default = (0, " };
                self.edits.replace(up_to(it.declaration.span()), opening);
                self.edits.insert(it.declaration.span().end, if name.is_some() { "" } else { ");" });
                self.export("default", name.map_or("__default", |name| name.as_str()));
            }
            Statement::TSExportAssignment(it) => {
                self.edits.replace(up_to(it.expression.span()), ";module.exports = ")
            }
            Statement::ImportDeclaration(_) | Statement::TSNamespaceExportDeclaration(_) => {
                self.edits.replace(span, ";")
            }
            Statement::ExpressionStatement(it) if is_printing(&it.expression) => {
                self.edits.replace(span, ";")
            }
            _ => match statement.as_declaration() {
                Some(declaration) => self.declaration(index, declaration),
                None => {
                    self.edits.insert(span.start, format!(";if (__porism.at({index})) try {{"));
                    self.edits.insert(
                        span.end,
                        format!("}} catch (__error) {{ __porism.fail({index}, __error) }}"),
                    );
                }
            },
        }
        for wait in &self.scopes[index].awaits {
            self.edits.replace(*wait, "__porism.wait()");
        }
    }

    fn declaration(&mut self, index: usize, declaration: &Declaration) {
        match declaration {
            _ if is_only_type(declaration) => {}
            Declaration::VariableDeclaration(variables) => {
                for variable in &variables.declarations {
                    let Some(value) = variable.init.as_ref().filter(|value| !value.is_function()) else {
                        continue;
                    };
                    let otherwise = if variable.id.kind.is_binding_identifier() { "" } else { ", []" };
                    self.edits.insert(value.span().start, format!("__porism.value({index}, () => ("));
                    self.edits.insert(value.span().end, format!("){otherwise})"));
                }
            }
            // A class whose parent is missing must not stop the file.
            Declaration::ClassDeclaration(class) if class.super_class.is_some() => {
                let name = class.name().map_or("", |name| name.as_str());
                self.edits.insert(class.span.start, format!(";let {name} = __porism.value({index}, () => "));
                self.edits.insert(class.span.end, ");");
            }
            Declaration::TSImportEqualsDeclaration(it) => {
                self.edits.replace(Span::sized(it.span.start, "import".len() as u32), "var");
                if let TSModuleReference::ExternalModuleReference(from) = &it.module_reference {
                    self.scopes[index].requires.insert(from.expression.value.into());
                }
            }
            _ => {}
        }
    }

    fn children(&self, outer: usize) -> impl Iterator<Item = (&String, &Scope)> {
        let within = self.scopes[outer + 1..].iter().take_while(move |scope| scope.parent >= Some(outer));
        within
            .filter(move |scope| scope.parent == Some(outer))
            .filter_map(|s| Some((s.variable.as_ref()?, s)))
    }

    /// Numbers the functions. One with no name, which may be a module's wrapper, shows its own when it runs.
    fn mark(&mut self, number: usize) {
        for (index, scope) in self.scopes.iter().enumerate() {
            scope.metas.iter().for_each(|meta| self.edits.replace(*meta, "__porism.meta"));
            let Some(parent) = scope.parent else { continue };
            self.edits.insert(scope.body.0, format!("/*@{number}.{index}*/"));
            let is_wrapper = number == 0 && scope.name.is_none() && self.scopes[parent].parent.is_none();
            if let Some(start) = scope.body.1.filter(|_| is_wrapper && self.children(index).next().is_some())
            {
                let names = offer("", self.children(index).map(|(name, _)| name));
                self.edits.insert(start, names);
            }
        }
    }

    /// Copies of the functions inside one that use nothing of it but each other.
    fn lifted(&self, outer: usize, source: &str) -> String {
        let enclosing =
            std::iter::successors(Some(&self.scopes[outer]), |scope| Some(&self.scopes[scope.parent?]));
        let hidden: Names =
            enclosing.filter(|scope| scope.parent.is_some()).flat_map(|s| s.binds.clone()).collect();
        let mut free: Vec<_> = self.children(outer).collect();
        for _ in 0..free.len() {
            let names: Names = free.iter().map(|(name, _)| (*name).clone()).collect();
            free.retain(|(_, scope)| scope.uses.intersection(&hidden).all(|used| names.contains(used)));
        }
        if free.is_empty() {
            return String::new();
        }
        let copies = free
            .iter()
            .map(|(name, scope)| format!("var {name} = {};\n", self.edits.apply(source, scope.span)));
        let prefix = self.scopes[outer].name.as_ref().map_or_else(String::new, |name| format!("{name}."));
        format!(
            "\n;(() => {{{}{}}})();",
            String::from_iter(copies),
            offer(&prefix, free.iter().map(|(name, _)| *name))
        )
    }
}

fn is_printing(expression: &Expression) -> bool {
    let Expression::CallExpression(call) = expression else { return false };
    call.callee.as_member_expression().is_some_and(|member| member.object().is_specific_id("console"))
}
