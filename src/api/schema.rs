use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use serde_json::{Value, json};

use super::{Request, Response};
use crate::base::Error;
use crate::import::{ImportOptions, Imported};

/// The JSON Schema of a request. Its `definitions` also describe each result, and a refusal.
pub fn schema() -> Value {
    let settings = SchemaSettings::draft07()
        .with_transform(RecursiveTransform(without_null))
        .with_transform(RecursiveTransform(as_intersection));
    let mut generator = settings.for_serialize().into_generator();
    let request = generator.subschema_for::<Request>();
    generator.subschema_for::<Response>();
    generator.subschema_for::<Error>();
    generator.subschema_for::<Imported>();
    generator.subschema_for::<ImportOptions>();
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "callrisk request",
        "allOf": [request],
        "definitions": generator.take_definitions(true),
    })
}

/// An absent value is left out, never written as null.
fn without_null(schema: &mut Schema) {
    for (keyword, null) in [("type", json!("null")), ("anyOf", json!({"type": "null"}))] {
        if let Some(Value::Array(choices)) = schema.get_mut(keyword) {
            choices.retain(|choice| *choice != null);
        }
    }
}

/// Fields beside a choice become "both of these", which type generators understand.
fn as_intersection(schema: &mut Schema) {
    if schema.get("properties").is_some()
        && let Some(choices) = schema.remove("oneOf")
    {
        let shared = ["type", "properties", "required"]
            .map(|keyword| Some((keyword, schema.remove(keyword)?)));
        let shared: Value = shared.into_iter().flatten().collect();
        schema.insert("allOf".into(), json!([shared, {"oneOf": choices}]));
    }
}
