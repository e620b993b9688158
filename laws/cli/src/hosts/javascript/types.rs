//! Turns TypeScript into JavaScript.

use oxc_ast::AstKind;
use oxc_ast::ast::{
    BindingPattern, Class, Declaration, Expression, MethodDefinition, Statement, TSEnumDeclaration,
    TSModuleDeclaration, TSModuleDeclarationBody,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};

use super::edits::Edits;

const MODIFIERS: [&str; 7] =
    ["public", "private", "protected", "readonly", "override", "abstract", "declare"];

pub(super) struct Eraser<'e> {
    pub(super) source: &'e str,
    pub(super) edits: &'e mut Edits,
}

/// Whether a declaration is of types alone.
pub(super) fn is_only_type(declaration: &Declaration) -> bool {
    match declaration {
        Declaration::TSTypeAliasDeclaration(_) | Declaration::TSInterfaceDeclaration(_) => true,
        Declaration::FunctionDeclaration(function) => function.body.is_none(),
        other => other.declare(),
    }
}

/// The names that a declaration gives to values.
pub(super) fn declared(declaration: &Declaration) -> Vec<String> {
    match declaration {
        _ if is_only_type(declaration) => Vec::new(),
        Declaration::VariableDeclaration(variables) => {
            let names = variables.declarations.iter().flat_map(|one| one.id.get_binding_identifiers());
            names.map(|id| id.name.to_string()).collect()
        }
        Declaration::TSModuleDeclaration(namespace) => vec![namespace.id.name().to_string()],
        other => other.id().map(|id| id.name.to_string()).into_iter().collect(),
    }
}

impl Eraser<'_> {
    fn erase(&mut self, span: Span) {
        self.edits.replace(span, "");
    }

    fn erase_modifiers(&mut self, start: u32, end: u32) {
        let words = Span::new(start, end).source_text(self.source).split_whitespace();
        let kept: String =
            words.filter(|word| !MODIFIERS.contains(word)).flat_map(|word| [word, " "]).collect();
        self.edits.replace(Span::new(start, end), kept);
    }

    /// Erases a `?` or `!` that ends the text before a place.
    fn erase_mark_before(&mut self, end: u32) {
        let before = self.source[..end as usize].trim_end();
        if before.ends_with(['?', '!']) {
            self.erase(Span::sized(before.len() as u32 - 1, 1));
        }
    }

    fn enumeration(&mut self, it: &TSEnumDeclaration) {
        let mut text = format!("var {} = (() => {{ const __all = {{}}; let __last = -1;", it.id.name);
        for member in &it.body.members {
            let name = member.id.static_name();
            let value =
                member.initializer.as_ref().map_or("__last + 1", |e| e.span().source_text(self.source));
            let value = value.replace(&format!("{}.", it.id.name), "__all.");
            text += &format!("__all[__all[{:?}] = __last = {value}] = {0:?};", name.as_str());
            if name.starts_with(char::is_uppercase) && name.chars().all(|c| c.is_alphanumeric() || c == '_') {
                text += &format!("const {name} = __last;");
            }
        }
        self.edits.replace(it.span, text.replace('\n', " ") + "return __all; })();");
    }

    /// A namespace becomes an object of all that it declares.
    fn namespace(&mut self, it: &TSModuleDeclaration) {
        let Some(TSModuleDeclarationBody::TSModuleBlock(block)) = &it.body else { return };
        let mut names = Vec::new();
        for statement in &block.body {
            let mut declaration = statement.as_declaration();
            if let Statement::ExportNamedDeclaration(export) = statement {
                declaration = export.declaration.as_ref();
                self.erase(Span::new(
                    export.span.start,
                    declaration.map_or(export.span.end, |d| d.span().start),
                ));
            }
            names.extend(declaration.into_iter().flat_map(declared));
        }
        let name = it.id.name();
        let opening = format!("var {name} = Object.assign({name} ?? {{}}, (() => ");
        self.edits.replace(Span::new(it.span.start, block.span.start), opening);
        self.edits
            .replace(Span::sized(block.span.end - 1, 1), format!(";return {{{}}} }})());", names.join(",")));
    }

    fn class(&mut self, it: &Class) {
        if it.r#abstract {
            self.erase(Span::sized(it.span.start, "abstract".len() as u32));
        }
        if let Some(first) = it.implements.first() {
            let start = self.source[..first.span.start as usize].rfind("implements").unwrap_or_default();
            self.erase(Span::new(start as u32, it.body.span.start));
        }
    }

    fn method(&mut self, it: &MethodDefinition) {
        let Some(body) = &it.value.body else { return self.edits.replace(it.span, ";") };
        self.erase_modifiers(it.span.start, it.key.span().start);
        self.erase_mark_before(it.value.span.start);
        let fields = it.value.params.items.iter().filter(|parameter| parameter.has_modifier());
        let after_super = body.statements.iter().find(|statement| {
            matches!(statement, Statement::ExpressionStatement(it) if it.expression.is_super_call_expression())
        });
        for name in fields.filter_map(|field| field.pattern.get_identifier_name()) {
            let at = after_super.map_or(body.span.start + 1, |call| call.span().end);
            self.edits.insert(at, format!(";this.{name} = {name};"));
        }
    }

    fn after(&mut self, kept: &Expression, whole: Span) {
        self.erase(Span::new(kept.span().end, whole.end));
    }
}

