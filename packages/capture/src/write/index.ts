export {
  type CaptureWriter,
  type CaptureWriterOptions,
  createCaptureWriter,
} from "./capture-writer.js";
export { writeRecording } from "./write-recording.js";
