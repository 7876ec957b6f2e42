//! Downcasts of a value whose type has no bound, not even the `'static` that `Any` needs.

use crate::__private::Boxed;
use alloc::string::{String, ToString};
use core::{any::type_name, mem::ManuallyDrop, ptr};

/// `value` as an `F`, if it is one and `F` has no arguments.
pub fn downcast<E, F>(value: E) -> Result<F, E> {
    if typeid::of::<E>() != typeid::of::<F>() || !has_no_arguments::<F>() {
        return Err(value);
    }
    let value = ManuallyDrop::new(value);
    // SAFETY: `E` is `F` but for lifetimes, and `F` has none. `value` is not dropped.
    Ok(unsafe { ptr::from_ref::<E>(&value).cast::<F>().read() })
}

/// The text of `value`, if it is a string or a boxed error.
pub fn text_of<E>(value: &E) -> Option<String> {
    let (id, pointer) = (typeid::of::<E>(), ptr::from_ref(value));
    // SAFETY: `E` is each of these types but for a lifetime, which outlives this call.
    let text: &dyn ToString = unsafe {
        match id {
            _ if id == typeid::of::<String>() => &*pointer.cast::<String>(),
            _ if id == typeid::of::<&str>() => &*pointer.cast::<&str>(),
            _ if id == typeid::of::<Boxed>() => &*pointer.cast::<Boxed>(),
            _ => return None,
        }
    };
    Some(text.to_string())
}

/// Whether a type is a plain name. Where the compiler leaves lifetimes out of names, none is.
fn has_no_arguments<T>() -> bool {
    let is_plain = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_:{}".contains(c));
    is_plain(type_name::<T>()) && !is_plain(type_name::<core::str::Chars<'static>>())
}
