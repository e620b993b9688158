//! The `#[law]` and `#[operation]` attributes. Use them through `porism-laws`, which documents them.

mod law;
mod operation;

use proc_macro::TokenStream;
use quote::quote;
use syn::{Error, Expr, ItemFn, Lit, Meta, Result, parse_macro_input};

#[expect(missing_docs, reason = "documented where porism-laws re-exports it")]
#[proc_macro_attribute]
pub fn law(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut options = law::Options::default();
    let parser = syn::meta::parser(|option| options.parse(&option));
    parse_macro_input!(arguments with parser);
    let function = parse_macro_input!(item as ItemFn);
    // The function is kept even after a mistake, so that an editor can still work in it.
    let rest = documentation(&function)
        .and_then(|documentation| law::register(&options, &function, &documentation))
        .unwrap_or_else(Error::into_compile_error);
    quote!(#function #rest).into()
}

#[expect(missing_docs, reason = "documented where porism-laws re-exports it")]
#[proc_macro_attribute]
pub fn operation(arguments: TokenStream, item: TokenStream) -> TokenStream {
    declare(arguments, item, false)
}

/// `#[operation]` within `porism-laws` itself, where the methods are inherent.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn protocol_operation(arguments: TokenStream, item: TokenStream) -> TokenStream {
    declare(arguments, item, true)
}

fn declare(arguments: TokenStream, item: TokenStream, is_ours: bool) -> TokenStream {
    let mut options = operation::Options::default();
    let parser = syn::meta::parser(|option| options.parse(&option));
    parse_macro_input!(arguments with parser);
    let function = parse_macro_input!(item as ItemFn);
    let unexplained = |_| Error::new(function.sig.ident.span(), "say what the answer is, in a `///` comment");
    let rest = documentation(&function)
        .map_err(unexplained)
        .and_then(|meaning| operation::declare(&options, &function, &meaning, is_ours))
        .unwrap_or_else(Error::into_compile_error);
    quote!(#function #rest).into()
}

fn documentation(function: &ItemFn) -> Result<String> {
    let lines = function.attrs.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) => Some(line.value()),
            _ => None,
        },
        _ => None,
    });
    let text = lines.collect::<Vec<_>>().join("\n");
    if text.trim().is_empty() {
        return Err(Error::new(function.sig.ident.span(), "state the law in words, in a `///` comment"));
    }
    Ok(text)
}
