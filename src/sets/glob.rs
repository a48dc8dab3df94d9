pub(crate) use crate::names::glob::Glob;
