//! An enum is a choice of words, a table whose tag names its kind, or one of several shapes.

use crate::attributes::{Attributes, optional};
use heck::ToKebabCase;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DataEnum, DeriveInput, Result};

pub fn derive(item: &DeriveInput, data: &DataEnum) -> Result<TokenStream> {
    let attributes = Attributes::read(&item.attrs)?;
    let (name, catalogue) = (&item.ident, optional(attributes.catalogue.as_ref()));
    let (mut variants, mut reads, mut words) = (vec![], vec![], vec![]);
    let (mut holders, mut kinds) = (vec![], vec![]);
    for variant in &data.variants {
        let Attributes { doc, rename, narrowing, flatten, .. } = Attributes::read(&variant.attrs)?;
        let ident = &variant.ident;
        if flatten && let Some(ty) = variant.fields.iter().next().map(|field| &field.ty) {
            holders.push(ident);
            kinds.push(quote!(Self::#ident(ref inner) => inner.kind()));
            variants.push(quote!(variants.extend(<#ty as Input>::shape().into_kinds());));
            reads.push(quote!(if let Some(inner) = Input::from_value(value) { return Some(Self::#ident(inner)); }));
            words.push(quote!(Self::#ident(ref inner) => inner.word()));
            continue;
        }
        let spell = if attributes.capitals { str::to_uppercase } else { str::to_kebab_case };
        let word = rename.unwrap_or_else(|| spell(&ident.to_string()));
        let (shape, read) = match variant.fields.iter().next().map(|field| &field.ty) {
            Some(ty) => {
                holders.push(ident);
                kinds.push(quote!(Self::#ident(ref inner) => inner));
                (quote!(<#ty as Input>::shape() #narrowing), quote!(Input::from_value(inner).map(Self::#ident)))
            }
            None => (quote!(Shape::EMPTY_TABLE), quote!(Some(Self::#ident))),
        };
        variants.push(quote!(variants.push(Variant { name: #word, doc: #doc, shape: #shape });));
        reads.push(quote!(if let Value::Variant(#word, inner) = value { return #read; }));
        words.push(quote!(Self::#ident { .. } => #word));
    }
    let variants = quote!({ let mut variants: Vec<Variant> = Vec::new(); #(#variants)* variants });
    let shape = match &attributes.tag {
        Some(tag) => quote!(Shape::Kinds { tag: #tag, kinds: #variants, catalogue: #catalogue }),
        None if holders.is_empty() => quote!(Shape::Choice(#variants)),
        None => quote!(Shape::Either(#variants)),
    };
    let dispatch = attributes.via.map(|via| {
        let changing = attributes.mutable.then(|| {
            quote! {
                pub(crate) fn kind_mut(&mut self) -> &mut dyn #via {
                    match *self { #(Self::#holders(ref mut inner) => inner),* }
                }
            }
        });
        quote! {
            #[inline]
            pub(crate) fn kind(&self) -> &dyn #via {
                match *self { #(#kinds),* }
            }
            #changing
        }
    });
    Ok(quote! {
        #[allow(unreachable_patterns, unused_variables, unused_imports, unused_mut, unreachable_code)]
        const _: () = {
            use crate::input::{Input, Shape, Value, Variant};
            impl #name {
                /// The word for it in a scenario file.
                #[allow(dead_code)]
                pub fn word(&self) -> &'static str {
                    match *self { #(#words),* }
                }
                #dispatch
            }
            impl Input for #name {
                fn shape() -> Shape {
                    #shape
                }
                fn from_value(value: &Value) -> Option<Self> {
                    #(#reads)*
                    None
                }
                fn locate(&self, path: &[&str], address: &mut crate::input::Address) -> bool {
                    match self { #(Self::#holders(inner) => inner.locate(path, address),)* _ => false }
                }
                #[inline]
                fn set(&mut self, address: &[usize], number: f64) {
                    match self { #(Self::#holders(inner) => inner.set(address, number),)* _ => {} }
                }
            }
        };
    })
}
