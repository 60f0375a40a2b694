// The yardstick: a process that only unpacks a sigrok file, on one core.
// With --count it also counts the rising edges of the first channel.
const { readFileSync } = require("node:fs");
const { inflateRawSync } = require("node:zlib");

const zip = readFileSync(process.argv[2]);
let edges = 0;
let before = 0;

function countEdges(samples) {
  let [count, last] = [0, before];
  for (let index = 0; index < samples.length; index++) {
    const clock = samples[index] & 1;
    if (clock > last) count++;
    last = clock;
  }
  edges += count;
  before = last;
}

for (let entry = zip.readUInt32LE(zip.length - 6); zip.readUInt32LE(entry) === 0x02014b50; ) {
  const nameEnd = entry + 46 + zip.readUInt16LE(entry + 28);
  if (zip.toString("latin1", entry + 46, nameEnd).startsWith("logic")) {
    const header = zip.readUInt32LE(entry + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const packed = zip.subarray(start, start + zip.readUInt32LE(entry + 20));
    if (process.argv[3] === "--count") countEdges(inflateRawSync(packed));
    // zlib is quickest when it writes a whole entry into one buffer.
    else inflateRawSync(packed, { chunkSize: zip.readUInt32LE(entry + 24) + 64 });
  }
  entry = nameEnd + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
}
console.log(edges);
