//! Settles the attributes of a file that is being opened (11.1.4).

use super::{Collation, Key, Organization, RecordType, Request, Structure, stored};
use crate::exceptions::{Checked, Code};

/// What is not asked for is as the file has it. A file with no elements may change.
pub fn structure(request: &Request, loaded: &stored::Loaded, collation: Collation) -> Checked<Structure> {
    let text =
        Structure { organization: Organization::Sequential, record_type: RecordType::Display, collation, length: None };
    let old = loaded.structure.unwrap_or(text);
    let organization = request.organization.unwrap_or(old.organization);
    let is_sequential = organization == Organization::Sequential;
    let usual_type =
        if is_sequential || old.record_type != RecordType::Display { old.record_type } else { RecordType::Internal };
    let record_type = request.record_type.unwrap_or(usual_type);
    let collation = request.collation.unwrap_or(old.collation);
    let is_same = (organization, record_type) == (old.organization, old.record_type);
    let is_defined = is_sequential
        || (record_type != RecordType::Display
            && (organization, record_type) != (Organization::Stream, RecordType::Native));
    let fits_keys = |key: &Key| matches!(key, Key::Text(_)) == (organization == Organization::Keyed);
    if !is_defined || !(is_same || loaded.records.is_empty()) {
        Err(Code::OtherAttributes)
    } else if is_same && organization == Organization::Keyed && collation != old.collation {
        Err(Code::OtherCollation)
    } else if !loaded.records.keys().all(fits_keys)
        || old.length == Some(0)
        || loaded.structure.is_some_and(|stored| stored.record_type == RecordType::Display)
    {
        Err(Code::FileDamaged)
    } else {
        Ok(Structure { organization, record_type, collation, length: request.length.or(old.length) })
    }
}
