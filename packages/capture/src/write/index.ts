export {
  type CaptureWriter,
  type CaptureWriterOptions,
  createCaptureWriter,
} from "./capture-writer.js";
