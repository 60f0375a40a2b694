export { openRecording } from "./open-recording.js";
export { type Block, ChangeList, type Recording, type RoleHints, TAP_WIDTH, type Tap } from "./recording.js";
