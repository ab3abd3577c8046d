export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function uint32(value: number): Uint8Array {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** The typed arrays that files hold, under VTK's names for them. */
export const arrayTypes = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };
export type ArrayTypeName = keyof typeof arrayTypes;

export function arrayTypeName(array: ArrayBufferView): ArrayTypeName {
  const name = (Object.keys(arrayTypes) as ArrayTypeName[]).find((key) => array instanceof arrayTypes[key]);
  if (!name) throw new Error(`A ${array.constructor.name} cannot be stored.`);
  return name;
}
