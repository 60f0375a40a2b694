export { decodePng } from "./decode.js";
export { encodePng } from "./encode.js";
