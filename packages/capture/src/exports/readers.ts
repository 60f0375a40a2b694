import { AnnotationReader } from "./annotations.js";
import type { ExportLayout } from "./layout.js";
import type { RecordSource } from "./record.js";
import { RecordReader } from "./records.js";

export function readerFor(file: string, layout: ExportLayout): RecordSource {
  const annotated = layout.kind === "annotations" || layout.kind === "dsview";
  return annotated ? new AnnotationReader(file, layout) : new RecordReader(file, layout);
}
