// Generates the JSON Schema and the TypeScript types from the Rust types. It reads them from the native build.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exe, generated, output, say, targetDir } from "./shell.js";

export async function generateTypes() {
  say("Generating the JSON Schema and the TypeScript types");
  const schema = output(join(targetDir, "debug", `callrisk${exe}`), ["schema"]);
  writeFileSync(join(generated, "schema.json"), schema);
  const { compile } = await import("json-schema-to-typescript");
  const types = await compile(
    { type: "object", definitions: JSON.parse(schema).definitions },
    "Root",
    {
      additionalProperties: false,
      unreachableDefinitions: true,
      ignoreMinAndMaxItems: true,
      bannerComment: "// Generated from the Rust types.",
    },
  );
  // Each definition carries a note on why it was emitted, any JSON value is taken for an object,
  // and the root is only a container.
  const tidy = types
    .replace(/( \*\n)? \* This interface was referenced by[^\n]*\n[^\n]*\n/g, "")
    .replace(/\{\s+\[k: string\]: unknown;\s+\}/g, "unknown")
    .replace(/export interface Root \{\}\n/, "");
  writeFileSync(join(generated, "types.ts"), tidy);
}
