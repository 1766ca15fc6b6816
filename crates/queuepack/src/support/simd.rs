use std::ops::{Add, BitAnd, BitOr, Shr};

use fearless_simd::Level;

/// The vector instructions that a solver may use. They change its speed, never its plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Simd {
    /// The best that the CPU has, found at run time.
    #[default]
    Best,
    /// AVX2 even where there is AVX-512; without AVX2, the best that the CPU has.
    Avx2,
    /// Only what every CPU of the target has: SSE2 on x86-64, NEON on AArch64.
    Portable,
}

impl Simd {
    pub(crate) fn level(self) -> Level {
        let best = Level::new();
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => best.as_avx2().map_or(best, Level::Avx2),
            Self::Portable => Level::baseline(),
            _ => best,
        }
    }
}

/// An unsigned integer in a table. The narrowest that holds the table's numbers vectorises best.
pub(crate) trait Cell:
    Copy
    + Default
    + Ord
    + TryFrom<u128>
    + Add<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Shr<u32, Output = Self>
{
    fn widen(self) -> u128;

    #[inline(always)]
    fn narrow(number: impl Into<u128>) -> Self {
        number.into().try_into().unwrap_or_else(|_| unreachable!("the cell is wide enough"))
    }

    /// A zero to `|` into a minimum that is stored over one of its operands. AVX2 has no minimum of
    /// 64 bits, so the compiler would use a masked store, which is very slow on AMD's Zen 2 and 3.
    #[inline(always)]
    fn opaque_zero() -> Self {
        if size_of::<Self>() == 8 { std::hint::black_box(Self::default()) } else { Self::default() }
    }
}

macro_rules! cells {
    ($($type:ty),*) => {$(
        impl Cell for $type {
            #[inline(always)]
            fn widen(self) -> u128 {
                self.into()
            }
        }
    )*};
}
cells!(u8, u16, u32, u64, u128);

/// Every level that this CPU has, down to plain scalar code.
#[cfg(test)]
pub(crate) fn every_level() -> Vec<Level> {
    let mut levels = vec![Level::Fallback(fearless_simd::Fallback::new()), Level::new()];
    levels.extend([Simd::Portable, Simd::Avx2].map(Simd::level));
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(Level::new().as_sse4_2().map(Level::Sse4_2));
    levels
}