impl<'a> Visit<'a> for Eraser<'_> {
    fn visit_declaration(&mut self, it: &Declaration<'a>) {
        if is_only_type(it) { self.edits.replace(it.span(), ";") } else { walk::walk_declaration(self, it) }
    }

    fn visit_binding_pattern(&mut self, it: &BindingPattern<'a>) {
        if it.optional {
            let end = it.type_annotation.as_ref().map_or(it.span().end, |annotation| annotation.span.start);
            let is_after = self.source[end as usize..].starts_with('?');
            self.erase_mark_before(end + u32::from(is_after));
        }
        walk::walk_binding_pattern(self, it);
    }

    fn enter_node(&mut self, kind: AstKind<'a>) {
        match kind {
            AstKind::TSTypeAnnotation(it) => {
                self.erase_mark_before(it.span.start);
                self.erase(it.span);
            }
            AstKind::TSTypeParameterDeclaration(_) | AstKind::TSTypeParameterInstantiation(_) => {
                self.erase(kind.span());
            }
            AstKind::TSIndexSignature(it) => self.edits.replace(it.span, ";"),
            AstKind::TSThisParameter(it) => {
                let rest = &self.source[it.span.end as usize..];
                let comma = rest.trim_start().strip_prefix(',').map_or(0, |after| rest.len() - after.len());
                self.erase(it.span.expand_right(comma as u32));
            }
            AstKind::TSAsExpression(it) => self.after(&it.expression, it.span),
            AstKind::TSSatisfiesExpression(it) => self.after(&it.expression, it.span),
            AstKind::TSNonNullExpression(it) => self.after(&it.expression, it.span),
            AstKind::TSTypeAssertion(it) => self.erase(Span::new(it.span.start, it.expression.span().start)),
            AstKind::FormalParameter(it) if it.has_modifier() => {
                self.erase_modifiers(it.span.start, it.pattern.span().start);
            }
            AstKind::PropertyDefinition(it) if it.declare || it.r#type.is_abstract() => {
                self.edits.replace(it.span, ";");
            }
            AstKind::PropertyDefinition(it) => self.erase_modifiers(it.span.start, it.key.span().start),
            AstKind::MethodDefinition(it) => self.method(it),
            AstKind::Class(it) => self.class(it),
            AstKind::TSEnumDeclaration(it) => self.enumeration(it),
            AstKind::TSModuleDeclaration(it) => self.namespace(it),
            _ => {}
        }
    }
}
