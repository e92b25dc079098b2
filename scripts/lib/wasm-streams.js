// Sorts the wasm's code into streams of like bytes, which xz packs 8% smaller. www/api/compile.ts undoes it.

const [MAIN, LOCALS, OFFSETS, DEPTHS] = [0, 1, 2, 3];

/** The stream of each LEB128 operand that follows an opcode. @param {number} opcode */
function operandStreams(opcode) {
  // local.get, local.set and local.tee
  if (opcode >= 0x20 && opcode <= 0x22) return [LOCALS];
  // Loads and stores, with an alignment and an offset
  if (opcode >= 0x28 && opcode <= 0x3e) return [MAIN, OFFSETS];
  // br and br_if
  if (opcode === 0x0c || opcode === 0x0d) return [DEPTHS];
  // Blocks, call, whole constants and the SIMD prefix, whose operands must not pass for opcodes
  return [0x02, 0x03, 0x04, 0x10, 0x41, 0x42, 0xfd].includes(opcode) ? [MAIN] : [];
}

/** Where the code section's content starts and ends. @param {Buffer} wasm */
function codeSection(wasm) {
  const [HEADER_BYTES, CODE] = [8, 10];
  for (let at = HEADER_BYTES; ; ) {
    const section = wasm.readUint8(at++);
    let size = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = wasm.readUint8(at++);
      size |= (byte & 0x7f) << shift;
    }
    if (section === CODE) return { start: at, end: at + size };
    at += size;
  }
}

/**
 * This is no parser. Where it takes other bytes for an opcode, the way back does too, so nothing is lost.
 * @param {Buffer} wasm
 */
export function splitStreams(wasm) {
  const { start, end } = codeSection(wasm);
  const operands = Array.from({ length: 256 }, (_, opcode) => operandStreams(opcode));
  /** @type {number[][]} */
  const streams = [[], [], [], []];
  for (let at = start; at < end; ) {
    const opcode = wasm.readUint8(at++);
    streams[MAIN]?.push(opcode);
    for (const stream of operands[opcode] ?? [])
      for (let byte = 0x80; byte >= 0x80 && at < end; ) {
        byte = wasm.readUint8(at++);
        streams[stream]?.push(byte);
      }
  }
  const bytes = Buffer.from(wasm);
  let next = start;
  const starts = streams.map((stream) => {
    bytes.set(stream, next);
    next += stream.length;
    return next - stream.length;
  });
  return { bytes, layout: { starts, end, operands } };
}
