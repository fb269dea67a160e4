//! Runs of numbers, stored as little-endian bytes so that they load at the speed of a copy, or
//! with no copy at all.

use std::borrow::Cow;
use std::sync::OnceLock;

use bytemuck::Pod;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::parser::rank::kernels::Aligned;

/// The model that is part of the program, once it has been asked for. Serde cannot say that its
/// input lives for ever, so a run is known to be in here by its address.
pub(crate) static EMBEDDED: OnceLock<&'static [u8]> = OnceLock::new();

#[derive(Clone, Debug, Default)]
pub(crate) struct Raw<T: Pod>(pub(crate) Cow<'static, [T]>);

impl<T: Pod> FromIterator<T> for Raw<T> {
    fn from_iter<I: IntoIterator<Item = T>>(numbers: I) -> Self {
        Self(numbers.into_iter().collect())
    }
}

fn swap_if_big_endian<T: Pod>(numbers: &mut [T]) {
    if cfg!(target_endian = "big") {
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(numbers);
        bytes
            .chunks_exact_mut(size_of::<T>())
            .for_each(<[u8]>::reverse);
    }
}

fn serialize<T: Pod, S: Serializer>(numbers: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    let mut numbers = numbers.to_vec();
    swap_if_big_endian(&mut numbers);
    serializer.serialize_bytes(bytemuck::cast_slice(&numbers))
}

fn within_embedded(bytes: &[u8]) -> Option<&'static [u8]> {
    let model = *EMBEDDED.get()?;
    let start = bytes.as_ptr().addr().checked_sub(model.as_ptr().addr())?;
    model.get(start..)?.get(..bytes.len())
}

impl<T: Pod> Serialize for Raw<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(&self.0, serializer)
    }
}

impl<'de, T: Pod> Deserialize<'de> for Raw<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = <&[u8]>::deserialize(deserializer)?;
        // Single bytes have no order and no alignment.
        if let Some(lasting) = within_embedded(bytes).filter(|_| size_of::<T>() == 1) {
            return Ok(Self(bytemuck::cast_slice(lasting).into()));
        }
        let mut numbers = bytemuck::pod_collect_to_vec(bytes);
        swap_if_big_endian(&mut numbers);
        Ok(Self(numbers.into()))
    }
}

impl Serialize for Aligned {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Aligned {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let numbers = Self::from_bytes(<&[u8]>::deserialize(deserializer)?);
        let mut numbers = numbers.ok_or_else(|| D::Error::custom("a row is cut short"))?;
        swap_if_big_endian(&mut numbers);
        Ok(numbers)
    }
}
