//! Reads `#[input(...)]` and doc comments.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Expr, ExprLit, Lit, LitStr, Meta, Path, Result, Token};

#[derive(Default)]
pub struct Attributes {
    pub doc: String,
    pub rename: Option<String>,
    pub tag: Option<String>,
    pub catalogue: Option<String>,
    pub via: Option<Path>,
    pub default: Option<TokenStream>,
    /// Method calls that narrow the field's shape.
    pub narrowing: TokenStream,
    pub flatten: bool,
    pub skip: bool,
    pub mutable: bool,
    pub shorthand: bool,
    pub capitals: bool,
}

impl Attributes {
    pub fn read(attributes: &[Attribute]) -> Result<Self> {
        let mut found = Self { doc: first_paragraph(attributes), ..Self::default() };
        for attribute in attributes.iter().filter(|a| a.path().is_ident("input")) {
            attribute.parse_nested_meta(|meta| {
                let word = meta.path.require_ident()?;
                let text = || Ok::<_, syn::Error>(Some(meta.value()?.parse::<LitStr>()?.value()));
                match word.to_string().as_str() {
                    "rename" => found.rename = text()?,
                    "tag" => found.tag = text()?,
                    "catalogue" => found.catalogue = text()?,
                    "via" => found.via = Some(meta.value()?.parse()?),
                    "flatten" => found.flatten = true,
                    "skip" => found.skip = true,
                    "capitals" => found.capitals = true,
                    "mutable" => found.mutable = true,
                    "shorthand" => found.shorthand = true,
                    "default" if meta.input.peek(Token![=]) => {
                        let value: Expr = meta.value()?.parse()?;
                        found.default = Some(quote!(#value));
                    }
                    "default" => found.default = Some(quote!(Default::default())),
                    "positive" | "signed" | "one_or_many" => found.narrowing.extend(quote!(.#word())),
                    "min" | "max" | "most" => {
                        let value: Expr = meta.value()?.parse()?;
                        found.narrowing.extend(quote!(.#word(#value)));
                    }
                    _ => return Err(meta.error("unknown input attribute")),
                }
                Ok(())
            })?;
        }
        Ok(found)
    }
}

fn first_paragraph(attributes: &[Attribute]) -> String {
    let lines = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) => Some(line.value().trim().to_owned()),
            _ => None,
        },
        _ => None,
    });
    lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

pub fn optional(text: Option<&String>) -> TokenStream {
    text.map_or(quote!(None), |text| quote!(Some(#text)))
}
