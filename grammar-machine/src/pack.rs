//! The bytes that a [`Table`] is in emitted code, where they cost the compiler next to nothing.
//!
//! A number is in LEB128. A list is its length and then its items, a struct is its fields in
//! order, and an enum is the tag of its variant and then that variant's fields.

use crate::table::{Build, Contender, Context, Layout, Mark, Shape, Step, Table};
use crate::wording::{Form, Phrase, Production, Signature, Stage, Word, Wording};
use alloc::{string::String, vec::Vec};

impl Table {
    /// The table as bytes.
    pub fn pack(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes);
        bytes
    }

    /// The table that [`Self::pack`] made these bytes of.
    pub fn unpack(mut bytes: &[u8]) -> Self {
        Self::read(&mut bytes)
    }
}

trait Pack {
    fn write(&self, bytes: &mut Vec<u8>);
    fn read(bytes: &mut &[u8]) -> Self;
}

/// Derives both directions from one list of fields, so that they cannot differ.
macro_rules! pack {
    (struct $name:ident { $($field:ident),* }) => {
        impl Pack for $name {
            fn write(&self, bytes: &mut Vec<u8>) {
                $(self.$field.write(bytes);)*
            }

            fn read(bytes: &mut &[u8]) -> Self {
                Self { $($field: Pack::read(bytes)),* }
            }
        }
    };
    (enum $name:ident { $($tag:literal: $variant:ident { $($field:ident),* }),* }) => {
        impl Pack for $name {
            fn write(&self, bytes: &mut Vec<u8>) {
                match self {
                    $(Self::$variant { $($field),* } => {
                        bytes.push($tag);
                        $($field.write(bytes);)*
                    })*
                }
            }

            fn read(bytes: &mut &[u8]) -> Self {
                match u32::read(bytes) {
                    $($tag => Self::$variant { $($field: Pack::read(bytes)),* },)*
                    _ => unreachable!("the packages are pinned to one another"),
                }
            }
        }
    };
    (number $($name:ident)*) => {$(
        impl Pack for $name {
            fn write(&self, bytes: &mut Vec<u8>) {
                u32::from(*self).write(bytes);
            }

            fn read(bytes: &mut &[u8]) -> Self {
                u32::read(bytes) as $name
            }
        }
    )*};
}

pack!(struct Table { steps, sets, tokens, error, depth, shapes, rounds, context, wording });
pack!(enum Step {
    0: Branch { arms, otherwise },
    1: Read { token, next },
    2: Reduce { mark, next },
    3: Call { entry, exits, nests, rule },
    4: Return { exit },
    5: Fail {}
});
pack!(struct Mark { build, under });
pack!(enum Build { 0: Finish { alternative }, 1: NoRounds {}, 2: Defer { round }, 3: Replay { phrase } });
pack!(struct Shape { node, roles });
pack!(struct Context { contenders, ranks, first_tight, layout });
pack!(struct Contender { source, always, first });
pack!(struct Layout { newline, indent, dedent, openers, closers });
pack!(struct Wording { words, brackets, phrases, productions, signatures, classes, automata, scanned });
pack!(struct Word { spelling, label, form, loose, is_soft });
pack!(enum Form { 0: Literal { text, is_sign }, 1: Range { first, last }, 2: Named {}, 3: Textless {} });
pack!(struct Phrase { name, is_labelled, tokens, corners });
pack!(struct Production { phrase, length, is_infix, is_postfix });
pack!(struct Signature { entry, takes, yields });
pack!(struct Stage { accepts, moves });
pack!(number u8 u16);

impl Pack for u32 {
    fn write(&self, bytes: &mut Vec<u8>) {
        let mut rest = *self;
        while rest >= 0x80 {
            bytes.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        bytes.push(rest as u8);
    }

    fn read(bytes: &mut &[u8]) -> Self {
        let (mut value, mut shift) = (0, 0);
        while let Some(&byte) = bytes.split_off_first() {
            value |= u32::from(byte & 0x7f) << shift;
            shift += 7;
            if byte < 0x80 {
                break;
            }
        }
        value
    }
}

impl Pack for bool {
    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.push(u8::from(*self));
    }

    fn read(bytes: &mut &[u8]) -> Self {
        u32::read(bytes) != 0
    }
}

impl Pack for char {
    fn write(&self, bytes: &mut Vec<u8>) {
        u32::from(*self).write(bytes);
    }

    fn read(bytes: &mut &[u8]) -> Self {
        Self::from_u32(u32::read(bytes)).unwrap_or_default()
    }
}

impl Pack for String {
    fn write(&self, bytes: &mut Vec<u8>) {
        (self.len() as u32).write(bytes);
        bytes.extend_from_slice(self.as_bytes());
    }

    fn read(bytes: &mut &[u8]) -> Self {
        let length = u32::read(bytes) as usize;
        Self::from_utf8_lossy(bytes.split_off(..length).unwrap_or_default()).into()
    }
}

impl<A: Pack, B: Pack> Pack for (A, B) {
    fn write(&self, bytes: &mut Vec<u8>) {
        self.0.write(bytes);
        self.1.write(bytes);
    }

    fn read(bytes: &mut &[u8]) -> Self {
        (A::read(bytes), B::read(bytes))
    }
}

impl<T: Pack> Pack for Option<T> {
    fn write(&self, bytes: &mut Vec<u8>) {
        self.is_some().write(bytes);
        self.iter().for_each(|value| value.write(bytes));
    }

    fn read(bytes: &mut &[u8]) -> Self {
        bool::read(bytes).then(|| T::read(bytes))
    }
}

impl<T: Pack> Pack for Vec<T> {
    fn write(&self, bytes: &mut Vec<u8>) {
        (self.len() as u32).write(bytes);
        self.iter().for_each(|item| item.write(bytes));
    }

    fn read(bytes: &mut &[u8]) -> Self {
        (0..u32::read(bytes)).map(|_| T::read(bytes)).collect()
    }
}
